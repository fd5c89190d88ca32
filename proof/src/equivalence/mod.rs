//! Decides whether the file's gates and the model's give the same results, by cutting both at the model's words.

mod candidates;
mod claim;
mod lemmas;
mod matching;
mod rewriting;
mod search;
mod solver;
mod tail;
mod window;

pub(crate) use claim::{Claim, Pattern};
pub(crate) use search::{Established, Finding, decide};
pub(crate) use solver::Solver;
