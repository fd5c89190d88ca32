//! e, 2 or 10 to the power x.

use crate::definition::{Definition, Input, ORDINARY, Scales, ln_base};
use crate::numbers::{Big, Real};
use crate::problem::Problem;

pub(super) struct Exp;

impl Definition<1, 1> for Exp {
    fn precise([x]: &[Big; 1], input: &Input) -> Option<[Big; 1]> {
        Some([(x * &ln_base(input.problem)).held_exp()])
    }

    #[inline(always)]
    fn quick<R: Real>([x]: [R; 1], s: &Scales<R>) -> ([R; 1], f64) {
        ([(x * (s.unit * s.ln_base)).exp()], ORDINARY)
    }

    fn hard_inputs(problem: &Problem) -> Vec<Big> {
        ends_of_growth(problem, &ln_base(problem))
    }
}

/// The x at which e^(`rate`·x) reaches the top of the first output, twice that, and half an LSB.
pub(super) fn ends_of_growth(problem: &Problem, rate: &Big) -> Vec<Big> {
    let output = &problem.outputs[0];
    let (top, lsb) = (Big::of(output.max().max(1)), Big::of(1) / &Big::of(output.unity as i128));
    [&top * &lsb, top * &lsb * &Big::of(2), lsb / &Big::of(2)].map(|level| level.ln() / rate).into()
}
