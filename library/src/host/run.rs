//! How a core is run.

use crate::Failure;
use cordic_testbenches::internal::first_stage_on;
use cordic_testbenches::sweep::Subject;
use cordic_testbenches::{Runner, Setup};

/// What runs the hardware, and how it is disturbed.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Run {
    /// Our simulator, or an outside one.
    pub engine: Runner,
    /// The chance of a gap or of back-pressure in each cycle, 0 to 0.99.
    pub stall: f64,
    /// For random inputs and stalls.
    pub seed: u64,
}

impl Run {
    /// The most that `stall` can be.
    pub const MAX_STALL: f64 = Setup::MAX_STALL;
}

impl Default for Run {
    fn default() -> Run {
        Run { engine: Runner::RUST, stall: 0.0, seed: 1 }
    }
}

/// Where an outside engine first parts from our simulator on one sample.
pub(crate) fn stage_of(
    runner: Runner,
    subject: &Subject,
    setup: Setup,
    operands: &[i128],
) -> Result<Option<String>, Failure> {
    if !runner.is_outside() || setup.gates {
        return Ok(None);
    }
    let stage = first_stage_on(runner, subject.plan, subject.netlist, subject.netlist, setup, operands)?;
    Ok(Some(
        stage
            .map_or("the logic at the outputs; every register that both have agrees".into(), |stage| stage.to_string()),
    ))
}
