//! `atan`: the angle with a given tangent.

use super::definition::{Definition, Way};
use crate::bounds::{Real, Results, Sketch, Value, ends, per_turn};
use crate::methods::graph::{Graph, Symmetry};
use crate::methods::request::Request;
use crate::methods::vectoring;
use crate::methods::vectoring::Goal;
use crate::request::Ports;

pub(super) const DEFINITION: Definition = Definition {
    formula: "out_phase = atan(in_x)",
    meanings: &[("in_x", "the tangent"), ("out_phase", "its angle, within a quarter turn of 0")],
    columns: [Some("run"), Some("rise"), Some("angle")],
    takes: &[],
    ports,
    cordic,
    ways: &[Way::Graph(graph)],
};

fn ports(p: &mut Ports) {
    p.input("x", true, 4);
    p.angle_output();
}

/// The angle of (1, x).
fn cordic(s: &mut Sketch, r: &Request) -> Results {
    let [x] = s.operands(&r.inputs);
    let (port, per_radian) = (&r.inputs[0], per_turn(&r.outputs[0]) / Real::tau());
    s.worth = 1.0 / port.unity as f64;
    let one = s.number(port.unity, 0);
    let lengths = (port.unity.into(), s.length([one, x]).bound());
    let found = vectoring::circular(s, [one, x], lengths, Goal { length: None, angle: Some(per_radian.to_f64()) });
    let [least, most] = ends(port).map(|end| end.atan() * &per_radian);
    Results::of([Value::new(found.angle.total(s, &0.0.into(), &per_radian), least, most)], None)
}

fn graph(r: &Request) -> Option<Graph> {
    Some(Graph::of([(r.x().atan(), Symmetry::odd())]))
}
