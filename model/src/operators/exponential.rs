//! Hyperbolic rotation, on u = (x + y)/2 and v = (x − y)/2, which it multiplies by e^z and e^−z.
//!
//! The exponent is counted in powers of two. Its whole part is a shift, and steps 1 ± 2^−k make the rest.

use super::geometry::Geometry::Hyperbolic;
use super::geometry::{compounded, take_shifts};
use super::rotation::approach;
use super::units;
use crate::builder::{Builder, Fix, Parameter, Technique, extremes};
use crate::datapath::Sign;
use crate::intervals::{Bound, Real, ceil_log2, pow2};

/// A number to be multiplied by a power.
pub(crate) enum Start {
    /// A constant, which takes in the gain.
    Constant(Real),
    /// An exact value, which comes out times the gain.
    Word(Fix),
}

/// The sizes of a rotation, in the unit of its starts.
pub(crate) struct Sizes {
    /// The LSB that 1 is worth.
    pub weight: f64,
    /// The most that the sizes of the products add up to.
    pub total: Bound,
    /// A product larger than this only has to stay so.
    pub cap: Bound,
}

pub(crate) struct Powers {
    /// Their errors are rounding alone.
    pub products: Vec<Fix>,
    /// What the error in z adds to a product, or to the sum or difference of two.
    pub drift: Bound,
    pub gain: Real,
}

/// The first start times e^(`rate`·z), and the second, if there is one, times e^(−`rate`·z).
pub(crate) fn powers(d: &mut Builder, starts: &[Start], z: Fix, rate: &Real, sizes: &Sizes) -> Powers {
    let total = sizes.total.min(sizes.cap);
    let bits = ceil_log2(total.estimate * sizes.weight);
    let last = d.parameters.iterations.map_or_else(|| bits + d.parameters.get(Parameter::Steps), |_| 0);
    let shifts = take_shifts(Hyperbolic.shifts(2), d.parameters.iterations, last);
    let gain = Hyperbolic.total_gain(&shifts);
    let fraction = d.parameters.guard() + ceil_log2(sizes.weight);
    let z_fraction = (bits + d.parameters.get(Parameter::AngleGuard)).max(shifts[shifts.len() - 1] + 1);

    // The steps shrink a number by less than half, so one of 2^limit stays past twice the cap.
    let limit = ceil_log2(4.0 * sizes.cap.estimate);
    let extent = |start: &Start| match start {
        Start::Constant(value) => (ceil_log2(value.to_f64()) - 1, ceil_log2(value.to_f64()) + 1),
        Start::Word(value) => (-value.fraction, ceil_log2(d.size(*value).estimate)),
    };
    let reaches: Vec<(i32, i32)> =
        starts.iter().map(extent).map(|(least, most)| (limit - least, most + fraction + 2)).collect();
    let reach = reaches.iter().map(|&(up, down)| up.max(down)).max().unwrap_or(0).max(1);
    d.note("limit the exponent");
    let rate = rate / Real::ln2();
    let z_bits = ceil_log2(f64::from(reach + 1) / rate.to_f64()) + z.fraction + 1;
    let z = z.with(d.confine("z", z.word, z_bits.max(2) as u32, true));
    let z = units::convert(d, "count the exponent in powers of two", z, &rate, total.estimate * sizes.weight);
    let z = d.resolve("z", z, z.fraction.min(z_fraction).max(2));

    let arms = starts.iter().zip(reaches).zip([("x", Sign::Minus), ("y", Sign::Plus)]);
    let shifted = arms.map(|((start, (up, down)), (name, sign))| {
        let (low, high) = d.span(z);
        let (low, high) = if sign == Sign::Minus { (low, high) } else { (-high, -low) };
        let top = ((high + 0.5).high.floor() as i32).min(up);
        let start = match start {
            Start::Constant(value) => d.number(value / &gain * pow2(top), fraction),
            Start::Word(value) => d.resolve(name, value.scaled(top), fraction),
        };
        let value = shift_down(d, name, start, (top, sign, z), top - ((low - 0.5).low.ceil() as i32).max(-down));
        let signed = d.words[value.word].signed;
        value.with(d.confine(name, value.word, (limit + fraction).max(1) as u32 + u32::from(signed), signed))
    });
    let mut products: Vec<Fix> = shifted.collect();

    d.note("keep the fraction of the exponent");
    let z = d.modulo("z", z, 0);
    let mut z = d.show(z, Bound::LN_2.estimate);
    for &shift in &shifts {
        d.iteration(format!("multiply by 1 + 2^-{shift} or 1 - 2^-{shift}"), shift);
        let shrink = d.negative("shrink", z.word);
        for (value, (name, sign)) in
            products.iter_mut().zip([("x", Sign::MinusIf(shrink)), ("y", Sign::PlusIf(shrink))])
        {
            let signed = d.words[value.word].signed;
            *value = d.add(name, *value, sign, value.scaled(-shift), fraction);
            d.between(*value, if signed { f64::NEG_INFINITY } else { 0.0 }, f64::INFINITY);
        }
        let angle = Hyperbolic.angle(shift);
        d.shows_turn(shrink, vec![-angle.to_f64(), angle.to_f64()]);
        z = approach(d, z, shrink, &(angle / Real::ln2()), z_fraction);
    }
    let drift = compounded(compounded(Bound::LN_2 * (z.error + d.size(z))));
    Powers { products, drift: total * drift, gain }
}

/// A value shifted right by `top` ± the nearest integer to z, taken to lie in 0 to `farthest`.
fn shift_down(d: &mut Builder, name: &str, value: Fix, (top, sign, z): (i32, Sign, Fix), farthest: i32) -> Fix {
    if farthest <= 0 {
        return value;
    }
    d.note("shift by the whole part of the exponent");
    let (levels, amount) = (farthest.ilog2() + 1, format!("{name}_shift"));
    let top = d.number(f64::from(top), 0);
    let distance = d.add(&amount, top, sign, z, 0).word;
    let distance = d.confine(&amount, distance, levels, false);
    let word = (0..levels).rev().fold(value.word, |word, level| {
        let taken = d.field(&format!("{amount}_{}", 1 << level), distance, level as i32, 1, false);
        let moved = d.shift(&format!("{name}_right"), word, -(1 << level));
        let word = d.select(name, taken, moved, word);
        d.shown(value.with(word));
        if level % 2 == 1 && d.uses(Technique::PairedShifts) { d.light(word) } else { word }
    });
    // Bits fall off the end, and past the farthest shift all of the value is under half a count.
    value.with(word).worse_by(1.5 * value.ulp())
}

/// e^z, or for a huge z something that saturates any port.
pub(crate) fn growth(z: &Real) -> Real {
    z.clone().min(200.0.into()).max((-200.0).into()).exp()
}

/// The least and the greatest of a·cosh z + b·sinh z.
pub(crate) fn turned_span(a: &[Real; 2], b: &[Real; 2], z: &[Real; 2]) -> (Real, Real) {
    let corners = a.iter().flat_map(|a| b.iter().flat_map(move |b| z.iter().map(move |z| (a, b, z))));
    extremes(corners.map(|(a, b, z)| ((a + b) * growth(z) + (a - b) * growth(&-z)) * 0.5))
}
