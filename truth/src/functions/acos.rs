//! The angle whose cosine is x, for |x| ≤ 1.

use super::asin::{other_side, quick_other_side};
use crate::definition::{Definition, Input, Scales, valid_if};
use crate::numbers::{Big, Real};

pub(super) struct Acos;

impl Definition<1, 1> for Acos {
    fn precise([x]: &[Big; 1], _: &Input) -> Option<[Big; 1]> {
        Some([other_side(x)?.atan2(x)])
    }

    #[inline(always)]
    fn quick<R: Real>([x]: [R; 1], s: &Scales<R>) -> ([R; 1], f64) {
        ([quick_other_side(x, s.one).atan2(x)], valid_if(x.abs() <= s.one))
    }
}
