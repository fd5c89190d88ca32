//! The hyperbolic tangent.

use super::exp::ends_of_growth;
use super::hyperbolic_rotate::boosted;
use crate::definition::{Definition, Input, ORDINARY, Scales};
use crate::numbers::{Big, Real};
use crate::problem::Problem;

pub(super) struct Tanh;

impl Definition<1, 1> for Tanh {
    const RANGE: Option<[i128; 2]> = Some([-1, 1]);

    fn precise([x]: &[Big; 1], _: &Input) -> Option<[Big; 1]> {
        let [cosh, sinh] = boosted(&Big::of(1), &Big::of(0), x);
        Some([sinh / &cosh])
    }

    #[inline(always)]
    fn quick<R: Real>([x]: [R; 1], s: &Scales<R>) -> ([R; 1], f64) {
        ([R::ONE - R::of(2.0) / ((x * (s.unit * 2.0)).exp() + R::ONE)], ORDINARY)
    }

    fn hard_inputs(problem: &Problem) -> Vec<Big> {
        ends_of_growth(problem, &Big::of(2))
    }
}
