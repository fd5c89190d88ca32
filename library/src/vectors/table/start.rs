//! The top of a vector file: titles, comments and the header, up to the first row.

use super::complex;
use super::layout::{Layout, cells_of};
use super::source::Source;
use super::split::{self, Separator};
use crate::Failure;
use crate::text::quoted;
use crate::values::Number;
use crate::vectors::radix::{Radix, is_bare_word};
use crate::vectors::wants::{PortId, Wants};
use std::collections::VecDeque;

/// The most lines of titles above the first row. Comments and empty lines do not count.
const MAX_TITLES: usize = 1000;
/// The most bytes in them.
const MAX_TITLE_BYTES: usize = 4 << 20;

/// A line and its number.
pub(super) type Line = (u64, String);

/// Reads as far as the first row. Gives the layout, and the lines of rows that it has read on the way.
pub(super) fn find(lines: &mut Source, wants: &Wants) -> Result<(Layout, VecDeque<Line>), Failure> {
    let mut top = Top {
        name: lines.name().into(),
        wants,
        header: None,
        in_comment: None,
        below: Vec::new(),
        groups: Vec::new(),
        units: Vec::new(),
    };
    let (mut titles, mut bytes) = (0, 0);
    while titles <= MAX_TITLES && bytes <= MAX_TITLE_BYTES {
        let mut line = String::new();
        if !lines.read(&mut line)? {
            break;
        }
        if split::is_empty(&line) || line.trim_start_matches('"').starts_with("sep=") {
            continue;
        }
        if let Some(text) = split::comment(&line).filter(|_| !top.awaits_label(&line)) {
            top.in_comment = named_in_comment(text, wants).map(|layout| (lines.number(), layout)).or(top.in_comment);
            continue;
        }
        complex::part(&mut line);
        (titles, bytes) = (titles + 1, bytes + line.len());
        if let Some(found) = top.take((lines.number(), line))? {
            return Ok(found);
        }
    }
    top.give_up(titles > MAX_TITLES || bytes > MAX_TITLE_BYTES)
}

/// A colon ends a label in `Columns: y, x`, and is part of a name in `n,x[7:0]` and `n top:u|x`.
fn named_in_comment(text: &str, wants: &Wants) -> Option<Layout> {
    let Some((label, names)) = text.split_once(':') else { return Layout::named(text, wants) };
    let is_in_name = !names.starts_with(char::is_whitespace)
        && (split::has_separator(label.trim()) || label.contains('[') || names.contains('|'));
    let readings = if is_in_name { [text, names] } else { [names, text] };
    readings.into_iter().find_map(|line| Layout::named(line, wants))
}

struct Top<'a> {
    name: String,
    wants: &'a Wants<'a>,
    /// The last line that named every input. A title may do that too, so it counts only once a row fits it.
    header: Option<(u64, Layout)>,
    /// The same among comments, where NumPy and gnuplot put the header.
    in_comment: Option<(u64, Layout)>,
    /// The lines since the header, or since the start.
    below: Vec<Line>,
    /// SignalTap lists each bus above the header, with its radix.
    groups: Vec<(String, String)>,
    /// Units and radixes from under the header, each with its cell.
    units: Vec<(usize, String)>,
}

type Found = (Layout, VecDeque<Line>);

impl Top<'_> {
    /// Whether a line that looks like a comment may be a row, which the reader must then judge.
    fn awaits_label(&self, line: &str) -> bool {
        self.header.as_ref().is_some_and(|(_, layout)| layout.is_labelled_row(line, self.wants))
    }

    fn take(&mut self, (number, line): Line) -> Result<Option<Found>, Failure> {
        let wants = self.wants;
        if let Some(((name, _), (_, radix))) =
            line.split_once(" =,").zip(line.trim_end_matches([',', ' ']).rsplit_once(','))
        {
            self.groups.push((name.trim().into(), radix.trim().into()));
            return Ok(None);
        }
        for (_, layout) in self.header.iter_mut().chain(&mut self.in_comment) {
            layout.follow(&line);
        }
        let header = self.header.as_ref().filter(|_| self.below.is_empty());
        if let Some(units) = header.and_then(|(_, layout)| layout.units(&line).filter(|_| !layout.fits(&line, wants))) {
            self.units.extend(units);
            return Ok(None);
        }
        if let Some(layout) = Layout::named(&line, wants).filter(|_| !self.fits_header(&line)) {
            self.header = Some((number, layout));
            self.below.clear();
            self.units.clear();
            return Ok(None);
        }
        if let Some((_, layout)) = &mut self.header {
            // Under a header of semicolons, "0,5" is one number with a cell missing, and not two.
            let has_radix = !self.units.is_empty() || !self.groups.is_empty();
            let fits = has_radix
                || layout.fits(&line, wants)
                || (Number::parse(&line).is_none() && layout.adapt(&line, wants));
            let is_title = !fits && self.below.is_empty() && layout.is_sentence();
            if !(is_title && Layout::plain(&line, wants).is_some_and(|rows| rows.separator != Separator::Blanks)) {
                self.below.push((number, line));
                return if fits { self.under_header().map(Some) } else { Ok(None) };
            }
            self.header = None;
        }
        let heads =
            |layout: &mut Layout| layout.adapt(&line, wants) || (!layout.is_sentence() && layout.fits(&line, wants));
        let header = self.in_comment.take_if(|(_, layout)| heads(layout));
        if let Some((above, _)) = header {
            self.header = header;
            self.below.retain(|(number, _)| *number > above);
            self.below.push((number, line));
            return self.under_header().map(Some);
        }
        let Some(layout) = Layout::plain(&line, wants) else {
            self.below.push((number, line));
            return Ok(None);
        };
        match self.below.iter().find(|(_, text)| !self.is_title(text, &layout)) {
            Some(doubtful) => Err(self.refuse(doubtful, layout.separator)),
            None => Ok(Some((layout, [(number, line)].into()))),
        }
    }

    fn fits_header(&self, line: &str) -> bool {
        self.header.as_ref().is_some_and(|(_, layout)| layout.fits(line, self.wants))
    }

    fn under_header(&mut self) -> Result<Found, Failure> {
        let Some((number, mut layout)) = self.header.take() else { return Err(self.no_rows()) };
        let grouped =
            |(name, radix): &(String, String)| Some((layout.names.iter().position(|own| own == name)?, radix.clone()));
        let units: Vec<(usize, String)> = self.groups.iter().filter_map(grouped).chain(self.units.clone()).collect();
        layout
            .settle(self.wants, &units)
            .map_err(|failure| failure.at(format_args!("{}, line {number}", self.name)))?;
        Ok((layout, std::mem::take(&mut self.below).into()))
    }

    /// Whether a line above rows with no header can be neither a header with other names nor a damaged row.
    fn is_title(&self, line: &str, rows: &Layout) -> bool {
        let separator = if rows.width == 1 { best_separator(line) } else { rows.separator };
        let cells: Vec<&str> = separator.cells(line).into_iter().filter(|cell| !cell.is_empty()).collect();
        let meaningful = |cell: &&str| Number::parse(cell).is_some() || self.wants.columns.input_named(cell).is_some();
        let judged = if separator == Separator::Blanks { &cells[..cells.len().min(1)] } else { &cells };
        let starts_like_a_number =
            cells.first().is_some_and(|cell| cell.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c)));
        cells.len() != self.wants.words().len() && !judged.iter().any(meaningful) && !starts_like_a_number
    }

    /// No row has fitted. Under a header, reading the lines as rows finds the fault.
    fn give_up(mut self, past_limit: bool) -> Result<Found, Failure> {
        if self.header.is_some() {
            return self.under_header();
        }
        let tabular = |(_, line): &&Line| {
            let cells = best_separator(line).cells(line);
            cells.iter().any(|cell| self.wants.columns.input_named(cell).is_some())
                || cells.iter().all(|cell| cell.is_empty() || Number::parse(cell).is_some())
        };
        match self.below.iter().find(tabular) {
            None if past_limit => {
                let cause = format!("{} has no header or row in its first {MAX_TITLES} lines of text", self.name);
                Err(Failure::new(cause, self.ways()))
            }
            line => Err(line
                .or(self.below.first())
                .map_or_else(|| self.no_rows(), |line| self.refuse(line, best_separator(&line.1)))),
        }
    }

    /// Says why a line is neither a header nor a row.
    fn refuse(&self, (number, line): &Line, separator: Separator) -> Failure {
        let (cells, inputs) = (separator.cells(line), &self.wants.columns.inputs);
        let place = format!("{}, line {number}", self.name);
        let is_named = |index| !cells_of(&cells, PortId { is_input: true, index }, self.wants).is_empty();
        let spelled = |cell| Radix::spell(self.wants.radix, cell);
        let numbers = cells.iter().filter(|cell| Number::parse(&spelled(cell)).is_some()).count();
        if self.wants.radix.is_none()
            && numbers < cells.len()
            && cells.iter().all(|cell| is_bare_word(&cell.replace('_', "")))
            && line.contains(|c: char| c.is_ascii_digit() || c.is_ascii_uppercase())
        {
            let help = format!("add --radix hex if these are hexadecimal words; else {}", self.ways());
            return Failure::new(format!("{} is neither a header nor decimal numbers", quoted(line)), help).at(place);
        }
        if numbers == 0 {
            let missing = (0..inputs.len()).find(|&port| !is_named(port)).unwrap_or_default();
            let renamed = self.wants.renamed.iter().find(|(port, _)| port.is_input && port.index == missing);
            let cause = format!(
                "{} has no column {}",
                quoted(line),
                quoted(renamed.map_or(inputs[missing].bare_name(), |(_, name)| name))
            );
            let help = format!("{}; name another column with --column; put # in front of a title", self.ways());
            return Failure::new(cause, help).at(place);
        }
        if cells.len() > inputs.len() {
            let cause = format!("{} values for {}, and no header says which is which", cells.len(), self.wanted());
            let comma =
                if separator == Separator::COMMA { "; a decimal comma needs semicolons between columns" } else { "" };
            return Failure::new(cause, self.ways() + comma).at(format_args!("{place}, column {}", inputs.len() + 1));
        }
        let fault = inputs.iter().enumerate().find_map(|(port, input)| {
            let failure = match cells.get(port).filter(|cell| !cell.is_empty()) {
                Some(cell) => input.notation.read(&spelled(cell)).err()?,
                None => Failure::new(format!("{} is missing", input.bare_name()), self.ways()),
            };
            Some(failure.at(format_args!("{place}, column {}", port + 1)))
        });
        fault.unwrap_or_else(|| Failure::new("this row differs in form from the next", self.ways()).at(place))
    }

    fn wanted(&self) -> String {
        let names = self.wants.columns.input_names();
        format!("{} input{} ({})", names.len(), if names.len() == 1 { "" } else { "s" }, names.join(", "))
    }

    fn ways(&self) -> String {
        let names = self.wants.columns.input_names().join(",");
        format!("head the columns {names} in any order, or give just those values in that order")
    }

    fn no_rows(&self) -> Failure {
        Failure::new(format!("{} has no rows", self.name), self.ways())
    }
}

/// The first separator that parts a line at all.
fn best_separator(line: &str) -> Separator {
    let mut cells = Vec::new();
    let parts = |separator: &Separator| separator.split(line, &mut cells) && cells.len() > 1;
    Separator::ALL.into_iter().find(parts).unwrap_or(Separator::SEMICOLON)
}
