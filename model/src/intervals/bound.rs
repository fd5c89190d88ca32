//! Interval arithmetic that rounds outward. Every range, width and error bound is worked out in it.

use crate::datapath::Int;
use std::f64::consts;

/// A real number that lies in `low` to `high`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Bound {
    pub low: f64,
    /// What plain `f64` arithmetic gives. It may steer a choice, and never stands behind a claim.
    pub estimate: f64,
    pub high: f64,
}

/// 2^n, exactly.
pub(crate) const fn pow2(n: i32) -> f64 {
    let biased = if n < -1022 {
        1
    } else if n > 1023 {
        2046
    } else {
        n + 1023
    };
    f64::from_bits((biased as u64) << 52)
}

/// The least n with 2^n ≥ value, for a positive value.
pub(crate) fn ceil_log2(value: f64) -> i32 {
    ((value.max(f64::MIN_POSITIVE).to_bits() - 1) >> 52) as i32 - 1022
}

/// The floats on either side of `nearest` + `rest`, where only the sign of `rest` counts.
fn bracket(nearest: f64, rest: f64) -> (f64, f64) {
    (if rest >= 0.0 { nearest } else { nearest.next_down() }, if rest <= 0.0 { nearest } else { nearest.next_up() })
}

fn sum(a: f64, b: f64) -> (f64, f64) {
    let nearest = a + b;
    let of_b = nearest - a;
    bracket(nearest, (a - (nearest - of_b)) + (b - of_b))
}

/// Below this, what a product loses may itself be lost.
const TINY: f64 = pow2(-900);

fn product(a: f64, b: f64) -> (f64, f64) {
    match a * b {
        _ if a == 0.0 || b == 0.0 => (0.0, 0.0),
        nearest if nearest.abs() < TINY => (-TINY, TINY),
        nearest => bracket(nearest, a.mul_add(b, -nearest)),
    }
}

fn quotient(a: f64, b: f64) -> (f64, f64) {
    match a / b {
        nearest if a == 0.0 || (nearest.abs() > TINY && a.abs() > TINY) => {
            bracket(nearest, (-nearest).mul_add(b, a) * b.signum())
        }
        nearest => (nearest.next_down(), nearest.next_up()),
    }
}

impl Bound {
    pub const ZERO: Bound = Bound::exactly(0.0);
    pub const ONE: Bound = Bound::exactly(1.0);
    /// Nothing is known.
    pub const UNKNOWN: Bound = Bound { low: f64::NEG_INFINITY, estimate: f64::INFINITY, high: f64::INFINITY };
    pub const E: Bound = Bound::about(consts::E);
    pub const LN_2: Bound = Bound::about(consts::LN_2);
    pub const PI: Bound = Bound::about(consts::PI);
    pub const SQRT_2: Bound = Bound::about(consts::SQRT_2);
    pub const TAU: Bound = Bound::about(consts::TAU);

    pub const fn exactly(value: f64) -> Bound {
        Bound { low: value, estimate: value, high: value }
    }

    /// A number of which this is one of the two nearest floats.
    pub const fn about(value: f64) -> Bound {
        Bound { low: value.next_down(), estimate: value, high: value.next_up() }
    }

    /// Anything from one number to another.
    pub fn spanning(self, other: impl Into<Bound>) -> Bound {
        let other = other.into();
        Bound::new(self.low.min(other.low), (self.estimate + other.estimate) / 2.0, self.high.max(other.high))
    }

    /// Anything no larger than this in size.
    pub fn either_sign(self) -> Bound {
        self.spanning(-self)
    }

    fn new(low: f64, estimate: f64, high: f64) -> Bound {
        if low <= high { Bound { low, estimate, high } } else { Bound { estimate, ..Bound::UNKNOWN } }
    }

    /// Combines each end with each of the other's.
    fn corners(self, other: Bound, estimate: f64, of: fn(f64, f64) -> (f64, f64)) -> Bound {
        let pairs = [(self.low, other.low), (self.low, other.high), (self.high, other.low), (self.high, other.high)];
        let (mut low, mut high) = (f64::INFINITY, f64::NEG_INFINITY);
        for (least, most) in pairs.map(|(a, b)| of(a, b)) {
            if least.is_nan() || most.is_nan() {
                return Bound { estimate, ..Bound::UNKNOWN };
            }
            (low, high) = (low.min(least), high.max(most));
        }
        Bound { low, estimate, high }
    }

    /// Only a factor that may have either sign needs all four corners.
    fn times(self, other: Bound) -> Bound {
        let (a, b, estimate) = (self, other, self.estimate * other.estimate);
        let (least, most) = match (a.low >= 0.0, a.high < 0.0, b.low >= 0.0, b.high < 0.0) {
            (true, _, true, _) => ((a.low, b.low), (a.high, b.high)),
            (true, _, _, true) => ((a.high, b.low), (a.low, b.high)),
            (_, true, true, _) => ((a.low, b.high), (a.high, b.low)),
            (_, true, _, true) => ((a.high, b.high), (a.low, b.low)),
            _ => return a.corners(b, estimate, product),
        };
        Bound::new(product(least.0, least.1).0, estimate, product(most.0, most.1).1)
    }

    pub fn max(self, other: impl Into<Bound>) -> Bound {
        let other = other.into();
        Bound::new(self.low.max(other.low), self.estimate.max(other.estimate), self.high.max(other.high))
    }

    pub fn min(self, other: impl Into<Bound>) -> Bound {
        -(-self).max(-other.into())
    }

    pub fn abs(self) -> Bound {
        self.max(-self).max(0.0)
    }

    /// The root of the part that is not negative.
    pub fn sqrt(self) -> Bound {
        let root = |value: f64| match value.max(0.0).sqrt() {
            _ if value <= 0.0 => (0.0, 0.0),
            nearest if value < TINY => (0.0, nearest.next_up()),
            nearest => bracket(nearest, (-nearest).mul_add(nearest, value)),
        };
        Bound::new(root(self.low).0, self.estimate.sqrt(), root(self.high).1)
    }

    pub fn powi(self, n: i32) -> Bound {
        let base = if n % 2 == 0 { self.abs() } else { self };
        (0..n).fold(Bound::ONE, |power, _| power * base)
    }

    pub fn is_finite(self) -> bool {
        self.low.is_finite() && self.high.is_finite()
    }

    /// An upper limit with one part in 10^12 to spare.
    ///
    /// That covers the last bits of the 320-bit constants, and it sets the widths and the stated bounds of released cores.
    pub fn ceiling(self) -> f64 {
        self.high.max(self.estimate * (1.0 + 1e-12))
    }

    /// The bits, without a sign, of any integer no larger than this.
    pub fn bits(self) -> i32 {
        ceil_log2(self.estimate + 1.0).max(ceil_log2(self.high.next_up()))
    }
}

impl From<f64> for Bound {
    fn from(value: f64) -> Bound {
        Bound::new(value, value, value)
    }
}

impl From<Int> for Bound {
    fn from(value: Int) -> Bound {
        let size = value.unsigned_abs();
        let exact = size.leading_zeros() + size.trailing_zeros() >= 256 - f64::MANTISSA_DIGITS;
        let estimate = value.as_f64();
        // The conversion rounds the two halves of the integer, and then their sum.
        let spare = if exact { 0.0 } else { estimate.abs() * pow2(-51) };
        let top = pow2(256 - size.leading_zeros() as i32);
        Bound { low: (estimate - spare).max(-top), estimate, high: (estimate + spare).min(top) }
    }
}

impl From<i128> for Bound {
    fn from(value: i128) -> Bound {
        Int::from(value).into()
    }
}

impl From<u128> for Bound {
    fn from(value: u128) -> Bound {
        Int::from(value).into()
    }
}

impl std::ops::Neg for Bound {
    type Output = Bound;
    fn neg(self) -> Bound {
        Bound { low: -self.high, estimate: -self.estimate, high: -self.low }
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident |$a:ident, $b:ident| $body:expr,)+) => {$(
        impl<T: Into<Bound>> std::ops::$trait<T> for Bound {
            type Output = Bound;
            #[allow(clippy::suspicious_arithmetic_impl)]
            fn $method(self, other: T) -> Bound {
                let ($a, $b): (Bound, Bound) = (self, other.into());
                $body
            }
        }

        impl std::ops::$trait<Bound> for f64 {
            type Output = Bound;
            fn $method(self, other: Bound) -> Bound {
                std::ops::$trait::$method(Bound::from(self), other)
            }
        }
    )+};
}

operators! {
    Add add |a, b| Bound::new(sum(a.low, b.low).0, a.estimate + b.estimate, sum(a.high, b.high).1),
    Sub sub |a, b| a + -b,
    Mul mul |a, b| a.times(b),
    Div div |a, b| match b.low > 0.0 || b.high < 0.0 {
        true => a.corners(b, a.estimate / b.estimate, quotient),
        false => Bound { estimate: a.estimate / b.estimate, ..Bound::UNKNOWN },
    },
}

impl<T: Into<Bound>> std::ops::AddAssign<T> for Bound {
    fn add_assign(&mut self, other: T) {
        *self = *self + other;
    }
}

impl<T: Into<Bound>> std::ops::MulAssign<T> for Bound {
    fn mul_assign(&mut self, other: T) {
        *self = *self * other;
    }
}

impl std::iter::Sum for Bound {
    fn sum<I: Iterator<Item = Bound>>(terms: I) -> Bound {
        terms.fold(Bound::ZERO, |total, term| total + term)
    }
}
