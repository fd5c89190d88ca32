//! `tan`: the tangent of an angle.

use super::definition::{Definition, Way};
use crate::bounds::{Bound, Real, Results, Sketch, Value, per_turn, pow2};
use crate::methods::graph::{Graph, Symmetry};
use crate::methods::linear::Depth;
use crate::methods::request::Request;
use crate::methods::{linear, rotation, units};
use crate::request::Ports;
use crate::{Port, Unit};

pub(super) const DEFINITION: Definition = Definition {
    formula: "out_result = tan(in_phase)",
    meanings: &[("in_phase", "the angle; invalid at a pole"), ("out_result", "its tangent")],
    columns: [Some("cos"), Some("sin"), Some("angle, then tangent")],
    takes: &[],
    ports,
    cordic,
    ways: &[Way::Graph(graph)],
};

fn ports(p: &mut Ports) {
    p.angle_input();
    p.output("result", true, 5, 3);
}

/// The sine over the cosine, both exact enough for the steepest slope that the port can show.
fn cordic(s: &mut Sketch, r: &Request) -> Results {
    let [phase] = s.operands(&r.inputs);
    let (port, unity) = (&r.outputs[0], Bound::from(r.outputs[0].unity));
    let (gap, has_pole) = gap_to_pole(&r.inputs[0]);
    let (steepest, least_cos) = ((gap.cos() / gap.sin()).abs(), gap.sin().bound());
    let cap = r.cap(port) / unity;
    let slope = steepest.bound().min(cap);
    let secant = (1.0 + slope * slope).sqrt();
    let amplitude = (unity * (1.0 + slope) * secant).max(2.0 / least_cos).estimate;

    let phase = units::turns(s, phase, &r.inputs[0], amplitude);
    let [cos, sin] = rotation::sincos(s, phase, &amplitude.into());
    s.note("look for a pole");
    let (error, near) = (cos.error.max(sin.error), (cos.error / cos.ulp()).bits());
    let pole = has_pole.then(|| s.within("pole", cos.word, near as u32));
    // Off a pole, the cosine must keep its sign and stay clear of what counts as 0.
    let clear = (least_cos * amplitude).low > (error + pow2(near) * cos.ulp()).high;
    let miss = if clear { error * (1.0 + slope) / (amplitude / secant - error) } else { Bound::UNKNOWN };

    let depth = Depth::past(s, unity.estimate);
    let twice_the_largest = (slope * 2.0 + 2.0 * miss).estimate;
    let quotient = linear::divide(s, sin, cos, (twice_the_largest, cap.estimate), depth).worse_by(miss);
    let most = steepest * port.unity;
    Results::of([Value::new(units::for_port(s, quotient, &1.0.into(), port), -&most, most)], pole)
}

/// The least distance in radians from an input that is no pole to a pole, and whether some input is one.
fn gap_to_pole(port: &Port) -> (Real, bool) {
    let (turn, farthest) = (per_turn(port), Real::from(port.max().max(-port.min())));
    let (quarter, radians) = (&turn / 4.0, Real::tau() / &turn);
    if farthest < quarter {
        return ((quarter - farthest) * radians, false);
    }
    if port.unit == Unit::Turn {
        // n counts lie |4n − N·odd| quarter counts from a pole, for N counts to the turn.
        let quarters = 1 << port.unity.trailing_zeros().min(2);
        let reached = quarters == 4 && (quarter <= port.max().into() || port.signed);
        return ((radians * (f64::from(quarters) / 4.0)).min(Real::tau() / 8.0), reached);
    }
    // No multiple of a quarter turn comes nearer to a count than those of its continued fraction.
    let multiples = farthest / &quarter + 1.0;
    let (mut older, mut newer) = ((Real::from(0.0), Real::from(1.0)), (Real::from(1.0), &quarter - quarter.floor()));
    loop {
        let times = (&older.1 / &newer.1).floor();
        let next = (&older.0 + &times * &newer.0, &older.1 - &times * &newer.1);
        if next.0 > multiples {
            return (newer.1 * radians, false);
        }
        (older, newer) = (newer, next);
    }
}

fn graph(r: &Request) -> Option<Graph> {
    let (port, graph) = (&r.inputs[0], Graph::of([(r.x().sin() / r.x().cos(), Symmetry::odd())]));
    match gap_to_pole(port) {
        (_, false) => Some(graph),
        // Half a turn has its pole at one end. Poles that lie anywhere else are left to CORDIC.
        _ if port.unity.is_power_of_two() && port.unity >= 8 => {
            Some(Graph { period_bits: Some(port.unity.ilog2() - 1), ..graph.up_to(port.unity as i128 / 4 - 1) })
        }
        _ => None,
    }
}
