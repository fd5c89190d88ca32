//! The outside tools: Verilator, Icarus Verilog, GHDL, Yosys and nextpnr.

mod cache;
mod child;
mod cosim;
pub(crate) mod design;
mod device;
mod error;
mod formal;
mod gates;
pub(crate) mod ghdl;
mod links;
mod locate;
mod lockstep;
mod nextpnr;
mod process;
mod prover;
mod room;
mod rows;
mod rules;
pub(crate) mod scratch;
pub(crate) mod simulator;
pub(crate) mod simulators;
pub(crate) mod sources;
mod synth;
mod tool;
mod trace;
pub(crate) mod vhdl;
pub(crate) mod yosys;

pub use cosim::{Cosim, Reply};
pub use design::Design;
pub use error::Error;
pub use formal::{Counterexample, prove_handshake};
pub use lockstep::{Checked, Difference, Lockstep};
pub use rows::{Rows, Slot};
pub use synth::{Area, CriticalPath, Timing};
pub use tool::Tool;

pub(crate) mod internal {
    pub use super::design::DesignInternals;
    pub use super::formal::prove_handshake_telling;
    pub use super::process::end_all;
    pub use super::prover::{Btor, Satisfied, read_as_btor, satisfy};
    pub use super::vhdl::verilog_from_vhdl;
}
