//! Quotients by a reciprocal and a product, and the length and angle of a vector from the ratio of its sides.

use super::graph::is_whole;
use super::normaliser::{Shift, distances, normalise};
use super::piecewise::{self, Argument, DEGREES, Job, Track};
use super::request::Request;
use super::units;
use crate::Unit;
use crate::bounds::{Blocks, Bound, Clip, Curve, Fix, Knob, Real, Results, Sketch, ceil_log2, per_turn, pow2, worth};
use crate::program::{Int, Sign, WordId};

/// In logic alone these lose to CORDIC in area, so they are tried only where they may win or are asked for.
fn may_win(s: &Sketch, r: &Request) -> Option<()> {
    (s.spare_blocks().multipliers > 0 || r.at_any_area()).then_some(())
}

/// The size of an integer, and the condition that it is negative.
fn size(s: &mut Sketch, name: &str, value: Fix) -> (WordId, WordId) {
    let (negative, (low, high)) = (s.negative(&format!("{name}_negative"), value.word), s.range(value.word));
    if low >= 0 {
        return (value.word, negative);
    }
    let size = s.negated(&format!("{name}_size"), value.word, negative, negative);
    s.narrow(size, (Int::ZERO, high.max(-low)));
    (size, negative)
}

/// One over a positive integer that has been shifted left until it fills its bits, to `precision` bits.
fn reciprocal(s: &mut Sketch, divisor: WordId, precision: i32, blocks: Blocks) -> Option<(Fix, Vec<Shift>)> {
    let (bits, mut words) = (s.bits(divisor), [("divisor", divisor)]);
    let shifts = normalise(s, &mut words, bits, &distances(1, bits as i32 - 1), None);
    let (rest, least) = (s.field("mantissa", words[0].1, 0, bits - 1, false), pow2(bits as i32 - 1));
    let track = Track {
        name: "reciprocal".into(),
        curve: pow2(precision) * least / (Curve::variable() + least),
        span: (pow2(precision - 1), pow2(precision)),
        clip: Clip::NONE,
        worth: pow2(-precision),
    };
    let argument = Argument::new(s.range(rest), false, 0..=i128::MAX)?;
    let followed =
        piecewise::follow(s, rest, &Job { argument, tracks: vec![track], limit: 1.0, degrees: DEGREES, blocks })?;
    Some((followed.values[0].scaled(1 - precision - bits as i32), shifts))
}

/// A word shifted as the divisor was, and wrapped to `bits` bits if it has more.
fn shifted_alike(s: &mut Sketch, name: &str, word: WordId, shifts: &[Shift], bits: u32) -> WordId {
    shifts.iter().fold(word, |word, &(taken, distance)| {
        s.note(format!("shift the {name} left by {distance} too"));
        let (bits, signed) = (bits.min(s.bits(word) + distance as u32), s.words[word].signed);
        let moved = s.field(&format!("{name}_left"), word, -distance, bits, signed);
        s.select(name, taken, moved, word)
    })
}

pub(crate) fn divide(s: &mut Sketch, r: &Request) -> Option<Results> {
    may_win(s, r)?;
    let [x, y] = s.operands(&r.inputs);
    let (port, unity) = (&r.outputs[0], Real::from(r.inputs[0].unity) / r.inputs[1].unity);
    let weight = (Real::from(port.unity) / &unity).bound();
    let (invalid, (divisor, negative)) = (s.is_zero("invalid", y.word), size(s, "y", y));
    let cap = (r.cap(port) / weight).min(s.size(x));
    let spare = s.spare_blocks();
    let blocks = Blocks { multipliers: spare.multipliers.saturating_sub(2), ..spare };
    let (inverse, shifts) = reciprocal(s, divisor, (ceil_log2((cap * weight).estimate) + 3).max(4), blocks)?;
    let inverse = inverse.with(s.negated("reciprocal", inverse.word, negative, negative));

    // A dividend past this gives a quotient past the cap, whatever the divisor.
    let (most, dividend) =
        (cap * pow2(s.bits(divisor) as i32), shifted_alike(s, "dividend", x.word, &shifts, u32::MAX));
    let signed = s.words[dividend].signed;
    let dividend = Fix::integer(s.confine("dividend", dividend, most.bits() as u32 + u32::from(signed), signed));
    s.note("multiply by the reciprocal");
    let fraction = |s: &Sketch| s.knobs.get(Knob::Guard) + ceil_log2(weight.estimate);
    let quotient =
        s.add_product("quotient", None, [dividend, inverse.exact()], fraction).worse_by(most * inverse.error);
    let quotient = s.show(quotient, 1.0 / unity.to_f64());
    Some(r.results(vec![units::for_port(s, quotient, &unity, port)], Some(invalid)))
}

/// Serves `magnitude` and `atan2` too: it computes what there is a port for.
pub(crate) fn vector(s: &mut Sketch, r: &Request) -> Option<Results> {
    may_win(s, r)?;
    let [x, y] = s.operands(&r.inputs);
    let both = s.join("both", x.word, y.word);
    let (origin, ([x, y], unity)) = (s.is_zero("origin", both), units::common(s, [x, y], &r.inputs));
    s.note("fold into the first octant");
    let ((x, left), (y, below)) = (size(s, "x", x), size(s, "y", y));
    let lead = s.add_exactly("lead", Fix::integer(x), Sign::Minus, Fix::integer(y));
    let steep = s.negative("steep", lead.word);
    let (run, rise) = (s.select("run", steep, y, x), s.select("rise", steep, x, y));

    let length =
        r.outputs.iter().find(|port| port.unit == Unit::One).map(|port| (port, Real::from(port.unity) / &unity));
    let angle = r.outputs.iter().find(|port| port.unit != Unit::One).map(|port| (port, per_turn(port)));
    let longest = length.as_ref().map(|(_, scale)| s.size(Fix::integer(run)) * scale.bound());
    let per_radian = angle.as_ref().map(|(_, turn)| turn.bound() / Bound::TAU);
    let fraction =
        (ceil_log2(longest.into_iter().chain(per_radian).map(|weight| weight.estimate).fold(1.0, f64::max)) + 3).max(4);

    let spare = s.spare_blocks();
    let for_curves = spare.multipliers.saturating_sub(1 + u32::from(length.is_some()));
    let blocks = Blocks { multipliers: for_curves / (1 + r.outputs.len() as u32), rams: spare.rams.div_ceil(2) };
    let (inverse, shifts) = reciprocal(s, run, fraction + 1, blocks)?;
    let rise = Fix::integer(shifted_alike(s, "rise", rise, &shifts, s.bits(run)));
    s.note("divide the rise by the run");
    let ratio = s.add_product("ratio", None, [inverse, rise], |_| fraction + 4);
    let ratio = s.resolve("ratio", ratio, fraction);
    let ratio = ratio.with(s.field("ratio", ratio.word, 0, s.bits(ratio.word), s.words[ratio.word].signed));
    s.between(ratio, -ratio.error, 1.0 + ratio.error);
    s.show(ratio, 1.0);

    // A whole number of counts to a quarter turn lets the angle be rounded once, as it is found.
    let whole = angle.as_ref().is_none_or(|(port, turn)| is_whole(&(turn / 4.0)) && (port.signed || port.wraps()));
    let (t, fine) = (Curve::variable() * ratio.ulp(), if whole { 0 } else { 3 });
    let slip = per_radian.unwrap_or(Bound::ZERO) * ratio.error;
    let secant_bits = ceil_log2(s.size(Fix::integer(run)).estimate) + 2;
    let track = |name: &str, curve: Curve, scale: Bound, (low, high): (f64, f64), worth: f64| Track {
        name: name.into(),
        curve: curve * scale,
        span: (low * scale.estimate, high * scale.high),
        clip: Clip::NONE,
        worth,
    };
    let secant = length.iter().map(|(_, scale)| {
        let scale = scale.bound() * pow2(secant_bits);
        track("secant", (&t * &t + 1.0).sqrt(), scale, (0.0, 1.6), 1.0 / scale.estimate)
    });
    let arc = angle.iter().zip(per_radian).map(|((port, _), scale)| {
        track("angle", t.atan(), scale * pow2(fine), (-2.0 * ratio.error.high, 0.95), worth(port) * pow2(-fine))
    });
    let limit = if whole { (r.limit() - slip.high).min(1.0) } else { 1.0 };
    let spare = s.spare_blocks();
    let blocks = Blocks {
        multipliers: spare.multipliers.saturating_sub(u32::from(length.is_some())),
        rams: spare.rams - blocks.rams,
    };
    let argument = Argument::new(s.range(ratio.word), false, -i128::MAX..=i128::MAX)?;
    let job = Job { argument, tracks: secant.chain(arc).collect(), limit, degrees: DEGREES, blocks };
    let mut values = piecewise::follow(s, ratio.word, &job)?.values;

    if let Some((port, scale)) = length {
        s.note("multiply the run by the secant");
        let secant = values[0].scaled(-secant_bits).worse_by(scale.bound() * ratio.error * 0.75);
        let half = s.number(0.5, 1);
        let sum = s.add_product(&port.name, Some(half), [secant, Fix::integer(run)], |_| 7);
        values[0] = s.cut_after_half(&port.name, sum);
        s.show(values[0], worth(port));
    }
    if let (Some((port, turn)), Some(found)) = (&angle, values.last_mut()) {
        s.note("move to the vector's octant");
        let quadrant = s.join("quadrant", below, left);
        let octant = s.join("octant", quadrant, steep);
        let quarters = [0.0, 1.0, 2.0, 1.0, 0.0, -1.0, -2.0, -1.0].map(|quarters| turn * (quarters / 4.0));
        let axis = s.numbers("axis", octant, &quarters, fine);
        let back = s.decode("back", octant, |octant| octant.count_ones() % 2 == 1);
        *found = s.add_exactly(&port.name, axis, Sign::MinusIf(back), found.scaled(-fine).worse_by(slip));
        s.show(*found, worth(port));
    }
    let mut results = r.results(values, None);
    results.values.last_mut().filter(|_| angle.is_some()).into_iter().for_each(|angle| angle.zero = Some(origin));
    Some(results)
}

/// The length as the root of a sum of squares.
pub(crate) fn root_of_squares(s: &mut Sketch, r: &Request) -> Option<Results> {
    may_win(s, r)?;
    let [x, y] = s.operands(&r.inputs);
    let (([x, y], unity), port) = (units::common(s, [x, y], &r.inputs), &r.outputs[0]);
    if s.spare_blocks().multipliers < 2 {
        return None;
    }
    s.note("add up the squares");
    let first = s.add_product("squares", None, [x, x], |_| 0);
    let squares = s.add_product("squares", Some(first), [y, y], |_| 0);
    if squares.error.high > 0.0 {
        return None;
    }
    s.between(squares, 0.0, s.size(x).powi(2) + s.size(y).powi(2));
    let top = port.max() as f64 + r.limit().ceil();
    let track = Track {
        name: port.name.clone(),
        curve: Curve::variable().sqrt() * (Real::from(port.unity) / unity),
        span: (0.0, r.spans[0].1.bound().high),
        clip: Clip { top, room: top / 4.0, ..Clip::NONE },
        worth: worth(port),
    };
    let argument = Argument::new(s.range(squares.word), false, 0..=i128::MAX)?;
    let job = Job { argument, tracks: vec![track], limit: r.limit(), degrees: DEGREES, blocks: s.spare_blocks() };
    Some(r.results(piecewise::follow(s, squares.word, &job)?.values, None))
}
