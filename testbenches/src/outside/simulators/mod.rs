//! The outside simulators, one file each. One that is listed here can run benches and sweeps.

mod ghdl;
mod icarus;
mod lines;
mod verilator;

use super::simulator::Simulator;

pub(crate) use ghdl::GHDL;
pub(crate) use icarus::ICARUS;
pub(crate) use verilator::VERILATOR;

pub(crate) static SIMULATORS: &[&Simulator] = &[&VERILATOR, &ICARUS, &GHDL];
