//! The tests of this crate, one module for each topic.

mod area;
mod bench;
mod clocks;
mod cores;
mod cosim;
mod decimal;
mod directed;
mod faults;
mod formal;
mod gates;
mod names;
mod promise;
mod resets;
mod sweeps;
mod synth;
mod verilog;
