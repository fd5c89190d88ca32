//! Bit-exact models of a binary core in other languages, with no dependencies.

mod c;
mod python;
mod steps;
mod text;

pub use c::c;
pub use python::python;
