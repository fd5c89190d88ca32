//! Gives any program its time, its units and its registers, and says what that costs.

mod cost;
mod estimate;
mod fabric;
mod order;
mod pace;
mod prices;
mod storage;
mod tables;

pub(crate) use cost::cost;
pub use estimate::Estimate;
pub(crate) use fabric::Fabric;
pub(crate) use order::{retime, schedule};
pub(crate) use prices::{Terms, prices};
