//! Circular rotation: turn (x, y) through z.
//!
//! A head of ordinary steps drives z toward 0. Once what is left is so small that angle and tangent agree, a tail
//! may read it two bits at a time from z in radians, with no adder for z.

mod few_angles;
mod head;
mod route;
mod start;
mod tail;

pub(crate) use few_angles::{Gate, rotate_by_few_angles};
pub(super) use head::approach;
pub(crate) use start::{Finish, rotate, sincos};
