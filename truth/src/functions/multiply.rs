//! x·y.

use crate::definition::{Definition, Input, ORDINARY, Scales};
use crate::numbers::{Big, Real};

pub(super) struct Multiply;

impl Definition<2, 1> for Multiply {
    fn precise([x, y]: &[Big; 2], _: &Input) -> Option<[Big; 1]> {
        Some([x * y])
    }

    #[inline(always)]
    fn quick<R: Real>([x, y]: [R; 2], s: &Scales<R>) -> ([R; 1], f64) {
        ([x * y * (s.to_x * s.to_y * s.unit * s.unit)], ORDINARY)
    }
}
