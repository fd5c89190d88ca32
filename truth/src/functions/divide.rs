//! x/y, for y ≠ 0.

use crate::definition::{Definition, Input, Scales, valid_if};
use crate::numbers::{Big, Real};

pub(super) struct Divide;

impl Definition<2, 1> for Divide {
    fn precise([x, y]: &[Big; 2], _: &Input) -> Option<[Big; 1]> {
        (*y != Big::of(0)).then(|| [x / y])
    }

    #[inline(always)]
    fn quick<R: Real>([x, y]: [R; 2], s: &Scales<R>) -> ([R; 1], f64) {
        ([(x * s.to_x) / (y * s.to_y)], valid_if(y != R::ZERO))
    }
}
