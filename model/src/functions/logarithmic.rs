//! The functions made of ½·ln(u/v) and √(uv).

use super::{one_plus_and_minus, when_valid};
use crate::kernels::normaliser::denormalise;
use crate::kernels::units;
use crate::kernels::vectoring::{self, Goal};
use crate::planner::{Fix, Ports, Request, Results, Sketch, Value};
use crate::program::{Sign, WordId};
use crate::real::Real;
use crate::{Base, Port};

/// The condition that one of these is not above 0.
fn any_not_positive<const N: usize>(s: &mut Sketch, values: [(&str, Fix); N]) -> Option<WordId> {
    s.note("look for an input outside the domain");
    let conditions = values.map(|(name, value)| s.not_positive(name, value.word));
    s.any("invalid", conditions.concat())
}

pub fn vector_ports(p: &mut Ports) {
    p.pair();
    p.output("magnitude", false, 1, 1);
    let counts = p.largest(0) * p.inputs[0].unity.max(p.inputs[1].unity) as f64;
    p.output_up_to("z", true, (2.0 * counts).ln() / 2.0, 1);
}

pub fn vector(s: &mut Sketch, r: &Request) -> Results {
    let [x, y] = s.operands(&r.inputs);
    let ([x, y], unity) = units::common(s, [x, y], &r.inputs);
    s.note("form x + y and x - y");
    let [u, v] = [("x", Sign::Plus), ("y", Sign::Minus)].map(|(name, sign)| s.add_exactly(name, x, sign, y));
    let invalid = any_not_positive(s, [("sum", u), ("difference", v)]);
    let (scale, per_unit) = (Real::from(r.outputs[0].unity) / unity, Real::from(r.outputs[1].unity));
    let goal = Goal { length: Some(scale.to_f64()), angle: Some(per_unit.to_f64()) };
    let (found, _) = vectoring::hyperbolic(s, u, Some(v), goal);

    s.worth = 1.0 / r.outputs[0].unity as f64;
    let left = if r.raw() { found.gain.clone() } else { 1.0.into() };
    let length = units::rescale(s, "remove the gain", found.length, &(&scale * &left / &found.gain));
    let (widest, (low, high)) = (s.range(x.word).1, s.range(y.word));
    let magnitude = Value::new(denormalise(s, "x", length, &found.shifts), 0.0, scale * widest * left);
    // z is greatest where x is one count more than |y|.
    let [least, most] = [-low, high].map(|y| (Real::from(y.min(widest - 1)) * 2.0 + 1.0).ln() * 0.5 * &per_unit);
    let z = Value::new(found.angle.total(s, &0.0.into(), &per_unit), -&least, most);
    Results { gain: r.raw().then_some(found.gain), ..Results::of([magnitude, z], invalid) }
}

pub fn atanh_ports(p: &mut Ports) {
    p.input("x", true, 1);
    p.output_up_to("result", true, (2.0 * p.inputs[0].unity as f64).ln() / 2.0, 1);
}

pub fn atanh(s: &mut Sketch, r: &Request) -> Results {
    let [x] = s.operands(&r.inputs);
    let (port, per_unit) = (&r.inputs[0], Real::from(r.outputs[0].unity));
    let [u, v] = one_plus_and_minus(s, x, port);
    let invalid = any_not_positive(s, [("sum", u), ("difference", v)]);
    let [u, v] = [u, v].map(|side| when_valid(s, side, 2 * port.unity - 1));
    let (found, _) = vectoring::hyperbolic(s, u, Some(v), Goal { length: None, angle: Some(per_unit.to_f64()) });
    let inside = port.unity as i128 - 1;
    let [least, most] =
        [port.min(), port.max()].map(|end| (Real::from(end.clamp(-inside, inside)) / port.unity).atanh() * &per_unit);
    Results::of([Value::new(found.angle.total(s, &0.0.into(), &per_unit), least, most)], invalid)
}

/// The natural logarithms of the least positive and the greatest value of a port.
fn logarithms(port: &Port) -> [Real; 2] {
    [1, port.max()].map(|end| (Real::from(end) / port.unity).ln())
}

pub fn log_ports(p: &mut Ports) {
    p.input("x", false, p.width / 2);
    let base = match p.base() {
        Base::Two => std::f64::consts::LN_2,
        Base::Ten => std::f64::consts::LN_10,
        _ => 1.0,
    };
    let [least, most] = logarithms(&p.inputs[0]).map(|end| end.to_f64());
    p.output_up_to("result", true, most.max(-least) / base, 1);
}

pub fn log(s: &mut Sketch, r: &Request) -> Results {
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
