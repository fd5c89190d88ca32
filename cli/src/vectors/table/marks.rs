//! Whether the point or the comma in `1,234` starts a fraction or parts thousands.

use super::split::Separator;
use crate::Failure;
use crate::values::{Column, Number, Values, may_be_thousands};

/// What a file's numbers have shown so far.
pub(super) struct Marks {
    /// The mark that, in a file with this separator, could be either until the file shows which.
    suspect: Option<char>,
    /// For the point and the comma, whether it has been read as starting a fraction.
    seen: [bool; 2],
    /// The first number that could have been thousands, and its line.
    doubtful: Option<(String, u64)>,
}

impl Marks {
    pub(super) fn new(separator: Separator, values: Values) -> Marks {
        // Where spreadsheets part columns by semicolons, they part thousands by points.
        let suspect = match (separator, values) {
            (Separator::SEMICOLON, Values::Raw) => Some('.'),
            (Separator::COMMA, Values::Real) => Some(','),
            _ => None,
        };
        Marks { suspect, seen: [false; 2], doubtful: None }
    }

    /// Takes note of a cell that has been read with its mark starting a fraction, and refuses it if that was a guess.
    pub(super) fn check(&mut self, text: &str, line: u64, column: &Column) -> Result<(), Failure> {
        let Some(mark) = text.bytes().rfind(|byte| matches!(byte, b'.' | b',')).map(char::from) else { return Ok(()) };
        if text.matches(mark).count() > 1 {
            return Ok(());
        }
        let known = std::mem::replace(&mut self.seen[usize::from(mark == ',')], true);
        let whole = || text.replace(mark, "");
        if self.doubtful.is_none()
            && may_be_thousands(text, mark)
            && Number::parse(&whole()).is_some()
            && column.notation.read(&whole()).is_ok()
        {
            if !known && self.suspect == Some(mark) {
                return Err(ambiguous(format!("{text} could be {} or a number with three decimals", whole())));
            }
            self.doubtful = Some((text.into(), line));
        }
        match (&self.doubtful, self.seen) {
            (Some((text, line)), [true, true]) => Err(ambiguous(format!(
                "the file has both points and commas, so {text} in line {line} could be thousands"
            ))),
            _ => Ok(()),
        }
    }
}

fn ambiguous(cause: String) -> Failure {
    Failure::new(cause, "save the file with no thousands separators, and with decimal points between commas")
}
