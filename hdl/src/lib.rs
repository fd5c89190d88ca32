//! CORDIC cores as netlists, and the Verilog emitter.

mod cores;
pub mod netlist;
mod outline;
pub mod verilog;

pub use cores::{netlist_of, verilog_of};
