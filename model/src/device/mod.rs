//! One model for each family of devices: what it is made of, and the area and the delay of each step on it.
//!
//! `area` and `delay` are quick and rough, for sizing, which asks thousands of times. `timing` and `calibration` are fitted
//! to synthesis, for meeting a clock and for the estimates that users see.

mod area;
mod calibration;
mod delay;
mod families;
mod tables;
mod timing;

pub(crate) use calibration::doublings;
pub use calibration::{Calibration, Chip, Counts, Delay, Delays, Part, Reserve};
pub(crate) use families::Device;
pub(crate) use tables::{Parts, columns, wide_luts};
pub(crate) use timing::{Arrival, Timer, Ways, is_inverter};
