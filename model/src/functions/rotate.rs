//! `rotate`: a vector turned by an angle.

use super::definition::{Definition, Way};
use crate::bounds::{Results, Sketch, finest};
use crate::methods::circle;
use crate::methods::request::Request;
use crate::methods::rotation::{self, Finish};
use crate::methods::units;
use crate::request::{Extra, Ports};

pub(super) const DEFINITION: Definition = Definition {
    formula: "out_x + i*out_y = (in_x + i*in_y) * exp(i*in_phase)",
    meanings: &[
        ("in_x", "real part of the vector"),
        ("in_y", "imaginary part of the vector"),
        ("in_phase", "angle to turn by, counterclockwise"),
        ("out_x", "real part of the turned vector"),
        ("out_y", "imaginary part of the turned vector"),
    ],
    columns: [Some("x"), Some("y"), Some("angle left")],
    takes: &[Extra::RawGain, Extra::RealInput],
    ports,
    cordic,
    ways: &[Way::Circle(circle::rotate)],
};

fn ports(p: &mut Ports) {
    p.pair();
    p.angle_input();
    p.output("x", true, 2, 1);
    p.output("y", true, 2, 1);
}

fn cordic(s: &mut Sketch, r: &Request) -> Results {
    let [x, y, phase] = s.operands(&r.inputs);
    let (pair, unity) = units::common(s, [x, y], &r.inputs);
    let (longest, finest) = (s.length(pair) / &unity, finest(r.outputs));
    let phase = units::turns(s, phase, &r.inputs[2], (&longest * &finest).to_f64());
    let finish = Finish { raw: r.raw(), whole: r.rounds_half_up() && r.outputs[0].unity == r.outputs[1].unity };
    let (turned, gain) = rotation::rotate(s, pair, phase, &(&finest / unity), finish);
    let longest = longest * gain.clone().unwrap_or(1.0.into());
    Results { gain, ..Results::of(units::within(s, &turned, &finest, r.outputs, &longest), None) }
}
