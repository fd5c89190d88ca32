//! A netlist as text. An outline decides what is said, and each language how to spell it.

mod attributes;
mod cuts;
pub mod fences;
pub mod header;
mod outline;
mod text;
pub mod verilog;
pub mod vhdl;
