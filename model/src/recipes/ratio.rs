//! Quotients by a reciprocal and a product, and the length and angle of a vector from the ratio of its sides.

use super::request::Request;
use crate::Unit;
use crate::builder::{Blocks, Builder, Fix, Parameter, per_turn, per_unit, worth};
use crate::datapath::Sign;
use crate::intervals::{Bound, Clip, Curve, Real, ceil_log2, pow2};
use crate::operators::piecewise::{self, Argument, DEGREES, Job, Track};
use crate::operators::reciprocal::{reciprocal, shifted_alike};
use crate::operators::sign::size;
use crate::operators::{Results, units};

/// In logic alone these lose to CORDIC in area, so they are tried only where they may win or are asked for.
fn may_win(d: &Builder, r: &Request) -> Option<()> {
    (d.spare_blocks().multipliers > 0 || r.at_any_area()).then_some(())
}

pub(crate) fn divide(d: &mut Builder, r: &Request) -> Option<Results> {
    may_win(d, r)?;
    let [x, y] = d.operands(r.inputs);
    let (port, unity) = (&r.outputs[0], Real::from(r.inputs[0].unity) / r.inputs[1].unity);
    let weight = (per_unit(port) / &unity).bound();
    let (invalid, (divisor, negative)) = (d.is_zero("invalid", y.word), size(d, "y", y));
    let cap = (r.cap(port) / weight).min(d.size(x));
    let spare = d.spare_blocks();
    let blocks = Blocks { multipliers: spare.multipliers.saturating_sub(2), ..spare };
    let (inverse, shifts) = reciprocal(d, divisor, (ceil_log2((cap * weight).estimate) + 3).max(4), blocks)?;
    let inverse = inverse.with(d.negated("reciprocal", inverse.word, negative, negative));

    // A dividend past this gives a quotient past the cap, whatever the divisor.
    let (most, dividend) =
        (cap * pow2(d.bits(divisor) as i32), shifted_alike(d, "dividend", x.word, &shifts, u32::MAX));
    let signed = d.words[dividend].signed;
    let dividend = Fix::integer(d.confine("dividend", dividend, most.bits() as u32 + u32::from(signed), signed));
    d.note("multiply by the reciprocal");
    let fraction = |d: &Builder| d.parameters.get(Parameter::Guard) + ceil_log2(weight.estimate);
    let quotient =
        d.add_product("quotient", None, [dividend, inverse.exact()], fraction).worse_by(most * inverse.error);
    let quotient = d.show(quotient, 1.0 / unity.to_f64());
    Some(r.results(vec![units::for_port(d, quotient, &unity, port)], Some(invalid)))
}

/// Serves `magnitude` and `atan2` too: it computes what there is a port for.
pub(crate) fn vector(d: &mut Builder, r: &Request) -> Option<Results> {
    may_win(d, r)?;
    let [x, y] = d.operands(r.inputs);
    let both = d.join("both", x.word, y.word);
    let (origin, ([x, y], unity)) = (d.is_zero("origin", both), units::common(d, [x, y], r.inputs));
    d.note("fold into the first octant");
    let ((x, left), (y, below)) = (size(d, "x", x), size(d, "y", y));
    let lead = d.add_exactly("lead", Fix::integer(x), Sign::Minus, Fix::integer(y));
    let steep = d.negative("steep", lead.word);
    let (run, rise) = (d.select("run", steep, y, x), d.select("rise", steep, x, y));

    let length = r.outputs.iter().find(|port| port.unit == Unit::One).map(|port| (port, per_unit(port) / &unity));
    let angle = r.outputs.iter().find(|port| port.unit != Unit::One).map(|port| (port, per_turn(port)));
    let longest = length.as_ref().map(|(_, scale)| d.size(Fix::integer(run)) * scale.bound());
    let per_radian = angle.as_ref().map(|(_, turn)| turn.bound() / Bound::TAU);
    let fraction =
        (ceil_log2(longest.into_iter().chain(per_radian).map(|weight| weight.estimate).fold(1.0, f64::max)) + 3).max(4);

    let spare = d.spare_blocks();
    let for_curves = spare.multipliers.saturating_sub(1 + u32::from(length.is_some()));
    let blocks = Blocks { multipliers: for_curves / (1 + r.outputs.len() as u32), rams: spare.rams.div_ceil(2) };
    let (inverse, shifts) = reciprocal(d, run, fraction + 1, blocks)?;
    let rise = Fix::integer(shifted_alike(d, "rise", rise, &shifts, d.bits(run)));
    d.note("divide the rise by the run");
    let ratio = d.add_product("ratio", None, [inverse, rise], |_| fraction + 4);
    let ratio = d.resolve("ratio", ratio, fraction);
    let ratio = ratio.with(d.field("ratio", ratio.word, 0, d.bits(ratio.word), d.words[ratio.word].signed));
    d.between(ratio, -ratio.error, 1.0 + ratio.error);
    d.show(ratio, 1.0);

    // A whole number of counts to a quarter turn lets the angle be rounded once, as it is found.
    let whole = angle.as_ref().is_none_or(|(port, turn)| (turn / 4.0).is_whole() && (port.signed || port.wraps()));
    let (t, fine) = (Curve::variable() * ratio.ulp(), if whole { 0 } else { 3 });
    let slip = per_radian.unwrap_or(Bound::ZERO) * ratio.error;
    let secant_bits = ceil_log2(d.size(Fix::integer(run)).estimate) + 2;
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
    let spare = d.spare_blocks();
    let blocks = Blocks {
        multipliers: spare.multipliers.saturating_sub(u32::from(length.is_some())),
        rams: spare.rams - blocks.rams,
    };
    let argument = Argument::new(d.range(ratio.word), false, -i128::MAX..=i128::MAX)?;
    let job = Job { argument, tracks: secant.chain(arc).collect(), limit, degrees: DEGREES, blocks };
    let mut values = piecewise::follow(d, ratio.word, &job)?.values;

    if let Some((port, scale)) = length {
        d.note("multiply the run by the secant");
        let secant = values[0].scaled(-secant_bits).worse_by(scale.bound() * ratio.error * 0.75);
        let half = d.number(0.5, 1);
        let sum = d.add_product(&port.name, Some(half), [secant, Fix::integer(run)], |_| 7);
        values[0] = d.cut_after_half(&port.name, sum);
        d.show(values[0], worth(port));
    }
    if let (Some((port, turn)), Some(found)) = (&angle, values.last_mut()) {
        d.note("move to the vector's octant");
        let quadrant = d.join("quadrant", below, left);
        let octant = d.join("octant", quadrant, steep);
        let quarters = [0.0, 1.0, 2.0, 1.0, 0.0, -1.0, -2.0, -1.0].map(|quarters| turn * (quarters / 4.0));
        let axis = d.numbers("axis", octant, &quarters, fine);
        let back = d.decode("back", octant, |octant| octant.count_ones() % 2 == 1);
        *found = d.add_exactly(&port.name, axis, Sign::MinusIf(back), found.scaled(-fine).worse_by(slip));
        d.show(*found, worth(port));
    }
    let mut results = r.results(values, None);
    results.values.last_mut().filter(|_| angle.is_some()).into_iter().for_each(|angle| angle.zero = Some(origin));
    Some(results)
}

/// The length as the root of a sum of squares.
pub(crate) fn root_of_squares(d: &mut Builder, r: &Request) -> Option<Results> {
    may_win(d, r)?;
    let [x, y] = d.operands(r.inputs);
    let (([x, y], unity), port) = (units::common(d, [x, y], r.inputs), &r.outputs[0]);
    if d.spare_blocks().multipliers < 2 {
        return None;
    }
    d.note("add up the squares");
    let first = d.add_product("squares", None, [x, x], |_| 0);
    let squares = d.add_product("squares", Some(first), [y, y], |_| 0);
    if squares.error.high > 0.0 {
        return None;
    }
    d.between(squares, 0.0, d.size(x).powi(2) + d.size(y).powi(2));
    let top = port.max() as f64 + r.limit().ceil();
    let track = Track {
        name: port.name.clone(),
        curve: Curve::variable().sqrt() * (per_unit(port) / unity),
        span: (0.0, r.spans[0].1.bound().high),
        clip: Clip { top, room: top / 4.0, ..Clip::NONE },
        worth: worth(port),
    };
    let argument = Argument::new(d.range(squares.word), false, 0..=i128::MAX)?;
    let job = Job { argument, tracks: vec![track], limit: r.limit(), degrees: DEGREES, blocks: d.spare_blocks() };
    Some(r.results(piecewise::follow(d, squares.word, &job)?.values, None))
}
