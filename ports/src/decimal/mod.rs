//! The numbers and operations on the ports of the decimal core.

mod number;
mod operation;

pub use number::{DEFAULT_DIGITS, DIGITS, MAX_EXPONENT, Number};
#[doc(hidden)]
pub use number::{Fields, ten_to};
pub use operation::{AngleUnit, Operation, RADIAN_EXPONENT, Request};
