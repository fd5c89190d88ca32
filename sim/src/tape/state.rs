//! The state of one instance, and how a cycle changes it.

use super::step::{Operand, Run, run_all};
use super::word::Word;
use cordic_hdl::netlist::{Bits, Id};
use std::ops::Range;

/// Logic runs in phases. The first has what outputs depend on, and the second what every edge needs. Then each bank has
/// one for what it alone loads, and the last has what only a look inside needs.
pub(super) const OUTPUTS: usize = 0;
pub(super) const EDGE: usize = 1;
pub(super) const FIRST_BANK: usize = 2;

/// Takes words of any size.
pub(crate) trait Visit {
    fn word(&mut self, at: usize, value: impl Into<Bits>);
}

/// Where a node is.
#[derive(Clone, Debug)]
pub(super) struct Reader<W> {
    pub operand: Operand<W>,
    /// The further parts of a node that is wider than a slot.
    pub upper: Vec<Operand<W>>,
    /// How many phases must have run before it can be read.
    pub ready: usize,
    /// For an input, a phase before which nothing reads it.
    pub readers: usize,
}

/// Registers that share their enable and their reset, and lie side by side.
#[derive(Clone, Debug)]
pub(super) struct Bank<W> {
    pub enable: Operand<W>,
    pub reset: Operand<W>,
    pub registers: Range<usize>,
    /// Their values after a reset.
    pub cleared: Vec<W>,
    /// The enable and the reset as they stood before the edge.
    pub loads: bool,
    pub resets: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Ram<W> {
    /// The slot of its first word.
    pub first: usize,
    /// The enable, the address and the data of a write.
    pub port: [Operand<W>; 3],
}

#[derive(Clone, Debug)]
pub(crate) struct Tape<W> {
    pub(super) slots: Vec<W>,
    /// How many slots hold registers and inputs. A register's next value lies this far past it.
    pub(super) stored: usize,
    pub(super) tables: Vec<Vec<W>>,
    pub(super) phases: Vec<Vec<Run<W>>>,
    pub(super) readers: Vec<Reader<W>>,
    /// How many phases are up to date.
    pub(super) done: usize,
    pub(super) banks: Vec<Bank<W>>,
    pub(super) rams: Vec<Ram<W>>,
}

impl<W: Word> Tape<W> {
    #[inline]
    pub fn poke(&mut self, input: Id, value: Bits) {
        let Reader { operand, upper, readers, .. } = &self.readers[input.index()];
        self.slots[operand.slot as usize] = W::cut(value);
        for (part, at) in upper.iter().zip(1..) {
            self.slots[part.slot as usize] = W::cut(value >> (at * W::BITS));
        }
        self.done = self.done.min(*readers);
    }

    #[inline]
    pub fn peek(&mut self, id: Id) -> Bits {
        self.settle(self.readers[id.index()].ready);
        let Reader { operand, upper, .. } = &self.readers[id.index()];
        let part = |part: &Operand<W>| part.read::<false>(&self.slots).into();
        upper.iter().zip(1..).fold(part(operand), |low, (high, at)| low | part(high) << (at * W::BITS))
    }

    /// Shows each node's value to `visit`, which is compiled for each size of word, so that narrow ones cost less.
    pub fn peek_each(&mut self, ids: &[Id], visit: &mut impl Visit) {
        for (at, &id) in ids.iter().enumerate() {
            self.settle(self.readers[id.index()].ready);
            match &self.readers[id.index()] {
                Reader { operand, upper, .. } if upper.is_empty() => visit.word(at, operand.read::<false>(&self.slots)),
                _ => visit.word(at, self.peek(id)),
            }
        }
    }

    pub fn tick(&mut self) {
        self.settle(FIRST_BANK);
        let (slots, zero) = (&mut self.slots[..], W::from(false));
        for (bank, runs) in self.banks.iter_mut().zip(&self.phases[FIRST_BANK..]) {
            bank.resets = bank.reset.read::<false>(slots) != zero;
            bank.loads = bank.enable.read::<false>(slots) != zero;
            if bank.loads {
                run_all(runs, slots, &self.tables);
            }
        }
        let (now, next) = slots.split_at_mut(self.stored);
        for bank in self.banks.iter().filter(|bank| bank.resets || bank.loads) {
            match &mut now[bank.registers.clone()] {
                registers if bank.resets => registers.copy_from_slice(&bank.cleared),
                [only] => *only = next[bank.registers.start],
                registers => registers.copy_from_slice(&next[bank.registers.clone()]),
            }
        }
        for Ram { first, port } in &self.rams {
            let [enable, address, data] = port.map(|operand| operand.read::<false>(slots));
            if enable != zero {
                slots[first + address.into().as_usize()] = data;
            }
        }
        self.done = 0;
    }

    #[inline]
    fn settle(&mut self, phases: usize) {
        while self.done < phases {
            run_all(&self.phases[self.done], &mut self.slots, &self.tables);
            self.done += 1;
        }
    }
}
