//! Which words share an adder, and which a register, in a core that takes one input at a time.

use super::timing::Schedule;
use crate::Arch;
use crate::datapath::{Step, Word, WordId};
use std::ops::Range;

/// For each word, the number of the unit that it belongs to.
///
/// A unit serves the successive values of one variable. Manifests store no binding, so released cores need this rule to
/// stay. No other pass reads a word's name.
pub(crate) fn variables(words: &[Word]) -> Vec<usize> {
    let mut names: Vec<&str> = words.iter().map(|word| word.name.as_str()).collect();
    names.sort_unstable();
    names.dedup();
    words.iter().map(|word| names.partition_point(|&name| name < word.name.as_str())).collect()
}

/// The units and registers of an iterative core.
pub struct Binding {
    /// For each word, its unit, which has one adder at most.
    pub unit: Vec<usize>,
    /// For each word, whether that adder makes it.
    pub on_adder: Vec<bool>,
    /// For each word, the cycles in which it is read from a register.
    pub lives: Vec<Range<u32>>,
    /// The words that each register holds in turn. They are of one unit.
    pub registers: Vec<Vec<WordId>>,
}

impl Binding {
    /// Gives each word the first register of its unit that is free for the whole of its life.
    pub fn new(schedule: &Schedule) -> Binding {
        let (unit, lives) = (variables(&schedule.words), schedule.lives(Arch::Iterative));
        let (mut on_adder, mut added, mut registers) = (vec![], vec![None; unit.len()], Vec::<Vec<WordId>>::new());
        for (id, word, cycle) in schedule.timed() {
            on_adder.push(matches!(word.step, Step::Sum(_)) && added[unit[id]] < Some(cycle));
            if on_adder[id] {
                added[unit[id]] = Some(cycle);
            }
            let apart = |&other: &WordId| lives[other].end <= lives[id].start || lives[id].end <= lives[other].start;
            match registers.iter_mut().find(|held| unit[held[0]] == unit[id] && held.iter().all(apart)) {
                _ if lives[id].is_empty() => {}
                Some(held) => held.push(id),
                None => registers.push(vec![id]),
            }
        }
        Binding { unit, on_adder, lives, registers }
    }
}
