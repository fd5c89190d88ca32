//! The ports round any schedule.

mod bus;
mod pacer;
mod ports;
mod skid;
mod stream;
mod tuner;

use crate::datapath::handshake::{Intake, Outlet};
use crate::netlist::Builder;
use cordic_model::internal::PlanInternals;
use cordic_model::{Arch, Pinout, Plan, Target};

pub fn wrap<'b>(b: &'b Builder, plan: &Plan, pinout: &Pinout, datapath: impl Fn(&Intake<'b>) -> Outlet<'b>) {
    if plan.is_timed() && plan.target == Target::Ice40 {
        b.veil_zero();
    }
    let ports = ports::Ports::new(b, pinout);
    let datapath = |intake: &Intake<'b>| match &plan.tuning_or_plain() {
        Some(tuning) => tuner::wrap(b, plan, tuning, intake, &datapath),
        None => datapath(intake),
    };
    let datapath = |intake: &Intake<'b>| match plan.arch {
        Arch::Folded => pacer::wrap(b, plan.interval(), intake, datapath),
        _ => datapath(intake),
    };
    if plan.interface.is_bus() {
        bus::wrap(&ports, plan, datapath)
    } else {
        stream::wrap(&ports, plan, pinout, datapath)
    }
}
