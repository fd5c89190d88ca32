//! Gives any program its time, its units and its registers, and says what that costs.

mod cost;
mod order;
mod prices;

pub(crate) use cost::cost;
pub(crate) use order::{retime, schedule};
pub(crate) use prices::prices;
