//! The hyperbolic cosine and sine.

use super::exp::ends_of_growth;
use super::hyperbolic_rotate::{boosted, quickly_boosted};
use crate::definition::{Definition, Input, ORDINARY, Scales};
use crate::numbers::{Big, Real};
use crate::problem::Problem;

pub(super) struct Sinhcosh;

impl Definition<1, 2> for Sinhcosh {
    fn precise([x]: &[Big; 1], _: &Input) -> Option<[Big; 2]> {
        Some(boosted(&Big::of(1), &Big::of(0), x))
    }

    #[inline(always)]
    fn quick<R: Real>([x]: [R; 1], s: &Scales<R>) -> ([R; 2], f64) {
        (quickly_boosted(R::ONE, R::ZERO, x * s.unit, R::ONE), ORDINARY)
    }

    fn hard_inputs(problem: &Problem) -> Vec<Big> {
        ends_of_growth(problem, &Big::of(1))
    }
}
