//! Vectoring: turn (x, y) onto the x axis, which leaves its length in x and its angle in the directions.
//!
//! Once the angle is small, x no longer changes, and the steps that are left just divide y by x.

use super::angle::Angle;
use super::geometry::{Geometry, compounded, take_shifts};
use super::normaliser::{Shift, distances, normalise};
use crate::bounds::{Bound, Fix, Knob, Real, Sketch, ceil_log2, pow2};
use crate::program::Sign;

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
    fn fraction(self, s: &Sketch, shortest: Bound) -> i32 {
        let weight = self.length.unwrap_or(0.0).max(self.angle.unwrap_or(0.0) / shortest.estimate);
        // The usual weights are about 0.6, which leaves room for one bit fewer.
        s.knobs.guard() + ceil_log2(weight * if s.prices.is_open() && s.knobs.guard_bits.is_none() { 0.7 } else { 1.0 })
    }

    /// The shifts of the full steps, and the last shift of all.
    fn route(self, s: &Sketch, geometry: Geometry, first: i32, longest: Bound) -> (Vec<i32>, i32) {
        if s.knobs.iterations.is_some() {
            return (take_shifts(geometry.shifts(first), s.knobs.iterations, 0), i32::MIN);
        }
        // Leaving x alone costs the length the square of the angle that is left, and the angle its cube.
        let head = s.knobs.get(Knob::Head);
        let for_length = self.length.map(|weight| {
            (ceil_log2(longest.estimate * weight) + s.knobs.leaning(Knob::Head).max(head + 3) - 5) / 2 + 1
        });
        let for_angle = self.angle.map(|weight| (ceil_log2(weight) + head + 1) / 3);
        let end = self.angle.map_or(i32::MIN, |weight| ceil_log2(weight) + s.knobs.get(Knob::Steps));
        (take_shifts(geometry.shifts(first), None, for_length.max(for_angle).unwrap_or(0)), end)
    }
}

/// Walks a circle. The angle's bound holds for vectors at least `shortest` long; none is longer than `longest`.
pub(crate) fn circular(s: &mut Sketch, [x, y]: [Fix; 2], (shortest, longest): (Bound, Bound), goal: Goal) -> Found {
    let geometry = Geometry::Circular;
    let fraction = goal.fraction(s, shortest);
    let (head, end) = goal.route(s, geometry, 0, longest);
    let mut walk = Walk::fold(s, [x, y], fraction, goal);
    let mut noise = Bound::SQRT_2 * walk.x.error.max(walk.y.error);
    if s.prices.is_open() {
        noise = noise.min(walk.x.error + walk.y.error);
    }
    walk.angle.error = compounded(noise / shortest);
    // What rounding adds to the last x.
    let (mut gain, mut stretch) = (Bound::ONE, noise);
    for &shift in &head {
        let (across, along) = walk.step(s, geometry, shift);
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
        walk.bound(s, longest * gain + noise);
    }
    // x is short of the length by a convex function of itself, which is greatest at one end.
    let (most, slope) = (s.size(walk.x), walk.slope);
    // The gain assumes the mean of that, or the middle.
    let mean = (slope * slope / if s.prices.is_open() { 4.0 } else { 6.0 }).estimate;
    let short = |slack: Bound| ((most * slope + slack).powi(2) / (2.0 * most) - most * mean).max(slack);
    let error =
        if s.prices.is_open() { stretch + short(Bound::ZERO).max(most * mean) } else { noise + short(walk.slack) };
    let length = Fix { error, ..walk.x };
    let least = (shortest * gain - noise - walk.slack) / (1.0 + slope * slope).sqrt();
    let angle = walk.divide(s, head[head.len() - 1] + 1..=end, least);
    Found { length, gain: geometry.total_gain(&head) / (Real::from(1.0) + mean), shifts: vec![], angle }
}

/// Walks a circle after shifting short vectors left. Both are integers, and the vector is not (0, 0).
pub(crate) fn normalised(s: &mut Sketch, [x, y]: [Fix; 2], shortest: Bound, goal: Goal) -> Found {
    let longest = s.length([x, y]).bound();
    let bits = s.size_bits(x.word).max(s.size_bits(y.word));
    let full = pow2(bits as i32 - 1);
    let mut levels = distances(1, if goal.angle.is_some() { ceil_log2(full / shortest.estimate) } else { 0 });
    if !levels.is_empty() {
        levels.drain(..levels.len().min(s.knobs.get(Knob::Normaliser).min(0).unsigned_abs() as usize));
    }
    if levels.is_empty() {
        return circular(s, [x, y], (shortest, longest), goal);
    }
    let mut words = [("x", x.word), ("y", y.word)];
    let shifts = normalise(s, &mut words, bits, &levels, None);
    let lengths = ((shortest * pow2(levels.iter().sum())).min(full), 2.0 * Bound::SQRT_2 * full);
    Found { shifts, ..circular(s, words.map(|(_, word)| Fix::integer(word)), lengths, goal) }
}

/// Walks a hyperbola to √(uv) and ½·ln(u/v). Each is a positive integer; without v, it is 1.
///
/// u and v are x + y and x − y. Normalising them apart keeps the angle small and near-equal pairs exact.
pub(crate) fn hyperbolic(s: &mut Sketch, u: Fix, v: Option<Fix>, goal: Goal) -> (Found, Real) {
    let geometry = Geometry::Hyperbolic;
    let bits = s.size_bits(u.word).max(v.map_or(0, |v| s.size_bits(v.word))).next_multiple_of(2);
    let (shortest, longest) = (Bound::from(pow2(bits as i32 - 2)), Bound::from(pow2(bits as i32)));
    let fraction = goal.fraction(s, shortest);
    let (mut angle, mut shifts) = (Angle::default(), vec![]);
    let mut raise = |s: &mut Sketch, name: &str, value: Fix, sign: f64| {
        let mut word = [(name, s.field(name, value.word, 0, bits, false))];
        for distance in distances(2, bits as i32 - 2) {
            let (taken, _) = normalise(s, &mut word, bits, &[distance], None)[0];
            angle.push(s, taken, vec![Real::from(0.0), Real::ln2() * (sign * f64::from(distance / 2))], 1.0);
            shifts.push((taken, distance / 2));
        }
        s.resolve(name, Fix::integer(word[0].1), (fraction - 1).min(0))
    };
    let u = raise(s, "x", u, -1.0);
    let (v, mut left, start) = match v {
        Some(v) => (raise(s, "y", v, 1.0), rounded_up(Real::ln2()), Real::from(0.0)),
        None => (
            s.number(longest.estimate / 2.0, u.fraction),
            rounded_up(Real::ln2() * 0.5),
            Real::ln2() * (f64::from(bits - 1) / 2.0),
        ),
    };
    s.note("start from half the sum and half the difference");
    let [x, y] = [("x", Sign::Plus), ("y", Sign::Minus)]
        .map(|(name, sign)| s.add_exactly(name, u.scaled(-1), sign, v.scaled(-1)));
    let mut drift = compounded(u.error.max(v.error) / shortest);
    let mut noise = 2.0 * u.error.max(v.error);
    (angle.error, left) = (drift, left + drift);

    let (head, end) = goal.route(s, geometry, if left.estimate < 0.5 { 2 } else { 1 }, longest);
    let (x, y) = (s.resolve("x", x, fraction), s.resolve("y", y, fraction - i32::from(!s.prices.free_shifts)));
    let mut walk = Walk { x, y, slope: Bound::ZERO, slack: Bound::ZERO, angle, worth: 1.0 };
    let mut gain = Bound::ONE;
    for &shift in &head {
        let (across, along) = walk.step(s, geometry, shift);
        let (size, step_gain) = (geometry.angle(shift).bound(), geometry.gain(shift).bound());
        (gain, noise, left) = (gain * step_gain, noise * step_gain, size.max(left - size));
        // u and v each move by at most both roundings, and the smaller is the length over e^angle.
        let rounding = across.max(along) * (1.0 + left + left * left);
        drift = compounded(2.0 * rounding / (shortest * gain - noise)) / 2.0;
        (walk.angle.error, left) = (walk.angle.error + drift, left + drift);
        noise += rounding * (1.0 + 2.0 * drift);
        walk.slope = left;
        walk.bound(s, (longest * gain + noise) * (1.0 + left * left));
    }
    if left.high > 0.7 {
        (walk.angle.error, noise) = (Bound::UNKNOWN, Bound::UNKNOWN);
    }
    // x is the length times cosh of the angle that is left.
    let mean = (left * left / 6.0).estimate;
    let length =
        Fix { error: noise * (1.0 + left * left) + longest * gain * (2.0 * mean + left.powi(4) / 20.0), ..walk.x };
    let angle = walk.divide(s, head[head.len() - 1]..=end, shortest * gain - noise);
    (Found { length, gain: geometry.total_gain(&head) * (Real::from(1.0) + mean), shifts, angle }, start)
}

/// To four places.
fn rounded_up(value: Real) -> Bound {
    Bound::from((value.to_f64() * 1e4).ceil() / 1e4).max(value.bound())
}

impl Walk {
    /// Turns the left half plane by half a turn, or mirrors it if only the length is wanted.
    fn fold(s: &mut Sketch, [x, y]: [Fix; 2], fraction: i32, goal: Goal) -> Walk {
        let (mut angle, worth) = (Angle::default(), 1.0 / Bound::TAU.estimate);
        let mirrors = s.prices.is_open() && goal.angle.is_none();
        // Where shifts cost, y doubles at each step, so that its term need not move.
        let fractions = [fraction, fraction - i32::from(!s.prices.free_shifts)];
        let mut wide = [("x", x, 0), ("y", y, 1)].map(|(name, value, i)| s.resolve(name, value, fractions[i]));
        if s.words[x.word].signed {
            s.note("fold into the right half plane");
            let (left, below) = (s.negative("left", x.word), s.negative("below", y.word));
            wide = [
                s.flip_if("x", wide[0], left),
                if mirrors { s.loaded("y", wide[1]) } else { s.flip_if("y", wide[1], left) },
            ];
            s.between(wide[0], 0.0, f64::INFINITY);
            let quadrant = s.join("quadrant", left, below);
            angle.push(s, quadrant, [0.0, 0.0, 0.5, -0.5].map(|turns| Real::tau() * turns).into(), worth);
        }
        Walk { x: wide[0], y: wide[1], slope: Bound::UNKNOWN, slack: Bound::ZERO, angle, worth }
    }

    /// One step toward the axis. Gives what rounding may add to y, and to x.
    fn step(&mut self, s: &mut Sketch, geometry: Geometry, shift: i32) -> (Bound, Bound) {
        s.iteration(geometry.describe(shift), shift);
        let below = s.negative("below", self.y.word);
        let (x, y) = (self.x.exact(), self.y.exact());
        self.x = match geometry {
            Geometry::Circular => s.add("x", x, Sign::MinusIf(below), y.scaled(-shift), x.fraction),
            Geometry::Linear => x,
            Geometry::Hyperbolic => s.add("x", x, Sign::PlusIf(below), y.scaled(-shift), x.fraction),
        };
        let fraction = if s.prices.free_shifts { y.fraction } else { (y.fraction + 1).min(x.fraction + shift) };
        self.y = s.add("y", y, Sign::PlusIf(below), x.scaled(-shift), fraction);
        let angle = geometry.angle(shift);
        self.angle.push(s, below, vec![angle.clone(), -&angle], self.worth);
        (self.y.error, self.x.error)
    }

    fn bound(&self, s: &mut Sketch, most: Bound) {
        s.between(self.x, 0.0, most);
        s.at_most(self.y, most * self.slope + self.slack);
    }

    /// Finds the rest of the angle as y/x, where x is at least `least`.
    fn divide(mut self, s: &mut Sketch, shifts: std::ops::RangeInclusive<i32>, least: Bound) -> Angle {
        let (most, entry) = (s.size(self.x), self.slope + self.slack / least);
        let mut error = if shifts.is_empty() { Bound::ZERO } else { entry.powi(3) / 3.0 };
        for shift in shifts {
            if !s.prices.reused_adders {
                // Later steps read ever fewer bits of x. Those that go are below the one that rounds.
                self.x = s.resolve("divisor", self.x, self.x.fraction.min(self.y.fraction - shift + 1));
            }
            let (rounding, _) = self.step(s, Geometry::Linear, shift);
            (self.slope, self.slack) = ((self.slope - pow2(-shift)).max(pow2(-shift)), self.slack + rounding);
            s.at_most(self.y, most * self.slope + self.slack);
            error += rounding / least;
        }
        // Rounding that has misled a step is in the error already, and need not count again as slack.
        let slack = if s.prices.is_open() { Bound::ZERO } else { self.slack };
        self.angle.error += if least.low > 0.0 { error + self.slope + slack / least } else { Bound::UNKNOWN };
        self.angle
    }
}
