//! One over x, or over its root, in shifts and adds. Unlike a polynomial, it serves any width.
//!
//! What an error is worth passes from the result to the root, and each operator gives back the error that it has.

use super::request::Request;
use crate::Function;
use crate::builder::{Builder, per_unit, worth};
use crate::intervals::{Real, ceil_log2, pow2};
use crate::operators::geometry::compounded;
use crate::operators::linear::{self, Depth};
use crate::operators::{Results, units};

pub(super) fn inverse(d: &mut Builder, r: &Request) -> Results {
    let (port, [x], is_root) = (&r.outputs[0], d.operands(r.inputs), r.function == Function::Rsqrt);
    d.worth = worth(&r.inputs[0]);
    let (counts, (low, high)) = (per_unit(port), &r.spans[0]);
    let cap = r.cap(port) / counts.bound();
    let largest = cap.min((high.clone().max(-low) / &counts).bound());
    let (mut divisor, mut unity) = (x, per_unit(&r.inputs[0]));
    if is_root {
        // The power of two in the unit goes under the root, where it is free.
        let power = ceil_log2(unity.to_f64());
        unity = (unity * pow2(-power)).sqrt();
        // The slope of 1/b is the square of the quotient.
        let depth = Depth::past(d, counts.to_f64() * largest.estimate.powi(2) / unity.to_f64());
        [divisor] = linear::square_roots(d, [("x", x.scaled(-power))], depth);
    }
    // Past the cap the quotient only has to stay there, and its error counts up to `largest`.
    let (unity, one) = (Real::from(1.0) / unity, d.number(1.0, 0));
    let [cap, largest] = [cap, largest].map(|size| size * unity.bound());
    // For |1/b| ≤ L, an error e in b moves the quotient by L·eL/(1 − eL) at most.
    let miss = largest * compounded(divisor.error * largest);
    let depth = Depth::chosen(d, counts.to_f64() / unity.to_f64());
    let quotient = linear::divide(d, one, divisor, (1.0 / divisor.ulp(), cap.estimate), depth).worse_by(miss);

    d.note("look for an input outside the domain");
    let outside = if is_root { d.not_positive("x", x.word) } else { vec![d.is_zero("x_zero", x.word)] };
    let invalid = d.any("invalid", outside);
    r.results(vec![units::for_port(d, quotient, &unity, port)], invalid)
}
