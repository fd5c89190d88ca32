//! What goes wrong with outside tools.

use std::io;
use std::path::Path;

cordic_ports::error_type! {
    /// An outside tool could not do its job: the cause, and the way out.
}

impl Error {
    /// A failure to `act` on `path`, for `map_err`.
    pub(crate) fn file(act: &str, path: &Path) -> impl FnOnce(io::Error) -> Error + use<> {
        let what = format!("cannot {act} {}", path.display());
        move |error| Error::new(format!("{what}: {error}"), "check that its folder exists, is writable and has room")
    }
}

/// The way out when a tool has refused a design. Why it did is for the tool to say.
pub(super) const SEE_ABOVE: &str = "those are the tool's own words; if the Verilog was edited, generate it again; `cordic doctor` shows which tool ran";

/// The lines of a tool's log that say what went wrong, indented to follow a cause.
pub(crate) fn excerpt(log: &str) -> String {
    const LINES: usize = 12;
    const COLUMNS: usize = 200;
    let lines: Vec<&str> = log.lines().filter(|line| !line.trim().is_empty()).collect();
    // A warning may quote a name that holds the word.
    let is_error = |line: &&str| {
        let line = line.to_ascii_lowercase();
        line.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == "error")
    };
    let first_error = lines.iter().position(is_error);
    let shown = lines.iter().skip(first_error.unwrap_or(lines.len().saturating_sub(LINES))).take(LINES);
    shown.map(|line| format!("\n    {}", line.chars().take(COLUMNS).collect::<String>())).collect()
}
