//! Sweeps someone's module.

use super::record::{Record, Sweep};
use super::request::{Check, Gain};
use crate::Failure;
use crate::accuracy::contract::Contract;
use crate::accuracy::judge::{Case, Judge, Ruling};
use crate::accuracy::tally::Tally;
use crate::events::doing;
use crate::host::sweeping::{self, Checkpoint, Earlier, Progress, Saved};
use crate::values::Columns;
use cordic_model::Plan;
use cordic_ports::internal::typed;
use cordic_testbenches::internal::foreign::{Answer, Driven, Pace, Wanted};
use cordic_testbenches::outside::Tool;
use cordic_testbenches::sweep::Shard;
use cordic_testbenches::{Engine, Runner};
use cordic_truth::{Stimulus, mix};
use num_integer::Integer;
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc;

/// The most samples in a unit of work.
const UNIT: u64 = 4096;

/// The cycles that are worth running in a simulator with four states, and the samples in Verilator.
const SLOW_CYCLES: u64 = 1 << 16;
const FAST_SAMPLES: u64 = 1 << 20;
const MOST_BITS: u32 = 40;

/// The module as our ports, with some inputs of every kind that the random ones have.
pub(super) fn wanted<'a>(contract: &Contract, plan: &'a Plan) -> Wanted<'a> {
    let random = Stimulus::random(plan, 1).confined();
    let trials = (0..16).map(|trial| random.sample(random.corners() + 65 * trial)).collect();
    Wanted { inputs: &plan.inputs, outputs: &plan.outputs, trials, command: contract.command("") }
}

/// The module in one process of a simulator.
struct Run {
    driven: Driven,
    engine: Runner,
}

impl Run {
    fn start(check: &Check, wanted: &Wanted, engine: Runner) -> Result<Run, Failure> {
        let mut driven = Driven::start(&check.module(), engine, wanted, check.latency.map(usize::from))?;
        driven.stall(check.stall.unwrap_or(0.0), check.seed.unwrap_or(1))?;
        Ok(Run { driven, engine })
    }

    /// As many samples as take some seconds.
    fn affordable(&self, check: &Check) -> u64 {
        let pace = self.driven.pace();
        let cycles = if pace.full_rate { 1 } else { pace.latency as u64 + 2 };
        match (self.engine == Engine::Verilator.into(), check.stall.is_some()) {
            (true, false) if pace.full_rate => FAST_SAMPLES,
            (true, false) => (FAST_SAMPLES * 16 / cycles).min(FAST_SAMPLES / 16),
            _ => (SLOW_CYCLES / cycles).max(256),
        }
    }

    /// The samples of these numbers, with what the module gives for them.
    fn cases(&mut self, draw: Draw, numbers: Range<u64>, judge: &Judge) -> Result<Vec<Case>, Failure> {
        let (indices, samples): (Vec<u64>, Vec<Vec<i128>>) = numbers.map(draw).unzip();
        let answers = self.driven.run(&samples)?;
        let case = |((index, operands), Answer { results, flag, spare }): ((u64, Vec<i128>), Answer)| {
            let known = results.iter().map(|result| result.unwrap_or(0)).collect();
            let case = Case { index, operands, results: known, flag: flag == Some(true), spare };
            let unknown = (flag.is_none() || results.contains(&None)).then(|| judge.judge(&case));
            let Some(Ruling::Judged(judged)) = unknown else { return Ok(case) };
            let (mut wiring, at) = (
                self.driven.wiring(),
                (0..results.len()).find(|&at| results[at].is_none() && judged.errors[at].is_some()),
            );
            let Some(theirs) =
                at.map_or(flag.is_none().then(|| wiring.flags.join(" or ")), |at| wiring.outputs.swap_remove(at))
            else {
                return Ok(case);
            };
            let input = typed(&judge.plan.inputs, &case.operands);
            let help = "a register may need a reset, with --pin rst= or --pin rst_n=, or an enable, with --tie; \
                        or a table is not filled that far; if the input is outside the core's contract, give --range";
            Err(Failure::new(
                format!("{theirs} of {} has an X or a Z in its result for {input}", self.driven.name()),
                help,
            ))
        };
        indices.into_iter().zip(samples).zip(answers).map(case).collect()
    }
}

/// The sample at a place in the sweep: its own number, and its operands.
type Draw<'a> = &'a (dyn Fn(u64) -> (u64, Vec<i128>) + Sync);

/// A step that meets each of `count` inputs once, and goes far each time. Neighbours have nearly the same result, so in
/// their own order one that is given for the wrong input would pass.
fn stride(count: u64) -> u64 {
    ((count as f64 * 0.618) as u64..).find(|step| step.gcd(&count) == 1).unwrap_or(1)
}

/// VHDL runs in GHDL. Verilog starts in Icarus, if that can build it.
fn first_run(check: &Check, wanted: &Wanted) -> Result<Run, Failure> {
    match check.engine.or(check.module().is_vhdl().then(Runner::ghdl)) {
        Some(engine) => Run::start(check, wanted, engine),
        None => match Run::start(check, wanted, Engine::Icarus.into()) {
            Err(first) if Tool::Verilator.find().is_ok() => {
                // If Icarus has read the files, what it then found is nearer the cause than a complaint about them.
                let is_unread = |failure: &Failure| {
                    failure.to_string().lines().next().is_some_and(|cause| cause.contains(" could not "))
                };
                Run::start(check, wanted, Engine::Verilator.into()).map_err(|second| {
                    if is_unread(&second) && !is_unread(&first) && Tool::Iverilog.find().is_ok() {
                        first
                    } else {
                        second
                    }
                })
            }
            run => run,
        },
    }
}

pub(super) fn sweep(
    check: &Check,
    mut contract: Contract,
    plan: &Plan,
    columns: &Columns,
) -> Result<(Record, Option<Checkpoint>), Failure> {
    let (threads, seed) = (sweeping::threads(check.threads)?, check.seed.unwrap_or(1));
    let only = check.words.first().map(|_| columns.assigned(&check.words)).transpose()?;
    let (random, every) = (Stimulus::random(plan, seed).confined(), Stimulus::exhaustive(plan).confined());
    let inputs = every.count().filter(|&count| count <= 1 << MOST_BITS);
    if check.exhaustive && inputs.is_none() || check.samples > Some(1 << MOST_BITS) {
        let count = check.samples.map_or(format!("2^{}", every.bits()), |samples| samples.to_string());
        return Err(Failure::new(
            format!("{count} inputs are too many to try"),
            format!("use --samples N, up to 2^{MOST_BITS}"),
        ));
    }
    let size = |run: &Run| match (check.samples, inputs) {
        _ if only.is_some() => (1, false),
        (Some(samples), _) => (samples, false),
        (None, Some(inputs)) if check.exhaustive || inputs <= run.affordable(check) => (inputs, true),
        (None, _) => (run.affordable(check), false),
    };
    doing("building");
    let wanted = wanted(&contract, plan);
    let mut run = first_run(check, &wanted)?;
    let judge = Judge::new(&contract, plan.clone(), run.driven.wiring().outputs.iter().map(Option::is_some).collect())?;
    let (mut engines, (count, is_whole)) = (run.engine.to_string(), size(&run));
    let is_short = count <= run.affordable(check) / 8 && (is_whole || check.samples.is_some() || only.is_some());
    if check.engine.is_none() && run.engine == Engine::Icarus.into() && !is_short {
        match Run::start(check, &wanted, Engine::Verilator.into()) {
            Ok(fast) => {
                let tried = (run.affordable(check) / 32).max(64);
                run.cases(&|index| (index, random.sample(index)), 0..tried, &judge)?;
                (engines, run) = (format!("verilator, with no X in {tried} samples in icarus"), fast);
            }
            Err(_) => note!("staying in Icarus, which is slow; --engine verilator shows why Verilator cannot run it"),
        }
    } else if run.engine == Engine::Verilator.into() {
        engines += ", which shows no X";
    }
    run.driven.remarks().iter().for_each(|remark| note!("warning: {remark}"));
    let (samples, is_whole) = size(&run);
    if let Some(Gain::Fit) = check.gain {
        let numbers = random.corners()..random.corners() + run.affordable(check).min(4 * UNIT);
        contract.gain = Some(judge.fitted(&run.cases(&|index| (index, random.sample(index)), numbers, &judge)?)?);
    }
    let (driven, unit) = (&run.driven, (samples / 16).next_power_of_two().clamp(16, UNIT));
    let (stall, digest, has_back_pressure) = (check.stall.unwrap_or(0.0), driven.digest(), driven.has_back_pressure());
    let fresh = Record {
        contract,
        subject: format!("{} in {engines}", driven.name()),
        wiring: driven.wiring(),
        latency: driven.pace().latency,
        full_rate: Some(driven.pace().full_rate),
        is_whole,
        sweep: Some(Sweep { samples, unit, seed, stall, digest, has_back_pressure }),
        shard: check.shard.unwrap_or(Shard::WHOLE),
        tally: Tally::default(),
        file: Default::default(),
    };
    let (mut record, checkpoint) = open(check, fresh)?;
    // Another process takes as long to start as a short sweep does to end.
    let is_brief = check.threads.is_none() && record.done()[1] <= run.affordable(check) / 8;
    let (stimulus, step) = if is_whole { (&every, stride(samples)) } else { (&random, 1) };
    let draw = |place: u64| {
        let index = (u128::from(place) * u128::from(step) % u128::from(samples)) as u64;
        (index, only.clone().unwrap_or_else(|| stimulus.sample(index)))
    };
    let work = Work { check, wanted: &wanted, draw: &draw, judge: &record.judge()? };
    work.finish(run, if is_brief { 1 } else { threads }, &mut record, checkpoint.as_ref())?;
    Ok((record, checkpoint))
}

/// The record to carry on from, and where to save it. A plain check that was interrupted can always be run again.
fn open(check: &Check, fresh: Record) -> Result<(Record, Option<Checkpoint>), Failure> {
    let Some(json) = &check.json else { return Ok((fresh, None)) };
    let earlier = match check.resume {
        true if Checkpoint::exists::<Record>(json) => Earlier::Resume,
        false if check.shard.is_some() => Earlier::Keep,
        _ => Earlier::Replace,
    };
    Checkpoint::open(json, earlier, fresh)
}

/// What each thread of a sweep needs.
struct Work<'a> {
    check: &'a Check,
    wanted: &'a Wanted<'a>,
    draw: Draw<'a>,
    judge: &'a Judge,
}

impl Work<'_> {
    fn unit(&self, run: &mut Run, numbers: Range<u64>) -> Result<(Tally, Pace), Failure> {
        run.driven.stall(self.check.stall.unwrap_or(0.0), mix(self.check.seed.unwrap_or(1), numbers.start))?;
        let mut tally = Tally::default();
        run.cases(self.draw, numbers, self.judge)?.into_iter().for_each(|case| tally.add(self.judge, case));
        Ok((tally, run.driven.pace()))
    }

    /// Runs the samples that `record` lacks, each thread in a process of its own. They are added in their order.
    fn finish(
        &self,
        first: Run,
        threads: usize,
        record: &mut Record,
        checkpoint: Option<&Checkpoint>,
    ) -> Result<(), Failure> {
        let (Range { start, end }, unit, engine) =
            (record.range(), record.sweep.map_or(UNIT, |sweep| sweep.unit), first.engine);
        let (next, (sender, results)) = (&AtomicU64::new(start + record.tally.samples), mpsc::sync_channel(threads));
        let threads = threads.min((end - start - record.tally.samples).div_ceil(unit).max(1) as usize);
        let mut progress = Progress::new(record, checkpoint.map(|checkpoint| checkpoint.path.as_path()));
        doing("sweeping");
        std::thread::scope(|scope| {
            for mut run in [Some(first)].into_iter().chain((1..threads).map(|_| None)) {
                let sender = sender.clone();
                let work = move || {
                    // A thread that gets no process leaves the work to the others.
                    let mut run = run.take().or_else(|| Run::start(self.check, self.wanted, engine).ok())?;
                    let starts =
                        std::iter::repeat_with(|| next.fetch_add(unit, Ordering::Relaxed)).take_while(|&at| at < end);
                    starts
                        .map(|at| (at, self.unit(&mut run, at..end.min(at + unit))))
                        .try_for_each(|done| sender.send(done).ok())
                };
                std::thread::Builder::new().spawn_scoped(scope, work)?;
            }
            drop(sender);
            let mut early = BTreeMap::new();
            for (at, done) in results {
                early.insert(at, done);
                while let Some(done) = early.remove(&(start + record.tally.samples)) {
                    let (tally, pace) = done?;
                    record.absorb(tally, (pace.latency, Some(pace.full_rate)));
                    progress.update(record)?;
                }
            }
            Ok(())
        })
    }
}
