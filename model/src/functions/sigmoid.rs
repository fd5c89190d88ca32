//! `sigmoid`: the logistic function, which is ½ + ½·tanh(x/2).

use super::definition::{Definition, Way};
use crate::bounds::{Real, Results, Sketch, Value, ends};
use crate::methods::exponential::growth;
use crate::methods::graph::{Graph, Symmetry};
use crate::methods::request::Request;
use crate::methods::tangent::hyperbolic_tangent;
use crate::methods::units;
use crate::program::Sign;
use crate::request::Ports;

pub(super) const DEFINITION: Definition = Definition {
    formula: "out_result = 1 / (1 + exp(-in_x))",
    meanings: &[("in_x", "the argument"), ("out_result", "its logistic function, between 0 and 1")],
    columns: [Some("power, then divisor"), Some("remainder"), Some("exponent, then quotient")],
    takes: &[],
    ports,
    cordic,
    ways: &[Way::Graph(graph)],
};

fn ports(p: &mut Ports) {
    p.input("x", true, 4);
    p.output("result", false, 0, 0);
}

fn span(r: &Request) -> [Real; 2] {
    ends(&r.inputs[0]).map(|end| Real::from(r.outputs[0].unity) / (growth(&-&end) + 1.0))
}

fn cordic(s: &mut Sketch, r: &Request) -> Results {
    let [x] = s.operands(&r.inputs);
    let (port, [least, most]) = (&r.outputs[0], span(r));
    let tangent = hyperbolic_tangent(s, x, &(Real::from(0.5) / r.inputs[0].unity), port.unity.div_ceil(2));
    s.note("add 1 and halve");
    let one = s.number(1.0, 0);
    let half = s.add_exactly("z", tangent, Sign::Plus, one).scaled(-1);
    let half = s.show(half, 1.0);
    Results::of([Value::new(units::for_port(s, half, &1.0.into(), port), least, most)], None)
}

fn graph(r: &Request) -> Option<Graph> {
    Some(Graph::of([(1.0 / ((r.x() * -1.0).exp() + 1.0), Symmetry::Odd { centre: 0.5.into(), falling: false })]))
}
