//! The root of x, or a constant over x or over its root, in shifts and adds. Unlike a polynomial, it serves any width.
//!
//! What an error is worth passes from the result to the operands, and each operator gives back the error that it has.

use super::curves::{Graph, constant};
use super::request::Request;
use crate::builder::{Builder, Fix, per_unit, worth};
use crate::intervals::{Bound, Real, ceil_log2, pow2};
use crate::operators::geometry::compounded;
use crate::operators::linear::{self, Depth};
use crate::operators::{Results, units};
use cordic_ports::internal::{Expression, Primitive, definition};

/// A value, of which `unity` stands for 1.
struct Scaled {
    fix: Fix,
    unity: Real,
}

/// `None` for any other formula.
pub(super) fn lower(d: &mut Builder, r: &Request) -> Option<Results> {
    let (domain, expressions) = (Graph::of(r)?.domain, definition(r.function).expressions(r.options.base));
    let ([expression], port, [x]) = (&expressions[..], &r.outputs[0], d.operands(r.inputs)) else { return None };
    d.worth = worth(&r.inputs[0]);
    let (input, counts) = (Scaled { fix: x, unity: per_unit(&r.inputs[0]) }, per_unit(port));
    let result = match expression {
        Expression::Apply(Primitive::Divide, operands) => {
            let top = constant(&operands[0]).filter(|top| top.to_f64() > 0.0)?;
            let (cap, (low, high)) = (r.cap(port) / counts.bound(), &r.spans[0]);
            let largest = cap.min((high.clone().max(-low) / &counts).bound());
            // The slope of c/b is the square of the quotient, over c.
            let slope = largest.estimate.powi(2) / top.to_f64();
            let divisor = root(d, &operands[1], input, |d, unity| Depth::past(d, counts.to_f64() * slope / unity))?;
            quotient(d, &top, divisor, [cap, largest], counts.to_f64())
        }
        _ => root(d, expression, input, |d, unity| Depth::chosen(d, counts.to_f64() / unity))?,
    };
    d.note("look for an input outside the domain");
    let outside = match domain.first {
        1 => d.not_positive("x", x.word),
        0 => vec![d.negative("x_negative", x.word)],
        _ => domain.has_hole.then(|| d.is_zero("x_zero", x.word)).into_iter().collect(),
    };
    let invalid = d.any("invalid", outside);
    Some(r.results(vec![units::for_port(d, result.fix, &result.unity, port)], invalid))
}

/// The input, or its square root to the `depth` that suits a unity.
fn root(d: &mut Builder, expression: &Expression, x: Scaled, depth: impl Fn(&Builder, f64) -> Depth) -> Option<Scaled> {
    match expression {
        Expression::Input(_) => Some(x),
        Expression::Apply(Primitive::Sqrt, operands) if operands[0] == Expression::Input(0) => {
            // The power of two in the unit goes under the root, where it is free.
            let power = ceil_log2(x.unity.to_f64());
            let unity = (x.unity * pow2(-power)).sqrt();
            let depth = depth(d, unity.to_f64());
            let [fix] = linear::square_roots(d, [("x", x.fix.scaled(-power))], depth);
            Some(Scaled { fix, unity })
        }
        _ => None,
    }
}

/// A constant over a divisor that has the sign of its true value. Past `cap` the quotient only has to stay there, and
/// its error counts up to `largest`. In the result, 1 is worth `weight` LSB.
fn quotient(d: &mut Builder, top: &Real, divisor: Scaled, [cap, largest]: [Bound; 2], weight: f64) -> Scaled {
    let (unity, one) = (Real::from(1.0) / (top * &divisor.unity), d.number(1.0, 0));
    let [cap, largest] = [cap, largest].map(|size| size * unity.bound());
    // For |1/b| ≤ L, an error e in b moves the quotient by L·eL/(1 − eL) at most.
    let miss = largest * compounded(divisor.fix.error * largest);
    let depth = Depth::chosen(d, weight / unity.to_f64());
    let fix = linear::divide(d, one, divisor.fix, (1.0 / divisor.fix.ulp(), cap.estimate), depth);
    Scaled { fix: fix.worse_by(miss), unity }
}
