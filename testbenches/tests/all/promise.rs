//! Every core in the catalogue matches its model and keeps its promise.

mod crossings;
mod floating;
pub mod formulas;
mod grammar;
mod language;
mod optimised;
mod random;
mod requests;

use cordic_hdl::netlist::{Builder, Netlist};
use cordic_hdl::netlist_of;
use cordic_model::internal::Batch;
use cordic_model::{Arch, Base, Function, Language, Manifest, Model, Plan, Spec};
use cordic_ports::internal::row;
use cordic_ports::internal::{definition, fixed_point_functions};
use cordic_proof::Effort;
use cordic_testbenches::internal::{BenchInternals, verilog_from_vhdl};
use cordic_testbenches::sweep::{Settings, Spectrum, Subject, Tally};
use cordic_testbenches::{Bench, Engine, Runner, Setup};
use cordic_truth::{Findings, Truth, mix};
use std::io::{Seek, Write};
use std::process::Command;
use std::time::{Duration, Instant};

fn plan(spec: &Spec) -> Plan {
    spec.plan().unwrap_or_else(|error| panic!("{}: {error}", spec.command()))
}

/// What a script prints for some JSON.
fn python(script: &str, input: &serde_json::Value) -> String {
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(input.to_string().as_bytes()).and_then(|()| file.rewind()).unwrap();
    let output = Command::new("../target/venv/bin/python").arg(script).stdin(file).output();
    let output = output.expect("scripts/test installs the Python tools");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// The first line in which a name has had to be told from another by a number.
fn clash(netlist: &Netlist) -> Option<String> {
    cordic_hdl::verilog::emit(netlist, "").lines().find(|line| line.contains("_clash")).map(String::from)
}

#[test]
fn two_words_that_nothing_tells_apart_are_a_clash() {
    let b = Builder::new("pair", "clk");
    let word = b.input("word", 8);
    let [one, three, five] = [1u8, 3, 5].map(|step| (word + b.constant(8, step)).slice(4, 4));
    b.output("result", one ^ three ^ five);
    assert!(clash(&b.finish().unwrap()).is_some());
}

/// Sweeps a core, and holds it to having passed.
#[track_caller]
fn passes(spec: &Spec, plan: &Plan, settings: Settings) -> Tally {
    let netlist = netlist_of(plan).unwrap_or_else(|error| panic!("{}: {error}", spec.command()));
    assert_eq!(clash(&netlist), None, "{}", spec.command());
    // A guarantee of SFDR brings a run of a million samples, which is quick only at one a clock.
    let mut plan = plan.clone();
    plan.sfdr.take_if(|_| plan.arch != Arch::Pipelined || plan.interface.is_bus());
    let tally = Subject { plan: &plan, netlist: &netlist, verilog: "" }.sweep(settings, 2).unwrap();
    let failures = (tally.first_mismatches.first(), tally.first_violations.first(), &tally.fault);
    assert!(tally.passed(), "{}, {settings:?}: {failures:?}", spec.command());
    assert_eq!(tally.samples, settings.samples);
    tally
}

/// Runs a few words through a core's text in Icarus or GHDL, and holds the results to the model.
#[track_caller]
fn runs_outside(spec: &Spec, plan: &Plan) {
    let source = cordic_hdl::source_of(&Manifest::new(spec, plan.clone())).unwrap();
    assert!(!source.contains("_clash"), "{}", spec.command());
    let runner = if plan.language == Language::Vhdl { Runner::ghdl() } else { Engine::Icarus.into() };
    let count = u64::from(600 / plan.interval()).clamp(2, 24);
    let column =
        |(port, key): (&cordic_model::Port, u64)| (0..count).map(|word| port.wrap(mix(key, word).into())).collect();
    let (words, mut results): (Vec<Vec<i128>>, _) = (plan.inputs.iter().zip(1..).map(column).collect(), Vec::new());
    let setup = Setup { verilog: &source, stall: 0.2, ..Setup::default() };
    let run = Bench::on(runner, plan, &netlist_of(plan).unwrap(), setup).and_then(|mut bench| {
        bench.push(&words, &mut results).and_then(|()| bench.drain(&mut results))?;
        bench.finish()
    });
    run.unwrap_or_else(|error| panic!("{}: {error}", spec.command()));
    let mut model = Model::new(plan);
    for word in 0..count as usize {
        let wanted = model.run(&row(&words, word)).unwrap().values;
        assert_eq!(row(&results, word)[..wanted.len()], wanted, "{}", spec.command());
    }
}

/// For one request in eight, proves that the text of a binary core equals its model.
///
/// Unless it `enumerates`, that is left to the solver however few the inputs are. A serial core with many is passed over, as it
/// may take minutes.
#[track_caller]
fn is_proved(spec: &Spec, plan: &Plan, enumerates: bool) {
    let is_slow = plan.arch == Arch::Serial && plan.inputs.iter().map(|port| port.width).sum::<u32>() > 16;
    if is_slow || !spec.command().bytes().fold(0, |hash, byte| mix(hash, byte.into())).is_multiple_of(8) {
        return;
    }
    let mut text = cordic_hdl::source_of(&Manifest::new(spec, plan.clone())).unwrap();
    if plan.language == Language::Vhdl {
        text = verilog_from_vhdl(&plan.name, &text).unwrap();
    }
    let effort = Effort { threads: 1, deadline: Instant::now() + Duration::from_secs(600), enumerates, tell: &|_| {} };
    let conclusion = cordic_proof::prove(plan, &text, &effort).unwrap();
    assert_eq!(conclusion.scope().is_some(), plan.calculator().is_none(), "{}: {conclusion:?}", spec.command());
}

/// Holds a core's model to the true values at the edges of its domain.
#[track_caller]
fn passes_at_its_edges(spec: &Spec, plan: &Plan) {
    let (truth, mut results, mut findings) = (Truth::new(plan), Vec::new(), Findings::default());
    let edges = truth.edges();
    let operands: Vec<Vec<i128>> =
        (0..plan.operands().len()).map(|i| edges.iter().map(|row| row[i]).collect()).collect();
    Batch::new(plan).run(&operands, &mut results).unwrap_or_else(|error| panic!("{}: {error}", spec.command()));
    truth.judge_all(&operands, &results, &mut findings);
    if let Some(&(i, breach)) = findings.breaches.first() {
        let truth = truth.values(&edges[i]).map(|values| values.iter().map(ToString::to_string).collect::<Vec<_>>());
        panic!("{}: {breach} at {:?}: {:?} for {truth:?}", spec.command(), edges[i], row(&results, i));
    }
}

/// Every binary function in every architecture, with each base that it has.
fn catalogue() -> impl Iterator<Item = Spec> {
    let bases = |spec: Spec| match spec.function {
        Function::Exp | Function::Log => Base::ALL.iter().map(|&base| spec.clone().base(base)).collect(),
        _ => vec![spec],
    };
    fixed_point_functions()
        .flat_map(|function| Arch::ALL.iter().map(move |&arch| Spec::new(function).arch(arch)))
        .flat_map(bases)
}

/// Sweeps every input of each core at these widths, as far as it has at most 2^`bits` inputs.
fn every_input(widths: &[u32], bits: u32) -> usize {
    let swept = |(spec, width): (Spec, u32)| {
        let spec = spec.width(width);
        let plan = plan(&spec);
        let settings = Settings::exhaustive(&plan).filter(|settings| settings.samples <= 1 << bits)?;
        assert!(passes(&spec, &plan, settings).max_error() < 1.0, "{}", spec.command());
        Some(())
    };
    catalogue().flat_map(|spec| widths.iter().map(move |&width| (spec.clone(), width))).filter_map(swept).count()
}

#[test]
fn every_input_of_every_core_is_right_at_4_bits() {
    assert_eq!(every_input(&[4], 24), catalogue().count());
}

#[test]
fn every_input_is_right_at_5_and_8_bits_where_there_are_up_to_a_million() {
    assert!(every_input(&[5, 8], 20) > catalogue().count());
}

#[test]
fn default_cores_are_right_and_unbiased_and_on_every_input_if_they_have_one_port() {
    // A folded core is an optimised one.
    for spec in catalogue().filter(|spec| spec.options.arch != Some(Arch::Folded)) {
        let plan = plan(&spec);
        let every = Settings::exhaustive(&plan).filter(|_| plan.inputs.len() == 1);
        unbiased(&spec, &plan, every.unwrap_or(Settings::random(1 << 16)));
    }
}

#[test]
fn cores_of_12_and_24_bits_are_right_and_unbiased() {
    for spec in fixed_point_functions().flat_map(|function| [12, 24].map(|width| Spec::new(function).width(width))) {
        unbiased(&spec, &plan(&spec), Settings::random(1 << 15));
    }
}

fn unbiased(spec: &Spec, plan: &Plan, settings: Settings) {
    let tally = passes(spec, plan, settings);
    assert!(plan.max_error() < 1.0 && tally.max_error() > 0.4, "{}", spec.command());
    // These have no CORDIC core by default, and a polynomial spends the freedom to lean on area.
    let may_lean =
        matches!(spec.function, Function::Rsqrt | Function::Reciprocal) || definition(spec.function).is_narrow;
    for (errors, port) in tally.outputs.iter().zip(&plan.outputs).filter(|_| !may_lean) {
        let mean = errors.mean().unwrap();
        assert!(mean.abs() <= 0.05, "{}: out_{} is off by {mean} on average", spec.command(), port.name);
    }
}

#[test]
fn cores_of_48_and_64_bits_are_right() {
    for spec in Function::binary().flat_map(|function| [48, 64].map(|width| Spec::new(function).width(width))) {
        let plan = plan(&spec);
        passes(&spec, &plan, Settings::random(1 << 14));
        passes_at_its_edges(&spec, &plan);
    }
}

#[test]
fn an_nco_of_16_bits_has_100_db_free_of_spurs() {
    let sfdr = |phase_width| {
        let plan = plan(&Spec::new(Function::Nco).phase_width(phase_width).accumulator_width(20));
        let spectrum = Spectrum::measure(&plan, &netlist_of(&plan).unwrap()).unwrap().unwrap();
        assert_eq!((spectrum.samples, spectrum.step % 2), (1 << 20, 1));
        spectrum.sfdr
    };
    assert!(sfdr(20) >= 100.0);
    // Cutting the phase to n bits leaves a spur 6.02·n dB down, which shows that the measure can fail.
    assert!((sfdr(10) - 60.2).abs() < 0.5);
}

#[test]
#[ignore = "minutes long: scripts/sweep runs it"]
fn long_every_input_is_right_at_each_width_that_has_up_to_16_million() {
    assert!(every_input(&(4..=24).collect::<Vec<_>>(), 24) > catalogue().count());
}
