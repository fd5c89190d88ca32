//! From the ports to the steps that all modes share: the domains, the normaliser and the fold.

use super::mode::Mode;
use crate::builder::{Builder, Fix, Technique};
use crate::datapath::{Effort, Int, Sign, Step, WordId};
use crate::intervals::Real;
use crate::operators::normaliser::{Shift, distances, normalise};
use crate::operators::units;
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
    pub fn start(&self, d: &mut Builder, operands: [Fix; 3]) -> Start {
        let are_alike = operands[..2].iter().all(|it| d.words[it.word].signed && d.size_bits(it.word) == self.bits);
        if d.uses(Technique::GatedSums) && self.fractions[0] >= 0 && are_alike {
            self.on_adders(d, operands)
        } else {
            self.by_levels(d, operands)
        }
    }

    fn by_levels(&self, d: &mut Builder, [x, y, z]: [Fix; 3]) -> Start {
        let (&Entry { mode, bits, fractions: [fraction, _], .. }, is_late) = (self, d.uses(Technique::SharedWords));
        let invalid = outside_domain(d, mode, [x, y, z], self.z_unity, x);
        let z = self.in_ones(d, z);
        let (origin, one) = origin(d, mode, [x, y]);
        // A pipeline need not wait for that test, if it makes the change after the shifts.
        let mut words = [("x", if is_late { x.word } else { d.select("x", origin, one, x.word) }), ("y", y.word)];
        let shifts = normalise(d, &mut words, bits, &distances(1, bits as i32 - 1), Some(mode.vectoring));
        if is_late {
            let (one, x) = (d.shift("one", one, bits as i32 - 1), d.light(words[0].1));
            words[0].1 = d.select("x", origin, one, x);
        }
        let z = d.resolve("z", z, z.fraction.max(2));
        let (flipped, rotating) = must_turn(d, mode, words[0].1, z);
        let [x, y] = words.map(|(name, word)| {
            if !d.uses(Technique::InPlace) {
                // An exact negation keeps the words short, until the shifts of the first steps have filled them.
                let value = d.resolve(name, Fix::integer(word), fraction.min(0));
                return d.negate_if(name, value, flipped);
            }
            d.widen_and_flip(name, Fix::integer(word), fraction, flipped)
        });
        Start { words: [x, y, folded(d, z, rotating)], invalid, origin, flipped, shifts: Shifts::Levels(shifts) }
    }

    /// The same with x and y in their registers from the first cycle, and each choice made by their adders.
    fn on_adders(&self, d: &mut Builder, [x, y, z]: [Fix; 3]) -> Start {
        let &Entry { mode, bits, fractions: [fraction, z_fraction], .. } = self;
        let (first, (origin, _)) = (d.words.len(), origin(d, mode, [x, y]));
        let (high, low) = (d.shift("x_high", x.word, -1), d.field("x_low", x.word, 0, 1, false));
        let low = d.logic("x_odd", [low, origin], |[low, origin]| low || origin);
        let raised = x.with(d.join("raised_x", high, low));
        let ones = self.in_ones(d, z);
        let ones = d.resolve("z", ones, ones.fraction.max(2));
        let (flipped, rotating) = must_turn(d, mode, x.word, ones);
        let near = folded(d, ones, rotating);
        for (word, effort) in d.words.iter().zip(&mut d.efforts).skip(first) {
            *effort = if matches!(word.step, Step::Sum(_)) { Effort::Urgent } else { Effort::Prompt };
        }
        let [mut pair @ .., turn] =
            [("x", raised, fraction), ("y", y, fraction), ("z", near, z_fraction)].map(|(name, value, to)| {
                let wide = d.resolve(&format!("wide_{name}"), value, to.max(value.fraction));
                d.loaded(name, wide)
            });

        let (first, later) = (d.words.len(), d.resolve("x_whole", pair[0], 0));
        let invalid = outside_domain(d, mode, [x, y, z], self.z_unity, later.exact());
        for effort in &mut d.efforts[first..] {
            *effort = if *effort == Effort::Light { Effort::Prompt } else { Effort::Urgent };
        }
        let count = d.normalise_by_ones([x, y], &mut pair, bits as i32, mode.vectoring);
        d.note("on the circle, turn by half a turn if need be");
        let most = Int::ONE << (bits as i32 + fraction);
        let [x, y] = pair.map(|value| d.scale_if(value, (-1, 1), flipped, (-most, most)));
        Start { words: [x, y, turn], invalid, origin, flipped, shifts: Shifts::Count(count) }
    }

    fn in_ones(&self, d: &mut Builder, z: Fix) -> Fix {
        units::convert(d, "count z in ones", z, &(Real::from(1.0) / self.z_unity), PI * self.z_weight)
    }
}

/// The condition of vectoring (0, 0), and the x that then stands in.
fn origin(d: &mut Builder, mode: Mode, [x, y]: [Fix; 2]) -> (WordId, WordId) {
    d.note("give the vector (0, 0) the angle of (1, 0)");
    let both = d.join("both", x.word, y.word);
    let (empty, one) = (d.is_zero("empty", both), d.constant(1));
    (d.logic("origin", [empty, mode.vectoring], |[empty, vectoring]| empty && vectoring), one)
}

/// `later` is x as it is kept, which may differ from x only at the origin.
fn outside_domain(d: &mut Builder, mode: Mode, [x, y, z]: [Fix; 3], z_unity: u128, later: Fix) -> Option<WordId> {
    d.note("look for an input outside the mode's domain");
    let one = d.number(z_unity, 0);
    let past = [("z_margin_below", Sign::Plus), ("z_margin_above", Sign::Minus)].map(|(name, sign)| {
        let margin = d.add_exactly(name, one, sign, z);
        d.negative("z_outside", margin.word)
    });
    let negative = d.negative("y_negative", y.word);
    let linear = d.add_exactly("linear_margin", x, Sign::PlusIf(negative), y);
    // 3x − 4|y| = 4(x − |y|) − x.
    let hyperbolic = d.add_exactly("hyperbolic_margin", linear.scaled(2), Sign::Minus, later);
    let cases = [
        (d.any("z_outside", past), &[2, 4][..]),
        (Some(d.negative("steep", linear.word)), &[3]),
        (Some(d.negative("too_steep", hyperbolic.word)), &[5]),
        (Some(d.is_zero("x_zero", x.word)), &[3, 5]),
    ];
    let mut faults = vec![];
    for (fault, codes) in cases.into_iter().filter_map(|(fault, codes)| Some((fault?, codes))) {
        let index = d.join("case", mode.code, fault);
        faults.push(d.table("fault", index, |index| {
            Int::from(index >> 1 >= Mode::COUNT || index & 1 == 1 && codes.contains(&(index >> 1)))
        }));
    }
    d.any("invalid", faults)
}

/// The conditions that half a turn brings the angle of a circle within a quarter, and that it is to be rotated.
fn must_turn(d: &mut Builder, mode: Mode, x: WordId, z: Fix) -> (WordId, WordId) {
    d.note("on the circle, fold into the right half plane");
    let (quadrant, left) = (d.field("quadrant", z.word, z.fraction - 1, 2, false), d.negative("left", x));
    let far = d.decode("far", quadrant, |quadrant| quadrant == 1 || quadrant == 2);
    let (rotating, vectoring) = (mode.is(d, "circular_rotate", &[0]), mode.is(d, "circular_vector", &[1]));
    (d.logic("flip", [rotating, far, vectoring, left], |[a, b, c, d]| a && b || c && d), rotating)
}

/// z after that fold.
fn folded(d: &mut Builder, z: Fix, rotating: WordId) -> Fix {
    let near = d.modulo("near", z, 0);
    let z = d.either("z", rotating, near, z);
    d.show(z, 1.0)
}
