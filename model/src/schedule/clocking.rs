//! Makes a circuit of a datapath, for a clock period and an interval.

use super::circuit::Circuit;
use super::loads::loads;
use super::order::{Waits, timed};
use super::pace::Timing;
use super::sharing::{classes, expected_ways, units};
use super::splitting::split;
use super::timing::Schedule;
use crate::datapath::{Datapath, Effort, Step, Word, WordId};
use crate::device::{Arrival, Delay, Device, Timer, Ways, is_inverter};

/// A schedule in which the words of each class can share units.
#[derive(PartialEq)]
pub(crate) struct Clocked {
    pub schedule: Schedule,
    classes: Vec<Vec<WordId>>,
}

impl Clocked {
    pub fn new(datapath: &Datapath, timing: Timing) -> Clocked {
        let Timing { timer, period, sharers, is_nominal, share_products, .. } = timing;
        let time = period - timer.delays[Delay::Register];
        let sharing = |words: &[Word]| {
            let classes = if sharers > 1 { classes(words, share_products) } else { vec![] };
            (expected_ways(words, if is_nominal { &[] } else { &classes }, sharers), classes)
        };
        let longest = if is_nominal { f64::INFINITY } else { time };
        let datapath = split(datapath, timing, longest, &sharing(&datapath.words).0);
        let (ways, classes) = sharing(&datapath.words);
        let waits = waits(&datapath.words, timer, time, &ways, &classes);
        let efforts = efforts(&datapath.words);
        let mut schedule = timed(datapath, &waits, &efforts, sharers > 1);
        if share_products {
            for id in 0..schedule.words.len() {
                if let Step::Product(a, b) = schedule.words[id].step {
                    let before = schedule.cycle[id] - 1;
                    (schedule.cycle[a], schedule.cycle[b]) = (before, before);
                }
            }
        }
        Clocked { schedule: schedule.with_digits_cut_late(), classes }
    }

    /// The circuit that takes an input at this interval, or one at a time if there is none.
    pub fn folded(&self, interval: Option<u32>, device: Device) -> Circuit {
        let mut schedule = self.schedule.clone();
        // A folded core is ready for an input by the time of the last one's result.
        schedule.cycles = schedule.cycles.max(1 + u32::from(interval.is_some()));
        let interval = interval.map(|interval| interval.min(schedule.cycles));
        let units = units(&schedule, &self.classes, interval.unwrap_or(schedule.cycles), device);
        Circuit { interval, units: Some(units), ..schedule.into() }
    }
}

/// For a word that is inverted back, the one that was inverted in its adder's LUTs. That must go to registers alone.
fn inverted_in_adder(word: &Word, words: &[Word]) -> Option<WordId> {
    let Step::Flip(of, always) = word.step else { return None };
    let is_in_adder = matches!(words[of].step, Step::Flip(sum, _) if matches!(words[sum].step, Step::Sum(_)));
    (is_in_adder && matches!(words[always].step, Step::Constant(_)) && words[of].bits == word.bits).then_some(of)
}

/// An inverter is free in the LUTs that read it. Before a register it could be a LUT of its own.
fn efforts(words: &[Word]) -> Vec<Effort> {
    words.iter().map(|word| if is_inverter(word, words) { Effort::Lazy } else { Effort::Full }).collect()
}

/// Fills each cycle with as much logic as settles within `time`.
fn waits(words: &[Word], timer: Timer, time: f64, ways: &[Ways], classes: &[Vec<WordId>]) -> Waits {
    let (mut before, mut is_shared) = (vec![None; words.len()], vec![false; words.len()]);
    for class in classes {
        class.iter().for_each(|&id| is_shared[id] = true);
        class.windows(2).for_each(|pair| before[pair[1]] = Some(pair[0]));
    }
    let loads = loads(words, timer.device.lut_inputs);
    // The cycle that computes each word, and the first cycle and the time at which it can be read.
    let (mut cycles, mut ready, mut waits) = (Vec::<u32>::new(), Vec::<(u32, Arrival)>::new(), Waits::new());
    for (id, word) in words.iter().enumerate() {
        let mut operands = word.step.operands();
        let arrival = |cycle: u32| {
            let at = |operand: WordId| ready[operand].1.held(cycle - ready[operand].0);
            timer.arrival(id, (words, &loads), ways[id], at)
        };
        let multiplies = matches!(word.step, Step::Product(..));
        let turn = before[id].map_or(u32::from(multiplies), |before: WordId| cycles[before] + 1);
        let start = operands.iter().map(|&operand| ready[operand].0).fold(turn, u32::max);
        let start = start.max(inverted_in_adder(word, words).map_or(0, |sum| cycles[sum] + 1));
        // A multiplier has a register on each operand.
        let is_late = !word.step.is_wiring()
            && arrival(start).top > arrival(start + 1).top
            && (multiplies || arrival(start).top > time);
        let cycle = start + u32::from(is_late);
        let settled = match word.step {
            Step::Rom(..) => (cycle + 1, Arrival::at(timer.delays[Delay::Ram])),
            _ if multiplies || timer.device.adds_in_block(word, words) => (cycle + 1, Arrival::default()),
            // Units that fed each other within a cycle could make a loop of logic.
            _ if is_shared[id] => (cycle + 1, arrival(cycle).held(1)),
            _ => (cycle, arrival(cycle)),
        };
        let wait = |operand: WordId| {
            let at_hand =
                words[operand].step.is_wiring() && ready[operand].1.top == 0.0 && (cycles[operand] > 0 || !multiplies);
            let needed = if at_hand { 0 } else { 1 + u32::from(matches!(words[operand].step, Step::Rom(..))) };
            (operand, needed.min(cycle - cycles[operand]))
        };
        operands.dedup();
        waits.push(operands.into_iter().map(wait).chain(before[id].map(|before| (before, 1))).collect());
        cycles.push(cycle);
        ready.push(settled);
    }
    waits
}
