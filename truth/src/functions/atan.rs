//! The angle whose tangent is x.

use crate::definition::{Definition, Input, ORDINARY, Scales};
use crate::numbers::{Big, Real};

pub(super) struct Atan;

impl Definition<1, 1> for Atan {
    fn precise([x]: &[Big; 1], _: &Input) -> Option<[Big; 1]> {
        Some([x.atan()])
    }

    #[inline(always)]
    fn quick<R: Real>([x]: [R; 1], s: &Scales<R>) -> ([R; 1], f64) {
        ([x.atan2(s.one)], ORDINARY)
    }
}
