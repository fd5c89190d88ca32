//! The plausible ways to build a core, side by side.

mod candidates;
mod choice;
mod exploration;
mod labels;
mod report;

pub use exploration::{Exploration, Limits};
