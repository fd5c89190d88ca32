//! The error of every crate: a cause and a way out.

/// Declares a type `Error`. Each crate has its own, so that a program can tell them apart and convert from each.
#[doc(hidden)]
#[macro_export]
macro_rules! error_type {
    ($(#[$doc:meta])*) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub struct Error {
            cause: String,
            help: String,
        }

        impl Error {
            /// From what is wrong, and the way out.
            pub fn new(cause: impl std::fmt::Display, help: impl std::fmt::Display) -> Error {
                Error { cause: cause.to_string(), help: help.to_string() }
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

        impl std::fmt::Display for Error {
            fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
                write!(f, "{}\n  help: {}", self.cause, self.help)
            }
        }

        impl std::error::Error for Error {}
    };
}

error_type! {
    /// A request that cannot be met: its cause, and the nearest one that works.
}
