//! All that the `cordic` command does, for a program to call.
//!
//! ```
//! use cordic::model::{Function, Spec};
//!
//! let core = cordic::Core::new(&Spec::new(Function::Rotate).width(12))?;
//! assert!(core.text()?.contains("module cordic_rotate"));
//! assert_eq!(core.emit(cordic::Emit::C)?[0].0, "cordic_rotate.h");
//! # Ok::<(), cordic::Failure>(())
//! ```
//!
//! Nothing here prints: [`observe`] hears the notes and the progress. All that needs files, processes or a clock is in
//! `host`, behind the default feature of that name. The rest builds for WebAssembly.

#![deny(clippy::print_stdout, clippy::print_stderr)]
// The readers and the reports need no host, though so far only its commands call some of them.
#![cfg_attr(not(feature = "host"), allow(dead_code, unused_imports))]

// From the bottom up. Each module imports only from those listed before it.
#[macro_use]
mod events;
mod failure;
#[cfg(test)]
mod mangle;
mod table;
mod text;
mod units;

mod kind;
mod report;
mod values;

mod accuracy;
mod calculator;
mod comparison;
mod emit;
mod list;
mod sweep;

mod options;

mod explain;
mod explore;
mod frequency;
mod vectors;

mod core;
#[cfg(test)]
mod manifest_tests;

#[cfg(feature = "host")]
pub mod host;

pub use calculator::{Answer, Calculator};
pub use cordic_model as model;
pub use cordic_wave as wave;
pub use core::Core;
pub use emit::Emit;
pub use events::{Event, observe};
pub use explain::Explanation;
pub use explore::{Exploration, Limits};
pub use failure::Failure;
pub use frequency::Hertz;
pub use list::list;
pub use options::{CoreOption, OPTIONS, Overrides, read_config};
pub use values::{Angles, Style, Values};

/// For this project's other crates. Any release may change it.
#[doc(hidden)]
pub mod internal {
    #[cfg(feature = "host")]
    pub use crate::host::internal::*;
    pub use crate::options::Setting;
    pub use crate::text::{quoted, shell_word};
    pub use crate::values::whole_number;
}

/// The examples of the manual's page on the library.
#[cfg(doctest)]
#[doc = include_str!("../../docs/library.md")]
struct LibraryPage;
