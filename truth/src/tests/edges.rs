//! The edges of domains, against exact figures and against trying every input.

use super::{port, problem, problem_with};
use crate::{Problem, TrueValue, Truth};
use cordic_ports::internal::fixed_point_functions;
use cordic_ports::{Function, Port, Unit};
use std::collections::HashSet;

fn edges(problem: &Problem) -> HashSet<Vec<i128>> {
    Truth::new(problem).edges().into_iter().collect()
}

#[test]
fn edges_lie_on_both_sides_of_each_change_at_any_width() {
    use Function::*;
    let wide = |function| problem_with(function, |name| port(name, 72, if name == "y" { 3 << 62 } else { 1 << 64 }));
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
    for function in fixed_point_functions().filter(|&function| problem(function).operands.len() == 1) {
        let problem = problem_with(function, |name| port(name, if name == "x" { 9 } else { 7 }, 100));
        let (truth, edges, input) = (Truth::new(&problem), edges(&problem), &problem.operands[0]);
        let outside = |(value, port): (&TrueValue, &Port)| {
            !(TrueValue::whole(port.min() - 1)..=TrueValue::whole(port.max() + 1)).contains(value)
        };
        let flags = |x| truth.values(&[x]).map(|values| values.iter().zip(&problem.outputs).any(outside));
        let changes = (input.min()..input.max()).filter(|&x| flags(x) != flags(x + 1));
        for x in changes.take(4) {
            assert!(edges.contains(&vec![x]) && edges.contains(&vec![x + 1]), "{function} at {x}");
        }
    }
}

#[test]
fn edges_hold_the_radians_nearest_to_a_pole() {
    let problem = problem_with(Function::Tan, |name| match name {
        "phase" => Port::new(name, true, 10, 1, Unit::Radian),
        _ => port(name, 16, 1),
    });
    assert!(edges(&problem).is_superset(&[vec![344], vec![355]].into()));
}
