//! Drops the words that no result needs.

use super::steps::{Datapath, Step, WordId};

impl Datapath {
    /// Says which words were kept.
    pub(crate) fn prune(&mut self) -> Vec<bool> {
        let mut kept: Vec<bool> = self.words.iter().map(|word| matches!(word.step, Step::Input(_))).collect();
        self.results().for_each(|id| kept[id] = true);
        for (id, word) in self.words.iter().enumerate().rev() {
            if kept[id] {
                word.step.operands().into_iter().for_each(|operand| kept[operand] = true);
            }
        }
        let moved: Vec<WordId> =
            kept.iter().scan(0, |next, &kept| Some(std::mem::replace(next, *next + usize::from(kept)))).collect();
        let mut keep = kept.iter();
        self.words.retain(|_| keep.next() == Some(&true));
        self.words.iter_mut().for_each(|word| word.step.renumber(&moved));
        self.notes.iter_mut().for_each(|note| _ = note.turn.take_if(|turn| !kept[turn.word]));
        self.renumber_results(&moved);
        kept
    }
}
