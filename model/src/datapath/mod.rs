//! The arithmetic of a binary core as data, with no cycle and no register in it, and what that arithmetic gives.

pub(crate) mod batch;
mod evaluate;
mod prune;
mod steps;

pub(crate) use evaluate::{evaluate, times};
pub use steps::{Datapath, Int, MAX_BITS, Note, Sign, Step, Sum, Turn, Word, WordId};
pub(crate) use steps::{Effort, count_products, is_default, whole};
