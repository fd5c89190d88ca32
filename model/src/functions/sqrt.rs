//! `sqrt`: the square root.

use super::definition::{Definition, Way};
use crate::bounds::{Real, Results, Sketch, Value, ceil_log2, ends, pow2};
use crate::methods::graph::{Graph, Symmetry};
use crate::methods::linear::Depth;
use crate::methods::request::Request;
use crate::methods::{linear, units};
use crate::request::Ports;

pub(super) const DEFINITION: Definition = Definition {
    formula: "out_result = sqrt(in_x)",
    meanings: &[("in_x", "the argument, from 0 up"), ("out_result", "its square root")],
    columns: [None, Some("remainder"), Some("root")],
    takes: &[],
    ports,
    cordic,
    ways: &[Way::Graph(graph)],
};

fn ports(p: &mut Ports) {
    p.input("x", false, 1);
    p.output_up_to("result", false, p.largest(0).sqrt(), 1);
}

fn cordic(s: &mut Sketch, r: &Request) -> Results {
    let [x] = s.operands(&r.inputs);
    let (input, port) = (&r.inputs[0], &r.outputs[0]);
    let negative = s.negative("invalid", x.word);
    let invalid = s.any("invalid", [negative]);
    // The power of two in the unit goes under the root, where it is free.
    let power = ceil_log2(input.unity as f64);
    let unity = (Real::from(input.unity) * pow2(-power)).sqrt();
    let depth = Depth::chosen(s, port.unity as f64 / unity.to_f64());
    let [root] = linear::square_roots(s, [("y", x.scaled(-power))], depth);
    let most = ends(input)[1].sqrt() * port.unity;
    Results::of([Value::new(units::for_port(s, root, &unity, port), 0.0, most)], invalid)
}

fn graph(r: &Request) -> Option<Graph> {
    Some(Graph { domain: 0..=i128::MAX, ..Graph::of([(r.x().sqrt(), Symmetry::None)]) })
}
