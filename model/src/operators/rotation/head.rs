//! The ordinary steps: x ∓ y·2^−i, y ± x·2^−i and z ∓ atan 2^−i.

use super::route::Route;
use crate::builder::{Builder, Fix, Technique};
use crate::datapath::{Sign, WordId};
use crate::intervals::{Bound, Real, pow2};
use crate::operators::geometry::Geometry::Circular;

/// A vector on its way. The errors of x and y are rounding alone; that of z is all that the angle has lost.
pub(super) struct Turning {
    pub x: Fix,
    pub y: Fix,
    pub z: Fix,
    /// The greatest length, were nothing rounded.
    pub length: Bound,
    /// How many low bits of x and y hold nothing but the one count that an inversion has taken off.
    pub blank: i32,
}

impl Turning {
    /// Takes the ordinary steps. The first also adds `ahead` turns to z.
    pub fn head(&mut self, d: &mut Builder, route: &Route, ahead: Real) {
        // What rounding has added to either part, and to the vector.
        let mut each = self.x.error.max(self.y.error);
        let mut noise = Bound::SQRT_2 * each;
        let mut stated = noise;
        // With all its bits from the start, z has one shape in every step, which suits a reused adder.
        // If it also doubles in each, the late angles are all one constant.
        let doubles = d.uses(Technique::DoubledAngle);
        self.z = d.resolve("z", self.z, (route.fraction - i32::from(doubles)).max(self.z.fraction));
        let mut ahead = (ahead.to_f64() > 0.0).then_some(ahead);
        for &shift in &route.head {
            d.iteration(Circular.describe(shift), shift);
            let clockwise = d.negative("clockwise", self.z.word);
            let (x, y) = (self.x.exact(), self.y.exact());
            self.x = d.add("x", x, Sign::PlusIf(clockwise), y.scaled(-shift), x.fraction);
            self.y = d.add("y", y, Sign::MinusIf(clockwise), x.scaled(-shift), y.fraction);
            let gain = Circular.gain(shift).bound();
            self.length *= gain;
            // While only blank bits are dropped, rounding gives just the true term.
            self.blank -= shift.max(1);
            if self.blank < 0 {
                noise = noise * gain + Bound::SQRT_2 * self.x.error;
                each = (each * (Bound::ONE + pow2(-shift)) + self.x.error).min(noise);
            }
            stated = d.rules.margins.rotation_noise(each, stated, gain, self.x.error);
            self.bound(d, stated);

            let angle = Circular.angle(shift) / Real::tau();
            d.shows_turn(clockwise, vec![-angle.to_f64(), angle.to_f64()]);
            self.z = match ahead.take() {
                None if doubles => {
                    let straight = Real::from(pow2(-shift)) / Real::tau();
                    let departure = (&straight - &angle).bound();
                    let (angle, lost) = if departure.high < pow2(-route.fraction) {
                        (&straight, departure)
                    } else {
                        (&angle, Bound::ZERO)
                    };
                    approach(d, self.z, clockwise, angle, self.z.fraction + 1).worse_by(lost)
                }
                None => approach(d, self.z, clockwise, &angle, route.fraction),
                Some(ahead) => {
                    let (before, size) = (d.size(self.z), angle.bound());
                    let step = d.numbers("angle", clockwise, &[&ahead - &angle, &ahead + &angle], route.fraction);
                    d.light(step.word);
                    let z = d.add_exactly("z", self.z, Sign::Plus, step);
                    d.at_most(z, size.max(before - size) + ahead.bound() + step.error)
                }
            };
        }
    }

    pub fn bound(&mut self, d: &mut Builder, noise: Bound) {
        for value in [&mut self.x, &mut self.y] {
            value.error = noise;
            d.at_most(*value, self.length + noise);
        }
    }
}

/// z moved toward 0 by an angle.
pub(crate) fn approach(d: &mut Builder, z: Fix, negative: WordId, angle: &Real, fraction: i32) -> Fix {
    let angle = d.number(angle, fraction.max(z.fraction));
    let after = d.add_exactly("z", z, Sign::PlusIf(negative), angle);
    // In integers: late angles are so nearly half the one before that no rounding of the bound is tolerable.
    let ((low, high), (size, _)) = (d.range(after.word), d.range(angle.word));
    let most = size.max(high.max(-low) - 2 * size);
    d.narrow(after.word, (-most, most));
    after
}
