//! Cores with random options, drawn from all that is legal.

use super::requests::{every_option, given, with};
use super::{is_proved, passes, passes_at_its_edges, runs_outside};
use cordic_model::internal::PlanInternals;
use cordic_model::{
    Arch, Base, Exact, Float, Format, Function, Gain, Interface, Language, Method, Optimize, Plan, Reset, Rounding,
    Spec, Subnormals, Target,
};
use cordic_ports::internal::definition;
use cordic_testbenches::sweep::Settings;
use cordic_truth::Truth;
use proptest::option::weighted;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use std::ops::RangeInclusive;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

const USUAL_CORES: usize = 120;
const FLOATING_CORES: usize = 40;
/// The tests of `formulas` draw from the whole grammar; these meet the other options.
const FORMULAS: &[&str] = &["y = x * sigmoid(x)", "p = x^2 + y^2; m = max(x, y)", "y = x * cos(phase) / (2 + x)"];

/// A change to a spec. One that the planner refuses is left out, so that most of each draw is used.
#[derive(Clone)]
struct Change(Rc<dyn Fn(Spec) -> Spec>);

impl std::fmt::Debug for Change {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("a change")
    }
}

fn change<T: Copy + std::fmt::Debug + 'static>(
    chance: f64,
    values: impl Strategy<Value = T> + 'static,
    set: fn(Spec, T) -> Spec,
) -> BoxedStrategy<Option<Change>> {
    weighted(chance, values.prop_map(move |value| Change(Rc::new(move |spec| set(spec, value))))).boxed()
}

/// How far from the defaults a core is drawn.
#[derive(Clone, Copy, PartialEq)]
enum Reach {
    /// Small words near their default formats, which plan and sweep quickly.
    Usual,
    /// Anything up to the limits.
    Limits,
}

impl Reach {
    /// One of the `usual` numbers; or, to the limits, as likely any `legal` one, with its ends favoured.
    fn number(self, usual: RangeInclusive<u32>, legal: RangeInclusive<u32>) -> BoxedStrategy<u32> {
        let ends = select(vec![*legal.start(), *legal.end()]);
        match self {
            Reach::Usual => usual.boxed(),
            Reach::Limits => prop_oneof![2 => usual, 5 => legal, 1 => ends].boxed(),
        }
    }

    /// A scale: a round number or any other, or one on or beside a power of two.
    fn count(self) -> BoxedStrategy<u64> {
        let bits = || self.number(1..=16, 1..=64);
        let beside = |(bits, offset): (u32, i128)| ((1 << bits) + offset).min(u64::MAX.into()) as u64;
        prop_oneof![
            select(&[100u64, 256, 360, 1000, 8192, 10_000, 36_000][..]),
            (bits(), any::<u64>()).prop_map(|(bits, word)| (word | 1 << 63) >> (64 - bits)),
            (bits(), -1..=1i128).prop_map(beside),
        ]
        .boxed()
    }

    /// A format for one port: near its present one, or with any bits and the point near their top, or any at all.
    fn format(self, chance: f64) -> BoxedStrategy<Option<Change>> {
        let (width, fraction) = (|| self.number(2..=20, Format::WIDTHS), self.number(0..=20, 0..=Format::MAX_FRACTION));
        let near = (-4..6, -8..4).prop_map(|(wider, finer)| (true, wider, finer));
        let scaled = (width(), -2..6).prop_map(|(width, whole)| (false, width as i32, width as i32 - whole));
        let free = (width(), fraction).prop_map(|(width, fraction)| (false, width as i32, fraction as i32));
        let shape = prop_oneof![if self == Reach::Usual { 8 } else { 1 } => near, 2 => scaled, 1 => free];
        change(
            chance,
            (0..420usize, select(&["s", "s", "s", "s", "s", "s", "u", "u", "o", "m"][..]), shape),
            |spec, (index, coding, shape)| {
                let (inputs, outputs) = spec.ports().expect("each change is made to a spec that has ports");
                let inputs = inputs.iter().map(|port| ("in", port));
                let ports: Vec<_> = inputs.chain(outputs.iter().map(|port| ("out", port))).collect();
                let ((side, port), (relative, width, fraction)) = (ports[index % ports.len()], shape);
                let from = if relative { [port.width, port.unity.ilog2()] } else { [0, 0] };
                let (width, fraction) = (from[0].saturating_add_signed(width), from[1].saturating_add_signed(fraction));
                match format!("{coding}{width}f{fraction}").parse() {
                    Ok(format) => spec.format(&format!("{side}_{}", port.name), format),
                    Err(_) => spec,
                }
            },
        )
    }

    /// The changes that are most often refused come last, since they are the first to be dropped.
    fn changes(self) -> Vec<BoxedStrategy<Option<Change>>> {
        let formats = if self == Reach::Usual { 0.3 } else { 0.45 };
        let errors = self.number(0..=4, 0..=48).prop_flat_map(|bits| 0.501..(1u64 << bits) as f64);
        let mut changes = vec![
            change(0.4, self.number(4..=27, 4..=64), Spec::phase_width),
            change(0.9, select(Base::ALL), Spec::base),
            change(0.6, self.number(4..=64, 4..=64), Spec::accumulator_width),
            change(0.4, self.number(1..=64, 0..=128), Spec::user_width),
            change(0.5, Just(()), |spec, ()| spec.clock_enable()),
            change(0.4, select(Reset::ALL), Spec::reset),
            change(0.3, select(Language::ALL), Spec::language),
            change(0.1, select(&["done", "Ready", "accumulator", "s1_x"][..]), |spec, name| spec.name(name.into())),
            change(0.1, select(&["1ns/1ps", "10us/1ns"][..]), |spec, scale| spec.timescale(scale.parse().unwrap())),
            change(0.9, self.number(6..=8, 6..=16), Spec::digits),
            change(0.4, Just(()), |spec, ()| spec.phase_offset()),
            change(0.4, Just(()), |spec, ()| spec.sync()),
            change(0.3, Just(()), |spec, ()| spec.real_input()),
            change(0.4, self.number(1..=20, 1..=1024), Spec::channels),
            change(0.4, self.number(1..=4, 1..=16), Spec::parallel),
            change(0.25, self.count(), Spec::unity),
            change(0.2, self.count(), Spec::per_turn),
            change(0.25, self.count(), Spec::per_radian),
            change(0.05, select(&["4000/7", "162.97"][..]), |spec, scale| with(&spec, "per_turn", Some(scale))),
            change(0.9, select(FORMULAS), |spec, text| spec.formula(text.into())),
        ];
        changes.extend((0..5).map(|_| self.format(formats)));
        changes.extend([
            change(0.6, self.number(30..=80, 30..=150), |spec, sfdr| spec.sfdr(sfdr.into())),
            change(0.15, select(&["x=0.25..0.75", "x=-0.5..0.3", "phase=-0.2turn..0.1turn"][..]), |spec, range| {
                with(&spec, "range", Some(range))
            }),
            change(0.1, select(Exact::ALL), Spec::exact),
            change(0.5, select(&[Exact::Floor, Exact::TowardZero][..]), |mut spec, exact| {
                // A remainder needs integer ports.
                spec.options.format.values_mut().for_each(|format| format.fraction = Some(0));
                spec.unity(1).exact(exact).remainder()
            }),
            change(0.3, select(Optimize::ALL), Spec::optimize),
            change(0.25, self.number(0..=8, 0..=40), Spec::dsp),
            change(0.25, self.number(0..=4, 0..=40), Spec::block_ram),
            change(0.35, self.number(20..=220, 1..=400), |spec, mhz| spec.clock(mhz.to_string().parse().unwrap())),
            change(0.3, self.number(1..=12, 1..=2000), Spec::interval),
            change(0.4, self.number(1..=60, 1..=400), |spec, mega| spec.rate(format!("{mega}M").parse().unwrap())),
            change(0.15, select(Method::ALL), Spec::method),
            change(0.15, errors, Spec::max_error),
            change(0.7, self.count(), Spec::min_magnitude),
            change(0.2, Just(Gain::Raw), Spec::gain),
            change(0.3, select(Rounding::ALL), Spec::rounding),
            change(0.1, self.number(2..=23, 1..=160), Spec::iterations),
            change(0.1, self.number(0..=9, 0..=64), Spec::guard_bits),
            change(0.25, self.number(2..=5, 1..=200), Spec::stages_per_register),
            change(0.15, self.number(1..=39, 1..=1024), Spec::latency),
        ]);
        changes
    }
}

/// A core with default formats, and the same with each further change that leaves it ports.
fn specs(reach: Reach) -> impl Strategy<Value = Vec<Spec>> {
    // The functions with options of their own are drawn more often.
    let special = &[
        Function::Nco,
        Function::Mixer,
        Function::Nco,
        Function::Mixer,
        Function::Formula,
        Function::Divide,
        Function::Vector,
    ][..];
    let functions = prop_oneof![3 => select(Function::ALL), 1 => select(special)];
    let widths = reach.number(4..=16, 4..=64);
    let base = (functions, widths, select(Arch::ALL), select(Interface::ALL), select(Target::ALL));
    (base, reach.changes()).prop_map(|((function, width, arch, interface, target), changes)| {
        let spec = Spec::new(function).interface(interface).target(target);
        let spec = if function == Function::Formula { spec.formula(FORMULAS[0].into()) } else { spec };
        let width = if definition(function).is_narrow { width.min(32) } else { width };
        changed(if function == Function::Decimal { spec } else { spec.width(width).arch(arch) }, changes)
    })
}

fn changed(first: Spec, changes: Vec<Option<Change>>) -> Vec<Spec> {
    let mut specs = vec![first];
    for Change(change) in changes.into_iter().flatten() {
        specs.extend(specs.last().cloned().map(&*change).filter(|spec| spec.ports().is_ok()));
    }
    specs
}

/// The same with floating-point ports, which rule most other formats and functions out.
fn floating_specs() -> impl Strategy<Value = Vec<Spec>> {
    let formats = (select(Float::ALL), weighted(0.5, select(Subnormals::ALL)));
    let base =
        (select(&super::floating::FUNCTIONS[..]), select(Arch::ALL), select(Interface::ALL), select(Target::ALL));
    (base, formats, Reach::Usual.changes()).prop_map(
        |((function, arch, interface, target), (float, subnormals), changes)| {
            let mut spec =
                Spec::new(function.0.parse().unwrap()).float(float).arch(arch).interface(interface).target(target);
            spec.options.subnormals = subnormals;
            changed(spec, changes)
        },
    )
}

fn draws<S: Strategy>(strategy: S, seed: u64) -> impl Iterator<Item = S::Value> {
    let mut runner = TestRunner::new(Config { rng_seed: RngSeed::Fixed(seed), ..Config::default() });
    std::iter::repeat_with(move || strategy.new_tree(&mut runner).unwrap().current())
}

fn check(spec: &Spec, plan: &Plan, stall: f64, seed: u64) {
    if plan.calculator().is_some() {
        passes(spec, plan, Settings { seed, stall, ..Settings::random(4) });
        return;
    }
    passes_at_its_edges(spec, plan);
    let mut many = Settings { seed, ..Settings::random(if Truth::new(plan).is_screened() { 8192 } else { 512 }) };
    if let Some(tuning) = plan.tuning() {
        // These run on one instance, which has a register for each channel.
        many.samples = many.samples.min(16 + 1_000_000 / u64::from(plan.interval() * tuning.channels.max(8)));
    }
    // A sample of a wide serial core takes thousands of cycles, and stalls are tried on one instance.
    let stalled = u64::from(20_000 / plan.interval()).clamp(2, 100);
    passes(spec, plan, Settings::exhaustive(plan).filter(|all| all.samples <= many.samples).unwrap_or(many));
    passes(spec, plan, Settings { samples: stalled, stall, ..many });
}

/// Checks every core, and then names all that failed.
fn random_cores(specs: impl Strategy<Value = Vec<Spec>>, reach: Reach, count: usize, seed: u64) {
    let mut failed = Vec::new();
    for (specs, stall, seed) in draws((specs, 0.05..0.8, any::<u64>()), seed).take(count) {
        let mut command = String::new();
        let checked = catch_unwind(AssertUnwindSafe(|| {
            let planned = specs.iter().rev().find_map(|spec| {
                command = spec.command();
                Some((spec, spec.plan().ok()?))
            });
            let (spec, plan) = planned.expect("a core with default formats has a plan");
            check(spec, &plan, stall, seed);
            if reach == Reach::Usual {
                runs_outside(spec, &plan);
                is_proved(spec, &plan, plan.arch == Arch::Serial);
            }
        }));
        if checked.is_err() {
            eprintln!("failed: {command}");
            failed.push(command);
        }
    }
    assert!(failed.is_empty(), "{failed:#?}");
}

#[test]
fn random_cores_keep_their_bounds_and_lose_no_result_to_stalls_or_resets() {
    random_cores(specs(Reach::Usual), Reach::Usual, USUAL_CORES, 1);
}

#[test]
fn random_cores_up_to_the_limits_keep_their_bounds() {
    random_cores(specs(Reach::Limits), Reach::Limits, 60, 1);
}

#[test]
fn random_floating_point_cores_keep_their_bounds() {
    random_cores(floating_specs(), Reach::Usual, FLOATING_CORES, 1);
}

#[test]
fn the_cores_that_are_checked_have_every_option() {
    let floating = draws((floating_specs(), 0.05..0.8, any::<u64>()), 1).take(FLOATING_CORES);
    let drawn = draws((specs(Reach::Usual), 0.05..0.8, any::<u64>()), 1)
        .take(USUAL_CORES)
        .chain(floating)
        .filter_map(|(mut specs, ..)| specs.pop());
    let given: Vec<String> = drawn.flat_map(|spec| given(&spec)).collect();
    every_option()
        .iter()
        .for_each(|option| assert!(given.contains(option), "add {option} to changes(), or draw it more often"));
}

#[test]
fn the_draws_reach_every_width_every_fraction_and_the_largest_scales() {
    let specs: Vec<Spec> = draws(specs(Reach::Limits), 1).take(5000).filter_map(|mut specs| specs.pop()).collect();
    let ports = specs.iter().map(|spec| spec.ports().unwrap());
    let ports: Vec<_> = ports.flat_map(|(inputs, outputs)| [inputs, outputs].concat()).collect();
    assert!((4..=64).all(|width| specs.iter().any(|spec| spec.options.width == Some(width))));
    assert!(Format::WIDTHS.into_iter().all(|width| ports.iter().any(|port| port.width == width)));
    assert!((0..=Format::MAX_FRACTION).all(|fraction| ports.iter().any(|port| port.unity == 1 << fraction)));
    for scale in
        [|spec: &Spec| spec.options.unity, |spec: &Spec| spec.options.per_turn, |spec: &Spec| spec.options.per_radian]
    {
        assert!([1, u64::MAX].iter().all(|&end| specs.iter().any(|spec| scale(spec) == Some(end))));
    }
}

#[test]
#[ignore = "minutes long: scripts/sweep runs it"]
fn long_random_cores_of_any_width_keep_their_bounds() {
    let seed = std::env::var("SWEEP_SEED").map_or(2, |seed| seed.parse().expect("SWEEP_SEED is a number"));
    random_cores(specs(Reach::Limits), Reach::Limits, 1000, seed);
    random_cores(specs(Reach::Usual), Reach::Usual, 1000, seed);
    random_cores(floating_specs(), Reach::Usual, 300, seed);
}

/// 2^53 + 1, the first integer that `f64` lacks, is one past the largest z of this core's linear rotation.
#[test]
fn a_z_of_exactly_one_is_right_with_53_fraction_bits() {
    let spec = Spec::new(Function::Universal).format("in_z", "s56f53".parse().unwrap());
    let plan = spec.plan().unwrap();
    assert!(Truth::new(&plan).edges().contains(&vec![2, 1 << 14, 0, 1 << 53]));
    passes_at_its_edges(&spec, &plan);
}
