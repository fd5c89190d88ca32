//! About how many logic cells, each a four-input table and a flip-flop, a program takes.

use crate::Arch;
use crate::program::{Program, Sign, Step, Word};
use std::collections::BTreeMap;

/// Cells for each bit of a shared adder with its shifter and multiplexers.
const SHARED_ADDER: u32 = 7;
/// What a cycle of an iterative core's interval is taken to be worth, in cells.
const CYCLE: u32 = 16;
/// The same two for a bit-serial core.
const SERIAL_ADDER: u32 = 2;
const STEP: u32 = 4;
/// What an adder's bit counts for. Where LUTs have six inputs, adders are all that is left to pay for.
const ADDER_BIT: f64 = 1.5;

pub(crate) fn cost(program: &Program, arch: Arch) -> f64 {
    let words = &program.words;
    if arch != Arch::Pipelined {
        return shared(program, if arch == Arch::Serial { [SERIAL_ADDER, STEP] } else { [SHARED_ADDER, CYCLE] });
    }
    let lives = program.lives(arch);
    let waiting = |(word, life): (&Word, &std::ops::Range<u32>)| {
        // A word's first register shares the cell of the logic that computes it.
        word.bits * (life.len() as u32).saturating_sub(u32::from(!word.step.is_wiring()))
    };
    words.iter().map(|word| logic(word, words)).sum::<f64>()
        + f64::from(words.iter().zip(&lives).map(waiting).sum::<u32>())
}

/// About how many cells a core with shared adders takes, with nothing added for the time that it needs.
pub(super) fn shared_cells(program: &Program, arch: Arch) -> f64 {
    shared(program, if arch == Arch::Serial { [SERIAL_ADDER, 2] } else { [5, 3] })
}

/// With these prices for a bit of a shared adder and for a step.
fn shared(program: &Program, [adder_bit, step]: [u32; 2]) -> f64 {
    let (mut adders, mut rest) = (BTreeMap::new(), 0.0);
    for word in &program.words {
        if let Step::Sum(_) = word.step {
            let bits = adders.entry(&word.name).or_insert(0);
            *bits = word.bits.max(*bits);
        } else {
            rest += logic(word, &program.words);
        }
    }
    rest + f64::from(adder_bit * adders.values().sum::<u32>() + step * program.stages)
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
