//! A sweep gives one result, however it is divided, and that result is what plain arithmetic gives.

use cordic_hdl::{netlist_of, verilog_of};
use cordic_model::{Arch, Function, Interface, Manifest, Model, Spec};
use cordic_testbenches::sweep::{Record, Settings, Shard, Subject, merge};
use cordic_testbenches::{Bench, Engine, Setup};
use cordic_truth::{Stimulus, Truth};
use std::ops::ControlFlow;

pub fn with_subject<R>(spec: Spec, work: impl FnOnce(Subject) -> R) -> R {
    let plan = spec.plan().unwrap();
    let (netlist, verilog) = (netlist_of(&plan).unwrap(), verilog_of(&Manifest::new(&spec, plan.clone())).unwrap());
    work(Subject { plan: &plan, netlist: &netlist, verilog: &verilog })
}

fn finished(subject: &Subject, mut record: Record, threads: usize) -> Record {
    subject.advance(&mut record, threads, &mut |_| ControlFlow::Continue(())).unwrap();
    record
}

#[test]
fn threads_shards_and_pauses_change_nothing() {
    with_subject(Spec::new(Function::Vector).width(7), |subject| {
        // Tight bounds give violations to keep in order too.
        let mut plan = subject.plan.clone();
        plan.bounds.fill(0.5);
        let subject = Subject { plan: &plan, ..subject };
        let settings = Settings { pictures: true, ..Settings::random(30_001) };
        let start = |shard| Record::new(&subject, "vector", settings, shard);
        let whole = finished(&subject, start(Shard::WHOLE), 1);
        assert!(whole.tally.samples == 30_001 && whole.tally.violations > 8);
        assert_eq!(finished(&subject, start(Shard::WHOLE), 5), whole);
        for count in [3, 19] {
            let shard =
                |index| (String::new(), finished(&subject, start(format!("{index}/{count}").parse().unwrap()), 2));
            assert_eq!(merge((0..count).rev().map(shard).collect()).unwrap(), whole);
        }
        let (mut record, mut pauses) = (start(Shard::WHOLE), 0);
        while !record.is_finished() {
            subject.advance(&mut record, 3, &mut |_| ControlFlow::Break(())).unwrap();
            (record, pauses) = (Record::from_json(&record.to_json()).unwrap(), pauses + 1);
        }
        assert!(record == whole && pauses > 10);
    });
}

#[test]
fn a_tally_is_what_judging_each_sample_by_itself_gives() {
    with_subject(Spec::new(Function::Divide).width(6), |subject| {
        let (plan, settings) = (subject.plan, Settings::exhaustive(subject.plan).unwrap());
        let (stimulus, truth, mut model) = (Stimulus::exhaustive(plan), Truth::new(plan), Model::new(plan));
        let (mut errors, mut flags) = (Vec::new(), (0, 0));
        for operands in (0..settings.samples).map(|sample| stimulus.sample(sample)) {
            let outcome = model.run(&operands).unwrap();
            errors.extend(truth.judge(&operands, &outcome.values, outcome.invalid, outcome.saturated).errors[0]);
            flags = (flags.0 + u64::from(outcome.invalid), flags.1 + u64::from(outcome.saturated));
        }
        let tally = subject.sweep(Settings { pictures: true, ..settings }, 2).unwrap();
        let (output, count) = (&tally.outputs[0], errors.len() as u64);
        assert_eq!((tally.invalid, tally.saturated, output.terms), (64, flags.1, count));
        assert_eq!(flags.0, 64);
        assert!((output.mean().unwrap() - errors.iter().sum::<f64>() / count as f64).abs() < 1e-7);
        assert_eq!(output.picture.as_ref().unwrap().histogram.iter().sum::<u64>(), count);
        errors.sort_by(|a, b| b.abs().total_cmp(&a.abs()));
        assert_eq!(output.worst.iter().map(|case| case.error).collect::<Vec<_>>(), errors[..8]);
    });
}

#[test]
fn an_accumulator_keeps_its_phase_across_lanes_and_resets() {
    with_subject(Spec::new(Function::Nco).width(8).accumulator_width(20), |subject| {
        let steps: Vec<i128> = (0..3000).map(|i| subject.plan.inputs[0].wrap(i * i * 7919)).collect();
        let mut model = Model::new(subject.plan);
        let expected: Vec<i128> = steps.iter().map(|&step| model.run(&[step]).unwrap().values[1]).collect();
        for (wide, resets) in [(false, false), (false, true), (true, false), (true, true)] {
            let setup = Setup { wide, resets, stall: 0.3, ..Setup::default() };
            let (mut bench, mut results) = (Bench::new(subject.plan, subject.netlist, setup).unwrap(), Vec::new());
            for steps in steps.chunks(1100) {
                bench.push(&[steps.to_vec()], &mut results).unwrap();
                bench.drain(&mut results).unwrap();
            }
            assert_eq!(results[1], expected, "{wide} {resets}");
        }
    });
}

#[test]
fn a_long_sweep_of_a_tuned_core_passes_on_many_instances_and_finds_a_lost_channel() {
    let mixer = Spec::new(Function::Mixer).width(6).accumulator_width(12).phase_offset().sync().parallel(3);
    with_subject(mixer.clone().channels(4), |subject| {
        let settings = Settings { stall: 0.1, ..Settings::random(300_001) };
        let tally = subject.sweep(settings, 2).unwrap();
        assert!(tally.passed() && tally.samples == 300_001 && tally == subject.sweep(settings, 1).unwrap());
        let netlist = &cordic_hdl::netlist_of(&mixer.channels(3).plan().unwrap()).unwrap();
        assert!(Subject { netlist, ..subject }.sweep(settings, 2).unwrap().mismatches > 0);
    });
}

#[test]
fn every_engine_gives_the_same_tally() {
    let mixer = Spec::new(Function::Mixer).width(8).interface(Interface::Axis).user_width(3);
    let vector = Spec::new(Function::Vector).width(8).arch(Arch::Iterative).interface(Interface::Plain).clock_enable();
    // The long one runs in lanes, and Verilator has an instance for each.
    for (spec, engine, samples) in [(mixer, Engine::Verilator, 300_000), (vector, Engine::Icarus, 400)] {
        with_subject(spec, |subject| {
            let ours = subject.sweep(Settings::random(samples), 2).unwrap();
            let theirs = subject.sweep(Settings { engine, stall: 0.2, ..Settings::random(samples) }, 2).unwrap();
            assert!(ours.passed());
            assert_eq!(ours, theirs);
        });
    }
}
