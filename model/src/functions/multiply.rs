//! `multiply`: the product of two numbers.

use super::definition::{Definition, Way};
use crate::Method;
use crate::bounds::{Real, Results, Sketch, Value, ceil_log2, ends, extremes};
use crate::methods::request::Request;
use crate::methods::{linear, units};
use crate::request::Ports;

pub(super) const DEFINITION: Definition = Definition {
    formula: "out_result = in_x * in_y",
    meanings: &[("in_x", "one factor"), ("in_y", "the other factor"), ("out_result", "their product")],
    columns: [Some("factor"), Some("product"), None],
    takes: &[],
    ports,
    cordic,
    ways: &[Way::Own(Method::Cordic, linear::product)],
};

fn ports(p: &mut Ports) {
    p.pair();
    p.output_up_to("result", true, p.largest(0) * p.largest(1), 1);
}

fn cordic(s: &mut Sketch, r: &Request) -> Results {
    let [x, y] = s.operands(&r.inputs);
    let (port, unity) = (&r.outputs[0], Real::from(r.inputs[0].unity) * r.inputs[1].unity);
    s.worth = 1.0 / unity.to_f64();
    let product = linear::multiply(s, x, y, s.knobs.guard() + ceil_log2(port.unity as f64 / unity.to_f64()));
    let corners = ends(&r.inputs[0]).map(|x| ends(&r.inputs[1]).map(|y| &x * y * port.unity));
    let (least, most) = extremes(corners.concat());
    Results::of([Value::new(units::for_port(s, product, &unity, port), least, most)], None)
}
