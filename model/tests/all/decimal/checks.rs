//! Each check fails on a planted fault.

use super::{number, request};
use cordic_model::decimal::{Calculator, DIGITS, Number, Request};
use cordic_model::internal::microcode::Microprogram;
use cordic_model::{Function, Spec};
use cordic_truth::Breach;
use cordic_truth::decimal::{Stimulus, judge, returns, value};
use proptest::prelude::*;
use proptest::sample::Index;
use serde_json::{Value, json};

fn breach(words: &str, result: i128, [invalid, saturated]: [bool; 2]) -> Option<Breach> {
    judge(6, 0.51, &request(words).to_ports(6).unwrap(), result, invalid, saturated).breach
}

fn edited(edit: impl FnOnce(&mut Value)) -> Result<Calculator, String> {
    let mut stored = serde_json::to_value(Calculator::new(6).unwrap()).unwrap();
    edit(&mut stored);
    serde_json::from_value(stored).map_err(|error| error.to_string())
}

/// A calculator whose every operation is `entry`, which follows a bare return.
fn running(entry: &[&str]) -> Result<Calculator, String> {
    edited(|stored| {
        stored["entries"] = vec![1; 32].into();
        stored["program"] = [&["return"], entry].concat().into();
    })
}

#[test]
fn the_judge_names_each_way_to_break_the_promise() {
    let (none, invalid, saturated) = ([false, false], [true, false], [false, true]);
    let cases = [
        ("sqrt 2", 0x141421, none, None),
        ("sqrt 2", 0x141422, none, Some(Breach::Bound(0))),
        ("sqrt 2", 0x14141f, none, Some(Breach::Malformed)),
        ("sin 30", 0x050000, none, Some(Breach::Malformed)),
        ("sin 180", 0x2_0000_0000, none, Some(Breach::Malformed)),
        ("sin 180", 0x1_2010_0000, none, Some(Breach::Inexact)),
        ("sin 90", 0x1_0199_9999, none, Some(Breach::Inexact)),
        ("sqrt 2", 0, invalid, Some(Breach::InvalidHigh)),
        ("sqrt -2", 0, none, Some(Breach::InvalidLow)),
        ("sqrt -2", 0x100000, invalid, Some(Breach::InvalidNotZero)),
        ("exp 231", 0x9999_9999, saturated, None),
        ("exp 231", 0x9999_9999, none, Some(Breach::SaturatedLow)),
        ("sinh -300", 0x9999_9999, saturated, Some(Breach::Bound(0))),
        ("add 9.99999e99 0", 0x9999_9999, saturated, Some(Breach::SaturatedHigh)),
        ("exp -300", 0x1_9910_0000, none, Some(Breach::Bound(0))),
        ("exp -227", 0, none, Some(Breach::Bound(0))),
    ];
    for (words, result, flags, expected) in cases {
        assert_eq!(breach(words, result, flags), expected, "{words} giving {result:#x}");
    }
}

#[test]
fn an_inverse_pair_may_stray_only_as_its_conditioning_allows() {
    // ln 2e50 is 115.822402, so a unit of 115.822 moves the exponential by 2e47.
    let ports = request("exp 115.822").to_ports(6).unwrap();
    assert!(returns(6, &ports, 0x5019_9920, number("2e50")));
    assert!(!returns(6, &ports, 0x5019_9000, number("2e50")));
}

#[test]
fn a_wrong_digit_in_either_table_is_caught_by_the_sweep() {
    let stimulus = Stimulus::new(6, 1);
    for table in ["atan", "ln"] {
        let planted = edited(|stored| {
            let entry: i128 = stored[table][1].as_str().unwrap().parse().unwrap();
            stored[table][1] = json!((entry - 10i128.pow(11)).to_string());
        });
        let planted = planted.unwrap();
        let breaks = |index| {
            let ports = stimulus.sample(index, |_| 0).ports;
            planted.run(&ports).is_ok_and(|a| judge(6, 0.51, &ports, a.result, a.invalid, a.saturated).breach.is_some())
        };
        assert!((0..2000).any(breaks), "{table}");
    }
}

/// The core's own arithmetic, with its final rounding taken out and 16 digits of the result on show.
fn unrounded(digits: u32) -> Calculator {
    let stored = serde_json::to_string(&Calculator::new(digits).unwrap()).unwrap();
    let edited = stored.replacen("a = a + 500000000000;", "a = a + 0;", 1);
    assert_ne!(edited, stored);
    serde_json::from_str(&edited.replacen(&format!("\"digits\":{digits}"), "\"digits\":16", 1)).unwrap()
}

#[test]
fn results_before_rounding_are_within_the_derived_error() {
    for digits in [6, 9] {
        let (calculator, stimulus) = (unrounded(digits), Stimulus::new(digits, 1));
        let error = |index| {
            let request = Request::from_ports(&stimulus.sample(index, |_| 0).ports, digits)?;
            let truth = value(request).filter(|truth| truth.exponent().abs() < 99 && *truth != Number::ZERO)?;
            let result = calculator.run(&request.to_ports(16).ok()?).unwrap().result;
            Some((Number::from_port(result, 16)?.to_f64() / truth.to_f64() - 1.0).abs())
        };
        let largest = (0..stimulus.corners() + 3000).filter_map(error).fold(0.0, f64::max);
        let derived = Calculator::new(digits).unwrap().working_error();
        assert!(derived / 1000.0 < largest && largest < derived, "{largest:e} against {derived:e} at {digits} digits");
    }
}

#[test]
fn the_bound_follows_from_the_guard_digits() {
    for digits in DIGITS {
        let units = Calculator::new(digits).unwrap().working_error() * 10f64.powi(digits as i32);
        assert!((0.001..0.005).contains(&units), "{units} at {digits} digits");
        assert_eq!(Spec::new(Function::Decimal).digits(digits).plan().unwrap().bounds, [0.51]);
    }
    // The same words, with three more of their digits on the port.
    assert!(edited(|stored| stored["digits"] = 9.into()).unwrap().working_error() * 1e9 > 1.0);
}

#[test]
fn the_longest_time_counts_nested_loops_and_calls() {
    let inner = ["j = 2", "j = j - 1; if >= 0 loop 6 2", "return"];
    let outer = ["i = 3", "call 5", "i = i - 1; if >= 0 loop 2 3", "done"];
    let calculator = running(&[&outer[..], &inner].concat()).unwrap();
    // The first return, i = 3 and done; and four passes of a call, five instructions and a jump.
    let cycles = 2 * (3 + 4 * 7) + 1;
    assert_eq!((calculator.longest(), calculator.run(&[0; 3]).unwrap().cycles), (cycles, cycles));
}

#[test]
fn no_core_takes_a_quarter_of_the_allowed_hundred_thousand_cycles() {
    DIGITS.for_each(|digits| assert!(Calculator::new(digits).unwrap().longest() < 25_000));
}

#[test]
fn the_model_refuses_what_the_bounds_rule_out() {
    let cases: [(&[&str], _); 4] = [
        (&["i = 3", "i = i - 1; if >= 0 loop 2 2", "done"], "passes its limit"),
        (&["i = 999", "i = i + 1; done"], "overflows"),
        (&["a = t; done"], "empty register"),
        (&["return"], "nowhere to return"),
    ];
    for (program, fault) in cases {
        assert!(running(program).unwrap().run(&[0; 3]).unwrap_err().cause().contains(fault), "{program:?}");
    }
}

#[test]
fn a_damaged_plan_is_refused() {
    let programs: [(&[&str], _); 7] = [
        (&["goto 1"], "leads to no end"),
        (&["call 1", "done"], "leads to no end"),
        (&["a = 0"], "leads to no end"),
        (&["loop 9 1"], "leads to no end"),
        (&["a; if < 0 loop 1 4294967295", "done"], "takes too long"),
        (&["a = a * b; done"], "no instruction"),
        (&["a = 10000000000000000000; done"], "does not fit"),
    ];
    for (program, fault) in programs {
        assert!(running(program).unwrap_err().contains(fault), "{program:?}");
    }
    for (key, value) in [("digits", json!(17)), ("places", json!(400)), ("entries", json!([0])), ("ln", json!([]))] {
        assert!(edited(|stored| stored[key] = value).unwrap_err().contains("damaged"), "{key}");
    }
}

#[test]
fn a_stored_plan_comes_back_the_same() {
    assert_eq!(edited(|_| {}), Ok(Calculator::new(6).unwrap()));
}

proptest! {
    #![proptest_config(super::numbers::seeded(300))]

    #[test]
    fn a_shuffled_program_is_refused_or_ends_in_time(swaps: [(Index, Index); 2], code in 0..64i128) {
        let calculator = edited(|stored| {
            let program = stored["program"].as_array_mut().unwrap();
            let length = program.len();
            swaps.iter().for_each(|(a, b)| program.swap(a.index(length), b.index(length)));
        });
        if let Ok(calculator) = calculator && let Ok(working) = calculator.explain(&[code, 0x1_0157_1000, 0x123456]) {
            prop_assert!(working.answer.cycles <= calculator.longest());
        }
    }
}
