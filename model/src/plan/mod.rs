//! A core with every choice made: its ports, its schedule, and the bit-exact model that runs it.

mod batch;
#[cfg(test)]
mod batch_tests;
mod core;
mod explain;
mod model;
mod phases;
mod pins;
mod registers;
mod tuning;

pub use batch::Batch;
pub use core::{Arithmetic, Plan, PlanInternals};
pub use explain::{Row, Shown};
pub use model::{Model, Outcome, shown_words};
pub use phases::Phases;
pub use pins::{Direction, Field, Pin, Pinout, Side};
pub use registers::Register;
pub(crate) use tuning::has_stages;
pub use tuning::{Parts, Tuning};
