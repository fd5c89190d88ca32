//! A rotation by an angle of only a few bits. Each bit is one fixed turn, which is taken or left out.
//!
//! Whole quarter turns are a swap and a sign. What is left of a bit's turn is a few steps whose directions are known, and the
//! factors that remove their gain. For eight angles that is one step, and 1/√2.

use super::start::quarter_turns;
use crate::builder::{Builder, Fix, Parameter};
use crate::datapath::{Sign, WordId};
use crate::intervals::{Bound, Real, ceil_log2, pow2};
use crate::operators::factors::caption;
use crate::operators::geometry::Geometry::Circular;

/// How a sum is left out.
#[derive(Clone, Copy)]
pub(crate) enum Gate {
    /// Its base is chosen in its place.
    After,
    /// Its term is cleared.
    Before,
}

/// A vector within one bit's turn, which is taken if `taken` holds. The errors of x and y are not counted.
struct Turn {
    pair: [Fix; 2],
    taken: WordId,
    gate: Gate,
    /// Its greatest length and the error in that, if the turn is taken.
    length: Bound,
    noise: Bound,
    /// Its greatest size if not.
    resting: Bound,
}

/// (x, y) turned by `phase` and multiplied by `scale`. Each count of the phase is worth `count` turns.
pub(crate) fn rotate_by_few_angles(
    d: &mut Builder,
    pair: [Fix; 2],
    (phase, count): (WordId, &Real),
    scale: &Real,
    gate: Gate,
) -> [Fix; 2] {
    let (bits, signed, mut length) = (d.bits(phase), d.words[phase].signed, d.length(pair).bound());
    let (fraction, radius) = ((d.parameters.guard() + ceil_log2(scale.to_f64())).max(0), length * scale.bound());
    let turns = |bit: u32| count * pow2(bit as i32) * if signed && bit + 1 == bits { -1.0 } else { 1.0 };
    let quarters: Vec<i64> = (0..bits).map(|bit| (turns(bit).to_f64() * 4.0).round() as i64).collect();

    d.note("turn by whole quarters");
    let index = d.field("angle", phase, 0, bits, false);
    let whole =
        |index: usize| (0..bits as usize).filter(|bit| index >> bit & 1 == 1).map(|bit| quarters[bit]).sum::<i64>();
    let mut pair = quarter_turns(d, pair, index, |index| whole(index).rem_euclid(4) as usize, fraction);
    let (mut noise, mut slip) = (Bound::SQRT_2 * pair[0].error.max(pair[1].error), Bound::ZERO);
    for bit in 0..bits {
        let mut left = (turns(bit) - quarters[bit as usize] as f64 / 4.0) * Real::tau();
        let tolerance = pow2(-d.parameters.get(Parameter::Conversion) - 2) / radius.estimate;
        let taken = d.field(&format!("phase_bit{bit}"), phase, bit as i32, 1, false);
        let (mut turn, mut gain) =
            (Turn { pair, taken, gate, length, noise, resting: length + noise }, Real::from(1.0));
        while left.to_f64().abs() > tolerance {
            let (size, is_clockwise) = (left.to_f64().abs(), left.to_f64() < 0.0);
            let miss = |shift: &i32| (Circular.angle(*shift).to_f64() - size).abs();
            let near = (-ceil_log2(size)).max(0);
            let shift = if miss(&near) <= miss(&(near + 1)) { near } else { near + 1 };
            d.note(Circular.describe(shift));
            turn.add(d, [1, 0], [is_clockwise, !is_clockwise], shift, Circular.gain(shift).bound());
            left = left - Circular.angle(shift) * if is_clockwise { -1.0 } else { 1.0 };
            gain = gain * Circular.gain(shift);
        }
        let tolerance = pow2(-d.parameters.get(Parameter::Scaling));
        let factors = d.factors_of(&(Real::from(1.0) / &gain), radius * gain.bound(), tolerance, true);
        for &k in &factors.shifts {
            d.note(caption("remove the gain", k));
            turn.add(d, [0, 1], [k > 0; 2], k.abs(), Bound::ONE + f64::from(k.signum()) * pow2(-k.abs()));
        }
        // An error of length and one of angle each move the result by at most that share of its length.
        let lost = if factors.exponent == 0 { factors.mismatch + left.bound().abs() } else { Bound::UNKNOWN };
        slip += lost * (1.0 + factors.mismatch) * (1.0 + slip);
        (pair, length, noise) = (turn.pair, length.max(turn.length), noise.max(turn.noise));
    }
    let [x, y] = pair.map(|value| Fix { error: noise, ..value });
    let precision = |d: &Builder| (d.parameters.tolerance(), d.parameters.guard());
    let scaled = d.times("scale to the ports", [("x", x), ("y", y)], scale, precision);
    d.worth /= scale.to_f64();
    scaled.map(|value| value.worse_by(radius * slip))
}

impl Turn {
    /// Adds or subtracts one of the pair, shifted, to each. That multiplies lengths by `gain`.
    fn add(&mut self, d: &mut Builder, terms: [usize; 2], adds: [bool; 2], shift: i32, gain: Bound) {
        let (before, rounding) = (self.pair.map(Fix::exact), if shift > 0 { self.pair[0].ulp() / 2.0 } else { 0.0 });
        (self.length, self.noise) = (self.length * gain, self.noise * gain + Bound::SQRT_2 * rounding);
        let most = self.resting.max(self.length + self.noise);
        self.pair = [(0, "x"), (1, "y")].map(|(at, name)| {
            let (base, term) = (before[at], before[terms[at]].scaled(-shift));
            let value = match self.gate {
                Gate::Before => {
                    d.add_gated(name, base, term, self.taken, |taken| taken as i32 * if adds[at] { 1 } else { -1 })
                }
                Gate::After => {
                    let sign = if adds[at] { Sign::Plus } else { Sign::Minus };
                    let sum = d.add(&format!("{name}_turned"), base, sign, term, base.fraction);
                    d.at_most(sum, most);
                    d.light(sum.word);
                    d.either(name, self.taken, sum, base)
                }
            };
            d.at_most(value, most)
        });
    }
}
