//! `cordic verify`, with its limits and its saved result.

mod file;
mod flow;
mod limits;
mod proving;
mod saved;

pub use flow::Verify;
