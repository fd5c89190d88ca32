//! What synthesis will make of a schedule. A pipeline is counted bit by bit, so that bits which nothing reads cost nothing.

use super::binding::variables;
use super::timing::Schedule;
use crate::Arch;
use crate::datapath::{Sign, Step, Sum, Word, WordId};
use crate::device::{Device, Parts};
use std::collections::HashMap;

/// About what a core takes, before synthesis.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// In the unit that `cordic synth` reports for the target.
    pub cells: f64,
    /// Flip-flops that are not part of those cells.
    pub flip_flops: f64,
    /// Multipliers.
    pub dsps: u32,
    /// Block RAMs.
    pub block_rams: u32,
}

/// The word and the bit that a bit comes from, unless it is constant.
type Source = Option<(WordId, usize)>;

struct Census<'c> {
    words: &'c [Word],
    cycle: &'c [u32],
    device: Device,
    sources: Vec<Vec<Source>>,
    /// For each bit of a word that is not wiring, the last cycle that reads it.
    last: Vec<Vec<Option<u32>>>,
}

/// For each bit of a shared adder: its LUT, one that steers, and the three levels of its shifter. For each step: the bits
/// of control that change in it, which are about one for each of x, y and z.
const ITERATIVE: [u32; 2] = [5, 3];
/// For each bit of a serial adder's word: its register, and the LUT that loads it. For each step: a tap and a constant.
const SERIAL: [u32; 2] = [2, 2];

pub(crate) fn estimate(schedule: &Schedule, arch: Arch, device: Device) -> Estimate {
    if arch == Arch::Pipelined {
        return pipeline(
            device.paired.then(|| schedule.steered_ahead()).flatten().as_ref().unwrap_or(schedule),
            device,
        );
    }
    let ([bit, step], (adder_bits, rest)) =
        (if arch == Arch::Serial { SERIAL } else { ITERATIVE }, shared_parts(schedule));
    let logic = rest.map(|word| device.cells(word, &schedule.words)).sum::<f64>();
    Estimate { cells: logic + f64::from(bit * adder_bits + step * schedule.cycles), ..Estimate::default() }
}

/// The bits of all adders, if each unit has one, and the words that are no sums.
pub(crate) fn shared_parts(schedule: &Schedule) -> (u32, impl Iterator<Item = &Word>) {
    let (is_sum, mut widths) = (|word: &Word| matches!(word.step, Step::Sum(_)), vec![0; schedule.words.len()]);
    for (word, unit) in schedule.words.iter().zip(variables(&schedule.words)).filter(|(word, _)| is_sum(word)) {
        widths[unit] = word.bits.max(widths[unit]);
    }
    (widths.iter().sum(), schedule.words.iter().filter(move |word| !is_sum(word)))
}

fn pipeline(schedule: &Schedule, device: Device) -> Estimate {
    let words = &schedule.words[..];
    let last = words.iter().map(|word| vec![None; word.bits as usize]).collect();
    let mut census = Census { words, cycle: &schedule.cycle, device, sources: vec![], last };
    (0..words.len()).for_each(|id| census.trace(id));
    schedule.results().for_each(|id| census.read(id, 0..words[id].bits as i32, schedule.cycles));

    let mut total = Estimate::default();
    let mut parts: HashMap<WordId, Parts> = HashMap::new();
    // The valid bit has a reset, so it is never a shift register.
    total.flip_flops = schedule.cycles.into();
    for (id, word) in words.iter().enumerate().rev() {
        let used: Vec<usize> = (0..word.bits as usize).filter(|&bit| census.last[id][bit].is_some()).collect();
        let mut luts = census.logic(id, &used);
        if let Step::Table(index, entries) = &word.step {
            let parts = parts.entry(*index).or_default();
            luts = used.iter().filter_map(|&bit| parts.column(entries, bit as u32, device.lut_inputs)).sum();
        }
        let in_block =
            matches!(word.step, Step::Product(..) | Step::Rom(..)) || device.adds_in_block(word, &schedule.words);
        let lives = used
            .iter()
            .filter_map(|&bit| census.last[id][bit])
            .map(|last| (last - schedule.cycle[id]).saturating_sub(in_block.into()));
        for life in lives {
            let own = u32::from(device.paired && !word.step.is_wiring() && !in_block).min(life);
            match device.lut_inputs > 4 && life >= 3 {
                true => luts += f64::from(life.div_ceil(32)),
                false => total.flip_flops += f64::from(life - own),
            }
        }
        total.cells += luts;
        match word.step {
            Step::Product(..) => total.dsps += 1,
            Step::Rom(index, _) => total.block_rams += word.bits.div_ceil(device.ram_width(words[index].bits).max(1)),
            _ => {}
        }
    }
    if device.paired {
        total.cells += std::mem::take(&mut total.flip_flops);
    }
    total
}

impl Census<'_> {
    fn source(&self, id: WordId, bit: i32) -> Source {
        let (bits, signed) = (&self.sources[id], self.words[id].signed);
        let bit = usize::try_from(bit).ok()?;
        *bits.get(bit).or(bits.last().filter(|_| signed))?
    }

    fn trace(&mut self, id: WordId) {
        let source = |bit: i32| match self.words[id].step {
            Step::Constant(_) => None,
            Step::Shift(of, by) => self.source(of, bit - by),
            Step::Join(_, low) if bit < self.words[low].bits as i32 => self.source(low, bit),
            Step::Join(high, low) => self.source(high, bit - self.words[low].bits as i32),
            Step::Sum(Sum { base, lift, shift, .. }) if bit < -shift => self.source(base, bit - lift as i32),
            Step::Flip(of, condition) if self.source(of, bit).is_none() => self.source(condition, 0),
            _ => Some((id, bit as usize)),
        };
        self.sources.push((0..self.words[id].bits as i32).map(source).collect());
    }

    fn read(&mut self, id: WordId, bits: std::ops::Range<i32>, cycle: u32) {
        for bit in bits {
            if let Some((word, bit)) = self.source(id, bit) {
                self.last[word][bit] = self.last[word][bit].max(Some(cycle));
            }
        }
    }

    /// The LUTs that make the used bits of a word. It marks what they read.
    fn logic(&mut self, id: WordId, used: &[usize]) -> f64 {
        let (words, word, cycle) = (self.words, &self.words[id], self.cycle);
        let (Some(&low), Some(&high)) = (used.first(), used.last()) else { return 0.0 };
        let (low, high, count, wide) = (low as i32, high as i32 + 1, used.len() as f64, self.device.lut_inputs > 4);
        let beside = |operand: WordId| cycle[operand] == cycle[id];
        let (luts, data) = match word.step {
            Step::Input(_) | Step::Constant(_) | Step::Shift(..) | Step::Join(..) => return 0.0,
            Step::Sum(Sum { base, lift, term, shift, sign }) => {
                let (first, lift) = ((-shift).max(0), lift as i32);
                let varied = (first + shift..high + shift)
                    .filter(|&bit| bit < words[term].bits as i32 && self.source(term, bit).is_some());
                let steering = if wide || sign == Sign::Plus { 0 } else { varied.count() + 1 };
                let both =
                    |&bit: &i32| self.source(base, bit - lift).is_some() && self.source(term, bit + shift).is_some();
                let adder = match sign {
                    _ if self.device.adds_in_block(word, self.words) => 0,
                    _ if !wide => high - first + 1,
                    Sign::Plus => (first..high).filter(both).count() as i32,
                    _ => high - first,
                };
                (
                    f64::from(adder) + steering as f64,
                    vec![(base, first - lift..high - lift), (term, first + shift - 2..high + shift)],
                )
            }
            Step::Select(_, set, clear) => {
                let clears = [set, clear].iter().any(|&side| words[side].step == Step::Constant(0.into()));
                let merges = wide
                    && [set, clear].iter().any(|&side| beside(side) && matches!(words[side].step, Step::Select(..)));
                (count * if clears || merges { 0.5 } else { 1.0 }, vec![(set, low..high), (clear, low..high)])
            }
            Step::Flip(of, _) => {
                let merges = beside(of)
                    && (matches!(words[of].step, Step::Select(..))
                        || (!wide && matches!(words[of].step, Step::Sum(_))));
                (if merges { 0.0 } else { count }, vec![(of, low..high)])
            }
            Step::Multiple(of, _, shift) => (count, vec![(of, low + shift as i32 - 1..high + shift as i32)]),
            Step::IsZero(_) => (self.device.cells(word, words), vec![]),
            Step::Within(of, n) => (self.device.cells(word, words), vec![(of, n as i32..words[of].bits as i32)]),
            Step::Table(..) | Step::Rom(..) | Step::Product(..) => (0.0, vec![]),
        };
        for operand in word.step.operands().into_iter().filter(|operand| data.iter().all(|(id, _)| id != operand)) {
            self.read(operand, 0..words[operand].bits as i32, cycle[id]);
        }
        data.into_iter().for_each(|(operand, bits)| self.read(operand, bits, cycle[id]));
        luts
    }
}
