//! The simulators against arithmetic, against each other, and against Icarus on the emitted Verilog.

mod blocks;
mod designs;
mod engines;
mod meaning;
mod verilog;
