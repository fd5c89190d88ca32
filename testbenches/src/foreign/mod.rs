//! Anyone's module, run in an outside simulator: its ports are found, tied to ours, and driven at its own pace.

mod handshake;
mod pins;
mod rig;
mod wrapper;

pub use handshake::{Driven, Pace};
pub use pins::Hookup;
pub use rig::{Answer, Module};
