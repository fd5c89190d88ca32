//! The error of every crate: a cause and a way out.

/// A request that cannot be met: its cause, and the nearest one that works.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}\n  help: {help}")]
pub struct Error {
    cause: String,
    help: String,
}

impl Error {
    #[doc(hidden)]
    pub fn new(cause: impl Into<String>, help: impl Into<String>) -> Error {
        Error { cause: cause.into(), help: help.into() }
    }

    /// What is wrong.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    /// The way out.
    pub fn help(&self) -> &str {
        &self.help
    }
}
