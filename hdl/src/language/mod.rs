//! A netlist as text.

pub mod header;
mod outline;
pub mod verilog;
