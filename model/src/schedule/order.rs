//! Gives each word its clock cycle, so that few bits wait in registers.

use super::binding::variables;
use super::timing::Schedule;
use crate::Arch;
use crate::datapath::{Datapath, Effort, Step, Word, WordId};

/// For each word, the earlier words that it must follow, and by how many cycles.
pub(super) type Waits = Vec<Vec<(WordId, u32)>>;

/// Drops the words that no result needs, and gives each of the rest a cycle unless it is light.
pub(crate) fn by_steps(mut datapath: Datapath, mut efforts: Vec<Effort>, arch: Arch) -> Schedule {
    let shared = arch != Arch::Pipelined;
    let mut kept = datapath.prune().into_iter();
    efforts.retain(|_| kept.next() == Some(true));
    if arch == Arch::Serial {
        // Nothing can read a sum until its last bit is in.
        let words = datapath.words.iter().zip(&mut efforts);
        let early = words.filter(|(word, effort)| {
            **effort == Effort::Light && (word.step.is_wiring() || matches!(word.step, Step::Sum(_)))
        });
        early.for_each(|(_, effort)| *effort = Effort::Full);
    }
    let waits = waits(&datapath.words, &efforts, shared);
    timed(datapath, &waits, &efforts, shared)
}

/// Gives each word a cycle that keeps its waits.
pub(super) fn timed(datapath: Datapath, waits: &Waits, efforts: &[Effort], shared: bool) -> Schedule {
    let mut schedule = as_late_as_possible(datapath, waits);
    hasten(&mut schedule, waits, efforts, shared);
    let (words, cycle) = (&schedule.datapath.words, &mut schedule.cycle);
    for (id, word) in words.iter().enumerate().filter(|(_, word)| word.step.is_wiring()) {
        let readable = |operand: WordId| cycle[operand] + u32::from(matches!(words[operand].step, Step::Rom(..)));
        cycle[id] = word.step.operands().into_iter().map(readable).max().unwrap_or(0);
    }
    schedule
}

fn waits(words: &[Word], efforts: &[Effort], shared: bool) -> Waits {
    let (mut waits, mut readers) = (Waits::with_capacity(words.len()), vec![vec![]; words.len()]);
    let (units, mut latest) = (shared.then(|| variables(words)), vec![None::<WordId>; words.len()]);
    for (id, word) in words.iter().enumerate() {
        let at_once = efforts[id] == Effort::Light && word.step.is_wiring();
        let slow = |operand: WordId| {
            let is_light = matches!(efforts[operand], Effort::Light | Effort::Lazy | Effort::Prompt);
            u32::from(!at_once && !is_light && !words[operand].step.is_wiring())
        };
        let mut after: Vec<_> = word.step.operands().into_iter().map(|operand| (operand, slow(operand))).collect();
        if let Some(units) = &units {
            // The sums of a unit share an adder and a register, so each waits until the last has been read.
            let before = if matches!(word.step, Step::Sum(_)) { latest[units[id]].replace(id) } else { None };
            after.extend(before.into_iter().flat_map(|before| readers[before].iter().map(|&reader| (reader, 0))));
            after.extend(before.map(|before| (before, 1)));
            word.step.operands().into_iter().for_each(|operand| readers[operand].push(id));
        }
        waits.push(after);
    }
    waits
}

fn earliest(cycle: &[u32], waits: &[(WordId, u32)]) -> u32 {
    waits.iter().map(|&(before, cycles)| cycle[before] + cycles).max().unwrap_or(0)
}

fn as_late_as_possible(datapath: Datapath, waits: &Waits) -> Schedule {
    let mut soonest = vec![];
    waits.iter().for_each(|waits| soonest.push(earliest(&soonest, waits)));
    let work = || datapath.words.iter().map(|word| u32::from(!word.step.is_wiring()));
    let cycles = work().zip(soonest).map(|(work, start)| start + work).fold(1, u32::max);
    let mut cycle: Vec<u32> = work().map(|work| cycles - work).collect();
    for (id, waits) in waits.iter().enumerate().rev() {
        waits.iter().for_each(|&(before, cycles)| cycle[before] = cycle[before].min(cycle[id] - cycles));
    }
    Schedule { datapath, cycle, cycles, frugal: false }
}

/// Moves a word earlier while that frees more bits than it takes.
fn hasten(Schedule { datapath, cycle, cycles, .. }: &mut Schedule, waits: &Waits, efforts: &[Effort], shared: bool) {
    let (words, results) = (&datapath.words, datapath.results().collect::<Vec<_>>());
    let mut readers = vec![vec![]; words.len()];
    for (id, word) in words.iter().enumerate() {
        word.step.operands().into_iter().for_each(|operand| readers[operand].push(id));
    }
    for (id, word) in words.iter().enumerate() {
        let first = earliest(cycle, &waits[id]);
        if word.step.is_wiring() || matches!(efforts[id], Effort::Urgent | Effort::Prompt | Effort::Lazy) {
            cycle[id] = first;
            continue;
        }
        let mut operands = word.step.operands();
        operands.dedup();
        operands.retain(|operand| !results.contains(operand) && !matches!(words[*operand].step, Step::Constant(_)));
        // On shared units, words keep in step unless the saving is plain.
        // In a pipeline, one more bit is worth it for the narrower words that may follow.
        let needed = if shared { 2 * word.bits } else { word.bits - u32::from(word.bits > 16) };
        while cycle[id] > first {
            let last = |operand: &&WordId| {
                let mut others = readers[**operand].iter().filter(|&&reader| reader != id);
                others.all(|&reader| cycle[reader] < cycle[id] || words[reader].bits == 1)
            };
            if operands.iter().filter(last).map(|&operand| words[operand].bits).sum::<u32>() < needed {
                break;
            }
            cycle[id] -= 1;
        }
    }
    // Lazy words have held nothing up, and now move to their first readers.
    for id in (0..words.len()).rev().filter(|&id| efforts[id] == Effort::Lazy) {
        let (mut pending, mut first) = (readers[id].clone(), *cycles - 1);
        while let Some(reader) = pending.pop() {
            match words[reader].step.is_wiring() {
                true => pending.extend(&readers[reader]),
                false => first = first.min(cycle[reader]),
            }
        }
        cycle[id] = first.max(cycle[id]);
    }
}

/// Spreads the stages of logic evenly over `wanted` registers. Registers to spare go after the result.
pub(crate) fn retime(Schedule { datapath, cycle, cycles, .. }: &mut Schedule, wanted: u32) {
    let stages = std::mem::replace(cycles, wanted);
    if wanted < stages {
        cycle.iter_mut().for_each(|cycle| *cycle = *cycle * wanted / stages);
        // A table that is now read in its own cycle cannot be in block RAM.
        for id in 0..cycle.len() {
            for operand in datapath.words[id].step.operands().into_iter().filter(|&operand| cycle[operand] == cycle[id])
            {
                let table = &mut datapath.words[operand].step;
                if let Step::Rom(index, entries) = table {
                    *table = Step::Table(*index, std::mem::take(entries));
                }
            }
        }
    }
}

impl Schedule {
    /// Lets a field that is cut into digits wait as one word, which reads better than a register for each digit.
    pub(super) fn with_digits_cut_late(mut self) -> Schedule {
        let Schedule { datapath, cycle, cycles, .. } = &mut self;
        let (words, mut first_read) = (&datapath.words, vec![u32::MAX; cycle.len()]);
        datapath.results().for_each(|id| first_read[id] = 0);
        for (id, word) in words.iter().enumerate().rev() {
            if let Step::Shift(of, _) = word.step {
                let is_digit =
                    |word: &Word| word.bits == 2 && matches!(word.step, Step::Shift(source, _) if source == of);
                if word.bits <= 2 && matches!(words[of].step, Step::Shift(..)) && words.iter().any(is_digit) {
                    cycle[id] = cycle[id].max(first_read[id].min(*cycles));
                }
            }
            word.step
                .operands()
                .into_iter()
                .for_each(|operand| first_read[operand] = first_read[operand].min(cycle[id]));
        }
        self
    }
}
