//! `sinhcosh`: the hyperbolic cosine and sine.

use super::definition::{Definition, Way};
use crate::bounds::{Bound, Real, Results, Sketch, Value, ends, finest};
use crate::methods::exponential::{Powers, Sizes, Start, powers, turned_span};
use crate::methods::graph::{Graph, Symmetry};
use crate::methods::request::Request;
use crate::methods::sides::sum_and_difference;
use crate::methods::units;
use crate::request::Ports;

pub(super) const DEFINITION: Definition = Definition {
    formula: "out_cosh = cosh(in_x), out_sinh = sinh(in_x)",
    meanings: &[("in_x", "the argument"), ("out_cosh", "its hyperbolic cosine"), ("out_sinh", "its hyperbolic sine")],
    columns: [Some("e^x / 2"), Some("e^-x / 2"), Some("exponent left")],
    takes: &[],
    ports,
    cordic,
    ways: &[Way::Graph(graph)],
};

fn ports(p: &mut Ports) {
    p.input("x", true, 2);
    let largest = p.largest(0).min(100.0).cosh();
    p.output_up_to("cosh", true, largest, 2);
    p.output_up_to("sinh", true, largest, 2);
}

fn cordic(s: &mut Sketch, r: &Request) -> Results {
    let [x] = s.operands(&r.inputs);
    let (unity, x_ends) = (finest(r.outputs), ends(&r.inputs[0]));
    let (one, zero) = ([1.0.into(), 1.0.into()], [0.0.into(), 0.0.into()]);
    let (cosh, sinh) = (turned_span(&one, &zero, &x_ends).1, turned_span(&zero, &one, &x_ends));
    let cap = r.outputs.iter().map(|port| r.cap(port) / port.unity).fold(Bound::ZERO, Bound::max) + 1.0;
    let sizes = Sizes { weight: 1.0, total: (&cosh * &unity).bound(), cap: cap * unity.bound() };
    s.worth = 1.0 / unity.to_f64();
    let halves = [(); 2].map(|()| Start::Constant(&unity * 0.5));
    let Powers { products, drift, .. } = powers(s, &halves, x, &(Real::from(1.0) / r.inputs[0].unity), &sizes);

    s.note("form the sum and the difference");
    let pair = sum_and_difference(s, products[0], products[1]).map(|value| value.worse_by(drift));
    let scaled = units::for_ports(s, "scale to the port", pair, &unity, r.outputs);
    let values = scaled.into_iter().zip([(1.0.into(), cosh), sinh]).zip(r.outputs);
    let values = values.map(|((value, (least, most)), port)| Value::new(value, least * port.unity, most * port.unity));
    Results::of(values.collect::<Vec<_>>(), None)
}

fn graph(r: &Request) -> Option<Graph> {
    let (rising, falling) = (r.x().exp() * 0.5, (r.x() * -1.0).exp() * 0.5);
    Some(Graph::of([(&rising + &falling, Symmetry::Even), (rising - falling, Symmetry::odd())]))
}
