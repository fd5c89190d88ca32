//! `log`: the logarithm to base e, 2 or 10.

use super::definition::{Definition, Way};
use crate::bounds::{Real, Results, Sketch, Value};
use crate::methods::graph::{Graph, Symmetry};
use crate::methods::request::Request;
use crate::methods::sides::any_not_positive;
use crate::methods::vectoring;
use crate::methods::vectoring::Goal;
use crate::request::{Extra, Ports};
use crate::{Base, Port};

pub(super) const DEFINITION: Definition = Definition {
    formula: "out_result = log(in_x) / log(base)",
    meanings: &[("in_x", "the argument; invalid unless above 0"), ("out_result", "its logarithm")],
    columns: [Some("x"), Some("y"), Some("half logarithm")],
    takes: &[Extra::Base],
    ports,
    cordic,
    ways: &[Way::Graph(graph)],
};

fn ports(p: &mut Ports) {
    p.input("x", false, p.width / 2);
    let base = match p.base() {
        Base::Two => std::f64::consts::LN_2,
        Base::Ten => std::f64::consts::LN_10,
        _ => 1.0,
    };
    let [least, most] = logarithms(&p.inputs[0]).map(|end| end.to_f64());
    p.output_up_to("result", true, most.max(-least) / base, 1);
}

fn cordic(s: &mut Sketch, r: &Request) -> Results {
    let [x] = s.operands(&r.inputs);
    let (port, per_unit) = (&r.inputs[0], Real::from(r.outputs[0].unity) / r.ln_base());
    let invalid = any_not_positive(s, [("x", x)]);
    s.worth = 1.0 / port.unity as f64;
    // The walk finds half the logarithm of the port's integer.
    let scale = &per_unit * 2.0;
    let (found, start) = vectoring::hyperbolic(s, x, None, Goal { length: None, angle: Some(scale.to_f64()) });
    let start = start * &scale - Real::from(port.unity).ln() * &per_unit;
    let [least, most] = logarithms(port).map(|end| end * &per_unit);
    Results::of([Value::new(found.angle.total(s, &start, &scale), least, most)], invalid)
}

/// The natural logarithms of the least positive and the greatest value of a port.
fn logarithms(port: &Port) -> [Real; 2] {
    [1, port.max()].map(|end| (Real::from(end) / port.unity).ln())
}

fn graph(r: &Request) -> Option<Graph> {
    Some(Graph { domain: 1..=i128::MAX, ..Graph::of([(r.x().ln() / r.ln_base(), Symmetry::None)]) })
}
