//! The tangent, which has no value at an odd number of right angles.

use crate::definition::{Definition, Input, Scales, reduction_loss, valid_if};
use crate::numbers::{Big, Real};
use crate::problem::{Problem, span};
use cordic_ports::{Port, Unit};

pub(super) struct Tan;

impl Definition<1, 1> for Tan {
    fn precise([phase]: &[Big; 1], input: &Input) -> Option<[Big; 1]> {
        let (count, port) = (input.counts[0], input.problem.last());
        let is_pole = port.unit == Unit::Turn && (4 * count).rem_euclid(2 * port.unity as i128) == port.unity as i128;
        (!is_pole).then(|| [phase.sin() / &phase.cos()])
    }

    #[inline(always)]
    fn quick<R: Real>([phase]: [R; 1], s: &Scales<R>) -> ([R; 1], f64) {
        let [cos, sin] = phase.cos_sin(s.quarter);
        ([sin / cos], valid_if((cos != R::ZERO) | !s.counts_turns))
    }

    /// An error in the angle meets a slope of 1 + tan².
    fn largest_term(problem: &Problem, output: &Port) -> f64 {
        let (unity, range) = (output.unity as f64, span(output));
        if Tan::has_inexact_poles(problem) { (unity + range * range / unity) * reduction_loss(problem) } else { 0.0 }
    }

    fn has_inexact_poles(problem: &Problem) -> bool {
        problem.last().unit == Unit::Radian
    }
}
