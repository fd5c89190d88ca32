//! A datapath under construction. Each word's range is known, and sets its width.

use super::parameters::Parameters;
use super::rules::Rules;
use super::techniques::Technique;
use crate::Port;
use crate::datapath::{Datapath, Effort, Int, MAX_BITS, Note, Sign, Step, Sum, Turn, Word, WordId, whole};

/// The least and the greatest value of a word.
pub(crate) type Range = (Int, Int);

pub(crate) struct Builder {
    pub rules: Rules,
    pub parameters: Parameters,
    pub words: Vec<Word>,
    pub notes: Vec<Note>,
    pub efforts: Vec<Effort>,
    /// Some word needed more than [`MAX_BITS`], so the datapath is of no use.
    pub too_wide: bool,
    /// What 1 is worth in the words named x and y, for showing them to people.
    pub worth: f64,
    /// The words that a recipe takes for its operands, if those are not the ports' own.
    pub stand_ins: Vec<WordId>,
    ranges: Vec<Range>,
}

/// The bits that hold a range, and whether they are signed.
fn shape((low, high): Range) -> (u32, bool) {
    let size = 256 - high.max(-1 - low).max(Int::ZERO).leading_zeros();
    if low < 0 { (size + 1, true) } else { (size.max(1), false) }
}

fn hull(values: &[Int]) -> Range {
    values.iter().fold((values[0], values[0]), |(low, high), &value| (low.min(value), high.max(value)))
}

impl Builder {
    pub fn new(rules: Rules, parameters: Parameters) -> Builder {
        let notes = vec![Note { text: "take the input".into(), shift: None, turn: None }];
        Builder {
            rules,
            parameters,
            words: vec![],
            notes,
            efforts: vec![],
            too_wide: false,
            worth: 1.0,
            stand_ins: vec![],
            ranges: vec![],
        }
    }

    pub fn uses(&self, technique: Technique) -> bool {
        self.rules.techniques.has(technique)
    }

    /// Says what the words that follow are for.
    pub fn note(&mut self, text: impl Into<String>) {
        self.notes.push(Note { text: text.into(), shift: None, turn: None });
    }

    /// Starts an iteration.
    pub fn iteration(&mut self, text: impl Into<String>, shift: i32) {
        self.notes.push(Note { text: text.into(), shift: Some(shift), turn: None });
    }

    /// Records what the present note does to z.
    pub fn shows_turn(&mut self, word: WordId, by: Vec<f64>) {
        self.notes.last_mut().expect("a datapath starts with a note").turn = Some(Turn { word, by });
    }

    pub fn range(&self, word: WordId) -> Range {
        self.ranges[word]
    }

    pub fn bits(&self, word: WordId) -> u32 {
        self.words[word].bits
    }

    /// The bits of a word without its sign.
    pub fn size_bits(&self, word: WordId) -> u32 {
        self.bits(word) - u32::from(self.words[word].signed)
    }

    /// Counts a word as part of the work of what reads it.
    pub fn light(&mut self, word: WordId) -> WordId {
        self.efforts[word] = Effort::Light;
        word
    }

    /// Counts a light word as best made late.
    pub fn lazy(&mut self, word: WordId) -> WordId {
        if self.uses(Technique::LateConditions)
            && self.efforts[word] == Effort::Light
            && !self.words[word].step.is_wiring()
        {
            self.efforts[word] = Effort::Lazy;
        }
        word
    }

    /// Narrows a word, before anything reads it, to a range that the caller has proven.
    pub fn narrow(&mut self, word: WordId, (low, high): Range) {
        let (least, most) = self.ranges[word];
        self.set_range(word, (low.clamp(least, most), high.clamp(least, most)));
    }

    fn set_range(&mut self, word: WordId, mut range: Range) {
        if shape(range).0 > MAX_BITS {
            (self.too_wide, range) = (true, whole(2, true));
        }
        (self.words[word].bits, self.words[word].signed) = shape(range);
        self.ranges[word] = range;
    }

    fn push(&mut self, name: &str, step: Step, range: Range) -> WordId {
        let note = self.notes.len() - 1;
        self.words.push(Word { name: name.into(), bits: 1, signed: false, note, lsb: None, step });
        self.efforts.push(Effort::Full);
        self.ranges.push(range);
        self.set_range(self.words.len() - 1, range);
        self.words.len() - 1
    }

    /// ⌊range·2^by⌋.
    fn moved(&mut self, (low, high): Range, by: i32) -> Range {
        if by <= 0 {
            let by = by.unsigned_abs().min(255);
            (low >> by, high >> by)
        } else if shape((low, high)).0 + by as u32 > MAX_BITS {
            self.too_wide = true;
            (low, high)
        } else {
            (low << by, high << by)
        }
    }

    pub fn input(&mut self, index: usize, port: &Port) -> WordId {
        match self.stand_ins.get(index) {
            Some(&word) => word,
            None => self.push(&port.name.to_lowercase(), Step::Input(index), whole(port.width, port.signed)),
        }
    }

    /// A word as it is wherever it is in this range. Elsewhere it means nothing.
    pub fn restricted(&mut self, word: WordId, (low, high): Range) -> WordId {
        let ((least, most), name) = (self.range(word), self.words[word].name.clone());
        match (low.clamp(least, most), high.clamp(least, most)) {
            range if range == (least, most) || range.0 > range.1 => word,
            range => self.push(&format!("{name}_part"), Step::Shift(word, 0), range),
        }
    }

    /// A word of another datapath, whose operands are words of this one.
    pub fn copy(&mut self, word: &Word) -> WordId {
        let range = if let Step::Constant(value) = word.step { (value, value) } else { whole(word.bits, word.signed) };
        let id = self.push(&word.name, word.step.clone(), range);
        self.words[id] = word.clone();
        id
    }

    /// Where it stands now, to come back to.
    pub fn mark(&self) -> (WordId, usize, bool) {
        (self.words.len(), self.notes.len(), self.too_wide)
    }

    pub fn rewind(&mut self, (words, notes, too_wide): (WordId, usize, bool)) {
        self.forget(words);
        self.notes.truncate(notes);
        self.too_wide = too_wide;
    }

    /// The only operand of a datapath that stands for a part of another.
    pub fn argument(&mut self, range: Range) -> WordId {
        self.push("argument", Step::Input(0), range)
    }

    /// Drops the words from `first` on.
    pub fn forget(&mut self, first: WordId) {
        self.words.truncate(first);
        self.efforts.truncate(first);
        self.ranges.truncate(first);
    }

    /// The datapath with these results, and the effort of each word.
    pub fn finish(self, outputs: Vec<WordId>, [invalid, saturated]: [Option<WordId>; 2]) -> (Datapath, Vec<Effort>) {
        (Datapath { words: self.words, outputs, invalid, saturated, notes: self.notes }, self.efforts)
    }

    pub fn constant(&mut self, value: impl Into<Int>) -> WordId {
        let value = value.into();
        self.push("constant", Step::Constant(value), (value, value))
    }

    /// ⌊word·2^by⌋.
    pub fn shift(&mut self, name: &str, word: WordId, by: i32) -> WordId {
        match (self.moved(self.range(word), by), &self.words[word].step) {
            _ if by == 0 => word,
            ((value, _), Step::Constant(_)) => self.constant(value),
            (range, _) => self.push(name, Step::Shift(word, by), range),
        }
    }

    /// `bits` bits of a word, from position `low` up.
    pub fn field(&mut self, name: &str, word: WordId, low: i32, bits: u32, signed: bool) -> WordId {
        self.push(name, Step::Shift(word, -low), whole(bits, signed))
    }

    /// The condition that a word is below 0.
    pub fn negative(&mut self, name: &str, word: WordId) -> WordId {
        match self.words[word].signed {
            true => self.field(name, word, self.bits(word) as i32 - 1, 1, false),
            false => self.constant(0),
        }
    }

    /// One word followed by the bits of another.
    pub fn join(&mut self, name: &str, high: WordId, low: WordId) -> WordId {
        let (least, most) = self.moved(self.range(high), self.bits(low) as i32);
        self.push(name, Step::Join(high, low), (least, most + whole(self.bits(low), false).1))
    }

    pub fn sum(&mut self, name: &str, sum: Sum) -> WordId {
        let base = self.moved(self.range(sum.base), sum.lift as i32);
        let digit = matches!(sum.sign, Sign::PlusDigit(_) | Sign::MinusDigit(_));
        let halves = self.moved(self.range(sum.term), 1 + i32::from(digit) - sum.shift);
        let (low, high): Range = ((halves.0 + 1) >> 1u32, (halves.1 + 1) >> 1u32);
        let term = match sum.sign {
            Sign::Plus => (low, high),
            Sign::Minus => (-high, -low),
            _ => (low.min(-high), high.max(-low)),
        };
        self.push(name, Step::Sum(sum), (base.0 + term.0, base.1 + term.1))
    }

    pub fn select(&mut self, name: &str, condition: WordId, set: WordId, clear: WordId) -> WordId {
        let (a, b) = (self.range(set), self.range(clear));
        self.push(name, Step::Select(condition, set, clear), (a.0.min(b.0), a.1.max(b.1)))
    }

    /// −1 − word if the condition holds: a negation that is one count short, and needs no adder.
    pub fn flip(&mut self, name: &str, word: WordId, condition: WordId) -> WordId {
        let (low, high) = self.range(word);
        self.push(name, Step::Flip(word, condition), (low.min(-1 - high), high.max(-1 - low)))
    }

    /// The word negated if `negative` holds. `less` holds then too, and else only where the word is a power of two,
    /// the greatest that it can be, of which it takes 1 off.
    ///
    /// The inversion goes where it shares the adder's own LUTs: after it if they have four inputs, and else before.
    pub fn negated(&mut self, name: &str, word: WordId, less: WordId, negative: WordId) -> WordId {
        if self.uses(Technique::InvertFirst) {
            let (flipped, bits) = (self.flip(&format!("{name}_flipped"), word, less), self.bits(word));
            let base =
                if less == negative { flipped } else { self.field(&format!("{name}_wrapped"), flipped, 0, bits, true) };
            let sum = self.sum(name, Sum { base, lift: 0, term: negative, shift: 0, sign: Sign::Plus });
            return if less == negative { sum } else { self.field(name, sum, 0, bits, true) };
        }
        let term = self.field("minus_one", less, 0, 1, true);
        let lowered =
            self.sum(&format!("{name}_lowered"), Sum { base: word, lift: 0, term, shift: 0, sign: Sign::Plus });
        self.light(lowered);
        self.flip(name, lowered, negative)
    }

    /// A row of a product, as [`Step::Multiple`] defines it.
    pub fn multiple(&mut self, name: &str, word: WordId, digit: WordId, shift: u32) -> WordId {
        let ((low, high), (least, most)) = (self.range(word), self.range(digit));
        let times = (least.as_i32()..=most.as_i32()).map(|digit| Int::from(digit - 2));
        let ends: Vec<Int> = times
            .flat_map(|times| [low, high].map(|end| (end * times - Int::from(times < 0)) >> shift.min(255)))
            .collect();
        self.push(name, Step::Multiple(word, digit, shift.min(MAX_BITS)), hull(&ends))
    }

    /// The product of words that fit one multiplier.
    pub fn product(&mut self, name: &str, a: WordId, b: WordId) -> WordId {
        let ((low, high), (least, most)) = (self.range(a), self.range(b));
        self.push(name, Step::Product(a, b), hull(&[low * least, low * most, high * least, high * most]))
    }

    pub fn table(&mut self, name: &str, index: WordId, entry: impl FnMut(usize) -> Int) -> WordId {
        let entries: Vec<Int> = (0..1 << self.bits(index)).map(entry).collect();
        match hull(&entries) {
            (low, high) if low == high => self.constant(low),
            range => self.push(name, Step::Table(index, entries), range),
        }
    }

    /// A light condition on the value of a small unsigned word.
    pub fn decode(&mut self, name: &str, index: WordId, holds: impl Fn(usize) -> bool) -> WordId {
        let condition = self.table(name, index, |value| holds(value).into());
        self.light(condition)
    }

    /// A light function of a few conditions.
    pub fn logic<const N: usize>(&mut self, name: &str, of: [WordId; N], holds: impl Fn([bool; N]) -> bool) -> WordId {
        let index = of[1..].iter().fold(of[0], |index, &next| self.join("conditions", index, next));
        self.decode(name, index, |value| holds(std::array::from_fn(|i| value >> (N - 1 - i) & 1 == 1)))
    }

    /// The condition that any of these holds, if there are any.
    pub fn any(&mut self, name: &str, conditions: impl IntoIterator<Item = WordId>) -> Option<WordId> {
        let possible: Vec<WordId> = conditions.into_iter().filter(|&word| self.range(word).1 > 0).collect();
        possible.into_iter().reduce(|a, b| self.logic(name, [a, b], |[a, b]| a || b))
    }

    pub fn is_zero(&mut self, name: &str, word: WordId) -> WordId {
        self.push(name, Step::IsZero(word), whole(1, false))
    }

    /// The conditions, any of which puts a word at or below 0.
    pub fn not_positive(&mut self, name: &str, word: WordId) -> Vec<WordId> {
        let mut conditions = vec![self.negative(&format!("{name}_negative"), word)];
        if self.range(word).0 <= 0 {
            conditions.push(self.is_zero(&format!("{name}_zero"), word));
        }
        conditions
    }

    /// The condition that a word lies in −2^n..2^n.
    pub fn within(&mut self, name: &str, word: WordId, n: u32) -> WordId {
        if n >= self.size_bits(word) {
            self.constant(1)
        } else {
            self.push(name, Step::Within(word, n), whole(1, false))
        }
    }

    /// The nearest value that `bits` bits hold, and the condition that it is the word itself.
    pub fn clamp(&mut self, name: &str, word: WordId, bits: u32, signed: bool) -> (WordId, WordId) {
        let (range, inside) = (whole(bits, signed), format!("{name}_fits"));
        let inside = if signed {
            self.within(&inside, word, bits - 1)
        } else {
            let excess = self.shift(&format!("{name}_excess"), word, -(bits as i32));
            self.is_zero(&inside, excess)
        };
        let negative = self.negative(&format!("{name}_negative"), word);
        let (low, high) = self.range(word);
        let edges = [high, low].map(|end| end.clamp(range.0, range.1));
        let edge = self.table(&format!("{name}_limit"), negative, |below| edges[below]);
        let (inside, edge) = (self.light(inside), self.light(edge));
        let clamped = self.select(name, inside, word, edge);
        self.narrow(clamped, range);
        (clamped, inside)
    }

    /// The word, clamped to `bits` bits if it may need more.
    pub fn confine(&mut self, name: &str, word: WordId, bits: u32, signed: bool) -> WordId {
        let ((low, high), (least, most)) = (self.range(word), whole(bits, signed));
        if least <= low && high <= most { word } else { self.clamp(name, word, bits, signed).0 }
    }
}
