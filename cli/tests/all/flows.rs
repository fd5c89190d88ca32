//! What `generate --emit` writes, in the tools that it is written for; and the examples.

use crate::support::{Folder, generated};

const ICARUS: &str = "iverilog -g2005 -Wall -o c.vvp c_tb.v c.v && vvp -n c.vvp";

#[test]
fn the_testbench_passes_in_icarus_on_every_interface() {
    for options in [
        "log --width 8",
        "mixer --width 6 --interface axis --user-width 70",
        "divide --width 6 --arch iterative --interface axis",
        "vector --width 6 --interface plain --clock-enable",
        "sincos --width 6 --interface plain --latency 1",
        "sqrt --width 6 --arch iterative --interface plain --clock-enable --user-width 1",
        "decimal --digits 6",
        "sincos --width 6 --arch serial --reset async-low",
        "divide --width 6 --arch iterative --interface axi-lite",
        "multiply --width 40 --interface apb",
        "nco --width 6 --interface wishbone",
    ] {
        let run = generated(&format!("{options} --emit testbench")).shell(ICARUS).exits(0);
        assert!(run.stdout.starts_with("PASS: c, ") && run.stderr.is_empty(), "{options}: {run:?}");
    }
}

#[test]
fn the_testbench_passes_in_verilator() {
    // Verilator's makefiles cannot build in a folder with a space in its name.
    let script = r#"objects=$(mktemp -d); trap 'rm -rf "$objects"' EXIT
        verilator --binary --Mdir "$objects" -MAKEFLAGS 'OPT_FAST=-O0 OPT_GLOBAL=-O0' c_tb.v c.v && "$objects/Vc_tb""#;
    assert!(generated("tan --width 8 --emit testbench").shell(script).ok().contains("PASS: c, 1000 vectors"));
}

#[test]
fn the_testbench_fails_on_each_planted_fault() {
    for (from, to, reason) in [
        ("assign out_sin = ", "assign out_sin = {5'd0, out_cos == 6'd9} ^ ", "the result is wrong"),
        ("{valid[4:0], ", "{valid[4:1], in_valid, ", "came early"),
        ("{valid[4:0], ", "{valid[4:1], 1'b0, ", "never came"),
        ("valid <= 6'd0;", "valid <= valid & 6'd2;", "the handshake is unknown"),
        ("assign in_ready = ", "assign in_ready = 1'b1 | ", "the result is wrong"),
    ] {
        let folder = generated("sincos --width 6 --emit testbench");
        folder.plant("c.v", from, to);
        let run = folder.shell(ICARUS).exits(1);
        assert!(run.stdout.contains(reason) && !run.stdout.contains("PASS"), "{to}: {run:?}");
    }
}

#[test]
fn fusesoc_lints_and_simulates_the_core_and_reports_a_fault() {
    // FuseSoC builds with make, and so in a folder with no space in its name.
    let fusesoc = |folder: &Folder, target: &str| {
        let script = format!(
            r#"work=$(mktemp -d); trap 'rm -rf "$work"' EXIT; export XDG_CACHE_HOME=$work
            fusesoc --cores-root . run --build-root "$work" --target {target} c"#
        );
        folder.script(&script)
    };
    let folder = generated("atanh --width 6 --emit fusesoc");
    fusesoc(&folder, "lint").ok();
    assert!(fusesoc(&folder, "sim").ok().contains("PASS: c"));
    folder.plant("c.v", "assign out_result = ", "wire spare = in_x[0];\n  assign out_result = ~");
    assert!(fusesoc(&folder, "lint").exits(1).stderr.contains("spare"));
    assert!(fusesoc(&folder, "sim").exits(1).stdout.contains("FAIL: c"));
}

#[test]
fn ghdl_accepts_a_design_that_instantiates_the_component_under_any_name() {
    for (name, component, package) in
        [("polar", "polar", "polar_pkg"), ("Entity", r"\Entity\", "Entity_pkg"), ("_a__b", r"\_a__b\", r"\_a__b_pkg\")]
    {
        let folder = Folder::new();
        folder
            .run(&format!("generate vector --width 6 --phase-width 7 --interface plain --name {name} --emit vhdl"))
            .ok();
        let user = |phase_top: u32| {
            format!(
                "library ieee; use ieee.std_logic_1164.all; use work.{package}.all;
                 entity user is port (clk, rst, go : in std_logic; x, y : in std_logic_vector(5 downto 0);
                   done : out std_logic; r : out std_logic_vector(5 downto 0); a : out std_logic_vector({phase_top} downto 0));
                 end;
                 architecture rtl of user is begin
                   core : {component} port map (clk => clk, rst => rst, in_valid => go, in_x => x, in_y => y,
                     out_valid => done, out_magnitude => r, out_phase => a);
                 end;"
            )
        };
        folder.write("user.vhd", user(6));
        folder.write("wrong.vhd", user(7));
        folder.shell(&format!("for std in 93 08; do ghdl -a --std=$std ./{name}_pkg.vhd user.vhd; done")).ok();
        folder.shell("ghdl -a --std=08 -Werror -Wno-binding wrong.vhd").exits(1);
    }
}

#[test]
fn the_datasheet_states_the_core_and_its_instantiation_compiles() {
    for (options, facts) in [
        (
            "sincos --unity 10000 --per-turn 360",
            ["| `out_cos` | s16/10000 | -32768 to 32767 | integer / 10000 |", "`in_phase`"],
        ),
        ("log --width 12 --interface axis --user-width 3", ["`[0]` invalid", "`[4:2]` the user bits"]),
        ("decimal --digits 6", ["BCD", "| Latency | at most "]),
    ] {
        let folder = generated(&format!("{options} --emit datasheet"));
        let (page, manifest) =
            (folder.read("c.md"), serde_json::from_str::<serde_json::Value>(&folder.read("c.json")).unwrap());
        let figures =
            [format!(" {} |", manifest["latency"]), format!("| {} ", manifest["max_error"].as_f64().unwrap())];
        let ports = manifest["ports"]
            .as_array()
            .unwrap()
            .iter()
            .map(|port| format!("| `{}` |", port["name"].as_str().unwrap()));
        for fact in ports.chain(figures).chain(facts.map(String::from)) {
            assert!(page.contains(&fact), "no {fact:?} in:\n{page}");
        }
        let pasted = page.split("```verilog").nth(1).unwrap().split("```").next().unwrap();
        folder.write("top.v", format!("module top(input clk, rst, aclk, aresetn);{pasted}endmodule\n"));
        assert_eq!(folder.shell("iverilog -g2005 -Wall -t null top.v c.v").exits(0).stderr, "");
    }
}

#[test]
fn cocotb_holds_an_axis_core_to_its_python_model_and_reports_a_fault() {
    let bench = r#"python "$root/testbenches/cocotb/axis_bench.py" c.json"#;
    for options in ["mixer --width 10 --user-width 5", "divide --width 6 --arch iterative"] {
        let folder = generated(&format!("{options} --interface axis --emit python"));
        assert!(folder.script(bench).ok().contains("TESTS=3 PASS=3"));
    }
    // Only back-pressure shows this one.
    let folder = generated("sincos --width 6 --interface axis --emit python");
    folder.plant("c.v", "skid_sin <= ", "skid_sin <= ~");
    assert!(folder.script(bench).exits(1).stdout.contains("TESTS=3 PASS=1 FAIL=2"));
}

#[test]
fn the_fm_receiver_recovers_its_tone_and_fits_an_ice40() {
    let folder = Folder::new();
    let said = folder.script(r#""$root/examples/fm-receiver/run" radio"#).ok();
    assert!(said.contains("tone at 1 kHz: deviation 75.0") && said.contains("(PASS at 25.60 MHz)"), "{said}");
    let mistuned = folder.shell("ulimit -c 0; radio/simulate +khz=7100");
    assert!(mistuned.status != Some(0) && mistuned.stdout.contains("FAIL: the tone"), "{mistuned:?}");
}

#[test]
fn firmware_on_a_soft_cpu_calls_a_core_through_its_driver() {
    let folder = Folder::new();
    let said = folder.script(r#""$root/examples/soft-cpu/run" cpu"#).ok();
    assert!(said.contains("cycles for a call: ") && said.contains("PASS"), "{said}");
    // With no firmware, the CPU traps.
    folder.write("cpu/firmware.hex", "");
    assert!(folder.shell("ulimit -c 0; cd cpu; ./simulate").stdout.contains("FAIL: the CPU trapped"));
}

#[test]
fn the_park_transforms_hold_in_ghdl_and_a_wrong_core_fails_them() {
    let folder = Folder::new();
    let said = folder.script(r#""$root/examples/park/run" park"#).ok();
    assert!(said.contains("PASS: 128 transforms") && said.contains("ICESTORM_LC"), "{said}");
    folder.plant("park/park_rotate.vhd", "out_y <= ", "out_y <= not ");
    let run = folder.shell("cd park; ghdl -a park_rotate.vhd park.vhd park_tb.vhd; ghdl --elab-run park_tb").exits(1);
    assert!(run.stdout.contains("FAIL"), "{run:?}");
}
