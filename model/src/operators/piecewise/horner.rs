//! The arithmetic of a polynomial: c0 + v0·(c1 + v1·(c2 + …)), where each v is the offset, cut short and moved.

use crate::builder::{Builder, Fix};
use crate::datapath::{Int, Sign, WordId};
use crate::intervals::pow2;
use crate::operators::products::{Digit, part_name};

/// One product and its sum.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Level {
    /// Fraction bits of the coefficient that the product starts from.
    pub coefficient: i32,
    /// Fraction bits of the product.
    pub fraction: i32,
    /// The bits of the offset that it uses.
    pub offset_bits: u32,
    pub in_multiplier: bool,
}

/// The form of the offset.
#[derive(Clone, Copy, Debug)]
pub(super) struct Offset {
    pub bits: u32,
    /// It may have a count more.
    pub carry: bool,
    /// Products in logic are a chain of sums on one adder.
    pub chained: bool,
}

/// The offset of an argument.
pub(super) struct Place {
    pub offset: Offset,
    /// As many of its top bits as any level uses.
    pub word: WordId,
    pub carry: Option<WordId>,
}

/// How a level differs from exact arithmetic.
#[derive(Clone, Copy, Debug)]
pub(super) struct Flaws {
    /// Its v is within `slip` of the offset less this.
    pub centre: f64,
    pub slip: f64,
    /// The largest size of its v.
    pub reach: f64,
    /// Rounding leaves its sum short by `bias` ± `noise`.
    pub bias: f64,
    pub noise: f64,
}

/// The fraction bits of the sum of each level, and last those of the highest coefficient.
pub(super) fn fractions(levels: &[Level]) -> Vec<i32> {
    let own = |j: usize| levels.get(j).map_or(i32::MIN, |level| level.fraction);
    (0..=levels.len()).map(|j| own(j).max(j.checked_sub(1).map_or(0, |outer| levels[outer].coefficient))).collect()
}

impl Level {
    fn takes_carry(&self, offset: Offset) -> bool {
        offset.carry && self.offset_bits == offset.bits
    }

    /// The place of each digit, from the top, and whether it is a whole one.
    fn places(&self, offset: Offset) -> Vec<(i32, bool)> {
        let bits = self.offset_bits as i32;
        let rest = (bits % 2 == 1 || self.takes_carry(offset)).then_some((bits, false));
        (1..=bits / 2).map(|digit| (2 * digit, true)).chain(rest).collect()
    }

    /// Its flaws, if its factor has `factor` fraction bits and its sum `sum`.
    pub fn flaws(&self, offset: Offset, factor: i32, sum: i32) -> Flaws {
        let (last, used) = (pow2(-(offset.bits as i32)), pow2(-(self.offset_bits as i32)));
        let dropped = used - last + if offset.carry && !self.takes_carry(offset) { last } else { 0.0 };
        let (mut moved, mut short, mut over) = (0.0, 0.0, 0.0);
        if self.in_multiplier {
            short = (pow2(-sum) - used * pow2(-factor)).max(0.0);
        }
        for (place, whole) in self.places(offset).into_iter().filter(|_| !self.in_multiplier) {
            moved += pow2(-place) * if whole { 2.0 } else { f64::from(self.takes_carry(offset) && place % 2 == 1) };
            if offset.chained {
                (short, over) = (short + pow2(-sum - 1), over + pow2(-sum - 1));
            } else {
                short += pow2(-self.fraction.min(factor + place));
            }
        }
        let (bias, noise) = ((short - over) / 2.0, (short + over) / 2.0);
        Flaws { centre: moved + dropped / 2.0, slip: dropped / 2.0, reach: f64::max(moved, 1.0 - moved), bias, noise }
    }

    fn digits(&self, d: &mut Builder, at: &Place) -> Vec<Digit> {
        let (carry, width) = (at.carry.filter(|_| self.takes_carry(at.offset)), d.bits(at.word) as i32);
        let digit = |(place, whole): (i32, bool)| {
            let bits = (width - place + i32::from(whole), width - place);
            let word = d.field(&part_name("offset", bits), at.word, bits.1, 1 + u32::from(whole), false);
            let mut word = match carry {
                Some(carry) if !whole && place % 2 == 1 => {
                    let both = d.join("last_bits", word, carry);
                    d.table("last_digit", both, |both| Int::from(both.count_ones() + 1))
                }
                Some(carry) if !whole => carry,
                _ => word,
            };
            if at.offset.chained && d.bits(word) == 1 {
                let one = d.constant(1);
                word = d.join("last_digit", one, word);
            }
            Digit { word, place, bits }
        };
        self.places(at.offset).into_iter().rev().map(digit).collect()
    }

    /// `base` + v·`factor`, to `sum` fraction bits. Its error is for [`Level::flaws`] to say.
    pub fn build(&self, d: &mut Builder, name: &str, at: &Place, [base, factor]: [Fix; 2], sum: i32) -> Fix {
        let (offset, total_name) = (at.offset, &format!("{name}_sum"));
        let total = if self.in_multiplier {
            let mut v = Fix::integer(d.shift("offset_top", at.word, self.offset_bits as i32 - d.bits(at.word) as i32));
            if let Some(carry) = at.carry.filter(|_| self.takes_carry(offset)) {
                v = d.add_exactly("whole_offset", v, Sign::Plus, Fix::integer(carry));
            }
            let tiles = d.tiles(&format!("{name}_product"), factor, v.scaled(-(self.offset_bits as i32)));
            tiles.into_iter().fold(base, |total, tile| d.add_exactly(total_name, total, Sign::Plus, tile))
        } else if offset.chained {
            let digits = self.digits(d, at);
            let add = |total: Fix, digit: Digit| {
                d.add("sum", total, Sign::PlusDigit(digit.word), factor.scaled(-digit.place), sum)
            };
            digits.into_iter().fold(base, add)
        } else {
            let digits = self.digits(d, at);
            let mut terms = d.rows(name, factor, &digits, self.fraction);
            terms.push((base, None));
            d.tree(total_name, terms)
        };
        d.resolve(total_name, total, sum)
    }
}
