//! Comments and long statements, in any language.

/// The column at which statements and comments are broken.
const MARGIN: usize = 120;

/// A comment that starts with one of these is an order to some tool.
const DIRECTIVES: [&str; 14] = [
    "altera",
    "ambit",
    "cadence",
    "coverage",
    "exemplar",
    "leda",
    "pragma",
    "psl",
    "rtl_synthesis",
    "slang",
    "synopsys",
    "synthesis",
    "verilator",
    "xilinx",
];

/// Each line of `text` as a comment that starts with `lead`, which is an indent and the language's marker.
pub fn comment(text: &str, lead: &str) -> String {
    text.trim_end().lines().map(|line| format!("{lead} {}", harmless(line)).trim_end().to_owned() + "\n").collect()
}

/// A body under its title, or nothing if the body is empty.
pub fn under(title: &str, lead: &str, body: String) -> String {
    if body.is_empty() { body } else { comment(&wrapped(title), lead) + &body }
}

/// Prose with its long lines broken between words.
pub fn wrapped(text: &str) -> String {
    let mut lines = vec![];
    for mut rest in text.lines() {
        let room = MARGIN - 5;
        while let Some(at) = rest.bytes().take(room + 1).rposition(|c| c == b' ').filter(|_| rest.len() > room) {
            lines.push(&rest[..at]);
            rest = &rest[at + 1..];
        }
        lines.push(rest);
    }
    lines.join("\n")
}

/// Lines of code with their remarks in one column.
pub fn remarked(lines: &[(String, Option<&str>)], marker: &str) -> String {
    let column = lines.iter().filter(|(_, remark)| remark.is_some()).map(|(code, _)| code.len()).max().unwrap_or(0);
    let line = |(code, remark): &(String, Option<&str>)| match remark {
        Some(remark) if column + remark.len() > MARGIN + 10 || remark.contains('\n') => {
            under(remark, &format!("  {marker}"), code.clone() + "\n")
        }
        Some(remark) => format!("{code:column$}  {marker} {}\n", harmless(remark)),
        None => format!("{code}\n"),
    };
    lines.iter().map(line).collect()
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

/// Ends a statement. A long one is broken after a comma or before an operator, as little nested as can be.
pub fn statement(line: &str) -> String {
    let indent = " ".repeat(line.len() - line.trim_start().len() + 4);
    let (mut text, mut rest, mut room) = (String::new(), line, MARGIN);
    while rest.len() > room {
        let Some(at) = best_break(rest, room) else { break };
        text += &format!("{}\n{indent}", &rest[..at]);
        (rest, room) = (&rest[at + 1..], MARGIN - indent.len());
    }
    text + rest + ";\n"
}

fn best_break(text: &str, room: usize) -> Option<usize> {
    const OPERATORS: [&str; 12] = ["+ ", "- ", "* ", "& ", "| ", "^ ", "? ", ": ", "and ", "or ", "xor ", "else "];
    let mut depth = 0;
    let breaks = text.as_bytes().windows(2).enumerate().take(room).filter_map(|(at, pair)| {
        depth += i32::from(b"({".contains(&pair[0])) - i32::from(b")}".contains(&pair[0]));
        let fits = pair[1] == b' ' && (pair[0] == b',' || OPERATORS.iter().any(|it| text[at + 2..].starts_with(it)));
        (fits && at > room / 3).then_some((-depth, at + 1))
    });
    breaks.max().map(|(_, at)| at)
}
