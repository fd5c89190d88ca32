//! Elementary functions of `f64` from Taylor series, good to a few units in the last place.

use super::real::{Real, pick};
use cordic_ports::internal::Lane;
use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, FRAC_PI_8, LN_2, LN_10, LOG2_E, PI, SQRT_2};

/// Adding this leaves no fraction bits, and a small integer in the low bits of the mantissa.
pub(super) const BIAS: f64 = (3u64 << 51) as f64;

impl Real for f64 {
    const GOOD_BITS: i32 = 44;
    const WHOLE_BITS: i32 = 48;
    const MOST_NOISE: f64 = 1.0 / 256.0;
    const ZERO: f64 = 0.0;
    const ONE: f64 = 1.0;
    const PI: f64 = PI;
    const LN_2: f64 = LN_2;
    const LN_10: f64 = LN_10;

    #[inline(always)]
    fn of(value: f64) -> f64 {
        value
    }

    #[inline(always)]
    fn whole(value: i128) -> f64 {
        value as f64
    }

    #[inline(always)]
    fn count<L: Lane>(value: L) -> f64 {
        value.float()
    }

    #[inline(always)]
    fn parts(self) -> [f64; 2] {
        [self, 0.0]
    }

    #[inline(always)]
    fn nearest(value: f64) -> f64 {
        (value + BIAS) - BIAS
    }

    #[inline(always)]
    fn abs(self) -> f64 {
        f64::abs(self)
    }

    #[inline(always)]
    fn sqrt(self) -> f64 {
        f64::sqrt(self)
    }

    #[inline(always)]
    fn cos_sin(self, quarter: f64) -> [f64; 2] {
        let quadrant = self * (1.0 / quarter) + BIAS;
        let angle = (self - (quadrant - BIAS) * quarter) * (FRAC_PI_2 / quarter);
        let sin = angle * polynomial(-angle * angle, const { inverse_factorials::<8>(1, 2) });
        let cos = (1.0 - sin * sin).sqrt();
        let (odd, sign) = (quadrant.to_bits() & 1 == 1, (quadrant.to_bits() & 2) << 62);
        let opposite = |value: f64| f64::from_bits(value.to_bits() ^ sign);
        [opposite(pick(odd, -sin, cos)), opposite(pick(odd, cos, sin))]
    }

    #[inline(always)]
    fn atan2(self, x: f64) -> f64 {
        let (y, steep) = (self, self.abs() > x.abs());
        let (run, rise) = (pick(steep, y.abs(), x.abs()) + f64::MIN_POSITIVE, pick(steep, x.abs(), y.abs()));
        // Turn back by the nearest of 0, π/8 and π/4. The limits are tan(π/16) and tan(3π/16).
        let (past_first, past_second) = (rise > 0.1989 * run, rise > 0.6682 * run);
        let slope = pick(past_second, 1.0, pick(past_first, SQRT_2 - 1.0, 0.0));
        let centre = pick(past_second, FRAC_PI_4, pick(past_first, FRAC_PI_8, 0.0));
        let rest = (rise - slope * run) / (run + slope * rise);
        let angle = centre + rest * odd_reciprocals(-rest * rest);
        let angle = pick(steep, FRAC_PI_2 - angle, angle);
        let angle = pick(x < 0.0, PI - angle, angle);
        pick(y < 0.0, -angle, angle)
    }

    #[inline(always)]
    fn exp(self) -> f64 {
        let x = self.within(-300.0, 300.0);
        let twos = x * LOG2_E + BIAS;
        let rest = x - (twos - BIAS) * LN_2;
        (1.0 + rest * polynomial(rest, const { inverse_factorials::<12>(1, 1) })) * power_of_two(twos)
    }

    #[inline(always)]
    fn ln(self) -> f64 {
        // The exponent that leaves a mantissa between √½ and √2.
        let exponent = (self * SQRT_2).to_bits() >> 52;
        let mantissa = f64::from_bits(self.to_bits().wrapping_sub(exponent.wrapping_sub(1023) << 52));
        let twos = f64::from_bits(BIAS.to_bits() + exponent) - (BIAS + 1023.0);
        let ratio = (mantissa - 1.0) / (mantissa + 1.0);
        twos * LN_2 + 2.0 * ratio * odd_reciprocals(ratio * ratio)
    }
}

/// 2 to the power of an integer to which [`BIAS`] has been added.
#[inline(always)]
pub(super) fn power_of_two(biased: f64) -> f64 {
    f64::from_bits(biased.to_bits().wrapping_add(1023) << 52)
}

/// 1/first!, 1/(first + step)!, and so on.
const fn inverse_factorials<const N: usize>(first: usize, step: usize) -> [f64; N] {
    let (mut terms, mut factorial, mut n) = ([1.0; N], 1.0, 1);
    while n <= first + (N - 1) * step {
        factorial *= n as f64;
        if (n - first).is_multiple_of(step) {
            terms[(n - first) / step] = 1.0 / factorial;
        }
        n += 1;
    }
    terms
}

/// A polynomial with an even number of terms, in pairs to halve the chain of dependent operations.
#[inline(always)]
fn polynomial<const N: usize>(x: f64, terms: [f64; N]) -> f64 {
    let square = x * x;
    let (mut sum, mut next) = (terms[N - 1] * x + terms[N - 2], N - 2);
    while next > 0 {
        next -= 2;
        sum = sum * square + (terms[next + 1] * x + terms[next]);
    }
    sum
}

/// 1 + s/3 + s²/5 + …, for |s| up to 0.04.
#[inline(always)]
fn odd_reciprocals(s: f64) -> f64 {
    polynomial(s, [1.0, 1. / 3., 1. / 5., 1. / 7., 1. / 9., 1. / 11., 1. / 13., 1. / 15., 1. / 17., 1. / 19.])
}
