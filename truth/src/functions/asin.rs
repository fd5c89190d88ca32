//! The angle whose sine is x, for |x| ≤ 1.

use crate::definition::{Definition, Input, Scales, valid_if};
use crate::numbers::{Big, Real};

pub(super) struct Asin;

impl Definition<1, 1> for Asin {
    fn precise([x]: &[Big; 1], _: &Input) -> Option<[Big; 1]> {
        Some([x.atan2(&other_side(x)?)])
    }

    #[inline(always)]
    fn quick<R: Real>([x]: [R; 1], s: &Scales<R>) -> ([R; 1], f64) {
        ([x.atan2(quick_other_side(x, s.one))], valid_if(x.abs() <= s.one))
    }
}

/// √(1 − x²).
pub(super) fn other_side(x: &Big) -> Option<Big> {
    let one = Big::of(1);
    (x.abs() <= one).then(|| ((&one - x) * &(&one + x)).sqrt())
}

#[inline(always)]
pub(super) fn quick_other_side<R: Real>(x: R, one: R) -> R {
    ((one - x) * (one + x)).abs().sqrt()
}
