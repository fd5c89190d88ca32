//! The file's side of a proof: its gates and registers, as Yosys has read them.

mod btor;
mod machine;
mod run;

pub(crate) use machine::{Machine, Site};
pub(crate) use run::Run;
