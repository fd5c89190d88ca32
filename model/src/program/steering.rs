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
        let early = self.with_early_directions()?;
        let (old, stored) = (&early.words, early.stored());
        let mut rewriter =
            Rewriter { old, stored, words: vec![], moved: vec![], raw: HashMap::new(), held: HashMap::new() };
        (0..old.len()).for_each(|id| rewriter.rewrite(id));
        let mut program = Program { words: rewriter.words, ..self.clone() };
        program.renumber_results(&rewriter.moved);
        program.prune();
        Some(program)
    }

    /// The program with its directions found a cycle sooner where they can be, so that a register steers each inversion.
    ///
    /// A direction that is the sign of a steered sum cannot be. It then lengthens the path through that sum.
    fn with_early_directions(&self) -> Option<Program> {
        let words = &self.words;
        let mut steers = vec![false; words.len()];
        words.iter().filter_map(|word| steered(word, words)).for_each(|(_, (condition, _))| steers[condition] = true);
        if !steers.contains(&true) {
            return None;
        }
        for id in (0..words.len()).rev() {
            words[id].step.operands().into_iter().for_each(|operand| steers[operand] |= steers[id]);
        }
        if words.iter().zip(&steers).any(|(word, &steers)| steers && steered(word, words).is_some()) {
            return self.frugal.then(|| self.clone());
        }
        let (mut early, mut computed) = (self.clone(), vec![]);
        for (id, word) in words.iter().enumerate() {
            let operands = word.step.operands();
            computed.push(!word.step.is_wiring() || operands.iter().any(|&operand| computed[operand]));
            let gap = |operand: WordId| {
                let is_block = matches!(words[operand].step, Step::Rom(..) | Step::Product(..));
                (word.stage - words[operand].stage).min(if is_block { 2 } else { computed[operand].into() })
            };
            let ready = operands.iter().map(|&operand| early.words[operand].stage + gap(operand)).max().unwrap_or(0);
            if steers[id] {
                early.words[id].stage = word.stage.saturating_sub(1).max(ready);
            }
        }
        Some(early)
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
            // Only a frugal core lets the end of a carry chain steer the inversion in the same cycle.
            let made = words[polarity.0]
                .step
                .operands()
                .into_iter()
                .map(|of| &words[of])
                .next()
                .filter(|of| matches!(of.step, Step::Sum(_)));
            let is_late = !self.frugal && made.is_some_and(|made| made.stage + 1 == word.stage);
            let in_time = !is_late
                && base.stage.max(words[polarity.0].stage) < word.stage
                && !matches!(base.step, Step::Constant(_));
            let unclaimed = !plain.contains(&sum.base) && !stored.contains_key(&sum.term);
            // Its sign would then be the term's, and nextpnr-ice40 may never route one net to both inputs of an adder.
            let doubles = !base.signed && !polarity.1 && is_sign_of(polarity.0, sum.term, words);
            if in_time && is_free && unclaimed && !doubles && words.iter().enumerate().all(suits) {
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
        let known = Word {
            stage: conditions.iter().map(|&id| self.words[id].stage).fold(like.stage.saturating_sub(1), u32::max),
            ..like.clone()
        };
        let when = self.parity(&known, format!("invert_{}", like.name), &conditions, inverted);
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
