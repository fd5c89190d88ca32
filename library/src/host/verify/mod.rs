//! `cordic verify`, with its saved place, its limits and its progress.

mod checkpoint;
mod file;
mod flow;
mod limits;
mod progress;

pub(super) use checkpoint::read as read_result;
pub use flow::Verify;
