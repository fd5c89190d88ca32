//! What the long sweeps of `verify` and `check` share: their threads, their progress and their saved place.

mod checkpoint;
mod progress;

pub(super) use checkpoint::{Checkpoint, Earlier, Saved};
pub(super) use progress::Progress;

use crate::Failure;

const MAX_THREADS: u32 = 1024;

/// As many as were asked for, or else one for each processor.
pub(super) fn threads(asked: Option<u32>) -> Result<usize, Failure> {
    match asked {
        None => Ok(std::thread::available_parallelism().map_or(1, usize::from)),
        Some(threads @ 1..=MAX_THREADS) => Ok(threads as usize),
        Some(threads) => {
            Err(Failure::new(format!("--threads {threads} is out of range"), format!("use 1 to {MAX_THREADS}")))
        }
    }
}
