//! Products, quotients and roots.

use super::request::Request;
use crate::builder::{Builder, ends, extremes, per_unit, worth};
use crate::intervals::{Real, ceil_log2, pow2};
use crate::operators::linear::{self, Depth};
use crate::operators::{Results, Value, units};
use cordic_ports::internal::PortInternals;

pub(super) fn multiply(d: &mut Builder, r: &Request) -> Results {
    let [x, y] = d.operands(r.inputs);
    let (port, unity) = (&r.outputs[0], Real::from(r.inputs[0].unity) * r.inputs[1].unity);
    d.worth = 1.0 / unity.to_f64();
    let product = linear::multiply(d, x, y, d.parameters.guard() + ceil_log2(port.scale() / unity.to_f64()));
    let corners = ends(&r.inputs[0]).map(|x| ends(&r.inputs[1]).map(|y| &x * y * per_unit(port)));
    let (least, most) = extremes(corners.concat());
    Results::of([Value::new(units::for_port(d, product, &unity, port), least, most)], None)
}

/// x·y in multipliers, or by a tree of rows, which keeps x and y waiting for less long than a chain does.
pub(super) fn product(d: &mut Builder, r: &Request) -> Option<Results> {
    let [x, y] = d.operands(r.inputs);
    let (port, unity) = (&r.outputs[0], Real::from(r.inputs[0].unity) * r.inputs[1].unity);
    let (weight, exponent) = (per_unit(port) / &unity, ceil_log2(port.scale() / unity.to_f64()));
    d.note("multiply x by y");
    let value = if weight == Real::from(pow2(exponent)) && exponent < 0 {
        let half = d.number(0.5, 1);
        let sum = d.add_product("result", Some(half), [x.scaled(exponent), y], |d| d.parameters.guard());
        d.cut_after_half("result", sum)
    } else {
        let product = d.add_product("product", None, [x, y], |d| d.parameters.guard() + exponent);
        units::for_port(d, product, &unity, port)
    };
    Some(r.results(vec![d.show(value, worth(port))], None))
}

pub(super) fn divide(d: &mut Builder, r: &Request) -> Results {
    let [x, y] = d.operands(r.inputs);
    let (port, unity) = (&r.outputs[0], Real::from(r.inputs[0].unity) / r.inputs[1].unity);
    let invalid = d.is_zero("invalid", y.word);
    let weight = per_unit(port) / &unity;
    d.worth = 1.0 / r.inputs[0].unity as f64;
    let depth = Depth::chosen(d, weight.to_f64());
    let quotient = linear::divide(d, x, y, (d.size(x).high, r.cap(port).estimate / weight.to_f64()), depth);
    // The quotient is greatest where y is one count from 0.
    let (low, high) = (r.inputs[0].min(), r.inputs[0].max());
    let (least, most) = if r.inputs[1].signed { (low.min(-high), high.max(-low)) } else { (low, high) };
    Results::of(
        [Value::new(units::for_port(d, quotient, &unity, port), &weight * least, &weight * most)],
        Some(invalid),
    )
}

pub(super) fn sqrt(d: &mut Builder, r: &Request) -> Results {
    let [x] = d.operands(r.inputs);
    let (input, port) = (&r.inputs[0], &r.outputs[0]);
    let negative = d.negative("invalid", x.word);
    let invalid = d.any("invalid", [negative]);
    // The power of two in the unit goes under the root, where it is free.
    let power = ceil_log2(input.unity as f64);
    let unity = (Real::from(input.unity) * pow2(-power)).sqrt();
    let depth = Depth::chosen(d, port.scale() / unity.to_f64());
    let [root] = linear::square_roots(d, [("y", x.scaled(-power))], depth);
    let most = ends(input)[1].sqrt() * per_unit(port);
    Results::of([Value::new(units::for_port(d, root, &unity, port), 0.0, most)], invalid)
}
