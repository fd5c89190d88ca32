//! How long each word must be kept.

use super::binding::variables;
use super::timing::Schedule;
use crate::Arch;
use crate::datapath::Step;
use std::ops::Range;

impl Schedule {
    /// For each word, the cycles in which it is read from a register of its own.
    ///
    /// Wiring needs none while its operands are kept anyway.
    pub fn lives(&self, arch: Arch) -> Vec<Range<u32>> {
        let spare = if arch == Arch::Iterative { self.overwritten() } else { vec![0; self.words.len()] };
        self.lives_with(&spare, arch)
    }

    /// The same, where each word can be kept at no cost until its `spare` cycle.
    pub(super) fn lives_with(&self, spare: &[u32], arch: Arch) -> Vec<Range<u32>> {
        let mut last = self.cycle.clone();
        self.results().for_each(|id| last[id] = self.cycles);
        for (id, word, cycle) in self.timed().rev() {
            let wiring = word.step.is_wiring();
            let mut operands = word.step.operands();
            operands.retain(|&mut operand| !matches!(self.words[operand].step, Step::Constant(_)));
            // Wiring that only adds constant bits is cheaper to make again than to keep.
            let widens = wiring && matches!(operands[..], [only] if self.words[only].bits <= word.bits);
            let until = match word.step {
                _ if widens && arch == Arch::Pipelined => last[id],
                Step::Shift(source, _) => last[id].min(spare[source]).max(cycle),
                Step::Join(..) if arch == Arch::Folded => last[id].min(spare[id]).max(cycle),
                _ => cycle,
            };
            operands.into_iter().for_each(|operand| last[operand] = last[operand].max(until));
        }
        let mut lives: Vec<Range<u32>> = Vec::with_capacity(last.len());
        let mut known = Vec::with_capacity(last.len());
        for ((_, word, cycle), last) in self.timed().zip(last) {
            let free = match word.step {
                Step::Constant(_) => self.cycles,
                Step::Shift(..) | Step::Join(..) => word.step.operands().iter().map(|&id| known[id]).min().unwrap_or(0),
                _ => cycle,
            };
            known.push(last.max(free));
            lives.push(free + 1..last.max(free) + 1);
        }
        lives
    }

    /// For each word, the last cycle that a shared register keeps it at no cost: the one that writes the next.
    fn overwritten(&self) -> Vec<u32> {
        let (units, mut next) = (variables(&self.words), vec![self.cycles; self.words.len()]);
        let mut cycles = vec![0; self.words.len()];
        for (id, _, cycle) in self.timed().rev().filter(|(_, word, _)| !word.step.is_wiring()) {
            cycles[id] = std::mem::replace(&mut next[units[id]], cycle);
        }
        for (id, word) in self.words.iter().enumerate() {
            if let Step::Shift(source, _) = word.step {
                cycles[id] = cycles[source];
            }
        }
        cycles
    }
}
