//! Gives each word its clock cycle, so that few bits wait in registers.

use crate::Arch;
use crate::bounds::{Effort, Sketch};
use crate::program::{Program, Step, Word, WordId};
use std::collections::HashMap;

/// Drops the words that no result needs, and times the rest.
pub(crate) fn schedule(sketch: Sketch, arch: Arch, outputs: Vec<WordId>, flags: [Option<WordId>; 2]) -> Program {
    let iterative = arch != Arch::Pipelined;
    let Sketch { words, notes, mut efforts, .. } = sketch;
    let mut program = Program { words, outputs, invalid: flags[0], saturated: flags[1], stages: 1, notes };
    let mut kept = prune(&mut program).into_iter();
    efforts.retain(|_| kept.next() == Some(true));
    let waits = waits(&program.words, &efforts, iterative);
    as_late_as_possible(&mut program, &waits);
    hasten(&mut program, &waits, &efforts, iterative);
    for id in 0..program.words.len() {
        if program.words[id].step.is_wiring() {
            let operands = program.words[id].step.operands();
            program.words[id].stage = operands.iter().map(|&operand| program.words[operand].stage).max().unwrap_or(0);
        }
    }
    program
}

/// Says which words were kept.
fn prune(program: &mut Program) -> Vec<bool> {
    let mut kept: Vec<bool> = program.words.iter().map(|word| matches!(word.step, Step::Input(_))).collect();
    program.results().for_each(|id| kept[id] = true);
    for (id, word) in program.words.iter().enumerate().rev() {
        if kept[id] {
            word.step.operands().into_iter().for_each(|operand| kept[operand] = true);
        }
    }
    let moved: Vec<WordId> =
        kept.iter().scan(0, |next, &kept| Some(std::mem::replace(next, *next + usize::from(kept)))).collect();
    let mut keep = kept.iter();
    program.words.retain(|_| keep.next() == Some(&true));
    program.words.iter_mut().for_each(|word| word.step.renumber(&moved));
    program
        .outputs
        .iter_mut()
        .chain(&mut program.invalid)
        .chain(&mut program.saturated)
        .for_each(|id| *id = moved[*id]);
    for note in &mut program.notes {
        note.turn.take_if(|turn| !kept[turn.word]);
        note.turn.iter_mut().for_each(|turn| turn.word = moved[turn.word]);
    }
    kept
}

/// For each word, the earlier words that it must follow, and by how many cycles.
type Waits = Vec<Vec<(WordId, u32)>>;

fn waits(words: &[Word], efforts: &[Effort], iterative: bool) -> Waits {
    let mut waits = Waits::with_capacity(words.len());
    let mut readers = vec![vec![]; words.len()];
    let mut latest: HashMap<&str, WordId> = HashMap::new();
    for (id, word) in words.iter().enumerate() {
        let at_once = efforts[id] == Effort::Light && word.step.is_wiring();
        let slow = |operand: WordId| {
            u32::from(!at_once && efforts[operand] != Effort::Light && !words[operand].step.is_wiring())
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
    let logic = words.iter().filter(|word| !word.step.is_wiring());
    program.stages = logic.map(|word| word.stage + 1).max().unwrap_or(1);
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
        if words[id].step.is_wiring() || efforts[id] == Effort::Urgent {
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
}

/// Spreads the stages of logic evenly over `cycles` registers. Registers to spare go after the result.
pub(crate) fn retime(program: &mut Program, cycles: u32) {
    let stages = std::mem::replace(&mut program.stages, cycles);
    if cycles < stages {
        program.words.iter_mut().for_each(|word| word.stage = word.stage * cycles / stages);
    }
}
