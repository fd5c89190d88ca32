//! √(x² + y²) and atan2(y, x).

use crate::definition::{Definition, Input, Scales};
use crate::numbers::{Big, Real};

pub(super) struct Vector;

impl Definition<2, 2> for Vector {
    fn precise([x, y]: &[Big; 2], _: &Input) -> Option<[Big; 2]> {
        Some([x.hypot(y), y.atan2(x)])
    }

    #[inline(always)]
    fn quick<R: Real>([x, y]: [R; 2], s: &Scales<R>) -> ([R; 2], f64) {
        let (x, y) = (x * s.to_x, y * s.to_y);
        let square = x * x + y * y;
        ([square.sqrt() * s.unit, y.atan2(x)], s.by_length(square))
    }
}
