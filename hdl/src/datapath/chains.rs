//! Keeps steps that follow each other within a cycle as small as they are apart.

use cordic_model::Target;
use cordic_model::internal::{Schedule, Sign, Step, Sum, Word, WordId};

fn readers(schedule: &Schedule, id: WordId) -> impl Iterator<Item = (&Word, u32)> {
    schedule
        .timed()
        .filter(move |(_, word, _)| word.step.operands().contains(&id))
        .map(|(_, word, cycle)| (word, cycle))
}

/// Whether such a step reads a word, or what is wired to it, in the cycle that makes it.
fn is_read_at_once(schedule: &Schedule, id: WordId, such: impl Fn(&Step) -> bool) -> bool {
    let mut parts = vec![id];
    schedule.timed().skip(id + 1).filter(|&(.., cycle)| cycle == schedule.cycle[id]).any(|(reader, word, _)| {
        let reads = word.step.operands().iter().any(|operand| parts.contains(operand));
        parts.extend((reads && word.step.is_wiring()).then_some(reader));
        reads && such(&word.step)
    })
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

/// Whether Yosys would join the LUTs of a word to those of its readers. On an ECP5 each further input doubles their size.
pub fn would_widen(schedule: &Schedule, id: WordId, target: Target) -> bool {
    let words = &schedule.words;
    let varies = |id: WordId| !matches!(words[id].step, Step::Constant(_));
    let fills_a_lut = |step: &Step| match *step {
        Step::Select(_, set, clear) => varies(set) && varies(clear),
        Step::Table(of, _) | Step::IsZero(of) => words[of].bits > 2,
        Step::Within(of, n) => words[of].bits > n + 2,
        Step::Multiple(..) => true,
        _ => false,
    };
    target == Target::Ecp5 && fills_a_lut(&words[id].step) && is_read_at_once(schedule, id, fills_a_lut)
}

/// Whether Yosys would join a choice and its inversion to the multiplexers of a shared unit, which fill LUTs of six inputs already.
pub fn would_crowd(schedule: &Schedule, id: WordId, is_shared: &[bool]) -> bool {
    let (words, cycle) = (&schedule.words, schedule.cycle[id]);
    let Step::Flip(mut of, _) = words[id].step else { return false };
    while let Step::Shift(whole, _) = words[of].step {
        of = whole;
    }
    let is_read = |(reader, word, at): (WordId, &Word, u32)| {
        is_shared[reader] && at == cycle && word.step.operands().contains(&id)
    };
    matches!(words[of].step, Step::Select(..)) && schedule.cycle[of] == cycle && schedule.timed().any(is_read)
}

pub const RETIMED: &str = "look this table up a cycle sooner, at the end of a longer path";

/// For a table that Yosys would move before the register of its index, where logic makes that index: the index.
///
/// It does so with a `case` of eight rows or more, whose entry goes on to more logic. A register keeps a word for `window` cycles.
pub fn would_retime(schedule: &Schedule, id: WordId, window: u32) -> Option<WordId> {
    let (words, cycle) = (&schedule.words, schedule.cycle[id]);
    let Step::Table(index, _) = words[id].step else { return None };
    if words[index].bits < 3 || !is_read_at_once(schedule, id, |step| !step.is_wiring()) {
        return None;
    }
    let (mut pending, mut made) = (vec![index], vec![]);
    while let Some(part) = pending.pop() {
        match &words[part].step {
            // Whatever makes an input, such as an accumulator, has a register too.
            Step::Input(_) if cycle == 0 => return Some(index),
            step if step.is_wiring() => pending.extend(step.operands()),
            _ => made.push(schedule.cycle[part]),
        }
    }
    made.into_iter().max().is_some_and(|last| last < cycle && cycle <= last + window).then_some(index)
}
