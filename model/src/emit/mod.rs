//! Bit-exact models of a binary core in other languages, and the driver of a core on a bus, with no dependencies.

mod c;
mod conversions;
mod driver;
mod python;
mod steps;
mod text;

pub use c::c;
pub use driver::driver;
pub use python::python;
