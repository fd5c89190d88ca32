//! `cordic check`.

// From the bottom up.
mod record;
mod request;

mod findings;
mod pairing;

mod module;
mod recorded;
mod report;
mod rival;

mod flow;

pub(super) use flow::merge;
pub(super) use record::is_result;
pub use request::{Check, Gain};
