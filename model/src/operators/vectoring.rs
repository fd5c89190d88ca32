//! Vectoring: turn (x, y) onto the x axis, which leaves its length in x and its angle in the directions.
//!
//! Once the angle is small, x no longer changes, and the steps that are left just divide y by x.

use super::angle::Angle;
use super::geometry::{Geometry, compounded, take_shifts};
use super::normaliser::{Shift, distances, normalise};
use crate::builder::{Builder, Fix, Parameter, Technique};
use crate::datapath::Sign;
use crate::intervals::{Bound, Real, ceil_log2, pow2};

/// What is wanted of a walk.
#[derive(Clone, Copy)]
pub(crate) struct Goal {
    /// The LSB of the length that one count of x is worth, if the length is wanted.
    pub length: Option<f64>,
    /// The LSB of the angle in a radian, if the angle is wanted.
    pub angle: Option<f64>,
}

/// What a walk finds.
pub(crate) struct Found {
    /// The length, times `gain` and the shifts of the normaliser.
    pub length: Fix,
    pub gain: Real,
    pub shifts: Vec<Shift>,
    pub angle: Angle,
}

/// A vector on its way, for which |y| ≤ `slope`·x + `slack`.
struct Walk {
    x: Fix,
    y: Fix,
    slope: Bound,
    slack: Bound,
    angle: Angle,
    /// What a radian is worth in z, for showing it to people.
    worth: f64,
}

impl Goal {
    /// Fraction bits of x and y, for vectors at least this long.
    fn fraction(self, d: &Builder, shortest: Bound) -> i32 {
        let weight = self.length.unwrap_or(0.0).max(self.angle.unwrap_or(0.0) / shortest.estimate);
        // The usual weights are about 0.6, which leaves room for one bit fewer.
        d.parameters.guard()
            + ceil_log2(
                weight * if d.uses(Technique::LeanGuards) && d.parameters.guard_bits.is_none() { 0.7 } else { 1.0 },
            )
    }

    /// The shifts of the full steps, and the last shift of all.
    fn route(self, d: &Builder, geometry: Geometry, first: i32, longest: Bound) -> (Vec<i32>, i32) {
        if d.parameters.iterations.is_some() {
            return (take_shifts(geometry.shifts(first), d.parameters.iterations, 0), i32::MIN);
        }
        // Leaving x alone costs the length the square of the angle that is left, and the angle its cube.
        let head = d.parameters.get(Parameter::Head);
        let for_length = self.length.map(|weight| {
            (ceil_log2(longest.estimate * weight) + d.parameters.leaning(Parameter::Head).max(head + 3) - 5) / 2 + 1
        });
        let for_angle = self.angle.map(|weight| (ceil_log2(weight) + head + 1) / 3);
        let end = self.angle.map_or(i32::MIN, |weight| ceil_log2(weight) + d.parameters.get(Parameter::Steps));
        (take_shifts(geometry.shifts(first), None, for_length.max(for_angle).unwrap_or(0)), end)
    }
}

/// Walks a circle. The angle's bound holds for vectors at least `shortest` long; none is longer than `longest`.
pub(crate) fn circular(d: &mut Builder, [x, y]: [Fix; 2], (shortest, longest): (Bound, Bound), goal: Goal) -> Found {
    let geometry = Geometry::Circular;
    let fraction = goal.fraction(d, shortest);
    let (head, end) = goal.route(d, geometry, 0, longest);
    let mut walk = Walk::fold(d, [x, y], fraction, goal);
    let part = walk.x.error.max(walk.y.error);
    let mut noise = d.rules.margins.fold_noise((Bound::SQRT_2 * part).min(walk.x.error + walk.y.error), part);
    walk.angle.error = compounded(noise / shortest);
    // What rounding adds to the last x.
    let (mut gain, mut stretch) = (Bound::ONE, noise);
    for &shift in &head {
        let (across, along) = walk.step(d, geometry, shift);
        let step_gain = geometry.gain(shift).bound();
        let rounding = (across * across + along * along).sqrt();
        (gain, noise) = (gain * step_gain, noise * step_gain);
        (walk.slope, walk.slack) = (pow2(-shift).into(), walk.slack + across);
        // Near the axis, only the rounding of y turns the vector.
        let least = shortest * gain - noise - rounding;
        let tilt = (walk.slope + (walk.slack + rounding) / least).min(1.0);
        walk.angle.error += (across + along * tilt) / least * (1.0 + compounded(rounding / least));
        stretch = stretch * step_gain + (along + across * pow2(-shift)).min(rounding);
        noise += rounding;
        walk.bound(d, longest * gain + noise);
    }
    // x is short of the length by a convex function of itself, which is greatest at one end.
    let (most, slope) = (d.size(walk.x), walk.slope);
    // The gain assumes the mean of that, or the middle.
    let mean = (slope * slope / if d.uses(Technique::CentredGain) { 4.0 } else { 6.0 }).estimate;
    let short = (most * slope).powi(2) / (2.0 * most) - most * mean;
    let error =
        d.rules.margins.length_error(stretch + short.max(0.0).max(most * mean), noise, [most, slope, walk.slack], mean);
    let length = Fix { error, ..walk.x };
    let least = (shortest * gain - noise - walk.slack) / (1.0 + slope * slope).sqrt();
    let angle = walk.divide(d, head[head.len() - 1] + 1..=end, least);
    Found { length, gain: geometry.total_gain(&head) / (Real::from(1.0) + mean), shifts: vec![], angle }
}

/// Walks a circle after shifting short vectors left. Both are integers, and the vector is not (0, 0).
pub(crate) fn normalised(d: &mut Builder, [x, y]: [Fix; 2], shortest: Bound, goal: Goal) -> Found {
    let longest = d.length([x, y]).bound();
    let bits = d.size_bits(x.word).max(d.size_bits(y.word));
    let full = pow2(bits as i32 - 1);
    let mut levels = distances(1, if goal.angle.is_some() { ceil_log2(full / shortest.estimate) } else { 0 });
    if !levels.is_empty() {
        levels.drain(..levels.len().min(d.parameters.get(Parameter::Normaliser).min(0).unsigned_abs() as usize));
    }
    if levels.is_empty() {
        return circular(d, [x, y], (shortest, longest), goal);
    }
    let mut words = [("x", x.word), ("y", y.word)];
    let shifts = normalise(d, &mut words, bits, &levels, None);
    let lengths = ((shortest * pow2(levels.iter().sum())).min(full), 2.0 * Bound::SQRT_2 * full);
    Found { shifts, ..circular(d, words.map(|(_, word)| Fix::integer(word)), lengths, goal) }
}

/// Walks a hyperbola to √(uv) and ½·ln(u/v). Each is a positive integer; without v, it is 1.
///
/// u and v are x + y and x − y. Normalising them apart keeps the angle small and near-equal pairs exact.
pub(crate) fn hyperbolic(d: &mut Builder, u: Fix, v: Option<Fix>, goal: Goal) -> (Found, Real) {
    let geometry = Geometry::Hyperbolic;
    let bits = d.size_bits(u.word).max(v.map_or(0, |v| d.size_bits(v.word))).next_multiple_of(2);
    let (shortest, longest) = (Bound::from(pow2(bits as i32 - 2)), Bound::from(pow2(bits as i32)));
    let fraction = goal.fraction(d, shortest);
    let (mut angle, mut shifts) = (Angle::default(), vec![]);
    let mut raise = |d: &mut Builder, name: &str, value: Fix, sign: f64| {
        let mut word = [(name, d.field(name, value.word, 0, bits, false))];
        for distance in distances(2, bits as i32 - 2) {
            let (taken, _) = normalise(d, &mut word, bits, &[distance], None)[0];
            angle.push(d, taken, vec![Real::from(0.0), Real::ln2() * (sign * f64::from(distance / 2))], 1.0);
            shifts.push((taken, distance / 2));
        }
        d.resolve(name, Fix::integer(word[0].1), (fraction - 1).min(0))
    };
    let u = raise(d, "x", u, -1.0);
    let (v, mut left, start) = match v {
        Some(v) => (raise(d, "y", v, 1.0), rounded_up(Real::ln2()), Real::from(0.0)),
        None => (
            d.number(longest.estimate / 2.0, u.fraction),
            rounded_up(Real::ln2() * 0.5),
            Real::ln2() * (f64::from(bits - 1) / 2.0),
        ),
    };
    d.note("start from half the sum and half the difference");
    let [x, y] = [("x", Sign::Plus), ("y", Sign::Minus)]
        .map(|(name, sign)| d.add_exactly(name, u.scaled(-1), sign, v.scaled(-1)));
    let mut drift = compounded(u.error.max(v.error) / shortest);
    let mut noise = 2.0 * u.error.max(v.error);
    (angle.error, left) = (drift, left + drift);

    let (head, end) = goal.route(d, geometry, if left.estimate < 0.5 { 2 } else { 1 }, longest);
    let (x, y) =
        (d.resolve("x", x, fraction), d.resolve("y", y, fraction - i32::from(d.uses(Technique::ScaledRemainder))));
    let mut walk = Walk { x, y, slope: Bound::ZERO, slack: Bound::ZERO, angle, worth: 1.0 };
    let mut gain = Bound::ONE;
    for &shift in &head {
        let (across, along) = walk.step(d, geometry, shift);
        let (size, step_gain) = (geometry.angle(shift).bound(), geometry.gain(shift).bound());
        (gain, noise, left) = (gain * step_gain, noise * step_gain, size.max(left - size));
        // u and v each move by at most both roundings, and the smaller is the length over e^angle.
        let rounding = across.max(along) * (1.0 + left + left * left);
        drift = compounded(2.0 * rounding / (shortest * gain - noise)) / 2.0;
        (walk.angle.error, left) = (walk.angle.error + drift, left + drift);
        noise += rounding * (1.0 + 2.0 * drift);
        walk.slope = left;
        walk.bound(d, (longest * gain + noise) * (1.0 + left * left));
    }
    if left.high > 0.7 {
        (walk.angle.error, noise) = (Bound::UNKNOWN, Bound::UNKNOWN);
    }
    // x is the length times cosh of the angle that is left.
    let mean = (left * left / 6.0).estimate;
    let length =
        Fix { error: noise * (1.0 + left * left) + longest * gain * (2.0 * mean + left.powi(4) / 20.0), ..walk.x };
    let angle = walk.divide(d, head[head.len() - 1]..=end, shortest * gain - noise);
    (Found { length, gain: geometry.total_gain(&head) * (Real::from(1.0) + mean), shifts, angle }, start)
}

/// To four places.
fn rounded_up(value: Real) -> Bound {
    Bound::from((value.to_f64() * 1e4).ceil() / 1e4).max(value.bound())
}

impl Walk {
    /// Turns the left half plane by half a turn, or mirrors it if only the length is wanted.
    fn fold(d: &mut Builder, [x, y]: [Fix; 2], fraction: i32, goal: Goal) -> Walk {
        let (mut angle, worth) = (Angle::default(), 1.0 / Bound::TAU.estimate);
        let mirrors = d.uses(Technique::MirrorFold) && goal.angle.is_none();
        // A scaled y doubles at each step, so that its term need not move.
        let fractions = [fraction, fraction - i32::from(d.uses(Technique::ScaledRemainder))];
        let mut wide = [("x", x, 0), ("y", y, 1)].map(|(name, value, i)| d.resolve(name, value, fractions[i]));
        if d.words[x.word].signed {
            d.note("fold into the right half plane");
            let (left, below) = (d.negative("left", x.word), d.negative("below", y.word));
            wide = [
                d.flip_if("x", wide[0], left),
                if mirrors { d.loaded("y", wide[1]) } else { d.flip_if("y", wide[1], left) },
            ];
            d.between(wide[0], 0.0, f64::INFINITY);
            let quadrant = d.join("quadrant", left, below);
            angle.push(d, quadrant, [0.0, 0.0, 0.5, -0.5].map(|turns| Real::tau() * turns).into(), worth);
        }
        Walk { x: wide[0], y: wide[1], slope: Bound::UNKNOWN, slack: Bound::ZERO, angle, worth }
    }

    /// One step toward the axis. Gives what rounding may add to y, and to x.
    fn step(&mut self, d: &mut Builder, geometry: Geometry, shift: i32) -> (Bound, Bound) {
        d.iteration(geometry.describe(shift), shift);
        let below = d.negative("below", self.y.word);
        let (x, y) = (self.x.exact(), self.y.exact());
        self.x = match geometry {
            Geometry::Circular => d.add("x", x, Sign::MinusIf(below), y.scaled(-shift), x.fraction),
            Geometry::Linear => x,
            Geometry::Hyperbolic => d.add("x", x, Sign::PlusIf(below), y.scaled(-shift), x.fraction),
        };
        let fraction =
            if d.uses(Technique::ScaledRemainder) { (y.fraction + 1).min(x.fraction + shift) } else { y.fraction };
        self.y = d.add("y", y, Sign::PlusIf(below), x.scaled(-shift), fraction);
        let angle = geometry.angle(shift);
        self.angle.push(d, below, vec![angle.clone(), -&angle], self.worth);
        (self.y.error, self.x.error)
    }

    fn bound(&self, d: &mut Builder, most: Bound) {
        d.between(self.x, 0.0, most);
        d.at_most(self.y, most * self.slope + self.slack);
    }

    /// Finds the rest of the angle as y/x, where x is at least `least`.
    fn divide(mut self, d: &mut Builder, shifts: std::ops::RangeInclusive<i32>, least: Bound) -> Angle {
        let (most, entry) = (d.size(self.x), self.slope + self.slack / least);
        let mut error = if shifts.is_empty() { Bound::ZERO } else { entry.powi(3) / 3.0 };
        for shift in shifts {
            if !d.uses(Technique::InPlace) {
                // Later steps read ever fewer bits of x. Those that go are below the one that rounds.
                self.x = d.resolve("divisor", self.x, self.x.fraction.min(self.y.fraction - shift + 1));
            }
            let (rounding, _) = self.step(d, Geometry::Linear, shift);
            (self.slope, self.slack) = ((self.slope - pow2(-shift)).max(pow2(-shift)), self.slack + rounding);
            d.at_most(self.y, most * self.slope + self.slack);
            error += rounding / least;
        }
        // Rounding that has misled a step is in the error already, and need not count again as slack.
        let error = d.rules.margins.quotient_error(error + self.slope, self.slack, least);
        self.angle.error += if least.low > 0.0 { error } else { Bound::UNKNOWN };
        self.angle
    }
}
