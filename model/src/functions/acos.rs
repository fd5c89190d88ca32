//! `acos`: the angle with a given cosine.

use super::definition::{Definition, Way};
use crate::bounds::Curve;
use crate::bounds::{Bound, Real, Results, Sketch, Value, ends, extremes, per_turn};
use crate::methods::graph::{Graph, Symmetry};
use crate::methods::linear::Depth;
use crate::methods::request::Request;
use crate::methods::sides::{one_plus_and_minus, when_valid};
use crate::methods::vectoring::Goal;
use crate::methods::{linear, vectoring};
use crate::request::Ports;

pub(super) const DEFINITION: Definition = Definition {
    formula: "out_phase = acos(in_x)",
    meanings: &[("in_x", "the cosine; invalid outside -1 to 1"), ("out_phase", "its angle, from 0 to half a turn")],
    columns: [Some("x"), Some("y"), Some("half angle")],
    takes: &[],
    ports,
    cordic,
    ways: &[Way::Graph(graph)],
};

fn ports(p: &mut Ports) {
    p.input("x", true, 2);
    p.angle_output();
}

fn cordic(s: &mut Sketch, r: &Request) -> Results {
    from_acos(s, r, 0.0, 1.0)
}

/// `start` turns + `sign`·acos x, where acos x is twice the angle of (√(1 + x), √(1 − x)).
///
/// That vector is always √2 long, so the angle is as exact at ±1 as anywhere.
pub(super) fn from_acos(s: &mut Sketch, r: &Request, start: f64, sign: f64) -> Results {
    let [x] = s.operands(&r.inputs);
    let (port, turn) = (&r.inputs[0], per_turn(&r.outputs[0]));
    let (scale, length) = (&turn / Real::tau() * 2.0, Bound::from(2 * port.unity).sqrt());
    let sides = one_plus_and_minus(s, x, port);
    let outside = sides.map(|side| s.negative("outside", side.word));
    let invalid = s.any("invalid", outside);

    let depth = Depth::past(s, scale.to_f64() / length.estimate);
    let [x, y] = sides.map(|side| when_valid(s, side, 2 * port.unity));
    let roots = linear::square_roots(s, [("x", x), ("y", y)], depth);
    s.worth = 1.0 / (port.unity as f64).sqrt();
    let found = vectoring::circular(s, roots, (length, length), Goal { length: None, angle: Some(scale.to_f64()) });
    let (start, scale) = (turn * start, scale * sign);
    let half_angle = |x: Real| match x.min(1.0.into()) {
        x if x <= (-1.0).into() => Real::tau() / 4.0,
        x => ((-&x + 1.0) / (x + 1.0)).sqrt().atan(),
    };
    let (least, most) = extremes(ends(port).map(|end| half_angle(end) * &scale + &start));
    Results::of([Value::new(found.angle.total(s, &start, &scale), least, most)], invalid)
}

fn graph(r: &Request) -> Option<Graph> {
    let quarter = Real::tau() / 4.0;
    let curve = arcsine(r) * -1.0 + quarter.clone();
    Some(Graph::of([(curve, Symmetry::Odd { centre: quarter, falling: true })]).up_to(r.inputs[0].unity as i128))
}

/// asin x, in a form that is finite at ±1.
pub(super) fn arcsine(r: &Request) -> Curve {
    let (count, one) = (Curve::variable(), r.inputs[0].unity);
    (&count / (((&count + one) * (&count * -1.0 + one)).sqrt() + one)).atan() * 2.0
}
