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
use crate::schedule::{Circuit, Clocked, Timing, with_terms_added};

/// The intervals of folded cores, in groups that are scheduled alike, each for so many words on a unit.
const INTERVALS: [(u32, &[u32]); 4] =
    [(2, &[2]), (4, &[3, 4]), (8, &[5, 6, 7, 8]), (32, &[10, 12, 14, 16, 20, 24, 32, 40, 48, 64, 96])];

/// Schedules are made with the wires of a core this large. Their estimates then go by their own size.
const USUAL_SIZE: f64 = 1024.0;
/// A circuit may turn out quicker than the period that it was made for, so it is offered from this share of that.
const LEEWAY: f64 = 0.85;

/// A circuit, and the least period and interval at which it is offered.
pub(super) struct Offer {
    pub way: Way,
    pub circuit: Circuit,
    pub period: f64,
    pub interval: u32,
}

/// All that it takes to make a circuit of a source again.
#[derive(Clone, Copy)]
pub(super) struct Way {
    pub arch: Arch,
    /// Which of the steered forms is scheduled, and for what. `None` for the source's own schedule.
    cut: Option<(usize, Timing)>,
    /// That of a folded core.
    interval: Option<u32>,
}

impl Way {
    pub fn is_plain(&self) -> bool {
        self.cut.is_none()
    }

    fn circuit(&self, clocked: &Clocked, device: Device) -> Circuit {
        if self.arch == Arch::Pipelined {
            clocked.schedule.clone().into()
        } else {
            clocked.folded(self.interval, device)
        }
    }
}

/// For a schedule of so many cycles: each architecture, with any interval of its own, and the least that it is offered for.
type Folds<'f> = &'f dyn Fn(u32) -> Vec<(Arch, Option<u32>, u32)>;

/// How far the offers go.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    pub interval: u32,
    /// Without a clock, each cycle has the usual depth.
    pub is_clocked: bool,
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

    /// Its steps, and then the same with their steered words inverted beforehand, in each way that an iCE40 may gain by.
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
        all.insert(0, self.datapath.clone());
        all
    }

    pub fn circuit(&self, way: Way) -> Circuit {
        let Some((form, timing)) = way.cut else {
            return self.plan.circuit().expect("a source is binary").into_owned();
        };
        let steered = (form > 0).then(|| self.steered().swap_remove(form));
        way.circuit(&Clocked::new(steered.as_ref().unwrap_or(&self.datapath), timing), timing.timer.device)
    }

    /// Gives `take` each circuit. That answers with the longest period that is still of interest.
    pub fn offer(&self, reach: Reach, wanted: Option<Arch>, take: &mut dyn FnMut(Offer) -> f64) {
        let allows = |arch: Arch| wanted.is_none_or(|wanted| wanted == arch);
        let (mut longest, timer, share_products) = (f64::INFINITY, self.timer(), self.shares_products());
        if !share_products && allows(self.plan.arch) {
            let way = Way { arch: self.plan.arch, cut: None, interval: None };
            longest = take(Offer { way, circuit: self.circuit(way), period: 0.0, interval: self.interval });
        }
        let mut for_periods = |(form, datapath): (usize, &Datapath), sharers: u32, folds: Folds| {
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
                let is_nominal = !reach.is_clocked;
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
                        for (arch, interval, least) in folds(clocked.schedule.cycles) {
                            let way = Way { arch, cut: Some((form, timing)), interval };
                            let (circuit, interval) = (way.circuit(&clocked, timer.device), least.max(self.interval));
                            longest = take(Offer { way, circuit, period: LEEWAY * period, interval });
                        }
                        known.push(clocked);
                    }
                }
            }
        };
        if reach.is_clocked && self.plan.arch == Arch::Pipelined && !share_products && allows(Arch::Pipelined) {
            for form in self.steered().iter().enumerate() {
                for_periods(form, 1, &|_| vec![(Arch::Pipelined, None, 1)]);
            }
        }
        let folds = self.plan.arch != Arch::Serial && (allows(Arch::Folded) || allows(Arch::Iterative));
        for (sharers, intervals) in INTERVALS.into_iter().filter(|(_, all)| folds && all[0] <= reach.interval) {
            for_periods((0, &self.datapath), sharers, &|cycles| {
                // Past the whole latency, a longer interval changes nothing.
                let useful = intervals.partition_point(|&interval| interval < cycles) + 1;
                let folded = intervals.iter().take(useful).filter(|&&it| it <= reach.interval);
                let iterative = (cycles <= reach.interval).then_some((Arch::Iterative, None, intervals[0]));
                let all = folded.map(|&interval| (Arch::Folded, Some(interval), interval)).chain(iterative);
                all.filter(|&(arch, ..)| allows(arch)).collect()
            });
        }
    }
}
