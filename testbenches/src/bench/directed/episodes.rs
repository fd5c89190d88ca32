//! Short runs under each kind of stall, each cut off by a reset at another moment.
//!
//! What a reset fails to clear shows in the next run. Every other asynchronous reset comes and goes between two edges of
//! the clock. A synchronous core gets such pulses too, and must ignore them.

use super::words::Words;
use crate::bench::{Bench, BenchError, Symptom};
use cordic_model::internal::PlanInternals;
use cordic_model::{Model, Plan};
use cordic_ports::internal::{columns, row};

/// The chances of a gap and of back-pressure. There is an odd number of them, so that each meets both kinds of reset.
const STALLS: [[f64; 2]; 5] = [[0.0, 0.0], [0.5, 0.5], [0.0, 0.8], [0.7, 0.0], [0.1, 0.2]];
/// How many runs visit every accumulator, and how often each does.
const LONG_RUNS: u64 = 4;
const VISITS: u64 = 16;

pub(super) fn run(
    bench: &mut Bench<i128>,
    plan: &Plan,
    sample: &dyn Fn(u64) -> Vec<i128>,
    budget: u64,
) -> Result<(), BenchError> {
    let is_pipeline = plan.has_stages() && !plan.interface.is_bus();
    // The cycles in which a reset finds a sample inside, those for each further sample, and the samples that fill the core.
    let ages = u64::from(plan.latency()) + if plan.interface.is_bus() { 24 } else { 2 };
    let interval = u64::from(plan.interval());
    let (pace, filling) =
        if is_pipeline { (2 * interval, (ages + 12).div_ceil(interval) + u64::from(interval > 1)) } else { (ages, 2) };
    let runs = (budget / (pace * filling + ages)).clamp(3, if is_pipeline { 10 } else { ages.clamp(10, 60) });
    let (mut words, mut model) = (Words::new(plan, sample), Model::new(plan));
    let visits = (VISITS * words.accumulators()).min(budget / pace / LONG_RUNS);
    let is_asynchronous = plan.pinout().asynchronous_reset;
    for run in 0..runs {
        bench.driver.stall_with(STALLS[run as usize % STALLS.len()]);
        let mut expected = Vec::new();
        for _ in 0..filling + if run < LONG_RUNS { visits } else { 0 } {
            let word = words.next(&mut bench.driver.dice);
            let sideband = bench.driver.any_sideband();
            bench.driver.queue.push(&columns(&word), &[], 0..1, sideband);
            expected.push(model.run(&word));
        }
        let mut results = vec![Vec::new(); plan.outputs.len() + 2];
        let mut cycle = |bench: &mut Bench<i128>| bench.driver.cycle(&mut results).and_then(|()| bench.keep_up());
        while bench.driver.queue.waiting() > 0 {
            cycle(bench)?;
            if !is_asynchronous && bench.driver.dice.chance(0.02) {
                bench.driver.glitch();
            }
        }
        // Now and then the results pile up before the reset.
        if run % 3 == 2 {
            bench.driver.stall_with([0.0, 1.0]);
        }
        let age = (run * ages + bench.driver.dice.roll() % ages) / runs;
        (0..age).try_for_each(|_| cycle(bench))?;

        for (at, outcome) in expected.into_iter().enumerate().take(results[0].len()) {
            // A model that cannot run has no result to hold the core to, and the sweep has said so.
            let Ok(outcome) = outcome else { continue };
            let wanted = [outcome.values, vec![outcome.invalid.into(), outcome.saturated.into()]].concat();
            if row(&results, at) != wanted {
                let found = row(&results, at);
                return Err(bench.fault(Symptom::Directed(format!(
                    "result {at} after a reset is {found:?}, and the model's is {wanted:?}"
                ))));
            }
        }
        bench.driver.abandon(is_asynchronous && run % 2 == 0)?;
        words.reset();
        model.reset();
    }
    Ok(())
}
