//! Builds the units and registers of a plan's schedule. They know nothing of the ports round it.

mod control;
mod decimal;
mod delay;
mod folded;
mod labels;
mod pipelined;
mod serial;
mod spans;
mod tokens;

use crate::datapath::handshake::{Intake, Outlet};
use crate::netlist::Builder;
use cordic_model::internal::PlanInternals;
use cordic_model::{Arch, Plan};

pub fn build<'b>(b: &'b Builder, plan: &Plan, intake: &Intake<'b>) -> Outlet<'b> {
    if let Some(calculator) = plan.calculator() {
        return decimal::build(b, calculator, intake);
    }
    let circuit = plan.circuit().expect("a core that is not decimal has a circuit");
    match plan.arch {
        Arch::Pipelined => pipelined::build(b, &circuit.schedule, (plan.target, plan.is_timed()), intake),
        Arch::Serial => serial::build(b, &circuit.schedule, plan.target, intake),
        _ => folded::build(b, &circuit, plan.target, intake),
    }
}
