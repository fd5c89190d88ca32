//! The longest path through the logic of a circuit.

use super::loads::loads;
use super::places::Places;
use super::slots::{Feed, Slots};
use super::timing::Schedule;
use crate::datapath::{Step, WordId};
use crate::device::{Arrival, Delay, Device, Timer, Ways, doublings, is_inverter};

/// The share of the longest path from which another begins to rival it.
const NEARLY: f64 = 0.75;

/// The multiplexers round each word's logic.
pub(super) struct Surroundings {
    before: Vec<Ways>,
    /// The sources of the register that takes it.
    after: Vec<u32>,
    /// The adder that is idle when that register loads it, and that it then passes through.
    idle: Vec<Option<Ways>>,
    is_serial: bool,
    /// The cycles for which a word is read from its block RAM, and not from a register after that.
    window: u32,
}

impl Surroundings {
    pub fn of_pipeline(words: usize) -> Surroundings {
        let (before, after, idle) = (vec![Ways::default(); words], vec![1; words], vec![None; words]);
        Surroundings { before, after, idle, is_serial: false, window: 1 }
    }

    /// A register of a bit-serial core loads some words whole, and so may one that takes its terms.
    pub fn of_serial(schedule: &Schedule) -> Surroundings {
        let mut all = Surroundings { is_serial: true, ..Surroundings::of_pipeline(schedule.words.len()) };
        for slot in Slots::new(schedule).slots {
            let loaded = slot.words.len() - slot.jobs.iter().filter(|job| job.lift.is_some()).count();
            slot.words.iter().for_each(|&id| all.after[id] = loaded as u32 + u32::from(slot.shifts));
            let terms: Vec<_> = slot.jobs.iter().filter(|job| matches!(job.feed, Feed::Loaded)).collect();
            terms.iter().for_each(|job| all.after[job.sum] = all.after[job.sum].max(2 * terms.len() as u32 + 1));
        }
        all
    }

    pub fn of(places: &Places, window: u32, device: Device) -> Surroundings {
        let mut all = Surroundings { window, ..Surroundings::of_pipeline(places.binding.unit.len()) };
        for (members, multiplexers) in &places.operators {
            members.iter().for_each(|&id| all.before[id] = multiplexers.ways);
        }
        for holder in places.binding.registers.iter().filter(|holder| holder.stays.len() > 1) {
            let (ways, _) = places.loads(holder, device);
            let (own, others): (Vec<_>, Vec<_>) = holder.stays.iter().partition(|(id, _)| places.binding.shared[*id]);
            own.iter().for_each(|(id, _)| all.before[*id].base += ways - 1);
            for (id, cycles) in others {
                let is_idle = own.iter().all(|(_, other)| other.start != cycles.start);
                all.idle[*id] = own.first().filter(|_| is_idle).map(|(adder, _)| all.before[*adder]);
                all.after[*id] = ways;
            }
        }
        all
    }
}

/// In nanoseconds, from register to register. The last input comes `late`.
pub(super) fn longest(schedule: &Schedule, round: &Surroundings, timer: Timer, late: f64) -> f64 {
    let (words, mut arrivals, mut ends) = (&schedule.words, Vec::<Arrival>::new(), vec![]);
    let loads = loads(words, timer.device.lut_inputs);
    let mut is_read_at_once = vec![false; words.len()];
    for (_, word, cycle) in schedule.timed().filter(|(_, word, _)| !word.step.is_wiring()) {
        word.step.operands().into_iter().for_each(|id| is_read_at_once[id] |= schedule.cycle[id] == cycle);
    }
    let last_input = words.iter().rposition(|word| matches!(word.step, Step::Input(_)));
    // For each word, the last cycle in which it comes straight from a block RAM.
    let mut in_ram: Vec<Option<u32>> = vec![];
    let mut follows_a_sum: Vec<bool> = vec![];
    for (id, word, cycle) in schedule.timed() {
        let is_summed = |operand: &WordId| follows_a_sum[*operand] && schedule.cycle[*operand] == cycle;
        let follows = round.window > 1 && word.step.operands().iter().any(is_summed);
        follows_a_sum.push(follows || matches!(word.step, Step::Sum(_)));
        in_ram.push(match word.step {
            Step::Rom(..) => Some(cycle + round.window),
            _ if word.step.is_wiring() => word.step.operands().iter().map(|&it| in_ram[it]).max().flatten(),
            _ => None,
        });
        let at = |operand: WordId| match cycle - schedule.cycle[operand] {
            1.. if in_ram[operand] >= Some(cycle) => Arrival::at(timer.delays[Delay::Ram]),
            later => arrivals[operand].held(later),
        };
        let arrival = match word.step {
            Step::Input(_) if Some(id) == last_input && late > 0.0 => Arrival::at(late),
            Step::Sum(_) if round.is_serial => Arrival::at(timer.fan_out(word.bits)),
            _ => timer.arrival(id, (words, &loads), round.before[id], at),
        };
        let of_block = if matches!(word.step, Step::Rom(..)) { timer.delays[Delay::Ram] } else { 0.0 };
        let load = match round.idle[id].filter(|_| !follows_a_sum[id]) {
            Some(adder) => timer.multiplexer(adder.base) + timer.adder(adder.bits),
            None => timer.multiplexer(round.after[id]),
        };
        let time = (arrival.top + load).max(of_block).max(timer.delays[Delay::Lut]);
        // An inverter that no LUT of its cycle reads is one of its own.
        let is_alone = is_inverter(word, words) && arrival.top > 0.0 && !is_read_at_once[id];
        let time = time + if is_alone { timer.delays[Delay::Lut] } else { 0.0 };
        // Only the top few bits of a sum are late.
        let bits = if matches!(word.step, Step::Sum(_)) { word.bits.min(8) } else { word.bits };
        ends.extend((!word.step.is_wiring() || load > 0.0).then_some((timer.delays[Delay::Register] + time, bits)));
        arrivals.push(arrival);
    }
    let longest = ends.iter().map(|end| end.0).fold(timer.delays[Delay::Register], f64::max);
    let rivals =
        ends.iter().map(|&(time, bits)| f64::from(bits) * ((time / longest - NEARLY) / (1.0 - NEARLY)).max(0.0));
    longest * (1.0 + timer.delays[Delay::Contention] * doublings(rivals.sum::<f64>() as u32, 4))
}
