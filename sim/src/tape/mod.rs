//! One instance of a netlist as runs of like operations on machine words.
//!
//! Like operations are gathered into runs. The stages of a pipeline lie side by side, so a cycle is a
//! few tight loops with no dispatch inside them, and an edge is one copy.

mod compile;
mod lower;
mod order;
mod state;
mod step;
mod wires;
mod word;

pub(crate) use compile::compile;
pub(crate) use state::{Tape, Visit};
