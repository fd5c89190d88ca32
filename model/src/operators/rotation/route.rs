//! Which steps a rotation takes, and what they do to a length and an angle.

use crate::builder::{Builder, Parameter, Technique};
use crate::intervals::{Bound, Real, ceil_log2, pow2};
use crate::operators::geometry::Geometry::Circular;
use crate::operators::geometry::take_shifts;

/// Radix-4 steps from shift k lengthen a vector by at most twice this times 4^−k.
const STRETCH: f64 = 1.1;
/// Their angles fall short of their tangents by at most this times 8^(1 − k).
pub(super) const CUBES: f64 = 0.34;

/// The steps that a rotation takes.
pub(super) struct Route {
    pub head: Vec<i32>,
    /// The last shift of the head.
    pub last: i32,
    /// The shift of each radix-4 step.
    pub tail: Vec<i32>,
    /// Fraction bits of z, in turns.
    pub fraction: i32,
    /// The length of the result, in LSB.
    pub radius: Bound,
    /// Two multipliers take the place of the tail.
    pub by_product: bool,
}

impl Route {
    pub fn new(d: &Builder, first: i32, radius: Bound) -> Route {
        let bits = ceil_log2(radius.estimate);
        let end = d.parameters.iterations.map_or_else(|| bits + d.parameters.get(Parameter::Steps), |_| 0);
        let short = if !d.uses(Technique::Radix4Tail) || d.parameters.iterations.is_some() {
            end
        } else {
            (bits + d.parameters.get(Parameter::Head)) / 2
        };
        let head = take_shifts(first.., d.parameters.iterations, if end - short < 2 { end } else { short });
        let last = head[head.len() - 1];
        let tail: Vec<i32> = (last + 1..end).step_by(2).collect();
        let fraction = (bits + 2 + d.parameters.get(Parameter::AngleGuard)).max(tail.last().unwrap_or(&last) + 3);
        Route { head, last, tail, fraction, radius, by_product: d.spare_blocks().multipliers >= 2 }
    }

    /// The tail lengthens the vector by between 0 and twice this, relative to its length.
    pub fn stretch(&self) -> f64 {
        self.tail.first().map_or(0.0, |&shift| STRETCH * pow2(-2 * shift))
    }

    pub fn gain(&self) -> Real {
        Circular.total_gain(&self.head) * (Real::from(1.0) + self.stretch())
    }

    /// How far from its place a result may be, with these errors in its length and its angle. They are at right angles.
    pub fn miss(&self, mismatch: Bound, slip: Bound) -> Bound {
        let radial = mismatch + self.stretch() * (1.0 + mismatch);
        self.radius * (radial * radial + (1.0 + radial) * slip * slip).sqrt()
    }

    /// Digits run from −2 to 1 and drop the bits below them, so the tail falls short by this many turns.
    pub fn shortfall(&self) -> Real {
        if self.by_product {
            return 0.0.into();
        }
        let digits = self.tail.iter().skip(1).map(|&shift| pow2(1 - shift));
        digits.chain(self.tail.last().map(|&shift| pow2(-shift - 1))).fold(Real::from(0.0), |sum, part| sum + part)
            / Real::tau()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_constants_of_the_radix_4_steps_cover_every_start() {
        for first in 2..80 {
            // The largest digit, 2, is an ordinary step of one shift fewer.
            let shifts: Vec<i32> = (first - 1..120).step_by(2).collect();
            let short = shifts.iter().fold(Real::from(0.0), |sum, &k| sum + pow2(-k) - Circular.angle(k));
            assert!(Circular.total_gain(&shifts) - 1.0 < Real::from(2.0 * STRETCH * pow2(-2 * first)), "{first}");
            assert!(short < Real::from(CUBES * pow2(3 - 3 * first)), "{first}");
        }
    }
}
