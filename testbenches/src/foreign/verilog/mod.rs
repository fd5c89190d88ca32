//! Someone's Verilog or SystemVerilog: which files make the module, what its ports are, and a wrapper round it.

mod header;
mod ports;
mod survey;

pub(super) use ports::{Top, instance};
pub(super) use survey::sort;
