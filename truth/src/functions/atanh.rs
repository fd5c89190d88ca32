//! The inverse hyperbolic tangent, for |x| < 1.

use super::hyperbolic_vector::{quickly_unboosted, unboosted};
use crate::definition::{Definition, Input, Scales, valid_if};
use crate::numbers::{Big, Real};

pub(super) struct Atanh;

impl Definition<1, 1> for Atanh {
    fn precise([x]: &[Big; 1], _: &Input) -> Option<[Big; 1]> {
        unboosted(&Big::of(1), x).map(|[_, angle]| [angle])
    }

    #[inline(always)]
    fn quick<R: Real>([x]: [R; 1], s: &Scales<R>) -> ([R; 1], f64) {
        ([quickly_unboosted(s.one, x, s.unit)[1]], valid_if(x.abs() < s.one))
    }
}
