//! A datapath in time.

use super::stored::Stored;
use crate::datapath::{Datapath, Word, WordId};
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
}
