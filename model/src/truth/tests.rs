//! The true values against outside figures and each other, and the judge against results that are wrong.

use super::*;
use crate::batch::Lane;
use crate::program::Program;
use crate::{Accumulator, Arch, Datapath, Interface, Target, Unit};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::collections::HashSet;

fn port(name: &str, width: u32, unity: u128) -> Port {
    Port::new(name, true, width, unity, if name == "phase" { Unit::Turn } else { Unit::One })
}

/// A plan with ports and no arithmetic, since the truth must not need any.
fn plan_with(function: Function, mut make: impl FnMut(&str) -> Port) -> Plan {
    use Function::*;
    let (inputs, outputs) = match function {
        Rotate | Mixer => ("x y phase", "x y"),
        Vector => ("x y", "magnitude phase"),
        Sincos | Nco => ("phase", "cos sin"),
        HyperbolicRotate => ("x y z", "x y"),
        HyperbolicVector => ("x y", "magnitude z"),
        Atan2 => ("x y", "phase"),
        Magnitude => ("x y", "magnitude"),
        Tan => ("phase", "result"),
        Atan | Asin | Acos => ("x", "phase"),
        Sinhcosh => ("x", "cosh sinh"),
        Multiply | Divide => ("x y", "result"),
        Universal => ("mode x y z", "x y z"),
        _ => ("x", "result"),
    };
    let mut ports = |names: &str| -> Vec<Port> {
        names
            .split(' ')
            .map(|name| if name == "mode" { Port::new(name, false, 3, 1, Unit::One) } else { make(name) })
            .collect()
    };
    let (inputs, outputs) = (ports(inputs), ports(outputs));
    let program = Program { words: vec![], outputs: vec![], invalid: None, saturated: None, stages: 1, notes: vec![] };
    Plan {
        name: "core".into(),
        function,
        arch: Arch::Pipelined,
        interface: Interface::Stream,
        target: Target::Generic,
        user_width: 0,
        clock_enable: false,
        bounds: vec![0.75; outputs.len()],
        inputs,
        outputs,
        invalid: true,
        saturated: true,
        base: None,
        gain: None,
        min_magnitude: None,
        accumulator: matches!(function, Nco | Mixer).then_some(Accumulator { width: 32, phase_width: 16 }),
        datapath: Datapath::Binary(program),
    }
}

/// Sixteen bits: 65536 to the turn, and 4096 to the unit.
fn plan(function: Function) -> Plan {
    plan_with(function, |name| port(name, 16, if name == "phase" { 65536 } else { 4096 }))
}

fn shown(plan: &Plan, operands: &[i128]) -> String {
    let values = Truth::new(plan).values(operands);
    values.map_or("invalid".into(), |values| values.iter().map(TrueValue::to_string).collect::<Vec<_>>().join(" "))
}

#[test]
fn true_values_agree_with_mpmath() {
    use Function::*;
    let cases: &[(Function, &[i128], &str)] = &[
        (Rotate, &[-32768, -32768, 8192], "0.000 -46340.950"),
        (Mixer, &[100, -7, -20000], "-40.561 -91.672"),
        (Vector, &[1, 2], "2.236 11547.980"),
        (Vector, &[0, 0], "0.000 0.000"),
        (Vector, &[-32768, -1], "32768.000 -32767.682"),
        (Sincos, &[30000], "-3952.612 1074.277"),
        (HyperbolicRotate, &[300, -200, 5000], "243.234 95.723"),
        (HyperbolicVector, &[32767, -32766], "255.994 -22712.953"),
        (Atan2, &[-20480, 16384], "25730.197"),
        (Magnitude, &[3, -4], "5.000"),
        (Tan, &[16383], "42722829.593"),
        (Atan, &[-9000], "-11929.225"),
        (Asin, &[4095], "16153.514"),
        (Acos, &[-3000], "24956.439"),
        (Sinhcosh, &[-7000], "11682.608 -10941.029"),
        (Tanh, &[2500], "2229.758"),
        (Atanh, &[-4095], "-18454.101"),
        (Exp, &[4096], "11134.082"),
        (Log, &[1], "-34069.570"),
        (Sqrt, &[8192], "5792.619"),
        (Multiply, &[-5000, 7000], "-8544.922"),
        (Divide, &[1, -3], "-1365.333"),
        (Universal, &[0, 900, 50, 1000], "613.304 660.574 0.000"),
        (Universal, &[1, 900, 50, 1000], "901.388 0.000 1072.359"),
        (Universal, &[2, 900, 50, 1000], "900.000 269.727 0.000"),
        (Universal, &[3, 900, 50, 1000], "900.000 0.000 1227.556"),
        (Universal, &[4, 900, 50, 1000], "939.284 273.413 0.000"),
        (Universal, &[5, 900, 50, 1000], "898.610 0.000 1227.790"),
    ];
    for &(function, operands, expected) in cases {
        assert_eq!(shown(&plan(function), operands), expected, "{function} {operands:?}");
    }
}

#[test]
fn sixty_four_bit_values_keep_every_digit() {
    let wide = |function| plan_with(function, |name| port(name, 64, if name == "phase" { 1 << 64 } else { 1 << 62 }));
    assert_eq!(shown(&wide(Function::Sincos), &[1 << 60]), "4260642322793532497.373 1764815834521887441.649");
    assert_eq!(
        shown(&wide(Function::HyperbolicVector), &[1 << 62, (1 << 62) - 1]),
        "3037000499.976 100692180580970913320.585"
    );
}

#[test]
fn each_domain_ends_exactly_at_its_edge() {
    use Function::*;
    let edges: &[(Function, &[i128], &[i128])] = &[
        (HyperbolicVector, &[100, -99], &[100, -100]),
        (Tan, &[16383], &[-16384]),
        (Asin, &[-4096], &[-4097]),
        (Acos, &[4096], &[4097]),
        (Atanh, &[4095], &[4096]),
        (Log, &[1], &[0]),
        (Sqrt, &[0], &[-1]),
        (Divide, &[0, -1], &[0, 0]),
        (Universal, &[5, 400, 300, 0], &[6, 400, 300, 0]),
        (Universal, &[5, 400, -300, 0], &[5, 400, -301, 0]),
        (Universal, &[3, 7, 7, 0], &[3, 0, 0, 0]),
        (Universal, &[2, 7, 7, -4096], &[2, 7, 7, -4097]),
        (Universal, &[4, 7, 7, 4096], &[4, 7, 7, 4097]),
    ];
    for &(function, inside, outside) in edges {
        let truth = Truth::new(&plan(function));
        let breach = |operands| truth.judge(operands, &vec![0; truth.limits.len()], true, false).breach;
        assert_eq!((breach(inside), breach(outside)), (Some(Breach::InvalidHigh), None), "{function} {outside:?}");
    }
}

#[test]
fn every_way_to_break_the_promise_is_caught() {
    let truth = Truth::new(&plan(Function::Divide));
    let breach = |x, y, result, invalid, saturated| truth.judge(&[x, y], &[result], invalid, saturated).breach;
    assert_eq!(breach(1, 3, 1365, false, false), None);
    assert_eq!(breach(1, 3, 1366, false, false), None);
    assert_eq!(breach(1, 5, 820, false, false), Some(Breach::Bound(0)));
    assert_eq!(breach(1, 0, 0, false, false), Some(Breach::InvalidLow));
    assert_eq!(breach(1, 0, 1, true, false), Some(Breach::InvalidNotZero));
    assert_eq!(breach(1, 0, 0, true, true), Some(Breach::InvalidNotZero));
    assert_eq!(breach(9, 1, 32767, false, true), None);
    assert_eq!(breach(9, 1, 32767, false, false), Some(Breach::SaturatedLow));
    assert_eq!(breach(9, 1, -28672, false, true), Some(Breach::Bound(0)));
    assert_eq!(breach(-8, 1, -32768, false, true), Some(Breach::SaturatedHigh));
    // 32768 is one LSB outside the port, where the flag may go either way.
    assert_eq!((breach(8, 1, 32767, false, true), breach(8, 1, 32767, false, false)), (None, None));
}

#[test]
fn angles_compare_modulo_a_turn() {
    let truth = Truth::new(&plan(Function::Atan2));
    assert_eq!(truth.judge(&[-5, 0], &[-32768], false, false), Judgement { errors: vec![Some(0.0)], breach: None });
    assert_eq!(truth.judge(&[-5, 0], &[32767], false, false).errors, [Some(-1.0)]);
    let truth = Truth::new(&plan(Function::Universal));
    assert_eq!(truth.judge(&[1, 0, 9, 32767], &[9, 0, 2047], false, false).breach, None);
    assert_eq!(truth.judge(&[3, 9, 9, 0], &[9, 0, -4096], false, false).breach, Some(Breach::Bound(2)));
}

#[test]
fn a_narrow_angle_port_may_clamp_to_either_end_only_at_the_seam() {
    let truth = Truth::new(&plan_with(Function::Atan2, |name| port(name, 16, 131_072)));
    let breach = |y, phase| truth.judge(&[-30000, y], &[phase], false, true).breach;
    assert_eq!((breach(0, 32767), breach(0, -32768), breach(2, 32767)), (None, None, None));
    assert_eq!(breach(2, -32768), Some(Breach::Bound(0)));
}

#[test]
fn only_the_angle_of_a_short_vector_is_excused() {
    let truth = Truth::new(&Plan { min_magnitude: Some(5), ..plan(Function::Vector) });
    let breach = |x, y, magnitude| truth.judge(&[x, y], &[magnitude, 999], false, false).breach;
    assert_eq!(breach(4, 0, 4), None);
    assert_eq!(breach(4, 0, 5), Some(Breach::Bound(0)));
    assert_eq!(breach(3, 4, 5), Some(Breach::Bound(1)));
    assert_eq!(breach(0, 0, 0), Some(Breach::Bound(1)));
}

#[test]
fn raw_gain_scales_lengths_and_not_angles() {
    let plan = Plan { gain: Some("1.5".into()), ..plan(Function::Vector) };
    assert_eq!(shown(&plan, &[0, 100]), "150.000 16384.000");
    assert_eq!(Truth::new(&plan).judge(&[0, 100], &[150, 16384], false, false).breach, None);
}

fn any_plan(widths: std::ops::Range<u32>) -> impl Strategy<Value = Plan> {
    let functions: Vec<Function> = Function::ALL.iter().copied().filter(|&f| f != Function::Decimal).collect();
    let format = (widths, -3..6i32, 0..4usize, prop::bool::weighted(0.8), any::<bool>());
    let choices = (prop::sample::select(Base::ALL), prop::option::weighted(0.2, 1..300u64), any::<bool>());
    (prop::sample::select(functions), prop::collection::vec(format, 6), choices).prop_map(
        |(function, mut formats, choices)| {
            let mut plan = plan_with(function, |name| {
                let (width, whole, style, signed, radians) = formats.pop().unwrap();
                let power = 1u128 << width.saturating_add_signed(-whole);
                let port = port(name, width, [power, power, 360, power * 5 / 7 + 1][style]);
                let radians = radians && name == "phase" && !matches!(function, Function::Nco | Function::Mixer);
                Port::new(name, signed, width, port.unity, if radians { Unit::Radian } else { port.unit })
            });
            plan.base = Some(choices.0).filter(|_| matches!(function, Function::Exp | Function::Log));
            plan.min_magnitude = choices.1.filter(|_| matches!(function, Function::Vector | Function::Atan2));
            plan.gain = choices.2.then(|| "1.1644353455".into());
            plan
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    /// Results are the true values rounded, some with data or flags spoiled.
    #[test]
    fn floats_judge_as_arbitrary_precision_does(plan in any_plan(4..35), seed: u64) {
        let (truth, stimulus) = (Truth::new(&plan), Stimulus::random(&plan, seed));
        let Some(noise) = truth.quick.as_ref().map(|quick| quick.noise) else { return Err(TestCaseError::reject("too wide")) };
        for draw in (0..40).map(|n| mix(seed, n)) {
            let operands = stimulus.sample((draw >> 32) % (2 * stimulus.corners() + 512));
            let exact = truth.values(&operands);
            let nearest = |(value, port): (&TrueValue, &Port)| {
                let value = value.to_f64().round() as i128 + i128::from(draw % 7 == 0);
                if port.wraps() { port.wrap(value) } else { value.clamp(port.min(), port.max()) }
            };
            let zeros = vec![TrueValue(0); plan.outputs.len()];
            let values: Vec<i128> = exact.as_ref().unwrap_or(&zeros).iter().zip(&plan.outputs).map(nearest).collect();
            let (invalid, saturated) = (exact.is_none() != (draw % 11 == 0), draw % 3 == 0);
            let ruling = truth.rule(&operands, &[&values[..], &[invalid.into(), saturated.into()]].concat(), exact.as_deref());
            let quick = truth.judge(&operands, &values, invalid, saturated);
            prop_assert_eq!(quick.breach, ruling.breach, "{:?}", operands);
            for (quick, exact) in quick.errors.into_iter().zip(ruling.errors) {
                prop_assert_eq!(quick.is_some(), exact.is_some());
                let gap = (quick.unwrap_or(0.0).abs() - exact.unwrap_or(0.0).abs()).abs();
                prop_assert!(gap <= noise / 2.0 + 1e-12, "{operands:?}: {quick:?} against {exact:?}");
            }
        }
    }

    #[test]
    fn a_sample_depends_on_its_number_alone(plan in any_plan(2..73), start in 0..6000u64) {
        fn block<L: Lane>(stimulus: &Stimulus, operands: usize, start: u64) -> Vec<Vec<i128>> {
            let mut columns = vec![vec![L::default(); 520]; operands];
            stimulus.fill(start, &mut columns);
            (0..520).map(|i| columns.iter().map(|column| column[i].into()).collect()).collect()
        }
        let (stimulus, ports) = (Stimulus::random(&plan, 7), plan.operands());
        let rows = match ports.iter().map(|port| port.width + u32::from(!port.signed)).max().unwrap() {
            ..=32 => block::<i32>(&stimulus, ports.len(), start),
            33..=64 => block::<i64>(&stimulus, ports.len(), start),
            _ => block::<i128>(&stimulus, ports.len(), start),
        };
        for (row, index) in rows.iter().zip(start..).step_by(13) {
            prop_assert_eq!(row, &stimulus.sample(index));
            prop_assert!(row.iter().zip(&ports).all(|(&value, port)| port.wrap(value) == value));
        }
    }
}

#[test]
fn exhaustive_stimulus_has_each_input_once() {
    let plan = plan_with(Function::Universal, |name| port(name, 3, 4));
    let stimulus = Stimulus::exhaustive(&plan);
    let rows: HashSet<_> = (0..1 << stimulus.bits()).map(|index| stimulus.sample(index)).collect();
    assert_eq!(rows.len(), 8 * 8 * 8 * 8);
    assert!(rows.contains(&vec![7, -4, 3, -1]));
}

#[test]
fn random_stimulus_has_the_corners_and_then_the_hard_kinds() {
    let stimulus = Stimulus::random(&plan(Function::Vector), 1);
    let corners: HashSet<_> = (0..stimulus.corners()).map(|index| stimulus.sample(index)).collect();
    for corner in [[-32768, -32768], [0, 0], [1, 2], [-32768, -1], [32767, 32766]] {
        assert!(corners.contains(&corner[..]), "{corner:?}");
    }
    let rows: Vec<_> = (4096..12288).map(|index| (stimulus.uniform_run(index).0, stimulus.sample(index))).collect();
    let count = |uniform, test: fn(i128, i128) -> bool| {
        rows.iter().filter(|(kind, row)| *kind == uniform && test(row[0].abs(), row[1].abs())).count()
    };
    assert!(count(false, |x, y| x < 16 && y < 16) > 200);
    assert!(count(false, |x, y| x > 8192 && (x - y).abs() < 16) > 150);
    assert!(count(false, |x, y| x > 1024 && y < 4) > 50);
    assert!((900..1150).contains(&count(true, |x, y| x < 16384 && y >= 16384)));
}

fn edges(plan: &Plan) -> HashSet<Vec<i128>> {
    Truth::new(plan).edges().into_iter().collect()
}

#[test]
fn edges_lie_on_both_sides_of_each_change_at_any_width() {
    use Function::*;
    let wide = |function| plan_with(function, |name| port(name, 72, if name == "y" { 3 << 62 } else { 1 << 64 }));
    let (most, half) = ((1 << 71) - 1, 1 << 63);
    // ln(128 − 2^−64)·2^64 is 89504160516418589618.51…, by Python's decimal module.
    let cases: &[(Function, &[&[i128]])] = &[
        (Exp, &[&[89504160516418589618], &[89504160516418589619]]),
        (Asin, &[&[-1 << 64], &[(-1 << 64) - 1]]),
        (Tan, &[&[1 << 62], &[(1 << 62) + 1], &[(1 << 71) - (1 << 62)]]),
        (HyperbolicVector, &[&[most, 3 << 69], &[most, (3 << 69) - 1]]),
        (Universal, &[&[5, half, 9 << 59, 0], &[5, half, (9 << 59) + 1, 0], &[2, half, 0, 1 << 64]]),
    ];
    for &(function, rows) in cases {
        let edges = edges(&wide(function));
        rows.iter().for_each(|row| assert!(edges.contains(*row), "{function} {row:?}"));
    }
}

#[test]
fn edges_hold_every_change_that_trying_each_input_finds() {
    for function in Function::binary().filter(|&function| plan(function).inputs.len() == 1) {
        let plan = plan_with(function, |name| port(name, if name == "x" { 9 } else { 7 }, 100));
        let (truth, edges, input) = (Truth::new(&plan), edges(&plan), &plan.operands()[0]);
        let outside = |(value, port): (&TrueValue, &Port)| {
            !(TrueValue::whole(port.min() - 1)..=TrueValue::whole(port.max() + 1)).contains(value)
        };
        let flags = |x| truth.values(&[x]).map(|values| values.iter().zip(&plan.outputs).any(outside));
        let changes = (input.min()..input.max()).filter(|&x| flags(x) != flags(x + 1));
        for x in changes.take(4).filter(|_| plan.accumulator.is_none()) {
            assert!(edges.contains(&vec![x]) && edges.contains(&vec![x + 1]), "{function} at {x}");
        }
    }
}

#[test]
fn edges_hold_the_radians_nearest_to_a_pole() {
    let plan = plan_with(Function::Tan, |name| match name {
        "phase" => Port { unit: Unit::Radian, ..port(name, 10, 1) },
        _ => port(name, 16, 1),
    });
    assert!(edges(&plan).is_superset(&[vec![344], vec![355]].into()));
}

#[test]
fn a_vector_that_is_just_long_enough_is_not_excused_past_53_bits() {
    let plan =
        plan_with(Function::Atan2, |name| if name == "phase" { port(name, 16, 65536) } else { port(name, 48, 1) });
    for size in (1 << 44..).step_by(999_983).take(50) {
        let truth = Truth::new(&Plan { min_magnitude: Some(5 * size as u64), ..plan.clone() });
        assert!(truth.is_quick());
        assert_eq!(truth.judge(&[3 * size, 4 * size], &[0], false, false).breach, Some(Breach::Bound(0)), "{size}");
    }
}

#[test]
fn whole_turns_of_a_huge_z_do_not_hide_its_angle() {
    let mut plan = plan_with(Function::Universal, |name| port(name, 72, 1));
    plan.outputs[2].unity = 1 << 60;
    let breach = |z| Truth::new(&plan).judge(&[1, 0, 9, (1 << 70) + 1], &[9, 0, z], false, false).breach;
    assert_eq!((breach(-1 << 59), breach(0)), (None, Some(Breach::Bound(2))));
}
