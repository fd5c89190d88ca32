//! A quick count of cells with no fitted weights, which serves to compare two sizings of one recipe.

use super::binding::variables;
use super::survey::Tally;
use super::timing::Schedule;
use crate::Arch;
use crate::datapath::{Step, Word};
use crate::device::{Device, Part};

/// For each bit of a shared adder: its LUT, one that steers, and the three levels of its shifter. For each step: the bits
/// of control that change in it, which are about one for each of x, y and z.
const ITERATIVE: [u32; 2] = [5, 3];
/// For each bit of a serial adder's word: its register, and the LUT that loads it. For each step: a tap and a constant.
const SERIAL: [u32; 2] = [2, 2];

#[derive(Clone, Copy, Default)]
pub(crate) struct Rough {
    pub cells: f64,
    /// Those that are not part of the cells.
    pub flip_flops: f64,
    pub dsps: u32,
    pub block_rams: u32,
}

pub(crate) fn rough(schedule: &Schedule, arch: Arch, device: Device) -> Rough {
    if arch == Arch::Pipelined {
        let steered = device.paired.then(|| schedule.steered_ahead()).flatten();
        let Tally { mut counts, dsps, block_rams, .. } =
            Tally::of_pipeline(steered.as_ref().unwrap_or(schedule), (device, false), false);
        // These count again what others have counted.
        (counts[Part::Adder], counts[Part::DigitBit]) = (0.0, 0.0);
        let flip_flops = if device.paired { 0.0 } else { std::mem::take(&mut counts[Part::FlipFlop]) };
        return Rough { cells: counts.0.iter().sum(), flip_flops, dsps, block_rams };
    }
    let ([bit, step], (adder_bits, rest)) =
        (if arch == Arch::Serial { SERIAL } else { ITERATIVE }, shared_parts(schedule));
    let logic = rest.map(|word| device.cells(word, &schedule.words)).sum::<f64>();
    Rough { cells: logic + f64::from(bit * adder_bits + step * schedule.cycles), ..Rough::default() }
}

/// The bits of all adders, if each variable has one, and the words that are no sums.
pub(crate) fn shared_parts(schedule: &Schedule) -> (u32, impl Iterator<Item = &Word>) {
    let (is_sum, mut widths) = (|word: &Word| matches!(word.step, Step::Sum(_)), vec![0; schedule.words.len()]);
    for (word, unit) in schedule.words.iter().zip(variables(&schedule.words)).filter(|(word, _)| is_sum(word)) {
        widths[unit] = word.bits.max(widths[unit]);
    }
    (widths.iter().sum(), schedule.words.iter().filter(move |word| !is_sum(word)))
}
