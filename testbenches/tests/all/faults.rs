//! Faults planted in real cores, and in their promises, are caught by a sweep.

use cordic_hdl::{netlist_of, verilog_of};
use cordic_model::internal::{PlanInternals, Schedule, Step, Sum};
use cordic_model::{Arch, Function, Manifest, Plan, Spec};
use cordic_testbenches::sweep::{Settings, Subject, Tally};
use cordic_testbenches::{Engine, Setup, Symptom, first_stage};
use cordic_truth::Breach;

fn rotate(arch: Arch) -> (Spec, Plan) {
    let spec = Spec::new(Function::Rotate).width(12).arch(arch);
    let plan = spec.plan().unwrap();
    (spec, plan)
}

/// The plan with its schedule changed, and the stage that `change` says it touched.
fn planted(plan: &Plan, change: fn(&mut Schedule) -> u32) -> (Plan, u32) {
    let mut plan = plan.clone();
    let stage = change(plan.schedule_mut().expect("a binary core"));
    (plan, stage)
}

/// The steered sums of a variable.
fn turns<'s>(schedule: &'s Schedule, name: &'s str) -> impl Iterator<Item = (usize, &'s Sum)> {
    schedule.timed().filter_map(move |(id, word, _)| match &word.step {
        Step::Sum(sum) if word.name == name && sum.sign.control().is_some() => Some((id, sum)),
        _ => None,
    })
}

/// Flips a bit of the first angle that is added to or taken from z.
fn table_bit(schedule: &mut Schedule) -> u32 {
    let constant = |&(_, term): &(usize, usize)| matches!(schedule.words[term].step, Step::Constant(_));
    let (id, term) = turns(schedule, "z").map(|(id, sum)| (id, sum.term)).find(constant).expect("a table of angles");
    if let Step::Constant(value) = &mut schedule.datapath.words[term].step {
        *value ^= 8;
    }
    schedule.cycle[id]
}

/// Makes the third turn of x add nothing.
fn dropped_stage(schedule: &mut Schedule) -> u32 {
    let (id, _) = turns(schedule, "x").nth(2).expect("three turns");
    if let Step::Sum(sum) = &mut schedule.datapath.words[id].step {
        sum.shift += 12;
    }
    schedule.cycle[id]
}

fn late_valid(schedule: &mut Schedule) -> u32 {
    schedule.cycles += 1;
    schedule.cycles
}

/// Sweeps the hardware of `faulty` against the model of `plan`. An outside engine has only its Verilog faulty.
fn sweep(spec: &Spec, plan: &Plan, faulty: &Plan, engine: Engine) -> Tally {
    sweep_of(600, spec, plan, faulty, engine)
}

fn sweep_of(samples: u64, spec: &Spec, plan: &Plan, faulty: &Plan, engine: Engine) -> Tally {
    let netlist = netlist_of(if engine == Engine::Rust { faulty } else { plan }).unwrap();
    let verilog = verilog_of(&Manifest::new(spec, faulty.clone())).unwrap();
    let settings = Settings { engine, ..Settings::random(samples) };
    Subject { plan, netlist: &netlist, verilog: &verilog }.sweep(settings, 1).unwrap()
}

#[test]
fn a_flipped_table_bit_and_a_dropped_stage_are_caught() {
    // The hardware of a folded core has steps of its own, and `clocks` plants faults in that.
    for arch in [Arch::Pipelined, Arch::Iterative, Arch::Serial] {
        let (spec, plan) = rotate(arch);
        for engine in [Engine::Rust, Engine::Icarus] {
            assert!(sweep(&spec, &plan, &plan, engine).passed());
            for change in [table_bit, dropped_stage] {
                let tally = sweep(&spec, &plan, &planted(&plan, change).0, engine);
                assert!(tally.mismatches > 0 && !tally.passed(), "{arch} in {engine}: {tally:?}");
                assert_eq!((tally.samples, tally.violations), (600, 0));
            }
        }
    }
}

#[test]
fn many_instances_in_verilator_show_the_very_mismatches_that_our_lanes_do() {
    let (spec, plan) = rotate(Arch::Pipelined);
    let faulty = planted(&plan, table_bit).0;
    let [ours, theirs] =
        [Engine::Rust, Engine::Verilator].map(|engine| sweep_of(300_001, &spec, &plan, &faulty, engine));
    assert!((1..300_001).contains(&ours.mismatches));
    assert_eq!((theirs.mismatches, theirs.first_mismatches), (ours.mismatches, ours.first_mismatches));
}

#[test]
fn the_first_stage_that_differs_is_the_one_with_the_fault() {
    let (spec, mut plan) = rotate(Arch::Pipelined);
    // Other targets store some words inverted, and a change to one step may move that choice in earlier ones.
    plan.target = cordic_model::Target::Ecp5;
    let sound = netlist_of(&plan).unwrap();
    for (change, word) in [(table_bit as fn(&mut Schedule) -> u32, "z"), (dropped_stage, "x")] {
        let (faulty, stage) = planted(&plan, change);
        let operands = &sweep(&spec, &plan, &faulty, Engine::Rust).first_mismatches[0].operands;
        let verilog = verilog_of(&Manifest::new(&spec, faulty.clone())).unwrap();
        let icarus = Setup { engine: Engine::Icarus, verilog: &verilog, ..Setup::default() };
        for (suspect, setup) in [(&netlist_of(&faulty).unwrap(), Setup::default()), (&sound, icarus)] {
            let found = first_stage(&plan, &sound, suspect, setup, operands).unwrap().unwrap();
            assert!(found.register.starts_with(&format!("s{}_{word}", stage + 1)), "{}", found.register);
        }
        assert_eq!(first_stage(&plan, &sound, &sound, Setup::default(), operands).unwrap(), None);
    }
}

#[test]
fn a_late_valid_is_caught() {
    let (spec, plan) = rotate(Arch::Pipelined);
    let (faulty, latency) = (planted(&plan, late_valid).0, u64::from(plan.latency()));
    assert_eq!(sweep(&spec, &plan, &faulty, Engine::Rust).fault, Some(Symptom::Latency(latency + 1, latency)));
    let fault = sweep(&spec, &plan, &faulty, Engine::Icarus).fault;
    assert!(matches!(&fault, Some(Symptom::Engines { pin, .. }) if pin == "out_valid"), "{fault:?}");
}

#[test]
fn a_fault_that_model_and_hardware_share_is_caught_by_the_true_values() {
    let (spec, plan) = rotate(Arch::Pipelined);
    let faulty = planted(&plan, dropped_stage).0;
    let tally = sweep(&spec, &faulty, &faulty, Engine::Rust);
    assert!(tally.mismatches == 0 && tally.violations > 100 && tally.max_error() > 10.0, "{tally:?}");
}

#[test]
fn a_bound_just_under_the_largest_error_is_a_violation() {
    let (spec, mut plan) = rotate(Arch::Pipelined);
    let worst = sweep(&spec, &plan, &plan, Engine::Rust).outputs[1].worst[0].clone();
    plan.bounds[1] = worst.error.abs() - 1e-9;
    let first = &sweep(&spec, &plan, &plan, Engine::Rust).first_violations[0];
    assert_eq!((first.sample, first.breach), (worst.sample, Breach::Bound(1)));
}
