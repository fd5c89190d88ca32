//! One file for each function: its ports, the options that apply, and the methods to try.

mod catalogue;
mod definition;

mod acos;
mod asin;
mod atan;
mod atan2;
mod atanh;
mod divide;
mod exp;
mod hyperbolic_rotate;
mod hyperbolic_vector;
mod log;
mod magnitude;
mod mixer;
mod multiply;
mod nco;
mod rotate;
mod sigmoid;
mod sincos;
mod sinhcosh;
mod sqrt;
mod tan;
mod tanh;
mod universal;
mod vector;

pub(crate) use catalogue::definition;
pub(crate) use definition::{Definition, Recipe};
