//! Directed tests: what a core promises at its ports, and a stream of samples would seldom or never try.
//!
//! Our simulator is held to the model and to the register map. An outside one is held to ours, on all that the interface
//! defines.

mod episodes;
mod register_map;
mod registers;
mod traffic;
mod words;

use super::{Bench, BenchError, Fault, Runner, Setup, Symptom};
use crate::bench::BenchInternals;
use cordic_hdl::netlist::Netlist;
use cordic_model::Plan;

/// About how long each of the tests may take in a slow engine, in nanoseconds, and the most cycles that it gets in a fast one.
const TIME: f64 = 1.5e9;
const CYCLES: f64 = 400_000.0;
/// A netlist with more nodes than this gets fewer cycles, in proportion.
const USUAL_NODES: f64 = 1000.0;

/// Runs the tests that apply to a core, and gives the cycles that they took. `sample` gives the operands that a number stands for.
pub(crate) fn run(
    runner: Runner,
    plan: &Plan,
    netlist: &Netlist,
    setup: Setup,
    sample: &dyn Fn(u64) -> Vec<i128>,
) -> Result<u64, BenchError> {
    let size = (netlist.nodes().len() as f64 / USUAL_NODES).max(1.0);
    let budget = ((TIME / runner.cycle_time(setup.gates)).min(CYCLES) / size) as u64;
    let mut bench = Bench::on(runner, plan, netlist, Setup { stall: 0.5, resets: false, wide: false, ..setup })?;
    // Only the first release, which did not sign its text, has an AXI4-Stream core ready straight after a reset.
    if setup.verilog.contains("Written by cordic") {
        bench.compare_ports(None);
    } else {
        bench.compare_interface_only(plan);
    }
    bench.driver.queue.take_steps_as_given();
    episodes::run(&mut bench, plan, sample, budget)?;
    if let Some(mut firmware) = bench.driver.firmware.take() {
        registers::run(&mut bench, &mut firmware.master, plan, budget)?;
        traffic::run(&mut bench, &firmware.master, plan)?;
        firmware.forget();
        bench.driver.firmware = Some(firmware);
    }
    bench.driver.reset();
    bench.finish()
}

impl Bench<i128> {
    fn fault(&self, symptom: Symptom) -> BenchError {
        Fault { cycle: self.cycles(), symptom }.into()
    }

    /// Keeps an outside engine supplied with the cycles so far.
    fn keep_up(&mut self) -> Result<(), BenchError> {
        let is_full = self.driver.recording.as_ref().is_some_and(|recording| recording.is_full());
        if is_full { self.hand_over(&mut [], false) } else { Ok(()) }
    }
}
