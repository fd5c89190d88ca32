//! `tanh`: the hyperbolic tangent.

use super::definition::{Definition, Way};
use crate::bounds::{Real, Results, Sketch, Value, ends};
use crate::methods::exponential::growth;
use crate::methods::graph::{Graph, Symmetry};
use crate::methods::request::Request;
use crate::methods::tangent::hyperbolic_tangent;
use crate::methods::units;
use crate::request::Ports;

pub(super) const DEFINITION: Definition = Definition {
    formula: "out_result = tanh(in_x)",
    meanings: &[("in_x", "the argument"), ("out_result", "its hyperbolic tangent")],
    columns: [Some("power, then divisor"), Some("remainder"), Some("exponent, then quotient")],
    takes: &[],
    ports,
    cordic,
    ways: &[Way::Graph(graph)],
};

fn ports(p: &mut Ports) {
    p.input("x", true, 4);
    p.output("result", true, 1, 1);
}

fn cordic(s: &mut Sketch, r: &Request) -> Results {
    let [x] = s.operands(&r.inputs);
    let port = &r.outputs[0];
    let quotient = hyperbolic_tangent(s, x, &(Real::from(1.0) / r.inputs[0].unity), port.unity);
    let [least, most] = ends(&r.inputs[0]).map(|end| growth(&(end * 2.0))).map(|e| (&e - 1.0) / (e + 1.0) * port.unity);
    Results::of([Value::new(units::for_port(s, quotient, &1.0.into(), port), least, most)], None)
}

fn graph(r: &Request) -> Option<Graph> {
    Some(Graph::of([(1.0 - 2.0 / ((r.x() * 2.0).exp() + 1.0), Symmetry::odd())]))
}
