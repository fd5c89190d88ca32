//! How a command ends: its verdict or its failure, and the exit status of each.

use std::fmt::{self, Display};
use std::io::{self, ErrorKind};
use std::path::Path;
use std::process::ExitCode;

/// What a command that ran to its end found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    /// Exit status 0.
    Pass,
    /// A check found a difference: exit status 1.
    Differ,
}

impl Verdict {
    /// `Pass` if every check held.
    pub(crate) fn of(passed: bool) -> Verdict {
        if passed { Verdict::Pass } else { Verdict::Differ }
    }
}

/// Why a command could not run: exit status 2. `?` makes one from any error.
#[derive(Debug)]
pub(crate) struct Failure(String);

impl Failure {
    /// A cause and the way out.
    pub(crate) fn new(cause: impl Display, help: impl Display) -> Failure {
        Failure(format!("{cause}\n  help: {help}"))
    }

    /// A file that the system would not let us `verb`, such as "read" or "write".
    pub(crate) fn io(verb: &str, path: &Path, error: io::Error) -> Failure {
        let help = match error.kind() {
            ErrorKind::NotFound | ErrorKind::NotADirectory => "check the path",
            ErrorKind::IsADirectory => "name a file, not a folder",
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded => "free some space, or write to another disk",
            _ => "check the path and its permissions",
        };
        Failure::new(format!("cannot {verb} {}: {error}", path.display()), help)
    }

    /// The same failure, with one more way out.
    pub(crate) fn or(self, help: impl Display) -> Failure {
        Failure(format!("{}; {help}", self.0))
    }

    /// The same failure, with the place where it arose in front.
    pub(crate) fn at(self, place: impl Display) -> Failure {
        Failure(format!("{place}: {}", self.0))
    }
}

/// The libraries' errors print their own `help:` line.
impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Failure {
        Failure(error.to_string())
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// Prints any failure, and gives the exit status.
pub(crate) fn exit(ending: Result<Verdict, Failure>) -> ExitCode {
    ExitCode::from(match ending {
        Ok(Verdict::Pass) => 0,
        Ok(Verdict::Differ) => 1,
        Err(failure) => {
            note!("error: {failure}");
            2
        }
    })
}
