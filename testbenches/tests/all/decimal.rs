//! The decimal core's hardware: against its model, in every interface, under lint, and on an iCE40.

use crate::sweeps::with_subject;
use cordic_hdl::netlist_of;
use cordic_model::decimal::DIGITS;
use cordic_model::internal::microcode::Microprogram;
use cordic_model::{Function, Interface, Spec, Target};
use cordic_sim::Simulator;
use cordic_testbenches::Engine;
use cordic_testbenches::outside::Design;
use cordic_testbenches::sweep::{Settings, Subject};
use cordic_truth::decimal::Stimulus;
use std::collections::BTreeSet;
use std::process::Command;

fn decimal(digits: u32) -> Spec {
    Spec::new(Function::Decimal).digits(digits)
}

fn interfaces() -> [Spec; 3] {
    let [plain, axis] = [Interface::Plain, Interface::Axis].map(|interface| decimal(6).interface(interface));
    [decimal(6).user_width(3), plain.clock_enable(), axis.user_width(5)]
}

#[test]
fn every_size_of_core_matches_its_model_in_the_corners() {
    for digits in DIGITS {
        let tally = with_subject(decimal(digits), |subject| {
            subject.sweep(Settings::random(if digits == 14 { 2048 } else { 512 }), 2).unwrap()
        });
        assert!(tally.passed() && tally.invalid > 0 && tally.saturated > 0, "{digits} digits: {tally:?}");
    }
}

#[test]
fn the_sweep_reaches_every_instruction_in_the_cycles_that_the_model_counts() {
    let (plan, stimulus) = (decimal(6).plan().unwrap(), Stimulus::new(6, 1));
    let (calculator, mut core) = (plan.calculator().unwrap(), Simulator::new(&netlist_of(&plan).unwrap()));
    let [address, valid] = ["address", "out_valid"].map(|name| core.find(name).unwrap());
    let mut unreached: BTreeSet<usize> = (0..calculator.program().len()).collect();
    core.set("out_ready", 1).unwrap();
    core.set("in_valid", 1).unwrap();
    for ports in (0..stimulus.corners() + 1000).map(|index| stimulus.sample(index, |_| 0).ports) {
        ["in_operation", "in_x", "in_y"].iter().zip(ports).for_each(|(name, value)| core.set(name, value).unwrap());
        let cycles = (1..=plan.latency()).find(|_| {
            core.tick();
            core.peek(valid) == 1 || {
                unreached.remove(&core.peek(address).as_usize());
                false
            }
        });
        let answer = calculator.run(&ports).unwrap();
        assert_eq!(
            (cycles, core.get("out_result").unwrap()),
            (Some(answer.cycles), answer.result as u128),
            "{ports:x?}"
        );
    }
    assert_eq!(unreached, BTreeSet::new());
}

#[test]
fn every_interface_survives_stalls_and_resets() {
    for spec in interfaces() {
        for (engine, samples) in [(Engine::Rust, 512), (Engine::Icarus, 8)] {
            let settings = Settings { stall: 0.3, engine, ..Settings::random(samples) };
            let tally = with_subject(spec.clone(), |subject| subject.sweep(settings, 1).unwrap());
            assert!(tally.passed(), "{} in {engine}: {tally:?}", spec.command());
        }
    }
}

#[test]
fn a_wrong_table_digit_in_the_hardware_is_caught() {
    with_subject(decimal(6), |subject| {
        // The first digits of atan 0.1.
        let stored = serde_json::to_string(subject.plan).unwrap().replace("\"99668652", "\"99668552");
        let netlist = &netlist_of(&serde_json::from_str(&stored).unwrap()).unwrap();
        let tally = Subject { netlist, ..subject }.sweep(Settings::random(1024), 1).unwrap();
        assert!(tally.mismatches > 0 && tally.violations == 0, "{tally:?}");
    });
}

#[test]
fn the_verilog_passes_lint() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("cordic_decimal.v");
    for spec in interfaces().into_iter().chain([7, 14, 16].map(decimal)) {
        with_subject(spec, |subject| std::fs::write(&file, subject.verilog).unwrap());
        let lint = Command::new("verilator").args(["--lint-only", "-Wall"]).arg(&file).output();
        let lint = lint.expect("Verilator, which scripts/test installs");
        assert!(lint.status.success() && lint.stderr.is_empty(), "{}", String::from_utf8_lossy(&lint.stderr));
    }
}

#[test]
#[ignore = "a long place and route: scripts/sweep runs it"]
fn long_fourteen_digits_run_on_an_ice40_hx8k_at_30_mhz() {
    with_subject(decimal(14), |subject| {
        let design = Design::new(&subject.plan.name, subject.verilog, &subject.plan.pinout());
        let timing = design.timing(Target::Ice40, 1).unwrap().unwrap();
        assert!(timing.mhz >= 30.0, "{timing:?}");
    });
}
