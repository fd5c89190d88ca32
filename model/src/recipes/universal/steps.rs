//! The steps that all six modes share.

use super::mode::Mode;
use crate::builder::{Builder, Fix, Technique};
use crate::datapath::{Effort, Sign, WordId};
use crate::intervals::{Bound, Real};
use crate::operators::geometry::Geometry::{self, Circular, Hyperbolic, Linear};
use crate::operators::geometry::compounded;

/// In the order of the top two bits of the mode. The fourth code is invalid.
const GEOMETRIES: [Geometry; 4] = [Circular, Linear, Hyperbolic, Hyperbolic];
/// No mode's x or y grows past this many times its start, before the gain is removed.
const GROWTH: f64 = 3.5;
/// No mode's gain is below this.
const LEAST_GAIN: f64 = 0.6;
/// The hyperbolic length of a vector with |y| ≤ 3x/4 is at least this many times x.
const NARROWEST: f64 = 0.66;

/// The radians that noise in x and y adds to the angle of a normalised vector.
fn drift(noise: Bound, side: f64) -> Bound {
    2.0 * compounded(noise / (NARROWEST * side / 2.0))
}

/// The errors of x and y count as they will once the gain is removed. Also gives the radians left of z, and
/// those that rounding adds to the angle of a vector.
pub(super) fn steps(
    d: &mut Builder,
    mode: Mode,
    [mut x, mut y, mut z]: [Fix; 3],
    route: &[i32],
    [fraction, z_fraction]: [i32; 2],
    side: f64,
) -> ([Fix; 3], [Bound; 2]) {
    let (mut left, mut noise) =
        ([Bound::PI / 2.0, Bound::ONE, Bound::ONE, Bound::ONE], (Bound::E + 1.0) * x.error.max(y.error));
    // What rounding has moved a vector by, across its direction.
    let mut across = noise;
    let most = |noise: Bound| GROWTH * side + 4.0 * noise;
    for &shift in route {
        d.iteration(format!("step by 2^-{shift}"), shift);
        // y steers only in vectoring, and z only in rotation. Each is then within what is left to turn.
        let tilt = left.into_iter().fold(Bound::ZERO, Bound::max) + drift(noise, side);
        let y_size = if tilt.high < 1.0 { most(noise) * tilt * (1.0 + tilt * tilt) } else { Bound::UNKNOWN };
        let z_size = left[1..].iter().fold(left[0] / Bound::PI, |size, &left| left.max(size)) + z.error;
        let signs = [sign_of_small(d, "y_negative", y, y_size), sign_of_small(d, "z_negative", z, z_size)];
        let [back, grows] = directions(d, mode, signs);

        let (along, fraction) = (x.exact().scaled(-shift), fraction.min(x.fraction + shift));
        x = if d.uses(Technique::GatedSums) && x.fraction == fraction {
            let (linear, term) = (mode.linear(d), y.exact().scaled(-shift));
            let choice = d.join("x_choice", linear, grows);
            d.add_gated("x", x.exact(), term, choice, |choice| [-1, 1, 0, 0][choice])
        } else {
            let (zero, linear) = (d.constant(0), mode.linear(d));
            let term = d.select("term", linear, zero, y.word);
            let term = y.exact().with(d.light(term));
            d.add("x", x.exact(), Sign::PlusIf(grows), term.scaled(-shift), fraction)
        };
        y = d.add("y", y.exact(), Sign::MinusIf(back), along, fraction);
        let angles = GEOMETRIES.map(|geometry| geometry.angle(shift));
        left = std::array::from_fn(|i| angles[i].bound().max(left[i] - angles[i].bound()));
        // The steps to come turn by at most twice what is left, which bounds how far they stretch this rounding.
        let ahead = 2.0 * left[2];
        let (stretch, tilt) = (1.0 + ahead + ahead * ahead, left[2] + drift(noise, side));
        noise += x.error * d.rules.margins.mode_stretch(stretch) / LEAST_GAIN;
        across += x.error * (1.0 + tilt + tilt * tilt) / LEAST_GAIN;
        for value in [x, y] {
            d.at_most(value, most(noise));
        }

        let [circular, rest @ ..] = angles;
        let sizes: Vec<Real> = [circular * 2.0 / Real::tau()].into_iter().chain(rest).collect();
        let angle = d.numbers("angle", mode.geometry, &sizes, z_fraction);
        z = d.add_exactly("z", z, Sign::PlusIf(back), angle);
        d.show(z, 1.0);
        if d.uses(Technique::GatedSums) {
            // The three keep in step, so that they share their control.
            [x, y, z].into_iter().for_each(|value| d.efforts[value.word] = Effort::Urgent);
        }
    }
    let shortest = NARROWEST * side / 2.0 - 3.0 * noise;
    let turned = if shortest.low > 0.0 { compounded(across / shortest) } else { drift(noise, side) };
    let turned = d.rules.margins.mode_turn(turned, drift(noise, side));
    (
        [Fix { error: noise, ..x }, Fix { error: noise, ..y }, z],
        [left.into_iter().fold(Bound::ZERO, Bound::max), turned],
    )
}

/// The condition that a value is below 0, for those samples in which it is no larger than `size`.
///
/// It is the lowest bit that holds the sign, which the carry reaches first, unless all sums are to look alike.
fn sign_of_small(d: &mut Builder, name: &str, value: Fix, size: Bound) -> WordId {
    if d.uses(Technique::InPlace) || size.high >= d.size(value).estimate / 2.0 {
        return d.negative(name, value.word);
    }
    d.field(name, value.word, (size / value.ulp()).bits(), 1, false)
}

/// From the signs of y and z, the conditions that the next step turns clockwise, and that it adds to x.
fn directions(d: &mut Builder, mode: Mode, [y, z]: [WordId; 2]) -> [WordId; 2] {
    let back = d.logic("clockwise", [mode.vectoring, y, z], |[vectoring, y, z]| if vectoring { !y } else { z });
    if !d.uses(Technique::InPlace) {
        // The decision counts as the end of the step before, so that each adder can start at once.
        d.light(y);
        d.light(z);
        d.efforts[back] = Effort::Full;
    }
    let hyperbolic = mode.hyperbolic(d);
    let both = [back, d.logic("x_gains", [back, hyperbolic], |[back, hyperbolic]| back != hyperbolic)];
    if d.uses(Technique::GatedSums) {
        both.into_iter().for_each(|word| d.efforts[word] = Effort::Prompt);
    }
    both
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_constants_cover_every_route() {
        let all: Vec<i32> = [1, 1].into_iter().chain(Hyperbolic.shifts(1)).take(160).collect();
        for route in (1..=all.len()).map(|steps| &all[..steps]) {
            assert!(Hyperbolic.total_gain(route) > Real::from(LEAST_GAIN));
            assert!(Circular.total_gain(route) * Real::from(2.0).sqrt() < Real::from(GROWTH));
        }
        // x + y and x - y are each multiplied by 1 + 2^-k or 1 - 2^-k. Try every way that a z in -1 to 1 can steer.
        let mut walks = vec![(Real::from(0.0), Real::from(-1.0), Real::from(1.0))];
        for steps in 1..=10 {
            let (angle, gain) = (Hyperbolic.angle(all[steps - 1]), Hyperbolic.total_gain(&all[..steps]));
            let both = |(turned, low, high): (Real, Real, Real)| {
                let up = (high >= turned).then(|| (&turned + &angle, low.clone().max(turned.clone()), high.clone()));
                up.into_iter().chain((low < turned).then(|| (&turned - &angle, low, high.min(turned))))
            };
            walks = walks.into_iter().flat_map(both).collect();
            let farthest = walks.iter().map(|(turned, ..)| turned.abs()).fold(Real::from(0.0), Real::max);
            assert!(farthest.exp() * gain * 1.01 < Real::from(GROWTH));
        }
        assert!(Real::from(1.0 - 0.75 * 0.75).sqrt() > Real::from(NARROWEST));
    }
}
