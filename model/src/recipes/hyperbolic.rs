//! The hyperbolic functions, the exponential and the logarithm in shifts and adds.

use super::request::Request;
use crate::builder::{Builder, ends, finest, per_unit};
use crate::datapath::Sign;
use crate::intervals::{Bound, Real};
use crate::operators::exponential::{Powers, Sizes, Start, growth, powers, turned_span};
use crate::operators::normaliser::denormalise;
use crate::operators::sides::{any_not_positive, one_plus_and_minus, sum_and_difference, when_valid};
use crate::operators::tangent::hyperbolic_tangent;
use crate::operators::vectoring::{self, Goal};
use crate::operators::{Results, Value, units};
use cordic_ports::internal::PortInternals;

pub(super) fn rotate(d: &mut Builder, r: &Request) -> Results {
    let [x, y, z] = d.operands(r.inputs);
    let ([x, y], unity) = units::common(d, [x, y], r.inputs);
    let side = d.size(x).max(d.size(y));
    d.note("form half the sum and half the difference");
    let starts = sum_and_difference(d, x.scaled(-1), y.scaled(-1)).map(Start::Word);
    let [x_ends, y_ends, z_ends] = [0, 1, 2].map(|index| ends(&r.inputs[index]));
    let total = side * growth(&z_ends[0].abs().max(z_ends[1].clone())).bound();
    let cap = r.outputs.iter().map(|port| r.cap(port) / port.unity * port.divisor()).fold(Bound::ZERO, Bound::max)
        * unity.bound();
    let sizes = Sizes { weight: (finest(r.outputs) / &unity).to_f64(), total, cap: cap + 2.0 * side };
    let Powers { products, drift, gain } = powers(d, &starts, z, &(Real::from(1.0) / r.inputs[2].unity), &sizes);

    d.note("form the sum and the difference");
    let turned = sum_and_difference(d, products[0], products[1]).map(|value| value.worse_by(drift));
    let left = if r.raw() { gain.clone() } else { 1.0.into() };
    let scaled = units::for_ports(d, "remove the gain", turned, &(unity * &gain / &left), r.outputs);
    let spans = [turned_span(&x_ends, &y_ends, &z_ends), turned_span(&y_ends, &x_ends, &z_ends)];
    let values = scaled.into_iter().zip(spans).zip(r.outputs).map(|((value, (least, most)), port)| {
        Value::new(value, least * &left * per_unit(port), most * &left * per_unit(port))
    });
    Results { gain: r.raw().then_some(gain), ..Results::of(values.collect::<Vec<_>>(), None) }
}

pub(super) fn sinhcosh(d: &mut Builder, r: &Request) -> Results {
    let [x] = d.operands(r.inputs);
    let (unity, x_ends) = (finest(r.outputs), ends(&r.inputs[0]));
    let (one, zero) = ([1.0.into(), 1.0.into()], [0.0.into(), 0.0.into()]);
    let (cosh, sinh) = (turned_span(&one, &zero, &x_ends).1, turned_span(&zero, &one, &x_ends));
    let cap =
        r.outputs.iter().map(|port| r.cap(port) / port.unity * port.divisor()).fold(Bound::ZERO, Bound::max) + 1.0;
    let sizes = Sizes { weight: 1.0, total: (&cosh * &unity).bound(), cap: cap * unity.bound() };
    d.worth = 1.0 / unity.to_f64();
    let halves = [(); 2].map(|()| Start::Constant(&unity * 0.5));
    let Powers { products, drift, .. } = powers(d, &halves, x, &(Real::from(1.0) / r.inputs[0].unity), &sizes);

    d.note("form the sum and the difference");
    let pair = sum_and_difference(d, products[0], products[1]).map(|value| value.worse_by(drift));
    let scaled = units::for_ports(d, "scale to the port", pair, &unity, r.outputs);
    let values = scaled.into_iter().zip([(1.0.into(), cosh), sinh]).zip(r.outputs);
    let values =
        values.map(|((value, (least, most)), port)| Value::new(value, least * per_unit(port), most * per_unit(port)));
    Results::of(values.collect::<Vec<_>>(), None)
}

pub(super) fn exp(d: &mut Builder, r: &Request) -> Results {
    let [x] = d.operands(r.inputs);
    let (port, rate) = (&r.outputs[0], r.ln_base() / r.inputs[0].unity);
    let [least, most] = ends(&r.inputs[0]).map(|end| growth(&(end * r.ln_base())) * per_unit(port));
    d.worth = 1.0 / port.scale();
    let sizes = Sizes { weight: 1.0, total: most.bound(), cap: r.cap(port) };
    let Powers { products, drift, .. } = powers(d, &[Start::Constant(per_unit(port))], x, &rate, &sizes);
    Results::of([Value::new(products[0].worse_by(drift), least, most)], None)
}

pub(super) fn tanh(d: &mut Builder, r: &Request) -> Results {
    let [x] = d.operands(r.inputs);
    let port = &r.outputs[0];
    let quotient =
        hyperbolic_tangent(d, x, &(Real::from(1.0) / r.inputs[0].unity), port.unity.div_ceil(port.divisor()));
    let [least, most] =
        ends(&r.inputs[0]).map(|end| growth(&(end * 2.0))).map(|e| (&e - 1.0) / (e + 1.0) * per_unit(port));
    Results::of([Value::new(units::for_port(d, quotient, &1.0.into(), port), least, most)], None)
}

/// ½ + ½·tanh(x/2).
pub(super) fn sigmoid(d: &mut Builder, r: &Request) -> Results {
    let [x] = d.operands(r.inputs);
    let port = &r.outputs[0];
    let [least, most] = ends(&r.inputs[0]).map(|end| per_unit(port) / (growth(&-&end) + 1.0));
    let tangent =
        hyperbolic_tangent(d, x, &(Real::from(0.5) / r.inputs[0].unity), port.unity.div_ceil(2 * port.divisor()));
    d.note("add 1 and halve");
    let one = d.number(1.0, 0);
    let half = d.add_exactly("z", tangent, Sign::Plus, one).scaled(-1);
    let half = d.show(half, 1.0);
    Results::of([Value::new(units::for_port(d, half, &1.0.into(), port), least, most)], None)
}

pub(super) fn vector(d: &mut Builder, r: &Request) -> Results {
    let [x, y] = d.operands(r.inputs);
    let ([x, y], unity) = units::common(d, [x, y], r.inputs);
    d.note("form x + y and x - y");
    let [u, v] = sum_and_difference(d, x, y);
    let invalid = any_not_positive(d, [("sum", u), ("difference", v)]);
    let (scale, per_one) = (per_unit(&r.outputs[0]) / unity, per_unit(&r.outputs[1]));
    let goal = Goal { length: Some(scale.to_f64()), angle: Some(per_one.to_f64()) };
    let (found, _) = vectoring::hyperbolic(d, u, Some(v), goal);

    d.worth = 1.0 / r.outputs[0].scale();
    let left = if r.raw() { found.gain.clone() } else { 1.0.into() };
    let length = units::rescale(d, "remove the gain", found.length, &(&scale * &left / &found.gain));
    let (widest, (low, high)) = (d.range(x.word).1, d.range(y.word));
    let magnitude = Value::new(denormalise(d, "x", length, &found.shifts), 0.0, scale * widest * left);
    // z is greatest where x is one count more than |y|.
    let [least, most] = [-low, high].map(|y| (Real::from(y.min(widest - 1)) * 2.0 + 1.0).ln() * 0.5 * &per_one);
    let z = Value::new(found.angle.total(d, &0.0.into(), &per_one), -&least, most);
    Results { gain: r.raw().then_some(found.gain), ..Results::of([magnitude, z], invalid) }
}

pub(super) fn atanh(d: &mut Builder, r: &Request) -> Results {
    let [x] = d.operands(r.inputs);
    let (port, per_one) = (&r.inputs[0], per_unit(&r.outputs[0]));
    let [u, v] = one_plus_and_minus(d, x, port);
    let invalid = any_not_positive(d, [("sum", u), ("difference", v)]);
    let [u, v] = [u, v].map(|side| when_valid(d, side, 2 * port.unity - 1));
    let (found, _) = vectoring::hyperbolic(d, u, Some(v), Goal { length: None, angle: Some(per_one.to_f64()) });
    let inside = port.unity as i128 - 1;
    let [least, most] =
        [port.min(), port.max()].map(|end| (Real::from(end.clamp(-inside, inside)) / port.unity).atanh() * &per_one);
    Results::of([Value::new(found.angle.total(d, &0.0.into(), &per_one), least, most)], invalid)
}

pub(super) fn log(d: &mut Builder, r: &Request) -> Results {
    let [x] = d.operands(r.inputs);
    let (port, per_one) = (&r.inputs[0], per_unit(&r.outputs[0]) / r.ln_base());
    let invalid = any_not_positive(d, [("x", x)]);
    d.worth = 1.0 / port.unity as f64;
    // The walk finds half the logarithm of the port's integer.
    let scale = &per_one * 2.0;
    let (found, start) = vectoring::hyperbolic(d, x, None, Goal { length: None, angle: Some(scale.to_f64()) });
    let start = start * &scale - Real::from(port.unity).ln() * &per_one;
    let [least, most] = [1, port.max()].map(|end| (Real::from(end) / port.unity).ln() * &per_one);
    Results::of([Value::new(found.angle.total(d, &start, &scale), least, most)], invalid)
}
