//! The arithmetic of one core as a part of another's.

use crate::builder::{Builder, Fix};
use crate::datapath::{Datapath, Step, Word, WordId};

/// A datapath, and the bound on each of its outputs in LSB.
pub(crate) struct Part {
    pub datapath: Datapath,
    pub bounds: Vec<f64>,
}

impl Part {
    /// Its outputs for these operands. Each is clamped to its port, and is 0 where there is no value.
    pub fn build(&self, d: &mut Builder, operands: &[WordId]) -> Vec<Fix> {
        let (first_note, mut moved) = (d.notes.len(), Vec::<WordId>::new());
        d.notes.extend(self.datapath.notes.iter().cloned());
        for word in &self.datapath.words {
            let mut step = word.step.clone();
            step.renumber(&moved);
            let step = match step {
                Step::Input(index) => Step::Shift(operands[index], 0),
                Step::Rom(index, entries) => Step::Table(index, entries),
                step => step,
            };
            moved.push(d.copy(&Word { step, note: first_note + word.note, name: word.name.clone(), ..*word }));
        }
        d.notes[first_note..].iter_mut().for_each(|note| (note.turn, note.shift) = (None, None));
        let outputs = self.datapath.outputs.iter().zip(&self.bounds);
        outputs.map(|(&word, &bound)| Fix::integer(moved[word]).worse_by(bound)).collect()
    }
}
