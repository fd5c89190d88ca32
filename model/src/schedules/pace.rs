//! Fills each cycle with as much logic as a CORDIC step is deep.

use super::fabric::Fabric;
use super::order::Waits;
use crate::program::{Program, Sign, Step, Sum, Word, WordId};

/// A LUT and the wire to it, in nanoseconds of an iCE40. Only ratios matter.
const LUT: f64 = 1.3;
/// One bit of a carry chain.
const CARRY: f64 = 0.15;
/// A signal that steers a whole word.
const FAN_OUT: f64 = 0.5;

/// The delay of a CORDIC step on words of so many bits.
pub(super) fn period(width: u32) -> f64 {
    2.0 * LUT + FAN_OUT + CARRY * f64::from(width)
}

/// How deep the logic of a word is.
fn delay(word: &Word, words: &[Word], fabric: Fabric) -> f64 {
    let gates = |inputs: u32| LUT * f64::from((inputs.max(2) - 1).ilog(fabric.lut_inputs) + 1);
    match word.step {
        Step::Input(_) | Step::Constant(_) | Step::Shift(..) | Step::Join(..) | Step::Product(..) => 0.0,
        Step::Rom(..) => LUT,
        Step::Sum(Sum { term, shift, sign, .. }) => {
            let steering = match sign {
                Sign::Plus => 0.0,
                Sign::Minus if matches!(words[term].step, Step::Constant(_)) => 0.0,
                Sign::Minus => LUT,
                _ => LUT + FAN_OUT,
            };
            steering + LUT + CARRY * f64::from((word.bits as i32 + shift.min(0)).max(1))
        }
        Step::Flip(of, _) if fabric.lut_inputs == 4 && matches!(words[of].step, Step::Sum(_)) => 0.0,
        Step::Flip(of, _) if matches!(words[of].step, Step::Select(..)) => 0.0,
        // A register clears itself.
        Step::Select(_, set, _) if words[set].step == Step::Constant(0.into()) => 0.0,
        Step::Select(..) | Step::Flip(..) | Step::Multiple(..) => LUT + FAN_OUT,
        Step::Table(index, _) if words[index].bits == 1 => 0.0,
        Step::Table(index, _) => LUT * (1.0 + 0.8 * f64::from(words[index].bits.saturating_sub(fabric.lut_inputs))),
        Step::IsZero(of) => gates(words[of].bits),
        Step::Within(of, n) => gates(words[of].bits.saturating_sub(n)),
    }
}

/// The waits that keep each cycle within `period`, and the deepest cycle, which only one deep word makes longer.
///
/// Synthesis makes adders in a row larger than adders apart, so they share a cycle only if `stack_sums`.
pub(super) fn waits(words: &[Word], fabric: Fabric, period: f64, stack_sums: bool) -> (Waits, f64) {
    // The cycle that computes each word, and the cycle and time at which it can be read.
    let (mut cycles, mut ready) = (Vec::<u32>::new(), Vec::<(u32, f64)>::new());
    let (mut summed, mut waits, mut deepest) = (Vec::<bool>::new(), Waits::new(), 0.0);
    for word in words {
        let mut operands = word.step.operands();
        let start = operands.iter().map(|&operand| ready[operand]).fold((0, 0.0), |a, b| if b > a { b } else { a });
        let (delay, is_sum) = (delay(word, words, fabric), matches!(word.step, Step::Sum(_)));
        let after_sum = operands.iter().any(|&operand| summed[operand] && ready[operand].0 == start.0);
        let multiplies = matches!(word.step, Step::Product(..));
        // A multiplier has a register on each operand.
        let too_late = (multiplies && (start.0 == 0 || start.1 > 0.0))
            || (start.1 > 0.0 && delay > 0.0 && start.1 + delay > period)
            || (is_sum && after_sum && !stack_sums && delay > LUT + 3.0 * CARRY);
        let (cycle, time) = if too_late { (start.0 + 1, delay) } else { (start.0, start.1 + delay) };
        deepest = time.max(deepest);
        cycles.push(cycle);
        summed.push(is_sum || (word.step.is_wiring() && after_sum));
        ready.push(match word.step {
            Step::Product(..) => (cycle + 1, 0.0),
            // A block RAM has a register of its own, and is fast with a second.
            Step::Rom(..) => (cycle + 2, 0.0),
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

/// Lets a field that is cut into digits wait as one word, which reads better than a register for each digit.
pub(super) fn with_digits_cut_late(mut program: Program) -> Program {
    let mut first_read = vec![u32::MAX; program.words.len()];
    program.results().for_each(|id| first_read[id] = 0);
    let words = &mut program.words;
    for id in (0..words.len()).rev() {
        if let Step::Shift(of, _) = words[id].step {
            let is_digit = |word: &Word| word.bits == 2 && matches!(word.step, Step::Shift(source, _) if source == of);
            if words[id].bits <= 2 && matches!(words[of].step, Step::Shift(..)) && words.iter().any(is_digit) {
                words[id].stage = words[id].stage.max(first_read[id].min(program.stages));
            }
        }
        words[id]
            .step
            .operands()
            .into_iter()
            .for_each(|operand| first_read[operand] = first_read[operand].min(words[id].stage));
    }
    program
}
