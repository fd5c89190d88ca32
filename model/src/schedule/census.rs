//! Counts the logic of a schedule bit by bit, so that bits which nothing reads cost nothing.

use super::timing::Schedule;
use crate::datapath::{Sign, Step, Sum, Word, WordId};
use crate::device::{Counts, Device, Part, Parts, wide_luts};
use foldhash::{HashMap, HashMapExt};

/// The word and the bit that a bit comes from, unless it is constant.
type Source = Option<(WordId, usize)>;

/// What makes a bit. Synthesis builds each only once.
#[derive(PartialEq, Eq, Hash)]
enum Function {
    /// A small table's index, and one bit of each entry.
    Column(WordId, u64),
    /// A condition and its two sides.
    Choice([Source; 3]),
}

pub(super) struct Census<'c> {
    words: &'c [Word],
    cycle: &'c [u32],
    device: Device,
    sources: Vec<Vec<Source>>,
    /// For each bit of a word that is not wiring, the last cycle that reads it.
    last: Vec<Vec<Option<u32>>>,
    /// If bits are followed through tables: for each cycle and function, the first bit to have it.
    columns: Option<HashMap<(u32, Function), Source>>,
    pub counts: Counts,
}

impl<'c> Census<'c> {
    /// Counts the words that have logic of their `own`. If `closely`, it also finds the bits of tables that are alike.
    pub fn of(
        schedule: &'c Schedule,
        (device, closely): (Device, bool),
        mut own: impl FnMut(WordId) -> bool,
    ) -> Census<'c> {
        let (words, counts) = (&schedule.words[..], Counts::default());
        let last = words.iter().map(|word| vec![None; word.bits as usize]).collect();
        let mut census = Census {
            words,
            cycle: &schedule.cycle,
            device,
            sources: vec![],
            last,
            columns: closely.then(HashMap::new),
            counts,
        };
        (0..words.len()).for_each(|id| census.trace(id));
        schedule.results().for_each(|id| census.read(id, 0..words[id].bits as i32, schedule.cycles));
        let mut parts: HashMap<WordId, Parts> = HashMap::new();
        for (id, word) in words.iter().enumerate().rev().filter(|(_, word)| !word.step.is_wiring()) {
            let used: Vec<usize> = (0..word.bits as usize).filter(|&bit| census.last[id][bit].is_some()).collect();
            let before = census.counts;
            census.logic(id, &used);
            if !own(id) {
                census.counts = before;
            } else if let Step::Table(index, entries) = &word.step {
                let parts = parts.entry(*index).or_default();
                for &bit in &used {
                    let luts = parts.column(entries, bit as u32, device.lut_inputs).unwrap_or(0.0);
                    census.counts[Part::TableLut] += luts;
                    if closely && luts > 0.0 {
                        census.counts[Part::WideLut] +=
                            (wide_luts(entries, bit as u32, device.lut_inputs) - luts).max(0.0);
                    }
                }
            }
            if closely && census.follows_logic(id) {
                let luts = [Part::TableLut, Part::DigitBit];
                census.counts[Part::DeepLut] += luts.iter().map(|&it| census.counts[it] - before[it]).sum::<f64>();
            }
        }
        census
    }

    /// For each bit that a word makes and something reads, the cycles that it waits.
    pub fn waits(&self, id: WordId) -> impl Iterator<Item = u32> {
        self.last[id].iter().flatten().map(move |last| last - self.cycle[id])
    }

    /// The different bits of a word that are read in a cycle or later, each as the word and the bit that it comes from.
    pub fn bits_read_from(&self, id: WordId, cycle: u32) -> Vec<(WordId, usize)> {
        let mut sources: Vec<_> = self.sources[id].iter().flatten().copied().collect();
        sources.dedup();
        sources.retain(|&(word, bit)| self.last[word][bit] >= Some(cycle));
        sources
    }

    /// Whether a word reads LUTs of its own cycle that are no adder's.
    fn follows_logic(&self, id: WordId) -> bool {
        let operands = self.words[id].step.operands();
        operands.iter().flat_map(|&operand| self.sources[operand].iter().flatten()).any(|&(word, _)| {
            let Word { step, bits, .. } = &self.words[word];
            self.cycle[word] == self.cycle[id] && *bits > 1 && !step.is_wiring() && !matches!(step, Step::Sum(_))
        })
    }

    /// The low bits of a plain sum in which the base, or a constant term, is 0. Synthesis takes them out of the adder.
    fn idle_bits(&self, step: &Step) -> i32 {
        let (&Step::Sum(Sum { base, lift, term, shift, sign: Sign::Plus }), Some(_)) = (step, &self.columns) else {
            return 0;
        };
        let zeros = |id: WordId| match self.words[id].step {
            Step::Constant(value) => value.trailing_zeros() as i32,
            _ => 0,
        };
        // The bit that a shift drops last is the carry.
        (lift as i32 + zeros(base)).min(if shift > 0 { 0 } else { i32::MAX }).max(zeros(term) - shift)
    }

    fn source(&self, id: WordId, bit: i32) -> Source {
        let (bits, signed) = (&self.sources[id], self.words[id].signed);
        let bit = usize::try_from(bit).ok()?;
        *bits.get(bit).or(bits.last().filter(|_| signed))?
    }

    fn trace(&mut self, id: WordId) {
        let mut columns = self.columns.take();
        let source = |bit: i32| match self.words[id].step {
            Step::Table(index, ref entries) if entries.len() <= 64 && columns.is_some() => {
                let column = entries.iter().fold(0, |column, entry| column << 1 | (*entry >> bit).as_u64() & 1);
                let varies = column != 0 && column != u64::MAX >> (64 - entries.len());
                let own = varies.then_some((id, bit as usize));
                *columns.as_mut()?.entry((self.cycle[id], Function::Column(index, column))).or_insert(own)
            }
            Step::Select(condition, set, clear) if columns.is_some() => {
                match [self.source(condition, 0), self.source(set, bit), self.source(clear, bit)] {
                    [_, set, clear] if set == clear => set,
                    all => *columns
                        .as_mut()?
                        .entry((self.cycle[id], Function::Choice(all)))
                        .or_insert(Some((id, bit as usize))),
                }
            }
            Step::Constant(_) => None,
            Step::Shift(of, by) => self.source(of, bit - by),
            Step::Join(_, low) if bit < self.words[low].bits as i32 => self.source(low, bit),
            Step::Join(high, low) => self.source(high, bit - self.words[low].bits as i32),
            Step::Sum(Sum { base, lift, shift, .. }) if bit < -shift => self.source(base, bit - lift as i32),
            Step::Flip(of, condition) if self.source(of, bit).is_none() => self.source(condition, 0),
            _ => Some((id, bit as usize)),
        };
        let sources = (0..self.words[id].bits as i32).map(source).collect();
        self.sources.push(sources);
        self.columns = columns;
    }

    fn read(&mut self, id: WordId, bits: std::ops::Range<i32>, cycle: u32) {
        for bit in bits {
            if let Some((word, bit)) = self.source(id, bit) {
                self.last[word][bit] = self.last[word][bit].max(Some(cycle));
            }
        }
    }

    /// Counts the logic that makes the used bits of a word, and marks what that reads.
    fn logic(&mut self, id: WordId, used: &[usize]) {
        let (words, word, cycle) = (self.words, &self.words[id], self.cycle);
        let (Some(&low), Some(&high)) = (used.first(), used.last()) else { return };
        let (low, high, count, wide) = (low as i32, high as i32 + 1, used.len() as f64, self.device.lut_inputs > 4);
        let closely = self.columns.is_some();
        let beside = |operand: WordId| cycle[operand] == cycle[id];
        let (part, luts, data) = match word.step {
            Step::Input(_) | Step::Constant(_) | Step::Shift(..) | Step::Join(..) => return,
            Step::Sum(Sum { base, lift, term, shift, sign }) => {
                let (first, lift) = ((-shift).max(0), lift as i32);
                let varied = (first + shift..high + shift)
                    .filter(|&bit| bit < words[term].bits as i32 && self.source(term, bit).is_some())
                    .count() as f64;
                let both =
                    |&bit: &i32| self.source(base, bit - lift).is_some() && self.source(term, bit + shift).is_some();
                let adder = match sign {
                    _ if self.device.adds_in_block(word, self.words) => 0,
                    _ if !wide => high - first.max(self.idle_bits(&word.step)).min(high - 1) + 1,
                    Sign::Plus => (first..high).filter(both).count() as i32,
                    _ => high - first,
                };
                self.counts[Part::Adder] += f64::from(adder > 0);
                // Only an iCE40's adder cannot subtract.
                let is_free = wide || sign == Sign::Plus || (sign == Sign::Minus && closely && !self.device.paired);
                self.counts[Part::SteeredBit] += if is_free { 0.0 } else { varied + 1.0 };
                if let Sign::PlusDigit(_) | Sign::MinusDigit(_) = sign {
                    self.counts[Part::DigitBit] += varied;
                }
                let data = vec![(base, first - lift..high - lift), (term, first + shift - 2..high + shift)];
                (Part::AdderBit, f64::from(adder), data)
            }
            Step::Select(_, set, clear) => {
                let clears = [set, clear].iter().any(|&side| words[side].step == Step::Constant(0.into()));
                let merges = wide
                    && [set, clear].iter().any(|&side| beside(side) && matches!(words[side].step, Step::Select(..)));
                // An iCE40's adder can pass its base on in place of its sum.
                let is_gate = self.device.paired
                    && beside(set)
                    && matches!(words[set].step, Step::Sum(Sum { base, lift: 0, .. }) if base == clear);
                // A flip-flop's own reset may do for a choice of a constant.
                let is_fixed = |&&bit: &&usize| [set, clear].iter().any(|&it| self.source(it, bit as i32).is_none());
                let fixed = if closely { used.iter().filter(is_fixed).count() as f64 } else { 0.0 };
                let is_held = used.iter().all(|&bit| self.last[id][bit] > Some(cycle[id]));
                self.counts[if is_held { Part::ResetBit } else { Part::GatedBit }] += fixed;
                let share = match (is_gate, clears || merges) {
                    (true, _) => 0.0,
                    (_, true) => 0.5,
                    _ => 1.0,
                };
                (Part::ChoiceBit, (count - fixed) * share, vec![(set, low..high), (clear, low..high)])
            }
            Step::Flip(of, condition) => {
                let is_fixed = matches!(words[condition].step, Step::Constant(_));
                let merges = beside(of)
                    && match words[of].step {
                        Step::Select(..) => true,
                        Step::Multiple(..) => is_fixed,
                        Step::Sum(_) => !wide,
                        _ => false,
                    };
                let is_copy = words[condition].step == Step::Constant(0.into());
                // Yosys does not count an inverter among the LUTs of a Xilinx design.
                let merges = merges || (is_fixed && !is_copy && wide && closely);
                (
                    if is_copy { Part::CopyBit } else { Part::SteeredBit },
                    if merges { 0.0 } else { count },
                    vec![(of, low..high)],
                )
            }
            Step::Multiple(of, _, shift) => {
                self.counts[Part::DigitBit] += count;
                (Part::SteeredBit, count, vec![(of, low + shift as i32 - 1..high + shift as i32)])
            }
            Step::IsZero(_) => (Part::Gate, self.device.cells(word, words), vec![]),
            Step::Within(of, n) => {
                (Part::Gate, self.device.cells(word, words), vec![(of, n as i32..words[of].bits as i32)])
            }
            Step::Table(..) | Step::Rom(..) | Step::Product(..) => (Part::TableLut, 0.0, vec![]),
        };
        for operand in word.step.operands().into_iter().filter(|operand| data.iter().all(|(id, _)| id != operand)) {
            self.read(operand, 0..words[operand].bits as i32, cycle[id]);
        }
        data.into_iter().for_each(|(operand, bits)| self.read(operand, bits, cycle[id]));
        self.counts[part] += luts;
    }
}
