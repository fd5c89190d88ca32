//! Cosine and sine, for `sincos` and `nco`.

use crate::definition::{Definition, Input, ORDINARY, Scales, reduction_loss};
use crate::numbers::{Big, Real};
use crate::problem::Problem;
use cordic_ports::Port;

pub(super) struct Sincos;

impl Definition<1, 2> for Sincos {
    const RANGE: Option<[i128; 2]> = Some([-1, 1]);

    fn precise([phase]: &[Big; 1], _: &Input) -> Option<[Big; 2]> {
        Some([phase.cos(), phase.sin()])
    }

    #[inline(always)]
    fn quick<R: Real>([phase]: [R; 1], s: &Scales<R>) -> ([R; 2], f64) {
        (phase.cos_sin(s.quarter), ORDINARY)
    }

    fn largest_term(problem: &Problem, output: &Port) -> f64 {
        output.unity as f64 * reduction_loss(problem)
    }
}
