//! The binding of a bit-serial core: a register for each word, and a way to the adder for each operand of a sum.
//!
//! Time counts half steps. At 2t, step t reads and loads words whole. At 2t + 1 its sums run, a bit a clock.

use super::binding::variables;
use super::timing::Schedule;
use crate::datapath::{Int, Sign, Step, Sum, Word, WordId};
use std::collections::HashMap;

/// A word can move left by this much on its way to an adder.
pub const MOST_LIFT: i32 = 2;

/// Where the bits of a term come from.
#[derive(Clone, Copy)]
pub enum Feed {
    /// A constant.
    Constant,
    /// A constant while a condition holds, and else 0.
    Gated(WordId, Int),
    /// A word in a register that is shifting, and how far it moves right.
    Tap(WordId, i32),
    /// It is loaded whole into a register of the adder's own.
    Loaded,
}

/// One sum, on the adder of the register that takes it.
pub struct Job {
    /// Its word.
    pub sum: WordId,
    /// How far the register's word moves left to be the base. Without that, the base is loaded first.
    pub lift: Option<u32>,
    /// Its term.
    pub feed: Feed,
}

/// A register.
#[derive(Default)]
pub struct Slot {
    /// The variable that it is called after.
    pub name: String,
    /// The words that it holds in turn.
    pub words: Vec<WordId>,
    /// The sums among them.
    pub jobs: Vec<Job>,
    /// It takes a sum, or a term is read from it.
    pub shifts: bool,
    /// When its present word is last read.
    busy_until: u32,
    unit: usize,
}

/// Where each word is kept.
pub struct Slots {
    /// The registers.
    pub slots: Vec<Slot>,
    /// The slot of each word that has one.
    pub homes: HashMap<WordId, usize>,
    /// The step that makes each word.
    pub steps: Vec<u32>,
}

fn is_sum(word: &Word) -> bool {
    matches!(word.step, Step::Sum(_))
}

/// The word of which this is only a shifted copy, and how far it has moved left. It goes no further back than a
/// word that `starts` a chain of sums.
fn origin(words: &[Word], starts: &[bool], id: WordId) -> (WordId, i32) {
    match words[id].step {
        Step::Shift(of, by)
            if by >= 0
                && !starts[id]
                && words[id].signed == words[of].signed
                && words[id].bits as i32 >= words[of].bits as i32 + by =>
        {
            let (origin, moved) = origin(words, starts, of);
            (origin, moved + by)
        }
        _ => (id, 0),
    }
}

impl Slots {
    /// Gives a sum the register of its base where it can, and else a free one of its unit.
    pub fn new(schedule: &Schedule) -> Slots {
        let (words, length, units) = (&schedule.words[..], schedule.serial_bits(), variables(&schedule.words));
        let mut steps: Vec<u32> = vec![];
        for (_, word, cycle) in schedule.timed() {
            let ready = word.step.operands().into_iter().map(|id| steps[id] + u32::from(is_sum(&words[id])));
            steps.push(if word.step.is_wiring() { ready.max().unwrap_or(0) } else { cycle });
        }
        // What the first step wires up as the base of a later sum goes straight to that sum's register.
        let mut starts = vec![false; words.len()];
        for (_, word, _) in schedule.timed().filter(|&(.., cycle)| cycle > 0) {
            if let Step::Sum(Sum { base, .. }) = word.step {
                starts[base] = steps[base] == 0 && matches!(words[base].step, Step::Shift(..) | Step::Join(..));
            }
        }
        // Other wiring is read from its operands, unless it is so much narrower that it is better kept by itself.
        let kept = |id: WordId| match words[id].step {
            _ if starts[id] => true,
            Step::Shift(of, _) => 2 * words[id].bits < words[of].bits || matches!(words[of].step, Step::Input(_)),
            Step::Join(..) | Step::Constant(_) => false,
            _ => true,
        };
        let stands = |id: WordId, step: u32| kept(id) && steps[id] < step;
        let feed = |sum: &Sum, step: u32| match (origin(words, &starts, sum.term), sum.sign) {
            (_, Sign::PlusDigit(_) | Sign::MinusDigit(_)) => Feed::Loaded,
            _ if matches!(words[sum.term].step, Step::Constant(_)) => Feed::Constant,
            ((of, moved), _) if stands(of, step) && (-MOST_LIFT..length as i32).contains(&(sum.shift - moved)) => {
                Feed::Tap(of, sum.shift - moved)
            }
            _ => match words[sum.term].step {
                Step::Table(when, ref entries) if entries.len() == 2 && entries[0] == 0 && stands(when, step) => {
                    Feed::Gated(when, entries[1])
                }
                _ => Feed::Loaded,
            },
        };

        let mut last = vec![0; words.len()];
        schedule.results().for_each(|id| last[id] = 2 * schedule.cycles + 1);
        for (id, word) in words.iter().enumerate().rev() {
            let time = if kept(id) { 2 * steps[id] } else { last[id] };
            word.step.operands().into_iter().for_each(|operand| last[operand] = last[operand].max(time));
            if let Step::Sum(sum) = &word.step
                && let Feed::Tap(of, _) | Feed::Gated(of, _) = feed(sum, schedule.cycle[id])
            {
                last[of] = last[of].max(time + 1);
            }
        }

        let mut order: Vec<WordId> =
            (0..words.len()).filter(|&id| kept(id) && (is_sum(&words[id]) || last[id] > 2 * steps[id] + 1)).collect();
        order.sort_by_key(|&id| (steps[id], !is_sum(&words[id])));
        let mut binding = Slots { slots: vec![], homes: HashMap::new(), steps: steps.clone() };
        for id in order {
            let (word, time) = (&words[id], 2 * steps[id]);
            let sum = if let Step::Sum(sum) = &word.step { Some(sum) } else { None };
            let in_place = sum.and_then(|sum| {
                let (base, moved) = origin(words, &starts, sum.base);
                let (home, lift) = (*binding.homes.get(&base)?, moved + sum.lift as i32);
                let slot = &binding.slots[home];
                let is_last =
                    slot.words.last() == Some(&base) && slot.busy_until <= time + 1 && steps[base] < steps[id];
                (is_last && lift <= MOST_LIFT).then_some((home, lift as u32))
            });
            let free = |slot: &Slot| slot.unit == units[id] && slot.busy_until <= time;
            let home = in_place
                .map(|(home, _)| home)
                .or_else(|| binding.slots.iter().position(free))
                .unwrap_or(binding.slots.len());
            if home == binding.slots.len() {
                binding.slots.push(Slot { name: word.name.clone(), unit: units[id], ..Slot::default() });
            }
            binding.homes.insert(id, home);
            let slot = &mut binding.slots[home];
            slot.words.push(id);
            slot.busy_until = last[id].max(time + 2);
            if let Some(sum) = sum {
                let feed = feed(sum, schedule.cycle[id]);
                (slot.shifts, slot.name, slot.unit) = (true, word.name.clone(), units[id]);
                slot.jobs.push(Job { sum: id, lift: in_place.map(|(_, lift)| lift), feed });
                if let Feed::Tap(of, _) = feed
                    && let Some(&home) = binding.homes.get(&of)
                {
                    binding.slots[home].shifts = true;
                }
            }
        }
        binding
    }
}
