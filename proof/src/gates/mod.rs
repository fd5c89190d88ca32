//! Graphs of AND gates and inverters, which both sides of a proof are turned into.

mod aiger;
mod graph;
mod lanes;
mod words;

pub(crate) use graph::{Graph, Lit, Node};
pub(crate) use lanes::{Dice, LANES, Lanes};
pub(crate) use words::{Product, constant, window};
