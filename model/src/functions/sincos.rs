//! `sincos`: the cosine and the sine of an angle.

use super::definition::{Definition, Way};
use crate::bounds::{Results, Sketch, finest};
use crate::methods::circle;
use crate::methods::graph::{Graph, Symmetry};
use crate::methods::request::Request;
use crate::methods::{rotation, units};
use crate::request::Ports;

pub(super) const DEFINITION: Definition = Definition {
    formula: "out_cos = cos(in_phase), out_sin = sin(in_phase)",
    meanings: &[("in_phase", "the angle"), ("out_cos", "cosine of the angle"), ("out_sin", "sine of the angle")],
    columns: [Some("cos"), Some("sin"), Some("angle left")],
    takes: &[],
    ports,
    cordic,
    ways: &[Way::Circle(circle::sincos), Way::Graph(graph)],
};

fn ports(p: &mut Ports) {
    p.angle_input();
    p.output("cos", true, 1, 1);
    p.output("sin", true, 1, 1);
}

fn cordic(s: &mut Sketch, r: &Request) -> Results {
    let [phase] = s.operands(&r.inputs);
    let amplitude = finest(r.outputs);
    let phase = units::turns(s, phase, &r.inputs[0], amplitude.to_f64());
    let pair = rotation::sincos(s, phase, &amplitude);
    Results::of(units::within(s, &pair, &amplitude, r.outputs, &1.0.into()), None)
}

fn graph(r: &Request) -> Option<Graph> {
    // Following whole turns can pay only where there are few inputs.
    (r.inputs[0].width <= 10).then(|| Graph::of([(r.x().cos(), Symmetry::Even), (r.x().sin(), Symmetry::None)]))
}
