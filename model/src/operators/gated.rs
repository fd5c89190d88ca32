//! Choices made by an adder that adds a term or leaves it out. Where adders are reused, that saves a multiplexer.

use crate::builder::{Builder, Fix};
use crate::datapath::{Effort, Int, Sign, Sum, WordId};

impl Builder {
    /// `base` plus −1, 0 or 1 times `term`, as `times` makes of a small unsigned word. Only the term is rounded.
    pub fn add_gated(&mut self, name: &str, base: Fix, term: Fix, by: WordId, times: impl Fn(usize) -> i32) -> Fix {
        let digit = self.table(&format!("{name}_digit"), by, |value| Int::from(2 + times(value)));
        self.efforts[digit] = Effort::Lazy;
        let sum = self.add(name, base, Sign::PlusDigit(digit), term, base.fraction);
        self.efforts[sum.word] = Effort::Urgent;
        sum
    }

    /// A value in a register of its own name from the next cycle on.
    pub fn loaded(&mut self, name: &str, value: Fix) -> Fix {
        let (never, range) = (self.constant(0), self.range(value.word));
        let word = self.flip(name, value.word, never);
        self.narrow(word, range);
        self.efforts[word] = Effort::Urgent;
        self.shown(value.with(word))
    }

    /// A value times 1 + `by`·2^`power` if the condition holds, which the caller knows to leave it within `range`.
    pub fn scale_if(&mut self, value: Fix, (by, power): (i32, i32), condition: WordId, range: (Int, Int)) -> Fix {
        let name = self.words[value.word].name.clone();
        let product = self.add_gated(&name, value.exact(), value.exact().scaled(power), condition, |it| by * it as i32);
        self.narrow(product.word, range);
        product
    }

    /// The condition that both of a pair lie within ±2^`bits` and that something else holds, for the next cycle.
    fn has_room(&mut self, pair: [Fix; 2], bits: i32, also: WordId) -> WordId {
        let [x, y] = pair.map(|value| self.within("has_room", value.word, (bits + value.fraction).max(0) as u32));
        let room = self.logic("shifted", [x, y, also], |[x, y, also]| x && y && also);
        (self.efforts[x], self.efforts[y], self.efforts[room]) = (Effort::Prompt, Effort::Prompt, Effort::Urgent);
        room
    }

    /// Doubles x and y together while both stay within ±2^`bits` and that is `allowed`, and counts how often.
    ///
    /// Each doubling is decided a cycle ahead, and the first from the integers as they were `given`.
    pub fn normalise_by_ones(&mut self, given: [Fix; 2], pair: &mut [Fix; 2], bits: i32, allowed: WordId) -> WordId {
        let (mut count, mut taken) = (self.constant(0), self.has_room(given, bits - 1, allowed));
        let most = Int::ONE << (bits + pair[0].fraction);
        for _ in 1..bits {
            self.note("shift left by 1 if there is room");
            let again = self.has_room(*pair, bits - 2, taken);
            *pair = pair.map(|value| self.scale_if(value, (1, 0), taken, (-most, most - 1)));
            count = self.sum("shifts", Sum { base: count, lift: 0, term: taken, shift: 0, sign: Sign::Plus });
            (self.efforts[count], taken) = (Effort::Urgent, again);
        }
        count
    }

    /// Halves a value as often as a count says.
    pub fn denormalise_by_ones(&mut self, mut value: Fix, mut count: WordId) -> Fix {
        let (error, (low, high)) = (value.error.max(value.error / 2.0 + value.ulp()), self.range(value.word));
        let (one, turns) = (self.constant(1), self.range(count).1.as_i32());
        for _ in 0..turns {
            self.note("undo a shift by 1");
            count = self.sum("shifts", Sum { base: count, lift: 0, term: one, shift: 0, sign: Sign::Minus });
            let done = self.negative("all_undone", count);
            value = self.add_gated("x", value.exact(), value.exact().scaled(-1), done, |done| done as i32 - 1);
            self.narrow(value.word, (low.min(Int::ZERO), high.max(Int::ZERO)));
        }
        Fix { error, ..value }
    }
}
