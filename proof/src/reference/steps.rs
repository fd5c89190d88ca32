//! Each step of a datapath as gates.
//!
//! The model wraps a word to its bits. Hardware may keep it in a wider register, and the two then differ if it overflows. So
//! each bit comes with the condition that it is *defined*: no word that it depends on has overflowed.

use super::ranges::{Fit, fits};
use crate::gates::{Graph, Lit, Node, constant};
use cordic_model::internal::{Datapath, Sign, Step, Sum, Word};
use foldhash::HashMap;
use std::iter::repeat_n;

/// A table on more bits than this is defined only if its whole index is.
const MOST_CONDITIONS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bit {
    pub value: Lit,
    pub defined: Lit,
}

impl From<Lit> for Bit {
    fn from(value: Lit) -> Bit {
        Bit { value, defined: Lit::TRUE }
    }
}

/// An integer. Its last bit goes on for ever: it is the sign, or a 0.
#[derive(Clone, Debug)]
pub(crate) struct Number(pub Vec<Bit>);

impl Number {
    pub fn new(bits: impl IntoIterator<Item = impl Into<Bit>>, signed: bool) -> Number {
        let mut bits: Vec<Bit> = bits.into_iter().map(Into::into).collect();
        bits.extend(bits.last().filter(|_| !signed).map(|&top| Bit { value: Lit::FALSE, ..top }));
        Number(bits)
    }

    fn under(defined: Lit, bits: Vec<Lit>, signed: bool) -> Number {
        Number::new(bits.into_iter().map(|value| Bit { value, defined }), signed)
    }

    fn width(&self) -> u32 {
        self.0.len() as u32
    }

    /// `width` bits from position `low` up, with zeros below the number.
    pub fn field(&self, low: i64, width: u32) -> Vec<Bit> {
        let bit = |at: i64| usize::try_from(at).map_or(Lit::FALSE.into(), |at| self.0[at.min(self.0.len() - 1)]);
        (low..low + i64::from(width)).map(bit).collect()
    }

    pub fn values(&self, low: i64, width: u32) -> Vec<Lit> {
        self.field(low, width).iter().map(|bit| bit.value).collect()
    }

    pub fn defined(&self, graph: &mut Graph) -> Lit {
        let mut each: Vec<Lit> = self.0.iter().map(|bit| bit.defined).collect();
        each.sort();
        each.dedup();
        graph.all(each)
    }
}

/// How a word is made, as far as that matters to finding it in the hardware.
pub(crate) enum Source {
    /// An input, a constant, or bits of other words.
    Wiring,
    Gates,
    /// A table of more than a few rows.
    Table,
    Adder,
    /// A multiplier, with its factors and their whole product.
    Multiplier([Number; 2], Vec<Lit>),
}

/// A word of the model.
pub(crate) struct Made {
    pub number: Number,
    pub source: Source,
    pub operands: Vec<usize>,
    /// What it is and does, for a message.
    pub title: String,

    /// The condition that its value fits its bits.
    pub fits: Lit,
    /// Only the derivation of the bound says that it does.
    pub is_claimed: bool,
}

/// The model's words, in order.
#[derive(Default)]
pub(crate) struct Reference {
    pub words: Vec<Made>,
    /// That of each word of the datapath, which all lanes share.
    fits: Vec<Fit>,
    /// The buffer of each bit of a table. Two tables may have a column alike, which the hardware then has once.
    columns: HashMap<Node, Lit>,
}

impl Reference {
    /// Adds a word that is no step of a datapath, but that a large multiplexer has chosen.
    pub(super) fn keep(&mut self, graph: &mut Graph, title: &str, bits: &[Lit]) -> Vec<Lit> {
        let bits: Vec<Lit> = bits.iter().map(|&bit| graph.buffer(bit)).collect();
        let (number, source, title) = (Number::new(bits.iter().copied(), false), Source::Table, title.into());
        self.words.push(Made { number, source, operands: vec![], title, fits: Lit::TRUE, is_claimed: false });
        bits
    }

    /// Adds a datapath's words, given the bits of its operands. Gives its results.
    pub(super) fn print(&mut self, graph: &mut Graph, datapath: &Datapath, inputs: &[Vec<Lit>]) -> Vec<Number> {
        let first = self.words.len();
        if self.fits.is_empty() {
            self.fits = fits(datapath);
        }
        for (word, &fit) in datapath.words.iter().zip(&self.fits) {
            let (mut exact, source) = Printer { graph, datapath, made: &self.words[first..] }.step(word, inputs);
            for Bit { value, .. } in exact.0.iter_mut().take(word.bits as usize) {
                *value = match source {
                    Source::Adder => graph.buffer(*value),
                    Source::Table => {
                        *self.columns.entry(value.node()).or_insert_with(|| graph.buffer(Lit::of(value.node())))
                            ^ value.is_inverted()
                    }
                    _ => *value,
                };
            }
            let (mut number, fits) = wrapped(graph, &exact, word, fit != Fit::Always && !word.step.is_wiring());
            if let Step::Sum(sum) = &word.step
                && sum.own_part(word.bits, &datapath.words).is_some()
            {
                keep_sign(graph, &mut number, &self.words[first + sum.base].number);
            }
            let operands = word.step.operands().iter().map(|operand| first + operand).collect();
            let title = format!("{} in \"{}\"", word.name, datapath.notes[word.note].text);
            let is_claimed = fit == Fit::Claimed && fits != Lit::TRUE;
            self.words.push(Made { number, source, operands, title, fits, is_claimed });
        }
        datapath.results().map(|id| self.words[first + id].number.clone()).collect()
    }
}

/// A value in its word's bits, and the condition that it fits them. Wiring cuts out a field on purpose.
fn wrapped(graph: &mut Graph, exact: &Number, word: &Word, may_overflow: bool) -> (Number, Lit) {
    let mut number = Number::new(exact.field(0, word.bits), word.signed);
    if !may_overflow {
        return (number, Lit::TRUE);
    }
    let width = exact.width().max(number.width());
    let fits = graph.equal(&exact.values(0, width), &number.values(0, width));
    let fits = graph.buffer(fits);
    number.0.iter_mut().for_each(|bit| bit.defined = graph.and(bit.defined, fits));
    (number, fits)
}

/// A word plus a part of itself has that word's sign, unless it overflows. Saying so spares the proof a long carry.
fn keep_sign(graph: &mut Graph, sum: &mut Number, base: &Number) {
    if let Some((top, sign)) = sum.0.last_mut().zip(base.0.last()) {
        top.value = graph.mux(top.defined, sign.value, top.value);
    }
}

struct Printer<'p> {
    graph: &'p mut Graph,
    datapath: &'p Datapath,
    made: &'p [Made],
}

impl Printer<'_> {
    /// A step's value before it is wrapped.
    fn step(&mut self, word: &Word, inputs: &[Vec<Lit>]) -> (Number, Source) {
        let (made, words) = (self.made, &self.datapath.words);
        let number = |id: usize| &made[id].number;
        let wired = |bits: Vec<Bit>| (Number(bits), Source::Wiring);
        let exact = match word.step {
            Step::Input(index) => return (Number::new(inputs[index].iter().copied(), word.signed), Source::Wiring),
            Step::Constant(value) => return (Number::new(constant(value, word.bits), true), Source::Wiring),
            Step::Shift(a, by) => return wired(number(a).field(-i64::from(by), word.bits)),
            Step::Join(high, low) => {
                return wired([number(low).field(0, words[low].bits), number(high).0.clone()].concat());
            }
            Step::Sum(sum) => return self.sum(sum),
            Step::Product(a, b) => return self.product([number(a).clone(), number(b).clone()]),
            Step::Select(condition, set, clear) => self.select(number(condition).0[0], number(set), number(clear)),
            Step::Flip(a, condition) => {
                let flipped = self.graph.flipped(&number(a).values(0, number(a).width()), number(condition).0[0].value);
                Number::under(self.defined(&[a, condition]), flipped, true)
            }
            Step::Table(index, ref entries) | Step::Rom(index, ref entries) => {
                let index = number(index).field(0, words[index].bits);
                let width = entries.iter().map(|&entry| 257 - entry.max(!entry).leading_zeros()).max().unwrap_or(1);
                let entry = self.table(&index, entries.iter().map(|&entry| constant(entry, width)).collect());
                return (entry, if index.len() > MOST_CONDITIONS { Source::Table } else { Source::Gates });
            }
            Step::Multiple(a, digit, shift) => {
                let (chosen, defined) = self.multiple(number(a), digit, shift.into(), number(a).width() + 1);
                Number::under(defined, self.graph.flipped(&chosen, !number(digit).values(1, 1)[0]), true)
            }
            Step::IsZero(a) => {
                let is_zero = !self.graph.any(number(a).values(0, number(a).width()));
                Number::under(self.defined(&[a]), vec![is_zero], false)
            }
            Step::Within(a, n) => {
                let (high, width) = (number(a), number(a).width());
                let within = self.graph.equal(&high.values(n.into(), width), &high.values(width.into(), width));
                Number::under(self.defined(&[a]), vec![within], false)
            }
        };
        (exact, Source::Gates)
    }

    fn defined(&mut self, words: &[usize]) -> Lit {
        let each: Vec<Lit> = words.iter().map(|&id| self.made[id].number.defined(self.graph)).collect();
        self.graph.all(each)
    }

    /// |d − 2| times a word, from position `low` up, for the digit d. It is defined without the word where that is 0 times.
    fn multiple(&mut self, word: &Number, digit: usize, low: i64, width: u32) -> (Vec<Lit>, Lit) {
        let [is_odd, is_high] = [0, 1].map(|bit| self.made[digit].number.values(bit, 1)[0]);
        let (twice, unused) =
            (self.graph.masked(&word.values(low - 1, width), !is_high), self.graph.and(is_high, !is_odd));
        let (chosen, of_word) = (self.graph.select(is_odd, &word.values(low, width), &twice), word.defined(self.graph));
        let (of_word, of_digit) = (self.graph.or(of_word, unused), self.defined(&[digit]));
        (chosen, self.graph.and(of_word, of_digit))
    }

    /// With h the term in halves, its rounded value is ⌊h/2⌋ + h mod 2. Its negative is the same of −1 − h.
    fn sum(&mut self, Sum { base, lift, term, shift, sign }: Sum) -> (Number, Source) {
        let (made, low) = (self.made, i64::from(shift) - 1);
        let (base, term) = (&made[base].number, &made[term].number);
        let width = (base.width() + lift).max((term.width() + 1).saturating_add_signed(-shift)) + 1;
        let (halves, of_term) = match sign {
            Sign::PlusDigit(digit) | Sign::MinusDigit(digit) => self.multiple(term, digit, low, width + 1),
            _ => {
                let (of_term, of_control) = (term.defined(self.graph), self.defined(sign.control().as_slice()));
                (term.values(low, width + 1), self.graph.and(of_term, of_control))
            }
        };
        let control = |bit: i64| sign.control().map_or(Lit::FALSE, |id| made[id].number.values(bit, 1)[0]);
        let subtracts = match sign {
            Sign::Plus | Sign::MinusIf(_) => control(0),
            Sign::Minus | Sign::PlusIf(_) => !control(0),
            Sign::PlusDigit(_) => !control(1),
            Sign::MinusDigit(_) => control(1),
        };
        let (halves, of_base) = (self.graph.flipped(&halves, subtracts), base.defined(self.graph));
        let (sum, _) = self.graph.add(&base.values(-i64::from(lift), width), &halves[1..], halves[0]);
        (Number::under(self.graph.and(of_base, of_term), sum, true), Source::Adder)
    }

    fn product(&mut self, factors: [Number; 2]) -> (Number, Source) {
        let width = factors[0].width() + factors[1].width();
        let product = self.graph.multiply(&factors[0].values(0, width), &factors[1].values(0, width));
        let product: Vec<Lit> = product.into_iter().map(|bit| self.graph.buffer(bit)).collect();
        let [a, b] = factors.each_ref().map(|factor| factor.defined(self.graph));
        (Number::under(self.graph.and(a, b), product.clone(), true), Source::Multiplier(factors, product))
    }

    fn select(&mut self, condition: Bit, set: &Number, clear: &Number) -> Number {
        let width = set.width().max(clear.width());
        let choose = |(set, clear): (Bit, Bit)| {
            let chosen = self.graph.mux(condition.value, set.defined, clear.defined);
            let value = self.graph.mux(condition.value, set.value, clear.value);
            Bit { value, defined: self.graph.and(condition.defined, chosen) }
        };
        Number(set.field(0, width).into_iter().zip(clear.field(0, width)).map(choose).collect())
    }

    fn table(&mut self, index: &[Bit], rows: Vec<Vec<Lit>>) -> Number {
        let values: Vec<Lit> = index.iter().map(|bit| bit.value).collect();
        let defined = match index.len() <= MOST_CONDITIONS {
            true => self.is_decided(index, rows.clone()),
            false => Number(index.into()).defined(self.graph),
        };
        Number::under(defined, self.graph.choose(&values, rows), true)
    }

    /// Whether the bits of an index that are defined leave only one entry, as one flag may overrule another.
    fn is_decided(&mut self, index: &[Bit], rows: Vec<Vec<Lit>>) -> Lit {
        let mut rows: Vec<(Vec<Lit>, Lit)> = rows.into_iter().zip(repeat_n(Lit::TRUE, 1 << index.len())).collect();
        for bit in index {
            let choose = |pair: &[(Vec<Lit>, Lit)]| {
                let ((clear, of_clear), (set, of_set)) = (&pair[0], &pair[1]);
                let (chosen, same) = (self.graph.mux(bit.value, *of_set, *of_clear), self.graph.equal(set, clear));
                let either = self.graph.all([*of_set, *of_clear, same]);
                (self.graph.select(bit.value, set, clear), self.graph.mux(bit.defined, chosen, either))
            };
            rows = rows.chunks(2).map(choose).collect();
        }
        rows[0].1
    }
}
