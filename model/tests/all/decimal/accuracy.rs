use super::{number, request};
use cordic_model::decimal::{AngleUnit, Calculator, DIGITS, Number, Operation, Request};
use cordic_truth::decimal::{Stimulus, judge, nearest_to_quarter_turns, returns, value};
use std::collections::HashSet;

fn known() -> impl Iterator<Item = (Request, Number)> {
    let rows = include_str!("known.txt").lines().skip(1).map(|row| row.rsplit_once(' ').unwrap());
    rows.map(|(words, truth)| (request(words), number(truth)))
}

/// The result as text, with any flag.
fn answer(calculator: &Calculator, request: Request) -> String {
    let answer = calculator.run(&request.to_ports(calculator.digits()).unwrap()).unwrap();
    let flags = [(answer.invalid, " invalid"), (answer.saturated, " saturated")];
    let flags: String = flags.iter().filter_map(|&(raised, name)| raised.then_some(name)).collect();
    format!("{}{flags}", Number::from_port(answer.result, calculator.digits()).unwrap())
}

#[track_caller]
fn holds(digits: u32, cases: &str) {
    let calculator = Calculator::new(digits).unwrap();
    for (words, expected) in cases.split(';').map(|case| case.trim().split_once(" = ").unwrap()) {
        assert_eq!(answer(&calculator, request(words)), expected, "{words} at {digits} digits");
    }
}

/// Judges the samples, and gives how many of them closed an inverse pair.
fn sweep(digits: u32, samples: u64) -> usize {
    let (calculator, stimulus) = (Calculator::new(digits).unwrap(), Stimulus::new(digits, digits.into()));
    let closes_a_pair = |&index: &u64| {
        let sample = stimulus.sample(index, |ports| calculator.run(&ports).unwrap().result);
        let (answer, request) = (calculator.run(&sample.ports).unwrap(), Request::from_ports(&sample.ports, digits));
        let judgement = judge(digits, 0.51, &sample.ports, answer.result, answer.invalid, answer.saturated);
        assert_eq!(judgement.breach, None, "{request:?} at {digits} digits: {answer:x?}");
        assert!(request.is_none_or(|request| answer.cycles <= calculator.longest_for(request.operation)));
        let origin = sample.origin.inspect(|&origin| assert!(returns(digits, &sample.ports, answer.result, origin)));
        origin.is_some()
    };
    (0..samples).filter(closes_a_pair).count()
}

#[test]
fn true_values_agree_with_mpmath_for_every_operation() {
    for (request, truth) in known() {
        assert_eq!(value(request).unwrap().rounded(25), truth, "{request:?}");
    }
    assert_eq!(known().map(|(request, _)| request.operation).collect::<HashSet<_>>().len(), Operation::ALL.len());
}

#[test]
fn sixteen_digits_are_those_of_mpmath_in_the_hard_places() {
    let calculator = Calculator::new(16).unwrap();
    for (request, truth) in known() {
        assert_eq!(answer(&calculator, request), truth.rounded(16).to_string(), "{request:?}");
    }
}

#[test]
fn a_true_value_that_fits_comes_out_exactly() {
    let cases = "sin 180 = 0; sin 30 = 0.5; cos 60 = 0.5; cos -90 = 0; tan -45 = -1; sin 9e99 = 0; asin 0.5 = 30;
        acos -1 = 180; acos 1 = 0; atan 1 = 45; ln 1 = 0; log10 1e-99 = -99; exp 0 = 1; exp10 99 = 1e99;
        exp10 -99 = 1e-99; power 10 2 = 1024; power -3 -2 = -0.125; power 0.25 81 = 3; power 1e99 -1 = 1; power 0 0 = 1;
        power 2 0 = 0; sqrt 1.44e-98 = 1.2e-49; add 0.1 0.2 = 0.3; subtract 7 7 = 0; divide 1 -8 = -0.125;
        multiply 999 999 = 998001; cosh 0 = 1; acosh 1 = 0; asech 1 = 0; expm1 0 = 0";
    DIGITS.for_each(|digits| holds(digits, cases));
}

#[test]
fn domain_errors_are_invalid_and_zero() {
    let inputs = "divide 1 0; divide 0 0; sqrt -1e-99; tan 90; tan -270; sin radians 1e16; cos radians -1e99; asin 1.00001;
        acos -1.00001; ln 0; ln -1; log10 0; power -1 0; power 0.5 -4; coth 0; csch 0; acosh 0.999999; atanh 1; atanh -2;
        acoth -1; acoth 0; asech 0; asech -0.5; asech 1.00001; acsch 0";
    let cases = format!("{} = 0 invalid", inputs.replace(';', " = 0 invalid;"));
    DIGITS.for_each(|digits| holds(digits, &cases));
}

#[test]
fn overflow_saturates_with_its_sign_and_underflow_is_zero() {
    holds(
        6,
        "exp 231 = 9.99999e99 saturated; sinh -1e99 = -9.99999e99 saturated; power 333 -2 = -9.99999e99 saturated;
        add 9.99999e99 5e93 = 9.99999e99 saturated; add 9.99999e99 4e93 = 9.99999e99; exp -228 = 0; sech 1e99 = 0;
        multiply -1e-50 1e-50 = 0; subtract 1.00001e-99 1e-99 = 0",
    );
}

#[test]
fn the_default_core_keeps_its_bound_at_every_exponent() {
    assert!(sweep(14, Stimulus::new(14, 0).every_exponent()) > 1000);
}

#[test]
fn every_size_of_core_keeps_its_bound() {
    DIGITS.for_each(|digits| assert!(sweep(digits, 4000) > 100));
}

#[test]
#[ignore = "takes minutes"]
fn every_size_of_core_keeps_its_bound_in_a_long_sweep() {
    DIGITS.for_each(|digits| assert!(sweep(digits, 300_000) > 10_000));
}

#[test]
fn the_sweep_gives_every_operation_every_exponent() {
    let stimulus = Stimulus::new(6, 1);
    let requests =
        (0..stimulus.every_exponent()).filter_map(|i| Request::from_ports(&stimulus.sample(i, |_| 0).ports, 6));
    let seen: HashSet<_> = requests.map(|request| (request.operation, request.angles, request.x.exponent())).collect();
    for (&operation, exponent) in Operation::ALL.iter().flat_map(|o| (-99..=99).map(move |exponent| (o, exponent))) {
        let units = AngleUnit::ALL.iter().filter(|&&angles| seen.contains(&(operation, angles, exponent))).count();
        assert!(units > usize::from(operation.has_angle()), "{operation} at 1e{exponent}");
    }
}

#[test]
fn no_angle_comes_within_three_more_digits_of_a_quarter_turn() {
    for digits in DIGITS {
        let distance = |x| {
            let tangent = value(Request { x, ..request("tan radians 0") }).unwrap().to_f64().abs();
            tangent.min(1.0 / tangent)
        };
        let nearest = nearest_to_quarter_turns(digits).into_iter().map(distance).fold(1.0, f64::min);
        assert!((1e-3..1.0).contains(&(nearest * 10f64.powi(digits as i32))), "{nearest} at {digits} digits");
    }
}

#[test]
fn the_nearest_angles_to_a_quarter_turn_are_those_that_a_search_finds() {
    let distance = |x: &f64| (2.0 * x).sin().abs();
    for (exponent, nearest) in (0..3).zip(nearest_to_quarter_turns(6)) {
        let angles = (1..1_000_000).map(|digits| f64::from(digits) / 10f64.powi(5 - exponent));
        assert_eq!(angles.min_by(|a, b| distance(a).total_cmp(&distance(b))), Some(nearest.to_f64()));
    }
}
