//! Turns any text into comments that tools read as comments.

/// A comment that starts with one of these is an order to some tool.
const DIRECTIVES: [&str; 12] = [
    "altera",
    "ambit",
    "cadence",
    "coverage",
    "exemplar",
    "leda",
    "pragma",
    "slang",
    "synopsys",
    "synthesis",
    "verilator",
    "xilinx",
];

/// One `//` line for each line of `text`.
pub(super) fn comment(text: &str, indent: &str) -> String {
    text.trim_end().lines().map(|line| format!("{indent}// {}", harmless(line)).trim_end().to_owned() + "\n").collect()
}

fn harmless(line: &str) -> String {
    let escape = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.to_string() };
    let line: String = line.trim_end().chars().map(escape).collect();
    let start = line.trim_start().to_ascii_lowercase();
    // Some preprocessors join the next line to a comment that ends in a backslash.
    if DIRECTIVES.iter().any(|word| start.starts_with(word)) || line.ends_with('\\') {
        format!("\"{line}\"")
    } else {
        line
    }
}
