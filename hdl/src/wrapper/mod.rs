//! The ports round any schedule.

mod bus;
mod oscillator;
mod ports;
mod skid;
mod stream;

use crate::datapath::handshake::{Intake, Outlet};
use crate::netlist::Builder;
use cordic_model::{Pinout, Plan};

pub fn wrap<'b>(b: &'b Builder, plan: &Plan, pinout: &Pinout, datapath: impl FnOnce(&Intake<'b>) -> Outlet<'b>) {
    let ports = ports::Ports::new(b, pinout);
    if plan.interface.is_bus() {
        bus::wrap(&ports, plan, datapath)
    } else {
        stream::wrap(&ports, plan, pinout, datapath)
    }
}
