//! The commands that need files, outside tools or a clock.
//!
//! Each is a struct whose fields are its flags. Start from its `default()`, which is the command with no flag. Where a
//! field is a path, `-` is standard input or output. Output files land whole and together, or not at all.

// From the bottom up.
mod streams;

mod files;

mod origin;
mod outputs;
mod run;
mod saved;
mod stale;
mod sweeping;
mod vectors;

mod measured;
mod rtl;

mod check;
mod compare;
mod doctor;
mod explore;
mod generate;
mod merge;
mod simulate;
mod synth;
mod verify;

pub use crate::vectors::{ByteOrder, FileForm, Radix};
pub use check::{Check, Gain};
pub use compare::Compare;
pub use cordic_testbenches::Runner;
pub use cordic_testbenches::sweep::Shard;
pub use doctor::doctor;
pub use explore::Explore;
pub use generate::Generate;
pub use merge::Merge;
pub use origin::Origin;
pub use outputs::{Outcome, abandon};
pub use rtl::{Rtl, Vhdl};
pub use run::Run;
pub use simulate::Simulate;
pub use synth::Synth;
pub use verify::Verify;

pub(crate) mod internal {
    pub use super::outputs::{write_beside, write_man_pages};
    pub use super::streams::{each_input_line, is_standard_output, print};
}
