//! What each architecture and device charges for arithmetic.

use super::cost::shared_cells;
use super::estimate::{Estimate, estimate};
use super::fabric::Fabric;
use super::order::{schedule, timed};
use super::{pace, storage};
use crate::bounds::{Blocks, Effort, Offer, Prices};
use crate::program::Program;
use crate::{Arch, Optimize, Options, Plan};
use std::rc::Rc;

/// What counts for a cell: a flip-flop that is not part of one, and a block that the budget allows.
const FLIP_FLOP: f64 = 0.08;
const BLOCK: f64 = 6.0;
/// The same for a cycle, which costs the design round the core something too.
const CYCLE: f64 = 8.0;
/// More cells than any core has.
const PROHIBITIVE: f64 = 1e5;
/// How much deeper than a CORDIC step a cycle may be at no cost.
const DEPTH_ALLOWED: f64 = 1.12;
/// The share of its cells to which a core must shrink, to be worth a slower clock.
const WORTHWHILE: f64 = 0.98;

pub(crate) fn prices(arch: Arch) -> Prices {
    let pipelined = arch == Arch::Pipelined;
    Prices { free_shifts: pipelined, reused_adders: !pipelined, dear_loads: arch == Arch::Serial, offer: None }
}

/// The terms on which an optimised core is built.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Terms {
    arch: Arch,
    fabric: Fabric,
    goal: Optimize,
    /// How deep a cycle may be. Without it, the method says what shares a cycle.
    period: Option<f64>,
    pub budget: Blocks,
}

impl Terms {
    pub fn new(plan: &Plan, options: &Options) -> Terms {
        let width = plan.outputs.iter().map(|port| port.width).max().unwrap_or(0);
        Terms {
            arch: plan.arch,
            fabric: Fabric::of(plan.target),
            goal: options.goal().unwrap_or(Optimize::Area),
            period: (plan.arch == Arch::Pipelined)
                .then(|| pace::period(width + if options.goal() == Some(Optimize::Latency) { 10 } else { 4 })),
            budget: Blocks { multipliers: options.dsp.unwrap_or(0), rams: options.block_ram.unwrap_or(0) },
        }
    }

    /// Lets a program give up some clock rate, if area is the goal and that saves enough of it.
    pub fn economise(&self, program: &mut Program) {
        if self.goal == Optimize::Area && self.arch == Arch::Pipelined && self.fabric.paired {
            let [hasty, frugal] = [false, true].map(|frugal| {
                program.frugal = frugal;
                self.estimate(program).cells
            });
            program.frugal = frugal < hasty * WORTHWHILE;
        }
    }

    /// The same with a cycle for each step, as in a default core; `None` if it has that already.
    pub fn by_steps(self) -> Option<Terms> {
        self.period.map(|_| Terms { period: None, ..self })
    }

    /// The same with no blocks.
    pub fn in_logic(self) -> Terms {
        Terms { budget: Blocks::default(), ..self }
    }

    pub fn prices(self, hurried: bool) -> Prices {
        let quote = move |program: Program, budget: Blocks| {
            let terms = Terms { budget, ..self };
            let efforts = vec![Effort::Full; program.words.len()];
            let (program, depth) = terms.schedule(program, efforts);
            terms.price(&program, depth)
        };
        let (budget, multiplier, label) = (self.budget, self.fabric.multiplier, format!("{self:?} {hurried}"));
        Prices {
            offer: Some(Offer {
                budget,
                multiplier,
                wide_luts: self.fabric.lut_inputs > 4,
                hurried,
                quote: Rc::new(quote),
                label,
            }),
            ..prices(self.arch)
        }
    }

    /// Gives a program its RAMs and its cycles. Says too how deep its deepest cycle is, against a CORDIC step.
    pub fn schedule(&self, mut program: Program, efforts: Vec<Effort>) -> (Program, f64) {
        program.frugal = self.goal == Optimize::Area && self.arch == Arch::Pipelined;
        let Some(period) = self.period else { return (schedule(program, efforts, self.arch), 1.0) };
        program.prune();
        storage::store(&mut program, self.fabric, self.budget.rams);
        let (waits, deepest) = pace::waits(&program.words, self.fabric, period, self.goal == Optimize::Latency);
        let efforts = vec![Effort::Full; program.words.len()];
        (pace::with_digits_cut_late(timed(program, &waits, &efforts, false)), deepest / period)
    }

    pub fn estimate(&self, program: &Program) -> Estimate {
        match self.arch {
            Arch::Pipelined => estimate(
                self.fabric.paired.then(|| program.steered_ahead()).flatten().as_ref().unwrap_or(program),
                self.fabric,
            ),
            arch => Estimate { cells: shared_cells(program, arch), ..Estimate::default() },
        }
    }

    /// What the goal makes of a scheduled program. Less is better.
    pub fn price(&self, program: &Program, depth: f64) -> f64 {
        let Estimate { cells, flip_flops, dsps, block_rams } = self.estimate(program);
        let excess = dsps.saturating_sub(self.budget.multipliers) + block_rams.saturating_sub(self.budget.rams);
        let area = cells + FLIP_FLOP * flip_flops + BLOCK * f64::from(dsps + block_rams);
        let slowness = (depth / DEPTH_ALLOWED).max(1.0);
        f64::from(excess) * PROHIBITIVE * PROHIBITIVE
            + match self.goal {
                // A cycle is worth half as many cells again, so that no vast table is bought for one.
                Optimize::Latency => {
                    (0..program.stages).fold(area, |price, _| price * 1.5).min(1e9 * area) * slowness.powi(8)
                }
                _ => (area + CYCLE * f64::from(program.stages)) * slowness * slowness,
            }
    }

    pub fn is_within_budget(&self, program: &Program) -> bool {
        let Estimate { dsps, block_rams, .. } = self.estimate(program);
        dsps <= self.budget.multipliers && block_rams <= self.budget.rams
    }
}
