//! Cores written in VHDL, and the four resets in both languages.

use crate::support::{Folder, cordic, generated};

const BENCH: &str = "ghdl -a c.vhd c_tb.vhd && ghdl --elab-run c_tb";

#[test]
fn every_kind_of_core_is_valid_in_both_standards_and_matches_our_simulator_in_ghdl() {
    for options in [
        "rotate --width 6",
        "log --width 8 --arch iterative --reset async-low",
        "vector --width 6 --arch serial --interface plain --reset sync-low",
        "tanh --width 12 --optimize area --interface axis --user-width 3",
        "sincos --width 12 --dsp 2 --block-ram 1 --target xilinx --reset async",
        "multiply --width 40 --interface apb",
        "mixer --width 6 --interface plain --clock-enable",
        "decimal --digits 6",
    ] {
        let folder = generated(&format!("{options} --language vhdl --emit testbench"));
        folder.shell("ghdl -s --std=08 -Werror c.vhd c_tb.vhd").ok();
        let said = folder.shell(BENCH).ok();
        let late_warning = |line: &str| line.contains("metavalue") && !line.contains("@0ms");
        assert!(said.contains("PASS: c, ") && !said.lines().any(late_warning), "{options}: {said}");
        let said = folder.run("simulate --core c.json --engine ghdl --random 8 --stall 0.2").exits(0).stderr;
        assert!(said.contains("ghdl") && said.contains("0 mismatches"), "{options}: {said}");
    }
}

#[test]
fn a_fault_in_the_vhdl_fails_its_testbench_fusesoc_and_verify() {
    let folder = generated("sincos --width 6 --language vhdl --emit fusesoc");
    let fusesoc = r#"work=$(mktemp -d); trap 'rm -rf "$work"' EXIT; export XDG_CACHE_HOME=$work
        for target in lint sim; do fusesoc --cores-root . run --build-root "$work" --target $target c; done"#;
    assert!(folder.script(fusesoc).ok().contains("PASS: c"));
    folder.plant("c.vhd", "out_sin <= ", "out_sin <= not ");
    assert!(folder.shell(BENCH).exits(1).stdout.contains("FAIL"));
    folder.script(fusesoc).exits(1);
    assert!(folder.run("verify --core c.json").exits(1).stdout.contains("c.vhd"));
}

#[test]
fn a_trace_from_ghdl_equals_ours() {
    let folder = generated("sincos --width 6 --language vhdl");
    for engine in ["rust", "ghdl"] {
        folder.run(&format!("simulate --core c.json --random 20 --engine {engine} --vcd {engine}.vcd")).ok();
    }
    folder.run("compare rust.vcd ghdl.vcd").ok();
}

#[test]
fn vhdl_takes_the_cells_and_blocks_of_the_verilog() {
    for options in ["sincos --width 10 --arch iterative", "tanh --dsp 2 --block-ram 1 --target xilinx"] {
        let [verilog, vhdl] = ["verilog", "vhdl"].map(|language| {
            let report = cordic(&format!("synth {options} --language {language} --counts-only --json -")).ok();
            let report: serde_json::Value = serde_json::from_str(&report).unwrap();
            ["cells", "dsps", "block_rams"].map(|key| report[key].as_u64().unwrap())
        });
        assert!(vhdl[0] * 100 <= verilog[0] * 105 && vhdl[1..] == verilog[1..], "{options}: {vhdl:?} {verilog:?}");
    }
}

#[test]
fn a_name_that_vhdl_cannot_take_is_refused_with_one_that_works() {
    cordic("generate sincos --width 6 --language vhdl --name a__b").refuses(&["--name a_b"]);
    cordic("generate sincos --width 6 --language vhdl --name Entity").refuses(&["--name "]);
}

#[test]
fn each_reset_passes_the_sweep_the_proof_and_the_testbench() {
    for (reset, port) in [("sync-low", "rst_n"), ("async", "rst"), ("async-low", "rst_n")] {
        let folder = generated(&format!("sincos --width 5 --reset {reset} --emit testbench"));
        assert!(folder.read("c.json").contains(&format!("\"{port}\"")));
        folder.run("verify --core c.json --formal --engine icarus --stall 0.3").ok();
        folder.shell("iverilog -o c.vvp c_tb.v c.v && vvp -n c.vvp").ok();
    }
}

#[test]
fn a_reset_that_waits_for_the_clock_fails_the_testbench_of_an_asynchronous_core() {
    let fails = |folder: Folder, script: &str| assert!(folder.shell(script).exits(1).stdout.contains("FAIL"));
    let folder = generated("sincos --width 6 --reset async --emit testbench");
    folder.plant("c.v", " or posedge rst", "");
    fails(folder, "iverilog -o c.vvp c_tb.v c.v && vvp -n c.vvp");
    let folder = generated("sincos --width 6 --reset async-low --language vhdl --emit testbench");
    folder.plant("c.vhd", "process (clk, rst_n)", "process (clk)");
    fails(folder, BENCH);
}
