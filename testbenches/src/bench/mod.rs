//! Drives any core through its ports, on any engine, and holds it to the rules of its interface.

mod device;
mod driver;
mod fault;
mod machine;
mod queue;
mod replay;

pub use fault::{BenchError, Fault, Symptom};

use cordic_hdl::netlist::Netlist;
use cordic_model::batch::Lane;
use cordic_model::{Function, Plan};
use device::Device;
use driver::Driver;
use replay::Replay;
use serde::{Deserialize, Serialize};
use std::path::Path;

/// The integers that a bench's columns can hold: `i32`, `i64` and `i128`. The narrowest is the fastest.
pub trait Value: Lane + cordic_sim::LaneValue {}

impl<L: Lane + cordic_sim::LaneValue> Value for L {}

/// What runs the hardware.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Engine {
    /// Our simulator, on the netlist.
    #[default]
    Rust,
    /// Verilator on the Verilog, held to our simulator on every cycle.
    Verilator,
    /// Icarus Verilog likewise, in four states.
    Icarus,
}

impl Engine {
    /// Every engine.
    pub const ALL: &[Engine] = &[Engine::Rust, Engine::Verilator, Engine::Icarus];

    /// The name that users type.
    pub fn name(self) -> &'static str {
        match self {
            Engine::Rust => "rust",
            Engine::Verilator => "verilator",
            Engine::Icarus => "icarus",
        }
    }
}

impl std::fmt::Display for Engine {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.pad(self.name())
    }
}

impl std::str::FromStr for Engine {
    type Err = crate::outside::Error;
    fn from_str(text: &str) -> Result<Engine, Self::Err> {
        let unknown = || Self::Err::new(format!("there is no engine {text:?}"), "use rust, verilator or icarus");
        Engine::ALL.iter().copied().find(|engine| engine.name() == text).ok_or_else(unknown)
    }
}

/// How a [`Bench`] runs. The default is one instance in our simulator, at full rate.
#[derive(Clone, Copy, Debug, Default)]
pub struct Setup<'a> {
    /// What runs the hardware.
    pub engine: Engine,
    /// The Verilog, for an outside engine.
    pub verilog: &'a str,
    /// Whether that Verilog is synthesized, so that its data registers may power up unlike the netlist's.
    pub gates: bool,
    /// Where the engine writes a VCD trace.
    pub trace: Option<&'a Path>,
    /// The chance in each cycle of a gap, of back-pressure and of a low `ce`, each by itself.
    pub stall: f64,
    /// Whether to reset the core now and then. The samples that it drops are offered again.
    pub resets: bool,
    /// For stalls, resets and user bits.
    pub seed: u64,
    /// Whether to share the samples among many instances, which pays from some ten thousand.
    /// A trace, gates and Icarus forbid it.
    pub wide: bool,
}

impl Setup<'_> {
    /// The greatest chance of a stall.
    pub const MAX_STALL: f64 = 0.99;
}

/// A core with a driver on its inputs and a monitor on its outputs.
///
/// Samples go in and come out as columns of `L`, which must hold every data port. Results have a column for each
/// output, then `invalid`, then `saturated`.
pub struct Bench<L> {
    driver: Driver<L>,
    replay: Option<Replay>,
    /// Our simulator's results, where an outside engine's take their place.
    ours: Vec<Vec<L>>,
    ports: usize,
    /// The sum of the steps so far, if the core has an accumulator.
    phase: Option<L>,
    stopped: bool,
}

impl<L: Value> Bench<L> {
    /// Builds the simulators. The first cycle resets the core.
    pub fn new(plan: &Plan, netlist: &Netlist, setup: Setup) -> Result<Bench<L>, BenchError> {
        let outside = setup.engine != Engine::Rust;
        // Verilator would sit through the decimal lanes' waits for each other, and is the only engine with instances.
        let replayable = setup.engine == Engine::Verilator && !setup.gates && plan.function != Function::Decimal;
        let wide = setup.wide && setup.trace.is_none() && (!outside || replayable);
        let device = Device::new(plan, netlist, wide, setup.trace.filter(|_| !outside))?;
        let (replay, recording) =
            outside.then(|| Replay::new(plan, netlist, device.lanes(), &setup)).transpose()?.unzip();
        Ok(Bench {
            driver: Driver::new(plan, device, &setup, recording),
            replay,
            ours: vec![Vec::new(); plan.outputs.len() + 2],
            ports: plan.inputs.len(),
            phase: plan.accumulator.map(|_| L::default()),
            stopped: false,
        })
    }

    /// Holds an outside engine only to what the interface defines, as Verilog from another version or hand needs.
    ///
    /// AXI4-Stream allows no offer at the first edge after a reset, so there `s_axis_tready` may be at either level.
    #[doc(hidden)]
    pub fn compare_interface_only(&mut self, plan: &Plan) {
        if let Some(replay) = &mut self.replay {
            let late_ready = plan.pinout().input.ready.filter(|_| plan.interface == cordic_model::Interface::Axis);
            self.driver.quiet_after_reset = late_ready.is_some();
            replay.compare_interface_only(late_ready);
        }
    }

    /// Feeds samples in, and appends to `results` those that have come out so far, in order.
    ///
    /// `inputs` has a column for each data input. Columns of user bits and of `tlast` may follow, unless the bench is
    /// wide; without them the bench makes up its own. Either way it checks that they come out beside their sample.
    pub fn push(&mut self, inputs: &[Vec<L>], results: &mut Vec<Vec<L>>) -> Result<(), BenchError> {
        let mut phases = Vec::new();
        if let Some(phase) = &mut self.phase {
            phases.extend(inputs[self.ports - 1].iter().map(|&step| std::mem::replace(phase, phase.plus(step))));
        }
        self.push_at(inputs, &phases, results)
    }

    /// Like `push`, but any accumulator is brought to `phases`, by whatever steps that takes.
    pub(crate) fn push_at(
        &mut self,
        inputs: &[Vec<L>],
        phases: &[L],
        results: &mut Vec<Vec<L>>,
    ) -> Result<(), BenchError> {
        self.guarded(results, |bench, results| {
            let (count, lanes) = (inputs[0].len(), bench.driver.device.lanes());
            for start in (0..count).step_by(lanes) {
                let mut sideband = bench.driver.any_sideband();
                let given = inputs[bench.ports..].iter().map(|column| Into::<i128>::into(column[start]) as u128);
                sideband.iter_mut().zip(given).for_each(|(bits, given)| *bits = given);
                bench.driver.queue.push(inputs, phases, start..count.min(start + lanes), sideband);
                // One word stays back, for the step that leads to it.
                bench.run_while(results, |driver| driver.queue.waiting() > 1)?;
                if bench.driver.recording.as_ref().is_some_and(|recording| recording.is_full()) {
                    bench.hand_over(results, false)?;
                }
            }
            Ok(())
        })
    }

    /// Runs until every sample has come out. More may be pushed afterwards.
    pub fn drain(&mut self, results: &mut Vec<Vec<L>>) -> Result<(), BenchError> {
        self.guarded(results, |bench, results| {
            bench.empty(results)?;
            bench.hand_over(results, true)
        })
    }

    /// The clock cycles so far, of one instance.
    pub fn cycles(&self) -> u64 {
        self.driver.cycles
    }

    /// Ends the run, completes any trace, and gives the number of cycles. Call it after a fault too, to keep the trace.
    ///
    /// If an outside engine's data ever differed from our simulator's, that is reported here.
    pub fn finish(mut self) -> Result<u64, BenchError> {
        let ending = if self.stopped { Ok(()) } else { self.guarded(&mut Vec::new(), Bench::run_out) };
        self.driver.device.machine.finish()?;
        let replayed = match (self.replay, &mut self.driver.recording) {
            (Some(replay), Some(recording)) => replay.finish(recording),
            _ => Ok(()),
        };
        ending.and(replayed).map(|()| self.driver.cycles)
    }

    /// Empties and resets the core. From here its stalls follow `seed`.
    pub(crate) fn restart(&mut self, seed: u64, results: &mut Vec<Vec<L>>) -> Result<(), BenchError> {
        self.guarded(results, |bench, results| {
            bench.empty(results)?;
            bench.hand_over(results, false)?;
            bench.driver.reset();
            bench.driver.reseed(seed);
            Ok(())
        })
    }

    /// Two more cycles show that the last result is not offered again.
    fn run_out(&mut self, results: &mut [Vec<L>]) -> Result<(), BenchError> {
        self.empty(results)?;
        let end = self.driver.cycles + 2;
        self.run_while(results, |driver| driver.cycles < end)?;
        self.hand_over(results, true)
    }

    fn guarded(
        &mut self,
        results: &mut Vec<Vec<L>>,
        work: impl FnOnce(&mut Bench<L>, &mut [Vec<L>]) -> Result<(), BenchError>,
    ) -> Result<(), BenchError> {
        results.resize(self.ours.len(), Vec::new());
        work(self, results).inspect_err(|_| self.stopped = true)
    }

    fn run_while(&mut self, results: &mut [Vec<L>], busy: impl Fn(&Driver<L>) -> bool) -> Result<(), BenchError> {
        self.ours.iter_mut().for_each(Vec::clear);
        let results = if self.replay.is_some() { &mut self.ours } else { results };
        while busy(&self.driver) {
            self.driver.cycle(results)?;
        }
        Ok(())
    }

    fn empty(&mut self, results: &mut [Vec<L>]) -> Result<(), BenchError> {
        self.run_while(results, |driver| driver.queue.waiting() + driver.queue.inside() > 0)
    }

    /// Sends the recorded cycles to the outside engine, and collects `all` its answers, or the older ones.
    fn hand_over(&mut self, results: &mut [Vec<L>], all: bool) -> Result<(), BenchError> {
        match (&mut self.replay, &mut self.driver.recording) {
            (Some(replay), Some(recording)) => {
                replay.send(recording);
                replay.collect(results, all)
            }
            _ => Ok(()),
        }
    }
}
