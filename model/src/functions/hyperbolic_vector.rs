//! `hyperbolic-vector`: the hyperbolic length and angle of a point.

use super::definition::Definition;
use crate::bounds::{Real, Results, Sketch, Value};
use crate::methods::normaliser::denormalise;
use crate::methods::request::Request;
use crate::methods::sides::{any_not_positive, sum_and_difference};
use crate::methods::vectoring::Goal;
use crate::methods::{units, vectoring};
use crate::request::{Extra, Ports};

pub(super) const DEFINITION: Definition = Definition {
    formula: "out_magnitude = sqrt(in_x^2 - in_y^2), out_z = atanh(in_y/in_x)",
    meanings: &[
        ("in_x", "first coordinate; invalid unless above |in_y|"),
        ("in_y", "second coordinate"),
        ("out_magnitude", "hyperbolic length"),
        ("out_z", "hyperbolic angle"),
    ],
    columns: [Some("x"), Some("y"), Some("angle")],
    takes: &[Extra::RawGain],
    ports,
    cordic,
    ways: &[],
};

fn ports(p: &mut Ports) {
    p.pair();
    p.output("magnitude", false, 1, 1);
    let counts = p.largest(0) * p.inputs[0].unity.max(p.inputs[1].unity) as f64;
    p.output_up_to("z", true, (2.0 * counts).ln() / 2.0, 1);
}

fn cordic(s: &mut Sketch, r: &Request) -> Results {
    let [x, y] = s.operands(&r.inputs);
    let ([x, y], unity) = units::common(s, [x, y], &r.inputs);
    s.note("form x + y and x - y");
    let [u, v] = sum_and_difference(s, x, y);
    let invalid = any_not_positive(s, [("sum", u), ("difference", v)]);
    let (scale, per_unit) = (Real::from(r.outputs[0].unity) / unity, Real::from(r.outputs[1].unity));
    let goal = Goal { length: Some(scale.to_f64()), angle: Some(per_unit.to_f64()) };
    let (found, _) = vectoring::hyperbolic(s, u, Some(v), goal);

    s.worth = 1.0 / r.outputs[0].unity as f64;
    let left = if r.raw() { found.gain.clone() } else { 1.0.into() };
    let length = units::rescale(s, "remove the gain", found.length, &(&scale * &left / &found.gain));
    let (widest, (low, high)) = (s.range(x.word).1, s.range(y.word));
    let magnitude = Value::new(denormalise(s, "x", length, &found.shifts), 0.0, scale * widest * left);
    // z is greatest where x is one count more than |y|.
    let [least, most] = [-low, high].map(|y| (Real::from(y.min(widest - 1)) * 2.0 + 1.0).ln() * 0.5 * &per_unit);
    let z = Value::new(found.angle.total(s, &0.0.into(), &per_unit), -&least, most);
    Results { gain: r.raw().then_some(found.gain), ..Results::of([magnitude, z], invalid) }
}
