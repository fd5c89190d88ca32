//! Tables and traces of recorded results, with their handshakes.

use super::{ROOT, faults, json, passes, proposed, tree};
use crate::support::{Folder, generated};

#[test]
fn recorded_results_are_judged_with_their_delay_gain_and_short_vectors_found() {
    let folder = Folder::new();
    let short: String =
        (0..400).map(|n| format!("{},{}\n", (n * 37 % 23 - 11) << (n % 12), (n * 53 % 19 - 9) << (n % 12))).collect();
    folder.write("in.csv", short);
    let table = folder.run("simulate vector --gain raw --min-magnitude 8192 --input in.csv").ok();
    let rows: Vec<Vec<&str>> = table.lines().skip(1).map(|line| line.split(',').collect()).collect();
    let late = |(now, before): (&Vec<&str>, &Vec<&str>)| format!("{},{},{},{}\n", now[0], now[1], before[2], before[3]);
    let capture: String = rows[3..].iter().zip(&rows).map(late).collect();
    folder.write("capture.csv", format!("x,y,dut/out_magnitude[16:0],angle\n{capture}"));
    let check = "check vector --format magnitude=u17f15 --results capture.csv --column out_phase=angle --json -";
    let result = json(&folder.run(check).exits(1));
    assert_eq!((faults(&result), &result["latency"]), (vec!["gain", "short vectors"], &3.into()), "{result:#}");
    let result = json(&folder.run(&format!("{check} --gain fit --min-magnitude 8192")).exits(0));
    assert!((result["gain"].as_f64().unwrap() - 1.64676).abs() < 1e-4);
    folder.run("check vector --results in.csv").refuses(&["has no results", "--column"]);
}

#[test]
fn each_kind_of_handshake_pairs_a_result_with_its_input_and_a_wrong_one_fails() {
    // Each has the roots of 9, 49 and 100. `@` stands for the last.
    for (rows, options, latency) in [
        (
            "in_valid,x,done,out_result 1,9,0,0 0,200,0,0 0,77,1,3 1,49,0,3 0,5,0,3 0,130,1,7 1,100,0,7 0,1,0,7 0,2,1,@",
            "",
            2,
        ),
        (
            "start,x,done,out_result 1,9,1,5 0,X,0,X 0,,1,3 0,,1,3 1,49,1,3 1,200,0,3 0,0,0,3 0,0,1,7 1,100,1,7 0,0,0,0 0,0,1,@ 0,0,1,@",
            "",
            3,
        ),
        (
            "in_valid,in_ready,x,out_valid,out_ready,out_result 1,0,200,0,1,0 1,1,9,0,1,0 1,1,49,1,0,15 1,1,100,1,1,3 0,1,0,1,1,7 0,1,0,1,0,0 0,1,0,1,1,@",
            "",
            3,
        ),
        ("in_valid,x,out_valid,out_result 1,9,1,15 1,49,0,0 1,100,1,3 0,0,1,7 0,0,1,@", "", 2),
        ("rst,in_valid,x,out_valid,out_result 0,1,200,0,0 1,1,1,X,X 0,1,9,0,0 0,1,49,1,3 0,1,100,1,7 0,0,0,1,@", "", 1),
        (
            "start,x,done,out_result 1,9,0,0 1,9,1,3 0,9,0,0 1,49,0,0 1,49,0,0 1,49,1,7 1,100,0,0 1,100,1,@ 0,0,0,0",
            "",
            2,
        ),
        ("in_valid,x,out_result 1,9,0 0,200,0 1,49,3 1,100,14 0,0,7 0,0,@", "", 2),
        ("ce,x,out_result 1,9,X 0,200,3 1,49,3 0,0,7 1,100,7 1,0,@", "--latency 1", 1),
        (
            "go,a,busy,r 1,9,0,0 0,0,1,0 1,49,0,3 0,0,1,0 0,0,1,0 1,100,0,7 0,0,1,0 0,0,0,@",
            "--pin start=go --pin in_x=a --pin 'done=!busy' --column out_result=r",
            3,
        ),
    ] {
        let check = format!("{ROOT} --results a.csv {options}");
        let table = |last: &str| tree(&[("a.csv", &rows.replace(' ', "\n").replace('@', last))]);
        assert_eq!(passes(&table("10"), &check, 3)["latency"], latency, "{rows}");
        table("12").run(&check).exits(1);
        table("X").run(&check).refuses(&["out_result is X", "line "]);
    }
}

#[test]
fn a_lost_result_is_no_pass_and_a_recorded_flag_needs_cause() {
    let row = |n: u32| {
        format!("1,{},{},{}\n", n * 37 % 256, u32::from(n > 1 && n != 20), (n.saturating_sub(2) * 37 % 256).isqrt())
    };
    let folder =
        tree(&[("a.csv", &format!("in_valid,x,out_valid,out_result\n{}", (0..40).map(row).collect::<String>()))]);
    folder.run(&format!("{ROOT} --results a.csv")).exits(1);
    for (rest, breach) in [
        ("1,16,0,0\n".to_owned() + &"0,0,0,0\n".repeat(30), "1 input with no result"),
        ("0,0,1,3\n".into(), "1 result with no input"),
    ] {
        let folder =
            tree(&[("a.csv", &format!("in_valid,x,out_valid,out_result\n1,9,0,0\n1,49,1,3\n0,0,1,7\n{rest}"))]);
        assert!(folder.run(&format!("{ROOT} --results a.csv")).exits(1).stdout.contains(breach));
    }
    let turn = |x: u32, done: u32| format!("1,{x},0,0\n0,0,0,0\n0,0,{done},{}\n0,0,0,0\n", x.isqrt());
    let spaced = |done: u32| {
        tree(&[(
            "a.csv",
            &format!("start,x,done,out_result\n{}{}{}{}", turn(9, 1), turn(200, done), turn(49, 1), turn(100, 1)),
        )])
    };
    passes(&spaced(1), &format!("{ROOT} --results a.csv"), 4);
    spaced(0).run(&format!("{ROOT} --results a.csv")).exits(1);
    passes(
        &tree(&[("a.csv", "start,x,done,out_result\n1,9,0,0\n0,0,1,3\n0,0,1,3\n0,0,1,3\n")]),
        &format!("{ROOT} --results a.csv"),
        1,
    );
    let divide = "check divide --unity 1 --format x=u4 --format y=u4 --format result=u2 --results a.csv";
    let rows = "x,y,out_result,out_saturated\n6,2,3,0\n9,2,0,1\n1,0,X,1\n";
    assert_eq!(passes(&tree(&[("a.csv", rows)]), divide, 3)["excused"], 1);
    tree(&[("a.csv", &format!("{rows}4,2,2,1\n"))]).run(divide).exits(1);
}

#[test]
fn a_capture_that_starts_in_mid_flight_or_holds_its_start_is_paired_though_few_results_tell() {
    let check = format!("{ROOT} --results a.csv");
    // Two results are in flight at first, and the core runs empty after six inputs.
    let input = |row: u32| (!(8..11).contains(&row) && row < 90).then_some(row * 97 % 256);
    let row = |row: u32| {
        let shown = |value: Option<u32>| value.map_or("0,0".into(), |value| format!("1,{value}"));
        format!("{},{}\n", shown(input(row)), shown(input(row - 2).map(u32::isqrt)))
    };
    let late = format!("in_valid,x,out_valid,out_result\n{}", String::from_iter((2..92).map(row)));
    passes(&tree(&[("a.csv", &late)]), &check, 85);
    let turn = |x: u32, root: u32| format!("{}1,{x},1,{root}\n0,0,0,0\n", format!("1,{x},0,0\n").repeat(4));
    let held = |root: u32| format!("start,x,done,out_result\n{}{}{}", turn(157, 12), turn(113, root), turn(183, 13));
    passes(&tree(&[("a.csv", &held(10))]), &check, 3);
    tree(&[("a.csv", &held(12))]).run(&check).exits(1);
    let stuck = format!("start,x,done,out_result\n{}", String::from_iter([128, 47, 3, 243].map(|x| turn(x, 11))));
    tree(&[("a.csv", &stuck)]).run(&check).exits(1);
}

#[test]
fn a_table_of_bit_patterns_in_decimal_is_told_how_to_be_read() {
    let table = |coded: fn(i32) -> i32| {
        let sine =
            |phase: i32| ((128.0 * (f64::from(phase) * std::f64::consts::PI / 128.0).sin()).round() as i32).min(127);
        let rows = String::from_iter((-128..128).map(|phase| format!("{phase},{}\n", coded(sine(phase)))));
        tree(&[("a.csv", &format!("phase,out_sin\n{rows}"))])
    };
    let check = "check sincos --width 8 --results a.csv";
    for (folder, way) in
        [(table(|sin| sin & 255), "--radix unsigned"), (table(|sin| sin + 128), "--format out_sin=o8f7")]
    {
        folder.run(check).refuses(&["does not fit", way]);
        passes(&folder, &format!("{check} {way}"), 256);
    }
    // No latency is made up for a table that is merely wrong.
    let result = json(&table(|sin| sin ^ -128).run(&format!("{check} --json -")).exits(1));
    assert_eq!((&result["latency"], faults(&result)[0].to_string()), (&0.into(), "coding".into()));
}

#[test]
fn a_trace_of_a_core_under_stalls_is_judged_in_each_form() {
    for core in ["", "--arch iterative"] {
        let folder = generated(&format!("vector --width 8 {core}"));
        folder.run("simulate --core c.json --random 60 --stall 0.4 --vcd a.vcd").ok();
        folder.shell("vcd2fst a.vcd a.fst >/dev/null; gzip -k a.vcd").ok();
        for file in ["a.vcd", "a.fst", "a.vcd.gz"] {
            passes(&folder, &format!("check vector --width 8 --results {file}"), 60);
        }
        let result = json(
            &folder.run("check vector --width 8 --results a.vcd --pin in_x=in_y --pin in_y=in_x --json -").exits(1),
        );
        assert_eq!(faults(&result), ["swapped"], "{result:#}");
        folder.shell(result["remedy"].as_str().unwrap()).ok();
        folder.run("check vector --width 9 --results a.vcd").refuses(&["has 8 bits", "--width"]);
        folder.run("check vector --width 8 --results a.vcd --pin in_x=in_ex").refuses(&["no signal in_ex", "in_x"]);
    }
}

#[test]
fn a_trace_with_other_names_gets_pins_proposed_and_one_with_no_clock_is_sampled_when_settled() {
    let bench = "module tb; reg [7:0] radicand = 0; wire [3:0] root; reg [11:0] both;
        assign #2 root = $rtoi($sqrt(radicand));
        always @* both = {radicand, root};
        initial begin $dumpfile(\"a.vcd\"); $dumpvars; repeat (50) #10 radicand = radicand + 37; #10 $finish; end
        endmodule";
    let (folder, check) = (tree(&[("tb.v", bench)]), format!("{ROOT} --results a.vcd"));
    folder.shell("iverilog tb.v && vvp -n a.out").ok();
    passes(&folder, &proposed(folder.run(&check)), 51);
    passes(&folder, &format!("{check} --pin in_x=tb.both[11:4] --pin out_result=both[3:0]"), 51);
    assert!(
        folder
            .run(&format!("{check} --pin in_x=both[11:4] --pin out_result=both[4:1] --latency 0"))
            .exits(1)
            .stdout
            .contains(" s: x=")
    );
}
