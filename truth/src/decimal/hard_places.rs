//! The inputs at which calculators go wrong.

use super::values::{moved, power_of_ten, value};
use crate::numbers::Big;
use cordic_ports::decimal::{AngleUnit, MAX_EXPONENT, Number, Operation, RADIAN_EXPONENT, Request};

/// For each exponent, the angle in radians that comes nearest to a multiple of π/2.
///
/// Its digits are the last denominator, in the continued fraction of one unit over π/2, that fits.
pub fn nearest_to_quarter_turns(digits: u32) -> Vec<Number> {
    let nearest = |exponent: i32| {
        let scale = exponent + 1 - digits as i32;
        let denominators = (power_of_ten(scale) * &Big::of(2) / &Big::pi()).denominators(10i128.pow(digits) - 1);
        Number::new(denominators[denominators.len() - 1], scale)
    };
    (0..RADIAN_EXPONENT).map(nearest).collect()
}

/// Values of x near which an operation cancels, has a pole, leaves its domain or leaves the range.
pub(super) fn centres(operation: Operation, angles: AngleUnit, digits: u32) -> Vec<Number> {
    use Operation::*;
    let whole = |values: &[i128]| values.iter().map(|&value| Number::new(value, 0)).collect::<Vec<_>>();
    let (largest, least) = (Number::largest(digits), Number::new(1, -MAX_EXPONENT));
    let edges = |inverse| [largest, least].map(|x| value(Request { operation: inverse, angles, x, y: x }));
    let places = match operation {
        Sin | Cos | Tan if angles == AngleUnit::Degrees => whole(&[30, 45, 90, 180, 270, 360]),
        Sin | Cos | Tan => {
            let near = [Number::PI, Number::new(355, 0), Number::new(1, RADIAN_EXPONENT)];
            [nearest_to_quarter_turns(digits), near.into()].concat()
        }
        Exp | Expm1 => edges(Ln).into_iter().flatten().chain(whole(&[1])).collect(),
        Exp10 => whole(&[1, 100, -99]),
        Sinh | Cosh | Sech | Csch => {
            [edges(Acosh), edges(Asech)].concat().into_iter().flatten().chain(whole(&[1])).collect()
        }
        Ln | Log10 | Sqrt => whole(&[1, 10, 100]),
        _ => whole(&[1, -1]),
    };
    places.into_iter().map(|place| place.rounded(digits)).collect()
}

/// Every operation at zero, at the ends of the range, and on and beside each of its centres.
pub(super) fn corners(operation: Operation, angles: AngleUnit, digits: u32) -> Vec<Request> {
    let (largest, least) = (Number::largest(digits), Number::new(1, -MAX_EXPONENT));
    let ends = [Number::ZERO, largest, -largest, least, -least];
    let beside = |centre: Number| {
        // Below a power of ten, the numbers are ten times as close.
        let inward = moved(centre, -centre.parts().0.signum(), digits + u32::from(centre.parts().0.abs() == 1));
        [centre, inward, moved(centre, centre.parts().0.signum(), digits)]
    };
    let xs: Vec<Number> = centres(operation, angles, digits).into_iter().flat_map(beside).collect();
    let request = |x, y| Request { operation, angles, x, y };
    if operation.takes_y() {
        let operands = || ends.iter().chain(&xs[..4]).copied();
        return operands().flat_map(|x| operands().map(move |y| request(x, y))).collect();
    }
    let tiny = [-1, -3, -7, -12, -20].map(|exponent| Number::new(123_456, exponent - 5));
    xs.into_iter().chain(ends).chain(tiny).map(|x| request(x, Number::ZERO)).collect()
}
