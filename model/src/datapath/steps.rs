//! The arithmetic of a binary core, as data: a list of words, each made by one step from earlier ones.
//!
//! A word is an integer. A step is defined on integers, and its result is then wrapped to the word's
//! bits. A [`Step::Shift`] wraps on purpose, to cut out a field. Any other word wraps only when the
//! results do not depend on it, so hardware is free to keep it in a wider register.

use serde::{Deserialize, Serialize};
use smallvec::{SmallVec, smallvec};

/// The integers of a datapath.
pub type Int = ethnum::I256;

/// The most bits in a word.
pub const MAX_BITS: u32 = 250;

/// A word's index in [`Datapath::words`].
pub type WordId = usize;

/// A fixed list of steps.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Datapath {
    /// Each word comes after those that it reads.
    pub words: Vec<Word>,
    /// The word for each data output.
    pub outputs: Vec<WordId>,
    /// The bit for `out_invalid`.
    pub invalid: Option<WordId>,
    /// The bit for `out_saturated`.
    pub saturated: Option<WordId>,
    /// What the words are for, a sentence for each group of them.
    pub notes: Vec<Note>,
}

/// What a group of words does. An iteration has one row in `explain`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Note {
    /// Such as "turn by 7.125 degrees".
    pub text: String,
    /// The shift of an iteration.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shift: Option<i32>,
    /// What it does to z.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub turn: Option<Turn>,
}

/// A change of z, for showing it to people. The hardware may add several at once, or read them from z's bits.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Turn {
    /// The unsigned word that decides.
    pub word: WordId,
    /// The change for each of its values. Angles count turns.
    pub by: Vec<f64>,
}

/// One intermediate value.
#[derive(Clone, Debug, PartialEq)]
pub struct Word {
    /// The variable that it is a value of, such as `x`.
    pub name: String,
    /// Its number of bits.
    pub bits: u32,
    /// Whether it is two's complement.
    pub signed: bool,
    /// Its index in [`Datapath::notes`].
    pub note: usize,
    /// What its integer is worth, for showing it to people. Angles count turns.
    pub lsb: Option<f64>,
    /// How it is made.
    pub step: Step,
}

/// How much work a word is. A schedule decides what follows from that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Effort {
    /// As much as an addition.
    Full,
    /// So little that it counts as part of what reads it. Light wiring counts as part of what it reads.
    Light,
    /// Light, and made of words that are kept anyway, so it is made just as it is first read.
    Lazy,
    /// Light, on operands that are dearer to keep than it is.
    Prompt,
    /// As much as an addition, on operands that are dearer to keep than it is.
    Urgent,
}

/// How a word is made. A condition is an unsigned word of one bit.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Step {
    /// The operand at this index.
    Input(usize),
    /// A constant.
    Constant(#[serde(with = "decimal")] Int),
    /// ⌊word·2^by⌋. With the wrap that follows, this cuts out any field.
    Shift(WordId, i32),
    /// The first word, followed by the bits of the second.
    Join(WordId, WordId),
    /// One addition.
    Sum(Sum),
    /// The second word if the condition holds, else the third.
    Select(WordId, WordId, WordId),
    /// −1 − word if the condition, which comes second, holds; else the word.
    Flip(WordId, WordId),
    /// The entry that an unsigned word selects. There is one for each of its values.
    Table(WordId, #[serde(with = "decimals")] Vec<Int>),
    /// Whether the word is 0.
    IsZero(WordId),
    /// Whether the word lies in −2^n..2^n.
    Within(WordId, u32),
    /// One row of a product: the word times d − 2, for the digit d of two bits that comes second, shifted right.
    /// A negative multiple is one count short before the shift, so that it needs no adder.
    Multiple(WordId, WordId, u32),
    /// The product, of words that fit one of the target's multipliers.
    Product(WordId, WordId),
    /// A [`Step::Table`] in block RAM.
    Rom(WordId, #[serde(with = "decimals")] Vec<Int>),
}

/// `base·2^lift ± term·2^−shift`: the step that all of CORDIC is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Sum {
    /// The word added to.
    pub base: WordId,
    /// How far the base moves left first.
    #[serde(default, skip_serializing_if = "is_default")]
    pub lift: u32,
    /// The word added or subtracted.
    pub term: WordId,
    /// How far the term moves right. It rounds to nearest, ties up, before it takes its sign.
    #[serde(default, skip_serializing_if = "is_default")]
    pub shift: i32,
    /// Whether it is added or subtracted.
    pub sign: Sign,
}

impl Sum {
    /// If the term is the base itself, so that a sum of so many bits keeps its sign: how many bits are cut off the term,
    /// and how many more are then rounded off.
    pub fn own_part(&self, bits: u32, words: &[Word]) -> Option<(i32, i32)> {
        let (&Sum { lift, shift, sign, .. }, base, term) = (self, &words[self.base], &words[self.term]);
        let cut = match term.step {
            _ if self.term == self.base => 0,
            Step::Shift(of, by @ ..0) if of == self.base && shift == 0 => {
                (term.signed && term.bits as i32 >= base.bits as i32 + by).then_some(-by)?
            }
            _ => return None,
        };
        let keeps_sign = sign == Sign::Plus && base.signed && bits >= (base.bits + lift).max(2);
        (keeps_sign && lift as i32 + cut + shift > 0).then_some((cut, shift))
    }
}

/// What becomes of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Sign {
    /// It is added.
    Plus,
    /// It is subtracted.
    Minus,
    /// It is added if the condition holds, else subtracted.
    PlusIf(WordId),
    /// It is subtracted if the condition holds, else added.
    MinusIf(WordId),
    /// It is added d − 2 times, for a digit d of two bits. Twice means one shift fewer.
    PlusDigit(WordId),
    /// It is subtracted d − 2 times, likewise.
    MinusDigit(WordId),
}

impl Sign {
    /// The word that steers the term.
    pub fn control(mut self) -> Option<WordId> {
        self.control_mut().copied()
    }

    fn control_mut(&mut self) -> Option<&mut WordId> {
        match self {
            Sign::Plus | Sign::Minus => None,
            Sign::PlusIf(word) | Sign::MinusIf(word) | Sign::PlusDigit(word) | Sign::MinusDigit(word) => Some(word),
        }
    }
}

impl std::ops::Neg for Sign {
    type Output = Sign;
    fn neg(self) -> Sign {
        match self {
            Sign::Plus => Sign::Minus,
            Sign::Minus => Sign::Plus,
            Sign::PlusIf(word) => Sign::MinusIf(word),
            Sign::MinusIf(word) => Sign::PlusIf(word),
            Sign::PlusDigit(word) => Sign::MinusDigit(word),
            Sign::MinusDigit(word) => Sign::PlusDigit(word),
        }
    }
}

/// A step has at most three. The planner asks for them millions of times, so they stay off the heap.
type Operands<T> = SmallVec<[T; 3]>;

impl Step {
    /// The words that it reads.
    #[inline]
    pub fn operands(&self) -> Operands<WordId> {
        let (words, count) = match *self {
            Step::Input(_) | Step::Constant(_) => ([0; 3], 0),
            Step::Shift(a, _) | Step::Table(a, _) | Step::Rom(a, _) | Step::IsZero(a) | Step::Within(a, _) => {
                ([a, 0, 0], 1)
            }
            Step::Join(a, b) | Step::Flip(a, b) | Step::Multiple(a, b, _) | Step::Product(a, b) => ([a, b, 0], 2),
            Step::Select(a, b, c) => ([a, b, c], 3),
            Step::Sum(Sum { base, term, sign, .. }) => {
                sign.control().map_or(([base, term, 0], 2), |control| ([base, term, control], 3))
            }
        };
        Operands::from_buf_and_len(words, count)
    }

    /// Whether it costs no logic.
    pub fn is_wiring(&self) -> bool {
        matches!(self, Step::Input(_) | Step::Constant(_) | Step::Shift(..) | Step::Join(..))
    }

    pub(crate) fn renumber(&mut self, moved: &[WordId]) {
        let operands: Operands<&mut WordId> = match self {
            Step::Input(_) | Step::Constant(_) => smallvec![],
            Step::Shift(a, _) | Step::Table(a, _) | Step::Rom(a, _) | Step::IsZero(a) | Step::Within(a, _) => {
                smallvec![a]
            }
            Step::Join(a, b) | Step::Flip(a, b) | Step::Multiple(a, b, _) | Step::Product(a, b) => smallvec![a, b],
            Step::Select(a, b, c) => smallvec![a, b, c],
            Step::Sum(Sum { base, term, sign, .. }) => [base, term].into_iter().chain(sign.control_mut()).collect(),
        };
        operands.into_iter().for_each(|word| *word = moved[*word]);
    }
}

/// How many of these words are made by a multiplier.
pub(crate) fn count_products(words: &[Word]) -> u32 {
    words.iter().filter(|word| matches!(word.step, Step::Product(..))).count() as u32
}

impl Datapath {
    /// The words that leave the core: data, then flags.
    pub fn results(&self) -> impl Iterator<Item = WordId> {
        self.outputs.iter().copied().chain(self.invalid).chain(self.saturated)
    }

    /// The same results from other words, where each old one has `moved` to.
    pub(crate) fn with_words(&self, words: Vec<Word>, moved: &[WordId]) -> Datapath {
        let mut new = Datapath { words, outputs: self.outputs.clone(), notes: self.notes.clone(), ..*self };
        new.renumber_results(moved);
        new
    }

    /// Follows words to their new places, in the results and the notes.
    pub(crate) fn renumber_results(&mut self, moved: &[WordId]) {
        let turns = self.notes.iter_mut().filter_map(|note| Some(&mut note.turn.as_mut()?.word));
        let results = self.outputs.iter_mut().chain(&mut self.invalid).chain(&mut self.saturated);
        results.chain(turns).for_each(|id| *id = moved[*id]);
    }
}

/// Every value of a word.
pub(crate) fn whole(bits: u32, signed: bool) -> (Int, Int) {
    let count = Int::ONE << bits.clamp(1, MAX_BITS + 1);
    if signed { (-count / 2, count / 2 - 1) } else { (Int::ZERO, count - 1) }
}

pub(crate) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

// Constants are stored as decimal text, since many JSON readers round long numbers.
use ethnum::serde::decimal;

mod decimals {
    use super::Int;
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};

    pub fn serialize<S: Serializer>(values: &[Int], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(values.iter().map(Int::to_string))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Int>, D::Error> {
        let texts = Vec::<String>::deserialize(deserializer)?;
        texts.iter().map(|text| text.parse().map_err(D::Error::custom)).collect()
    }
}
