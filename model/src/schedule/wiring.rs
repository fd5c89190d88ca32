//! Wiring that goes straight to the words which make its bits, so that a field waits for no other part of its word.

use crate::datapath::{Int, Step, Word, WordId};

/// A number of bits, and whether they are two's complement.
type Shape = (u32, bool);

/// A list of words under construction.
#[derive(Default)]
pub(super) struct Wiring {
    pub words: Vec<Word>,
    /// The note of the words that follow.
    pub note: usize,
    /// For each word, whether it is wired from the pieces of a step that was cut.
    pieced: Vec<bool>,
}

impl Wiring {
    pub fn shape(&self, id: WordId) -> Shape {
        (self.words[id].bits, self.words[id].signed)
    }

    pub fn is_pieced(&self, id: WordId) -> bool {
        self.pieced[id]
    }

    pub fn keep(&mut self, word: Word) -> WordId {
        self.pieced.push(word.step.is_wiring() && word.step.operands().iter().any(|&operand| self.pieced[operand]));
        self.words.push(word);
        self.words.len() - 1
    }

    pub fn push(&mut self, name: &str, (bits, signed): Shape, step: Step) -> WordId {
        self.keep(Word { name: name.into(), bits, signed, note: self.note, lsb: None, step })
    }

    /// A word with the value of `source`, wrapped to its own shape.
    pub fn alias(&mut self, word: Word, source: WordId) -> WordId {
        self.keep(Word { step: Step::Shift(source, 0), ..word })
    }

    /// Gives the last of the steps that replace a word that word's name.
    pub fn rename(&mut self, id: WordId, Word { name, lsb, .. }: Word) -> WordId {
        (self.words[id].name, self.words[id].lsb) = (name, lsb);
        id
    }

    /// 0 or 1.
    pub fn constant(&mut self, value: Int) -> WordId {
        self.push("constant", (1, false), Step::Constant(value))
    }

    pub fn join(&mut self, name: &str, high: WordId, low: WordId) -> WordId {
        let (bits, signed) = self.shape(high);
        let joined = self.push(name, (bits + self.shape(low).0, signed), Step::Join(high, low));
        self.pieced[joined] = true;
        joined
    }

    /// The bits of a word at which a piece starts, but for the lowest.
    pub fn seams(&self, id: WordId) -> Vec<u32> {
        let moved = |of: WordId, by: i32| self.seams(of).into_iter().filter_map(move |at| at.checked_add_signed(by));
        let all: Vec<u32> = match self.words[id].step {
            _ if !self.pieced[id] => vec![],
            Step::Shift(of, by) => moved(of, by).collect(),
            Step::Join(high, low) => {
                let seam = self.shape(low).0;
                moved(low, 0).chain([seam]).chain(moved(high, seam as i32)).collect()
            }
            _ => vec![],
        };
        all.into_iter().filter(|at| (1..self.shape(id).0).contains(at)).collect()
    }

    /// Some bits of a word from position `low` up, with zeros below the word and its sign above.
    pub fn field(&mut self, name: &str, of: WordId, low: i32, shape @ (bits, signed): Shape) -> WordId {
        let (have, is_signed) = self.shape(of);
        let (high, have) = (low + bits as i32, have as i32);
        match self.words[of].step {
            _ if low == 0 && shape == (have as u32, is_signed) => of,
            _ if high <= 0 || (low >= have && !is_signed) => self.push("constant", shape, Step::Constant(Int::ZERO)),
            _ if !self.pieced[of] => self.push(name, shape, Step::Shift(of, -low)),
            _ if low < 0 || high > have => {
                let from = low.clamp(0, have - 1);
                let inside = self.field(name, of, from, ((high.min(have) - from) as u32, is_signed));
                self.push(name, shape, Step::Shift(inside, from - low))
            }
            Step::Shift(source, by) => self.field(name, source, low - by, shape),
            Step::Join(upper, lower) => match self.shape(lower).0 as i32 {
                seam if high <= seam => self.field(name, lower, low, shape),
                seam if low >= seam => self.field(name, upper, low - seam, shape),
                seam => {
                    let lower = self.field(&format!("{name}_lower"), lower, low, ((seam - low) as u32, false));
                    let upper = self.field(&format!("{name}_upper"), upper, 0, ((high - seam) as u32, signed));
                    self.join(name, upper, lower)
                }
            },
            _ => self.push(name, shape, Step::Shift(of, -low)),
        }
    }
}
