//! Every way that a timed request could be built.
//!
//! A slower clock or a longer interval must never give a larger core. So nothing here depends on either, but for where it
//! stops: the arithmetic is sized as if there were no clock, and the periods and the intervals come from fixed lists. Each
//! offer says the least request that brings it, and any looser one brings it too.

use super::selection::Progress;
use super::sized::finalists;
use crate::datapath::{Datapath, Step};
use crate::device::{Chip, Delay, Device, Timer};
use crate::plan::{Arithmetic, PlanInternals};
use crate::schedule::{Circuit, Clocked, Schedule, Timing, store, with_terms_added};
use crate::{Arch, Error, Options, Plan, Spec};

/// The intervals of folded cores, in groups that are scheduled alike, each for so many words on a unit.
const INTERVALS: [(u32, &[u32]); 4] =
    [(2, &[2]), (4, &[3, 4]), (8, &[5, 6, 7, 8]), (32, &[10, 12, 14, 16, 20, 24, 32, 40, 48, 64, 96])];
/// How many products a multiplier may take in turn.
const SHARES: [u32; 4] = [1, 2, 4, 8];
/// No bit-serial core is as quick.
const SERIAL_FROM: u32 = 8;

/// Schedules are made with the wires of a core this large. Their estimates then go by their own size.
const USUAL_SIZE: f64 = 1024.0;
/// A circuit may turn out quicker than the period that it was made for, so it is offered from this share of that.
const LEEWAY: f64 = 0.85;

/// Sized arithmetic.
pub(super) struct Source {
    pub plan: Plan,
    /// The least interval at which it is tried.
    interval: u32,
    shares_products: bool,
}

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

/// The arithmetic worth scheduling for inputs up to `interval` clocks apart.
pub(super) fn sources(spec: &Spec, interval: u32, progress: &mut dyn FnMut(Progress)) -> Result<Vec<Source>, Error> {
    let (o, mut sources, mut failure) = (&spec.options, Vec::<Source>::new(), None);
    let (dsps, rams) = (o.dsp.unwrap_or(0), o.block_ram.unwrap_or(0));
    // A clock may be too fast for either kind of block, so there is arithmetic without them too.
    let mut kinds = vec![(Arch::Pipelined, 0, 0, 1), (Arch::Iterative, 0, 0, 2), (Arch::Serial, 0, 0, SERIAL_FROM)];
    kinds.extend((rams > 0).then_some((Arch::Pipelined, 0, rams, 1)));
    kinds.extend(SHARES.iter().filter(|_| dsps > 0).map(|&share| (Arch::Pipelined, dsps * share, rams, share)));
    kinds.retain(|&(arch, .., least)| match o.arch {
        Some(Arch::Serial) => arch == Arch::Serial,
        Some(Arch::Pipelined) => least == 1,
        Some(wanted) => arch != Arch::Serial && (least <= interval || arch == wanted),
        None => least <= interval,
    });
    let mut has_enough = false;
    for (arch, multipliers, block_ram, least) in kinds {
        if has_enough {
            break;
        }
        let options = Options {
            arch: Some(arch),
            optimize: o.goal(),
            dsp: Some(multipliers),
            block_ram: Some(block_ram),
            ..untimed(o)
        };
        let plans = match finalists(&Spec { function: spec.function, options }, progress) {
            Ok(plans) => plans,
            Err(error) => {
                failure = failure.or(Some(error));
                continue;
            }
        };
        let most = plans.iter().map(|plan| products(schedule(plan))).max().unwrap_or(0);
        has_enough = most > 0 && 3 * most <= 2 * multipliers;
        for mut plan in plans {
            let shares_products = products(schedule(&plan)) > dsps;
            plan.paced = o.asked_interval() > Some(1);
            if sources.iter().all(|known| known.plan != plan) {
                sources.push(Source { plan, interval: if o.arch == Some(arch) { 1 } else { least }, shares_products });
            }
        }
    }
    failure.filter(|_| sources.is_empty()).map_or(Ok(sources), Err)
}

fn untimed(o: &Options) -> Options {
    Options { clock: None, interval: None, rate: None, latency: None, ..o.clone() }
}

fn schedule(plan: &Plan) -> &Schedule {
    match &plan.arithmetic {
        Arithmetic::Binary(schedule) => schedule,
        Arithmetic::Decimal(_) => unreachable!("the decimal core takes no clock"),
    }
}

fn products(datapath: &Datapath) -> u32 {
    datapath.words.iter().filter(|word| matches!(word.step, Step::Product(..))).count() as u32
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
        let chip = Chip::of(self.plan.target, products(schedule(&self.plan)));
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
        let mut schedule = schedule(&self.plan).clone();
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
        let (mut datapath, timer) = (schedule(&self.plan).datapath.clone(), self.timer());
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
                    if known.iter().rev().take(2).all(|known| *known != clocked) {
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
