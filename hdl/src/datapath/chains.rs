//! Keeps sums that follow each other within a cycle as small as they are apart.

use cordic_model::Target;
use cordic_model::internal::{Schedule, Sign, Step, Sum, Word, WordId};

fn readers(schedule: &Schedule, id: WordId) -> impl Iterator<Item = (&Word, u32)> {
    schedule
        .timed()
        .filter(move |(_, word, _)| word.step.operands().contains(&id))
        .map(|(_, word, cycle)| (word, cycle))
}

pub const HARM: &str = "merge this sum with the next, which takes more cells";

/// Whether Yosys would merge a sum into the one that reads it. It then builds full adders, at two LUTs for each bit.
pub fn would_merge(schedule: &Schedule, id: WordId) -> bool {
    let word = &schedule.words[id];
    let mut readers = readers(schedule, id).filter(|_| matches!(word.step, Step::Sum(_)) && word.bits > 1);
    let (Some((reader, cycle)), None) = (readers.next(), readers.next()) else { return false };
    let Step::Sum(Sum { base, lift, term, shift, sign }) = reader.step else { return false };
    let is_whole = (base == id && lift == 0 && shift >= 0) || (term == id && shift == 0 && sign.control().is_none());
    cycle == schedule.cycle[id] && is_whole && (!word.signed || word.bits >= reader.bits)
}

/// An inversion after a sum fits in the LUTs of an iCE40's adder, but only as a gate of two inputs. Whether this word would
/// spoil that: as its condition, by joining each bit's gate, or as the inversion, by being made again for a subtraction.
pub fn would_be_copied(schedule: &Schedule, id: WordId, target: Target) -> bool {
    let (words, cycle) = (&schedule.words, schedule.cycle[id]);
    let is_sum = |id: WordId| matches!(words[id].step, Step::Sum(_)) && schedule.cycle[id] == cycle;
    let spoils = |(reader, at): (&Word, u32)| match (&words[id].step, &reader.step) {
        _ if at != cycle => false,
        (Step::Table(..), &Step::Flip(of, condition)) => condition == id && is_sum(of),
        (&Step::Flip(of, _), &Step::Sum(Sum { term, sign: Sign::Minus, .. })) => term == id && is_sum(of),
        _ => false,
    };
    target == Target::Ice40 && readers(schedule, id).any(spoils)
}
