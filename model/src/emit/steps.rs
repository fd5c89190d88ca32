//! A datapath as statements in any language.

use super::text::{identifier, remark};
use crate::datapath::{Datapath, Int, Sign, Step, Sum, WordId};
use crate::request::Accumulator;
use cordic_ports::internal::Formula;

/// How a language writes arithmetic on signed integers. Results may overflow until they are wrapped.
pub(super) trait Language {
    /// Whether a product is cheaper than a choice. If so it has the helpers `by_bit`, `by_digit` and `row`, which take a
    /// word, a shift and what steers it.
    const STEERS_BY_PRODUCT: bool = false;

    fn comment(&self, text: &str) -> String;
    fn define(&self, name: &str, value: &str) -> String;
    fn constant(&self, value: Int) -> String;
    /// A call of one of the helpers that every model has: `left`, `right` (which rounds down), `rounded` (to nearest,
    /// ties up), `is_zero`, and `signed` and `unsigned` (which wrap to some bits).
    fn call(&self, helper: &str, arguments: &[&str]) -> String;
    fn add(&self, a: &str, b: &str) -> String;
    fn subtract(&self, a: &str, b: &str) -> String;
    fn multiply(&self, a: &str, b: &str) -> String;
    fn select(&self, condition: &str, set: &str, clear: &str) -> String;
    fn entry(&self, table: &str, index: &str) -> String;
}

pub(super) struct Steps<'p, L> {
    pub datapath: &'p Datapath,
    pub language: L,
}

impl<L: Language> Steps<'_, L> {
    /// The variable that holds a word.
    pub fn name(&self, word: WordId) -> String {
        let (name, words) = (format!("{}_{word}", identifier(&self.datapath.words[word].name)), &self.datapath.words);
        // An input of a formula may have any name.
        let mut inputs = words.iter().take(Formula::MAX_PORTS).filter(|word| matches!(word.step, Step::Input(_)));
        if inputs.any(|input| input.name == name) { name + "_" } else { name }
    }

    /// Each table's name and entries.
    pub fn tables(&self) -> impl Iterator<Item = (String, &[Int])> {
        self.needed().into_iter().filter_map(|id| match &self.datapath.words[id].step {
            Step::Table(_, entries) | Step::Rom(_, entries) => Some((table_name(id), &entries[..])),
            _ => None,
        })
    }

    /// The statements that compute every result, given an expression for each operand.
    pub fn body(&self, operands: &[String]) -> String {
        let (mut text, mut note) = (String::new(), None);
        for id in self.needed() {
            let word = &self.datapath.words[id];
            let about = self.datapath.notes.get(word.note).map(|note| remark(&note.text));
            if let Some(about) = about.filter(|about| note.replace(word.note) != Some(word.note) && !about.is_empty()) {
                text += &format!("    {}\n", self.language.comment(&about));
            }
            let value = self.wrap(&self.value(id, operands), word.bits, word.signed);
            text += &format!("    {}\n", self.language.define(&self.name(id), &value));
        }
        text
    }

    /// The angle that an accumulator's value stands for, and its value after a step.
    pub fn accumulate(&self, accumulator: Accumulator, sum: &str, step: &str) -> (String, String) {
        let angle = self.shift(sum, accumulator.phase_width as i32 - accumulator.width as i32);
        (angle, self.wrap(&self.language.add(sum, step), accumulator.width, true))
    }

    /// The words that a result depends on.
    fn needed(&self) -> Vec<WordId> {
        let mut needed = vec![false; self.datapath.words.len()];
        self.datapath.results().for_each(|word| needed[word] = true);
        for (id, word) in self.datapath.words.iter().enumerate().rev() {
            if needed[id] {
                word.step.operands().into_iter().for_each(|operand| needed[operand] = true);
            }
        }
        (0..needed.len()).filter(|&id| needed[id]).collect()
    }

    fn wrap(&self, value: &str, bits: u32, signed: bool) -> String {
        self.language.call(if signed { "signed" } else { "unsigned" }, &[value, &bits.to_string()])
    }

    fn value(&self, id: WordId, operands: &[String]) -> String {
        let (language, name) = (&self.language, |word| self.name(word));
        let bits = |word: WordId| self.datapath.words[word].bits;
        let inverse = |value: &str| language.subtract(&language.constant(Int::MINUS_ONE), value);
        match self.datapath.words[id].step {
            Step::Input(index) => operands[index].clone(),
            Step::Constant(value) => language.constant(value),
            Step::Shift(word, by) => self.shift(&name(word), by),
            Step::Join(high, low) => {
                language.add(&self.shift(&name(high), bits(low) as i32), &self.wrap(&name(low), bits(low), false))
            }
            Step::Sum(ref sum) => self.sum(sum),
            Step::Select(condition, set, clear) => language.select(&name(condition), &name(set), &name(clear)),
            Step::Flip(word, condition) => language.select(&name(condition), &inverse(&name(word)), &name(word)),
            Step::Table(index, _) | Step::Rom(index, _) => language.entry(&table_name(id), &name(index)),
            Step::Multiple(word, digit, shift) if L::STEERS_BY_PRODUCT => {
                language.call("row", &[&name(word), &shift.to_string(), &name(digit)])
            }
            Step::Multiple(word, digit, shift) => {
                let [once, twice] = [0, 1].map(|more| self.shift(&name(word), more - shift as i32));
                let (high, low) = (self.shift(&name(digit), -1), self.wrap(&name(digit), 1, false));
                let positive = language.select(&low, &once, &language.constant(Int::ZERO));
                language.select(&high, &positive, &inverse(&language.select(&low, &once, &twice)))
            }
            Step::Product(a, b) => language.multiply(&name(a), &name(b)),
            Step::IsZero(word) => language.call("is_zero", &[&name(word)]),
            // The bits from n up are all alike just when, rounded, half of their value is 0.
            Step::Within(word, n) => language.call("is_zero", &[&self.round(&self.shift(&name(word), -(n as i32)), 1)]),
        }
    }

    fn sum(&self, sum: &Sum) -> String {
        let language = &self.language;
        let base = self.shift(&self.name(sum.base), sum.lift as i32);
        let moved = |shift: i32, add: bool| {
            let term = self.round(&self.name(sum.term), shift);
            if add { language.add(&base, &term) } else { language.subtract(&base, &term) }
        };
        let plus = matches!(sum.sign, Sign::Plus | Sign::PlusIf(_) | Sign::PlusDigit(_));
        if let Some(control) = sum.sign.control().filter(|_| L::STEERS_BY_PRODUCT) {
            let helper = if matches!(sum.sign, Sign::PlusIf(_) | Sign::MinusIf(_)) { "by_bit" } else { "by_digit" };
            let term = language.call(helper, &[&self.name(sum.term), &sum.shift.to_string(), &self.name(control)]);
            return if plus { language.add(&base, &term) } else { language.subtract(&base, &term) };
        }
        let (with, against) = (moved(sum.shift, plus), moved(sum.shift, !plus));
        match sum.sign {
            Sign::Plus | Sign::Minus => with,
            Sign::PlusIf(bit) | Sign::MinusIf(bit) => language.select(&self.name(bit), &with, &against),
            Sign::PlusDigit(digit) | Sign::MinusDigit(digit) => {
                let (high, low) = (self.shift(&self.name(digit), -1), self.wrap(&self.name(digit), 1, false));
                let lower = language.select(&low, &against, &moved(sum.shift - 1, !plus));
                language.select(&high, &language.select(&low, &with, &base), &lower)
            }
        }
    }

    /// ⌊value·2^by⌋.
    fn shift(&self, value: &str, by: i32) -> String {
        match by {
            0 => value.into(),
            _ => self.language.call(if by > 0 { "left" } else { "right" }, &[value, &by.unsigned_abs().to_string()]),
        }
    }

    /// value·2^−shift, to nearest.
    fn round(&self, value: &str, shift: i32) -> String {
        if shift > 0 { self.language.call("rounded", &[value, &shift.to_string()]) } else { self.shift(value, -shift) }
    }
}

fn table_name(word: WordId) -> String {
    format!("TABLE_{word}")
}

/// Items with a comma after each, on indented lines of bounded length.
pub(super) fn list(items: impl Iterator<Item = String>, indent: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for item in items {
        match lines.last_mut() {
            Some(line) if line.len() + item.len() < 100 => *line += &format!(" {item},"),
            _ => lines.push(format!("{indent}{item},")),
        }
    }
    lines.join("\n")
}
