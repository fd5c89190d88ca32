//! Builds the units and registers of a plan's schedule. They know nothing of the ports round it.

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
use cordic_model::internal::{Arithmetic, PlanInternals};
use cordic_model::{Arch, Plan, Target};

pub fn build<'b>(b: &'b Builder, plan: &Plan, intake: &Intake<'b>) -> Outlet<'b> {
    match plan.arithmetic() {
        Arithmetic::Binary(schedule) if plan.arch == Arch::Pipelined => {
            // The other families invert an operand in the adder's own LUT.
            let steered =
                matches!(plan.target, Target::Generic | Target::Ice40).then(|| schedule.steered_ahead()).flatten();
            pipelined::build(b, steered.as_ref().unwrap_or(schedule), plan.target, intake)
        }
        Arithmetic::Binary(schedule) if plan.arch == Arch::Serial => serial::build(b, schedule, plan.target, intake),
        Arithmetic::Binary(schedule) => iterative::build(b, schedule, plan.target, intake),
        Arithmetic::Decimal(calculator) => decimal::build(b, calculator, intake),
    }
}
