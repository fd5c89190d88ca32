//! Chains steps: fills each cycle with as much logic as its period allows.

use super::order::{Waits, timed};
use super::storage;
use super::timing::Schedule;
use crate::datapath::{Datapath, Effort, Step, Word, WordId};
use crate::device::Device;

/// The waits that keep each cycle within `period`, and the deepest cycle, which only one deep word makes longer.
///
/// Synthesis makes adders in a row larger than adders apart, so they share a cycle only if `stack_sums`.
fn waits(words: &[Word], device: Device, period: f64, stack_sums: bool) -> (Waits, f64) {
    // The cycle that computes each word, and the cycle and time at which it can be read.
    let (mut cycles, mut ready) = (Vec::<u32>::new(), Vec::<(u32, f64)>::new());
    let (mut summed, mut waits, mut deepest) = (Vec::<bool>::new(), Waits::new(), 0.0);
    for word in words {
        let mut operands = word.step.operands();
        let start = operands.iter().map(|&operand| ready[operand]).fold((0, 0.0), |a, b| if b > a { b } else { a });
        let (delay, is_sum) = (device.delay(word, words), matches!(word.step, Step::Sum(_)));
        let after_sum = operands.iter().any(|&operand| summed[operand] && ready[operand].0 == start.0);
        let multiplies = matches!(word.step, Step::Product(..));
        // A multiplier has a register on each operand.
        let too_late = (multiplies && (start.0 == 0 || start.1 > 0.0))
            || (start.1 > 0.0 && delay > 0.0 && start.1 + delay > period)
            || (is_sum && after_sum && !stack_sums && delay > device.shortest_sum());
        let (cycle, time) = if too_late { (start.0 + 1, delay) } else { (start.0, start.1 + delay) };
        deepest = time.max(deepest);
        cycles.push(cycle);
        summed.push(is_sum || (word.step.is_wiring() && after_sum));
        ready.push(match word.step {
            Step::Product(..) => (cycle + 1, 0.0),
            // A block RAM has a register of its own, and is fast with a second.
            Step::Rom(..) => (cycle + 2, 0.0),
            // A sum inside a multiplier's block goes straight to that block's register.
            _ if device.adds_in_block(word, words) => (cycle, time.max(period)),
            _ => (cycle, time),
        });
        let wait = |operand: WordId| {
            let at_hand =
                words[operand].step.is_wiring() && ready[operand].1 == 0.0 && (cycles[operand] > 0 || !multiplies);
            let needed = if at_hand { 0 } else { (ready[operand].0 - cycles[operand]).max(1) };
            (operand, needed.min(cycle - cycles[operand]))
        };
        operands.dedup();
        waits.push(operands.into_iter().map(wait).collect());
    }
    (waits, deepest)
}

/// Gives a datapath block RAMs, up to `rams`, and cycles no longer than `period`. Also gives its longest cycle.
pub(crate) fn chained(
    mut datapath: Datapath,
    device: Device,
    rams: u32,
    period: f64,
    stack_sums: bool,
) -> (Schedule, f64) {
    datapath.prune();
    storage::store(&mut datapath, device, rams);
    let (waits, deepest) = waits(&datapath.words, device, period, stack_sums);
    let efforts = vec![Effort::Full; datapath.words.len()];
    (timed(datapath, &waits, &efforts, false).with_digits_cut_late(), deepest)
}
