//! The hyperbolic tangent, as ±(1 − E)/(1 + E), where E = e^(−2|x|) lies in 0 to 1.

use super::exponential::{Powers, Sizes, Start, powers};
use super::linear::{self, Depth};
use super::sides::sum_and_difference;
use crate::builder::{Builder, Fix};
use crate::datapath::Sign;
use crate::intervals::{Bound, Real};

/// tanh(`rate`·x), for a result of which 1 is worth `weight` LSB.
pub(crate) fn hyperbolic_tangent(d: &mut Builder, x: Fix, rate: &Real, weight: u128) -> Fix {
    let (one, size) = (Real::from(weight) * 2.0, Bound::from(2 * weight));
    d.note("form -|x|");
    let (negative, zero) = (d.negative("negative", x.word), d.number(0.0, 0));
    let z = d.add_exactly("z", zero, Sign::PlusIf(negative), x);
    d.between(z, f64::NEG_INFINITY, 0.0);
    d.worth = 1.0 / size.estimate;
    let (rate, sizes) = (rate * 2.0, Sizes { weight: 1.0, total: size, cap: 2.0 * size });
    let Powers { products, drift, .. } = powers(d, &[Start::Constant(one.clone())], z, &rate, &sizes);

    d.note("form 1 + E and 1 - E");
    let (power, one) = (products[0].worse_by(drift), d.number(one, 0));
    let [divisor, dividend] = sum_and_difference(d, one, power);
    let dividend = d.flip_if("y", dividend, negative);
    let miss = (dividend.error + divisor.error) / size;
    let depth = Depth::past(d, weight as f64);
    let largest = (1.0 + miss).estimate;
    let quotient = linear::divide(d, dividend, divisor, (largest, f64::INFINITY), depth);
    // The dividend passes the divisor only where E is 0, by the count that the flip loses. Where the steps stop at 1,
    // that count stays in the remainder, which has room for it while the divisor is that far under its greatest.
    let room = largest > 1.0 || ((d.size(divisor) - size) * quotient.ulp()).low >= dividend.ulp();
    quotient.worse_by(if room { miss } else { Bound::UNKNOWN })
}
