//! `exp`: e, 2 or 10 to a power.

use super::definition::{Definition, Way};
use crate::Base;
use crate::bounds::{Results, Sketch, Value, ends};
use crate::methods::exponential::{Powers, Sizes, Start, growth, powers};
use crate::methods::graph::{Graph, Symmetry};
use crate::methods::request::Request;
use crate::request::{Extra, Ports};

pub(super) const DEFINITION: Definition = Definition {
    formula: "out_result = base^in_x",
    meanings: &[("in_x", "the exponent"), ("out_result", "the base to that power")],
    columns: [Some("power"), None, Some("exponent left")],
    takes: &[Extra::Base],
    ports,
    cordic,
    ways: &[Way::Graph(graph)],
};

fn ports(p: &mut Ports) {
    let (base, whole) = match p.base() {
        Base::Two => (2.0, 3),
        Base::Ten => (10.0, 2),
        _ => (std::f64::consts::E, 3),
    };
    p.input("x", true, whole);
    let x = &p.inputs[0];
    p.output_up_to("result", false, base.powf(x.max() as f64 / x.unity as f64), whole);
}

fn cordic(s: &mut Sketch, r: &Request) -> Results {
    let [x] = s.operands(&r.inputs);
    let (port, rate) = (&r.outputs[0], r.ln_base() / r.inputs[0].unity);
    let [least, most] = ends(&r.inputs[0]).map(|end| growth(&(end * r.ln_base())) * port.unity);
    s.worth = 1.0 / port.unity as f64;
    let sizes = Sizes { weight: 1.0, total: most.bound(), cap: r.cap(port) };
    let Powers { products, drift, .. } = powers(s, &[Start::Constant(port.unity.into())], x, &rate, &sizes);
    Results::of([Value::new(products[0].worse_by(drift), least, most)], None)
}

fn graph(r: &Request) -> Option<Graph> {
    Some(Graph::of([((r.x() * r.ln_base()).exp(), Symmetry::None)]))
}
