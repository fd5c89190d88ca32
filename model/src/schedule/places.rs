//! Where each word of an iterative or folded core is found, and so what each unit and register chooses among.

use super::binding::{Binding, Holder};
use super::multiplexers::{Multiplexers, Source, choice};
use super::timing::Schedule;
use crate::datapath::{Step, WordId};
use crate::device::Device;
use foldhash::quality::FixedState;
use std::hash::{BuildHasher, Hash};
use std::ops::Range;

/// The levels of logic that are compared, to tell whether two words have the same.
const DEEPEST: u32 = 4;

pub(super) struct Places<'p> {
    schedule: &'p Schedule,
    pub binding: Binding,
    /// For each word, its registers and the cycles that it is in each.
    homes: Vec<Vec<(usize, Range<u32>)>>,
    /// The words of each operator, and what stands before it.
    pub operators: Vec<(Vec<WordId>, Multiplexers)>,
}

impl<'p> Places<'p> {
    pub fn new(schedule: &'p Schedule, binding: Binding, device: Device) -> Places<'p> {
        let mut homes = vec![vec![]; schedule.words.len()];
        for (at, holder) in binding.registers.iter().enumerate() {
            holder.stays.iter().for_each(|(id, cycles)| homes[*id].push((at, cycles.clone())));
        }
        let mut places = Places { schedule, binding, homes, operators: vec![] };
        let source = |member: WordId, operand: WordId| places.source(operand, schedule.cycle[member]);
        let operator = |members: Vec<WordId>| {
            let multiplexers =
                Multiplexers::of(&schedule.words, &members, (device, places.binding.inverts_base[members[0]]), source);
            (members, multiplexers)
        };
        places.operators = places.binding.operators().into_iter().map(operator).collect();
        places
    }

    pub fn source(&self, id: WordId, cycle: u32) -> Source {
        self.traced(id, cycle, DEEPEST)
    }

    /// The same step on the same sources is the same logic, in whichever cycle. So its number is a hash of those.
    fn traced(&self, id: WordId, cycle: u32, depth: u32) -> Source {
        let word = &self.schedule.words[id];
        if let Some((home, _)) = self.homes[id].iter().find(|(_, cycles)| cycles.contains(&cycle)) {
            return (Some(*home as u64), 0);
        }
        let moved = |(place, shift): Source, by: i32| (place, shift - by);
        match word.step {
            Step::Constant(_) => (None, 0),
            // Every word of a register has its sign in the same place.
            Step::Shift(of, by) if self.schedule.words[of].signed && 1 - by >= self.schedule.words[of].bits as i32 => {
                numbered(("sign", self.traced(of, cycle, depth)))
            }
            // A field that has lost top bits is a source of its own.
            Step::Shift(of, by) if (word.bits as i32) < self.schedule.words[of].bits as i32 + by => {
                numbered((moved(self.traced(of, cycle, depth), by), word.bits))
            }
            Step::Shift(of, by) => moved(self.traced(of, cycle, depth), by),
            Step::Join(high, low) => {
                let bits = self.schedule.words[low].bits;
                match [high, low].map(|part| self.traced(part, cycle, depth)) {
                    [high, (None, _)] => moved(high, bits as i32),
                    [(None, _), low] => low,
                    parts => numbered((parts, bits)),
                }
            }
            _ if self.binding.shared[id] => numbered(("unit", self.binding.unit[id])),
            Step::Table(_, ref entries) if entries.len() > 8 => numbered(id),
            _ if depth == 0 => numbered(id),
            ref step => {
                let operands: Vec<Source> =
                    step.operands().into_iter().map(|it| self.traced(it, cycle, depth - 1)).collect();
                let entries = if let Step::Table(_, entries) = step { &entries[..] } else { &[] };
                numbered((&word.name, &operands, entries))
            }
        }
    }

    /// The number of sources that a register loads from, and the LUTs that choose.
    pub fn loads(&self, holder: &Holder, device: Device) -> (u32, f64) {
        let words = &self.schedule.words;
        let index = |(id, _): &(WordId, _)| match words[*id].step {
            Step::Table(index, _) if words[index].bits <= 2 => Some(self.source(index, self.schedule.cycle[*id])),
            _ => None,
        };
        // Many small tables on the same bits become one, which has been counted.
        if holder.stays.len() > 4
            && holder.stays.iter().all(|it| index(it).is_some() && index(it) == index(&holder.stays[0]))
        {
            return (1, 0.0);
        }
        let feed = |(id, cycles): &(WordId, Range<u32>)| (self.source(*id, cycles.start - 1), words[*id].bits);
        choice(&holder.stays.iter().map(feed).collect::<Vec<_>>(), device)
    }
}

fn numbered(what: impl Hash) -> Source {
    (Some(FixedState::default().hash_one(what)), 0)
}
