//! (x + iy)·e^(i·phase), for `rotate` and `mixer`.

use crate::definition::{Definition, Input, ORDINARY, Scales, reach, reduction_loss};
use crate::numbers::{Big, Real};
use crate::problem::Problem;
use cordic_ports::Port;

pub(super) struct Rotate;

impl Definition<3, 2> for Rotate {
    fn precise([x, y, phase]: &[Big; 3], _: &Input) -> Option<[Big; 2]> {
        Some(turned(x, y, phase))
    }

    #[inline(always)]
    fn quick<R: Real>([x, y, phase]: [R; 3], s: &Scales<R>) -> ([R; 2], f64) {
        (quickly_turned(x * (s.to_x * s.unit), y * (s.to_y * s.unit), phase.cos_sin(s.quarter)), ORDINARY)
    }

    fn largest_term(problem: &Problem, output: &Port) -> f64 {
        reach(&problem.operands[..2]) * output.unity as f64 * reduction_loss(problem)
    }
}

pub(super) fn turned(x: &Big, y: &Big, angle: &Big) -> [Big; 2] {
    let (cos, sin) = (angle.cos(), angle.sin());
    [x * &cos - &(y * &sin), y * &cos + &(x * &sin)]
}

#[inline(always)]
pub(super) fn quickly_turned<R: Real>(x: R, y: R, [cos, sin]: [R; 2]) -> [R; 2] {
    [x * cos - y * sin, y * cos + x * sin]
}
