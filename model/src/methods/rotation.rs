//! Circular rotation: turn (x, y) through z.
//!
//! A head of ordinary steps drives z toward 0. Where shifts are free, what is left is so small that angle and
//! tangent agree, and a tail reads it two bits at a time from z in radians, with no adder for z.

use super::factors::Factors;
use super::geometry::{Geometry::Circular, take_shifts};
use super::last_product::turn_by_product;
use super::nudges::{Nudge, nudged};
use super::units;
use crate::bounds::{Bound, Fix, Knob, Real, Sketch, ceil_log2, pow2};
use crate::program::{Int, Sign, WordId};

/// Radix-4 steps from shift k lengthen a vector by at most twice this times 4^−k.
const STRETCH: f64 = 1.1;
/// Their angles fall short of their tangents by at most this times 8^(1 − k).
const CUBES: f64 = 0.34;

/// The steps that a rotation takes.
struct Route {
    head: Vec<i32>,
    /// The last shift of the head.
    last: i32,
    /// The shift of each radix-4 step.
    tail: Vec<i32>,
    /// Fraction bits of z, in turns.
    fraction: i32,
    /// The length of the result, in LSB.
    radius: Bound,
    /// Two multipliers take the place of the tail.
    by_product: bool,
}

impl Route {
    fn new(s: &Sketch, first: i32, radius: Bound) -> Route {
        let bits = ceil_log2(radius.estimate);
        let end = s.knobs.iterations.map_or_else(|| bits + s.knobs.get(Knob::Steps), |_| 0);
        let short = if !s.prices.free_shifts || s.knobs.iterations.is_some() {
            end
        } else {
            (bits + s.knobs.get(Knob::Head)) / 2
        };
        let head = take_shifts(first.., s.knobs.iterations, if end - short < 2 { end } else { short });
        let last = head[head.len() - 1];
        let tail: Vec<i32> = (last + 1..end).step_by(2).collect();
        let fraction = (bits + 2 + s.knobs.get(Knob::AngleGuard)).max(tail.last().unwrap_or(&last) + 3);
        Route { head, last, tail, fraction, radius, by_product: s.spare_blocks().multipliers >= 2 }
    }

    /// The tail lengthens the vector by between 0 and twice this, relative to its length.
    fn stretch(&self) -> f64 {
        self.tail.first().map_or(0.0, |&shift| STRETCH * pow2(-2 * shift))
    }

    fn gain(&self) -> Real {
        Circular.total_gain(&self.head) * (Real::from(1.0) + self.stretch())
    }

    /// How far from its place a result may be, with these errors in its length and its angle. They are at right angles.
    fn miss(&self, mismatch: Bound, slip: Bound) -> Bound {
        let radial = mismatch + self.stretch() * (1.0 + mismatch);
        self.radius * (radial * radial + (1.0 + radial) * slip * slip).sqrt()
    }

    /// Digits run from −2 to 1 and drop the bits below them, so the tail falls short by this many turns.
    fn shortfall(&self) -> Real {
        if self.by_product {
            return 0.0.into();
        }
        let digits = self.tail.iter().skip(1).map(|&shift| pow2(1 - shift));
        digits.chain(self.tail.last().map(|&shift| pow2(-shift - 1))).fold(Real::from(0.0), |sum, part| sum + part)
            / Real::tau()
    }
}

/// A vector on its way. The errors of x and y are rounding alone; that of z is all that the angle has lost.
struct Turning {
    x: Fix,
    y: Fix,
    z: Fix,
    /// The greatest length, were nothing rounded.
    length: Bound,
    /// How many low bits of x and y hold nothing but the one count that an inversion has taken off.
    blank: i32,
}

/// What is wanted of a rotation, besides the vector.
#[derive(Clone, Copy)]
pub(crate) struct Finish {
    /// The gain may stay.
    pub raw: bool,
    /// The results may come rounded to integers.
    pub whole: bool,
}

/// (x, y) turned by `phase` turns and multiplied by `scale`, and the gain that is left if `raw`.
pub(crate) fn rotate(
    s: &mut Sketch,
    [x, y]: [Fix; 2],
    phase: Fix,
    scale: &Real,
    Finish { raw, whole }: Finish,
) -> ([Fix; 2], Option<Real>) {
    let length = s.length([x, y]).bound();
    // Where adders are reused, one more step costs less than the multiplexers that would swap x and y.
    let swaps = raw || s.knobs.iterations.is_some() || s.prices.free_shifts || !s.prices.is_open();
    let mut route = Route::new(s, swaps.into(), length * scale.bound() * if raw { usual_gain() } else { 1.0 });
    if raw {
        route.radius = route.radius.max(length * scale.bound() * route.gain().bound());
    }
    let fraction = s.knobs.guard() + ceil_log2(scale.to_f64());

    s.note(format!("fold the angle into -{0} to {0} degrees", if swaps { 45 } else { 90 }));
    let phase = s.resolve("phase", phase, phase.fraction.min(route.fraction).max(4));
    let blank = if swaps && s.prices.is_open() { fraction - x.fraction.max(y.fraction) } else { 0 };
    let [x, y] = if swaps {
        let octant = s.field("octant", phase.word, phase.fraction - 3, 3, false);
        quarter_turns(s, [x, y], octant, |octant| octant.div_ceil(2), fraction)
    } else {
        let quadrant = s.field("quadrant", phase.word, phase.fraction - 2, 2, false);
        let negate = s.decode("negate", quadrant, |quadrant| quadrant == 1 || quadrant == 2);
        [("x", x), ("y", y)].map(|(name, value)| s.widen_and_flip(name, value, fraction, negate))
    };
    let z = s.modulo("z", phase, -1 - i32::from(swaps));
    let mut v = Turning { x, y, z: s.show(z, 1.0), length, blank };
    v.head(s, &route, route.shortfall());

    // The gain goes between head and tail, while z is changed to radians.
    let by = if raw { scale.clone() } else { scale / route.gain() };
    let size = v.length * (Bound::ONE + route.stretch());
    let factors = s.factors(&by, size, pow2(-s.knobs.get(Knob::Scaling)));
    s.worth /= scale.to_f64();
    if whole && s.prices.is_open() && !route.by_product && !route.tail.is_empty() {
        return (v.finish_whole(s, &route, &factors), raw.then(|| route.gain()));
    }
    [v.x, v.y] = s.scale("remove the gain", [("x", v.x), ("y", v.y)], &factors, 0);
    v.length *= by.bound() * (1.0 + factors.mismatch);
    (v.finish(s, &route, factors.mismatch), raw.then(|| route.gain()))
}

/// The gain of endless steps, rounded up to two places. It sizes a raw rotation before the steps are chosen.
fn usual_gain() -> f64 {
    (Circular.total_gain(&Vec::from_iter(1..16)).to_f64() * 100.0).ceil() / 100.0
}

/// The cosine and the sine of `phase` turns, times `amplitude`.
pub(crate) fn sincos(s: &mut Sketch, phase: Fix, amplitude: &Real) -> [Fix; 2] {
    // A table stands for the first steps, and holds the gain of the rest.
    let index_bits = if s.prices.dear_loads { 1 } else { s.knobs.get(Knob::Table).clamp(1, 6) };
    let route = Route::new(s, index_bits + 1, amplitude.bound());
    let fraction = s.knobs.guard();
    let length = amplitude / route.gain();
    s.worth = 1.0 / amplitude.to_f64();

    s.note("look up the nearest start");
    let phase = s.resolve("phase", phase, phase.fraction.min(route.fraction).max(index_bits + 4));
    let below = phase.fraction - 2 - index_bits;
    let index = s.field("sector", phase.word, below, index_bits as u32, false);
    let ahead = route.shortfall() * Real::tau();
    let (cos, sin) = (ahead.cos() * &length, ahead.sin() * &length);
    let starts = (0..1 << index_bits).map(|sector| {
        let middle = Real::tau() * ((f64::from(sector) + 0.5) * pow2(-2 - index_bits));
        (middle.cos() * &cos - middle.sin() * &sin, middle.sin() * &cos + middle.cos() * &sin)
    });
    let (xs, ys): (Vec<Real>, Vec<Real>) = starts.unzip();
    let start = [("start_x", xs), ("start_y", ys)].map(|(name, values)| {
        let value = s.numbers(name, index, &values, fraction);
        value.with(s.light(value.word))
    });
    let quadrant = s.field("quadrant", phase.word, phase.fraction - 2, 2, false);
    let [x, y] = quarter_turns(s, start, quadrant, |quadrant| quadrant, fraction);

    let upper = s.field("upper", phase.word, below - 1, 1, false);
    let sign = s.table("lower", upper, |upper| Int::from(upper as i32 - 1));
    let sign = if s.prices.dear_loads { sign } else { s.light(sign) };
    let rest = s.field("offset", phase.word, 0, below as u32 - 1, false);
    let z = phase.with(s.join("z", sign, rest));
    let mut v = Turning { x, y, z: s.show(z, 1.0), length: length.bound(), blank: 0 };
    v.head(s, &route, Real::from(0.0));
    v.finish(s, &route, Bound::ZERO)
}

/// Turns by whole quarters, by swapping and inverting.
fn quarter_turns(
    s: &mut Sketch,
    [x, y]: [Fix; 2],
    index: WordId,
    quarters: fn(usize) -> usize,
    fraction: i32,
) -> [Fix; 2] {
    let swap = s.decode("swap", index, |index| quarters(index) % 2 == 1);
    [("x", y, x, 1), ("y", x, y, 0)].map(|(name, other, own, lead)| {
        let negate = s.decode(&format!("negate_{name}"), index, |index| (quarters(index) + lead) % 4 >= 2);
        let swapped = s.either(&format!("swapped_{name}"), swap, other, own);
        s.light(swapped.word);
        s.widen_and_flip(name, swapped, fraction, negate)
    })
}

impl Turning {
    /// Takes the ordinary steps. The first also adds `ahead` turns to z.
    fn head(&mut self, s: &mut Sketch, route: &Route, ahead: Real) {
        // What rounding has added to either part, and to the vector.
        let mut each = self.x.error.max(self.y.error);
        let mut noise = Bound::SQRT_2 * each;
        // With all its bits from the start, z has one shape in every step, which suits a reused adder.
        // If it also doubles in each, the late angles are all one constant.
        let doubles = s.prices.is_open() && s.prices.reused_adders;
        self.z = s.resolve("z", self.z, (route.fraction - i32::from(doubles)).max(self.z.fraction));
        let mut ahead = (ahead.to_f64() > 0.0).then_some(ahead);
        for &shift in &route.head {
            s.iteration(Circular.describe(shift), shift);
            let clockwise = s.negative("clockwise", self.z.word);
            let (x, y) = (self.x.exact(), self.y.exact());
            self.x = s.add("x", x, Sign::PlusIf(clockwise), y.scaled(-shift), x.fraction);
            self.y = s.add("y", y, Sign::MinusIf(clockwise), x.scaled(-shift), y.fraction);
            let gain = Circular.gain(shift).bound();
            self.length *= gain;
            // While only blank bits are dropped, rounding gives just the true term.
            self.blank -= shift.max(1);
            if self.blank < 0 {
                noise = noise * gain + Bound::SQRT_2 * self.x.error;
                each = (each * (Bound::ONE + pow2(-shift)) + self.x.error).min(noise);
            }
            self.bound(s, if s.prices.is_open() { each } else { noise });

            let angle = Circular.angle(shift) / Real::tau();
            s.shows_turn(clockwise, vec![-angle.to_f64(), angle.to_f64()]);
            self.z = match ahead.take() {
                None if doubles => {
                    let straight = Real::from(pow2(-shift)) / Real::tau();
                    let bend = (&straight - &angle).bound();
                    let (angle, lost) =
                        if bend.high < pow2(-route.fraction) { (&straight, bend) } else { (&angle, Bound::ZERO) };
                    approach(s, self.z, clockwise, angle, self.z.fraction + 1).worse_by(lost)
                }
                None => approach(s, self.z, clockwise, &angle, route.fraction),
                Some(ahead) => {
                    let (before, size) = (s.size(self.z), angle.bound());
                    let step = s.numbers("angle", clockwise, &[&ahead - &angle, &ahead + &angle], route.fraction);
                    s.light(step.word);
                    let z = s.add_exactly("z", self.z, Sign::Plus, step);
                    s.at_most(z, size.max(before - size) + ahead.bound() + step.error)
                }
            };
        }
    }

    fn bound(&mut self, s: &mut Sketch, noise: Bound) {
        for value in [&mut self.x, &mut self.y] {
            value.error = noise;
            s.at_most(*value, self.length + noise);
        }
    }

    /// Takes the tail, and adds what the angle and the length have lost to the errors.
    fn finish(mut self, s: &mut Sketch, route: &Route, mismatch: Bound) -> [Fix; 2] {
        let mut slip = Bound::TAU * (self.z.error + s.size(self.z));
        if route.by_product && !route.tail.is_empty() {
            let radians = self.radians(s, route);
            slip = radians.error + CUBES * pow2(-3 * route.last);
            [self.x, self.y] = turn_by_product(s, [self.x, self.y], radians.exact());
            self.length *= Bound::ONE + 2.0 * route.stretch();
            self.bound(s, self.x.error.max(self.y.error));
        } else if !route.tail.is_empty() {
            let digits;
            (digits, slip) = self.digits(s, route);
            for (shift, digit) in route.tail.iter().zip(digits) {
                let turn = Nudge::Turn(digit(s), *shift);
                turn.announce(s);
                [self.x, self.y] = turn.add(s, ["x", "y"], [self.x, self.y], [self.x, self.y]);
                self.length *= turn.gain();
                self.bound(s, self.x.error.max(self.y.error));
            }
        }
        [self.x, self.y].map(|value| value.worse_by(route.miss(mismatch, slip)))
    }

    /// Removes the gain, takes the tail and rounds, all as one run of small multiplications.
    fn finish_whole(mut self, s: &mut Sketch, route: &Route, factors: &Factors) -> [Fix; 2] {
        let (digits, slip) = self.digits(s, route);
        let turns = route.tail.iter().zip(digits).map(|(&shift, digit)| Nudge::Turn(digit(s), shift));
        let all = Nudge::of(factors).into_iter().chain(turns).collect();
        let pair = [self.x, self.y].map(|value| value.scaled(factors.exponent));
        nudged(s, pair, self.length * pow2(factors.exponent), all)
            .map(|value| value.worse_by(route.miss(factors.mismatch, slip)))
    }

    /// What is left of z, in radians and within ±2^−last.
    fn radians(&mut self, s: &mut Sketch, route: &Route) -> Fix {
        let excess = (Bound::TAU * s.size(self.z) - pow2(-route.last)).max(0.0);
        let z = units::convert(s, "count z in radians", self.z, &Real::tau(), route.radius.estimate);
        s.note("split z into digits");
        let word = s.confine("z", z.word, (z.fraction - route.last + 1) as u32, true);
        self.z = z.with(if word == z.word { word } else { s.light(word) }).worse_by(excess + z.ulp());
        self.z
    }

    /// What cuts out each digit of the tail, and how far their turns may be from z.
    fn digits(&mut self, s: &mut Sketch, route: &Route) -> (Vec<impl Fn(&mut Sketch) -> WordId + use<>>, Bound) {
        let (radians, finest) = (self.radians(s, route), route.tail[route.tail.len() - 1]);
        let z = s.resolve("z", radians, finest);
        // Cutting z short is the tail's own error, which the shortfall has centred.
        let cut = (Bound::from(pow2(-finest)) - self.z.ulp()).max(0.0);
        let digit = |(at, &shift): (usize, &i32)| {
            move |s: &mut Sketch| {
                let digit = s.field("digit", z.word, z.fraction - shift, 2, false);
                if at == 0 { s.table("digit", digit, |digit| Int::from(digit as u32 ^ 2)) } else { digit }
            }
        };
        let slip = z.error - cut + pow2(-finest - 1) + CUBES * pow2(-3 * route.last);
        (route.tail.iter().enumerate().map(digit).collect(), slip)
    }
}

/// z moved toward 0 by an angle.
pub(super) fn approach(s: &mut Sketch, z: Fix, negative: WordId, angle: &Real, fraction: i32) -> Fix {
    let angle = s.number(angle, fraction.max(z.fraction));
    let after = s.add_exactly("z", z, Sign::PlusIf(negative), angle);
    // In integers: late angles are so nearly half the one before that no rounding of the bound is tolerable.
    let ((low, high), (size, _)) = (s.range(after.word), s.range(angle.word));
    let most = size.max(high.max(-low) - 2 * size);
    s.narrow(after.word, (-most, most));
    after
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
