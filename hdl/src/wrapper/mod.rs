//! The ports round a datapath. A wrapper takes any schedule.

mod oscillator;
mod skid;
mod stream;

pub use stream::wrap;
