//! What a circuit is made of, and how long its longest path is.

use super::binding::{Binding, Holder};
use super::census::Census;
use super::circuit::{Circuit, Operator};
use super::paths::{Surroundings, longest};
use super::places::Places;
use super::slots::{Feed, Slots};
use super::timing::Schedule;
use crate::Arch;
use crate::datapath::{Step, WordId};
use crate::device::{Counts, Delay, Device, Part, Timer, doublings};
use foldhash::{HashSet, HashSetExt};
use std::ops::Range;

#[derive(Clone, Copy, Default)]
pub(crate) struct Tally {
    pub counts: Counts,
    /// All of them, whether they share a cell or not.
    pub flip_flops: f64,
    pub dsps: u32,
    pub block_rams: u32,
}

impl Tally {
    /// Adds flip-flops, some of which `follow` logic of their own.
    pub fn registers(&mut self, bits: f64, follow: f64, device: Device) {
        self.flip_flops += bits;
        self.counts[Part::FlipFlop] += if device.paired { bits - follow } else { bits };
    }

    fn blocks(&mut self, schedule: &Schedule, id: WordId, device: Device) {
        let words = &schedule.words;
        match words[id].step {
            Step::Product(..) => self.dsps += 1,
            Step::Rom(index, _) => {
                self.block_rams += words[id].bits.div_ceil(device.ram_width(words[index].bits).max(1))
            }
            _ => {}
        }
    }

    /// A core that `stalls` has no shift registers, since Yosys would drop their enables.
    pub(super) fn of_pipeline(schedule: &Schedule, (device, closely): (Device, bool), stalls: bool) -> Tally {
        let census = Census::of(schedule, (device, closely), |_| true);
        let mut tally = Tally { counts: census.counts, ..Tally::default() };
        if stalls {
            tally.counts[Part::GatedBit] += std::mem::take(&mut tally.counts[Part::ResetBit]);
        }
        // The valid bit has a reset, so it is never a shift register.
        tally.registers(schedule.cycles.into(), 0.0, device);
        for (id, word) in schedule.words.iter().enumerate() {
            let in_block =
                matches!(word.step, Step::Product(..) | Step::Rom(..)) || device.adds_in_block(word, &schedule.words);
            for life in census.waits(id).map(|wait| wait.saturating_sub(in_block.into())) {
                let follow = u32::from(!word.step.is_wiring() && !in_block).min(life);
                match device.lut_inputs > 4 && life >= 3 && !stalls {
                    true => tally.counts[Part::ShiftRegister] += f64::from(life.div_ceil(32)),
                    false => tally.registers(life.into(), follow.into(), device),
                }
            }
            tally.blocks(schedule, id, device);
        }
        tally
    }

    fn of_shared(circuit: &Circuit, places: &Places, device: Device) -> Tally {
        let (schedule, binding, mut seen) = (&circuit.schedule, &places.binding, HashSet::new());
        let mut is_new = |id: WordId| seen.insert(places.source(id, schedule.cycle[id]));
        let census = Census::of(schedule, (device, true), |id| !binding.shared[id] && is_new(id));
        let mut tally = Tally { counts: census.counts, ..Tally::default() };
        (0..schedule.words.len()).filter(|&id| !binding.shared[id]).for_each(|id| tally.blocks(schedule, id, device));
        let mut control_bits = 0.0;
        for (members, multiplexers) in &places.operators {
            let (first, counts) = (&schedule.words[members[0]], &mut tally.counts);
            let is_adder = Operator::of(&first.step) == Some(Operator::Adder);
            let in_block = multiplexers.ways.term < 2
                && members.iter().all(|&id| device.adds_in_block(&schedule.words[id], &schedule.words));
            if is_adder && !in_block {
                counts[Part::Adder] += 1.0;
                counts[Part::AdderBit] += f64::from(multiplexers.ways.bits + u32::from(device.lut_inputs == 4));
            }
            counts[Part::SteeredBit] += if is_adder && device.lut_inputs > 4 { 0.0 } else { multiplexers.steered_bits };
            counts[Part::DigitBit] += multiplexers.digit_bits;
            counts[Part::MultiplexerLut] += multiplexers.luts;
            let is_deep = multiplexers.ways.term > 4 || multiplexers.ways.base > 2 || multiplexers.digit_bits > 0.0;
            counts[Part::MergedLut] += if is_deep { multiplexers.luts } else { 0.0 };
            control_bits += multiplexers.control_bits;
            tally.blocks(schedule, members[0], device);
        }
        // Flip-flops that load in every cycle are one, if they follow the same bit of a unit by as many cycles.
        let mut followers = HashSet::new();
        let mut own_bits = |holder: &Holder, (id, cycles): &(WordId, Range<u32>)| {
            let mut bits = census.bits_read_from(*id, cycles.start);
            if holder.stays.len() == 1 && cycles.len() == 1 && schedule.words[*id].step.is_wiring() {
                bits.retain(|&(word, bit)| {
                    let below_top = schedule.words[word].bits as usize - 1 - bit;
                    followers.insert((binding.unit[word], below_top, cycles.start - schedule.cycle[word]))
                });
            }
            bits.len()
        };
        for holder in &binding.registers {
            let (first, _) = holder.stays[0];
            let bits = holder.stays.iter().map(|stay| own_bits(holder, stay)).max();
            let (bits, (ways, luts)) = (bits.unwrap_or(0) as f64, places.loads(holder, device));
            let follows = ways > 1 || !(holder.is_relay || schedule.words[first].step.is_wiring());
            if holder.is_relay || !matches!(schedule.words[first].step, Step::Product(..) | Step::Rom(..)) {
                tally.registers(bits, if follows { bits } else { 0.0 }, device);
            }
            tally.counts[Part::MultiplexerLut] += luts;
            control_bits +=
                f64::from(ways - 1) + 0.5 * f64::from(holder.stays.iter().any(|(_, cycles)| cycles.len() > 1));
        }
        let (part, sequencer, registered) = match circuit.interval {
            Some(interval) => {
                tally.registers(schedule.cycles.into(), 0.0, device);
                (Part::TokenBit, interval.ilog2() + 2, 0.4)
            }
            None => (Part::ControlBit, schedule.cycles.ilog2() + 4, 1.0),
        };
        control_bits += f64::from(sequencer);
        // A bit that depends on more of the counter takes more LUTs.
        tally.counts[part] += control_bits * (1.0 + 0.5 * doublings(circuit.window(), 1 << device.lut_inputs));
        tally.registers(registered * control_bits, registered * control_bits, device);
        tally
    }

    fn of_serial(schedule: &Schedule, device: Device) -> Tally {
        let (words, length) = (&schedule.words, f64::from(schedule.serial_bits()));
        let census = Census::of(schedule, (device, true), |id| !matches!(words[id].step, Step::Sum(_)));
        let mut tally = Tally { counts: census.counts, ..Tally::default() };
        for slot in Slots::new(schedule).slots {
            let is_loaded = |id: &&WordId| slot.jobs.iter().all(|job| job.sum != **id || job.lift.is_none());
            let loaded = slot.words.iter().filter(is_loaded).map(|&id| words[id].bits);
            let terms = slot.jobs.iter().filter(|job| matches!(job.feed, Feed::Loaded)).map(|job| &words[job.sum].step);
            // A digit doubles or clears its term on the way.
            let size = |step: &Step| {
                words[step.operands()[1]].bits
                    * if step.operands().get(2).is_some_and(|&it| words[it].bits > 1) { 2 } else { 1 }
            };
            let terms: Vec<u32> = terms.map(size).collect();
            let widest = f64::from(slot.words.iter().map(|&id| words[id].bits).max().unwrap_or(0));
            let shifting = (length + 5.0) * f64::from(u32::from(slot.shifts) + u32::from(!terms.is_empty()));
            let resting = if slot.shifts { 0.0 } else { widest };
            tally.counts[Part::SerialBit] += shifting;
            tally.counts[Part::LoadedBit] += f64::from(loaded.chain(terms).sum::<u32>()) - resting;
            tally.counts[Part::SerialSum] += slot.jobs.len() as f64;
            tally.registers(shifting + resting, shifting + resting / 2.0, device);
        }
        let control_bits = f64::from(schedule.cycles.ilog2() + schedule.serial_bits().ilog2() + 14);
        tally.counts[Part::ControlBit] += control_bits;
        tally.registers(control_bits, control_bits, device);
        tally
    }
}

/// All that an estimate needs to know of a circuit, whatever the fitted numbers are.
pub(crate) struct Survey {
    pub tally: Tally,
    round: Surroundings,
    arch: Arch,
    window: u32,
}

impl Survey {
    pub fn of(circuit: &Circuit, arch: Arch, device: Device, stalls: bool) -> Survey {
        let (schedule, count) = (&circuit.schedule, circuit.schedule.words.len());
        let (tally, round) = match arch {
            Arch::Pipelined => (Tally::of_pipeline(schedule, (device, true), stalls), Surroundings::of_pipeline(count)),
            Arch::Serial => (Tally::of_serial(schedule, device), Surroundings::of_serial(schedule)),
            _ => {
                let places = Places::new(schedule, Binding::on(circuit, device), device);
                (Tally::of_shared(circuit, &places, device), Surroundings::of(&places, circuit.window(), device))
            }
        };
        Survey { tally, round, arch, window: circuit.window() }
    }

    /// About how many cells and flip-flops it has.
    pub fn size(&self) -> f64 {
        self.tally.counts.0.iter().sum()
    }

    /// The longest path of its schedule or its control, in nanoseconds. The last input comes `late`.
    pub fn period(&self, schedule: &Schedule, timer: Timer, late: f64) -> f64 {
        let register = timer.delays[Delay::Register];
        let sharing = if self.arch == Arch::Pipelined { 0.0 } else { timer.delays[Delay::Sharing] };
        (longest(schedule, &self.round, timer, late) + sharing).max(match self.arch {
            Arch::Pipelined => 0.0,
            Arch::Serial => timer.delays[Delay::Serial],
            Arch::Folded => register + timer.gates(self.window / 2),
            // The counter and its tables, and their enable, which waits for an input.
            _ => (register + timer.table(self.window.ilog2() + 1, 16)).max(timer.enable(32.0, 1)),
        })
    }
}
