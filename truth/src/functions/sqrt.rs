//! The square root, for x ≥ 0.

use crate::definition::{Definition, Input, Scales, valid_if};
use crate::numbers::{Big, Real};

pub(super) struct Sqrt;

impl Definition<1, 1> for Sqrt {
    const ONE_SIDED: bool = true;

    fn precise([x]: &[Big; 1], _: &Input) -> Option<[Big; 1]> {
        (*x >= Big::of(0)).then(|| [x.sqrt()])
    }

    #[inline(always)]
    fn quick<R: Real>([x]: [R; 1], s: &Scales<R>) -> ([R; 1], f64) {
        ([(x * s.unit).abs().sqrt()], valid_if(x >= R::ZERO))
    }
}
