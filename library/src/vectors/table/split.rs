//! Lines into cells.

use crate::values::Number;
use std::ops::Range;

/// What parts the cells of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Separator {
    Mark(u8),
    /// Any run of spaces and tabs.
    Blanks,
}

impl Separator {
    pub(super) const COMMA: Separator = Separator::Mark(b',');
    pub(super) const SEMICOLON: Separator = Separator::Mark(b';');
    pub(super) const TAB: Separator = Separator::Mark(b'\t');
    pub(super) const BAR: Separator = Separator::Mark(b'|');

    /// In the order to try them. A comma comes late because it may be a decimal comma.
    pub(super) const ALL: [Separator; 5] =
        [Separator::SEMICOLON, Separator::TAB, Separator::BAR, Separator::COMMA, Separator::Blanks];

    fn is(self, byte: u8) -> bool {
        match self {
            Separator::Mark(mark) => byte == mark,
            Separator::Blanks => is_blank(byte),
        }
    }

    /// Finds each cell, without its quotes and padding, up to any ` # remark`. Gives `false` if a quote is left open.
    pub(super) fn split(self, line: &str, cells: &mut Vec<Range<usize>>) -> bool {
        let bytes = line.as_bytes();
        cells.clear();
        let mut at = 0;
        loop {
            while bytes.get(at).is_some_and(|&byte| is_blank(byte) && (self == Separator::Blanks || !self.is(byte))) {
                at += 1;
            }
            if self == Separator::Blanks && (at == bytes.len() || (!cells.is_empty() && is_remark(&bytes[at..]))) {
                return true;
            }
            let start = at;
            if bytes.get(at) == Some(&b'"') {
                let Some(length) = quoted_length(&bytes[at..]) else { return false };
                at += length;
            }
            at += bytes[at..].iter().position(|&byte| self.is(byte)).unwrap_or(bytes.len() - at);
            if at == bytes.len() {
                // Only the last cell can have a remark, so that a label such as "run #2" stays whole.
                let remark = (start + 1..at).find(|&i| is_blank(bytes[i - 1]) && is_remark(&bytes[i..]));
                cells.push(trimmed(line, start..remark.filter(|_| bytes[at - 1] != b'"').unwrap_or(at)));
                return true;
            }
            cells.push(trimmed(line, start..at));
            at += 1;
        }
    }

    /// The cells of a line, without empty ones at its end.
    pub(super) fn cells(self, line: &str) -> Vec<&str> {
        let mut cells = Vec::new();
        self.split(line, &mut cells);
        let filled = cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
        cells.into_iter().take(filled).map(|cell| &line[cell]).collect()
    }
}

fn is_blank(byte: u8) -> bool {
    byte == b' ' || byte == b'\t'
}

/// Whether a text has a comma, a semicolon or a tab that is not between brackets.
pub(super) fn has_separator(text: &str) -> bool {
    let mut depth = 0;
    text.chars().any(|c| {
        depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
        depth <= 0 && ",;\t".contains(c)
    })
}

pub(super) fn is_remark(rest: &[u8]) -> bool {
    rest.starts_with(b"# ") || rest.starts_with(b"//")
}

/// The length of a quoted text with both its quotes. Inside, a quote is written twice.
fn quoted_length(bytes: &[u8]) -> Option<usize> {
    let mut at = 1;
    loop {
        at += memchr::memchr(b'"', &bytes[at..])? + 1;
        if bytes.get(at) != Some(&b'"') {
            return Some(at);
        }
        at += 1;
    }
}

fn trimmed(line: &str, cell: Range<usize>) -> Range<usize> {
    let text = &line[cell.clone()];
    let plain = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'-';
    if text.as_bytes().first().is_none_or(plain) && text.as_bytes().last().is_none_or(plain) {
        return cell;
    }
    let padding = |c: char| c.is_whitespace() || matches!(c, '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}');
    let text = text.trim_matches(padding);
    // A spreadsheet keeps a number as text by writing ="12" or '12.
    let quotes = [("\"", "\""), ("=\"", "\""), ("“", "”"), ("'", "'"), ("'", "")];
    let inside = quotes.iter().find_map(|(open, close)| text.strip_prefix(open)?.strip_suffix(close));
    // But 'h1F is a Verilog literal.
    let text = inside.filter(|_| Number::parse(text).is_none()).unwrap_or(text).trim_matches(padding);
    let start = text.as_ptr().addr() - line.as_ptr().addr();
    start..start + text.len()
}

/// Whether a line is blank, a row of empty cells, or a rule such as `---+---`.
pub(super) fn is_empty(line: &str) -> bool {
    let rule = ["---", "===", "```"].iter().any(|run| line.contains(run));
    line.chars().all(|c| c.is_whitespace() || ",;|\"".contains(c) || (rule && "-=+:`".contains(c)))
        || line.starts_with("```")
}

/// The text of a comment line.
pub(super) fn comment(line: &str) -> Option<&str> {
    let line = line.trim_start();
    // A spreadsheet quotes a comment that has a separator in it.
    let (line, in_quotes) = line.strip_prefix('"').map_or((line, false), |rest| (rest, true));
    let text = ["#", "//", "%"].iter().find_map(|mark| line.strip_prefix(mark))?;
    // A spreadsheet's failed formula starts with # too, and its row must not vanish.
    let failed = ["N/A", "DIV/0!", "VALUE!", "REF!", "NUM!", "NAME?", "NULL!", "NV", "WERT!", "ZAHL!"];
    let first = text.split([',', ';', '\t', '"']).next().unwrap_or_default();
    let too_narrow = first.len() > 1 && first.bytes().all(|byte| byte == b'#') && text.contains(char::is_numeric);
    let label = in_quotes && text.starts_with(char::is_numeric);
    (!failed.contains(&first.trim_end()) && !too_narrow && !label).then_some(text)
}
