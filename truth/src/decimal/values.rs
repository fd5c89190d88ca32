//! The decimal operations' true values, to over 40 digits.

use crate::numbers::Big;
use cordic_ports::decimal::{AngleUnit, Number, Operation, RADIAN_EXPONENT, Request};

/// Below 10 to this power, the first term of an odd series is right to 40 digits.
const TINY_EXPONENT: i32 = -20;
/// e to this power is far out of range.
const FAR: i128 = 1000;

pub(super) fn power_of_ten(exponent: i32) -> Big {
    let mut power = Big::of(1);
    for bit in (0..u32::BITS - exponent.unsigned_abs().leading_zeros()).rev() {
        power = &power * &power;
        if exponent.unsigned_abs() >> bit & 1 == 1 {
            power = power * &Big::of(10);
        }
    }
    if exponent < 0 { Big::of(1) / &power } else { power }
}

/// Exact for the small whole numbers at which domains end.
pub(super) fn big(number: Number) -> Big {
    let (significand, scale) = number.parts();
    Big::of(significand) * &power_of_ten(scale)
}

/// True values are given to this many digits, so they hold a result's error to 10^−14 of a unit.
const TRUE_DIGITS: u32 = 30;

/// The true value to 30 digits, or `None` where there is none. Powers far out of range are only as far.
pub fn value(request: Request) -> Option<Number> {
    let value = precise(request)?;
    let size = value.abs();
    if size == Big::of(0) {
        return Some(Number::ZERO);
    }
    let below = |exponent, step| if power_of_ten(exponent + step) <= size { exponent + step } else { exponent };
    let scale = (0..11).rev().map(|bit| 1 << bit).fold(-1024, below) + 1 - TRUE_DIGITS as i32;
    Some(Number::new((value / &power_of_ten(scale)).fixed(0), scale))
}

/// `None` where the operation has no value.
fn precise(request: Request) -> Option<Big> {
    use Operation::*;
    let (x, y, one) = (big(request.x), big(request.y), Big::of(1));
    let (sign, size) = (Big::of(if x < Big::of(0) { -1 } else { 1 }), x.abs());
    let angle = |radians: Big| match request.angles {
        AngleUnit::Degrees => radians * &Big::of(180) / &Big::pi(),
        _ => radians,
    };
    Some(match request.operation {
        Add => x + &y,
        Subtract => x - &y,
        Multiply => x * &y,
        Divide => quotient(&x, &y)?,
        Power => power(request.y, request.x)?,
        Sqrt => root(x)?,
        Sin => sine_and_cosine(request)?.0,
        Cos => sine_and_cosine(request)?.1,
        Tan => sine_and_cosine(request).and_then(|(sine, cosine)| quotient(&sine, &cosine))?,
        Asin => angle(asin(&x)?),
        Acos if x == one => Big::of(0),
        Acos => angle(Big::pi() / &Big::of(2) - &asin(&x)?),
        Atan => angle(x.atan()),
        Ln => ln(&x)?,
        Log10 => ln(&x)? / &Big::of(10).ln(),
        Exp => exp(&x),
        Exp10 => exp(&(x * &Big::of(10).ln())),
        Expm1 if x < Big::of(-FAR) => Big::of(-1),
        Expm1 => sinh(&(&x / &Big::of(2))) * &exp(&(x / &Big::of(2))) * &Big::of(2),
        Sinh => sinh(&x),
        Cosh => cosh(&x),
        Tanh => sinh(&x) / &cosh(&x),
        Coth => quotient(&cosh(&x), &sinh(&x))?,
        Sech => one / &cosh(&x),
        Csch => quotient(&one, &sinh(&x))?,
        Asinh => asinh(&size) * &sign,
        Acosh => acosh(&x)?,
        Atanh => atanh(&x)?,
        Acoth => atanh(&quotient(&one, &x)?)?,
        Asech => acosh(&quotient(&one, &x)?)?,
        Acsch => asinh(&quotient(&one, &size)?) * &sign,
        _ => return None,
    })
}

fn is_tiny(x: &Big) -> bool {
    x.abs() < power_of_ten(TINY_EXPONENT)
}

fn quotient(x: &Big, y: &Big) -> Option<Big> {
    (*y != Big::of(0)).then(|| x / y)
}

fn root(x: Big) -> Option<Big> {
    (x >= Big::of(0)).then(|| x.sqrt())
}

fn ln(x: &Big) -> Option<Big> {
    (*x > Big::of(0)).then(|| if *x == Big::of(1) { Big::of(0) } else { x.ln() })
}

fn exp(x: &Big) -> Big {
    x.clamp(FAR).exp()
}

fn sinh(x: &Big) -> Big {
    if is_tiny(x) { x.clone() } else { (exp(x) - &(Big::of(1) / &exp(x))) / &Big::of(2) }
}

fn cosh(x: &Big) -> Big {
    (exp(x) + &(Big::of(1) / &exp(x))) / &Big::of(2)
}

fn asin(x: &Big) -> Option<Big> {
    let cosine = root(Big::of(1) - &(x * x))?;
    Some((x / &(cosine + &Big::of(1))).atan() * &Big::of(2))
}

fn asinh(size: &Big) -> Big {
    if is_tiny(size) { size.clone() } else { ((size * size + &Big::of(1)).sqrt() + size).ln() }
}

fn acosh(x: &Big) -> Option<Big> {
    ln(&(root(x * x - &Big::of(1))? + x)).filter(|_| *x >= Big::of(1))
}

fn atanh(x: &Big) -> Option<Big> {
    let one = Big::of(1);
    if is_tiny(x) { Some(x.clone()) } else { Some(ln(&quotient(&(&one + x), &(&one - x))?)? / &Big::of(2)) }
}

fn power(base: Number, exponent: Number) -> Option<Big> {
    let ((base_digits, _), (digits, scale)) = (base.parts(), exponent.parts());
    if base_digits == 0 {
        return (digits >= 0).then(|| Big::of((digits == 0).into()));
    }
    let sign = match scale {
        ..0 if base_digits < 0 => return None,
        0 if base_digits < 0 && digits % 2 != 0 => -1,
        _ => 1,
    };
    Some(exp(&(ln(&big(base).abs())? * &big(exponent))) * &Big::of(sign))
}

fn sine_and_cosine(request: Request) -> Option<(Big, Big)> {
    let radians = match (request.angles, request.x.parts()) {
        (AngleUnit::Radians, _) if request.x.exponent() >= RADIAN_EXPONENT => return None,
        (AngleUnit::Radians, _) => big(request.x),
        (_, (_, ..0)) => big(request.x) * &Big::pi() / &Big::of(180),
        (_, (digits, scale)) => {
            let degrees = (0..scale).fold(digits.rem_euclid(360), |degrees, _| degrees * 10 % 360);
            if degrees % 90 == 0 {
                let wave = |quarters: i128| Big::of([0, 1, 0, -1][quarters as usize % 4]);
                return Some((wave(degrees / 90), wave(degrees / 90 + 1)));
            }
            Big::of(degrees) * &Big::pi() / &Big::of(180)
        }
    };
    Some((radians.sin(), radians.cos()))
}

/// `number`, which has at most `digits` digits, plus some units of its last.
pub(super) fn moved(number: Number, units: i128, digits: u32) -> Number {
    let ((significand, scale), last) = (number.parts(), number.exponent() + 1 - digits as i32);
    Number::new(significand * 10i128.pow((scale - last) as u32) + units, last)
}
