//! Cores of every method keep the promise, and have the ports of the default core.

use super::{passes, passes_at_its_edges, plan, unbiased};
use cordic_hdl::netlist_of;
use cordic_model::internal::{Arithmetic, PlanInternals, Step, estimate};
use cordic_model::{Arch, Function, Method, Optimize, Plan, Spec, Target};
use cordic_ports::internal::fixed_point_functions;
use cordic_testbenches::sweep::{Settings, Subject};
use rayon::prelude::*;

/// Sweeps every input if there are few enough, and holds the ports to those of the default core.
fn keeps_the_promise(spec: &Spec, plan: &Plan) {
    let every = Settings::exhaustive(plan).filter(|all| all.samples <= 1 << 18);
    assert!(passes(spec, plan, every.unwrap_or(Settings::random(1 << 14))).max_error() < 1.0, "{}", spec.command());
    passes_at_its_edges(spec, plan);
    let mut default = spec.clone();
    let o = &mut default.options;
    (o.optimize, o.method, o.dsp, o.block_ram) = (None, None, None, None);
    assert_eq!(plan.pinout(), super::plan(&default).pinout(), "{}", spec.command());
}

/// Checks those of the specs that have a plan, and says how many do.
fn check(specs: impl Iterator<Item = Spec>) -> usize {
    let planned = |spec: Spec| spec.plan().map(|plan| keeps_the_promise(&spec, &plan)).ok();
    specs.collect::<Vec<_>>().into_par_iter().filter_map(planned).count()
}

fn functions() -> impl Iterator<Item = Spec> {
    fixed_point_functions().map(Spec::new)
}

#[test]
fn every_function_is_right_on_every_input_by_every_method_at_small_widths() {
    let sized = || functions().flat_map(|spec| [4, 6, 9].map(|width| spec.clone().width(width)));
    let by_goal = sized().flat_map(|spec| Optimize::ALL.iter().map(move |&goal| spec.clone().optimize(goal)));
    assert_eq!(check(by_goal), 2 * sized().count());
    for (method, least) in [(Method::Table, 45), (Method::Polynomial, 60)] {
        let (logic, blocks) =
            (sized().map(|spec| spec.method(method)), sized().map(|spec| spec.method(method).dsp(8).block_ram(2)));
        assert!(check(logic) >= least && check(blocks) >= least, "{method}");
    }
}

#[test]
fn every_function_is_right_at_16_bits_in_logic_and_with_blocks() {
    let count = functions().count();
    assert_eq!(check(functions().map(|spec| spec.optimize(Optimize::Area))), count);
    assert_eq!(check(functions().map(|spec| spec.target(Target::Xilinx).dsp(6).block_ram(2))), count);
}

/// The functions whose CORDIC has tighter bounds or cheaper steps once it is optimised.
fn tightened() -> impl Iterator<Item = Spec> + Clone {
    use Function::{Asin, HyperbolicVector, Magnitude, Rotate, Sincos, Universal, Vector};
    let specs = [Rotate, Sincos, Vector, Magnitude, Asin, HyperbolicVector, Universal].map(Spec::new);
    specs
        .into_iter()
        .flat_map(|spec| [Arch::Pipelined, Arch::Iterative].map(|arch| spec.clone().arch(arch).method(Method::Cordic)))
}

#[test]
fn tightened_bounds_hold_on_every_input_at_small_widths_however_loose_they_are() {
    let small = tightened().flat_map(|spec| [4, 5].map(|width| spec.clone().width(width)));
    let specs: Vec<Spec> = small.flat_map(|spec| [0.6, 1.0, 2.5].map(|limit| spec.clone().max_error(limit))).collect();
    specs.into_par_iter().for_each(|spec| {
        let plan = plan(&spec);
        passes(&spec, &plan, Settings::exhaustive(&plan).unwrap());
    });
}

#[test]
fn tightened_cores_are_right_and_unbiased_at_greater_widths() {
    let specs: Vec<Spec> = tightened().flat_map(|spec| [12, 24].map(|width| spec.clone().width(width))).collect();
    specs.into_par_iter().for_each(|spec| unbiased(&spec, &plan(&spec), Settings::random(1 << 16)));
}

#[test]
fn polynomials_share_an_adder_in_the_other_architectures() {
    for arch in [Arch::Iterative, Arch::Serial] {
        assert!(check(functions().map(|spec| spec.width(10).arch(arch).method(Method::Polynomial))) >= 20, "{arch}");
    }
}

#[test]
fn a_derived_bound_holds_on_every_input_of_18_bits() {
    let wide = [Function::Tanh, Function::Exp, Function::Asin, Function::Log, Function::Tan]
        .map(|function| Spec::new(function).width(18));
    let specs =
        wide.iter().flat_map(|spec| [spec.clone().method(Method::Polynomial), spec.clone().dsp(2).block_ram(1)]);
    assert_eq!(check(specs), 10);
}

#[test]
fn other_units_and_looser_bounds_have_polynomials_too() {
    let specs = [
        Spec::new(Function::Acos).width(12).per_radian(500),
        Spec::new(Function::Atan).width(12).per_turn(3600).format("phase", "u12".parse().unwrap()),
        Spec::new(Function::Sincos).width(12).per_turn(3600).unity(1000),
        Spec::new(Function::Tan).width(12).per_radian(1400),
        Spec::new(Function::Sigmoid).width(12).unity(999),
        Spec::new(Function::Log).width(12).format("x", "s12f4".parse().unwrap()),
        Spec::new(Function::Exp).width(12).format("result", "u10f8".parse().unwrap()),
        Spec::new(Function::Tanh).width(12).max_error(0.7),
        Spec::new(Function::Sinhcosh).width(32),
    ];
    assert_eq!(check(specs.iter().map(|spec| spec.clone().method(Method::Polynomial))), specs.len());
}

#[test]
fn a_flipped_bit_of_any_coefficient_is_caught() {
    let good = plan(&Spec::new(Function::Exp).width(12).method(Method::Polynomial));
    let Arithmetic::Binary(datapath) = good.arithmetic() else { panic!("exp is binary") };
    let tables: Vec<usize> = (0..datapath.words.len())
        .filter(|&id| matches!(&datapath.words[id].step, Step::Table(_, entries) if entries.len() > 8))
        .collect();
    assert!(tables.len() >= 2);
    for id in tables {
        let mut bad = good.clone();
        let datapath = &mut bad.schedule_mut().unwrap().datapath;
        let (bit, Step::Table(_, entries)) = (datapath.words[id].bits - 2, &mut datapath.words[id].step) else {
            continue;
        };
        entries[5] ^= 1 << bit;
        let sweep = |plan: &Plan| {
            let subject = Subject { plan, netlist: &netlist_of(&bad).unwrap(), verilog: "" };
            subject.sweep(Settings::exhaustive(plan).unwrap(), 1).unwrap()
        };
        assert!(!sweep(&good).first_mismatches.is_empty() && !sweep(&bad).first_violations.is_empty(), "word {id}");
    }
}

#[test]
fn a_family_that_has_no_core_says_why_and_what_would_do() {
    let refusal = |spec: Spec| spec.plan().map(drop).unwrap_err();
    let error = refusal(Spec::new(Function::Exp).width(20).method(Method::Table));
    assert!(
        error.cause().contains("2^14 entries") && error.help() == "use --method polynomial, or --width 14",
        "{error}"
    );
    assert_eq!(refusal(Spec::new(Function::Universal).method(Method::Table)).help(), "use --method cordic");
    assert!(refusal(Spec::new(Function::Tanh).method(Method::Table).iterations(9)).cause().contains("is for CORDIC"));
    assert!(refusal(Spec::new(Function::Tanh).arch(Arch::Serial).dsp(1)).cause().contains("adders of one bit"));
}

#[test]
fn an_optimised_core_has_the_iterations_and_guard_bits_that_are_asked_for() {
    let counted = Spec::new(Function::Rotate).width(10).iterations(8);
    let usual = plan(&counted.clone().arch(Arch::Iterative)).max_error();
    for spec in [counted.clone().arch(Arch::Serial), counted.arch(Arch::Iterative).method(Method::Cordic)] {
        assert!(plan(&spec).max_error() < 1.1 * usual, "{}", spec.command());
    }
    let mut guarded = plan(&Spec::new(Function::Rotate).method(Method::Cordic).guard_bits(12));
    let datapath = guarded.schedule_mut().unwrap();
    let sums = datapath.words.iter().filter(|word| word.name == "x" && matches!(word.step, Step::Sum(_)));
    let before_rounding = sums.rev().skip(1);
    assert!(before_rounding.map(|word| word.bits).min() >= Some(16 + 12));
}

#[test]
fn a_small_core_for_area_is_no_larger_than_the_one_for_latency() {
    let specs = [
        Spec::new(Function::Rotate).width(7).unity(6).target(Target::Ecp5),
        Spec::new(Function::Rotate).width(5),
        Spec::new(Function::Vector).width(8).target(Target::Xilinx),
        Spec::new(Function::Tan).width(8).target(Target::Ice40),
        Spec::new(Function::Nco).width(12).target(Target::Xilinx),
    ];
    for spec in specs {
        let [area, latency] = [Optimize::Area, Optimize::Latency]
            .map(|goal| estimate(&plan(&spec.clone().optimize(goal))).unwrap().cells);
        // Estimates within 5% may change places in synthesis, and the planner then keeps the faster clock.
        assert!(0.95 * f64::from(area) <= f64::from(latency), "{}: {area} against {latency}", spec.command());
    }
}
