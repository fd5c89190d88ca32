//! The functions made of e^z and e^−z.

use super::{ends, extremes};
use crate::Base;
use crate::kernels::exponential::{Powers, Sizes, Start, powers};
use crate::kernels::linear::{self, Depth};
use crate::kernels::units;
use crate::planner::{Fix, Ports, Request, Results, Sketch, Value};
use crate::program::Sign;
use crate::real::Real;

/// e^z, or for a huge z something that saturates any port.
pub(super) fn growth(z: &Real) -> Real {
    z.clone().min(200.0.into()).max((-200.0).into()).exp()
}

/// The least and the greatest of a·cosh z + b·sinh z.
pub(super) fn turned_span(a: &[Real; 2], b: &[Real; 2], z: &[Real; 2]) -> (Real, Real) {
    let corners = a.iter().flat_map(|a| b.iter().flat_map(move |b| z.iter().map(move |z| (a, b, z))));
    extremes(corners.map(|(a, b, z)| ((a + b) * growth(z) + (a - b) * growth(&-z)) * 0.5))
}

pub fn rotate_ports(p: &mut Ports) {
    p.pair();
    p.input("z", true, 2);
    p.output("x", true, 4, 1);
    p.output("y", true, 4, 1);
}

pub fn rotate(s: &mut Sketch, r: &Request) -> Results {
    let [x, y, z] = s.operands(&r.inputs);
    let ([x, y], unity) = units::common(s, [x, y], &r.inputs);
    let side = s.size(x).max(s.size(y));
    s.note("form half the sum and half the difference");
    let starts = sum_and_difference(s, x.scaled(-1), y.scaled(-1)).map(Start::Word);
    let [x_ends, y_ends, z_ends] = [0, 1, 2].map(|index| ends(&r.inputs[index]));
    let total = side * growth(&z_ends[0].abs().max(z_ends[1].clone())).to_f64();
    let cap = r.outputs.iter().map(|port| r.cap(port) / port.unity as f64).fold(0.0, f64::max) * unity.to_f64();
    let sizes = Sizes { weight: (units::finest(r.outputs) / &unity).to_f64(), total, cap: cap + 2.0 * side };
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

fn sum_and_difference(s: &mut Sketch, a: Fix, b: Fix) -> [Fix; 2] {
    [("x", Sign::Plus), ("y", Sign::Minus)].map(|(name, sign)| s.add_exactly(name, a, sign, b))
}

pub fn sinhcosh_ports(p: &mut Ports) {
    p.input("x", true, 2);
    let largest = p.largest(0).min(100.0).cosh();
    p.output_up_to("cosh", true, largest, 2);
    p.output_up_to("sinh", true, largest, 2);
}

pub fn sinhcosh(s: &mut Sketch, r: &Request) -> Results {
    let [x] = s.operands(&r.inputs);
    let (unity, x_ends) = (units::finest(r.outputs), ends(&r.inputs[0]));
    let (one, zero) = ([1.0.into(), 1.0.into()], [0.0.into(), 0.0.into()]);
    let (cosh, sinh) = (turned_span(&one, &zero, &x_ends).1, turned_span(&zero, &one, &x_ends));
    let cap = r.outputs.iter().map(|port| r.cap(port) / port.unity as f64).fold(0.0, f64::max) + 1.0;
    let sizes = Sizes { weight: 1.0, total: (&cosh * &unity).to_f64(), cap: cap * unity.to_f64() };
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

pub fn exp_ports(p: &mut Ports) {
    let (base, whole) = match p.base() {
        Base::Two => (2.0, 3),
        Base::Ten => (10.0, 2),
        _ => (std::f64::consts::E, 3),
    };
    p.input("x", true, whole);
    let x = &p.inputs[0];
    p.output_up_to("result", false, base.powf(x.max() as f64 / x.unity as f64), whole);
}

pub fn exp(s: &mut Sketch, r: &Request) -> Results {
    let [x] = s.operands(&r.inputs);
    let (port, rate) = (&r.outputs[0], r.ln_base() / r.inputs[0].unity);
    let [least, most] = ends(&r.inputs[0]).map(|end| growth(&(end * r.ln_base())) * port.unity);
    s.worth = 1.0 / port.unity as f64;
    let sizes = Sizes { weight: 1.0, total: most.to_f64(), cap: r.cap(port) };
    let Powers { products, drift, .. } = powers(s, &[Start::Constant(port.unity.into())], x, &rate, &sizes);
    Results::of([Value::new(products[0].worse_by(drift), least, most)], None)
}

pub fn tanh_ports(p: &mut Ports) {
    p.input("x", true, 4);
    p.output("result", true, 1, 1);
}

/// ±(1 − E)/(1 + E), where E = e^(−2|x|) lies in 0 to 1.
pub fn tanh(s: &mut Sketch, r: &Request) -> Results {
    let [x] = s.operands(&r.inputs);
    let (port, one) = (&r.outputs[0], Real::from(r.outputs[0].unity) * 2.0);
    s.note("form -|x|");
    let (negative, zero) = (s.negative("negative", x.word), s.number(0.0, 0));
    let z = s.add_exactly("z", zero, Sign::PlusIf(negative), x);
    s.between(z, f64::NEG_INFINITY, 0.0);
    let size = one.to_f64();
    s.worth = 1.0 / size;
    let (rate, sizes) = (Real::from(2.0) / r.inputs[0].unity, Sizes { weight: 1.0, total: size, cap: 2.0 * size });
    let Powers { products, drift, .. } = powers(s, &[Start::Constant(one.clone())], z, &rate, &sizes);

    s.note("form 1 + E and 1 - E");
    let (power, one) = (products[0].worse_by(drift), s.number(one, 0));
    let [divisor, dividend] = sum_and_difference(s, one, power);
    let dividend = s.flip_if("y", dividend, negative);
    let miss = (dividend.error + divisor.error) / size;
    let depth = Depth::past(s, port.unity as f64);
    let quotient = linear::divide(s, dividend, divisor, (1.0 + miss, f64::INFINITY), depth).worse_by(miss);
    let [least, most] = ends(&r.inputs[0]).map(|end| growth(&(end * 2.0))).map(|e| (&e - 1.0) / (e + 1.0) * port.unity);
    Results::of([Value::new(units::for_port(s, quotient, &1.0.into(), port), least, most)], None)
}
