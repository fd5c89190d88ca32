//! Where a reader sends what it reads.

use crate::Time;
use crate::value::Value;
use std::ops::ControlFlow;

/// A *slot* is the number of one stored variable, whatever names it has.
pub(crate) trait Sink {
    /// Whether the changes of a slot are of any use.
    fn wants(&self, slot: u32) -> bool;
    /// Moves on to a time that is not before the last one. `Break` ends the reading.
    fn time(&mut self, time: Time) -> ControlFlow<()>;
    fn change(&mut self, slot: u32, value: Value);
}
