//! The arithmetic that is worth scheduling for a clock or an interval. It is sized as if there were neither.

use super::selection::Progress;
use super::sized::{Finalists, finalists};
use crate::datapath::{Datapath, count_products};
use crate::device::{Chip, Delay, Device};
use crate::plan::Arithmetic;
use crate::schedule::{Schedule, store};
use crate::{Arch, Error, Options, Plan, Spec, Target};
use std::sync::OnceLock;

/// How many products a multiplier may take in turn.
const SHARES: [u32; 4] = [1, 2, 4, 8];
/// No bit-serial core is as quick.
const SERIAL_FROM: u32 = 8;
/// How much dearer than the best of its architecture some arithmetic may be.
const DEAREST: f64 = 1.4;

/// Sized arithmetic.
#[derive(Clone, PartialEq)]
pub(super) struct Source {
    pub plan: Plan,
    /// Its steps, with the tables of an iterative core in block RAM.
    pub datapath: Datapath,
    /// The least interval at which it is tried.
    pub interval: u32,
    /// The most that it may use.
    pub multipliers: u32,
}

impl Source {
    fn new(plan: Plan, interval: u32, o: &Options) -> Source {
        let mut datapath = schedule(&plan).datapath.clone();
        if plan.arch == Arch::Iterative {
            store(&mut datapath, Device::of(plan.target), o.block_ram.unwrap_or(0));
        }
        Source { multipliers: products(&plan).min(o.dsp.unwrap_or(0)), plan, datapath, interval }
    }

    pub fn shares_products(&self) -> bool {
        self.products() > self.multipliers
    }

    pub fn schedule(&self) -> &Schedule {
        schedule(&self.plan)
    }

    pub fn products(&self) -> u32 {
        products(&self.plan)
    }
}

/// What one sizing is for.
#[derive(Clone, Copy)]
struct Kind {
    arch: Arch,
    multipliers: u32,
    rams: u32,
    /// The least interval at which it is tried.
    interval: u32,
}

impl Kind {
    /// A clock may be too fast for the way to either kind of block, so there is arithmetic without them too.
    fn all(o: &Options, interval: u32) -> Vec<Kind> {
        let multiplier = Chip::of(o.target.unwrap_or(Target::Generic), 1).block_period(Delay::Product);
        let dsps = o.dsp.filter(|_| o.clock.is_none_or(|clock| clock.period() >= multiplier)).unwrap_or(0);
        let rams = o.block_ram.unwrap_or(0);
        let mut kinds = vec![(Arch::Pipelined, 0, 0, 1), (Arch::Iterative, 0, 0, 2), (Arch::Serial, 0, 0, SERIAL_FROM)];
        kinds.extend((rams > 0).then_some((Arch::Pipelined, 0, rams, 1)));
        kinds.extend(SHARES.iter().filter(|_| dsps > 0).map(|&share| (Arch::Pipelined, dsps * share, rams, share)));
        kinds.retain(|&(arch, .., least)| match o.arch {
            Some(Arch::Serial) => arch == Arch::Serial,
            Some(Arch::Pipelined) => least == 1,
            Some(wanted) => arch != Arch::Serial && (least <= interval || arch == wanted),
            None => least <= interval,
        });
        kinds
            .into_iter()
            .map(|(arch, multipliers, rams, interval)| Kind { arch, multipliers, rams, interval })
            .collect()
    }

    fn spec(self, Spec { function, options: o }: &Spec) -> Spec {
        let untimed = Options { clock: None, interval: None, rate: None, latency: None, ..o.clone() };
        let (arch, dsp, block_ram) = (Some(self.arch), Some(self.multipliers), Some(self.rams));
        Spec { function: *function, options: Options { arch, optimize: o.goal(), dsp, block_ram, ..untimed } }
    }

    /// Whether its cores leave so many multipliers unused that more would bring nothing new.
    fn has_enough(self, found: &Finalists) -> bool {
        let most = found.iter().flatten().map(|(_, plan)| products(plan)).max().unwrap_or(0);
        most > 0 && 3 * most <= 2 * self.multipliers
    }
}

/// The cores of each kind, up to the first that has enough multipliers. Other threads take all kinds but the first.
fn sized(spec: &Spec, kinds: &[Kind], progress: &mut dyn FnMut(Progress)) -> Vec<Finalists> {
    let found = Vec::from_iter(kinds.iter().map(|_| OnceLock::new()));
    let is_needed = |at: usize| !(0..at).any(|it| found[it].get().is_some_and(|cores| kinds[it].has_enough(cores)));
    let size = |at: usize, progress: &mut dyn FnMut(Progress)| {
        if is_needed(at) {
            found[at].get_or_init(|| finalists(&kinds[at].spec(spec), progress));
        }
    };
    rayon::in_place_scope_fifo(|scope| {
        (1..kinds.len()).for_each(|at| scope.spawn_fifo(move |_| size(at, &mut |_| {})));
        size(0, progress);
    });
    let needed = (0..kinds.len()).take_while(|&at| is_needed(at)).count();
    found.into_iter().take(needed).filter_map(OnceLock::into_inner).collect()
}

/// For inputs up to `interval` clocks apart.
pub(super) fn sources(spec: &Spec, interval: u32, progress: &mut dyn FnMut(Progress)) -> Result<Vec<Source>, Error> {
    let (o, mut sources, mut failure) = (&spec.options, Vec::<Source>::new(), None);
    let (kinds, mut in_logic) = (Kind::all(o, interval), f64::INFINITY);
    for (kind, found) in kinds.iter().zip(sized(spec, &kinds, progress)) {
        let cores = found.unwrap_or_else(|error| {
            failure.get_or_insert(error);
            vec![]
        });
        let mut best = cores.first().map_or(f64::INFINITY, |(cost, _)| *cost);
        match kind {
            Kind { arch: Arch::Pipelined, multipliers: 0, rams: 0, .. } => in_logic = best,
            Kind { arch: Arch::Pipelined, .. } => best = best.min(in_logic),
            _ => {}
        }
        for (_, mut plan) in cores.into_iter().filter(|(cost, _)| *cost <= DEAREST * best) {
            plan.paced = o.asked_interval() > Some(1);
            if sources.iter().all(|known| known.plan != plan) {
                let interval = if o.arch == Some(kind.arch) { 1 } else { kind.interval };
                sources.push(Source::new(plan, interval, o));
            }
        }
    }
    failure.filter(|_| sources.is_empty()).map_or(Ok(sources), Err)
}

fn schedule(plan: &Plan) -> &Schedule {
    match &plan.arithmetic {
        Arithmetic::Binary(schedule) => schedule,
        Arithmetic::Decimal(_) => unreachable!("the decimal core takes no clock"),
    }
}

fn products(plan: &Plan) -> u32 {
    count_products(&schedule(plan).words)
}
