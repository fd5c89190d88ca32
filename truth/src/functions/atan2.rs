//! The angle of (x, y).

use crate::definition::{Definition, Input, Scales};
use crate::numbers::{Big, Real};

pub(super) struct Atan2;

impl Definition<2, 1> for Atan2 {
    fn precise([x, y]: &[Big; 2], _: &Input) -> Option<[Big; 1]> {
        Some([y.atan2(x)])
    }

    #[inline(always)]
    fn quick<R: Real>([x, y]: [R; 2], s: &Scales<R>) -> ([R; 1], f64) {
        let (x, y) = (x * s.to_x, y * s.to_y);
        ([y.atan2(x)], s.by_length(x * x + y * y))
    }
}
