//! x·cosh z + y·sinh z and y·cosh z + x·sinh z.

use crate::definition::{Definition, Input, ORDINARY, Scales, reach};
use crate::numbers::{Big, Real};
use crate::problem::Problem;
use cordic_ports::Port;

pub(super) struct HyperbolicRotate;

impl Definition<3, 2> for HyperbolicRotate {
    fn precise([x, y, z]: &[Big; 3], _: &Input) -> Option<[Big; 2]> {
        Some(boosted(x, y, z))
    }

    #[inline(always)]
    fn quick<R: Real>([x, y, z]: [R; 3], s: &Scales<R>) -> ([R; 2], f64) {
        (quickly_boosted(x * s.to_x, y * s.to_y, z * s.last_unit, s.unit), ORDINARY)
    }

    fn largest_term(problem: &Problem, output: &Port) -> f64 {
        reach(&problem.operands[..2]) * output.unity as f64
    }
}

/// A hyperbolic rotation stretches x + y and shrinks x − y, which cancels nothing however large z is.
pub(super) fn boosted(x: &Big, y: &Big, z: &Big) -> [Big; 2] {
    let (stretch, two) = (z.held_exp(), Big::of(2));
    let (sum, difference) = ((x + y) * &stretch, (x - y) / &stretch);
    [(&sum + &difference) / &two, (&sum - &difference) / &two]
}

/// The same for whole x and y, each worth `unit`.
#[inline(always)]
pub(super) fn quickly_boosted<R: Real>(x: R, y: R, z: R, unit: R) -> [R; 2] {
    let stretch = z.exp();
    let (sum, difference) = ((x + y) * stretch, (x - y) / stretch);
    [(sum + difference) * (unit * 0.5), (sum - difference) * (unit * 0.5)]
}
