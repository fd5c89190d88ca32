//! The time that a schedule takes on adders of one bit.

use super::timing::Schedule;
use crate::Arch;
use crate::datapath::{Step, Word};

/// The clocks by which a sum's first bit lags the start of its shifting.
pub const SERIAL_LEAD: u32 = 2;

impl Schedule {
    /// The length of the registers that shift: any word fits, with a sign.
    pub fn serial_bits(&self) -> u32 {
        let base = |word: &Word| if let Step::Sum(sum) = &word.step { Some(&self.words[sum.base]) } else { None };
        let bases = self.words.iter().filter_map(base).filter(|word| matches!(word.step, Step::Join(..)));
        let held =
            self.words.iter().filter(|word| !matches!(word.step, Step::Constant(_) | Step::Join(..))).chain(bases);
        held.map(|word| word.bits + u32::from(!word.signed)).fold(2, u32::max)
    }

    /// Whether a step has a sum.
    pub fn adds_in(&self, step: u32) -> bool {
        self.timed().any(|(_, word, cycle)| cycle == step && matches!(word.step, Step::Sum(_)))
    }

    /// A clock for each step, and in a bit-serial core one more for each shift of a step that adds.
    pub(crate) fn clocks(&self, arch: Arch) -> u32 {
        if arch != Arch::Serial {
            return self.cycles;
        }
        let mut adds = vec![false; self.cycles as usize];
        self.timed().for_each(|(_, word, cycle)| adds[cycle as usize] |= matches!(word.step, Step::Sum(_)));
        self.cycles + adds.into_iter().filter(|&adds| adds).count() as u32 * (self.serial_bits() + SERIAL_LEAD)
    }
}
