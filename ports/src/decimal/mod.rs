//! The numbers and operations on the ports of the decimal core.

pub(crate) mod number;
mod operation;

pub use number::{DEFAULT_DIGITS, DIGITS, MAX_EXPONENT, Number};
pub use operation::{AngleUnit, Operation, RADIAN_EXPONENT, Request};
