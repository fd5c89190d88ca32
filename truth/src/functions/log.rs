//! The logarithm to base e, 2 or 10, for x > 0.

use crate::definition::{Definition, Input, Scales, ln_base, valid_if};
use crate::numbers::{Big, Real};

pub(super) struct Log;

impl Definition<1, 1> for Log {
    const ONE_SIDED: bool = true;

    fn precise([x]: &[Big; 1], input: &Input) -> Option<[Big; 1]> {
        (*x > Big::of(0)).then(|| [x.ln() / &ln_base(input.problem)])
    }

    #[inline(always)]
    fn quick<R: Real>([x]: [R; 1], s: &Scales<R>) -> ([R; 1], f64) {
        ([(x * s.unit).ln() * (R::ONE / s.ln_base)], valid_if(x > R::ZERO))
    }
}
