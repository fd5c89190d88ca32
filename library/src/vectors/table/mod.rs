//! Tables of text, with a row for each sample.

mod complex;
mod doubt;
mod heading;
mod layout;
mod list;
mod log;
mod marks;
mod source;
mod split;
mod start;
#[cfg(test)]
mod tests;

pub(crate) use layout::cells_of;

use super::radix::{Radix, is_bare_word, is_unknown};
use super::rows::{BLANK, Reader, Rows, UNKNOWN};
use super::wants::{PortId, Wants};
use crate::Failure;
use crate::text::{Lines, MAX_LINE, quoted};
use crate::values::{Number, Values};
use doubt::Doubt;
use layout::{Layout, Place};
use marks::Marks;
use source::Source;
use split::Separator;
use std::collections::VecDeque;
use std::ops::Range;

/// The most lines in a row, whose quoted cells may have line breaks, and the most rows of totals.
const MAX_ROW_LINES: usize = 100;

pub(super) struct Table<'a> {
    lines: Source,
    /// Lines that were read ahead.
    held: VecDeque<start::Line>,
    wants: Wants<'a>,
    layout: Layout,
    marks: Marks,
    doubt: Doubt,
    number: u64,
    text: String,
    cells: Vec<Range<usize>>,
    samples: u64,
    /// The rows of X that were passed over.
    unknown: u64,
}

impl Reader for Table<'_> {
    fn name(&self) -> &str {
        self.lines.name()
    }

    fn expected(&self) -> Vec<usize> {
        self.layout.expected.iter().map(|place| place.port.index).collect()
    }

    fn heading(&self, port: PortId) -> Option<String> {
        let place = self.layout.places().find(|place| place.port == port)?;
        self.layout.names.get(place.cell).cloned()
    }

    fn is_ready(&self) -> bool {
        !self.held.is_empty() || self.lines.has_line_ready()
    }

    fn read(&mut self, rows: &mut Rows) -> Result<bool, Failure> {
        if !self.find_sample()? {
            self.doubt.settle(self.name(), || false)?;
            self.marks.settle(self.name())?;
            if self.samples == 0 {
                return Err(no_rows(self.name()));
            }
            if self.unknown > 0 {
                note!("note: {}: rows of X passed over: {}", self.name(), self.unknown);
            }
            return Ok(false);
        }
        self.check_width()?;
        let Table { layout, wants, marks, doubt, text, cells, number, lines, .. } = self;
        for places in [&layout.inputs, &layout.expected] {
            for (index, place) in places.iter().enumerate() {
                let text = cells.get(place.cell).map_or("", |cell| &text[cell.clone()]);
                let at = || format!("{}, line {number}, {}", lines.name(), layout.column(place.cell));
                let value = read_cell(text, *number, place, wants, marks, doubt).map_err(|failure| failure.at(at()))?;
                rows.push(place.port.is_input, index, value);
            }
        }
        self.doubt.settle(self.name(), || self.is_ready())?;
        rows.lines.push(self.number);
        self.samples += 1;
        Ok(true)
    }
}

fn no_rows(name: &str) -> Failure {
    Failure::new(format!("{name} has no rows"), "put one input in each line below the header")
}

impl<'a> Table<'a> {
    /// Reads as far as the first row.
    pub(super) fn new(lines: Lines, wants: Wants<'a>) -> Result<Table<'a>, Failure> {
        let mut lines = Source::new(lines, &wants)?;
        let (layout, held) = start::find(&mut lines, &wants)?;
        if held.is_empty() {
            return Err(no_rows(lines.name()));
        }
        if let Some((_, name)) = wants.renamed.first().filter(|_| layout.names.is_empty()) {
            let cause = format!("{} has no header with a column {}", lines.name(), quoted(name));
            return Err(Failure::new(cause, "check --column, and that the header names every other input"));
        }
        let ignored: Vec<String> = layout.ignored().map(quoted).collect();
        if !ignored.is_empty() {
            let more = if ignored.len() > 8 { " and more" } else { "" };
            note!("note: {}: columns not read: {}{more}", lines.name(), ignored[..ignored.len().min(8)].join(", "));
        }
        let (marks, doubt, text) =
            (Marks::new(layout.separator, wants.columns.values), Doubt::default(), String::new());
        Ok(Table {
            lines,
            held,
            wants,
            layout,
            marks,
            doubt,
            number: 0,
            text,
            cells: Vec::new(),
            samples: 0,
            unknown: 0,
        })
    }

    fn cell(&self, cell: usize) -> &str {
        self.cells.get(cell).map_or("", |cell| &self.text[cell.clone()])
    }

    /// Passes over rows of X, and over rows of totals that end the file.
    fn find_sample(&mut self) -> Result<bool, Failure> {
        let mut totals: Vec<start::Line> = Vec::new();
        while self.find_row()? {
            let is_x = |place: &Place| is_unknown(self.cell(place.cell));
            // Until a pipeline has filled, its results are unknown.
            let is_blind =
                self.layout.inputs.iter().all(is_x) || (self.samples == 0 && self.layout.expected.iter().any(is_x));
            if is_blind && !self.wants.keeps_unknown {
                self.unknown += 1;
                continue;
            }
            let is_total = || (0..self.cells.len()).any(|cell| heading::is_summary(self.cell(cell)));
            if self.held.is_empty() && self.samples > 0 && totals.len() < MAX_ROW_LINES && is_total() {
                totals.push((self.number, self.text.clone()));
            } else if totals.is_empty() {
                return Ok(true);
            } else {
                self.held.extend(totals.drain(..).chain([(self.number, self.text.clone())]));
            }
        }
        if let Some((line, _)) = totals.first() {
            note!("note: {}, line {line}: a last row of totals is no sample, and is passed over", self.name());
        }
        Ok(false)
    }

    /// Appends a line to the text, and gives its number.
    fn next_line(&mut self) -> Result<Option<u64>, Failure> {
        if let Some((number, line)) = self.held.pop_front() {
            self.text.push_str(&line);
            return Ok(Some(number));
        }
        let found = self.lines.read(&mut self.text)?;
        complex::part(&mut self.text);
        Ok(found.then(|| self.lines.number()))
    }

    /// Passes over empty rows, comments and repeats of the header, and splits the next row.
    fn find_row(&mut self) -> Result<bool, Failure> {
        loop {
            self.text.clear();
            let Some(number) = self.next_line()? else { return Ok(false) };
            self.number = number;
            let numeric = matches!(self.text.as_bytes(), [b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..]);
            if !numeric && (split::is_empty(&self.text) || self.is_comment()?) {
                continue;
            }
            self.split_row()?;
            let cells = self.cells.iter().map(|cell| &self.text[cell.clone()]);
            if numeric || !cells.eq(&self.layout.names) {
                return Ok(true);
            }
        }
    }

    fn is_comment(&self) -> Result<bool, Failure> {
        if self.layout.is_labelled_row(&self.text, &self.wants) {
            let help = "put the label in quotes, or a space after the # of a comment";
            return Err(
                self.refuse(0, Failure::new("this could be a comment or a row whose label starts with #", help))
            );
        }
        Ok(split::comment(&self.text).is_some())
    }

    fn split_row(&mut self) -> Result<(), Failure> {
        for _ in 0..MAX_ROW_LINES {
            if self.layout.separator.split(&self.text, &mut self.cells) {
                self.layout.align(&mut self.cells);
                return Ok(());
            }
            self.text.push('\n');
            if self.text.len() > MAX_LINE || self.next_line()?.is_none() {
                break;
            }
        }
        let help = format!("close it; a row may take {MAX_ROW_LINES} lines and {MAX_LINE} bytes");
        Err(self.refuse(self.cells.len(), Failure::new("a quote opens here and does not close", help)))
    }

    /// Refuses a row whose cells may have slipped into other columns.
    fn check_width(&self) -> Result<(), Failure> {
        let (layout, count) = (&self.layout, self.cells.len());
        if count < layout.width && layout.separator == Separator::Blanks {
            let cause = format!("a value is missing: the row has {count} of {} columns", layout.width);
            return Err(self.refuse(count, Failure::new(cause, "fill every column, or part them by commas")));
        }
        if layout.is_one_quoted_cell && self.text.contains(',') {
            let cause = "the header and this row could be one column, or several in one pair of quotes";
            let help = "take the quotes off the lines, or give the whole name with --column";
            return Err(self.refuse(0, Failure::new(cause, help)));
        }
        // With no header, the columns that were empty in the first row must stay so.
        let first = if layout.names.is_empty() { 0 } else { layout.width };
        let stray = (first..count).filter(|&cell| layout.places().all(|place| place.cell != cell));
        match stray
            .map(|cell| (cell, &self.text[self.cells[cell].clone()]))
            .find(|(_, text)| Number::parse(&Radix::spell(self.wants.radix, text)).is_some())
        {
            None => Ok(()),
            Some((cell, text)) => {
                let help = "name each column in a header; a decimal comma needs semicolons between the columns";
                let cause =
                    format!("{} is one value too many, so the others may be in the wrong columns", quoted(text));
                Err(self.refuse(cell, Failure::new(cause, help)))
            }
        }
    }

    fn refuse(&self, cell: usize, failure: Failure) -> Failure {
        failure.at(format_args!("{}, line {}, {}", self.name(), self.number, self.layout.column(cell)))
    }
}

fn read_cell(
    text: &str,
    line: u64,
    place: &Place,
    wants: &Wants,
    marks: &mut Marks,
    doubt: &mut Doubt,
) -> Result<i128, Failure> {
    let column = place.reading.column.as_ref().unwrap_or(wants.column(place.port));
    if wants.keeps_unknown && (text.is_empty() || is_unknown(text)) {
        return Ok(if text.is_empty() { BLANK } else { UNKNOWN });
    }
    if text.is_empty() {
        return Err(Failure::new(format!("{} is missing", column.name), "fill the cell, or remove the row"));
    }
    if is_unknown(text) {
        let cause = format!("{} is {}, an unknown value", column.name, quoted(text));
        return Err(Failure::new(cause, "record only valid samples, or remove the row"));
    }
    let (radix, is_packed) = (place.reading.radix.or(wants.radix), wants.packed.contains(&place.port));
    let word = Radix::spell(radix, text);
    let value = if is_packed { wants.unpack(&word, place.port) } else { column.notation.read(&word) };
    if radix.is_none() && place.reading.column.is_none() && !column.is_flag() && wants.columns.values == Values::Raw {
        doubt.see(text, place.cell, column.width, line);
    }
    let value = value.map_err(|failure| match radix.is_none() && is_bare_word(text) && doubt.may_be_words() {
        true => failure.or("if the file's words are not decimal, add --radix hex or --radix bin"),
        false => failure,
    })?;
    marks.check(text, line, column)?;
    Ok(value)
}
