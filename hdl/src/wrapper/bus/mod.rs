//! A core behind registers. Each bus's own file turns its signals into reads and writes of them.

mod apb;
mod axi;
mod registers;
mod wishbone;

use super::ports::Ports;
use crate::datapath::handshake::{Intake, Outlet};
use cordic_model::{Interface, Plan};
use registers::Registers;

pub fn wrap<'b>(ports: &Ports<'b>, plan: &Plan, datapath: impl FnOnce(&Intake<'b>) -> Outlet<'b>) {
    let (b, reset) = (ports.builder(), ports.reset);
    let mut registers = Registers::new(b, plan, reset);
    let operands = registers.inputs();
    // The last result stays in the datapath until the next input pushes it out.
    let starting = registers.starting();
    let outlet = datapath(&Intake {
        reset,
        enable: b.bit(true),
        copies: vec![],
        valid: starting,
        taken: starting,
        operands,
        tags: vec![],
    });
    registers.watch(&outlet);
    match plan.interface {
        Interface::AxiLite => axi::attach(ports, &registers),
        Interface::Apb => apb::attach(ports, &registers),
        _ => wishbone::attach(ports, &registers),
    }
    b.output("irq", registers.interrupt());
}
