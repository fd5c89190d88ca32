//! A core as data: its steps, their evaluation, and their printers for C and Python.

pub mod batch;
pub mod emit;
mod evaluate;
mod explain;
mod lives;
pub(crate) mod model;
mod phases;
pub(crate) mod pins;
pub(crate) mod plan;
mod prune;
pub(crate) mod registers;
mod serial;
mod steering;
mod steps;
mod tuning;

pub use explain::{Row, Shown};
pub use phases::Phases;
pub use serial::SERIAL_LEAD;
pub(crate) use steps::whole;
pub use steps::{Int, MAX_BITS, Note, Program, Sign, Step, Sum, Turn, Word, WordId};
pub use tuning::{Parts, Tuning};
