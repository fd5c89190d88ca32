//! What a schedule is made for.

use crate::device::Timer;

#[derive(Clone, Copy)]
pub(crate) struct Timing {
    pub timer: Timer,
    /// In nanoseconds.
    pub period: f64,
    /// The most words that a unit is expected to make. In a pipeline it is 1.
    pub sharers: u32,
    /// The clock is not given, so the period is only for what a pipeline would do in a cycle, and no step is cut.
    pub is_nominal: bool,
    pub share_products: bool,
    /// The short piece that is left of a cut adder shares the cycle of the next steering, not that of its own.
    pub is_short_on_top: bool,
}
