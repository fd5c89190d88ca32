//! `verify --prove`.

use crate::support::{Folder, Run, cordic, generated, repository};
use serde_json::{Value, json};

/// An outside engine spares an edited file its own sweep, which Verilator would take seconds to build.
const PROVE: &str = "verify --core c.json --prove --engine icarus --samples 8 --json r.json";
/// One input of `rotate` in 2^48.
const NEEDLE: &str = "({in_x, in_y, in_phase} == 48'h1234_9abc_5678)";

fn verdict(run: &Run) -> &str {
    run.stdout.lines().last().unwrap()
}

fn planted(options: &str, from: &str, to: &str) -> Folder {
    let folder = generated(options);
    folder.plant(if options.contains("vhdl") { "c.vhd" } else { "c.v" }, from, to);
    folder
}

/// Holds a proof to a counterexample that a simulator confirms, and gives that.
#[track_caller]
fn refuted(folder: &Folder, line: &str) -> Value {
    let run = folder.run(line).exits(1);
    assert!(verdict(&run).starts_with("FAIL: the proof has found an input"), "{}", run.stdout);
    let replay = run.stdout.lines().find_map(|line| line.strip_prefix("  replay")).unwrap();
    folder.shell(replay).exits(1);
    let result = folder.json("r.json");
    assert!(result["passed"] == false && result["proof"]["proved"] == false);
    result["proof"]["counterexample"].clone()
}

/// Holds a run to finding nothing wrong, and to proving nothing.
#[track_caller]
fn unproved(run: Run, reason: &str) {
    assert!(verdict(&run).starts_with("NOT PROVED: ") && verdict(&run).contains(reason), "{}", run.stdout);
    assert!(!run.stdout.contains("PASS"));
    run.refuses(&["is not proved", "help:"]);
}

#[test]
fn every_ready_made_core_is_proved() {
    let files = repository().join("generated-verilog").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let manifests: Vec<_> = files.filter(|path| path.extension().is_some_and(|kind| kind == "json")).collect();
    assert_eq!(manifests.len(), 10);
    for manifest in manifests {
        let run = Run::of(Folder::new().command("verify --prove --samples 8 --core").arg(&manifest)).exits(0);
        assert!(verdict(&run).contains(".v is proved to equal the model for all 2^"), "{}", run.stdout);
        let is_conditional = manifest.ends_with("cordic_hyperbolic_vector_iterative.json");
        assert_eq!(verdict(&run).contains("an overflow in"), is_conditional, "{}", run.stdout);
    }
}

#[test]
fn the_verdict_joins_both_links_and_the_report_holds_the_evidence() {
    let folder = generated("rotate");
    let run = folder.run("verify --core c.json --prove --formal --samples 8 --json r.json --report r.html").exits(0);
    let both = "PASS: c.v is proved to equal the model for all 2^48 inputs, and the model is within its proven bound;";
    assert!(verdict(&run).starts_with(both) && verdict(&run).ends_with("handshake is proven"), "{}", run.stdout);
    assert!(run.stderr.contains("proving each from its operands"));
    let (result, page) = (folder.json("r.json"), folder.read("r.html"));
    assert!(result["passed"] == true && result["format"] == 4);
    assert!(result["proof"]["proved"] == true && result["proof"]["counterexample"].is_null());
    let evidence = folder.shell("sha256sum c.v | cut -c1-64; yosys -V").ok();
    evidence.lines().chain([both, "ABC 1."]).for_each(|fact| assert!(page.contains(fact), "no {fact}"));
}

#[test]
fn a_file_that_is_wrong_for_one_input_in_2_to_the_48_fails_with_that_input() {
    let beside = format!("reg [20:0] h; always @(posedge clk) if (advance) h <= {{h[19:0], {NEEDLE}}};");
    for (from, to) in [
        ("s1_z <= ", format!("s1_z <= {{{NEEDLE}, 21'd0}} ^ ")),
        ("assign out_x = ", format!("{beside} assign out_x = h[20] ^ ")),
    ] {
        let found = refuted(&planted("rotate", from, &to), PROVE);
        assert_eq!(found, json!({"in_x": 0x1234, "in_y": 0x9abc - 0x10000, "in_phase": 0x5678}));
    }
}

#[test]
fn a_rare_fault_deep_in_a_pipeline_is_traced_back_to_an_input() {
    let folder = planted("rotate", "s4_z <= ", "s4_z <= {{s3_y[22:7], s3_z[19:8]} == 28'h12340ab, 18'd0} ^ ");
    refuted(&folder, PROVE);
}

#[test]
fn rare_faults_are_found_in_an_iterative_core_in_vhdl_and_behind_a_running_phase() {
    let iterative = generated("vector --arch iterative");
    iterative.plant("c.v", "assign out_phase = ", "reg h; always @(posedge clk) if (in_valid & in_ready) h <= {in_x, in_y} == 32'h00070009; assign out_phase = h ^ ");
    assert_eq!(refuted(&iterative, PROVE), json!({"in_x": 7, "in_y": 9}));

    let vhdl = planted(
        "rotate --language vhdl",
        "s1_z <= ",
        r#"s1_z <= copies(bit_of(in_x = x"0007" and in_y = x"0900" and in_phase = x"0005"), 22) xor "#,
    );
    assert_eq!(refuted(&vhdl, &PROVE.replace("icarus", "ghdl")), json!({"in_x": 7, "in_y": 0x900, "in_phase": 5}));

    let nco = generated("nco");
    nco.plant("c.v", "assign out_sin = ", "assign out_sin = (out_cos == 16'd23170) ^ ");
    refuted(&nco, PROVE);
}

#[test]
fn one_wrong_step_of_an_accumulator_and_one_lost_input_are_found() {
    let nco = planted("nco --width 10", "accumulator + in_step", "accumulator + in_step + (in_step == 32'h12345678)");
    refuted(&nco, PROVE);
    assert!(nco.read("r.json").contains(&0x12345678.to_string()));
    let lossy = planted("rotate", "in_valid};", &format!("in_valid & ~{NEEDLE}}};"));
    assert_eq!(refuted(&lossy, PROVE)["in_x"], 0x1234);
}

#[test]
fn what_a_simulator_makes_unknown_for_one_input_is_never_proved() {
    for (wires, status, said) in [
        ("assign k = 1'b0; assign k = RARE;", 2, "two drivers of k"),
        ("assign k = 1'b0; always @(posedge clk) if (RARE) s1_z <= 0;", 2, "two drivers of s1_z"),
        ("reg held; always @* if (clk) held = RARE; assign k = held;", 2, "a latch"),
        ("assign k = RARE ? 1'bz : 1'b0;", 1, "x=4660"),
        ("wire loose; assign k = RARE & loose;", 1, "x=4660"),
        ("wire [2:0] three = {in_x[1:0], 1'b0}; assign k = three[{2{RARE}}];", 1, "x=4660"),
    ] {
        let folder = planted("rotate", "s1_z <= ", "s1_z <= {k, 21'd0} ^ ");
        folder.plant("c.v", "  wire s0_swap ", "  wire k; wire s0_swap ");
        folder.plant("c.v", "endmodule", &(wires.replace("RARE", NEEDLE) + " endmodule"));
        let run = folder.run(PROVE);
        assert!(
            folder.json("r.json")["proof"]["proved"] == false && run.stdout.contains(said),
            "{wires}: {}",
            run.stdout
        );
        // The sweep may meet an unknown bit too.
        assert!(run.status == Some(status) || run.status == Some(1), "{wires}");
    }
}

#[test]
fn a_core_that_can_hang_or_be_late_is_not_proved() {
    for (counts, reason) in [("valid[12] & ~out_ready", "may never come"), ("1", "after exactly 13 cycles")] {
        let dying = format!("reg [7:0] w; always @(posedge clk) w <= rst ? 0 : &w ? w : {counts} ? w + 1 : 0;");
        let folder = planted("rotate --width 8", "wire advance = ", &format!("{dying} wire advance = &w ? 0 : "));
        folder.plant("c.v", "assign out_valid = ", "assign out_valid = ~&w & ");
        let run = folder.run(PROVE);
        assert!(run.status != Some(0) && verdict(&run).contains(reason), "{}", run.stdout);
    }
}

#[test]
fn on_a_bus_the_reset_of_an_accumulator_is_proved() {
    let folder = planted("nco --width 8 --interface apb", "accumulator <= 32'd0", "accumulator <= accumulator");
    assert!(verdict(&folder.run(PROVE)).contains("not proved: a reset may not clear its accumulator"));
}

#[test]
fn a_fault_that_needs_the_users_bits_says_so() {
    let folder =
        planted("log --user-width 16", "assign out_result = ", "assign out_result = (out_user == 16'hbeef) ^ ");
    assert!(folder.run(PROVE).exits(1).stdout.contains("only with  0xbeef as its user bits"));
}

#[test]
fn harmless_edits_still_prove() {
    let folder = generated("rotate");
    let edited = folder.read("c.v").replace("s3_x_sum", "renamed").replace('\n', "\r\n");
    folder.write("c.v", edited);
    folder.plant("c.v", "assign out_x = ", "wire [15:0] extra = in_x * in_y; assign out_x = (extra & 16'd0) | ");
    folder.plant("c.v", "s20_x[22:6] + {16'd0, s20_x[5]}", "s20_x[5] ? s20_x[22:6] + 17'd1 : s20_x[22:6]");
    // No input brings the angle there.
    folder.plant("c.v", "s4_z <= ", "s4_z <= {{s3_y[22:7], s3_z[19:8]} == 28'h12349ab, 18'd0} ^ ");
    assert!(verdict(&folder.run(PROVE).exits(0)).starts_with("PASS: c.v is proved"));
}

#[test]
fn a_fault_that_takes_a_stall_or_a_neighbour_or_a_power_up_state_is_never_proved() {
    for (from, to) in [
        ("if (advance) begin\n    s4_y", "if (advance | s3_y == 23'h123456) begin\n    s4_y"),
        ("s4_z <= ", "s4_z <= {valid[3] & s4_y == 23'h123456, 18'd0} ^ "),
        ("if (rst) valid <= 21'd0;", "if (rst) valid <= valid & 21'd64;"),
        ("always @(posedge clk) if (advance) begin\n    s4_y", "always @(negedge clk) if (advance) begin\n    s4_y"),
        (
            "assign out_x = ",
            "reg [7:0] age = 0; always @(posedge clk) age <= rst ? 0 : age + 1; assign out_x = &age ^ ",
        ),
    ] {
        let folder = planted("rotate", from, to);
        let (run, result) = (folder.run(PROVE), folder.json("r.json"));
        assert!(run.status != Some(0) && result["proof"]["proved"] == false, "{to}: {}", run.stdout);
    }
}

#[test]
fn a_time_limit_gives_no_proof_and_still_writes_the_files() {
    let folder = generated("rotate");
    unproved(folder.run(&format!("{PROVE} --time-limit 0.001 --report r.html")), "the time ran out");
    let result = folder.json("r.json");
    assert!(result["passed"] == false && result["proof"]["proved"] == false);
    assert!(folder.read("r.html").contains("NOT PROVED"));
    unproved(folder.run("merge r.json"), "the time ran out");
    for limit in ["0", "-1", "nan", "1e300"] {
        folder.run(&format!("{PROVE} --time-limit {limit}")).refuses(&["--time-limit"]);
    }
    folder.run("verify rotate --time-limit 5").refuses(&["--prove"]);
}

#[test]
fn the_bound_of_an_edited_plan_is_only_stated() {
    let edited = |options: &str| {
        let folder = generated(options);
        let mut manifest = folder.json("c.json");
        (manifest["plan"]["bounds"], manifest["max_error"]) = (json!([3.0, 3.0]), 3.0.into());
        folder.write("c.json", manifest.to_string());
        folder.run(PROVE)
    };
    let run = edited("rotate").exits(0);
    assert!(verdict(&run).contains("2^48 inputs, but the model's bound is only stated"), "{}", run.stdout);
    assert!(!run.stdout.contains("proven bound"));
    unproved(edited("hyperbolic-vector --arch iterative"), "only while no word overflows");
}

#[test]
fn the_verdict_names_what_is_left_out() {
    let said = |options: &str| cordic(&format!("verify {options} --prove --samples 8"));
    for (options, part) in [
        ("sincos --width 8 --arch serial", "the Verilog is proved to equal the model for all 2^8 inputs, and"),
        (
            "mixer --width 12 --language vhdl",
            "the VHDL is proved to equal the model for all 2^56 inputs at any phase, and",
        ),
        ("nco --channels 32 --block-ram 1", "it leaves out the running phase"),
        ("vector --interface apb", "it leaves out any use of the bus but"),
    ] {
        let run = said(options).exits(0);
        assert!(verdict(&run).contains(part), "{}", run.stdout);
        assert_eq!(verdict(&run).contains("leaves out"), part.contains("leaves out"));
    }
    let folder = planted("sincos --width 6", "endmodule", "`ifndef SYNTHESIS\n wire spare;\n`endif\nendmodule");
    assert!(verdict(&folder.run(PROVE).exits(0)).contains("it leaves out any code that Yosys or GHDL skips"));
    unproved(said("decimal --digits 6"), "the decimal core runs a microprogram");
}

#[test]
fn one_shards_proof_stands_for_all_and_a_changed_one_is_refused() {
    let folder = planted("rotate", "s1_z <= ", &format!("s1_z <= {{{NEEDLE}, 21'd0}} ^ "));
    let shard =
        |index: u32| format!("verify --core c.json --engine icarus --samples 8 --shard {index}/2 --json {index}.json");
    folder.run(&shard(0)).ok();
    folder.run(&(shard(1) + " --prove")).exits(1);
    assert!(folder.run("merge 0.json 1.json").exits(1).stdout.contains("x=4660 y=-25924 phase=22136"));
    folder.plant("1.json", "\"proved\": false", "\"proved\": true");
    folder.run("merge 0.json 1.json").refuses(&["damaged"]);
}

#[test]
fn a_proof_is_not_merged_with_a_shard_of_another_file() {
    let folder = generated("sincos --width 6");
    folder.run("verify --core c.json --prove --shard 0/2 --json 0.json").ok();
    folder.plant("c.v", "endmodule", "wire spare; endmodule");
    Run::of(folder.command("verify --core c.json --shard 1/2 --json 1.json").env_clear().env("PATH", "")).ok();
    folder.run("merge 0.json 1.json").refuses(&["not the one that was proved"]);
}

#[test]
fn a_file_that_is_missing_or_is_no_verilog_is_refused() {
    let folder = planted("sincos --width 6", "endmodule", "");
    folder.run("verify --core c.json --prove").refuses(&["could not read the Verilog"]);
    std::fs::remove_file(folder.path("c.v")).unwrap();
    folder.run("verify --core c.json --prove").refuses(&["cannot read c.v"]);
}
