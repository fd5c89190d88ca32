//! The steps that all six modes share.

use super::Mode;
use crate::kernels::Geometry::{self, Circular, Hyperbolic, Linear};
use crate::kernels::compounded;
use crate::planner::{Fix, Pace, Sketch};
use crate::program::{Sign, WordId};
use crate::real::{Real, ceil_log2};
use std::f64::consts::{E, PI, SQRT_2};

/// In the order of the top two bits of the mode. The fourth code is invalid.
const GEOMETRIES: [Geometry; 4] = [Circular, Linear, Hyperbolic, Hyperbolic];
/// No mode's x or y grows past this many times its start, before the gain is removed.
const GROWTH: f64 = 3.5;
/// No mode's gain is below this.
const LEAST_GAIN: f64 = 0.6;
/// The hyperbolic length of a vector with |y| ≤ 3x/4 is at least this many times x.
const NARROWEST: f64 = 0.66;

/// The radians that noise in x and y adds to the angle of a normalised vector.
pub(super) fn drift(noise: f64, side: f64) -> f64 {
    2.0 * compounded(noise / (NARROWEST * side / 2.0))
}

/// The errors of x and y count as they will once the gain is removed. Also gives the radians left of z.
pub(super) fn steps(
    s: &mut Sketch,
    mode: Mode,
    [mut x, mut y, mut z]: [Fix; 3],
    route: &[i32],
    [fraction, z_fraction]: [i32; 2],
    side: f64,
) -> ([Fix; 3], f64) {
    let (mut left, mut noise) = ([PI / 2.0, 1.0, 1.0, 1.0], (E + 1.0) * x.error.max(y.error));
    let most = |noise: f64| GROWTH * side + 4.0 * noise;
    for &shift in route {
        s.iteration(format!("step by 2^-{shift}"), shift);
        // y steers only in vectoring, and z only in rotation. Each is then within what is left to turn.
        let tilt = left.into_iter().fold(0.0, f64::max) + drift(noise, side);
        let y_size = if tilt < 1.0 { most(noise) * tilt * (1.0 + tilt * tilt) } else { f64::INFINITY };
        let z_size = left[1..].iter().fold(left[0] / PI, |size, &left| left.max(size)) + z.error;
        let signs = [sign_of_small(s, "y_negative", y, y_size), sign_of_small(s, "z_negative", z, z_size)];
        let [back, grows] = directions(s, mode, signs);

        let (zero, linear) = (s.constant(0), mode.linear(s));
        let term = s.select("term", linear, zero, y.word);
        let (term, fraction) = (y.exact().with(s.quickly(term)), fraction.min(x.fraction + shift));
        (x, y) = (
            s.add("x", x.exact(), Sign::PlusIf(grows), term.scaled(-shift), fraction),
            s.add("y", y.exact(), Sign::MinusIf(back), x.exact().scaled(-shift), fraction),
        );
        let angles = GEOMETRIES.map(|geometry| geometry.angle(shift));
        left = std::array::from_fn(|i| angles[i].to_f64().max(left[i] - angles[i].to_f64()));
        // The steps to come turn by at most twice what is left, which bounds how far they stretch this rounding.
        let ahead = 2.0 * left[2];
        noise += x.error * SQRT_2.max(1.0 + ahead + ahead * ahead) / LEAST_GAIN;
        for value in [x, y] {
            s.at_most(value, most(noise));
        }

        let [circular, rest @ ..] = angles;
        let sizes: Vec<Real> = [circular * 2.0 / Real::tau()].into_iter().chain(rest).collect();
        let angle = s.numbers("angle", mode.geometry, &sizes, z_fraction);
        z = s.add_exactly("z", z, Sign::PlusIf(back), angle);
        s.show(z, 1.0);
    }
    ([Fix { error: noise, ..x }, Fix { error: noise, ..y }, z], left.into_iter().fold(0.0, f64::max))
}

/// The condition that a value is below 0, for those samples in which it is no larger than `size`.
///
/// A pipeline reads the lowest bit that holds the sign, since the carry reaches that first.
fn sign_of_small(s: &mut Sketch, name: &str, value: Fix, size: f64) -> WordId {
    if s.iterative() || size >= s.size(value) / 2.0 {
        return s.negative(name, value.word);
    }
    s.field(name, value.word, ceil_log2(size / value.ulp() + 1.0), 1, false)
}

/// From the signs of y and z, the conditions that the next step turns clockwise, and that it adds to x.
fn directions(s: &mut Sketch, mode: Mode, [y, z]: [WordId; 2]) -> [WordId; 2] {
    let back = s.logic("clockwise", [mode.vectoring, y, z], |[vectoring, y, z]| if vectoring { !y } else { z });
    if !s.iterative() {
        // A pipeline decides at the end of the stage before, so that each adder starts from registers.
        s.quickly(y);
        s.quickly(z);
        s.paces[back] = Pace::Usual;
    }
    let hyperbolic = mode.hyperbolic(s);
    [back, s.logic("x_gains", [back, hyperbolic], |[back, hyperbolic]| back != hyperbolic)]
}
