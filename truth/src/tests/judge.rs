//! The judge against results that are wrong.

use super::{port, problem, problem_with};
use crate::{Breach, Judgement, Problem, Truth};
use cordic_ports::{Function, Port, Unit};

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
        let truth = Truth::new(problem(function));
        let breach = |operands| truth.judge(operands, &vec![0; truth.precise.limits.len()], true, false).breach;
        assert_eq!((breach(inside), breach(outside)), (Some(Breach::InvalidHigh), None), "{function} {outside:?}");
    }
}

#[test]
fn every_way_to_break_the_promise_is_caught() {
    let truth = Truth::new(problem(Function::Divide));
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
    let truth = Truth::new(problem(Function::Atan2));
    assert_eq!(truth.judge(&[-5, 0], &[-32768], false, false), Judgement { errors: vec![Some(0.0)], breach: None });
    assert_eq!(truth.judge(&[-5, 0], &[32767], false, false).errors, [Some(-1.0)]);
    let truth = Truth::new(problem(Function::Universal));
    assert_eq!(truth.judge(&[1, 0, 9, 32767], &[9, 0, 2047], false, false).breach, None);
    assert_eq!(truth.judge(&[3, 9, 9, 0], &[9, 0, -4096], false, false).breach, Some(Breach::Bound(2)));
}

#[test]
fn a_narrow_angle_port_may_clamp_to_either_end_only_at_the_seam() {
    let truth = Truth::new(problem_with(Function::Atan2, |name| port(name, 16, 131_072)));
    let breach = |y, phase| truth.judge(&[-30000, y], &[phase], false, true).breach;
    assert_eq!((breach(0, 32767), breach(0, -32768), breach(2, 32767)), (None, None, None));
    assert_eq!(breach(2, -32768), Some(Breach::Bound(0)));
}

#[test]
fn only_the_angle_of_a_short_vector_is_excused() {
    let truth = Truth::new(&Problem { min_magnitude: Some(5), ..problem(Function::Vector) });
    let breach = |x, y, magnitude| truth.judge(&[x, y], &[magnitude, 999], false, false).breach;
    assert_eq!(breach(4, 0, 4), None);
    assert_eq!(breach(4, 0, 5), Some(Breach::Bound(0)));
    assert_eq!(breach(3, 4, 5), Some(Breach::Bound(1)));
    assert_eq!(breach(0, 0, 0), Some(Breach::Bound(1)));
}

#[test]
fn a_vector_that_is_just_long_enough_is_not_excused_past_53_bits() {
    let problem =
        problem_with(Function::Atan2, |name| if name == "phase" { port(name, 16, 65536) } else { port(name, 48, 1) });
    for size in (1 << 44..).step_by(999_983).take(50) {
        let truth = Truth::new(&Problem { min_magnitude: Some(5 * size as u64), ..problem.clone() });
        assert!(truth.is_quick());
        assert_eq!(truth.judge(&[3 * size, 4 * size], &[0], false, false).breach, Some(Breach::Bound(0)), "{size}");
    }
}

#[test]
fn whole_turns_of_a_huge_z_do_not_hide_its_angle() {
    let mut problem = problem_with(Function::Universal, |name| port(name, 72, 1));
    problem.outputs[2].unity = 1 << 60;
    let breach = |z| Truth::new(&problem).judge(&[1, 0, 9, (1 << 70) + 1], &[9, 0, z], false, false).breach;
    assert_eq!((breach(-1 << 59), breach(0)), (None, Some(Breach::Bound(2))));
}

#[test]
fn an_unsigned_angle_runs_from_zero_to_a_turn() {
    let truth = |unity, unit| {
        let angle = Port::new("phase", false, 16, unity, unit);
        Truth::new(problem_with(
            Function::Atan2,
            |name| if name == "phase" { angle.clone() } else { port(name, 16, 1) },
        ))
    };
    let (degrees, radians) = (truth(360, Unit::Turn), truth(1000, Unit::Radian));
    assert_eq!(degrees.values(&[0, -5]).unwrap()[0].to_string(), "270.000");
    assert_eq!(radians.values(&[0, -5]).unwrap()[0].to_string(), "4712.389");
    assert_eq!(radians.judge(&[0, -5], &[4712], false, false).breach, None);
    let breach = |y, phase, saturated| degrees.judge(&[1000, y], &[phase], false, saturated).breach;
    assert_eq!((breach(-1000, 315, false), breach(-1000, 315, true)), (None, Some(Breach::SaturatedHigh)));
    // Clamped to 0, wrapped in the word, or a turn too far.
    for wrong in [0, 65536 - 45, 315 + 360] {
        assert_eq!(breach(-1000, wrong, false), Some(Breach::Bound(0)), "{wrong}");
    }
    // At −0.29° either end of the turn will do, and at −0.97° only the upper.
    assert_eq!([breach(-5, 0, false), breach(-5, 360, false), breach(-17, 359, false)], [None; 3]);
    assert_eq!(breach(-17, 0, false), Some(Breach::Bound(0)));
}

#[test]
fn an_unsigned_angle_on_an_input_counts_on_past_half_a_turn() {
    let degrees =
        |name: &str| if name == "phase" { Port::new(name, false, 9, 360, Unit::Turn) } else { port(name, 12, 1000) };
    let truth = Truth::new(problem_with(Function::Sincos, degrees));
    assert_eq!(truth.judge(&[300], &[500, -866], false, false).breach, None);
    assert_eq!(truth.judge(&[300], &[500, 866], false, false).breach, Some(Breach::Bound(1)));
}
