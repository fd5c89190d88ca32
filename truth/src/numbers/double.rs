//! Double-double arithmetic: a number as the sum of two floats, which gives it 106 bits.
//!
//! With u = 2^−53, the relative errors are at most 3u² for a sum, 5u² for a product, 15u² for a quotient and 4u² for a root.
//! Arithmetic on whole numbers is exact while the result has 104 bits or fewer.

use super::real::{Real, pick};
use super::single::{BIAS, power_of_two};
use cordic_ports::internal::Lane;
use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// `high` is the float nearest to `high + low`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Double {
    high: f64,
    low: f64,
}

/// The exact sum.
#[inline(always)]
fn sum(a: f64, b: f64) -> Double {
    let high = a + b;
    let from_b = high - a;
    Double { high, low: (a - (high - from_b)) + (b - from_b) }
}

/// The exact sum, where `small` has no larger an exponent than `large`.
#[inline(always)]
fn ordered_sum(large: f64, small: f64) -> Double {
    let high = large + small;
    Double { high, low: small - (high - large) }
}

/// The product, with a `low` of up to a few units in the last place of `high`.
#[inline(always)]
fn loose_product(a: Double, b: Double) -> Double {
    let high = a.high * b.high;
    Double { high, low: a.high.mul_add(b.high, -high) + a.low.mul_add(b.high, a.high * b.low) }
}

impl Neg for Double {
    type Output = Double;
    #[inline(always)]
    fn neg(self) -> Double {
        Double { high: -self.high, low: -self.low }
    }
}

impl Add for Double {
    type Output = Double;
    #[inline(always)]
    fn add(self, other: Double) -> Double {
        let (highs, lows) = (sum(self.high, other.high), sum(self.low, other.low));
        let most = ordered_sum(highs.high, highs.low + lows.high);
        ordered_sum(most.high, most.low + lows.low)
    }
}

impl Sub for Double {
    type Output = Double;
    #[inline(always)]
    fn sub(self, other: Double) -> Double {
        self + -other
    }
}

impl Mul for Double {
    type Output = Double;
    #[inline(always)]
    fn mul(self, other: Double) -> Double {
        let product = loose_product(self, other);
        ordered_sum(product.high, product.low)
    }
}

impl Mul<f64> for Double {
    type Output = Double;
    #[inline(always)]
    fn mul(self, factor: f64) -> Double {
        let high = self.high * factor;
        ordered_sum(high, self.low.mul_add(factor, self.high.mul_add(factor, -high)))
    }
}

impl Div for Double {
    type Output = Double;
    #[inline(always)]
    fn div(self, divisor: Double) -> Double {
        let first = self.high / divisor.high;
        let back = divisor * first;
        ordered_sum(first, ((self.high - back.high) + (self.low - back.low)) / divisor.high)
    }
}

impl PartialEq for Double {
    #[inline(always)]
    fn eq(&self, other: &Double) -> bool {
        (self.high == other.high) & (self.low == other.low)
    }
}

macro_rules! comparisons {
    ($($name:ident $strictly:tt $order:tt,)+) => {$(
        #[inline(always)]
        fn $name(&self, other: &Double) -> bool {
            (self.high $strictly other.high) | ((self.high == other.high) & (self.low $order other.low))
        }
    )+};
}

/// The derived comparisons would branch.
impl PartialOrd for Double {
    fn partial_cmp(&self, other: &Double) -> Option<Ordering> {
        self.parts().partial_cmp(&other.parts())
    }

    comparisons! { lt < <, le < <=, gt > >, ge > >=, }
}

impl Real for Double {
    const GOOD_BITS: i32 = 92;
    const WHOLE_BITS: i32 = 100;
    const MOST_NOISE: f64 = 1.0 / 1024.0;
    const ZERO: Double = Double { high: 0.0, low: 0.0 };
    const ONE: Double = Double { high: 1.0, low: 0.0 };
    const PI: Double = Double { high: f64::PI, low: 1.224_646_799_147_353_2e-16 };
    const LN_2: Double = Double { high: f64::LN_2, low: 2.319_046_813_846_299_6e-17 };
    const LN_10: Double = Double { high: f64::LN_10, low: -2.170_756_223_382_249_4e-16 };

    #[inline(always)]
    fn of(value: f64) -> Double {
        Double { high: value, low: 0.0 }
    }

    fn whole(value: i128) -> Double {
        scaled(value, 1.0)
    }

    #[inline(always)]
    fn count<L: Lane>(value: L) -> Double {
        const SPLIT: u32 = 50;
        let value: i128 = value.into();
        let (top, rest) = ((value >> SPLIT) as i64, value as i64 & ((1 << SPLIT) - 1));
        ordered_sum(top.float() * (1u64 << SPLIT) as f64, rest.float())
    }

    #[inline(always)]
    fn parts(self) -> [f64; 2] {
        [self.high, self.low]
    }

    #[inline(always)]
    fn nearest(value: f64) -> f64 {
        value.round_ties_even()
    }

    #[inline(always)]
    fn abs(self) -> Double {
        pick(self.high < 0.0, -self, self)
    }

    #[inline(always)]
    fn sqrt(self) -> Double {
        let root = self.high.sqrt();
        ordered_sum(root, (root.mul_add(-root, self.high) + self.low) / (2.0 * root + f64::MIN_POSITIVE))
    }

    #[inline(always)]
    fn cos_sin(self, quarter: Double) -> [Double; 2] {
        // Whole turns go first, since there may be more of them than a float can count.
        let counts = self - quarter * (4.0 * Double::nearest(self.high * (0.25 / quarter.high)));
        let quadrant = counts.high * (1.0 / quarter.high) + BIAS;
        let angle = (counts - quarter * (quadrant - BIAS)) * (Double::PI * 0.5 / quarter);
        // Up to π/4, the ninth term is under 2^−53 and the fifteenth under 2^−112.
        let sin = angle * series::<14, 8>(-angle * angle, &const { inverse_factorials(1, 2) });
        let cos = (Double::ONE - sin * sin).sqrt();
        let (odd, sign) = (quadrant.to_bits() & 1 == 1, (quadrant.to_bits() & 2) << 62);
        let flip = |part: f64| f64::from_bits(part.to_bits() ^ sign);
        let (cos, sin) = (pick(odd, -sin, cos), pick(odd, cos, sin));
        [Double { high: flip(cos.high), low: flip(cos.low) }, Double { high: flip(sin.high), low: flip(sin.low) }]
    }

    /// Turning the vector back by the angle from `f64` leaves one so small that it is its own tangent.
    #[inline(always)]
    fn atan2(self, x: Double) -> Double {
        let first = Real::atan2(self.high, x.high);
        let [cos, sin] = Double::of(first).cos_sin(Double::PI * 0.5);
        let length = x.high * cos.high + self.high * sin.high + f64::MIN_POSITIVE;
        sum(first, (self * cos - x * sin).high / length)
    }

    #[inline(always)]
    fn exp(self) -> Double {
        let x = self.within(Double::of(-300.0), Double::of(300.0));
        let twos = x.high * std::f64::consts::LOG2_E + BIAS;
        // Up to ln √2, the fourteenth term is under 2^−52 and the twenty-fourth under 2^−109.
        let near_one = series::<23, 13>(x - Double::LN_2 * (twos - BIAS), &const { inverse_factorials(0, 1) });
        Double { high: near_one.high * power_of_two(twos), low: near_one.low * power_of_two(twos) }
    }

    /// Dividing by e to the logarithm from `f64` leaves 1 + d, whose logarithm is d − d²/2.
    #[inline(always)]
    fn ln(self) -> Double {
        let first = Real::ln(self.high);
        let rest = self * Double::of(-first).exp() - Double::ONE;
        Double::of(first) + Double { low: rest.low - 0.5 * rest.high * rest.high, ..rest }
    }
}

/// An integer under 2^127 in size, times a power of two.
const fn scaled(value: i128, power: f64) -> Double {
    let high = value as f64;
    Double { high: high * power, low: (value - high as i128) as f64 * power }
}

/// 1/first!, 1/(first + step)!, and so on, each to 126 binary places. `first` is 0 or 1.
const fn inverse_factorials<const N: usize>(first: usize, step: usize) -> [Double; N] {
    const ONE: i128 = 1 << 126;
    let (mut terms, mut factorial, mut n) = ([Double::ONE; N], 1, first + 1);
    while n <= first + (N - 1) * step {
        factorial *= n as i128;
        if (n - first).is_multiple_of(step) {
            terms[(n - first) / step] = scaled(ONE / factorial, 1.0 / ONE as f64);
        }
        n += 1;
    }
    terms
}

/// A power series in which each term outweighs all that follow. Those after the first `LARGE` need only `f64`.
#[inline(always)]
fn series<const N: usize, const LARGE: usize>(x: Double, terms: &[Double; N]) -> Double {
    let mut total = Double::ZERO;
    // A loop here would be too long to unroll, and the loop round it would then not vectorise.
    macro_rules! horner {
        ($($place:literal)+) => {$(
            match terms.get($place) {
                Some(term) if (0..LARGE).contains(&$place) => {
                    let product = loose_product(total, x);
                    total = ordered_sum(term.high, product.high);
                    total.low += term.low + product.low;
                }
                Some(term) => total.high = total.high.mul_add(x.high, term.high),
                None => {}
            }
        )+};
    }
    horner!(22 21 20 19 18 17 16 15 14 13 12 11 10 9 8 7 6 5 4 3 2 1 0);
    ordered_sum(total.high, total.low)
}
