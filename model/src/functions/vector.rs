//! `vector`: the length and the angle of a vector.

use super::definition::{Definition, Way};
use crate::bounds::{Real, Results, Sketch, Value, finest, per_turn, pow2};
use crate::methods::normaliser::denormalise;
use crate::methods::ratio;
use crate::methods::request::Request;
use crate::methods::vectoring::Goal;
use crate::methods::{nudges, units, vectoring};
use crate::request::{Extra, Ports};
use crate::{Method, Port, Unit};

pub(super) const DEFINITION: Definition = Definition {
    formula: "out_magnitude = sqrt(in_x^2 + in_y^2), out_phase = atan2(in_y, in_x)",
    meanings: &[
        ("in_x", "real part of the vector"),
        ("in_y", "imaginary part of the vector"),
        ("out_magnitude", "length of the vector"),
        ("out_phase", "angle of the vector from the x axis; 0 for (0, 0)"),
    ],
    columns: [Some("x"), Some("y"), Some("angle")],
    takes: &[Extra::MinMagnitude, Extra::RawGain],
    ports,
    cordic,
    ways: &[Way::Own(Method::Polynomial, ratio::vector)],
};

fn ports(p: &mut Ports) {
    length_ports(p);
    p.angle_output();
}

pub(super) fn length_ports(p: &mut Ports) {
    p.pair();
    p.output("magnitude", false, 1 + u32::from(p.raw()), 1);
}

/// Serves `magnitude` and `atan2` too: it computes what there is a port for.
fn cordic(s: &mut Sketch, r: &Request) -> Results {
    let [x, y] = s.operands(&r.inputs);
    s.note("look for the vector (0, 0), whose angle is 0");
    let both = s.join("both", x.word, y.word);
    let origin = s.is_zero("origin", both);
    let (pair, unity) = units::common(s, [x, y], &r.inputs);
    let magnitude = r.outputs.iter().find(|port| port.unit == Unit::One).map(|port| Real::from(port.unity) / &unity);
    let turn = r.outputs.iter().find(|port| port.unit != Unit::One).map(per_turn);
    let per_radian = turn.as_ref().map(|turn| turn / Real::tau());

    let shortest = match r.min_magnitude() {
        1 => (&unity / finest(&r.inputs)).bound(),
        counts => (&unity / r.inputs[0].unity).bound() * u128::from(counts),
    };
    let weight = |scale: &Real| scale.to_f64() * if r.raw() { 1.0 } else { 0.61 };
    let goal = Goal { length: magnitude.as_ref().map(weight), angle: per_radian.as_ref().map(Real::to_f64) };
    let found = vectoring::normalised(s, pair, shortest, goal);

    let mut results = Results { gain: r.raw().then(|| found.gain.clone()), ..Results::default() };
    if let Some(scale) = magnitude {
        s.worth = 1.0 / r.outputs[0].unity as f64;
        let left = results.gain.clone().unwrap_or(1.0.into());
        let by = &scale * &left / &found.gain;
        let length = if s.prices.is_open() && s.prices.free_shifts && r.rounds_half_up() {
            let length = denormalise(s, "x", found.length, &found.shifts);
            nudges::rescaled(s, length, &by)
        } else {
            let length = units::rescale(s, "remove the gain", found.length, &by);
            denormalise(s, "x", length, &found.shifts)
        };
        results.values.push(Value::new(length, 0.0, s.length(pair) * scale * left));
    }
    if let (Some(turn), Some(per_radian)) = (turn, per_radian) {
        let most = turn * pow2(if r.inputs[0].signed { -1 } else { -2 });
        let least = if r.inputs[1].signed { -&most } else { 0.0.into() };
        // The half that rounds the angle costs nothing in its first table.
        let rounds = s.prices.is_open() && r.rounds_half_up() && r.outputs.iter().any(Port::wraps);
        let angle = found.angle.total(s, &if rounds { 0.5 } else { 0.0 }.into(), &per_radian);
        let angle = if rounds { s.cut_after_half("z", angle) } else { angle };
        results.values.push(Value { zero: Some(origin), ..Value::new(angle, least, most) });
    }
    results
}
