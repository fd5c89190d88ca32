//! Puts the steps of a tape into phases, and those of each phase into few runs.

use super::state::EDGE;
use super::step::{Kind, Operand, Run, Slot, Step};
use std::collections::BTreeMap;

/// An operand, and whether its slot will do as it stands.
pub(super) type Argument<W> = (Operand<W>, bool);

/// A step that has no run yet: its kind, the slot that it writes, and its operands.
pub(super) type Draft<W> = (Kind, Slot, Vec<Argument<W>>);

fn reads<W>((_, _, arguments): &Draft<W>) -> impl Iterator<Item = usize> {
    arguments.iter().map(|(operand, _)| operand.slot as usize)
}

/// Gives each slot a phase that comes no later than those of its readers. `unread` is the last.
pub(super) fn spread<W>(steps: &[Draft<W>], needs: &mut [usize], unread: usize) {
    for step in steps.iter().rev() {
        for slot in reads(step) {
            let (own, reader) = (needs[slot], needs[step.1 as usize]);
            let is_shared = own != reader && own.max(reader) != unread;
            needs[slot] = own.min(reader).min(if is_shared { EDGE } else { unread });
        }
    }
}

/// The runs of each phase. The step with the longest path after it goes next, with all of its kind that are ready.
pub(super) fn phases<W: Copy>(steps: &[Draft<W>], needs: &[usize], count: usize) -> Vec<Vec<Run<W>>> {
    let (mut heights, mut readers) = (vec![0; needs.len()], vec![vec![]; needs.len()]);
    let (mut awaited, mut made) = (vec![0; steps.len()], vec![false; needs.len()]);
    steps.iter().for_each(|&(_, to, _)| made[to as usize] = true);
    for (at, step) in steps.iter().enumerate().rev() {
        for slot in reads(step).filter(|&slot| made[slot] && needs[slot] == needs[step.1 as usize]) {
            heights[slot] = usize::max(heights[slot], heights[step.1 as usize] + 1);
            readers[slot].push(at);
            awaited[at] += 1;
        }
    }
    let sort = |at: usize| {
        let (kind, to, ref arguments) = steps[at];
        (needs[to as usize], kind, arguments.iter().rev().fold(0, |bits, &(_, plain)| 2 * bits + u8::from(plain)))
    };
    let (mut phases, mut ready) = (vec![vec![]; count], BTreeMap::<_, (usize, Vec<usize>)>::new());
    let offer = |ready: &mut BTreeMap<_, (usize, Vec<usize>)>, at: usize| {
        let (height, waiting) = ready.entry(sort(at)).or_default();
        *height = heights[steps[at].1 as usize].max(*height);
        waiting.push(at);
    };
    (0..steps.len()).filter(|&at| awaited[at] == 0).for_each(|at| offer(&mut ready, at));
    while let Some((&key @ (phase, kind, plain), _)) = ready.iter().max_by_key(|(_, (height, _))| *height) {
        let mut run = Run { kind, plain, steps: vec![] };
        while let Some((_, waiting)) = ready.remove(&key) {
            for (_, to, arguments) in waiting.into_iter().map(|at| &steps[at]) {
                let operands = std::array::from_fn(|at| arguments[at.min(arguments.len() - 1)].0);
                run.steps.push(Step { to: *to, operands });
                for &reader in &readers[*to as usize] {
                    awaited[reader] -= 1;
                    if awaited[reader] == 0 {
                        offer(&mut ready, reader);
                    }
                }
            }
        }
        phases[phase].push(run);
    }
    phases
}
