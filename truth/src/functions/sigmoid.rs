//! The logistic function, 1/(1 + e^−x).

use super::exp::ends_of_growth;
use super::hyperbolic_rotate::boosted;
use crate::definition::{Definition, Input, ORDINARY, Scales};
use crate::numbers::{Big, Real};
use crate::problem::Problem;

pub(super) struct Sigmoid;

impl Definition<1, 1> for Sigmoid {
    const RANGE: Option<[i128; 2]> = Some([0, 1]);

    fn precise([x]: &[Big; 1], _: &Input) -> Option<[Big; 1]> {
        let [power, _] = boosted(&Big::of(1), &Big::of(-1), x);
        Some([Big::of(1) / &(power + &Big::of(1))])
    }

    #[inline(always)]
    fn quick<R: Real>([x]: [R; 1], s: &Scales<R>) -> ([R; 1], f64) {
        ([R::ONE - R::ONE / ((x * s.unit).exp() + R::ONE)], ORDINARY)
    }

    fn hard_inputs(problem: &Problem) -> Vec<Big> {
        ends_of_growth(problem, &Big::of(1))
    }
}
