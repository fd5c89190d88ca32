//! Streams batches from the source through the hardware, to the checks and the output.

use super::check::Checks;
use super::source::{Next, Source};
use crate::Failure;
use crate::host::vectors::Writer;
use crate::vectors::Rows;
use cordic_hdl::netlist::Netlist;
use cordic_model::Plan;
use cordic_model::internal::{Batch, Phases, PlanInternals};
use cordic_testbenches::internal::BenchInternals;
use cordic_testbenches::{Bench, BenchError, Engine, Fault, Setup, Value};
use std::collections::VecDeque;
use std::time::{Duration, Instant};

/// From this many samples, it pays to share them among many instances of the core.
const MANY: usize = 2048;

pub(super) struct Stream<'a> {
    source: Source<'a>,
    pub(super) checks: Checks<'a>,
    pub(super) output: Writer<'a>,
    clock: Clock,
    complete: bool,
}

/// Why a run ended early.
enum Stop {
    Fault(Fault),
    Failure(Failure),
}

impl From<Failure> for Stop {
    fn from(failure: Failure) -> Stop {
        Stop::Failure(failure)
    }
}

impl From<BenchError> for Stop {
    fn from(error: BenchError) -> Stop {
        match error {
            BenchError::Fault(fault) => Stop::Fault(fault),
            error => Stop::Failure(error.into()),
        }
    }
}

impl<'a> Stream<'a> {
    pub(super) fn new(source: Source<'a>, checks: Checks<'a>, output: Writer<'a>) -> Stream<'a> {
        Stream {
            source,
            checks,
            output,
            clock: Clock { last: Instant::now(), spent: Default::default() },
            complete: false,
        }
    }

    /// Runs every input, or until the core breaks the rules of its interface.
    pub(super) fn run(&mut self, plan: &Plan, netlist: &Netlist, setup: Setup) -> Result<Option<Fault>, Failure> {
        let bits = plan.inputs.iter().chain(&plan.outputs).map(|port| port.width + u32::from(!port.signed));
        let ending = match bits.max().unwrap_or(0) {
            ..=32 => self.run_in::<i32>(plan, netlist, setup),
            33..=64 => self.run_in::<i64>(plan, netlist, setup),
            _ => self.run_in::<i128>(plan, netlist, setup),
        };
        match ending {
            Ok(()) => Ok(None),
            Err(Stop::Fault(fault)) => Ok(Some(fault)),
            Err(Stop::Failure(failure)) => Err(failure),
        }
    }

    /// Whether every input has had its result written.
    pub(super) fn is_complete(&self) -> bool {
        self.complete
    }

    fn run_in<L: Value>(&mut self, plan: &Plan, netlist: &Netlist, setup: Setup) -> Result<(), Stop> {
        let mut first = Pending::<L>::default();
        let next = self.source.read(&mut first.rows)?;
        self.clock.charge(Task::Reading);
        let long = first.rows.len() >= MANY || (next != Next::End && setup.engine == Engine::Rust);
        let mut bench =
            Bench::on(self.checks.engine, plan, netlist, Setup { wide: long && setup.stall == 0.0, ..setup })?;
        if self.checks.differing().is_some() {
            bench.compare_interface_only(plan);
        }
        let mut flight = Flight::new(plan);
        self.clock.charge(Task::Building);
        match self.feed(&mut bench, &mut flight, (first, next), setup.trace.is_some()) {
            Err(Stop::Failure(failure)) => Err(failure.into()),
            // Finishing keeps the trace of a fault too.
            fed => fed.and(bench.finish().map(drop).map_err(Stop::from)),
        }
    }

    fn feed<L: Value>(
        &mut self,
        bench: &mut Bench<L>,
        flight: &mut Flight<L>,
        (mut batch, mut next): (Pending<L>, Next),
        has_trace: bool,
    ) -> Result<(), Stop> {
        loop {
            if batch.rows.len() > 0 {
                batch.narrow();
                self.clock.charge(Task::Reading);
                bench.push(&batch.inputs, &mut flight.hardware)?;
                flight.pending.push_back(batch);
            }
            if next != Next::More {
                bench.drain(&mut flight.hardware)?;
            }
            self.clock.charge(Task::Hardware);
            batch = self.deliver(flight)?.unwrap_or_default();
            if next == Next::End || self.source.is_pointless(has_trace) {
                self.complete = true;
                return Ok(());
            }
            next = self.source.read(&mut batch.rows)?;
        }
    }

    /// Checks and writes each batch whose results have all come. Gives one back, to be filled again.
    fn deliver<L: Value>(&mut self, flight: &mut Flight<L>) -> Result<Option<Pending<L>>, Failure> {
        let (mut used, mut spare) = (0, None);
        while flight.pending.front().is_some_and(|batch| used + batch.rows.len() <= flight.hardware[0].len())
            && let Some(mut batch) = flight.pending.pop_front()
        {
            flight.predict(&mut batch.inputs)?;
            let hardware: Vec<&[L]> =
                flight.hardware.iter().map(|column| &column[used..][..batch.rows.len()]).collect();
            self.checks.check(&batch.rows, &batch.inputs, &hardware, &flight.expected)?;
            self.clock.charge(Task::Checking);
            self.output.write(&batch.rows.inputs, &hardware)?;
            self.clock.charge(Task::Writing);
            used += batch.rows.len();
            spare = Some(batch);
        }
        flight.hardware.iter_mut().for_each(|column| drop(column.drain(..used)));
        Ok(spare)
    }

    pub(super) fn timing(&self) -> String {
        let tasks = ["building", "reading", "hardware", "checking", "writing"].iter().zip(self.clock.spent);
        let tasks: Vec<String> = tasks.map(|(task, spent)| format!("{task} {:.4} s", spent.as_secs_f64())).collect();
        format!("time: {}", tasks.join(", "))
    }
}

/// A batch whose results have yet to come.
#[derive(Default)]
struct Pending<L> {
    rows: Rows,
    /// The rows' inputs, in lanes.
    inputs: Vec<Vec<L>>,
}

impl<L: Value> Pending<L> {
    fn narrow(&mut self) {
        self.inputs.resize_with(self.rows.inputs.len(), Vec::new);
        for (narrow, wide) in self.inputs.iter_mut().zip(&self.rows.inputs) {
            narrow.clear();
            narrow.extend(wide.iter().map(|&value| L::cut(value)));
        }
    }
}

/// The samples inside the core, and the model that follows them.
struct Flight<L> {
    pending: VecDeque<Pending<L>>,
    hardware: Vec<Vec<L>>,
    model: Batch,
    expected: Vec<Vec<L>>,
    /// The model's accumulators and lanes, and whether the core has more than its plain ports.
    phases: Option<(Phases, bool)>,
}

impl<L: Value> Flight<L> {
    fn new(plan: &Plan) -> Flight<L> {
        let is_tuned = plan.tuning().is_some();
        let phases = (is_tuned || plan.accumulator.is_some()).then(|| (Phases::new(plan, 1), is_tuned));
        Flight { pending: VecDeque::new(), hardware: Vec::new(), model: Batch::new(plan), expected: Vec::new(), phases }
    }

    /// Runs the model on a batch. On plain ports, any steps become angles.
    fn predict(&mut self, inputs: &mut Vec<Vec<L>>) -> Result<(), Failure> {
        let Some((phases, is_tuned)) = &mut self.phases else { return Ok(self.model.run(inputs, &mut self.expected)?) };
        let samples = phases.samples(inputs);
        self.model.run(&samples, &mut self.expected)?;
        if *is_tuned {
            self.expected = phases.results(inputs, &self.expected);
        } else {
            *inputs = samples;
        }
        Ok(())
    }
}

enum Task {
    Building,
    Reading,
    Hardware,
    Checking,
    Writing,
}

/// The time spent on each task.
struct Clock {
    last: Instant,
    spent: [Duration; 5],
}

impl Clock {
    /// Counts the time since the last call toward a task.
    fn charge(&mut self, task: Task) {
        let now = Instant::now();
        self.spent[task as usize] += now - std::mem::replace(&mut self.last, now);
    }
}
