//! Gives each word its clock cycle, so that few bits wait in registers.

use crate::Arch;
use crate::bounds::Effort;
use crate::program::{Program, Step, Word, WordId};
use std::collections::HashMap;

/// Drops the words that no result needs, and gives each of the rest a cycle unless it is light.
pub(crate) fn schedule(mut program: Program, mut efforts: Vec<Effort>, arch: Arch) -> Program {
    let iterative = arch != Arch::Pipelined;
    let mut kept = program.prune().into_iter();
    efforts.retain(|_| kept.next() == Some(true));
    if arch == Arch::Serial {
        // Nothing can read a sum until its last bit is in.
        let words = program.words.iter().zip(&mut efforts);
        let early = words.filter(|(word, effort)| {
            **effort == Effort::Light && (word.step.is_wiring() || matches!(word.step, Step::Sum(_)))
        });
        early.for_each(|(_, effort)| *effort = Effort::Full);
    }
    let waits = waits(&program.words, &efforts, iterative);
    timed(program, &waits, &efforts, iterative)
}

/// Gives each word a cycle that keeps its waits.
pub(super) fn timed(mut program: Program, waits: &Waits, efforts: &[Effort], iterative: bool) -> Program {
    as_late_as_possible(&mut program, waits);
    hasten(&mut program, waits, efforts, iterative);
    let words = &mut program.words;
    for id in 0..words.len() {
        if words[id].step.is_wiring() {
            let readable =
                |operand: WordId| words[operand].stage + u32::from(matches!(words[operand].step, Step::Rom(..)));
            words[id].stage = words[id].step.operands().into_iter().map(readable).max().unwrap_or(0);
        }
    }
    program
}

/// For each word, the earlier words that it must follow, and by how many cycles.
pub(super) type Waits = Vec<Vec<(WordId, u32)>>;

fn waits(words: &[Word], efforts: &[Effort], iterative: bool) -> Waits {
    let mut waits = Waits::with_capacity(words.len());
    let mut readers = vec![vec![]; words.len()];
    let mut latest: HashMap<&str, WordId> = HashMap::new();
    for (id, word) in words.iter().enumerate() {
        let at_once = efforts[id] == Effort::Light && word.step.is_wiring();
        let slow = |operand: WordId| {
            u32::from(
                !at_once
                    && !matches!(efforts[operand], Effort::Light | Effort::Lazy | Effort::Prompt)
                    && !words[operand].step.is_wiring(),
            )
        };
        let mut after: Vec<_> = word.step.operands().into_iter().map(|operand| (operand, slow(operand))).collect();
        if iterative {
            // Sums of one name share an adder and a register, so each waits until the last has been read.
            let before = if matches!(word.step, Step::Sum(_)) { latest.insert(&word.name, id) } else { None };
            after.extend(before.into_iter().flat_map(|before| readers[before].iter().map(|&reader| (reader, 0))));
            after.extend(before.map(|before| (before, 1)));
            word.step.operands().into_iter().for_each(|operand| readers[operand].push(id));
        }
        waits.push(after);
    }
    waits
}

fn earliest(words: &[Word], waits: &[(WordId, u32)]) -> u32 {
    waits.iter().map(|&(before, cycles)| words[before].stage + cycles).max().unwrap_or(0)
}

fn as_late_as_possible(program: &mut Program, waits: &Waits) {
    let words = &mut program.words;
    for id in 0..words.len() {
        words[id].stage = earliest(words, &waits[id]);
    }
    program.stages = words.iter().map(|word| word.stage + u32::from(!word.step.is_wiring())).fold(1, u32::max);
    for word in words.iter_mut() {
        word.stage = program.stages - u32::from(!word.step.is_wiring());
    }
    for id in (0..words.len()).rev() {
        for &(before, cycles) in &waits[id] {
            words[before].stage = words[before].stage.min(words[id].stage - cycles);
        }
    }
}

/// Moves a word earlier while that frees more bits than it takes.
fn hasten(program: &mut Program, waits: &Waits, efforts: &[Effort], iterative: bool) {
    let mut readers = vec![vec![]; program.words.len()];
    for (id, word) in program.words.iter().enumerate() {
        word.step.operands().into_iter().for_each(|operand| readers[operand].push(id));
    }
    let results: Vec<WordId> = program.results().collect();
    let words = &mut program.words;
    for id in 0..words.len() {
        let first = earliest(words, &waits[id]);
        if words[id].step.is_wiring() || matches!(efforts[id], Effort::Urgent | Effort::Prompt | Effort::Lazy) {
            words[id].stage = first;
            continue;
        }
        let mut operands = words[id].step.operands();
        operands.dedup();
        operands.retain(|operand| !results.contains(operand) && !matches!(words[*operand].step, Step::Constant(_)));
        // An iterative core's words keep in step unless the saving is plain.
        // In a pipeline, one more bit is worth it for the narrower words that may follow.
        let needed = if iterative { 2 * words[id].bits } else { words[id].bits - u32::from(words[id].bits > 16) };
        while words[id].stage > first {
            let last = |operand: &&WordId| {
                let others = readers[**operand].iter().filter(|&&reader| reader != id);
                others.into_iter().all(|&reader| words[reader].stage < words[id].stage || words[reader].bits == 1)
            };
            if operands.iter().filter(last).map(|&operand| words[operand].bits).sum::<u32>() < needed {
                break;
            }
            words[id].stage -= 1;
        }
    }
    // Lazy words have held nothing up, and now move to their first readers.
    for id in (0..words.len()).rev().filter(|&id| efforts[id] == Effort::Lazy) {
        let mut pending = readers[id].clone();
        let mut first = program.stages - 1;
        while let Some(reader) = pending.pop() {
            match words[reader].step.is_wiring() {
                true => pending.extend(&readers[reader]),
                false => first = first.min(words[reader].stage),
            }
        }
        words[id].stage = first.max(words[id].stage);
    }
}

/// Spreads the stages of logic evenly over `cycles` registers. Registers to spare go after the result.
pub(crate) fn retime(program: &mut Program, cycles: u32) {
    let stages = std::mem::replace(&mut program.stages, cycles);
    if cycles < stages {
        program.words.iter_mut().for_each(|word| word.stage = word.stage * cycles / stages);
        // A table that is now read in its own cycle cannot be in block RAM.
        for id in 0..program.words.len() {
            for operand in program.words[id].step.operands() {
                let (stage, table) = (program.words[id].stage, &mut program.words[operand]);
                if let (Step::Rom(index, entries), true) = (&mut table.step, table.stage == stage) {
                    table.step = Step::Table(*index, std::mem::take(entries));
                }
            }
        }
    }
}
