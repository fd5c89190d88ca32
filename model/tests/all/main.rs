//! The tests of this crate, one module for each topic.

mod datasheets;
mod decimal;
mod emitted;
mod explain;
mod manifests;
mod plans;
mod refusals;
mod timed;
mod warnings;
