//! Turns a spec into a plan, and a plan into a manifest.
//!
//! A method describes its arithmetic on a sketch, which tracks a bound on each value's error. The search runs that
//! description under many settings, and keeps the cheapest whose bound holds.

mod choice;
mod contest;
mod decimal;
mod manifest;
mod outline;
mod planning;
mod search;
mod soundness;
mod spurs;
mod warnings;

pub use contest::Progress;
pub use manifest::Manifest;
