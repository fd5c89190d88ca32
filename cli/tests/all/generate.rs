//! `list` and `generate`, and the three ways to name a core.

use crate::support::{Folder, cordic};
use cordic_model::Function;
use serde_json::json;

#[test]
fn the_list_has_every_function_with_its_ports() {
    let list = cordic("list").ok();
    let names: Vec<&str> = list.lines().filter_map(|line| line.split(' ').next()).collect();
    assert!(Function::ALL.iter().all(|function| names.contains(&function.name())), "{list}");
    assert!(list.contains("in:  x s16f15, y s16f15, phase s16f16 turns") && list.contains("out: x s17f15, y s17f15"));
    let widest = cordic("list --width 64").ok();
    assert_eq!(widest.lines().count(), list.lines().count());
    assert!(widest.contains("out: result u67f63") && widest.contains("in:  x s32f28"), "{widest}");
}

#[test]
fn the_manifest_states_the_ports_and_what_was_asked_for() {
    let folder = Folder::new();
    let printed = folder.run("generate sincos --width 12 --arch pipelined -o 'my cores/new'").ok();
    assert_eq!(printed, "my cores/new/cordic_sincos.v\nmy cores/new/cordic_sincos.json\n");
    assert!(folder.read("my cores/new/cordic_sincos.v").contains("module cordic_sincos"));
    let manifest = folder.json("my cores/new/cordic_sincos.json");
    assert_eq!(
        [&manifest["format"], &manifest["function"], &manifest["interval"]],
        [&json!(1), &json!("sincos"), &json!(1)]
    );
    assert_eq!(manifest["options"], json!({"width": 12, "arch": "pipelined"}));
    assert!(manifest["max_error"].as_f64().unwrap() < 1.0);
    let phase =
        json!({"name": "in_phase", "direction": "in", "width": 12, "signed": true, "unity": 4096, "unit": "turn"});
    assert!(manifest["ports"].as_array().unwrap().contains(&phase));
}

#[test]
fn flags_a_config_a_manifest_and_the_headers_command_give_the_same_files() {
    let folder = Folder::new();
    folder.run("generate vector --width 10 --arch iterative --format x=s12f9 --name v1 -o flags").ok();
    folder.write("v.toml", "function = 'vector'\nwidth = 8\narch = 'iterative'\nname = 'v1'\nformat.x = 's12f9'");
    folder.run("generate --config v.toml --width 10 -o config").ok();
    folder.run("generate --core flags/v1.json -o saved").ok();
    let verilog = folder.read("flags/v1.v");
    let command = verilog.lines().find_map(|line| Some(&line[line.find("cordic generate")?..])).unwrap();
    folder.shell(&format!("{command} -o header")).ok();
    folder.shell("diff -r flags config; diff -r flags saved; diff -r flags header").ok();
}

#[test]
fn files_saved_by_windows_programs_read_the_same() {
    let folder = Folder::new();
    folder.run("generate sincos --width 8 --name s").ok();
    let clean = folder.run("simulate --core s.json phase=21").ok();
    for (flag, text) in [("--core", folder.read("s.json")), ("--config", "function = \"sincos\"\nwidth = 8\n".into())] {
        let text = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        for bytes in [text.encode_utf16().flat_map(u16::to_le_bytes).collect(), text.into_bytes()] {
            folder.write("saved", bytes);
            assert_eq!(folder.run(&format!("simulate {flag} saved phase=21")).ok(), clean);
        }
    }
}

#[test]
fn a_request_that_cannot_be_met_names_the_way_out_and_writes_nothing() {
    let folder = Folder::new();
    folder.run("generate sincos --width 6 --name s").ok();
    folder.write("typo.toml", "function = 'rotate'\nphase_widht = 12");
    folder.write("empty.toml", "");
    folder.write("cut.json", &folder.read("s.json")[..200]);
    folder.write("future.json", folder.read("s.json").replacen("\"format\": 1", "\"format\": 4", 1));
    for (words, cause, help) in [
        ("", "no core is given", "cordic list"),
        ("rotat", "there is no function \"rotat\"", "did you mean rotate?"),
        ("s.json", "s.json is not a function", "--core s.json"),
        ("rotate --width 65", "65", "64"),
        ("rotate --width -4", "--width: \"-4\" is not a whole number", "digits"),
        ("rotate --arch systolic", "there is no architecture", "pipelined, iterative"),
        ("rotate --format x", "names no port", "x=s16f15"),
        ("rotate --format x=s8f4 --format x=s9f4", "x has two formats", "keep one"),
        ("rotate --name ../up", "../up", ""),
        ("rotate --name module", "module", ""),
        ("--config typo.toml", "typo.toml, line 2, column 1", "did you mean phase-width?"),
        ("--config empty.toml", "names no function", "function = "),
        ("--config lost.toml", "cannot read lost.toml", "check the path"),
        ("--core s.json --width 8", "--width cannot change", "drop --width"),
        ("rotate --core s.json", "computes sincos, not rotate", "leave the function out"),
        ("--core s.v", "is Verilog", "s.json"),
        ("--core cut.json", "cut.json", ""),
        ("--core future.json", "format", ""),
    ] {
        folder.run(&format!("generate {words} -o out")).refuses(&[cause, "\n  help: ", help]);
        assert!(!folder.path("out").exists());
    }
    for output in ["-", "rotate.v"] {
        folder.run(&format!("generate rotate -o {output}")).refuses(&["-o takes a folder", "--name"]);
    }
}

#[test]
fn a_file_that_cannot_be_written_leaves_its_twin_as_it_was() {
    let folder = Folder::new();
    folder.write("s.v", "before");
    std::fs::create_dir(folder.path("s.json")).unwrap();
    folder.run("generate sincos --width 6 --name s --force").refuses(&["cannot write ./s.json"]);
    assert_eq!(folder.read("s.v"), "before");
}

#[test]
fn a_saving_is_under_100_percent_and_is_the_same_for_any_number_of_lanes() {
    let hint = |core: &str| {
        cordic(&format!("generate {core}"))
            .exits(0)
            .stderr
            .lines()
            .find(|line| line.starts_with("hint"))
            .map(String::from)
    };
    assert!(hint("tanh --width 6").unwrap().contains("about 95%"));
    assert_eq!(hint("nco --width 10 --parallel 8"), hint("nco --width 10"));
}

#[test]
fn a_table_in_logic_has_its_attribute_where_each_vendor_looks() {
    for (target, name, value) in
        [("xilinx", "rom_style", "distributed"), ("ecp5", "syn_romstyle", "logic"), ("generic", "romstyle", "logic")]
    {
        let folder = Folder::new();
        for language in ["verilog", "vhdl"] {
            folder
                .run(&format!(
                    "generate sqrt --width 8 --method table --name c --target {target} --language {language}"
                ))
                .ok();
        }
        let (verilog, vhdl) = (folder.read("c.v"), folder.read("c.vhd"));
        let style = format!("(* {name} = \"{value}\" *)");
        assert!(verilog.contains(&format!("{style}\nmodule c")), "{verilog}");
        assert!(verilog.lines().any(|line| line.contains(&style) && line.contains("reg  [6:0] s1_entry")), "{verilog}");
        for place in ["rtl : architecture", "s1_entry : signal"] {
            assert!(vhdl.contains(&format!("attribute {name} of {place} is \"{value}\";")), "{vhdl}");
        }
    }
}

#[test]
fn every_text_that_is_built_in_is_proof_against_crlf() {
    let folder = Folder::new();
    // These read their text by lines, or hand it to a compiler.
    let search = r#"cd "$root"; grep -rl 'include_str!' --include '*.rs' */src | LC_ALL=C sort"#;
    let bare = [
        "library/src/lib.rs",
        "model/src/decimal/microcode.rs",
        "ports/src/text.rs",
        "testbenches/src/outside/simulators/verilator.rs",
    ];
    assert_eq!(folder.script(search).ok().lines().collect::<Vec<_>>(), bare);
    assert_eq!(cordic_ports::include_text!("../windows.txt"), "Two lines,\nwith CRLF.\n");
    assert!(include_str!("../windows.txt").contains('\r'));
}
