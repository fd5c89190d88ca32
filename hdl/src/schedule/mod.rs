//! Gives a plan's arithmetic cycles, units and registers. A schedule knows nothing of the ports round it.

mod control;
mod decimal;
mod delay;
mod iterative;
mod labels;
mod pipelined;
mod serial;
mod spans;

use crate::datapath::handshake::{Intake, Outlet};
use crate::netlist::Builder;
use cordic_model::{Arch, Datapath, Plan, Target};

pub fn build<'b>(b: &'b Builder, plan: &Plan, intake: &Intake<'b>) -> Outlet<'b> {
    match &plan.datapath {
        Datapath::Binary(program) if plan.arch == Arch::Pipelined => {
            // The other families invert an operand in the adder's own LUT.
            let steered =
                matches!(plan.target, Target::Generic | Target::Ice40).then(|| program.steered_ahead()).flatten();
            pipelined::build(b, steered.as_ref().unwrap_or(program), plan.target, intake)
        }
        Datapath::Binary(program) if plan.arch == Arch::Serial => serial::build(b, program, plan.target, intake),
        Datapath::Binary(program) => iterative::build(b, program, plan.target, intake),
        Datapath::Decimal(calculator) => decimal::build(b, calculator, intake),
    }
}
