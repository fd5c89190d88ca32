//! Gives each step of any datapath a cycle, and then a unit and a register, and says what that takes.

mod binding;
mod chaining;
mod estimate;
mod lives;
mod order;
mod serial;
mod slots;
mod steering;
mod storage;
mod timing;

pub use binding::Binding;
pub(crate) use chaining::chained;
pub use estimate::Estimate;
pub(crate) use estimate::{estimate, shared_parts};
pub(crate) use order::{by_steps, retime};
pub use serial::SERIAL_LEAD;
pub use slots::{Feed, Job, MOST_LIFT, Slot, Slots};
pub use timing::Schedule;
