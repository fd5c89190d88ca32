//! The plausible ways to build a core, side by side.

mod candidates;
mod choice;
mod exploration;
mod report;

pub(crate) use choice::Choice;
pub use exploration::Exploration;
