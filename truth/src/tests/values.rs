//! The true values against outside figures.

use super::{port, problem, problem_with};
use crate::{Problem, TrueValue, Truth};
use cordic_ports::Function;
use cordic_ports::internal::fixed_point_functions;

fn shown(problem: &Problem, operands: &[i128]) -> String {
    let values = Truth::new(problem).values(operands);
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
        (Sigmoid, &[2500], "2654.294"),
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
        assert_eq!(shown(&problem(function), operands), expected, "{function} {operands:?}");
    }
}

#[test]
fn sixty_four_bit_values_keep_every_digit() {
    let wide =
        |function| problem_with(function, |name| port(name, 64, if name == "phase" { 1 << 64 } else { 1 << 62 }));
    assert_eq!(shown(&wide(Function::Sincos), &[1 << 60]), "4260642322793532497.373 1764815834521887441.649");
    assert_eq!(
        shown(&wide(Function::HyperbolicVector), &[1 << 62, (1 << 62) - 1]),
        "3037000499.976 100692180580970913320.585"
    );
}

#[test]
fn the_tail_of_erfc_is_right_on_both_sides_of_where_its_series_changes() {
    let mut problem = Problem::new(Function::Formula, vec![port("x", 16, 8)], vec![port("y", 32, 1 << 30)]);
    problem.formula = Some("y = erfc(x) * exp(x^2) * x * sqrt(pi)".into());
    let truth = Truth::new(&problem);
    for count in 32..240 {
        let found = truth.values(&[count]).unwrap()[0].to_f64() / f64::from(1 << 30);
        let step = 32.0 / (count * count) as f64;
        assert!(1.0 - step < found && found < 1.0 - step + 3.0 * step * step, "{count}: {found}");
    }
}

#[test]
fn raw_gain_scales_lengths_and_not_angles() {
    let problem = Problem { gain: Some("1.5".into()), ..problem(Function::Vector) };
    assert_eq!(shown(&problem, &[0, 100]), "150.000 16384.000");
    assert_eq!(Truth::new(&problem).judge(&[0, 100], &[150, 16384], false, false).breach, None);
}

#[test]
fn every_binary_function_has_true_values_and_a_screen() {
    fixed_point_functions().for_each(|function| assert!(Truth::new(problem(function)).is_quick(), "{function}"));
}
