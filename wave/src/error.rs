//! Why a comparison could not be made.

use std::fmt::Display;
use std::io;

cordic_ports::error_type! {
    /// A cause and the way out.
}

impl Error {
    /// A file that breaks its format.
    pub(crate) fn damaged(cause: impl Display) -> Error {
        Error::new(cause, "the file is damaged; write or copy it again")
    }

    /// A file that stops in the middle of something.
    pub(crate) fn cut_short(place: impl Display) -> Error {
        Error::new(format!("the trace ends early, {place}"), "let the simulation finish, or copy the file again")
    }

    /// A file that passes one of the [`limits`](crate::limits).
    pub(crate) fn past_limit(what: &str, limit: impl Display, unit: &str) -> Error {
        Error::new(
            format!("{what} is past the limit of {limit} {unit}"),
            "if the file is sound, dump less of the design",
        )
    }

    pub(crate) fn unreadable(error: io::Error) -> Error {
        match error.kind() {
            io::ErrorKind::UnexpectedEof => Error::cut_short("in the middle of its data"),
            io::ErrorKind::InvalidData | io::ErrorKind::InvalidInput => Error::damaged(error),
            io::ErrorKind::StorageFull => Error::new(error, "free some space, or set TMPDIR to another disk"),
            _ => Error::new(error, "name a VCD, FST or GHW file that exists and may be read"),
        }
    }

    /// The same error, with the place where it arose in front.
    pub(crate) fn at(self, place: impl Display) -> Error {
        Error { cause: format!("{place}: {}", self.cause), ..self }
    }

    /// The same error, with a second way out.
    pub(crate) fn or(self, help: impl Display) -> Error {
        Error { help: format!("{}; or {help}", self.help), ..self }
    }
}

/// A word of a file, fit for a message.
pub(crate) fn quoted(word: &[u8]) -> String {
    let shown = &word[..word.len().min(40)];
    format!("`{}{}`", crate::value::printable(shown), if shown.len() < word.len() { "…" } else { "" })
}
