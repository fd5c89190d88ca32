//! √(x² + y²).

use crate::definition::{Definition, Input, ORDINARY, Scales};
use crate::numbers::{Big, Real};

pub(super) struct Magnitude;

impl Definition<2, 1> for Magnitude {
    fn precise([x, y]: &[Big; 2], _: &Input) -> Option<[Big; 1]> {
        Some([x.hypot(y)])
    }

    #[inline(always)]
    fn quick<R: Real>([x, y]: [R; 2], s: &Scales<R>) -> ([R; 1], f64) {
        let (x, y) = (x * s.to_x, y * s.to_y);
        ([(x * x + y * y).sqrt() * s.unit], ORDINARY)
    }
}
