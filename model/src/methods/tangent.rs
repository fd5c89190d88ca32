//! The hyperbolic tangent, as ±(1 − E)/(1 + E), where E = e^(−2|x|) lies in 0 to 1.

use super::exponential::{Powers, Sizes, Start, powers};
use super::linear::{self, Depth};
use super::sides::sum_and_difference;
use crate::bounds::{Bound, Fix, Real, Sketch};
use crate::program::Sign;

/// tanh(`rate`·x), for a result of which 1 is worth `weight` LSB.
pub(crate) fn hyperbolic_tangent(s: &mut Sketch, x: Fix, rate: &Real, weight: u128) -> Fix {
    let (one, size) = (Real::from(weight) * 2.0, Bound::from(2 * weight));
    s.note("form -|x|");
    let (negative, zero) = (s.negative("negative", x.word), s.number(0.0, 0));
    let z = s.add_exactly("z", zero, Sign::PlusIf(negative), x);
    s.between(z, f64::NEG_INFINITY, 0.0);
    s.worth = 1.0 / size.estimate;
    let (rate, sizes) = (rate * 2.0, Sizes { weight: 1.0, total: size, cap: 2.0 * size });
    let Powers { products, drift, .. } = powers(s, &[Start::Constant(one.clone())], z, &rate, &sizes);

    s.note("form 1 + E and 1 - E");
    let (power, one) = (products[0].worse_by(drift), s.number(one, 0));
    let [divisor, dividend] = sum_and_difference(s, one, power);
    let dividend = s.flip_if("y", dividend, negative);
    let miss = (dividend.error + divisor.error) / size;
    let depth = Depth::past(s, weight as f64);
    let largest = (1.0 + miss).estimate;
    let quotient = linear::divide(s, dividend, divisor, (largest, f64::INFINITY), depth);
    // The dividend passes the divisor only where E is 0, by the count that the flip loses. Where the steps stop at 1,
    // that count stays in the remainder, which has room for it while the divisor is that far under its greatest.
    let room = largest > 1.0 || ((s.size(divisor) - size) * quotient.ulp()).low >= dividend.ulp();
    quotient.worse_by(if room { miss } else { Bound::UNKNOWN })
}
