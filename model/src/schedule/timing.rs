//! A datapath in time.

use crate::datapath::{Datapath, Note, Step, Word, WordId, is_default};
use serde::{Deserialize, Serialize};

/// A datapath, and the clock cycle of each of its steps.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "Stored", into = "Stored")]
pub struct Schedule {
    /// The arithmetic.
    pub datapath: Datapath,
    /// For each word, the cycle that computes it, from 0. Nothing reads a block RAM in its own cycle.
    pub cycle: Vec<u32>,
    /// Cycles from the inputs to the outputs.
    pub cycles: u32,
    /// Its hardware may give up a little clock rate for fewer cells.
    pub frugal: bool,
}

impl std::ops::Deref for Schedule {
    type Target = Datapath;

    fn deref(&self) -> &Datapath {
        &self.datapath
    }
}

impl Schedule {
    /// Each word with its cycle.
    pub fn timed(&self) -> impl DoubleEndedIterator<Item = (WordId, &Word, u32)> + Clone {
        self.words.iter().enumerate().map(|(id, word)| (id, word, self.cycle[id]))
    }

    /// Puts each word in about the cycle in which a circuit makes it, for showing it to people.
    pub(crate) fn follow(&mut self, circuit: &Schedule) {
        self.cycles = circuit.cycles;
        for (id, word) in self.datapath.words.iter().enumerate() {
            let made = || circuit.timed().filter(|(_, part, _)| part.note == word.note && !part.step.is_wiring());
            let own = made().filter(|(_, part, _)| part.name.starts_with(&word.name)).map(|(.., cycle)| cycle).max();
            let operands = word.step.operands().into_iter().map(|operand| self.cycle[operand]);
            self.cycle[id] = operands.chain(own.filter(|_| !word.step.is_wiring())).max().unwrap_or(0);
        }
    }
}

/// A schedule as a manifest has it, with each word's cycle beside its step.
#[derive(Serialize, Deserialize)]
struct Stored {
    words: Vec<Line>,
    outputs: Vec<WordId>,
    invalid: Option<WordId>,
    saturated: Option<WordId>,
    stages: u32,
    notes: Vec<Note>,
    #[serde(default, skip_serializing_if = "is_default")]
    frugal: bool,
}

#[derive(Serialize, Deserialize)]
struct Line {
    name: String,
    bits: u32,
    signed: bool,
    stage: u32,
    note: usize,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    lsb: Option<f64>,
    step: Step,
}

impl From<Stored> for Schedule {
    fn from(Stored { words, outputs, invalid, saturated, stages, notes, frugal }: Stored) -> Schedule {
        let apart =
            |Line { name, bits, signed, stage, note, lsb, step }| (Word { name, bits, signed, note, lsb, step }, stage);
        let (words, cycle) = words.into_iter().map(apart).unzip();
        Schedule { datapath: Datapath { words, outputs, invalid, saturated, notes }, cycle, cycles: stages, frugal }
    }
}

impl From<Schedule> for Stored {
    fn from(Schedule { datapath, cycle, cycles, frugal }: Schedule) -> Stored {
        let Datapath { words, outputs, invalid, saturated, notes } = datapath;
        let line =
            |(Word { name, bits, signed, note, lsb, step }, stage)| Line { name, bits, signed, stage, note, lsb, step };
        Stored {
            words: words.into_iter().zip(cycle).map(line).collect(),
            outputs,
            invalid,
            saturated,
            stages: cycles,
            notes,
            frugal,
        }
    }
}
