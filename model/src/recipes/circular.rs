//! The circular functions in shifts and adds.

use super::poles::gap_to_pole;
use super::request::Request;
use crate::builder::{Builder, Technique, ends, extremes, finest, per_turn, per_unit};
use crate::intervals::{Bound, Real, pow2};
use crate::operators::linear::{self, Depth};
use crate::operators::normaliser::denormalise;
use crate::operators::rotation::{self, Finish, Gate};
use crate::operators::sides::{one_plus_and_minus, when_valid};
use crate::operators::vectoring::{self, Goal};
use crate::operators::{Results, Value, corrections, units};
use crate::{Port, Unit};
use cordic_ports::internal::PortInternals;

pub(super) fn rotate(d: &mut Builder, r: &Request) -> Results {
    let [x, y, phase] = d.operands(r.inputs);
    let (pair, unity) = units::common(d, [x, y], r.inputs);
    let (longest, finest) = (d.length(pair) / &unity, finest(r.outputs));
    let phase = units::turns(d, phase, &r.inputs[2], (&longest * &finest).to_f64());
    let finish = Finish { raw: r.raw(), whole: r.rounds_half_up() && r.outputs[0].scale() == r.outputs[1].scale() };
    let (turned, gain) = rotation::rotate(d, pair, phase, &(&finest / unity), finish);
    let longest = longest * gain.clone().unwrap_or(1.0.into());
    Results { gain, ..Results::of(units::within(d, &turned, &finest, r.outputs, &longest), None) }
}

pub(super) fn rotate_by_few_angles(d: &mut Builder, r: &Request, gate: Gate) -> Results {
    let [x, y, phase] = d.operands(r.inputs);
    let (pair, unity) = units::common(d, [x, y], r.inputs);
    let (longest, finest, count) =
        (d.length(pair) / &unity, finest(r.outputs), Real::from(1.0) / per_turn(&r.inputs[2]));
    let turned = rotation::rotate_by_few_angles(d, pair, (phase.word, &count), &(&finest / unity), gate);
    Results::of(units::within(d, &turned, &finest, r.outputs, &longest), None)
}

pub(super) fn sincos(d: &mut Builder, r: &Request) -> Results {
    let [phase] = d.operands(r.inputs);
    let amplitude = finest(r.outputs);
    let phase = units::turns(d, phase, &r.inputs[0], amplitude.to_f64());
    let pair = rotation::sincos(d, phase, &amplitude);
    Results::of(units::within(d, &pair, &amplitude, r.outputs, &1.0.into()), None)
}

/// The sine over the cosine, both exact enough for the steepest slope that the port can show.
pub(super) fn tan(d: &mut Builder, r: &Request) -> Results {
    let [phase] = d.operands(r.inputs);
    let (port, unity) = (&r.outputs[0], Bound::from(r.outputs[0].unity) / r.outputs[0].divisor());
    let (gap, has_pole) = gap_to_pole(&r.inputs[0]);
    let (steepest, least_cos) = ((gap.cos() / gap.sin()).abs(), gap.sin().bound());
    let cap = r.cap(port) / unity;
    let slope = steepest.bound().min(cap);
    let secant = (1.0 + slope * slope).sqrt();
    let amplitude = (unity * (1.0 + slope) * secant).max(2.0 / least_cos).estimate;

    let phase = units::turns(d, phase, &r.inputs[0], amplitude);
    let [cos, sin] = rotation::sincos(d, phase, &amplitude.into());
    d.note("look for a pole");
    let (error, near) = (cos.error.max(sin.error), (cos.error / cos.ulp()).bits());
    let pole = has_pole.then(|| d.within("pole", cos.word, near as u32));
    // Off a pole, the cosine must keep its sign and stay clear of what counts as 0.
    let clear = (least_cos * amplitude).low > (error + pow2(near) * cos.ulp()).high;
    let miss = if clear { error * (1.0 + slope) / (amplitude / secant - error) } else { Bound::UNKNOWN };

    let depth = Depth::past(d, unity.estimate);
    let twice_the_largest = (slope * 2.0 + 2.0 * miss).estimate;
    let quotient = linear::divide(d, sin, cos, (twice_the_largest, cap.estimate), depth).worse_by(miss);
    let most = steepest * per_unit(port);
    Results::of([Value::new(units::for_port(d, quotient, &1.0.into(), port), -&most, most)], pole)
}

/// Serves `magnitude` and `atan2` too: it computes what there is a port for.
pub(super) fn vector(d: &mut Builder, r: &Request) -> Results {
    let [x, y] = d.operands(r.inputs);
    d.note("look for the vector (0, 0), whose angle is 0");
    let both = d.join("both", x.word, y.word);
    let origin = d.is_zero("origin", both);
    let (pair, unity) = units::common(d, [x, y], r.inputs);
    let magnitude = r.outputs.iter().find(|port| port.unit == Unit::One).map(|port| per_unit(port) / &unity);
    let turn = r.outputs.iter().find(|port| port.unit != Unit::One).map(per_turn);
    let per_radian = turn.as_ref().map(|turn| turn / Real::tau());

    let shortest = match r.min_magnitude() {
        1 => (&unity / finest(r.inputs)).bound(),
        counts => (&unity / r.inputs[0].unity).bound() * u128::from(counts),
    };
    let weight = |scale: &Real| scale.to_f64() * if r.raw() { 1.0 } else { 0.61 };
    let goal = Goal { length: magnitude.as_ref().map(weight), angle: per_radian.as_ref().map(Real::to_f64) };
    let found = vectoring::normalised(d, pair, shortest, goal);

    let mut results = Results { gain: r.raw().then(|| found.gain.clone()), ..Results::default() };
    if let Some(scale) = magnitude {
        d.worth = 1.0 / r.outputs[0].scale();
        let left = results.gain.clone().unwrap_or(1.0.into());
        let by = &scale * &left / &found.gain;
        let length = if d.uses(Technique::MergedGain) && r.rounds_half_up() {
            let length = denormalise(d, "x", found.length, &found.shifts);
            corrections::rescaled(d, length, &by)
        } else {
            let length = units::rescale(d, "remove the gain", found.length, &by);
            denormalise(d, "x", length, &found.shifts)
        };
        results.values.push(Value::new(length, 0.0, d.length(pair) * scale * left));
    }
    if let (Some(turn), Some(per_radian)) = (turn, per_radian) {
        let most = turn * pow2(if r.inputs[0].signed { -1 } else { -2 });
        let least = if r.inputs[1].signed { -&most } else { 0.0.into() };
        // The half that rounds the angle costs nothing in its first table.
        let rounds = d.uses(Technique::EarlyHalf) && r.rounds_half_up() && r.outputs.iter().any(Port::wraps);
        let angle = found.angle.total(d, &if rounds { 0.5 } else { 0.0 }.into(), &per_radian);
        let angle = if rounds { d.cut_after_half("z", angle) } else { angle };
        results.values.push(Value { zero: Some(origin), ..Value::new(angle, least, most) });
    }
    results
}

/// The angle of (1, x).
pub(super) fn atan(d: &mut Builder, r: &Request) -> Results {
    let [x] = d.operands(r.inputs);
    let (port, per_radian) = (&r.inputs[0], per_unit(&r.outputs[0]));
    d.worth = 1.0 / port.unity as f64;
    let one = d.number(port.unity, 0);
    let lengths = (port.unity.into(), d.length([one, x]).bound());
    let found = vectoring::circular(d, [one, x], lengths, Goal { length: None, angle: Some(per_radian.to_f64()) });
    let [least, most] = ends(port).map(|end| end.atan() * &per_radian);
    Results::of([Value::new(found.angle.total(d, &0.0.into(), &per_radian), least, most)], None)
}

pub(super) fn asin(d: &mut Builder, r: &Request) -> Results {
    from_acos(d, r, 0.25, -1.0)
}

pub(super) fn acos(d: &mut Builder, r: &Request) -> Results {
    from_acos(d, r, 0.0, 1.0)
}

/// `start` turns + `sign`·acos x, where acos x is twice the angle of (√(1 + x), √(1 − x)).
///
/// That vector is always √2 long, so the angle is as exact at ±1 as anywhere.
fn from_acos(d: &mut Builder, r: &Request, start: f64, sign: f64) -> Results {
    let [x] = d.operands(r.inputs);
    let (port, turn) = (&r.inputs[0], per_turn(&r.outputs[0]));
    let (scale, length) = (&turn / Real::tau() * 2.0, Bound::from(2 * port.unity).sqrt());
    let sides = one_plus_and_minus(d, x, port);
    let outside = sides.map(|side| d.negative("outside", side.word));
    let invalid = d.any("invalid", outside);

    let depth = Depth::past(d, scale.to_f64() / length.estimate);
    let [x, y] = sides.map(|side| when_valid(d, side, 2 * port.unity));
    let roots = linear::square_roots(d, [("x", x), ("y", y)], depth);
    d.worth = 1.0 / (port.unity as f64).sqrt();
    let found = vectoring::circular(d, roots, (length, length), Goal { length: None, angle: Some(scale.to_f64()) });
    let (start, scale) = (turn * start, scale * sign);
    let half_angle = |x: Real| match x.min(1.0.into()) {
        x if x <= (-1.0).into() => Real::tau() / 4.0,
        x => ((-&x + 1.0) / (x + 1.0)).sqrt().atan(),
    };
    let (least, most) = extremes(ends(port).map(|end| half_angle(end) * &scale + &start));
    Results::of([Value::new(found.angle.total(d, &start, &scale), least, most)], invalid)
}
