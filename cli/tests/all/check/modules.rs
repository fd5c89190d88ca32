//! How a module is driven: its pins, its handshake and its flags.

use super::{ROOT, json, passes, proposed, tree};
use crate::support::{Folder, Run, generated};
use serde_json::Value;

/// An 8-bit sine and cosine, two clocks late. `c` and `s` are the true values in LSB.
fn sincos(cos: &str, sin: &str) -> Folder {
    let folder = Folder::new();
    let text = format!(
        "module m #(parameter K = 1) (input clk, input signed [7:0] in_phase, output reg [7:0] out_cos, out_sin);
          reg signed [7:0] p;
          real c, s;
          function integer held(input integer value); held = value > 127 ? 127 : value; endfunction
          always @(posedge clk) begin
            p <= in_phase;
            c = 128 * $cos(p * 6.283185307179586 / 256);
            s = 128 * $sin(p * 6.283185307179586 / 256);
            out_cos <= {cos};
            out_sin <= {sin};
          end
        endmodule"
    );
    folder.write("m.v", text);
    folder
}

const CHECK: &str = "check sincos --width 8 --rtl m.v";

#[test]
fn a_sound_module_passes_on_every_input_with_its_latency_found() {
    let folder = sincos("held(c)", "held(s)");
    let result = json(&folder.run(&format!("{CHECK} --json - --report r.html")).exits(0));
    assert_eq!((&result["latency"], &result["samples"], &result["exhaustive"]), (&2.into(), &256.into(), &true.into()));
    assert!((0.45..=0.5).contains(&result["max_error"].as_f64().unwrap()) && folder.read("r.html").contains("<svg"));
    folder.run(&format!("{CHECK} --max-error 0.4")).exits(1);
    folder.run(&format!("{CHECK} --latency 1")).exits(1);
    assert!(folder.run(CHECK).ok().ends_with("cordic generate sincos --width 8 --optimize area\n"));
}

#[test]
fn a_gain_is_measured_and_divided_out_and_parameters_are_set() {
    let folder = sincos("c * 0.3 * K", "s * 0.3 * K");
    let result = json(&folder.run(&format!("{CHECK} --parameter K=3 --gain fit --json -")).exits(0));
    assert!((result["gain"].as_f64().unwrap() - 0.9).abs() < 1e-3, "{result:#}");
    folder.run(&format!("{CHECK} --parameter K=3 --gain 0.88")).exits(1);
    folder.run(&format!("{CHECK} --parameter 'K=1));$finish'")).refuses(&["--parameter"]);
}

#[test]
fn every_handshake_and_both_languages_are_driven() {
    for (core, file, more, full_rate) in [
        ("--interface plain --clock-enable", "c.v", "--samples 300", true),
        ("--interface axis --user-width 2", "c.v", "--samples 300 --stall 0.4", true),
        ("--arch iterative --reset async-low", "c.v", "--samples 300 --stall 0.3", false),
        ("--arch iterative --interface plain", "c.v", "--engine verilator", false),
        ("--language vhdl", "c.vhd", "--samples 300", true),
    ] {
        let folder = generated(&format!("vector --width 6 {core}"));
        let result = json(&folder.run(&format!("check vector --width 6 --rtl {file} {more} --json -")).exits(0));
        let manifest: Value = serde_json::from_str(&folder.read("c.json")).unwrap();
        assert_eq!((&result["latency"], &result["full_rate"]), (&manifest["latency"], &full_rate.into()), "{core}");
    }
}

/// A root that counts up, so that its time depends on its input, with a `done` that stays high.
const COUNTER: &str =
    "module root(input ck, nreset, go, enable, input [7:0] a, output reg [3:0] r, output reg finished);
  reg [7:0] held;
  always @(posedge ck)
    if (!nreset) finished <= 1;
    else if (go) {held, r, finished} <= {a, 5'd0};
    else if (enable && !finished) if ((r + 9'd1) * (r + 9'd1) > held) finished <= 1; else r <= r + 1;
endmodule";

#[test]
fn start_and_done_work_and_each_mistake_names_the_option_that_mends_it() {
    let folder = Folder::new();
    folder.write("root.v", COUNTER);
    let check =
        |options: &str| folder.run(&format!("check sqrt --format x=u8f0 --format result=u4f0 --rtl root.v {options}"));
    let data = "--pin in_x=a --pin out_result=r";
    let wired = format!("{data} --pin clk=ck --pin start=go --pin done=finished");
    let result = json(&check(&format!("{wired} --pin rst_n=nreset --tie enable=1 --json -")).exits(0));
    assert_eq!((&result["latency"], &result["samples"]), (&17.into(), &256.into()));
    check("").refuses(&["no port in_x", "--pin in_x=a"]);
    check("--pin in_x=b").refuses(&["no input \"b\"", "ck, nreset"]);
    check("--pin x_in=a").refuses(&["none of our ports", "in_x"]);
    check(&format!("{data} --format x=u9f0")).refuses(&["a has 8 bits", "--format in_x=u8"]);
    check(&wired).refuses(&["nothing drives nreset, enable", "--pin rst_n=nreset --tie enable=1"]);
    check(&format!("{wired} --pin rst_n=nreset --tie enable=0")).refuses(&["never answers", "finished", "--tie"]);
    sincos("held(c)", "p == 77 ? 8'bx : held(s)").run(CHECK).refuses(&["out_sin", "has an X", "phase=77"]);
}

#[test]
fn with_no_pins_the_proposed_command_runs_as_it_is_pasted() {
    let busy = COUNTER.replace("output reg finished);", "output o_busy);\nreg finished;\nassign o_busy = !finished;");
    for text in [COUNTER, &busy] {
        let folder = tree(&[("root.v", text)]);
        passes(&folder, &proposed(folder.run("check sqrt --unity 1 --rtl root.v")), 256);
    }
    let stream = "module m(input aclk, resetb, input [7:0] s_axis_cartesian_tdata, output reg [3:0] m_axis_dout_tdata);
        wire signed [3:0] y = s_axis_cartesian_tdata[7:4], x = s_axis_cartesian_tdata[3:0];
        always @* m_axis_dout_tdata = $atan2(y, x) * 8 / 3.141592653589793 * resetb;
        endmodule";
    let folder = tree(&[("m.v", stream)]);
    passes(&folder, &proposed(folder.run("check atan2 --rtl m.v")), 256);
    let turn = "module m(input i_clk, input signed [4:0] i_yval, i_xval, input i_aux, output reg signed [5:0] o_ang, output [2:0] o_aux);
        always @(posedge i_clk) o_ang <= $atan2(i_yval, i_xval) * 32 / 3.141592653589793;
        endmodule";
    let folder = tree(&[("m.v", turn)]);
    passes(&folder, &proposed(folder.run("check atan2 --rtl m.v")), 1024);
}

#[test]
fn a_flag_with_cause_excuses_the_data_and_one_without_is_a_failure() {
    let check = |flag: &str, pin: &str| {
        let text = format!(
            "module m(input [3:0] in_x, in_y, output [3:0] out_result, output over);
              wire [7:0] p = in_x * in_y;
              assign out_result = p > 15 ? 4'bx : p;
              assign over = {flag};
            endmodule"
        );
        tree(&[("m.v", &text)]).run(&format!(
            "check multiply --unity 1 --format x=u4 --format y=u4 --format result=u4 --rtl m.v --pin {pin} --json -"
        ))
    };
    let overflows = (0..256).filter(|both| both / 16 * (both % 16) > 15).count();
    for (flag, pin) in [("p > 15", "out_saturated=over"), ("p <= 15", "'out_invalid=!over'")] {
        assert_eq!(json(&check(flag, pin).exits(0))["excused"], overflows);
    }
    // 15 fits, and is 1 × 15, 3 × 5, 5 × 3 and 15 × 1.
    let result = json(&check("p >= 15", "out_saturated=over").exits(1));
    assert_eq!((&result["stray_flags"], &result["failing"]), (&4.into(), &4.into()));
    assert_eq!(json(&check("1", "out_saturated=over").exits(1))["stray_flags"], 256 - overflows);
    check("p > 16", "out_saturated=over").refuses(&["out_result", "has an X"]);
    check("1'bx", "out_saturated=over").refuses(&["over of m has an X"]);
}

#[test]
fn a_result_that_belongs_to_the_input_before_fails_on_every_input_too() {
    let text = "module m(input clk, in_valid, input [7:0] in_x, output reg out_valid = 0, output reg [3:0] out_result);
        reg [7:0] x = 0;
        always @(posedge clk) {out_valid, x, out_result} <= {in_valid, in_x, 4'($rtoi($sqrt(x) + 0.4))};
        endmodule";
    assert!(
        json(&tree(&[("m.sv", text)]).run(&format!("{ROOT} --range x=0..200 --rtl m.sv --json -")).exits(1))["failing"]
            .as_u64()
            > Some(150)
    );
}

#[test]
fn delays_are_waited_for_and_a_ready_that_does_not_hold_is_remarked_on() {
    let text = "`timescale 1us/1ns
        module m(input clk, in_valid, output in_ready, input [7:0] in_x, output reg out_valid = 0, output reg [3:0] out_result);
        assign in_ready = 1;
        always @(posedge clk) begin out_valid <= #1 in_valid && !out_valid; out_result <= #2 $rtoi($sqrt(in_x)); end
        endmodule";
    let folder = tree(&[("m.v", text)]);
    let run = folder.run(&format!("{ROOT} --rtl m.v")).exits(0);
    assert!(run.stdout.contains("one input at a time") && run.stderr.contains("in_ready stays high"), "{run:?}");
    folder.run(&format!("{ROOT} --rtl m.v --stall 0.1")).refuses(&["results are lost"]);
}

#[test]
fn the_flags_of_our_own_cores_always_have_cause() {
    for core in [
        "divide --width 5",
        "tan --width 8",
        "log --width 8",
        "hyperbolic-vector --width 5",
        "rotate --width 4 --format out_x=m4f3",
        "exp --width 8 --format result=o8f5",
        "atan2 --width 5 --format phase=s5 --per-radian 8",
        "exp --float e4m3",
        "log --float e5m2",
        "divide --width 5 --exact nearest",
        "formula --formula 'y = 1/(x - 0.5)' --width 8",
    ] {
        let run = generated(core).run(&format!("check {core} --rtl c.v --engine icarus --json -"));
        let result = json(&run.exits(0));
        assert!(result["excused"].as_u64().unwrap() + result["undefined"].as_u64().unwrap() > 0, "{core}");
    }
}

#[test]
fn an_input_may_follow_the_files_and_none_outside_a_range_is_tried() {
    let text = "module m(input [7:0] in_x, output reg [3:0] out_result);
        always @* if (in_x > 99) $finish; else out_result = $sqrt(in_x);
        endmodule";
    let folder = tree(&[("m.v", text)]);
    passes(&folder, &format!("{ROOT} --range x=4..99 --rtl m.v"), 96);
    passes(&folder, &format!("{ROOT} --range x=4..99 --rtl m.v x=81"), 1);
    folder.run(&format!("{ROOT} --rtl m.v --engine icarus")).refuses(&["m in Icarus stopped"]);
}

/// Names that a tool could take for a string's end, a variable, an escape or an option.
#[cfg(unix)]
const AWKWARD: [&str; 3] = ["a\"b $(c) ${HOME} $HOME \\d\n%s`", "-a b", "+a+é"];

#[cfg(unix)]
#[test]
fn verilog_is_found_under_any_name_with_its_includes_and_memories() {
    let text = "`include \"top.vh\"\n`include \"../above.vh\"
        module m(input [`TOP:0] in_x, output [`ABOVE:0] out_result);
          reg [1:0] roots [0:3];
          initial $readmemh(\"roots.mem\", roots);
          assign out_result = roots[in_x];
        endmodule";
    for (name, engine) in AWKWARD.into_iter().flat_map(|name| [(name, "icarus"), (name, "verilator")]) {
        let folder = Folder::new();
        std::fs::create_dir(folder.path(name)).unwrap();
        folder.write("above.vh", "`define ABOVE 1\n");
        let own = format!("{name}.v");
        for (file, text) in [(&*own, text), ("top.vh", "`define TOP 1\n"), ("roots.mem", "0 1 1 2\n")] {
            folder.write(&format!("{name}/{file}"), text);
        }
        let check = |from: &str, file: &str| {
            let mut command =
                folder.command(&format!("check sqrt --format x=u2f0 --format result=u2f0 --engine {engine} --json -"));
            Run::of(command.arg(format!("--rtl={file}")).current_dir(folder.path(from)))
        };
        assert_eq!(json(&check(name, &own).exits(0))["samples"], 4);
        let result = json(&check("", &format!("{name}/{own}")).exits(0));
        assert!(folder.shell(result["worst"][0]["replay"].as_str().unwrap()).ok().contains("PASS"));
        folder.write(&format!("{name}/bad.v"), "module m(; endmodule\n");
        check(name, "bad.v").refuses(&[&format!("{}/bad.v:1", name.lines().last().unwrap())]);
    }
}

#[cfg(unix)]
#[test]
fn vhdl_is_found_under_any_name() {
    let folder = generated("sincos --width 4 --language vhdl");
    for name in AWKWARD {
        std::fs::create_dir(folder.path(name)).unwrap();
        let file = format!("{name}/{name}.vhd");
        folder.write(&file, folder.read("c.vhd"));
        let run = Run::of(folder.command("check sincos --width 4 --samples 9").arg(format!("--rtl={file}")));
        assert!(run.ok().contains("PASS: c in ghdl"));
        assert_eq!(folder.read(&file), folder.read("c.vhd"));
    }
}

#[cfg(unix)]
#[test]
fn a_tool_with_no_room_for_its_files_is_not_blamed_and_nor_is_the_module() {
    let folder = generated("sincos --width 8");
    for command in [
        "check sincos --width 8 --rtl c.v --engine icarus",
        "check sincos --width 8 --rtl c.v --engine verilator",
        "verify --core c.json --engine icarus",
        "verify --core c.json --gates",
        "synth --core c.json",
    ] {
        // With the signal ignored, a tool's writes fail as they do on a full disk.
        for trap in ["trap '' XFSZ", ":"] {
            let run = folder.shell(&format!("{trap}; ulimit -c 0 -f 4; cordic {command}"));
            run.refuses(&["the limit of 4096 bytes", "ulimit -f"]);
        }
    }
    folder.write("iverilog", "#!/bin/sh\necho 'bench.vvp: No space left on device' >&2; exit 1\n");
    let check = "cordic check sincos --width 8 --rtl c.v --engine icarus";
    folder.shell(&format!("chmod +x iverilog; PATH=$PWD:$PATH {check}")).refuses(&["no room left in", "set TMPDIR"]);
    folder.shell(&format!("TMPDIR=absent {check}")).refuses(&["cannot write in absent", "set TMPDIR"]);
}
