//! Anyone's module: its files are sorted, its ports are found and tied to ours, and it is driven at its own pace.

// From the bottom up.
mod tokens;

mod hookup;
mod outline;
mod tree;

mod proposal;

mod finder;

mod pins;

mod module;

mod verilog;
mod vhdl;

mod source;

mod rig;

mod handshake;
mod measure;

pub use handshake::{Driven, Pace};
pub use hookup::{CONTROLS, Hookup, Level, Wanted, polarity};
pub use measure::Synthesizable;
pub use module::Module;
pub use rig::{Answer, Wiring};
