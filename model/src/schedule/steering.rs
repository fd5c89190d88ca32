//! The same arithmetic with fewer inverters, for devices whose adders cannot invert an operand for free.
//!
//! a ± t is ~(~a + t) or a + t. So if a word waits inverted by the direction of the step that will read it, that
//! step only adds, and the inversion after it, for the next direction, fits in the adder's own LUTs.

use super::timing::Schedule;
use crate::datapath::{Int, Sign, Step, Sum, Word, WordId};
use foldhash::{HashMap, HashMapExt};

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

impl Schedule {
    /// A pipeline with the same results in the same cycles, whose steered words wait inverted.
    pub fn steered_ahead(&self) -> Option<Schedule> {
        let early = self.with_early_directions()?;
        let (old, stored, raw, held) = (&early, early.stored(), HashMap::new(), HashMap::new());
        let mut rewriter = Rewriter { old, stored, words: vec![], cycle: vec![], moved: vec![], raw, held };
        (0..old.words.len()).for_each(|id| rewriter.rewrite(id));
        let (mut datapath, mut cycle) = (self.with_words(rewriter.words, &rewriter.moved), rewriter.cycle);
        let mut kept = datapath.prune().into_iter();
        cycle.retain(|_| kept.next() == Some(true));
        Some(Schedule { datapath, cycle, ..*self })
    }

    /// The schedule with its directions found a cycle sooner where they can be, so that a register steers each inversion.
    ///
    /// A direction that is the sign of a steered sum cannot be. It then lengthens the path through that sum.
    fn with_early_directions(&self) -> Option<Schedule> {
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
                (self.cycle[id] - self.cycle[operand]).min(if is_block { 2 } else { computed[operand].into() })
            };
            let ready = operands.iter().map(|&operand| early.cycle[operand] + gap(operand)).max().unwrap_or(0);
            if steers[id] {
                early.cycle[id] = self.cycle[id].saturating_sub(1).max(ready);
            }
        }
        Some(early)
    }

    /// The words that are to wait inverted, each with its polarity and the cycle that reads it.
    fn stored(&self) -> HashMap<WordId, (Polarity, u32)> {
        let (words, mut stored, mut plain) = (&self.words, HashMap::new(), self.results().collect::<Vec<_>>());
        let mut sums: Vec<(u32, &Sum, Polarity)> = self
            .timed()
            .filter_map(|(_, word, cycle)| steered(word, words).map(|(sum, when)| (cycle, sum, when)))
            .collect();
        // Of two words that are each other's term, one keeps its inverters. It is to be the narrower.
        sums.sort_by_key(|&(cycle, sum, _)| (cycle, sum.shift - words[sum.term].bits as i32));
        for (cycle, sum, polarity) in sums {
            let base = &words[sum.base];
            let is_free = self.cycle[sum.base] + 1 < cycle
                || matches!(base.step, Step::Sum(_) | Step::Flip(..) | Step::Select(..));
            let suits = |(id, reader): (WordId, &Word)| match steered(reader, words) {
                _ if !reader.step.operands().contains(&sum.base) || is_sign_of(id, sum.base, words) => true,
                Some((other, _)) if std::ptr::eq(other, sum) => sum.term != sum.base,
                Some((other, when)) => {
                    other.base != sum.base && other.shift > 0 && (when.0, self.cycle[id]) == (polarity.0, cycle)
                }
                None => false,
            };
            // Only a frugal core lets the end of a carry chain steer the inversion in the same cycle.
            let made =
                words[polarity.0].step.operands().first().copied().filter(|&of| matches!(words[of].step, Step::Sum(_)));
            let is_late = !self.frugal && made.is_some_and(|made| self.cycle[made] + 1 == cycle);
            let in_time = !is_late
                && self.cycle[sum.base].max(self.cycle[polarity.0]) < cycle
                && !matches!(base.step, Step::Constant(_));
            let unclaimed = !plain.contains(&sum.base) && !stored.contains_key(&sum.term);
            // Its sign would then be the term's, and nextpnr-ice40 may never route one net to both inputs of an adder.
            let doubles = !base.signed && !polarity.1 && is_sign_of(polarity.0, sum.term, words);
            if in_time && is_free && unclaimed && !doubles && words.iter().enumerate().all(suits) {
                stored.insert(sum.base, (polarity, cycle));
                plain.push(sum.term);
            }
        }
        stored
    }
}

struct Rewriter<'r> {
    old: &'r Schedule,
    stored: HashMap<WordId, (Polarity, u32)>,
    words: Vec<Word>,
    cycle: Vec<u32>,
    /// The new place of each word.
    moved: Vec<WordId>,
    /// For a sum on an inverted word: the sum as the adder gives it, and its polarity.
    raw: HashMap<WordId, (WordId, Polarity)>,
    /// The inverted form of each stored word, once it is made.
    held: HashMap<WordId, WordId>,
}

/// Where a new word goes: its cycle and its note, and what it is worth if it is a number.
#[derive(Clone, Copy)]
struct Place {
    cycle: u32,
    note: usize,
    lsb: Option<f64>,
}

impl Rewriter<'_> {
    fn place(&self, id: WordId) -> Place {
        Place { cycle: self.old.cycle[id], note: self.old.words[id].note, lsb: self.old.words[id].lsb }
    }

    fn push(
        &mut self,
        Place { cycle, note, lsb }: Place,
        name: String,
        (bits, signed): (u32, bool),
        step: Step,
    ) -> WordId {
        self.words.push(Word { name, bits, signed, note, lsb, step });
        self.cycle.push(cycle);
        self.words.len() - 1
    }

    /// The exclusive or of some conditions, inverted or not.
    fn parity(&mut self, at: Place, name: String, conditions: &[WordId], inverted: bool) -> WordId {
        let at = Place { lsb: None, ..at };
        let index = match *conditions {
            [only] if !inverted => return only,
            [high, low] => self.push(at, "directions".into(), (2, false), Step::Join(high, low)),
            _ => conditions[0],
        };
        let entries = (0u32..1 << conditions.len()).map(|bits| Int::from((bits.count_ones() % 2 == 1) != inverted));
        self.push(at, name, (1, false), Step::Table(index, entries.collect()))
    }

    fn top(&mut self, at: Place, id: WordId) -> WordId {
        let Word { name, bits, .. } = &self.words[id];
        self.push(Place { lsb: None, ..at }, format!("{name}_sign"), (1, false), Step::Shift(id, 1 - *bits as i32))
    }

    fn held(&mut self, id: WordId) -> WordId {
        if let Some(&held) = self.held.get(&id) {
            return held;
        }
        let (old, ((condition, inverted), cycle)) = (&self.old.words, self.stored[&id]);
        let (word, at) = (&old[id], Place { cycle: cycle - 1, ..self.place(id) });
        let (source, conditions, inverted) = match (self.raw.get(&id).copied(), &word.step) {
            _ if self.old.cycle[id] < at.cycle => (self.moved[id], vec![self.moved[condition]], inverted),
            (Some((raw, _)), _) if is_sign_of(condition, id, old) => (raw, vec![self.top(at, raw)], inverted),
            (Some((raw, before)), _) => (raw, vec![self.moved[before.0], self.moved[condition]], inverted != before.1),
            (None, &Step::Flip(of, before)) if !is_sign_of(condition, id, old) => {
                (self.moved[of], vec![self.moved[before], self.moved[condition]], inverted)
            }
            (None, _) => (self.moved[id], vec![self.moved[condition]], inverted),
        };
        let known = conditions.iter().map(|&id| self.cycle[id]).fold(at.cycle.saturating_sub(1), u32::max);
        let when = self.parity(Place { cycle: known, ..at }, format!("invert_{}", word.name), &conditions, inverted);
        let shape = (word.bits + u32::from(!word.signed), true);
        let held = self.push(at, format!("{}_steered", word.name), shape, Step::Flip(source, when));
        self.held.insert(id, held);
        held
    }

    fn rewrite(&mut self, id: WordId) {
        let (old, word, at) = (&self.old.words, &self.old.words[id], self.place(id));
        let (name, mut step) = (&word.name, word.step.clone());
        step.renumber(&self.moved);
        match (steered(word, old), &word.step) {
            (Some((sum, polarity)), _) if self.stored.contains_key(&sum.base) => {
                let mut base = self.held(sum.base);
                let when = self.parity(at, format!("subtract_{name}"), &[self.moved[polarity.0]], polarity.1);
                if sum.lift > 0 {
                    // The zeros below the base are inverted too.
                    let (plain, shape) = (Place { lsb: None, ..at }, (self.words[base].bits + sum.lift, true));
                    let sign = self.push(plain, "minus_one".into(), (1, true), Step::Shift(when, 0));
                    let fill = self.push(plain, format!("{name}_fill"), (sum.lift, false), Step::Shift(sign, 0));
                    base = self.push(at, format!("{name}_steered"), shape, Step::Join(base, fill));
                }
                let plain = Sum { base, lift: 0, term: self.moved[sum.term], shift: sum.shift, sign: Sign::Plus };
                let raw =
                    self.push(at, format!("{name}_sum"), (word.bits + u32::from(!word.signed), true), Step::Sum(plain));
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
                let conditions = [self.top(at, raw), self.moved[condition]];
                let sign = self.parity(at, name.clone(), &conditions, inverted);
                return self.moved.push(sign);
            }
            _ => {}
        }
        let moved = self.push(at, name.clone(), (word.bits, word.signed), step);
        self.moved.push(moved);
    }
}
