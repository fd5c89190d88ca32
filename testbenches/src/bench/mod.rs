//! Drives any core through its ports, on any engine, and holds it to the rules of its interface.

mod device;
mod dice;
pub(crate) mod directed;
mod driver;
mod engine;
mod fault;
mod firmware;
mod machine;
mod master;
mod queue;
mod replay;
mod setup;
mod value;

pub use engine::{Engine, Runner};
pub use fault::{BenchError, Fault, Symptom};
pub use setup::Setup;
pub use value::Value;

use cordic_hdl::netlist::Netlist;
use cordic_model::Plan;
use cordic_model::internal::PlanInternals;
use device::Device;
use driver::Driver;
use firmware::Firmware;
use replay::Replay;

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
        Bench::on(setup.engine.into(), plan, netlist, setup)
    }

    /// Like `on`, for a caller who knows that the instances of a core with tuning each take a word in turn.
    pub(crate) fn unordered(
        runner: Runner,
        plan: &Plan,
        netlist: &Netlist,
        setup: Setup,
    ) -> Result<Bench<L>, BenchError> {
        let wide = setup.wide && setup.trace.is_none() && runner.runs_many(plan, setup.gates);
        let device = Device::new(plan, netlist, wide, setup.trace.filter(|_| !runner.is_outside()))?;
        let start = |simulator| Replay::new(simulator, plan, netlist, device.lanes(), &setup);
        let (replay, recording) = runner.simulator().map(start).transpose()?.unzip();
        let mut driver = Driver::new(plan, device, &setup, recording);
        driver.firmware = plan.interface.is_bus().then(|| Firmware::new(plan, netlist)).transpose()?;
        Ok(Bench {
            driver,
            replay,
            ours: vec![Vec::new(); plan.outputs.len() + 2],
            ports: plan.inputs.len(),
            phase: plan.accumulator.filter(|_| plan.tuning().is_none()).map(|_| L::default()),
            stopped: false,
        })
    }

    fn compare_ports(&mut self, late_ready: Option<&str>) {
        if let Some(replay) = &mut self.replay {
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

    pub(crate) fn instances(&self) -> usize {
        self.driver.device.lanes()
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
        // On a bus, an outside engine is held to every word that our master reads, so these stand for its own.
        let results = if self.replay.is_some() && self.driver.firmware.is_none() { &mut self.ours } else { results };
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

/// What the library needs of a bench.
#[easy_ext::ext(BenchInternals)]
pub impl<L: Value> Bench<L> {
    /// Like `new`, with `runner` in place of the engine that `setup` names.
    fn on(runner: Runner, plan: &Plan, netlist: &Netlist, setup: Setup) -> Result<Bench<L>, BenchError> {
        // A word of a core with tuning may depend on any word before it.
        Bench::unordered(runner, plan, netlist, Setup { wide: setup.wide && plan.tuning().is_none(), ..setup })
    }

    /// Holds an outside engine only to what the interface defines, as Verilog from another version or hand needs.
    ///
    /// AXI4-Stream allows no offer at the first edge after a reset, so there `s_axis_tready` may be at either level.
    fn compare_interface_only(&mut self, plan: &Plan) {
        self.compare_ports(plan.pinout().input.ready.filter(|_| plan.interface == cordic_model::Interface::Axis));
    }
}
