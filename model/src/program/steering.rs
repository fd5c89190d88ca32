//! The same arithmetic with fewer inverters, for devices whose adders cannot invert an operand for free.
//!
//! a ± t is ~(~a + t) or a + t. So if a word waits inverted by the direction of the step that will read it, that
//! step only adds, and the inversion after it, for the next direction, fits in the adder's own LUTs.

use super::steps::{Int, Program, Sign, Step, Sum, Word, WordId};
use std::collections::HashMap;

/// A condition, and whether it counts when it is clear.
type Polarity = (WordId, bool);

/// A sum with a variable term, and when it subtracts.
fn steered<'w>(word: &'w Word, words: &[Word]) -> Option<(&'w Sum, Polarity)> {
    let Step::Sum(sum) = &word.step else { return None };
    let polarity = match sum.sign {
        Sign::MinusIf(condition) => (condition, false),
        Sign::PlusIf(condition) => (condition, true),
        _ => return None,
    };
    (!matches!(words[sum.term].step, Step::Constant(_))).then_some((sum, polarity))
}

fn is_sign_of(id: WordId, of: WordId, words: &[Word]) -> bool {
    words[of].signed
        && words[id].bits == 1
        && !words[id].signed
        && words[id].step == Step::Shift(of, 1 - words[of].bits as i32)
}

impl Program {
    /// A pipeline with the same results in the same cycles, whose steered words wait inverted.
    #[doc(hidden)]
    pub fn steered_ahead(&self) -> Option<Program> {
        let stored = self.stored();
        if stored.is_empty() {
            return None;
        }
        let mut rewriter = Rewriter {
            old: &self.words,
            stored,
            words: vec![],
            moved: vec![],
            raw: HashMap::new(),
            held: HashMap::new(),
        };
        (0..self.words.len()).for_each(|id| rewriter.rewrite(id));
        let mut program = Program { words: rewriter.words, ..self.clone() };
        program.renumber_results(&rewriter.moved);
        program.prune();
        Some(program)
    }

    /// The words that are to wait inverted, each with its polarity and the cycle that reads it.
    fn stored(&self) -> HashMap<WordId, (Polarity, u32)> {
        let (words, mut stored, mut plain) = (&self.words, HashMap::new(), self.results().collect::<Vec<_>>());
        let mut sums: Vec<(&Word, &Sum, Polarity)> =
            words.iter().filter_map(|word| steered(word, words).map(|(sum, when)| (word, sum, when))).collect();
        // Of two words that are each other's term, one keeps its inverters. It is to be the narrower.
        sums.sort_by_key(|(word, sum, _)| (word.stage, sum.shift - words[sum.term].bits as i32));
        for (word, sum, polarity) in sums {
            let base = &words[sum.base];
            let is_free =
                base.stage + 1 < word.stage || matches!(base.step, Step::Sum(_) | Step::Flip(..) | Step::Select(..));
            let suits = |(id, reader): (WordId, &Word)| match steered(reader, words) {
                _ if !reader.step.operands().contains(&sum.base) || is_sign_of(id, sum.base, words) => true,
                Some((other, _)) if std::ptr::eq(other, sum) => sum.term != sum.base,
                Some((other, when)) => {
                    other.base != sum.base && other.shift > 0 && (when.0, reader.stage) == (polarity.0, word.stage)
                }
                None => false,
            };
            let in_time =
                base.stage.max(words[polarity.0].stage) < word.stage && !matches!(base.step, Step::Constant(_));
            let unclaimed = !plain.contains(&sum.base) && !stored.contains_key(&sum.term);
            if in_time && is_free && unclaimed && words.iter().enumerate().all(suits) {
                stored.insert(sum.base, (polarity, word.stage));
                plain.push(sum.term);
            }
        }
        stored
    }
}

struct Rewriter<'r> {
    old: &'r [Word],
    stored: HashMap<WordId, (Polarity, u32)>,
    words: Vec<Word>,
    /// The new place of each word.
    moved: Vec<WordId>,
    /// For a sum on an inverted word: the sum as the adder gives it, and its polarity.
    raw: HashMap<WordId, (WordId, Polarity)>,
    /// The inverted form of each stored word, once it is made.
    held: HashMap<WordId, WordId>,
}

impl Rewriter<'_> {
    fn push(&mut self, like: &Word, name: String, (bits, signed): (u32, bool), step: Step) -> WordId {
        self.words.push(Word { name, bits, signed, step, ..*like });
        self.words.len() - 1
    }

    /// The exclusive or of some conditions, inverted or not.
    fn parity(&mut self, like: &Word, name: String, conditions: &[WordId], inverted: bool) -> WordId {
        let like = &Word { lsb: None, ..like.clone() };
        let index = match *conditions {
            [only] if !inverted => return only,
            [high, low] => self.push(like, "directions".into(), (2, false), Step::Join(high, low)),
            _ => conditions[0],
        };
        let entries = (0u32..1 << conditions.len()).map(|bits| Int::from((bits.count_ones() % 2 == 1) != inverted));
        self.push(like, name, (1, false), Step::Table(index, entries.collect()))
    }

    fn top(&mut self, like: &Word, word: WordId) -> WordId {
        let (name, step) =
            (format!("{}_sign", self.words[word].name), Step::Shift(word, 1 - self.words[word].bits as i32));
        self.push(&Word { lsb: None, ..like.clone() }, name, (1, false), step)
    }

    fn held(&mut self, id: WordId) -> WordId {
        if let Some(&held) = self.held.get(&id) {
            return held;
        }
        let (old, ((condition, inverted), cycle)) = (self.old, self.stored[&id]);
        let like = &Word { stage: cycle - 1, ..old[id].clone() };
        let (source, conditions, inverted) = match (self.raw.get(&id).copied(), &old[id].step) {
            _ if old[id].stage < like.stage => (self.moved[id], vec![self.moved[condition]], inverted),
            (Some((raw, _)), _) if is_sign_of(condition, id, old) => (raw, vec![self.top(like, raw)], inverted),
            (Some((raw, before)), _) => (raw, vec![self.moved[before.0], self.moved[condition]], inverted != before.1),
            (None, &Step::Flip(of, before)) if !is_sign_of(condition, id, old) => {
                (self.moved[of], vec![self.moved[before], self.moved[condition]], inverted)
            }
            (None, _) => (self.moved[id], vec![self.moved[condition]], inverted),
        };
        let when = self.parity(like, format!("invert_{}", like.name), &conditions, inverted);
        let held = self.push(
            like,
            format!("{}_steered", like.name),
            (like.bits + u32::from(!like.signed), true),
            Step::Flip(source, when),
        );
        self.held.insert(id, held);
        held
    }

    fn rewrite(&mut self, id: WordId) {
        let (old, word) = (self.old, &self.old[id]);
        let mut step = word.step.clone();
        step.renumber(&self.moved);
        match (steered(word, old), &word.step) {
            (Some((sum, polarity)), _) if self.stored.contains_key(&sum.base) => {
                let mut base = self.held(sum.base);
                let when = self.parity(word, format!("subtract_{}", word.name), &[self.moved[polarity.0]], polarity.1);
                if sum.lift > 0 {
                    // The zeros below the base are inverted too.
                    let like = &Word { lsb: None, ..word.clone() };
                    let sign = self.push(like, "minus_one".into(), (1, true), Step::Shift(when, 0));
                    let fill = self.push(like, format!("{}_fill", word.name), (sum.lift, false), Step::Shift(sign, 0));
                    base = self.push(
                        word,
                        format!("{}_steered", word.name),
                        (self.words[base].bits + sum.lift, true),
                        Step::Join(base, fill),
                    );
                }
                let plain = Sum { base, lift: 0, term: self.moved[sum.term], shift: sum.shift, sign: Sign::Plus };
                let raw = self.push(
                    word,
                    format!("{}_sum", word.name),
                    (word.bits + u32::from(!word.signed), true),
                    Step::Sum(plain),
                );
                self.raw.insert(id, (raw, polarity));
                step = Step::Flip(raw, when);
            }
            (Some((sum, polarity)), _) if self.stored.contains_key(&sum.term) => {
                let sign = if self.stored[&sum.term].0 == polarity { Sign::Plus } else { Sign::Minus };
                step = Step::Sum(Sum { base: self.moved[sum.base], term: self.held(sum.term), sign, ..*sum });
            }
            (_, &Step::Shift(of, _))
                if self.raw.contains_key(&of) && self.stored.contains_key(&of) && is_sign_of(id, of, old) =>
            {
                let (raw, (condition, inverted)) = self.raw[&of];
                let conditions = [self.top(word, raw), self.moved[condition]];
                let sign = self.parity(word, word.name.clone(), &conditions, inverted);
                return self.moved.push(sign);
            }
            _ => {}
        }
        self.moved.push(self.words.len());
        self.words.push(Word { step, ..word.clone() });
    }
}
