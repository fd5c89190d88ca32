//! Text that is built into the binary, and text for a shell.

use std::borrow::Cow;

/// The text of a file as a `String`, with LF for its line ends even if the checkout has CRLF.
#[doc(hidden)]
#[macro_export]
macro_rules! include_text {
    ($path:literal) => {
        include_str!($path).replace("\r\n", "\n")
    };
}

/// A word as a shell would need it typed.
pub fn shell_word(word: &str) -> Cow<'_, str> {
    let plain = |c: char| c.is_ascii_alphanumeric() || "-_./=+:,@".contains(c);
    match !word.is_empty() && word.chars().all(plain) {
        true => word.into(),
        // shlex would part the word at each `^`.
        false if !word.contains(|c: char| c == '\'' || c.is_control()) => format!("'{word}'").into(),
        false => shlex::try_quote(word).unwrap_or(word.into()),
    }
}
