//! The words and marks of a memory file, without its comments.

use crate::Failure;
use crate::text::{Lines, quoted};

/// How one kind of file is written.
pub(super) struct Syntax {
    /// What starts a comment that runs to the end of the line.
    pub(super) remark: &'static str,
    /// What opens and closes a longer comment.
    pub(super) comment: Option<[&'static str; 2]>,
    /// Marks that are tokens of their own. A remark's mark among them is given before its comment is dropped.
    pub(super) marks: &'static [&'static str],
}

pub(super) struct Tokens {
    pub(super) lines: Lines,
    syntax: Syntax,
    line: String,
    at: usize,
    /// Where the last token starts.
    start: usize,
    /// Whether the last call passed over a comment that had a line to itself.
    pub(super) has_passed_remark: bool,
}

impl Tokens {
    pub(super) fn new(lines: Lines, syntax: Syntax) -> Tokens {
        Tokens { lines, syntax, line: String::new(), at: 0, start: 0, has_passed_remark: false }
    }

    fn next_line(&mut self) -> Result<bool, Failure> {
        self.line.clear();
        (self.at, self.start) = (0, 0);
        self.lines.read(&mut self.line)
    }

    pub(super) fn next(&mut self) -> Result<Option<String>, Failure> {
        let Syntax { remark, comment, marks } = self.syntax;
        let parts = |c: char| c.is_whitespace() || c == ',';
        self.has_passed_remark = false;
        loop {
            let (is_first, rest) = (self.at == 0, self.line[self.at..].trim_start_matches(parts));
            self.at = self.line.len() - rest.len();
            self.start = self.at;
            if rest.is_empty() {
                if !self.next_line()? {
                    return Ok(None);
                }
            } else if rest.starts_with(remark) {
                self.at = self.line.len();
                if marks.contains(&remark) && !is_first {
                    return Ok(Some(remark.into()));
                }
                self.has_passed_remark = true;
            } else if let Some([open, close]) = comment.filter(|[open, _]| rest.starts_with(open)) {
                self.at += open.len();
                self.pass(close)?;
            } else {
                let ends = || marks.iter().copied().chain([remark]).chain(comment.map(|[open, _]| open));
                let stops = |&(at, c): &(usize, char)| parts(c) || ends().any(|end| rest[at..].starts_with(end));
                let mark = marks.iter().find(|mark| rest.starts_with(**mark)).map(|mark| mark.len());
                let length = mark.or_else(|| rest.char_indices().find(stops).map(|(at, _)| at)).unwrap_or(rest.len());
                self.at += length;
                return Ok(Some(rest[..length].into()));
            }
        }
    }

    /// The line from the last token on, with any comment.
    pub(super) fn rest(&self) -> &str {
        &self.line[self.start..]
    }

    pub(super) fn pass_line(&mut self) {
        self.at = self.line.len();
    }

    /// Goes on with the text after the remark's mark that was the last token, as if it were no comment.
    pub(super) fn enter_remark(&mut self) {
        self.at = self.start + self.syntax.remark.len();
    }

    fn pass(&mut self, close: &str) -> Result<(), Failure> {
        loop {
            if let Some(at) = self.line[self.at..].find(close) {
                self.at += at + close.len();
                return Ok(());
            }
            if !self.next_line()? {
                return Err(self.refuse("the file ends inside a comment", format!("close it with {close}")));
            }
        }
    }

    /// The next token, in a file that must not end here.
    pub(super) fn need(&mut self) -> Result<String, Failure> {
        self.next()?.ok_or_else(|| self.refuse("the file ends too soon", "it may be cut short; save it again"))
    }

    pub(super) fn expect(&mut self, wanted: &str) -> Result<(), Failure> {
        match self.need()? {
            found if found.eq_ignore_ascii_case(wanted) => Ok(()),
            found => Err(self.refuse(format!("{} stands where {wanted} should", quoted(&found)), "mend the line")),
        }
    }

    pub(super) fn place(&self) -> String {
        format!("{}, line {}", self.lines.name(), self.lines.number())
    }

    pub(super) fn refuse(&self, cause: impl std::fmt::Display, help: impl std::fmt::Display) -> Failure {
        Failure::new(cause, help).at(self.place())
    }
}

/// The words of a memory, in the order of their addresses.
pub(super) trait Words {
    /// The next word, with the prefix of its radix.
    fn next(&mut self, tokens: &mut Tokens) -> Result<Option<String>, Failure>;

    /// The address of the last word, in a file that may leave some out.
    fn address(&self) -> Option<u64> {
        None
    }

    /// The bits in a word, if the file says.
    fn width(&self) -> Option<u32> {
        None
    }
}
