//! `hyperbolic-rotate`: a point moved along its hyperbola.

use super::definition::{Definition, Way};
use crate::Method;
use crate::bounds::{Bound, Real, Results, Sketch, Value, ends, finest};
use crate::methods::boost::boost;
use crate::methods::exponential::{Powers, Sizes, Start, growth, powers, turned_span};
use crate::methods::request::Request;
use crate::methods::sides::sum_and_difference;
use crate::methods::units;
use crate::request::{Extra, Ports};

pub(super) const DEFINITION: Definition = Definition {
    formula: "out_x = in_x*cosh(in_z) + in_y*sinh(in_z), out_y = in_y*cosh(in_z) + in_x*sinh(in_z)",
    meanings: &[
        ("in_x", "first coordinate"),
        ("in_y", "second coordinate"),
        ("in_z", "hyperbolic angle to move by"),
        ("out_x", "first coordinate of the moved point"),
        ("out_y", "second coordinate of the moved point"),
    ],
    columns: [Some("rising half"), Some("falling half"), Some("exponent left")],
    takes: &[Extra::RawGain],
    ports,
    cordic,
    ways: &[Way::Own(Method::Polynomial, boost)],
};

fn ports(p: &mut Ports) {
    p.pair();
    p.input("z", true, 2);
    p.output("x", true, 4, 1);
    p.output("y", true, 4, 1);
}

fn cordic(s: &mut Sketch, r: &Request) -> Results {
    let [x, y, z] = s.operands(&r.inputs);
    let ([x, y], unity) = units::common(s, [x, y], &r.inputs);
    let side = s.size(x).max(s.size(y));
    s.note("form half the sum and half the difference");
    let starts = sum_and_difference(s, x.scaled(-1), y.scaled(-1)).map(Start::Word);
    let [x_ends, y_ends, z_ends] = [0, 1, 2].map(|index| ends(&r.inputs[index]));
    let total = side * growth(&z_ends[0].abs().max(z_ends[1].clone())).bound();
    let cap = r.outputs.iter().map(|port| r.cap(port) / port.unity).fold(Bound::ZERO, Bound::max) * unity.bound();
    let sizes = Sizes { weight: (finest(r.outputs) / &unity).to_f64(), total, cap: cap + 2.0 * side };
    let Powers { products, drift, gain } = powers(s, &starts, z, &(Real::from(1.0) / r.inputs[2].unity), &sizes);

    s.note("form the sum and the difference");
    let turned = sum_and_difference(s, products[0], products[1]).map(|value| value.worse_by(drift));
    let left = if r.raw() { gain.clone() } else { 1.0.into() };
    let scaled = units::for_ports(s, "remove the gain", turned, &(unity * &gain / &left), r.outputs);
    let spans = [turned_span(&x_ends, &y_ends, &z_ends), turned_span(&y_ends, &x_ends, &z_ends)];
    let values =
        scaled.into_iter().zip(spans).zip(r.outputs).map(|((value, (least, most)), port)| {
            Value::new(value, least * &left * port.unity, most * &left * port.unity)
        });
    Results { gain: r.raw().then_some(gain), ..Results::of(values.collect::<Vec<_>>(), None) }
}
