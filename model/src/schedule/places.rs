//! Where each word of an iterative or folded core is found, and so what each unit and register chooses among.

use super::binding::{Binding, Holder};
use super::multiplexers::{Multiplexers, Source, choice};
use super::timing::Schedule;
use crate::datapath::{Step, WordId};
use crate::device::Device;
use std::ops::Range;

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
            let multiplexers = Multiplexers::of(&schedule.words, &members, (device, places.binding.inverts_base[members[0]]), source);
            (members, multiplexers)
        };
        places.operators = places.binding.operators().into_iter().map(operator).collect();
        places
    }

    pub fn source(&self, id: WordId, cycle: u32) -> Source {
        let (words, registers) = (&self.schedule.words, self.binding.registers.len());
        if let Some((home, _)) = self.homes[id].iter().find(|(_, cycles)| cycles.contains(&cycle)) {
            return (Some(*home), 0);
        }
        let (of, by) = match words[id].step {
            Step::Constant(_) => return (None, 0),
            Step::Shift(of, by) => (of, by),
            Step::Join(high, low) if words[high].bits >= words[low].bits => (high, words[low].bits as i32),
            Step::Join(_, low) => (low, 0),
            _ if self.binding.shared[id] => return (Some(registers + words.len() + self.binding.unit[id]), 0),
            _ => return (Some(registers + id), 0),
        };
        let (place, shift) = self.source(of, cycle);
        (place, shift - by)
    }

    /// The number of sources that a register loads from, and the LUTs that choose.
    pub fn loads(&self, holder: &Holder, device: Device) -> (u32, f64) {
        let feed = |(id, cycles): &(WordId, Range<u32>)| (self.source(*id, cycles.start - 1), self.schedule.words[*id].bits);
        choice(&holder.stays.iter().map(feed).collect::<Vec<_>>(), device)
    }
}
