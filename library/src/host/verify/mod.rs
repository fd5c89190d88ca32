//! `cordic verify`, with its limits and its saved result.

mod file;
mod flow;
mod limits;
mod saved;

pub use flow::Verify;
