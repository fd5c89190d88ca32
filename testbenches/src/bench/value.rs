//! The integers in a bench's columns.

use cordic_ports::internal::Lane;

/// The integers that a bench's columns can hold: `i32`, `i64` and `i128`. The narrowest is the fastest.
pub trait Value: Lane + cordic_sim::LaneValue {}

impl<L: Lane + cordic_sim::LaneValue> Value for L {}
