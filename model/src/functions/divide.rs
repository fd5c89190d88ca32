//! `divide`: the quotient of two numbers.

use super::definition::{Definition, Way};
use crate::Method;
use crate::bounds::{Real, Results, Sketch, Value};
use crate::methods::linear::Depth;
use crate::methods::ratio;
use crate::methods::request::Request;
use crate::methods::{linear, units};
use crate::request::Ports;

pub(super) const DEFINITION: Definition = Definition {
    formula: "out_result = in_x / in_y",
    meanings: &[("in_x", "the dividend"), ("in_y", "the divisor; invalid if 0"), ("out_result", "their quotient")],
    columns: [Some("divisor"), Some("remainder"), Some("quotient")],
    takes: &[],
    ports,
    cordic,
    ways: &[Way::Own(Method::Polynomial, ratio::divide)],
};

fn ports(p: &mut Ports) {
    p.pair();
    p.output("result", true, 5, 1);
}

fn cordic(s: &mut Sketch, r: &Request) -> Results {
    let [x, y] = s.operands(&r.inputs);
    let (port, unity) = (&r.outputs[0], Real::from(r.inputs[0].unity) / r.inputs[1].unity);
    let invalid = s.is_zero("invalid", y.word);
    let weight = Real::from(port.unity) / &unity;
    s.worth = 1.0 / r.inputs[0].unity as f64;
    let depth = Depth::chosen(s, weight.to_f64());
    let quotient = linear::divide(s, x, y, (s.size(x).high, r.cap(port).estimate / weight.to_f64()), depth);
    // The quotient is greatest where y is one count from 0.
    let (low, high) = (r.inputs[0].min(), r.inputs[0].max());
    let (least, most) = if r.inputs[1].signed { (low.min(-high), high.max(-low)) } else { (low, high) };
    Results::of(
        [Value::new(units::for_port(s, quotient, &unity, port), &weight * least, &weight * most)],
        Some(invalid),
    )
}
