//! Every way that a timed request could be built.
//!
//! A slower clock or a longer interval must never give a larger core. So nothing here depends on either, but for where it
//! stops: the arithmetic is sized as if there were no clock, and the periods and the intervals come from fixed lists. Each
//! offer says the least request that brings it, and any looser one brings it too.

use super::sources::Source;
use crate::Arch;
use crate::datapath::Datapath;
use crate::device::{Chip, Delay, Device, Timer};
use crate::plan::PlanInternals;
use crate::schedule::{Circuit, Clocked, Timing, store, with_terms_added};

/// The intervals of folded cores, in groups that are scheduled alike, each for so many words on a unit.
const INTERVALS: [(u32, &[u32]); 4] =
    [(2, &[2]), (4, &[3, 4]), (8, &[5, 6, 7, 8]), (32, &[10, 12, 14, 16, 20, 24, 32, 40, 48, 64, 96])];

/// Schedules are made with the wires of a core this large. Their estimates then go by their own size.
const USUAL_SIZE: f64 = 1024.0;
/// A circuit may turn out quicker than the period that it was made for, so it is offered from this share of that.
const LEEWAY: f64 = 0.85;

/// A circuit, and the least period and interval at which it is offered.
pub(super) struct Offer<'o> {
    pub source: &'o Source,
    pub arch: Arch,
    pub circuit: Circuit,
    /// It is the source's own schedule.
    pub is_plain: bool,
    pub period: f64,
    pub interval: u32,
}

/// Takes a circuit, with its architecture and its least interval.
type Take<'t> = &'t mut dyn FnMut(Arch, Circuit, u32);

/// How far the offers go.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    pub interval: u32,
    /// Without a clock, each cycle has the usual depth.
    pub is_clocked: bool,
    pub rams: u32,
}

impl Source {
    pub fn timer(&self) -> Timer {
        let chip = Chip::of(self.plan.target, self.products());
        Timer { device: Device::of(self.plan.target), delays: chip.calibration().sure.at_size(USUAL_SIZE) }
    }

    /// From the shortest up, a thirtieth apart at first and a tenth at last.
    fn periods(&self) -> impl Iterator<Item = f64> {
        let timer = self.timer();
        let shortest = timer.delays[Delay::Register] + timer.adder(6);
        let next = move |&period: &f64| Some(period * (1.0 + period / shortest / 50.0).clamp(1.033, 1.1));
        std::iter::successors(Some(shortest), next).take_while(move |&period| period < 48.0 * shortest)
    }

    /// That of a CORDIC step a little wider than the results.
    fn usual_period(&self) -> f64 {
        let (timer, bits) = (self.timer(), self.plan.outputs.iter().map(|port| port.width).max().unwrap_or(0) + 8);
        timer.delays[Delay::Register] + timer.fan_out(bits) + timer.delays[Delay::Lut] + timer.adder(bits)
    }

    /// Its steps with their steered words inverted beforehand, in each way that an iCE40 may gain by.
    fn steered(&self) -> Vec<Datapath> {
        let mut schedule = self.schedule().clone();
        let mut all =
            Vec::from_iter([false, true].into_iter().filter(|_| self.timer().device.paired).filter_map(|frugal| {
                schedule.frugal = frugal;
                Some(schedule.steered_ahead()?.datapath)
            }));
        all.extend(all.first().map(with_terms_added));
        all.dedup();
        all.retain(|datapath| *datapath != schedule.datapath);
        all
    }

    /// Gives `take` each circuit. That answers with the longest period that is still of interest.
    pub fn offer<'s>(&'s self, reach: Reach, wanted: Option<Arch>, take: &mut dyn FnMut(Offer<'s>) -> f64) {
        let allows = |arch: Arch| wanted.is_none_or(|wanted| wanted == arch);
        let mut longest = f64::INFINITY;
        if let Some(circuit) = self.plan.circuit().filter(|_| !self.shares_products && allows(self.plan.arch)) {
            let (arch, circuit) = (self.plan.arch, circuit.into_owned());
            longest = take(Offer { source: self, arch, circuit, is_plain: true, period: 0.0, interval: self.interval });
        }
        let (mut datapath, timer) = (self.schedule().datapath.clone(), self.timer());
        if self.plan.arch == Arch::Iterative {
            store(&mut datapath, timer.device, reach.rams);
        }
        let mut for_periods = |datapath: &Datapath, sharers: u32, each: &mut dyn FnMut(&Clocked, Take)| {
            let periods: Vec<f64> = match (reach.is_clocked, sharers) {
                // What has no unit to share may take as long as what has.
                (false, _) => {
                    vec![self.usual_period(), self.usual_period() + timer.multiplexer(4) + timer.multiplexer(2)]
                }
                (true, 1) => self.periods().collect(),
                (true, _) => self.periods().step_by(2).take_while(|&it| it < 4.0 * self.usual_period()).collect(),
            };
            let mut known: Vec<Clocked> = vec![];
            for period in periods {
                if LEEWAY * period > longest {
                    break;
                }
                let (is_nominal, share_products) = (!reach.is_clocked, self.shares_products);
                // Only an iCE40 has carries so slow that a few bits matter.
                let has_both = timer.device.paired && sharers == 1 && period < self.usual_period();
                for is_short_on_top in [false].into_iter().chain(has_both.then_some(true)) {
                    let timing = Timing { timer, period, sharers, is_nominal, share_products, is_short_on_top };
                    let clocked = Clocked::new(datapath, timing);
                    // A longer period makes a folded core smaller only by saving it a cycle or a step.
                    let size = |it: &Clocked| (it.schedule.cycles, it.schedule.words.len());
                    let is_like = |known: &Clocked| match reach.is_clocked && sharers > 1 {
                        true => size(known) == size(&clocked),
                        false => *known == clocked,
                    };
                    if !known.iter().rev().take(2).any(is_like) {
                        each(&clocked, &mut |arch, circuit, interval| {
                            let (interval, period) = (interval.max(self.interval), LEEWAY * period);
                            longest = take(Offer { source: self, arch, circuit, is_plain: false, period, interval });
                        });
                        known.push(clocked);
                    }
                }
            }
        };
        if reach.is_clocked && self.plan.arch == Arch::Pipelined && !self.shares_products && allows(Arch::Pipelined) {
            let steered = self.steered();
            for datapath in [&datapath].into_iter().chain(&steered) {
                for_periods(datapath, 1, &mut |clocked, take| {
                    take(Arch::Pipelined, clocked.schedule.clone().into(), 1)
                });
            }
        }
        let folds = self.plan.arch != Arch::Serial && (allows(Arch::Folded) || allows(Arch::Iterative));
        for (sharers, intervals) in INTERVALS.into_iter().filter(|(_, all)| folds && all[0] <= reach.interval) {
            for_periods(&datapath, sharers, &mut |clocked, take| {
                let cycles = clocked.schedule.cycles;
                // Past the whole latency, a longer interval changes nothing.
                let useful = intervals.partition_point(|&interval| interval < cycles) + 1;
                for &interval in
                    intervals.iter().take(useful).filter(|&&it| it <= reach.interval && allows(Arch::Folded))
                {
                    take(Arch::Folded, clocked.folded(Some(interval), timer.device), interval);
                }
                if cycles <= reach.interval && allows(Arch::Iterative) {
                    take(Arch::Iterative, clocked.folded(None, timer.device), intervals[0]);
                }
            });
        }
    }
}
