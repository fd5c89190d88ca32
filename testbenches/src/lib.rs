//! Stimulus, sweeps and outside tools for CORDIC cores.

mod bench;
mod foreign;
pub mod outside;
mod stage;
mod standalone;
pub mod sweep;
mod wiring;

pub use bench::{Bench, BenchError, Engine, Fault, Runner, Setup, Symptom, Value};
pub use stage::{Stage, first_stage};
pub use standalone::standalone_testbench;

/// For this project's other crates. Any release may change it.
#[doc(hidden)]
pub mod internal {
    pub use crate::bench::BenchInternals;
    pub use crate::outside::internal::*;
    pub use crate::stage::first_stage_on;
    pub use crate::sweep::merge::{check_shards, stray_shard};
    pub use crate::sweep::proof::{Conclusion, Evidence, Omission, Proof, Refutation, Scope};
    pub use crate::sweep::record::{FileCheck, RecordInternals, VerilogFile};
    pub use crate::sweep::settings::shard_range;

    /// Runs anyone's module.
    pub mod foreign {
        pub use crate::foreign::*;
    }
}
