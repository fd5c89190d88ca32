//! The temporaries and new folders that must go if the command is interrupted.

use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};

static LITTER: Mutex<Litter> = Mutex::new(Litter { files: Vec::new(), folders: Vec::new() });

pub(crate) struct Litter {
    pub(super) files: Vec<PathBuf>,
    /// Each after its parent.
    pub(super) folders: Vec<PathBuf>,
}

/// While this is held, no other thread makes a temporary or lands a file.
pub(crate) fn litter() -> MutexGuard<'static, Litter> {
    LITTER.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Litter {
    /// Removes it all, but for a folder that holds something else.
    pub(crate) fn remove(&self) {
        self.files.iter().for_each(|file| _ = std::fs::remove_file(file));
        self.folders.iter().rev().for_each(|folder| _ = std::fs::remove_dir(folder));
    }
}
