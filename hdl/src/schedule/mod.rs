//! Gives a plan's arithmetic cycles, units and registers. A schedule knows nothing of the ports round it.

mod decimal;
mod delay;
mod iterative;
mod labels;
mod pipelined;

use crate::datapath::handshake::{Intake, Outlet};
use crate::netlist::Builder;
use cordic_model::{Arch, Datapath, Plan};

pub fn build<'b>(b: &'b Builder, plan: &Plan, intake: &Intake<'b>) -> Outlet<'b> {
    match &plan.datapath {
        Datapath::Binary(program) if plan.arch == Arch::Pipelined => pipelined::build(b, program, plan.target, intake),
        Datapath::Binary(program) => iterative::build(b, program, plan.target, intake),
        Datapath::Decimal(calculator) => decimal::build(b, calculator, intake),
    }
}
