//! Takes a spec down through the passes to a plan, and a plan to its manifest.
//!
//! `selection` chooses among recipes, and `sizing` among the settings of one. `optimiser` is what both go by, unless the
//! core is a released one.

mod decimal;
mod manifest;
mod optimiser;
mod outline;
mod planning;
mod selection;
mod sizing;
mod soundness;
mod spurs;
mod warnings;

pub use manifest::Manifest;
pub use planning::{estimate, plan_roughly, plan_with_progress, saving};
pub use selection::Progress;
