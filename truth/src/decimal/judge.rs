//! Holds a decimal result to its bound, its flags and its inverse.

use super::values::{big, moved, power_of_ten, value};
use crate::numbers::Big;
use crate::verdict::{Breach, Judgement};
use cordic_ports::decimal::{MAX_EXPONENT, Number, Request};

/// `number` less `truth`, in units of the last of `digits` digits of `truth`.
fn units_from(number: Number, truth: Number, digits: u32) -> f64 {
    let units = (big(number) - &big(truth)) / &last_digit(truth, digits);
    units.clamp(1 << 60).fixed(60) as f64 / (1u64 << 60) as f64
}

fn last_digit(number: Number, digits: u32) -> Big {
    power_of_ten(number.exponent() + 1 - digits as i32)
}

/// Holds one result to the promise. `ports` are `in_operation`, `in_x` and `in_y`.
pub fn judge(digits: u32, bound: f64, ports: &[i128], result: i128, invalid: bool, saturated: bool) -> Judgement {
    let verdict = |error, breach| Judgement { errors: vec![error], breach };
    let truth = match (Request::from_ports(ports, digits).and_then(value), invalid) {
        (Some(truth), false) => truth,
        (Some(_), true) => return verdict(None, Some(Breach::InvalidHigh)),
        (None, false) => return verdict(None, Some(Breach::InvalidLow)),
        (None, true) => return verdict(None, (result != 0 || saturated).then_some(Breach::InvalidNotZero)),
    };
    let Some(number) = Number::from_port(result, digits).filter(|number| number.to_port(digits) == Ok(result)) else {
        return verdict(None, Some(Breach::Malformed));
    };
    let signed = |size: Number| if truth.parts().0 < 0 { -size } else { size };
    let largest = signed(Number::largest(digits));
    let beyond =
        if truth.exponent() < MAX_EXPONENT { -1.0 } else { units_from(signed(truth), signed(largest), digits) };
    let clamped = if beyond > 0.0 { largest } else { truth };
    let underflows = truth.exponent() < -MAX_EXPONENT;
    let error = if underflows && result == 0 { 0.0 } else { units_from(number, clamped, digits) };
    let faults = [
        (error.abs() > bound, Breach::Bound(0)),
        (!underflows && clamped.rounded(digits) == clamped && number != clamped, Breach::Inexact),
        (!saturated && beyond > 1.0, Breach::SaturatedLow),
        (saturated && beyond <= 0.0, Breach::SaturatedHigh),
    ];
    verdict(Some(error), faults.into_iter().find_map(|(found, breach)| found.then_some(breach)))
}

/// Whether the second half of an inverse pair came back to `origin`, as nearly as its conditioning allows.
///
/// Its operand, the first half's result, is under a unit from the truth. So `origin` lies between the true values
/// at that operand's two neighbours, and the result may be a unit outside them. A neighbour outside the domain
/// leaves that side open.
pub fn returns(digits: u32, ports: &[i128], result: i128, origin: Number) -> bool {
    let (Some(request), Some(result)) = (Request::from_ports(ports, digits), Number::from_port(result, digits)) else {
        return false;
    };
    let neighbour = |units| value(Request { x: moved(request.x, units, digits), ..request });
    let (Some(below), Some(above)) = (neighbour(-1), neighbour(1)) else { return true };
    let allowance = (big(above) - &big(below)).abs() + &last_digit(result, digits);
    (big(result) - &big(origin)).abs() <= allowance
}
