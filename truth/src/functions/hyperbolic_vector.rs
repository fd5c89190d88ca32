//! √(x² − y²) and atanh(y/x), for x > |y|.

use crate::definition::{Definition, INVALID, Input, Scales};
use crate::numbers::{Big, Real, pick};

pub(super) struct HyperbolicVector;

impl Definition<2, 2> for HyperbolicVector {
    const ONE_SIDED: bool = true;
    const HYPERBOLIC: bool = true;

    fn precise([x, y]: &[Big; 2], _: &Input) -> Option<[Big; 2]> {
        unboosted(x, y)
    }

    #[inline(always)]
    fn quick<R: Real>([x, y]: [R; 2], s: &Scales<R>) -> ([R; 2], f64) {
        let (x, y) = (x * s.to_x, y * s.to_y);
        (quickly_unboosted(x, y, s.unit), pick(x > y.abs(), s.by_length((x + y) * (x - y)), INVALID))
    }
}

pub(super) fn unboosted(x: &Big, y: &Big) -> Option<[Big; 2]> {
    let (sum, difference) = (x + y, x - y);
    (*x > y.abs()).then(|| [(&sum * &difference).sqrt(), (&sum / &difference).ln() / &Big::of(2)])
}

/// The same for whole x and y, each worth `unit`.
#[inline(always)]
pub(super) fn quickly_unboosted<R: Real>(x: R, y: R, unit: R) -> [R; 2] {
    [((x + y) * (x - y)).abs().sqrt() * unit, ((x + y) / (x - y)).ln() * 0.5]
}
