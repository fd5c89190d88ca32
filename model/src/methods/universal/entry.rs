//! From the ports to the steps that all modes share: the domains, the normaliser and the fold.

use super::mode::Mode;
use crate::bounds::{Effort, Fix, Real, Sketch};
use crate::methods::normaliser::{Shift, distances, normalise};
use crate::methods::units;
use crate::program::{Int, Sign, Step, WordId};
use std::f64::consts::PI;

pub(super) struct Entry {
    pub mode: Mode,
    pub z_unity: u128,
    /// What an error of 1 in z is worth, in LSB.
    pub z_weight: f64,
    /// The bits of x and y, without the sign.
    pub bits: u32,
    /// The fraction bits that the steps keep of x and y, and of z.
    pub fractions: [i32; 2],
}

/// What the normaliser did.
pub(super) enum Shifts {
    Levels(Vec<Shift>),
    Count(WordId),
}

pub(super) struct Start {
    /// x, y and z.
    pub words: [Fix; 3],
    pub invalid: Option<WordId>,
    /// Whether it is vectoring of (0, 0).
    pub origin: WordId,
    /// Whether the fold turned it.
    pub flipped: WordId,
    pub shifts: Shifts,
}

impl Entry {
    pub fn start(&self, s: &mut Sketch, operands: [Fix; 3]) -> Start {
        let are_alike = operands[..2].iter().all(|it| s.words[it.word].signed && s.size_bits(it.word) == self.bits);
        if s.gates_sums() && self.fractions[0] >= 0 && are_alike {
            self.on_adders(s, operands)
        } else {
            self.by_levels(s, operands)
        }
    }

    fn by_levels(&self, s: &mut Sketch, [x, y, z]: [Fix; 3]) -> Start {
        let (&Entry { mode, bits, fractions: [fraction, _], .. }, is_late) =
            (self, s.prices.is_open() && s.prices.free_shifts);
        let invalid = outside_domain(s, mode, [x, y, z], self.z_unity, x);
        let z = self.in_ones(s, z);
        let (origin, one) = origin(s, mode, [x, y]);
        // A pipeline need not wait for that test, if it makes the change after the shifts.
        let mut words = [("x", if is_late { x.word } else { s.select("x", origin, one, x.word) }), ("y", y.word)];
        let shifts = normalise(s, &mut words, bits, &distances(1, bits as i32 - 1), Some(mode.vectoring));
        if is_late {
            let (one, x) = (s.shift("one", one, bits as i32 - 1), s.light(words[0].1));
            words[0].1 = s.select("x", origin, one, x);
        }
        let z = s.resolve("z", z, z.fraction.max(2));
        let (flipped, rotating) = must_turn(s, mode, words[0].1, z);
        let [x, y] = words.map(|(name, word)| {
            if !s.prices.reused_adders {
                // An exact negation keeps the words short, until the shifts of the first steps have filled them.
                let value = s.resolve(name, Fix::integer(word), fraction.min(0));
                return s.negate_if(name, value, flipped);
            }
            s.widen_and_flip(name, Fix::integer(word), fraction, flipped)
        });
        Start { words: [x, y, folded(s, z, rotating)], invalid, origin, flipped, shifts: Shifts::Levels(shifts) }
    }

    /// The same with x and y in their registers from the first cycle, and each choice made by their adders.
    fn on_adders(&self, s: &mut Sketch, [x, y, z]: [Fix; 3]) -> Start {
        let &Entry { mode, bits, fractions: [fraction, z_fraction], .. } = self;
        let (first, (origin, _)) = (s.words.len(), origin(s, mode, [x, y]));
        let (high, low) = (s.shift("x_high", x.word, -1), s.field("x_low", x.word, 0, 1, false));
        let low = s.logic("x_odd", [low, origin], |[low, origin]| low || origin);
        let raised = x.with(s.join("raised_x", high, low));
        let ones = self.in_ones(s, z);
        let ones = s.resolve("z", ones, ones.fraction.max(2));
        let (flipped, rotating) = must_turn(s, mode, x.word, ones);
        let near = folded(s, ones, rotating);
        for (word, effort) in s.words.iter().zip(&mut s.efforts).skip(first) {
            *effort = if matches!(word.step, Step::Sum(_)) { Effort::Urgent } else { Effort::Prompt };
        }
        let [mut pair @ .., turn] =
            [("x", raised, fraction), ("y", y, fraction), ("z", near, z_fraction)].map(|(name, value, to)| {
                let wide = s.resolve(&format!("wide_{name}"), value, to.max(value.fraction));
                s.loaded(name, wide)
            });

        let (first, later) = (s.words.len(), s.resolve("x_whole", pair[0], 0));
        let invalid = outside_domain(s, mode, [x, y, z], self.z_unity, later.exact());
        for effort in &mut s.efforts[first..] {
            *effort = if *effort == Effort::Light { Effort::Prompt } else { Effort::Urgent };
        }
        let count = s.normalise_by_ones([x, y], &mut pair, bits as i32, mode.vectoring);
        s.note("on the circle, turn by half a turn if need be");
        let most = Int::ONE << (bits as i32 + fraction);
        let [x, y] = pair.map(|value| s.scale_if(value, (-1, 1), flipped, (-most, most)));
        Start { words: [x, y, turn], invalid, origin, flipped, shifts: Shifts::Count(count) }
    }

    fn in_ones(&self, s: &mut Sketch, z: Fix) -> Fix {
        units::convert(s, "count z in ones", z, &(Real::from(1.0) / self.z_unity), PI * self.z_weight)
    }
}

/// The condition of vectoring (0, 0), and the x that then stands in.
fn origin(s: &mut Sketch, mode: Mode, [x, y]: [Fix; 2]) -> (WordId, WordId) {
    s.note("give the vector (0, 0) the angle of (1, 0)");
    let both = s.join("both", x.word, y.word);
    let (empty, one) = (s.is_zero("empty", both), s.constant(1));
    (s.logic("origin", [empty, mode.vectoring], |[empty, vectoring]| empty && vectoring), one)
}

/// `later` is x as it is kept, which may differ from x only at the origin.
fn outside_domain(s: &mut Sketch, mode: Mode, [x, y, z]: [Fix; 3], z_unity: u128, later: Fix) -> Option<WordId> {
    s.note("look for an input outside the mode's domain");
    let one = s.number(z_unity, 0);
    let past = [("z_margin_below", Sign::Plus), ("z_margin_above", Sign::Minus)].map(|(name, sign)| {
        let margin = s.add_exactly(name, one, sign, z);
        s.negative("z_outside", margin.word)
    });
    let negative = s.negative("y_negative", y.word);
    let linear = s.add_exactly("linear_margin", x, Sign::PlusIf(negative), y);
    // 3x − 4|y| = 4(x − |y|) − x.
    let hyperbolic = s.add_exactly("hyperbolic_margin", linear.scaled(2), Sign::Minus, later);
    let cases = [
        (s.any("z_outside", past), &[2, 4][..]),
        (Some(s.negative("steep", linear.word)), &[3]),
        (Some(s.negative("too_steep", hyperbolic.word)), &[5]),
        (Some(s.is_zero("x_zero", x.word)), &[3, 5]),
    ];
    let mut faults = vec![];
    for (fault, codes) in cases.into_iter().filter_map(|(fault, codes)| Some((fault?, codes))) {
        let index = s.join("case", mode.code, fault);
        faults.push(s.table("fault", index, |index| {
            Int::from(index >> 1 >= Mode::COUNT || index & 1 == 1 && codes.contains(&(index >> 1)))
        }));
    }
    s.any("invalid", faults)
}

/// The conditions that half a turn brings the angle of a circle within a quarter, and that it is to be rotated.
fn must_turn(s: &mut Sketch, mode: Mode, x: WordId, z: Fix) -> (WordId, WordId) {
    s.note("on the circle, fold into the right half plane");
    let (quadrant, left) = (s.field("quadrant", z.word, z.fraction - 1, 2, false), s.negative("left", x));
    let far = s.decode("far", quadrant, |quadrant| quadrant == 1 || quadrant == 2);
    let (rotating, vectoring) = (mode.is(s, "circular_rotate", &[0]), mode.is(s, "circular_vector", &[1]));
    (s.logic("flip", [rotating, far, vectoring, left], |[a, b, c, d]| a && b || c && d), rotating)
}

/// z after that fold.
fn folded(s: &mut Sketch, z: Fix, rotating: WordId) -> Fix {
    let near = s.modulo("near", z, 0);
    let z = s.either("z", rotating, near, z);
    s.show(z, 1.0)
}
