//! The emitted Verilog in outside tools.

use crate::designs::{Dice, recipes, seeded, stimulus};
use cordic_hdl::netlist::{Builder, Netlist, Storage};
use cordic_hdl::verilog::emit;
use cordic_sim::Simulator;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use std::fmt::Write;
use std::process::Command;

/// Runs commands in a folder that holds `files`, and gives what the last printed. Each must succeed.
pub fn run(files: &[(String, String)], commands: &[&[&str]]) -> String {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    let outputs = commands.iter().map(|command| {
        let output = Command::new(command[0]).args(&command[1..]).current_dir(&folder).output();
        let output = output.unwrap_or_else(|error| panic!("{}: {error}; scripts/test installs it", command[0]));
        let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
        assert!(output.status.success(), "{text}\n{}", files[0].1);
        text
    });
    outputs.collect::<Vec<_>>().pop().unwrap()
}

/// Every output in every cycle, in binary: from Icarus on `source`, and from the simulator on the netlist.
fn both(netlist: &Netlist, source: &str, seed: u64) -> (String, String) {
    let name = |id| netlist.node(id).name.clone().unwrap();
    let (mut bench, mut pins) = (String::from("module bench;\nreg clk = 0;\n"), String::from(".clk(clk)"));
    for &id in netlist.inputs() {
        writeln!(bench, "reg [{}:0] {};", netlist.node(id).width - 1, name(id)).unwrap();
        write!(pins, ", .{0}({0})", name(id)).unwrap();
    }
    writeln!(bench, "{} dut({pins});\ninitial begin\n#1;", netlist.name()).unwrap();
    let details = netlist.details();
    let registers = netlist.registers().iter().filter(|update| !details[update.value.index()]);
    registers.for_each(|update| writeln!(bench, "dut.{} = 0;", name(update.value)).unwrap());

    let (mut simulator, mut ours) = (Simulator::new(netlist), String::new());
    for row in stimulus(netlist, seed, 24) {
        for (&id, value) in netlist.inputs().iter().zip(row) {
            writeln!(bench, "{} = {}'h{value:x};", name(id), netlist.node(id).width).unwrap();
            simulator.poke(id, value);
        }
        for (port, id) in netlist.outputs() {
            writeln!(bench, "#1 $display(\"{port} %b\", dut.{port});").unwrap();
            writeln!(ours, "{port} {:01$b}", simulator.peek(*id), netlist.node(*id).width as usize).unwrap();
        }
        bench += "clk = 1; #1 clk = 0;\n";
        simulator.tick();
    }
    let files = [("design.v".into(), source.into()), ("bench.v".into(), bench + "end\nendmodule\n")];
    (run(&files, &[&["iverilog", "-g2005", "design.v", "bench.v"], &["vvp", "-n", "a.out"]]), ours)
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn icarus_agrees_with_the_simulator(recipe in recipes()) {
        let netlist = recipe.build("random");
        let source = emit(&netlist, "");
        let (theirs, ours) = both(&netlist, &source, recipe.seed);
        prop_assert_eq!(theirs.lines().zip(ours.lines()).find(|(a, b)| a != b), None, "{}", source);
        prop_assert_eq!(theirs.len(), ours.len());
    }
}

#[test]
fn faults_planted_in_the_verilog_are_caught() {
    let b = Builder::new("planted", "clk");
    let (enable, a, by) = (b.input("enable", 1), b.input("a", 8), b.input("by", 2));
    let entry = by.lookup(8, [1u8, 2, 4, 7].map(Into::into).to_vec(), Storage::Logic);
    b.output("q", b.register("q", 8).enable(enable).load(a.shift_right(by, true) + entry));
    let netlist = b.finish().unwrap();
    let source = emit(&netlist, "");
    for (right, wrong) in [(">>>", ">>>"), (">>>", ">>"), ("8'd7", "8'd6"), ("if (enable) ", "")] {
        let (theirs, ours) = both(&netlist, &source.replace(right, wrong), 1);
        assert_eq!(theirs == ours, right == wrong, "{right} to {wrong}");
    }
}

/// Random logic compares words with constants that they cannot pass, which is the netlist's doing.
#[test]
fn random_netlists_lint_clean() {
    let mut runner = TestRunner::new(seeded(1));
    let file = |at| {
        let recipe = recipes().new_tree(&mut runner).unwrap().current();
        (format!("random{at}.v"), emit(&recipe.build(&format!("random{at}")), ""))
    };
    let files: Vec<_> = (0..60).map(file).collect();
    let mut command = vec!["verilator", "--lint-only", "-Wall", "-Wno-MULTITOP", "-Wno-CMPCONST", "-Wno-UNSIGNED"];
    command.extend(files.iter().map(|(name, _)| name.as_str()));
    assert!(!run(&files, &[&command]).contains("%Warning"));
}

fn table(storage: Storage) -> Netlist {
    let (b, mut dice) = (Builder::new("lookup", "clk"), Dice::new(1));
    let entry = b.input("at", 8).lookup(8, (0..256).map(|_| dice.word(8)).collect(), storage);
    b.output("q", b.register("q", 8).load(entry));
    b.finish().unwrap()
}

#[test]
fn a_header_stays_a_comment() {
    let header = "verilator lint_off\n synopsys translate_off\n*/ `define A\rendmodule\0\n90°\nC:\\";
    let files = [("lookup.v".into(), emit(&table(Storage::Logic), header))];
    let yosys = ["yosys", "-p", "read_verilog lookup.v; hierarchy -top lookup"];
    let log = run(&files, &[&["verilator", "--lint-only", "-Wall", "lookup.v"], &["iverilog", "lookup.v"], &yosys]);
    assert!(!log.contains("Warning"), "{log}");
    assert_eq!(files[0].1.split(['\n', '\r']).take_while(|line| line.starts_with("//")).count(), 5);
}

/// The iCE40 cells of one type that Yosys makes of a netlist.
fn cells(netlist: &Netlist, cell: &str) -> u32 {
    let script = "read_verilog design.v; synth_ice40; stat";
    let log = run(&[("design.v".into(), emit(netlist, ""))], &[&["yosys", "-p", script]]);
    let line = log.rsplit("Printing statistics").next().unwrap().lines().find(|line| line.contains(cell));
    line.and_then(|line| line.split_whitespace().find_map(|word| word.parse().ok())).unwrap_or(0)
}

#[test]
fn only_a_block_table_becomes_block_ram() {
    assert_eq!(cells(&table(Storage::Block), "SB_RAM40_4K"), 1);
    assert_eq!(cells(&table(Storage::Logic), "SB_RAM40_4K"), 0);
}

#[test]
fn a_sum_with_a_carry_is_one_chain() {
    let b = Builder::new("adder", "clk");
    b.output("sum", b.input("a", 20).add_with_carry(b.input("b", 20), b.input("carry", 1)));
    assert_eq!(cells(&b.finish().unwrap(), "SB_LUT4"), 20);
}
