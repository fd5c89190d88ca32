//! Gives each step of any datapath a cycle, and then a unit and a register, and says what that takes.
//!
//! `order` and `chaining` schedule a core that has no clock to meet. `clocking` schedules one that has, or that is folded,
//! after `splitting` and with `sharing`. `survey` counts and times the result of either.

mod binding;
mod census;
mod chaining;
mod circuit;
mod clocking;
mod lives;
mod loads;
mod multiplexers;
mod order;
mod pace;
mod paths;
mod places;
mod polarity;
mod rough;
mod serial;
mod sharing;
mod slots;
mod splitting;
mod steering;
mod storage;
mod survey;
mod timing;
mod wiring;

pub use binding::{Binding, Holder};
pub(crate) use chaining::chained;
pub use circuit::{Circuit, Operator};
pub(crate) use clocking::Clocked;
pub use multiplexers::taps;
pub(crate) use order::{by_steps, retime};
pub(crate) use pace::Timing;
pub(crate) use polarity::with_terms_added;
pub(crate) use rough::{Rough, rough, shared_parts};
pub use serial::SERIAL_LEAD;
pub use slots::{Feed, Job, MOST_LIFT, Slot, Slots};
pub(crate) use storage::store;
pub(crate) use survey::{Survey, Tally};
pub use timing::Schedule;
