//! Threads, shards, a saved place and synthesis, and how they cross with the other options.

use super::{json, passes, tree};
use crate::support::{Folder, generated};
use std::process::Stdio;

#[test]
fn threads_and_merged_shards_give_the_result_of_one_run() {
    // Each is checked with formats under which it fails, so that there are worst cases and a diagnosis to agree on.
    for (core, check) in [
        ("sincos --width 9 --format cos=o9f8", "sincos --width 9 --rtl c.v"),
        (
            "divide --width 6 --arch iterative --language vhdl",
            "divide --width 6 --rtl c.vhd --samples 200 --stall 0.3 --max-error 0.3",
        ),
        ("exp --float e5m2 --subnormals flush", "exp --float e5m2 --rtl c.v"),
        (
            "vector --width 6 --gain raw --range x=0..1",
            "vector --width 6 --format magnitude=u7f5 --range x=0..1 --gain fit --rtl c.v --samples 500 --max-error 0.2",
        ),
    ] {
        let folder = generated(core);
        let whole = folder.run(&format!("check {check} --threads 1 --json one.json")).exits(1).stdout;
        assert_eq!(folder.run(&format!("check {check} --threads 3 --json three.json")).exits(1).stdout, whole);
        (0..3).for_each(|part| _ = folder.run(&format!("check {check} --shard {part}/3 --json {part}.json")));
        assert_eq!(folder.run("merge 2.json 0.json 1.json --json all.json --report all.html").exits(1).stdout, whole);
        assert_eq!([folder.read("three.json"), folder.read("all.json")], [0; 2].map(|_| folder.read("one.json")));
    }
}

#[test]
fn shards_that_do_not_make_a_whole_are_refused() {
    let folder = generated("sincos --width 8");
    let shard = |part: u32, more: &str, file: &str| {
        folder.run(&format!("check sincos --width 8 --rtl c.v --shard {part}/2 {more} --json {file}")).ok()
    };
    assert!(shard(0, "", "0.json").contains("on 128 inputs, in shard 0/2"));
    shard(1, "", "1.json");
    assert!(folder.run("merge 0.json 1.json").ok().contains("on all 256 inputs"));
    folder.run("merge 0.json").refuses(&["missing: 1/2"]);
    folder.run("merge 0.json 0.json").refuses(&["repeated"]);
    shard(1, "--max-error 2", "other.json");
    folder.run("merge 0.json other.json").refuses(&["another sweep", "--max-error 2"]);
    folder.plant("c.v", "endmodule", "wire added = 0;\nendmodule");
    shard(1, "", "edited.json");
    folder.run("merge 0.json edited.json").refuses(&["source differs"]);
    folder.plant("1.json", "\"out\":[", "\"out\":[1,");
    folder.run("merge 0.json 1.json").refuses(&["1.json", "damaged"]);
}

#[test]
fn a_killed_check_resumes_to_the_same_result() {
    let folder = generated("vector --width 12");
    let check = |samples: &u64| format!("check vector --width 12 --rtl c.v --engine icarus --samples {samples}");
    // A place is saved after half a second, so lengthen the sweep until it lasts that long on this machine.
    let killed = |samples: &u64| {
        let _ = std::fs::remove_file(folder.path("place.json"));
        let mut command = folder.command(&format!("{} --threads 1 --json place.json", check(samples)));
        let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        while !folder.path("place.json").exists() && child.try_wait().unwrap().is_none() {
            std::thread::sleep(std::time::Duration::from_millis(2));
        }
        child.kill().and_then(|()| child.wait()).unwrap();
        folder.json("place.json")["finished"] == false
    };
    let check = check(&(14..30).map(|bits| 1 << bits).find(killed).unwrap());
    assert_eq!(folder.json("place.json")["passed"], false);
    folder.run("merge place.json").refuses(&["unfinished", "--resume"]);
    folder.run(&format!("{check} --json place.json --resume --seed 5")).refuses(&["another sweep"]);
    let resumed = folder.run(&format!("{check} --json place.json --resume")).exits(0);
    assert!(resumed.stderr.contains("resuming after"));
    assert_eq!(resumed.stdout, folder.run(&check).ok());
}

fn synthesized(folder: &Folder, line: &str) -> serde_json::Value {
    json(&folder.run(&format!("synth {line} --json -")).exits(0))
}

#[test]
fn anyones_module_is_measured_as_our_own_cores_are() {
    let folder = generated("sincos --width 6");
    let [ours, theirs] =
        ["--core c.json", "--rtl c.v"].map(|core| synthesized(&folder, &format!("{core} --counts-only")));
    assert_eq!(ours["flip_flops"], theirs["flip_flops"]);
    assert!(
        (ours["cells"].as_f64().unwrap() / theirs["cells"].as_f64().unwrap() - 1.0).abs() < 0.05,
        "{ours} {theirs}"
    );
    let adder = "module adder #(parameter N = 2) (input logic tick, input logic [N-1:0] a, b, output logic [N-1:0] q);
        always_ff @(posedge tick) q <= a `OP b; endmodule";
    let vhdl = "entity adder is generic (MOST : natural); port (tick : in bit; a, b : in natural range 0 to MOST; q : out natural range 0 to MOST); end;
        architecture rtl of adder is begin q <= (a + b) mod (MOST + 1) when tick'event and tick = '1'; end;";
    let folder = tree(&[
        ("adder.sv", adder),
        ("adder.vhd", vhdl),
        (
            "bus.sv",
            "interface bus; logic [3:0] d, q; modport own(input d, output q); endinterface
            module m(input logic clk, bus.own port); always_ff @(posedge clk) port.q <= ~port.d; endmodule",
        ),
        ("gate.v", "module gate(input a, b, output q); assign q = a & b; endmodule"),
    ]);
    for (line, flip_flops) in [
        ("adder.sv --parameter N=5 --define OP=+", 5),
        ("adder.vhd --parameter MOST=7", 3),
        ("bus.sv", 4),
        ("gate.v", 0),
    ] {
        let result = synthesized(&folder, &format!("--seeds 1 --rtl {line}"));
        assert!(result["flip_flops"] == flip_flops && result["mhz"].as_f64().unwrap() > 100.0, "{result}");
    }
    folder.run("synth --rtl adder.sv").refuses(&["adder.sv:2", "--define"]);
    folder.run("synth --rtl gate.v --width 8").refuses(&["--width is for a core of ours"]);
}

#[test]
fn a_check_ends_with_both_cores_cells_and_its_command_gives_ours() {
    let folder = generated("sincos --width 6 --interface plain");
    let result = &passes(&folder, "check sincos --width 6 --rtl c.v --synth --target xilinx", 64)["synthesis"];
    let command = result["command"].as_str().unwrap().strip_prefix("cordic generate ").unwrap();
    let ours = synthesized(&folder, command);
    assert_eq!(result["ours"]["cells"], ours["cells"].as_u64().unwrap() + ours["memory_luts"].as_u64().unwrap());
    assert!(result["ours"]["cells"].as_u64() < result["theirs"]["cells"].as_u64(), "{result}");
}
