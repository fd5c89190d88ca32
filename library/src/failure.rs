//! Why something could not be done.

use std::fmt::{self, Display};
use std::io::{self, ErrorKind};
use std::path::Path;

/// A cause, and the way out on a line that starts with `help:`. `?` makes one from any error.
#[derive(Debug)]
pub struct Failure(String);

impl Failure {
    /// A cause and the way out.
    pub fn new(cause: impl Display, help: impl Display) -> Failure {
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
    pub fn at(self, place: impl Display) -> Failure {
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

impl From<Failure> for Box<dyn std::error::Error> {
    fn from(failure: Failure) -> Self {
        failure.0.into()
    }
}
