//! Moves the one inverter that a turn needs, from between its two adders to where a word waits anyway.
//!
//! When adders are cut, the high piece of a word is the term of the other's low piece in the very next cycle. As its own base
//! it is needed a cycle later, and the cell that keeps it meanwhile has a LUT to spare.

use crate::datapath::{Datapath, Int, Sign, Step, Sum, Word, WordId};

/// The same results, with each steered word that is subtracted made inverted, to be added. Its other readers invert it back.
pub(crate) fn with_terms_added(datapath: &Datapath) -> Datapath {
    let old = &datapath.words;
    let subtracted = |word: &Word| match word.step {
        Step::Sum(Sum { term, sign: Sign::Minus, shift: 1.., .. }) => {
            (old[term].signed && matches!(old[term].step, Step::Flip(..))).then_some(term)
        }
        _ => None,
    };
    let terms: Vec<WordId> = old.iter().filter_map(subtracted).collect();
    let (mut words, mut moved) = (Vec::<Word>::new(), vec![]);
    for (id, word) in old.iter().enumerate() {
        let mut step = word.step.clone();
        step.renumber(&moved);
        match &mut step {
            // The inverted word stands just before the one that inverts it back.
            Step::Sum(sum) if subtracted(word).is_some() => (sum.term, sum.sign) = (sum.term - 1, Sign::Plus),
            Step::Flip(of, condition) if terms.contains(&id) => {
                let opposite = match &words[*condition].step {
                    Step::Table(index, entries) => Step::Table(*index, entries.iter().map(|&it| it ^ 1).collect()),
                    _ => Step::Table(*condition, vec![Int::ONE, Int::ZERO]),
                };
                let (first, bit) = (words.len(), Word { bits: 1, signed: false, lsb: None, ..word.clone() });
                words.extend([
                    Word { name: format!("keep_{}", word.name), step: opposite, ..bit.clone() },
                    Word { name: "constant".into(), step: Step::Constant(Int::ONE), ..bit },
                    Word { name: format!("{}_inverted", word.name), step: Step::Flip(*of, first), ..word.clone() },
                ]);
                step = Step::Flip(first + 2, first + 1);
            }
            _ => {}
        }
        moved.push(words.len());
        words.push(Word { step, ..word.clone() });
    }
    let mut added = datapath.with_words(words, &moved);
    added.prune();
    added
}
