//! The value of any formula in 256 bits, by code that the planner has no part in.

use crate::numbers::Big;
use cordic_ports::internal::{Expression, Primitive};

/// `None` where it has no value.
pub(crate) fn evaluate(expression: &Expression, inputs: &[Big]) -> Option<Big> {
    match expression {
        Expression::Input(place) => Some(inputs[*place].clone()),
        Expression::Number(number) => Big::parse(&number.to_string()),
        Expression::Apply(primitive, operands) => {
            let operands: Option<Vec<Big>> = operands.iter().map(|operand| evaluate(operand, inputs)).collect();
            apply(*primitive, &operands?)
        }
    }
}

fn apply(primitive: Primitive, operands: &[Big]) -> Option<Big> {
    use Primitive::*;
    let (zero, one, two) = (Big::of(0), Big::of(1), Big::of(2));
    let (x, y) = (operands.first().unwrap_or(&zero), operands.get(1).unwrap_or(&zero));
    let other_side = || (x.abs() <= one).then(|| ((&one - x) * &(&one + x)).sqrt());
    let growth = || Some(x.held_exp()).map(|rising| (&one / &rising, rising));
    match primitive {
        Pi => Some(Big::pi()),
        E => Some(one.exp()),
        Negate => Some(&zero - x),
        Add => Some(x + y),
        Subtract => Some(x - y),
        Multiply => Some(x * y),
        Divide => (*y != zero).then(|| x / y),
        Power => power(x, y),
        Sqrt => (*x >= zero).then(|| x.sqrt()),
        Exp => Some(x.held_exp()),
        Log => (*x > zero).then(|| x.ln()),
        Sin => Some(x.sin()),
        Cos => Some(x.cos()),
        Tan => Some(x.sin() / &x.cos()),
        Asin => Some(x.atan2(&other_side()?)),
        Acos => Some(other_side()?.atan2(x)),
        Atan => Some(x.atan()),
        Atan2 => Some(x.atan2(y)),
        Sinh => growth().map(|(falling, rising)| (rising - &falling) / &two),
        Cosh => growth().map(|(falling, rising)| (rising + &falling) / &two),
        Tanh => growth().map(|(falling, rising)| (&rising - &falling) / &(rising + &falling)),
        Atanh => (x.abs() < one).then(|| ((&one + x) / &(&one - x)).ln() / &two),
        Sigmoid => growth().map(|(falling, _)| &one / &(falling + &one)),
    }
}

/// A small whole power is a product, which is exact where it can be and takes any base.
fn power(base: &Big, exponent: &Big) -> Option<Big> {
    let (zero, one, count) = (Big::of(0), Big::of(1), exponent.clamp(64).floor());
    if Big::of(count) != *exponent {
        return (*base > zero).then(|| (exponent * &base.ln()).held_exp());
    }
    let product = (0..count.abs()).fold(one.clone(), |product, _| product * base);
    if count < 0 { (product != zero).then(|| one / &product) } else { Some(product) }
}
