//! The three coordinate systems of CORDIC, and the shifts, angles and gains of their steps.

use crate::intervals::{Bound, Real, pow2};

/// The coordinate system of a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Geometry {
    Circular,
    Linear,
    Hyperbolic,
}

impl Geometry {
    /// The angle of the step with this shift, in radians.
    pub fn angle(self, shift: i32) -> Real {
        let slope = Real::from(pow2(-shift));
        match self {
            Geometry::Circular => slope.atan(),
            Geometry::Linear => slope,
            Geometry::Hyperbolic => slope.atanh(),
        }
    }

    /// The factor by which that step changes a length.
    pub fn gain(self, shift: i32) -> Real {
        match self {
            Geometry::Circular => (Real::from(1.0) + pow2(-2 * shift)).sqrt(),
            Geometry::Linear => Real::from(1.0),
            Geometry::Hyperbolic => (Real::from(1.0) - pow2(-2 * shift)).sqrt(),
        }
    }

    pub fn total_gain(self, shifts: &[i32]) -> Real {
        shifts.iter().fold(Real::from(1.0), |gain, &shift| gain * self.gain(shift))
    }

    /// The shifts from `first` up. Hyperbolic angles shrink by more than half, so some steps must repeat.
    pub fn shifts(self, first: i32) -> impl Iterator<Item = i32> {
        let repeats = move |shift: i32| self == Geometry::Hyperbolic && [4, 13, 40, 121].contains(&shift);
        (first..).flat_map(move |shift| std::iter::repeat_n(shift, 1 + usize::from(repeats(shift))))
    }

    /// What `explain` and the Verilog call the step.
    pub fn describe(self, shift: i32) -> String {
        match self {
            Geometry::Circular if shift < 20 => {
                format!("turn by {:.4} degrees", self.angle(shift).to_f64().to_degrees())
            }
            Geometry::Circular => format!("turn by atan(2^-{shift})"),
            Geometry::Linear => format!("shear by 2^-{shift}"),
            Geometry::Hyperbolic => format!("turn by atanh(2^-{shift})"),
        }
    }
}

/// The shifts that a user's count allows, or else those up to `last`, and at least one.
pub(crate) fn take_shifts(all: impl Iterator<Item = i32>, count: Option<i32>, last: i32) -> Vec<i32> {
    let wanted = |&(index, shift): &(i32, i32)| count.map_or(index == 0 || shift <= last, |count| index < count);
    (0..).zip(all).take_while(wanted).map(|(_, shift)| shift).collect()
}

/// `error / (1 − error)`, which bounds both asin and the exponential's excess; infinite from ½ up.
pub(crate) fn compounded(error: Bound) -> Bound {
    if error.estimate >= 0.0 && error.high < 0.5 { error / (1.0 - error) } else { Bound::UNKNOWN }
}
