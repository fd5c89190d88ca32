//! Fixed-point arithmetic, with a bound on each value's error.

use super::scales::worth;
use super::words::Builder;
use crate::Port;
use crate::datapath::{Int, Sign, Sum, WordId};
use crate::intervals::{Bound, Real, pow2};

/// The number word·2^−`fraction`, which is within `error` of the number that it stands for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fix {
    pub word: WordId,
    pub fraction: i32,
    pub error: Bound,
}

impl Fix {
    pub fn integer(word: WordId) -> Fix {
        Fix { word, fraction: 0, error: Bound::ZERO }
    }

    /// What one count of the word is worth.
    pub fn ulp(self) -> f64 {
        pow2(-self.fraction)
    }

    /// Times 2^n, which costs nothing.
    pub fn scaled(self, n: i32) -> Fix {
        Fix { word: self.word, fraction: self.fraction - n, error: self.error * pow2(n) }
    }

    /// The same word, standing for just what it holds.
    pub fn exact(self) -> Fix {
        Fix { error: Bound::ZERO, ..self }
    }

    pub fn worse_by(self, error: impl Into<Bound>) -> Fix {
        Fix { error: self.error + error, ..self }
    }

    /// Another word of the same scale and error.
    pub fn with(self, word: WordId) -> Fix {
        Fix { word, ..self }
    }
}

/// How far a constant is from the value that it stands for.
fn miss(counts: Int, fraction: i32, value: &Real) -> Bound {
    (Real::from(counts) * pow2(-fraction) - value).bound().abs()
}

impl Builder {
    /// The operands, each in the counts of its port.
    pub fn operands<const N: usize>(&mut self, ports: &[Port]) -> [Fix; N] {
        std::array::from_fn(|index| {
            let operand = Fix::integer(self.input(index, &ports[index]));
            self.show(operand, worth(&ports[index]))
        })
    }

    /// Lets `explain` show a value, of which 1 is worth `worth`.
    pub fn show(&mut self, value: Fix, worth: f64) -> Fix {
        self.words[value.word].lsb = Some(worth * value.ulp());
        value
    }

    /// Shows a value if it is x or y.
    pub fn shown(&mut self, value: Fix) -> Fix {
        if matches!(self.words[value.word].name.as_str(), "x" | "y") { self.show(value, self.worth) } else { value }
    }

    /// The integer nearest to `value`·2^`fraction`.
    pub fn counts(&mut self, value: &Real, fraction: i32) -> Int {
        value.fixed(fraction).unwrap_or_else(|| {
            self.too_wide = true;
            Int::ZERO
        })
    }

    /// The constant nearest to a value.
    pub fn number(&mut self, value: impl Into<Real>, fraction: i32) -> Fix {
        let value = value.into();
        let counts = self.counts(&value, fraction);
        Fix { word: self.constant(counts), fraction, error: miss(counts, fraction, &value) }
    }

    /// The entry that an unsigned word selects.
    pub fn numbers(&mut self, name: &str, index: WordId, values: &[Real], fraction: i32) -> Fix {
        let counts: Vec<Int> = values.iter().map(|value| self.counts(value, fraction)).collect();
        let word = self.table(name, index, |entry| counts[entry]);
        let misses = counts.iter().zip(values).map(|(&counts, value)| miss(counts, fraction, value));
        self.shown(Fix { word, fraction, error: misses.fold(Bound::ZERO, Bound::max) })
    }

    /// The least and the greatest that a value can be.
    pub fn span(&self, value: Fix) -> (Bound, Bound) {
        let (low, high) = self.range(value.word);
        (Bound::from(low) * value.ulp(), Bound::from(high) * value.ulp())
    }

    /// The greatest size of a value.
    pub fn size(&self, value: Fix) -> Bound {
        let (low, high) = self.span(value);
        high.max(-low)
    }

    /// The greatest length of a vector of integers.
    pub fn length(&self, pair: [Fix; 2]) -> Real {
        let [x, y] = pair.map(|value| self.range(value.word)).map(|(low, high)| Real::from(high.max(-low)));
        (&x * &x + &y * &y).sqrt()
    }

    /// Narrows a new value to a span that the caller has proven.
    pub fn between(&mut self, value: Fix, low: impl Into<Bound>, high: impl Into<Bound>) -> Fix {
        let counts = |limit: Bound| {
            let most = (limit / value.ulp()).ceiling().clamp(-pow2(251), pow2(251));
            Real::from(most.trunc()).fixed(0).unwrap_or(Int::MAX)
        };
        self.narrow(value.word, (-counts(-low.into()), counts(high.into())));
        value
    }

    /// Narrows a new value to a size that the caller has proven.
    pub fn at_most(&mut self, value: Fix, size: Bound) -> Fix {
        self.between(value, -size, size)
    }

    /// A value as it is wherever it is within a bound. Elsewhere it means nothing.
    pub fn held(&mut self, value: Fix, bound: Bound) -> Fix {
        let counts = bound / value.ulp();
        let [low, high] =
            [counts.low.ceil(), counts.high.floor()].map(|end| Real::from(end.clamp(-1e75, 1e75)).fixed(0));
        value.with(self.restricted(value.word, (low.unwrap_or(Int::MIN), high.unwrap_or(Int::MAX))))
    }

    /// With zeros appended, or cut short toward minus infinity.
    pub fn resolve(&mut self, name: &str, value: Fix, fraction: i32) -> Fix {
        let word = self.shift(name, value.word, fraction - value.fraction);
        Fix { word, fraction, error: value.error + (Bound::from(pow2(-fraction)) - value.ulp()).max(0.0) }
    }

    /// `base ± term`, to `fraction` bits or those of the base if it has more. Only the term is rounded.
    pub fn add(&mut self, name: &str, base: Fix, sign: Sign, term: Fix, fraction: i32) -> Fix {
        let fraction = fraction.max(base.fraction);
        let (lift, shift) = ((fraction - base.fraction) as u32, term.fraction - fraction);
        let word = self.sum(name, Sum { base: base.word, lift, term: term.word, shift, sign });
        let times = if matches!(sign, Sign::PlusDigit(_) | Sign::MinusDigit(_)) { 2.0 } else { 1.0 };
        let rounding = if shift > 0 { pow2(-fraction - 1) } else { 0.0 };
        self.shown(Fix { word, fraction, error: base.error + times * term.error + rounding })
    }

    /// `base ± term`, with nothing rounded.
    pub fn add_exactly(&mut self, name: &str, base: Fix, sign: Sign, term: Fix) -> Fix {
        self.add(name, base, sign, term, term.fraction)
    }

    /// The integer nearest to a sum that has had a half added.
    pub fn cut_after_half(&mut self, name: &str, sum: Fix) -> Fix {
        Fix { error: sum.error + 0.5, ..self.resolve(name, sum, 0) }
    }

    /// The value, negated if the condition holds.
    pub fn negate_if(&mut self, name: &str, value: Fix, condition: WordId) -> Fix {
        let zero = self.number(0.0, value.fraction);
        self.add_exactly(name, zero, Sign::MinusIf(condition), value)
    }

    /// The same with no adder, and so one count short.
    pub fn flip_if(&mut self, name: &str, value: Fix, condition: WordId) -> Fix {
        let word = self.flip(name, value.word, condition);
        self.shown(value.with(word).worse_by(value.ulp()))
    }

    /// The same on `fraction` bits, so that the count is a small one.
    pub fn widen_and_flip(&mut self, name: &str, value: Fix, fraction: i32, condition: WordId) -> Fix {
        let wide = self.resolve(&format!("wide_{name}"), value, fraction);
        self.flip_if(name, wide, condition)
    }

    /// One of two values.
    pub fn either(&mut self, name: &str, condition: WordId, set: Fix, clear: Fix) -> Fix {
        let fraction = set.fraction.max(clear.fraction);
        let [set, clear] = [set, clear].map(|value| self.resolve(&format!("{name}_wide"), value, fraction));
        let word = self.select(name, condition, set.word, clear.word);
        self.shown(Fix { word, fraction, error: set.error.max(clear.error) })
    }

    /// The value less the nearest multiple of 2^n.
    pub fn modulo(&mut self, name: &str, value: Fix, n: i32) -> Fix {
        let value = self.resolve(name, value, value.fraction.max(2 - n));
        value.with(self.field(name, value.word, 0, (value.fraction + n) as u32, true))
    }
}
