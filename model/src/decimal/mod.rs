//! The decimal core: its numbers, its operations, and the microprogram that fixes its bits.

mod bound;
pub(crate) mod calculator;
mod constants;
mod explain;
pub(crate) mod instruction;
mod machine;
mod microcode;
mod notation;
mod timing;

pub use calculator::Calculator;
pub use cordic_ports::decimal::{
    AngleUnit, DEFAULT_DIGITS, DIGITS, MAX_EXPONENT, Number, Operation, RADIAN_EXPONENT, Request,
};
pub use explain::{Explanation, Method, Pass, Step};
pub use machine::Answer;
