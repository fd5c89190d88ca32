//! Stimulus, sweeps and outside tools for CORDIC cores.

mod bench;
#[doc(hidden)]
pub mod foreign;
pub mod outside;
mod stage;
mod standalone;
pub mod sweep;
mod wiring;

#[doc(hidden)]
pub use bench::Runner;
pub use bench::{Bench, BenchError, Engine, Fault, Setup, Symptom, Value};
#[doc(hidden)]
pub use stage::first_stage_on;
pub use stage::{Stage, first_stage};
pub use standalone::standalone_testbench;

/// The examples of the manual's page on the library. This crate can use all the others.
#[cfg(doctest)]
#[doc = include_str!("../../docs/library.md")]
struct LibraryPage;
