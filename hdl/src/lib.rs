//! Cores as netlists, and netlists as text.
//!
//! A plan says what to compute. Three more choices make it a core, and each folder knows only those above it here:
//!
//! | Folder | Decides |
//! |---|---|
//! | [`netlist`] | Nothing: words, registers and memories, with no knowledge of cores |
//! | `datapath` | The logic of each step of a datapath, and what a schedule offers a wrapper |
//! | `schedule` | Cycles, units and registers: pipelined, iterative or decimal |
//! | `wrapper` | The ports round any schedule |
//! | `language` | The text of any netlist, such as [`verilog`] |

mod core;
mod datapath;
mod language;
pub mod netlist;
mod schedule;
mod wrapper;

pub use core::{netlist_of, source_of, verilog_of};
pub use language::verilog;

/// For this project's other crates. Any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use crate::core::{synthesis_warning, verilog_for};
    pub use crate::netlist::blocks::{Blocks, Form, Forms, Memory, Ram, Rams};
}
