//! Turns a program into ops, with the commonest runs of steps in one op each.
//!
//! A word has a *value* row. A condition or digit also has a *control* row, which holds it in its top bits and
//! anything below. Every word gets its ops, and the tape drops those that turn out not to be read.

use super::op::{Cut, Kind, Lift, Op, Round, Times, Wrap, scaled};
use super::reach::never_wraps;
use crate::datapath::{Int, Sign, Step, Sum, Word, WordId};
use cordic_ports::internal::Lane;

/// The op of zeros, which stands for an operand that an op does not have and for a flag that a core does not have.
pub(super) const ZEROS: usize = 0;

/// Ops that name each other by their places in the list.
pub(super) struct Lowered<'a, T> {
    pub ops: Vec<Op<T>>,
    /// The op that gives each word's value.
    pub values: Vec<usize>,
    controls: Vec<usize>,
    words: &'a [Word],
    never_wraps: Vec<bool>,
}

fn is_bit(word: &Word) -> bool {
    word.bits == 1 && !word.signed
}

fn wrapped<T: Lane>(word: &Word, value: Int) -> T {
    T::cut(value.as_i128()).wrap(word.bits, word.signed)
}

impl<'a, T: Lane> Lowered<'a, T> {
    pub fn new(words: &'a [Word]) -> Self {
        let mut this =
            Lowered { ops: vec![], values: vec![], controls: vec![], words, never_wraps: never_wraps(words) };
        this.push(Kind::Constant(T::default()), &[], Wrap::Never);
        for (id, word) in words.iter().enumerate() {
            let test = this.test(word);
            let value = match test {
                Some(test) => {
                    this.push(Kind::Choice(wrapped(word, Int::ONE), T::default()), &[ZEROS, ZEROS, test], Wrap::Never)
                }
                None => this.value(id),
            };
            let control = test.filter(|_| is_bit(word)).unwrap_or_else(|| this.control(word, value));
            this.values.push(value);
            this.controls.push(control);
        }
        this
    }

    fn push(&mut self, kind: Kind<T>, reads: &[usize], wrap: Wrap<T>) -> usize {
        let reads = std::array::from_fn(|at| reads.get(at).copied().unwrap_or(ZEROS));
        self.ops.push(Op { kind, reads, writes: self.ops.len(), wrap });
        self.ops.len() - 1
    }

    /// For a word that answers yes or no, an op that leaves the answer in the sign.
    fn test(&mut self, word: &Word) -> Option<usize> {
        let within = |n: u32| Kind::BothWithin(T::from(true) << n.min(T::BITS - 1));
        let (kind, a, b) = match word.step {
            Step::IsZero(a) => (Kind::IsZero, a, a),
            Step::Within(a, n) => (within(n), a, a),
            Step::Table(index, ref entries)
                if is_bit(word) && (3..=T::BITS.min(64) as usize).contains(&entries.len()) =>
            {
                let bits = entries.iter().map(|&entry| wrapped::<T>(word, entry));
                let packed = bits.zip(1..).fold(T::default(), |packed, (bit, at)| packed | bit << (T::BITS - at));
                match self.both_within(index).filter(|_| entries[..] == [0, 0, 0, 1].map(Int::from)) {
                    Some((a, b, n)) => (within(n), a, b),
                    None => (Kind::Bits(packed), index, index),
                }
            }
            _ => return None,
        };
        Some(self.push(kind, &[self.values[a], self.values[b]], Wrap::Never))
    }

    /// Whether a word is made of two tests against the same size.
    fn both_within(&self, id: WordId) -> Option<(WordId, WordId, u32)> {
        let [high, low] = self.joined_bits(id)?.try_into().ok()?;
        match (&self.words[high].step, &self.words[low].step) {
            (&Step::Within(a, n), &Step::Within(b, m)) if n == m => Some((a, b, n)),
            _ => None,
        }
    }

    /// The conditions that a word is joined from, one at a time, the highest first.
    fn joined_bits(&self, id: WordId) -> Option<Vec<WordId>> {
        let word = &self.words[id];
        match word.step {
            _ if is_bit(word) => Some(vec![id]),
            Step::Join(high, low)
                if is_bit(&self.words[low]) && !word.signed && word.bits == self.words[high].bits + 1 =>
            {
                Some([self.joined_bits(high)?, vec![low]].concat())
            }
            _ => None,
        }
    }

    fn control(&mut self, word: &Word, value: usize) -> usize {
        let spare = T::BITS - word.bits;
        let (source, up) = match word.step {
            Step::Shift(a, by) if is_bit(word) && self.words[a].signed && by <= 1 - self.words[a].bits as i32 => {
                return self.values[a];
            }
            Step::Shift(a, by) if by <= 0 && by.unsigned_abs() <= spare => (self.values[a], spare - by.unsigned_abs()),
            _ => (value, spare),
        };
        self.push(Kind::Lift(up), &[source], Wrap::Never)
    }

    fn value(&mut self, id: WordId) -> usize {
        let (word, values, controls) = (&self.words[id], &self.values, &self.controls);
        let entry = |value: &Int| wrapped::<T>(word, *value);
        let (kind, reads) = match word.step {
            Step::Input(port) => (Kind::Input(port), vec![]),
            Step::Constant(ref value) => (Kind::Constant(entry(value)), vec![]),
            Step::Shift(a, 0) if self.never_wraps[id] => return values[a],
            Step::Shift(a, by) if self.never_wraps[id] && by.unsigned_abs() < T::BITS => {
                (if by > 0 { Kind::Lift } else { Kind::Drop }(by.unsigned_abs()), vec![values[a]])
            }
            Step::Shift(a, by) => (Kind::Cut(Cut::new(word, by)), vec![values[a]]),
            Step::Join(a, b) => match self.joined_bits(id).filter(|bits| (2..=4).contains(&bits.len())) {
                Some(bits) => {
                    let unused = std::iter::repeat_n(ZEROS, 4 - bits.len());
                    (Kind::Index, unused.chain(bits.into_iter().map(|bit| controls[bit])).collect())
                }
                None => (Kind::Join(Lift::new(self.words[b].bits)), vec![values[a], values[b]]),
            },
            Step::Select(condition, a, b) => match self.words[a].step {
                Step::Shift(source, by) => (
                    Kind::SelectCut(Cut::new(&self.words[a], by)),
                    vec![values[source], values[b], controls[condition]],
                ),
                _ => (Kind::Select, vec![values[a], values[b], controls[condition]]),
            },
            Step::Flip(a, condition) => (Kind::Flip, vec![values[a], ZEROS, controls[condition]]),
            Step::Table(index, ref entries) | Step::Rom(index, ref entries) => match &entries[..] {
                [clear, set] => (Kind::Choice(entry(set), entry(clear)), vec![ZEROS, ZEROS, controls[index]]),
                _ => (Kind::table(entries.iter().map(entry).collect(), word.bits), vec![values[index]]),
            },
            Step::Multiple(a, digit, shift) => (Kind::Multiple(shift), vec![values[a], ZEROS, controls[digit]]),
            Step::Product(a, b) => {
                let is_short = |id: WordId| self.words[id].bits + u32::from(!self.words[id].signed) <= i32::BITS;
                (
                    if is_short(a) && is_short(b) { Kind::ShortProduct } else { Kind::Product },
                    vec![values[a], values[b]],
                )
            }
            Step::Sum(ref sum) => self.sum(sum),
            Step::IsZero(_) | Step::Within(..) => unreachable!("both are tests"),
        };
        let wrap = if self.never_wraps[id] { Wrap::Never } else { Wrap::new(word) };
        self.push(kind, &reads, wrap)
    }

    fn sum(&mut self, &Sum { base, lift, mut term, mut shift, sign }: &Sum) -> (Kind<T>, Vec<usize>) {
        let minus = matches!(sign, Sign::Minus | Sign::MinusIf(_) | Sign::MinusDigit(_));
        let times = match sign {
            Sign::Plus | Sign::Minus => Times::Once(minus),
            Sign::PlusIf(_) | Sign::MinusIf(_) => Times::ByBit(minus),
            Sign::PlusDigit(_) | Sign::MinusDigit(_) => Times::ByDigit(minus),
        };
        let (least, control) =
            (i32::from(matches!(times, Times::ByDigit(_))), sign.control().map(|c| self.controls[c]));
        let rounds_simply = |term: WordId, shift: i32| {
            self.words[term].bits + 1 + (least as u32) < T::BITS && (1..T::BITS as i32 - 1).contains(&shift)
        };
        // Bits that were dropped below the one that rounds change nothing, so the word that had them will do.
        while let Step::Shift(source, by @ ..0) = self.words[term].step
            && shift > least
            && self.never_wraps[term]
            && rounds_simply(source, shift.saturating_sub(by))
        {
            (term, shift) = (source, shift - by);
        }
        let (kind, term) = match self.words[term].step {
            Step::Constant(value) if least == 0 => {
                let size = scaled(wrapped(&self.words[term], value), shift);
                let set = if minus { T::default().minus(size) } else { size };
                let clear = if control.is_some() { T::default().minus(set) } else { set };
                (Kind::AddChoice(set, clear), ZEROS)
            }
            _ if shift == 0 && least == 0 => (Kind::AddWhole(times), self.values[term]),
            _ if rounds_simply(term, shift) => (Kind::Add(times, Round::new(shift as u32)), self.values[term]),
            _ => (Kind::AddSlowly(times, shift), self.values[term]),
        };
        let base = match lift {
            0 => self.values[base],
            _ if lift < T::BITS => self.push(Kind::Lift(lift), &[self.values[base]], Wrap::Never),
            _ => ZEROS,
        };
        (kind, vec![base, term, control.unwrap_or(ZEROS)])
    }
}
