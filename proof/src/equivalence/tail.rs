//! Finds the last words of the model, which hide an overflow from the results by their values alone.
//!
//! A quotient that is too large is one such: its later digits mean nothing, but it is clamped whatever they are.

use super::claim::Claim;
use crate::gates::{Dice, Lanes};
use crate::reference::Source;
use foldhash::HashMap;

/// The most words in a tail, and the draws of noise that must leave every result as it is.
const LONGEST: usize = 8;
const DRAWS: usize = 8;

/// The fewest last sums such that, on real inputs, noise in the undefined bits of the other sums changes no result.
pub(super) fn find(claim: &Claim, real: &[Lanes]) -> Option<Vec<usize>> {
    let (mut tail, mut dice, mut values) = (vec![], Dice(0), real[..claim.model].to_vec());
    while tail.len() <= LONGEST {
        let words = claim.reference.words.iter().enumerate();
        let sums = words.filter(|(id, word)| matches!(word.source, Source::Adder) && !tail.contains(id));
        let bits = sums.flat_map(|(id, word)| {
            word.number.0.iter().map(move |bit| (bit.value.node(), (id, !Lanes::of(bit.defined, real))))
        });
        let undefined: HashMap<_, _> = bits.filter(|(node, _)| claim.graph.buffered(*node).is_some()).collect();
        let cone = claim.graph.cone(claim.goals.iter().map(|goal| goal.1.value), |node| undefined.contains_key(&node));
        let mut changed = Lanes::NONE;
        for _ in 0..DRAWS {
            for &node in &cone {
                match undefined.get(&node) {
                    Some(&(_, lanes)) => values[node] = real[node] ^ (lanes & dice.uniform()),
                    None => claim.graph.simulate([node], &mut values),
                }
            }
            let differences =
                claim.goals.iter().map(|(_, bit)| Lanes::of(bit.value, real) ^ Lanes::of(bit.value, &values));
            changed = differences.fold(changed, |any, one| any | one);
        }
        let blamed =
            cone.iter().filter_map(|node| undefined.get(node)).filter(|(_, lanes)| *lanes & changed != Lanes::NONE);
        match blamed.map(|(word, _)| *word).max() {
            Some(word) => tail.push(word),
            None => return Some(tail),
        }
    }
    None
}
