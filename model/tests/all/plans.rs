//! What plans are made of, and what the trades buy.

use cordic_model::Function::*;
use cordic_model::{Arch, Gain, Model, Plan, Rounding, Spec};
use cordic_ports::internal::fixed_point_functions;
use cordic_truth::{Stimulus, Truth};

fn plan(spec: Spec) -> Plan {
    spec.plan().unwrap_or_else(|error| panic!("{}: {error}", spec.command()))
}

fn result(plan: &Plan, inputs: &[i128]) -> i128 {
    Model::new(plan).run(inputs).unwrap().values[0]
}

#[test]
fn a_core_has_a_flag_only_if_some_input_must_raise_it() {
    let invalid = [HyperbolicVector, Tan, Asin, Acos, Atanh, Log, Divide, Universal, Rsqrt, Reciprocal];
    for function in fixed_point_functions() {
        let plan = plan(Spec::new(function).width(8));
        let flags = (invalid.contains(&function), [Tan, Divide, Reciprocal].contains(&function));
        assert_eq!((plan.invalid, plan.saturated), flags, "{function}");
    }
    assert!(plan(Spec::new(Sqrt).format("x", "s8f4".parse().unwrap())).invalid);
    assert!(plan(Spec::new(Rotate).width(8).format("out_x", "s8f7".parse().unwrap())).saturated);
    // With 255 counts to the turn, none is a quarter of it.
    assert!(!plan(Spec::new(Tan).width(8).per_turn(255)).invalid);
}

/// Past 53 bits, a bound that was kept in `f64` would no longer shrink.
#[test]
fn the_widest_cores_keep_the_promise() {
    for function in [Rotate, Vector, Sincos, HyperbolicRotate, HyperbolicVector] {
        for (width, arch) in [(64, Arch::Pipelined), (55, Arch::Iterative)] {
            let plan = plan(Spec::new(function).width(width).arch(arch));
            assert!(plan.max_error() < 1.0);
            let (truth, stimulus, mut model) = (Truth::new(&plan), Stimulus::random(&plan, 1), Model::new(&plan));
            for index in (0..40).chain(100_000..100_060) {
                let inputs = &stimulus.sample(index)[..plan.inputs.len()];
                let outcome = model.run(inputs).unwrap();
                let judgement = truth.judge(inputs, &outcome.values, outcome.invalid, outcome.saturated);
                assert_eq!(judgement.breach, None, "{function} {arch} at {inputs:?}");
            }
        }
    }
}

#[test]
fn the_gain_of_steps_0_to_15_is_the_textbook_one() {
    let plan = plan(Spec::new(Magnitude).gain(Gain::Raw).iterations(16));
    let gain: f64 = plan.gain.as_ref().unwrap().parse().unwrap();
    assert!((1.0 / gain - 0.607252935).abs() < 1e-9, "{gain}");
    assert_eq!((65536.0 / gain).round(), 39797.0);
    assert!((result(&plan, &[3000, 4000]) - 8234).abs() <= 1);
}

#[test]
fn each_trade_buys_a_shorter_core() {
    let usual = plan(Spec::new(Vector));
    let trades = [
        Spec::new(Vector).max_error(8.0),
        Spec::new(Vector).min_magnitude(16384),
        Spec::new(Vector).gain(Gain::Raw).iterations(10),
    ];
    for spec in trades {
        assert!(plan(spec.clone()).latency() < usual.latency(), "{}", spec.command());
    }
}

#[test]
fn few_guard_bits_are_owned_up_to() {
    let bounds = [0, 2, 8].map(|bits| plan(Spec::new(Rotate).width(12).guard_bits(bits)).max_error());
    assert!(bounds[0] > bounds[1] && bounds[1] > 1.0 && bounds[2] < 1.0, "{bounds:?}");
}

#[test]
fn registers_go_where_they_are_asked_for() {
    let spec = Spec::new(Sqrt);
    let stages = plan(spec.clone()).latency();
    assert_eq!(plan(spec.clone().stages_per_register(4)).latency(), stages.div_ceil(4));
    for latency in [1, 7, stages + 5] {
        assert_eq!(plan(spec.clone().latency(latency)).latency(), latency);
    }
}

#[test]
fn ties_round_as_asked() {
    // With 8 guard bits, these products are exact before they are rounded: 0.5, 1.5, 2.5, −0.5 and −1.5 LSB.
    let expected = [
        (Rounding::HalfUp, [1, 2, 3, 0, -1]),
        (Rounding::HalfEven, [0, 2, 2, 0, -2]),
        (Rounding::Truncate, [0, 1, 2, -1, -2]),
    ];
    for arch in Arch::ALL {
        for (rounding, results) in expected {
            let plan = plan(Spec::new(Multiply).width(8).guard_bits(8).arch(*arch).rounding(rounding));
            assert_eq!([1, 3, 5, -1, -3].map(|x| result(&plan, &[x, 64])), results, "{rounding} {arch}");
        }
    }
}

#[test]
fn range_reduction_is_in_the_core() {
    let log = plan(Spec::new(Log).format("x", "u32f0".parse().unwrap()));
    // ln 4294967295 is 22.1807097777, which is 726817.50 counts.
    assert!([726817, 726818].contains(&result(&log, &[4294967295])));
    assert_eq!(result(&log, &[1]), 0);

    let q16 = "s32f16".parse().unwrap();
    let mut exp = Model::new(&plan(Spec::new(Exp).format("x", q16).format("result", q16)));
    let mut at = |x: i128| exp.run(&[x << 16]).map(|outcome| (outcome.values[0], outcome.saturated)).unwrap();
    // e^10 is 22026.4657948, which is 1443526462.33 counts.
    assert!([(1443526462, false), (1443526463, false)].contains(&at(10)));
    assert_eq!(
        [at(0), at(11), at(32767), at(-32768)],
        [(65536, false), (i32::MAX.into(), true), (i32::MAX.into(), true), (0, false)]
    );
}

#[test]
fn sample_n_of_an_nco_is_at_the_sum_of_the_steps_before_it() {
    let mut nco = Model::new(&plan(Spec::new(Nco).width(8)));
    let quarter = [1 << 30];
    let samples = [(); 5].map(|()| nco.run(&quarter).unwrap().values);
    assert_eq!(samples, [[127, 0], [0, 127], [-128, 0], [0, -128], [127, 0]]);
    nco.reset();
    assert_eq!(nco.run(&quarter).unwrap().values, [127, 0]);
}
