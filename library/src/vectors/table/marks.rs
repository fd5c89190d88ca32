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
    /// Among real numbers between semicolons, whether every point so far could part thousands.
    points_may_group: bool,
    /// Whether some number has no mark, as none has in a file with three decimals throughout.
    has_whole: bool,
}

impl Marks {
    pub(super) fn new(separator: Separator, values: Values) -> Marks {
        // Where spreadsheets part columns by semicolons, they part thousands by points.
        let suspect = match (separator, values) {
            (Separator::SEMICOLON, Values::Raw) => Some('.'),
            (Separator::COMMA, Values::Real) => Some(','),
            _ => None,
        };
        let points_may_group = separator == Separator::SEMICOLON && values == Values::Real;
        Marks { suspect, seen: [false; 2], doubtful: None, points_may_group, has_whole: false }
    }

    /// Takes note of a cell that has been read with its mark starting a fraction, and refuses it if that was a guess.
    pub(super) fn check(&mut self, text: &str, line: u64, column: &Column) -> Result<(), Failure> {
        let Some(mark) = text.bytes().rfind(|byte| matches!(byte, b'.' | b',')).map(char::from) else {
            self.has_whole = true;
            self.points_may_group &= text.trim_start_matches(['-', '+']).len() <= 3;
            return Ok(());
        };
        if text.matches(mark).count() > 1 {
            return Ok(());
        }
        self.points_may_group = self.points_may_group && may_be_thousands(text, '.');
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

    /// Takes the end of the file, which may never have shown that its points start fractions.
    pub(super) fn settle(&self, name: &str) -> Result<(), Failure> {
        let Some((text, line)) = self.doubtful.as_ref().filter(|_| self.points_may_group) else { return Ok(()) };
        if self.has_whole {
            let cause = format!("{text} could be {} or a number with three decimals", text.replace('.', ""));
            return Err(ambiguous(cause).at(format_args!("{name}, line {line}")));
        }
        note!(
            "note: {name}, line {line}: the point in {text} is read as a decimal point, and not as parting thousands"
        );
        Ok(())
    }
}

fn ambiguous(cause: String) -> Failure {
    Failure::new(cause, "save the file with no thousands separators, and with decimal points between commas")
}
