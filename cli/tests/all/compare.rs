//! `cordic compare`, as its user sees it. The wave crate's tests go through the formats and the rules.

use crate::support::Folder;
use serde_json::{Value, json};

/// A counter that steps by `step` in each of six cycles.
fn counter(name: &str, step: u32) -> String {
    let cycle = |n: u32| format!("#{}\n0!\n#{}\n1!\nb{:b} \"\n", 10 * n, 10 * n + 5, 254 - step * n);
    let signals = format!("$var wire 1 ! clk $end\n$var wire 8 \" {name} [7:0] $end\n");
    let header =
        format!("$timescale 1 ns $end\n$scope module top $end\n{signals}$upscope $end\n$enddefinitions $end\n");
    header + &(0..6).map(cycle).collect::<String>() + "#60\n"
}

fn counters(name: &str) -> Folder {
    let folder = Folder::new();
    folder.write("a.vcd", counter(name, 1));
    folder.write("b.vcd", counter(name, 2));
    folder
}

#[test]
fn the_first_difference_comes_first_then_each_signal() {
    let folder = counters("n");
    assert_eq!(folder.run("compare a.vcd a.vcd").ok(), "equal: 2 signals over 12 time steps\n");
    let expected = "first difference at 15 ns: n
  a.vcd  0xfd (253 or -3)
  b.vcd  0xfc (252 or -4)

signal  count  first
n           5  15 ns

different: 1 of 2 signals over 12 time steps
";
    assert_eq!(folder.run("compare a.vcd b.vcd").exits(1).stdout, expected);
}

#[test]
fn each_flag_changes_the_verdict() {
    let folder = counters("n");
    folder.write("m.vcd", counter("m", 1));
    folder.write("x.vcd", counter("n", 1).replace("b11111101", "bx"));
    folder.write("slow.vcd", counter("n", 1).replace("1 ns", "3 ns"));
    folder.write("deep.vcd", counter("n", 1).replace("$scope", "$scope module TOP $end $scope"));
    for (line, without, flags, with) in [
        ("a.vcd b.vcd", 1, "--tolerance 5", 0),
        ("a.vcd b.vcd --tolerance 4", 1, "--wrap n=5", 0),
        ("a.vcd b.vcd", 1, "--to 14ns", 0),
        ("a.vcd x.vcd", 1, "--from 25", 0),
        ("a.vcd x.vcd", 1, "--ignore-x", 0),
        ("a.vcd b.vcd", 1, "--exclude n", 0),
        ("a.vcd b.vcd", 1, "--include 'c*'", 0),
        ("a.vcd m.vcd", 0, "--strict", 1),
        ("b.vcd m.vcd", 0, "--map n=m", 1),
        ("a.vcd deep.vcd", 2, "--scope top=TOP.top", 0),
        ("a.vcd slow.vcd", 1, "--clock clk", 0),
        ("a.vcd slow.vcd", 1, "--offset auto", 0),
        ("a.vcd a.vcd", 0, "--offset -1", 1),
    ] {
        folder.run(&format!("compare {line}")).exits(without);
        folder.run(&format!("compare {line} {flags}")).exits(with);
    }
}

#[test]
fn json_on_standard_output_stands_alone() {
    let run = counters("n").run("compare a.vcd b.vcd --clock clk --tolerance 1 --json -").exits(1);
    let result: Value = serde_json::from_str(&run.stdout).unwrap();
    let first = json!({"signal": "n", "signal_b": "n", "count": 3, "index": 3, "time_ns": 35, "time_b_ns": 35,
                       "a": "11111100", "b": "11111010", "largest": 4});
    assert_eq!(
        (&result["equal"], &result["basis"], &result["first_difference"]),
        (&json!(false), &json!("cycle"), &first)
    );
    assert!(run.stderr.contains("first difference at cycle 3 (35 ns): n"));
}

#[test]
fn waveforms_may_come_through_pipes() {
    let folder = counters("n");
    folder.shell("vcd2fst a.vcd a.fst; gzip <a.vcd | cordic compare - <(cat a.fst)").ok();
    folder.run("compare - -").refuses(&["only one waveform"]);
}

#[test]
fn a_trace_that_ends_early_is_reported_as_such() {
    let folder = counters("n");
    folder.write("short.vcd", counter("n", 1).split("#30").next().unwrap());
    let run = folder.run("compare a.vcd short.vcd").exits(1);
    assert!(run.stdout.contains("short.vcd ends early, at 25 ns; a.vcd goes on to 60 ns"), "{run:?}");
}

#[test]
fn a_failed_run_leaves_earlier_files_whole() {
    let folder = counters("n");
    folder.write("bad.vcd", counter("n", 1).replace("#30", "#3O"));
    folder.write("diff.vcd", "earlier");
    folder.run("compare a.vcd bad.vcd --diff diff.vcd --json new.json").refuses(&["bad.vcd, line 22", "help: "]);
    assert_eq!((&folder.read("diff.vcd")[..], folder.path("new.json").exists()), ("earlier", false));
    folder.run("compare a.vcd b.vcd --diff ./a.vcd").refuses(&["one of the inputs"]);
    folder.run("compare a.vcd b.vcd --diff diff.vcd").exits(1);
    folder.run("compare b.vcd diff.vcd --scope top=b").ok();
}

#[test]
fn a_signal_named_script_stays_text_in_a_browser() {
    let folder = counters("<script>alert(1)</script>");
    folder.run("compare a.vcd b.vcd --report page.html").exits(1);
    let page = folder.browse("page.html");
    let picture = page.split_once("<svg").unwrap().1.split_once("</svg>").unwrap().0;
    assert!(!page.contains("<script"), "{page}");
    assert!(
        page.contains("<td>&lt;script&gt;alert(1)&lt;/script&gt;") && picture.contains("&lt;/script&gt;"),
        "{page}"
    );
    assert!(["15 ns", "fd", "fc"].iter().all(|label| picture.contains(label)), "{picture}");
    assert!(!page.contains("src=") && !page.contains("href="));
}

#[test]
fn an_iterative_core_is_held_to_a_pipelined_one() {
    let folder = Folder::new();
    let simulate = |options: &str| folder.run(&format!("simulate rotate --width 8 --random 40 {options}")).ok();
    simulate("--vcd pipelined.vcd");
    simulate("--arch iterative --stall 0.4 --vcd iterative.vcd");
    simulate("--arch iterative --seed 99 --vcd other.vcd");
    let words = folder.run("compare pipelined.vcd iterative.vcd --when out_valid --tolerance 1").ok();
    assert!(words.ends_with("over 40 words (tolerance 1 LSB)\n"), "{words}");
    folder.run("compare pipelined.vcd iterative.vcd --when in_valid").ok();
    folder.run("compare pipelined.vcd other.vcd --when out_valid --tolerance 1").exits(1);
    folder.run("compare pipelined.vcd iterative.vcd").exits(1);
}
