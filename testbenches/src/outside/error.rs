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
    let first_error = lines.iter().position(|line| is_error(line));
    let shown = lines.iter().skip(first_error.unwrap_or(lines.len().saturating_sub(LINES))).take(LINES);
    shown.map(|line| format!("\n    {}", line.chars().take(COLUMNS).collect::<String>())).collect()
}

/// A tool's whole log, indented to follow a cause. Only a flood is cut, and then round its first error.
pub(crate) fn in_full(log: &str) -> String {
    const LINES: usize = 400;
    const COLUMNS: usize = 2000;
    let lines: Vec<&str> = log.lines().filter(|line| !line.trim().is_empty()).collect();
    let first = lines.iter().position(|line| is_error(line)).unwrap_or(0).min(lines.len().saturating_sub(LINES));
    let shown = lines.iter().skip(first).take(LINES);
    let text: String = shown.map(|line| format!("\n    {}", line.chars().take(COLUMNS).collect::<String>())).collect();
    if lines.len() > LINES { format!("{text}\n    and {} lines more", lines.len() - LINES) } else { text }
}

/// A warning may quote a name that holds the word.
fn is_error(line: &str) -> bool {
    line.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word.eq_ignore_ascii_case("error"))
}
