//! The decimal core: its numbers, its operations, and the microprogram that fixes its bits.

mod bound;
mod constants;
mod explain;
#[doc(hidden)]
pub mod instruction;
mod machine;
mod microcode;
mod notation;
mod number;
mod operation;
mod plan;
mod timing;

pub use explain::{Explanation, Method, Pass, Step};
pub use machine::Answer;
pub use number::Number;
pub use operation::{AngleUnit, Operation, Request};
pub use plan::Calculator;
#[doc(hidden)]
pub use plan::plan;

/// The fewest and most digits in a core's numbers.
pub const DIGITS: std::ops::RangeInclusive<u32> = 6..=16;
/// The digits of the default core.
pub const DEFAULT_DIGITS: u32 = 14;
/// The largest exponent. The least is its negative.
pub const MAX_EXPONENT: i32 = 99;
/// An angle in radians must be smaller in size than 10 to this power.
pub const RADIAN_EXPONENT: i32 = 16;

/// 10^`exponent`.
const fn ten_to(exponent: u32) -> i128 {
    10i128.pow(exponent)
}
