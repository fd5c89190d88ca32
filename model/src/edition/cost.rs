//! What a released core is chosen by. These weights model no device; they are what the releases used.

use crate::Arch;
use crate::datapath::{Sign, Step, Word};
use crate::schedule::{Schedule, shared_parts};

/// For each bit of a shared adder, and for each step.
const ITERATIVE: [u32; 2] = [7, 16];
const SERIAL: [u32; 2] = [2, 4];
/// For each bit of a pipeline's adder.
const ADDER_BIT: f64 = 1.5;

pub(crate) fn cost(schedule: &Schedule, arch: Arch) -> f64 {
    let logic = |word: &Word| logic(word, &schedule.words);
    if arch != Arch::Pipelined {
        let ([bit, step], (adder_bits, rest)) =
            (if arch == Arch::Serial { SERIAL } else { ITERATIVE }, shared_parts(schedule));
        return rest.map(logic).sum::<f64>() + f64::from(bit * adder_bits + step * schedule.cycles);
    }
    let waiting = |(word, life): (&Word, std::ops::Range<u32>)| {
        // A word's first register shares the cell of the logic that computes it.
        word.bits * (life.len() as u32).saturating_sub(u32::from(!word.step.is_wiring()))
    };
    let registers: u32 = schedule.words.iter().zip(schedule.lives(arch)).map(waiting).sum();
    schedule.words.iter().map(logic).sum::<f64>() + f64::from(registers)
}

fn logic(word: &Word, words: &[Word]) -> f64 {
    let bits = f64::from(word.bits);
    match &word.step {
        Step::Sum(sum) if sum.sign == Sign::Plus || matches!(words[sum.term].step, Step::Constant(_)) => {
            ADDER_BIT * bits
        }
        Step::Sum(sum) => {
            ADDER_BIT * bits + (f64::from(words[sum.term].bits) - f64::from(sum.shift.max(0)) + 1.0).clamp(1.0, bits)
        }
        Step::Table(_, entries) if entries.len() > 16 => bits * (entries.len() as f64 / 8.0 - 1.0),
        Step::Product(..) | Step::Rom(..) => 0.0,
        Step::Select(..) | Step::Multiple(..) | Step::Flip(..) | Step::Table(..) => bits,
        Step::IsZero(of) => f64::from(words[*of].bits) / 3.0,
        Step::Within(of, n) => f64::from(words[*of].bits - n) / 3.0,
        Step::Input(_) | Step::Constant(_) | Step::Shift(..) | Step::Join(..) => 0.0,
    }
}
