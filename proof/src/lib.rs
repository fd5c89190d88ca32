//! Proves that a core's Verilog, as Yosys reads it, gives the model's results for every input.
//!
//! Only the `cordic` library uses this crate, and any release may change it. docs/proof.md has the argument.

mod effort;
mod gates;

mod circuit;
mod reference;

mod equivalence;
mod time;

mod replay;

mod theorem;

pub use effort::Effort;
pub use theorem::prove;
