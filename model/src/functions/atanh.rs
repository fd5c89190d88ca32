//! `atanh`: the inverse hyperbolic tangent.

use super::definition::{Definition, Way};
use crate::bounds::Curve;
use crate::bounds::{Real, Results, Sketch, Value};
use crate::methods::graph::{Graph, Symmetry};
use crate::methods::request::Request;
use crate::methods::sides::{any_not_positive, one_plus_and_minus, when_valid};
use crate::methods::vectoring;
use crate::methods::vectoring::Goal;
use crate::request::Ports;

pub(super) const DEFINITION: Definition = Definition {
    formula: "out_result = atanh(in_x)",
    meanings: &[
        ("in_x", "the argument; invalid unless between -1 and 1"),
        ("out_result", "its inverse hyperbolic tangent"),
    ],
    columns: [Some("x"), Some("y"), Some("result")],
    takes: &[],
    ports,
    cordic,
    ways: &[Way::Graph(graph)],
};

fn ports(p: &mut Ports) {
    p.input("x", true, 1);
    p.output_up_to("result", true, (2.0 * p.inputs[0].unity as f64).ln() / 2.0, 1);
}

fn cordic(s: &mut Sketch, r: &Request) -> Results {
    let [x] = s.operands(&r.inputs);
    let (port, per_unit) = (&r.inputs[0], Real::from(r.outputs[0].unity));
    let [u, v] = one_plus_and_minus(s, x, port);
    let invalid = any_not_positive(s, [("sum", u), ("difference", v)]);
    let [u, v] = [u, v].map(|side| when_valid(s, side, 2 * port.unity - 1));
    let (found, _) = vectoring::hyperbolic(s, u, Some(v), Goal { length: None, angle: Some(per_unit.to_f64()) });
    let inside = port.unity as i128 - 1;
    let [least, most] =
        [port.min(), port.max()].map(|end| (Real::from(end.clamp(-inside, inside)) / port.unity).atanh() * &per_unit);
    Results::of([Value::new(found.angle.total(s, &0.0.into(), &per_unit), least, most)], invalid)
}

fn graph(r: &Request) -> Option<Graph> {
    let (count, one) = (Curve::variable(), r.inputs[0].unity);
    let curve = ((&count + one).ln() - (&count * -1.0 + one).ln()) * 0.5;
    Some(Graph::of([(curve, Symmetry::odd())]).up_to(one as i128 - 1))
}
