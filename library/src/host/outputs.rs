//! What a command leaves: its outcome, its files, and nothing else.

use super::files::{self, Files, Force};
use super::streams::is_standard_output;
use crate::events::{Event, tell};
use crate::kind::Kind;
use crate::{Core, Failure};
use std::path::{Path, PathBuf};

/// What a command that ran to its end found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// Whether every check held.
    pub passed: bool,
    /// For people. The last line of a check is its verdict.
    pub summary: String,
    /// Whether standard output is taken by a file, so that the summary belongs elsewhere.
    pub is_aside: bool,
}

impl Outcome {
    /// If a part of the work has failed, tells what the rest found, and gives that failure.
    pub(super) fn unless(self, failure: Option<Failure>) -> Result<Outcome, Failure> {
        let Some(failure) = failure else { return Ok(self) };
        tell(if self.is_aside { Event::Note(&self.summary) } else { Event::Found(&self.summary) });
        Err(failure)
    }
}

/// The optional files of a command, such as its JSON and its page. Reserving them first means that a bad path costs no
/// work.
pub(super) struct Reserved<const N: usize> {
    pub files: Files,
    /// Each path, with its temporary.
    places: Vec<Option<(PathBuf, PathBuf)>>,
}

impl<const N: usize> Reserved<N> {
    /// None of `paths` may be one that is `read`.
    pub fn new(read: &[PathBuf], paths: [&Option<PathBuf>; N]) -> Result<Self, Failure> {
        let mut files = Files::new();
        let mut reserve = |path: PathBuf| {
            files::spare(read, &path)?;
            files.stage(&path).map(|temporary| (path, temporary))
        };
        let places =
            paths.into_iter().map(|path| path.clone().map(&mut reserve).transpose()).collect::<Result<_, _>>()?;
        Ok(Reserved { files, places })
    }

    pub fn takes_standard_output(&self) -> bool {
        self.places.iter().flatten().any(|(path, _)| is_standard_output(path))
    }

    /// Fills those that were asked for, and puts them in place.
    pub fn land(
        mut self,
        texts: [&dyn Fn() -> Result<String, Failure>; N],
        passed: bool,
        summary: String,
    ) -> Result<Outcome, Failure> {
        let is_aside = self.takes_standard_output();
        for (place, text) in self.places.drain(..).zip(texts) {
            if let Some((path, temporary)) = place {
                std::fs::write(temporary, text()?).map_err(|error| Failure::io("write", &path, error))?;
            }
        }
        self.files.commit().map(|()| Outcome { passed, summary, is_aside })
    }
}

/// Writes one file about a core, unless the core was read from it.
pub fn write_beside(core: &Core, path: &Path, text: &str) -> Result<(), Failure> {
    files::spare(&core.read, path).and_then(|()| files::write(path, text))
}

/// Writes man pages, each with its path.
pub fn write_man_pages(pages: &[(PathBuf, String)], force: bool) -> Result<(), Failure> {
    let mut files = Files::new();
    pages.iter().try_for_each(|(path, text)| files.write_own(Kind::ManPage, path, text, Force(force)))?;
    files.commit()
}

/// For a process that has been interrupted: ends the outside tools, removes the temporaries, and calls `exit`.
///
/// No other thread lands a file meanwhile.
pub fn abandon(exit: impl FnOnce()) {
    let litter = files::litter();
    cordic_testbenches::internal::end_all();
    litter.remove();
    exit();
}
