//! Sweeps: the hardware against the model, and the model against true values, on many threads.
//!
//! Sample i depends on the settings and on i alone. Threads take units of samples, and their tallies are added in
//! order, so the result is the same however the work is shared, stopped or resumed.

mod description;
mod identity;
pub(crate) mod merge;
mod pictures;
pub(crate) mod proof;
pub(crate) mod record;
pub(crate) mod settings;
pub(crate) mod source;
mod spectrum;
mod tally;
mod tuner;
mod worker;

pub use description::Description;
pub use merge::merge;
pub use pictures::{Axis, Picture};
pub use record::Record;
pub use settings::{Settings, Shard};
pub use spectrum::{Spectrum, Tone};
pub use tally::{Errors, Mismatch, Tally, Violation, Worst};

use crate::bench::directed;
use crate::sweep::record::RecordInternals;
use crate::{BenchError, Setup, Value};
use cordic_hdl::netlist::Netlist;
use cordic_model::Plan;
use cordic_truth::mix;
use source::Source;
use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc;
use worker::{Shared, Worker};

/// The core under test.
#[derive(Clone, Copy, Debug)]
pub struct Subject<'a> {
    /// Gives the model, the ports and the bounds.
    pub plan: &'a Plan,
    /// What our simulator runs.
    pub netlist: &'a Netlist,
    /// What an outside engine runs.
    pub verilog: &'a str,
}

/// Why a sweep could not run. A core that fails a check is no error: its tally says so.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The hardware could not be run.
    #[error(transparent)]
    Bench(#[from] BenchError),
    /// The model could not.
    #[error(transparent)]
    Model(#[from] cordic_model::Error),
    /// The system would not start a thread.
    #[error("cannot start a thread: {0}\n  help: use fewer --threads")]
    Thread(#[from] std::io::Error),
}

impl Subject<'_> {
    /// Runs a whole sweep.
    pub fn sweep(&self, settings: Settings, threads: usize) -> Result<Tally, Error> {
        let mut record = Record::new(self, "", settings, Shard::WHOLE);
        self.advance(&mut record, threads, &mut |_| ControlFlow::Continue(()))?;
        Ok(record.tally)
    }

    /// Carries a sweep on from where `record` stands. `watch` sees it after each unit of work, and may stop it.
    pub fn advance(
        &self,
        record: &mut Record,
        threads: usize,
        watch: &mut dyn FnMut(&Record) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        if record.is_finished() {
            return Ok(());
        }
        let (plan, operands) = (self.plan, self.plan.operands());
        let ports = operands.iter().chain(&plan.outputs).map(|port| port.width + u32::from(!port.signed));
        let stopped = match ports.chain(plan.accumulator.map(|accumulator| accumulator.width)).max().unwrap_or(0) {
            ..=32 => self.advance_in::<i32>(record, threads, watch),
            33..=64 => self.advance_in::<i64>(record, threads, watch),
            _ => self.advance_in::<i128>(record, threads, watch),
        }?;
        if !stopped && record.range().contains(&0) && record.tally.passed() {
            self.run_directed_tests(record)?;
        }
        if !stopped
            && (record.sweep.pictures || plan.sfdr.is_some())
            && record.range().contains(&0)
            && record.tally.fault.is_none()
        {
            record.spectrum = Spectrum::measure(plan, self.netlist)?;
        }
        record.settle(!stopped);
        Ok(())
    }

    fn run_directed_tests(&self, record: &mut Record) -> Result<(), Error> {
        let Settings { gates, seed, .. } = record.sweep;
        let source = Source::new(self.plan, Settings { exhaustive: false, ..record.sweep });
        let sample = |roll: u64| source.sample(roll % (4 * source.corners()).max(1));
        let setup = Setup { verilog: self.verilog, gates, seed, ..Setup::default() };
        match directed::run(record.runner(), self.plan, self.netlist, setup, &sample) {
            Ok(cycles) => record.directed_cycles = Some(cycles),
            Err(BenchError::Fault(fault)) => record.tally.fault = Some(fault.symptom),
            Err(error) => return Err(error.into()),
        }
        Ok(())
    }

    /// Writes the trace that `setup` names, of a few samples: the first failure, the worst cases and a spread of others.
    pub fn trace(&self, record: &Record, setup: Setup) -> Result<(), Error> {
        let (tally, source) = (&record.tally, Source::new(self.plan, record.sweep));
        let mismatch = tally.first_mismatches.first().map(|case| &case.operands);
        let violation = tally.first_violations.first().map(|case| &case.operands);
        let worst = tally.outputs.iter().filter_map(|errors| errors.worst.first()).map(|case| &case.operands);
        let others = (0..).map(|place| source.sample(mix(record.sweep.seed, place) % record.sweep.samples.max(1)));
        let count = (1000 / self.plan.interval().max(1)).clamp(1, 32) as usize;
        let rows: Vec<_> =
            mismatch.into_iter().chain(violation).chain(worst).cloned().chain(others).take(count).collect();
        let runner = if setup.engine == record.sweep.engine { record.runner() } else { setup.engine.into() };
        Ok(crate::stage::trace(runner, self.plan, self.netlist, setup, &rows)?)
    }

    /// Says whether `watch` stopped it.
    fn advance_in<L: Value>(
        &self,
        record: &mut Record,
        threads: usize,
        watch: &mut dyn FnMut(&Record) -> ControlFlow<()>,
    ) -> Result<bool, Error> {
        let (plan, settings, unit, range) =
            (self.plan, record.sweep, record.sweep.stint(self.plan, record.unit), record.range());
        let shared = Shared { plan, record: &record.clone(), source: Source::new(plan, settings) };
        let next = AtomicU64::new(range.start + record.tally.samples);
        let threads = (threads.max(1) as u64).min((range.end - next.load(Ordering::Relaxed)).div_ceil(unit));
        // The first is made here, so that the others find an outside engine's build in the cache.
        let mut first = (threads > 0).then(|| Worker::<L>::new(&shared, self)).transpose()?;
        let take = || Some(next.fetch_add(unit, Ordering::Relaxed)).filter(|&start| start < range.end);
        let halt = || next.store(range.end, Ordering::Relaxed);
        std::thread::scope(|scope| {
            let (sender, tallies) = mpsc::channel();
            let start = |sender: mpsc::Sender<_>| {
                let (made, shared) = (first.take(), &shared);
                let units = std::iter::from_fn(take).map(|start| start..range.end.min(start + unit));
                let work = move || {
                    let worker = made.map_or_else(|| Worker::new(shared, self), Ok)?;
                    worker.run(units, |start, tally| _ = sender.send((start, tally)))
                };
                std::thread::Builder::new().spawn_scoped(scope, move || work().inspect_err(|_| halt()))
            };
            let running: Result<Vec<_>, _> = std::iter::repeat_n(sender, threads as usize).map(start).collect();
            let running = running.inspect_err(|_| halt())?;
            let stopped = add_in_order(record, tallies, watch);
            halt();
            for thread in running {
                match thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)) {
                    // The engines differed in data. If that made no result wrong, it is a finding of its own.
                    Err(Error::Bench(BenchError::Fault(fault))) => {
                        if record.tally.passed() {
                            record.tally.fault = Some(fault.symptom);
                        }
                    }
                    ending => ending?,
                }
            }
            Ok(stopped && record.tally.fault.is_none())
        })
    }
}

/// Adds tallies to the record as their turn comes, until the workers end or one finds a fault, or `watch` says stop.
fn add_in_order(
    record: &mut Record,
    tallies: mpsc::Receiver<(u64, Tally)>,
    watch: &mut dyn FnMut(&Record) -> ControlFlow<()>,
) -> bool {
    let mut early = BTreeMap::new();
    for (start, tally) in tallies {
        early.insert(start, tally);
        while let Some(tally) = early.remove(&(record.range().start + record.tally.samples)) {
            record.tally.absorb(tally);
            record.settle(false);
            if record.tally.fault.is_some() || watch(record).is_break() {
                return true;
            }
        }
    }
    false
}
