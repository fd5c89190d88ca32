//! Tests whether a word lies in some runs of integers.

use crate::builder::{Builder, Fix};
use crate::datapath::{Int, Sign, WordId};

/// Up to so many bits are tested by a table, which needs no carry chain.
const FEW_BITS: u32 = 6;

impl Builder {
    /// The condition that a word is under a constant.
    fn below(&mut self, name: &str, word: WordId, limit: Int) -> WordId {
        let (low, high) = self.range(word);
        if limit <= low || limit > high {
            return self.constant(u8::from(limit > high));
        } else if limit == 0 {
            return self.negative(name, word);
        }
        let zeros = limit.trailing_zeros();
        let (top, limit) = (self.shift(&format!("{name}_top"), word, -(zeros as i32)), limit >> zeros);
        if self.bits(top) <= FEW_BITS {
            return self.test_by_table(name, top, |value| value < limit);
        }
        let limit = Fix::integer(self.constant(limit));
        let lead = self.add_exactly(&format!("{name}_lead"), Fix::integer(top), Sign::Minus, limit);
        self.negative(name, lead.word)
    }

    fn test_by_table(&mut self, name: &str, word: WordId, holds: impl Fn(Int) -> bool) -> WordId {
        let (bits, signed) = (self.bits(word), self.words[word].signed);
        let index = self.field(&format!("{name}_index"), word, 0, bits, false);
        self.decode(name, index, |index| {
            holds((index as i32 - (i32::from(signed && index >> (bits - 1) == 1) << bits)).into())
        })
    }

    fn equals(&mut self, name: &str, word: WordId, value: Int) -> WordId {
        let constant = Fix::integer(self.constant(value));
        let apart =
            (value != 0).then(|| self.add_exactly(&format!("{name}_lead"), Fix::integer(word), Sign::Minus, constant));
        self.is_zero(name, apart.map_or(word, |apart| apart.word))
    }

    /// The condition that a word is in none of these runs, which are in order. `None` if it always is in one.
    pub fn outside(&mut self, name: &str, word: WordId, runs: &[[Int; 2]]) -> Option<WordId> {
        let (low, high) = self.range(word);
        let firsts = [low].into_iter().chain(runs.iter().map(|run| run[1].saturating_add(Int::ONE)));
        let lasts = runs.iter().map(|run| run[0].saturating_sub(Int::ONE)).chain([high]);
        let holes = Vec::from_iter(
            firsts.zip(lasts).map(|(first, last)| [first.max(low), last.min(high)]).filter(|it| it[0] <= it[1]),
        );
        if self.bits(word) <= FEW_BITS && !holes.is_empty() {
            return Some(
                self.test_by_table(name, word, |value| holes.iter().any(|hole| hole[0] <= value && value <= hole[1])),
            );
        }
        let in_hole = |&[first, last]: &[Int; 2]| {
            let number = |count: Int| count.to_string().replace('-', "minus");
            if first == last {
                return self.equals(&format!("{name}_at_{}", number(first)), word, first);
            }
            let [before, inside] =
                [first, last + 1].map(|limit| self.below(&format!("{name}_under_{}", number(limit)), word, limit));
            match (first == low, last == high) {
                (true, _) => inside,
                (_, true) => self.decode(&format!("{name}_from_{}", number(first)), before, |before| before == 0),
                _ => self.logic(&format!("{name}_from_{}", number(first)), [before, inside], |[before, inside]| {
                    !before && inside
                }),
            }
        };
        let conditions = Vec::from_iter(holes.iter().map(in_hole));
        self.any(name, conditions)
    }
}
