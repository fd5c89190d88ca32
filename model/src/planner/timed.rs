//! Chooses the core for a clock, an interval or both, or says what stands in the way.

use super::estimate::Whole;
use super::offers::{Offer, Reach, Way};
use super::optimiser::{BLOCK, FLIP_FLOP, by_latency};
use super::selection::Progress;
use super::soundness;
use super::sources::{Source, sources};
use super::wrapper::{Wrapper, stalls};
use crate::device::{Chip, Device};
use crate::plan::{PlanInternals, has_stages};
use crate::recent::Recent;
use crate::request::checks::MAX_LATENCY;
use crate::schedule::{Circuit, Survey};
use crate::{Arch, Clock, Error, Interface, Optimize, Options, Plan, Rate, Spec};
use rayon::prelude::*;
use std::cell::Cell;

/// The interval of `--arch folded`, if none is given.
const USUAL_FOLD: u32 = 4;
/// The flip-flops that one copy of a stall holds still, and the most copies.
const STALLED: (f64, u32) = (256.0, 16);
/// The most slices in a sum of angles.
const MOST_SLICES: u32 = 4;

/// What a core is to be made of.
pub(super) struct Brief {
    /// The request for one lane.
    pub lane: Spec,
    /// The ports and the tuning of the whole core.
    pub outline: Plan,
}

/// What a core must do.
#[derive(Clone, Copy, PartialEq)]
struct Demand {
    /// In nanoseconds.
    period: Option<f64>,
    interval: u32,
    latency: Option<u32>,
}

/// A core that meets a demand, but perhaps for its latency.
#[derive(Clone, Copy)]
struct Found {
    /// Its place among the sources.
    source: usize,
    way: Way,
    /// The cycles that it waits, to have the latency that was asked for.
    spare: u32,
    stall_copies: u32,
    angle_slices: u32,
    /// The least request that it is offered for and meets.
    period: f64,
    interval: u32,
    latency: u32,
    cells: u32,
    cost: f64,
}

/// What each source gave, in an outline and for any `--arch`. Requests that differ in their blocks have most sources alike.
static KNOWN: Recent<(Demand, Option<Arch>, Plan, Source), Vec<Found>> = Recent::new(48);

struct Search<'s> {
    options: &'s Options,
    briefs: &'s [Brief],
    /// Each with the place of its brief.
    sources: Vec<(usize, Source)>,
}

/// The best core for any of some briefs that differ only in their blocks, and the place of that brief.
pub(super) fn plan(briefs: &[Brief], progress: &mut dyn FnMut(Progress)) -> Result<(usize, Plan), Error> {
    let o = &briefs[0].lane.options;
    let interval = match o.arch {
        _ if o.parallel > Some(1) => 1,
        None | Some(Arch::Pipelined) => o.asked_interval().unwrap_or(1),
        Some(Arch::Folded) => o.asked_interval().unwrap_or(USUAL_FOLD),
        Some(_) => o.asked_interval().unwrap_or(u32::MAX),
    };
    let demand = Demand { period: o.clock.map(Clock::period), interval, latency: o.latency };
    let mut search = Search { options: o, briefs, sources: vec![] };
    for (at, brief) in briefs.iter().enumerate() {
        search.sources.extend(sources(&brief.lane, interval, progress)?.into_iter().map(|source| (at, source)));
    }
    let mut found = search.all(demand);
    found.retain(|found| demand.latency.is_none_or(|latency| found.latency == latency));
    let best = match o.optimize {
        Some(Optimize::Latency) => {
            let cost = |found: &&Found| by_latency(found.cost, found.latency.min(MAX_LATENCY));
            found.iter().min_by(|a, b| cost(a).total_cmp(&cost(b)).then(a.latency.cmp(&b.latency)))
        }
        _ => smallest(&found),
    };
    let best = best.ok_or_else(|| search.refusal(demand))?;
    let (brief, source) = &search.sources[best.source];
    Ok((*brief, best.plan(source)))
}

/// The fewest cells, among the cores that no other beats in cost while asking no more.
///
/// To go by the cost alone could give a looser request more cells, for fewer flip-flops or blocks.
fn smallest(found: &[Found]) -> Option<&Found> {
    let beats = |a: &Found, b: &Found| a.period <= b.period && a.interval <= b.interval && a.cost < b.cost;
    let mut order: Vec<&Found> = found.iter().collect();
    order.sort_by(|a, b| a.cells.cmp(&b.cells).then(a.cost.total_cmp(&b.cost)).then(a.latency.cmp(&b.latency)));
    order.into_iter().find(|one| !found.iter().any(|other| beats(other, one)))
}

impl Search<'_> {
    fn each(
        &self,
        (brief, source): &(usize, Source),
        demand: Demand,
        take: &mut dyn FnMut(Found),
        longest: &dyn Fn() -> f64,
    ) {
        let reach = Reach { interval: demand.interval, is_clocked: demand.period.is_some() };
        source.offer(reach, self.options.arch, &mut |offer| {
            weigh(&self.briefs[*brief].outline, source, offer, demand, take);
            longest()
        });
    }

    fn all(&self, demand: Demand) -> Vec<Found> {
        let period = demand.period.unwrap_or(f64::INFINITY);
        let keep = |all: &mut Vec<Found>, found: Found| {
            let covers = |a: &Found, b: &Found| {
                a.period <= b.period && a.interval <= b.interval && a.latency <= b.latency && a.cost < b.cost
            };
            // Where the latency is given, a core that was too quick for it has been made to wait.
            if found.period <= period && !all.iter().any(|known| covers(known, &found)) {
                all.retain(|known| !covers(&found, known));
                all.push(found);
            }
        };
        let of_one = |source: &(usize, Source)| {
            KNOWN.get((demand, self.options.arch, self.briefs[source.0].outline.clone(), source.1.clone()), || {
                let mut own = vec![];
                self.each(source, demand, &mut |found| keep(&mut own, found), &|| period);
                own
            })
        };
        let (mut all, each) = (vec![], self.sources.par_iter().with_max_len(1).map(of_one).collect::<Vec<_>>());
        for (source, own) in each.into_iter().enumerate() {
            own.into_iter().for_each(|found| keep(&mut all, Found { source, ..found }));
        }
        all
    }

    /// The shortest period that any core meets at this interval.
    fn fastest(&self, interval: u32) -> Option<f64> {
        let demand = Demand { period: Some(0.0), interval, latency: None };
        let of_one = |source: &(usize, Source)| {
            let best = Cell::new(f64::INFINITY);
            self.each(source, demand, &mut |found| best.set(best.get().min(found.period)), &|| best.get());
            best.get()
        };
        self.sources.par_iter().map(of_one).min_by(f64::total_cmp).filter(|period| period.is_finite())
    }

    /// The highest clock rate that is met, in whole MHz. A slower clock leaves a `--rate` fewer cycles for each input.
    fn highest(&self, interval: u32) -> Option<Clock> {
        let period = self.fastest(interval)?;
        let mut clocks = (1..=(1e3 / period).ceil() as u64).rev().map(|mhz| Clock::from_hertz(mhz * 1_000_000));
        let clock = clocks.find(|clock| clock.period() >= period)?;
        match (Options { clock: Some(clock), ..self.options.clone() }).asked_interval() {
            Some(shorter @ 1..) if shorter < interval => self.highest(shorter),
            _ => Some(clock),
        }
    }

    fn refusal(&self, demand: Demand) -> Error {
        let (o, target) = (self.options, self.briefs[0].outline.target);
        let at = o.clock.map(|clock| format!(" at {clock}")).unwrap_or_default();
        let quickest = self.all(Demand { latency: None, ..demand }).iter().map(|found| found.latency).min();
        if let Some((asked, least)) = demand.latency.zip(quickest) {
            let verdict = match least <= asked {
                true => "longer than the interval, and this core takes one input at a time".into(),
                false => format!("too short: this core needs {least} cycles{at}"),
            };
            let way =
                if least <= MAX_LATENCY { format!("use --latency {least}") } else { "leave --latency out".into() };
            let chained = least > asked && o.clock.is_none() && o.arch != Some(Arch::Serial);
            let other = if chained { ", or give a --clock that is slow enough for steps to share a cycle" } else { "" };
            return Error::new(format!("--latency {asked} is {verdict}"), way + other);
        }
        if let Some((clock, most)) = o.clock.and_then(|clock| Some((clock, self.highest(demand.interval)?))) {
            let arch = o.arch.map(|arch| format!(" with --arch {arch}")).unwrap_or_default();
            let cause = format!(
                "--clock {clock} is out of reach: by estimate, this core can rely on {most} at most on {target}{arch}"
            );
            let lanes = u64::from(o.parallel.unwrap_or(1));
            let rate = Some(Rate::from_hertz(most.hertz() * lanes))
                .filter(|most| o.rate.is_some_and(|it| it.hertz() > most.hertz()));
            let rate = rate.map(|rate| format!(", with --rate {rate}")).unwrap_or_default();
            let other = if o.arch.is_some_and(|arch| arch != Arch::Pipelined) { ", or leave --arch out" } else { "" };
            return Error::new(cause, format!("use --clock {most}{rate}{other}"));
        }
        let arch = o.arch.unwrap_or(Arch::Pipelined);
        let least = self.all(Demand { interval: u32::MAX, latency: None, ..demand }).iter().map(|it| it.interval).min();
        match (o.interval, o.rate, least) {
            (Some(asked), _, Some(least)) => Error::new(
                format!("--interval {asked} is too short: with --arch {arch} this core needs {least} cycles{at}"),
                format!("use --interval {least}, or leave --arch out"),
            ),
            (_, Some(rate), _) => Error::new(
                format!(
                    "--rate {rate} leaves an interval of {}, which is too short for --arch {arch}",
                    demand.interval
                ),
                "leave --arch out",
            ),
            _ if o.arch.is_some() => {
                Error::new(format!("--arch {arch} has no core for this clock and interval"), "leave --arch out")
            }
            _ => {
                Error::new("--clock needs more stages than a core may have", "leave --clock out, or use narrower ports")
            }
        }
    }
}

/// Estimates an offer in each wrapper that it can have. `plan` is the outline of the whole core.
fn weigh(plan: &Plan, source: &Source, mut offer: Offer, demand: Demand, take: &mut dyn FnMut(Found)) {
    let (arch, timer) = (offer.way.arch, source.timer());
    let is_clocked = demand.period.is_some();
    let slices = if is_clocked && has_stages(arch) && plan.accumulator.is_some() { MOST_SLICES } else { 0 };
    let clocks = offer.circuit.schedule.clocks(arch);
    // Waiting changes the circuit, so with a latency each number of slices has its own.
    let groups =
        if demand.latency.is_some() { Vec::from_iter((0..=slices).map(|it| it..=it)) } else { vec![0..=slices] };
    let cycles = offer.circuit.schedule.cycles;
    for group in groups {
        let spare = demand.latency.unwrap_or(0).saturating_sub(clocks + plan.angle_stages(arch, *group.start()));
        offer.circuit.schedule.cycles = cycles + spare;
        let interval = offer.circuit.interval.unwrap_or(if arch == Arch::Pipelined { 1 } else { clocks + spare });
        if interval.max(offer.interval) > demand.interval || !soundness::is_within_limits(&offer.circuit.schedule) {
            continue;
        }
        let survey = Survey::of(&offer.circuit, arch, timer.device, stalls(plan));
        if survey.tally.dsps > source.multipliers {
            continue;
        }
        let bare = Wrapper { plan, arch, stall_copies: 0, angle_slices: 0 };
        let calibration = Chip::of(plan.target, survey.tally.dsps).calibration();
        let inside = bare.inside(&survey, &offer.circuit, &calibration.sure);
        for angle_slices in group.filter(|&it| has_rams_for(Wrapper { angle_slices: it, ..bare }, timer.device)) {
            let has_ready = matches!(plan.interface, Interface::Stream | Interface::Axis);
            let copies = ((survey.tally.flip_flops / STALLED.0).ceil() as u32).clamp(1, STALLED.1);
            let copies = if has_stages(arch) { copies } else { 1 };
            for stall_copies in [0].into_iter().chain((is_clocked && has_ready).then_some(copies)) {
                let whole = Whole::new(Wrapper { stall_copies, angle_slices, ..bare }, &survey, &offer.circuit);
                let period = whole.period(inside, &calibration.sure, calibration.reserve);
                let estimate = whole.estimate(calibration, period);
                let lone = if timer.device.paired { 0.0 } else { FLIP_FLOP * f64::from(estimate.flip_flops) };
                take(Found {
                    source: 0,
                    way: offer.way,
                    spare,
                    stall_copies,
                    angle_slices,
                    period: if is_clocked { offer.period.max(period) } else { 0.0 },
                    interval: interval.max(offer.interval),
                    latency: clocks + spare + plan.angle_stages(arch, angle_slices),
                    cells: estimate.cells,
                    cost: f64::from(estimate.cells + estimate.memory_luts)
                        + lone
                        + BLOCK * f64::from(estimate.dsps + estimate.block_rams),
                });
            }
        }
    }
}

/// Whether slices of the accumulators take no more block RAMs than were set aside for them.
fn has_rams_for(wrapper: Wrapper, device: Device) -> bool {
    let Some((tuning, size)) = wrapper.plan.tuning().filter(|it| it.ram).zip(wrapper.plan.accumulator) else {
        return true;
    };
    wrapper.rams(tuning, size, device) <= Wrapper { angle_slices: 0, ..wrapper }.rams(tuning, size, device)
}

impl Found {
    fn plan(&self, source: &Source) -> Plan {
        let Found { stall_copies, angle_slices, .. } = *self;
        let mut plan = Plan { arch: self.way.arch, ..source.plan.clone() };
        // The hardware of a circuit is written for speed, which a clock's estimate counts on.
        let is_clocked = self.period > 0.0 && self.way.arch == Arch::Pipelined;
        if !self.way.is_plain() || is_clocked || self.spare + stall_copies + angle_slices > 0 {
            let mut circuit = Circuit { stall_copies, angle_slices, ..source.circuit(self.way) };
            circuit.schedule.cycles += self.spare;
            circuit.schedule.datapath.notes.iter_mut().for_each(|note| note.turn = None);
            plan.schedule_mut().into_iter().for_each(|schedule| schedule.follow(&circuit.schedule));
            plan.circuit = Some(circuit);
        }
        plan
    }
}
