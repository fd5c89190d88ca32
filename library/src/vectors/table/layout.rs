//! Which cell of a row is which port: from a header, or from the ports' order.

use super::heading::{Heading, Reading, is_unit};
use super::split::{self, Separator};
use crate::Failure;
use crate::text::{quoted, suggest};
use crate::values::{Number, plain_name};
use crate::vectors::radix::{Radix, is_unknown};
use crate::vectors::wants::{PortId, Wants};
use std::ops::Range;

/// A cell that is read.
pub(super) struct Place {
    /// Its index in the row.
    pub(super) cell: usize,
    pub(super) port: PortId,
    pub(super) reading: Reading,
}

pub(super) struct Layout {
    pub(super) separator: Separator,
    /// The header's cells; empty if there is no header.
    pub(super) names: Vec<String>,
    /// How many cells a row has, empty ones included.
    pub(super) width: usize,
    /// In the order of the ports.
    pub(super) inputs: Vec<Place>,
    pub(super) expected: Vec<Place>,
    /// Whether the header is one name only because of its quotes.
    pub(super) is_one_quoted_cell: bool,
    /// The same header with other separators, until a line under it has shown which is meant.
    rivals: Vec<Layout>,
}

impl Layout {
    fn new(separator: Separator, names: Vec<String>, width: usize, cells: Vec<(usize, PortId)>) -> Layout {
        let places = cells.into_iter().map(|(cell, port)| Place { cell, port, reading: Reading::default() });
        let (mut inputs, expected): (Vec<Place>, _) = places.partition(|place| place.port.is_input);
        inputs.sort_by_key(|place| place.port.index);
        Layout { separator, names, width, inputs, expected, is_one_quoted_cell: false, rivals: Vec::new() }
    }

    /// The layout of a file with no header, if this line could be its first row. Empty columns are passed over.
    pub(super) fn plain(line: &str, wants: &Wants) -> Option<Layout> {
        let words = wants.words();
        Separator::ALL.into_iter().find_map(|separator| {
            let cells = separator.cells(line);
            let filled: Vec<usize> = (0..cells.len()).filter(|&cell| !cells[cell].is_empty()).collect();
            let places =
                filled.iter().zip(&words).flat_map(|(&cell, ports)| ports.iter().map(move |&port| (cell, port)));
            let layout = Layout::new(separator, Vec::new(), cells.len(), places.collect());
            (filled.len() == words.len() && layout.fits(line, wants)).then_some(layout)
        })
    }

    /// The layout that a line declares, if it names every input.
    pub(super) fn named(line: &str, wants: &Wants) -> Option<Layout> {
        let mut readings = Separator::ALL.into_iter().filter_map(|separator| Layout::parted(line, separator, wants));
        let mut layout = readings.next()?;
        // Spaces and bars may be in a probe's path, or part the columns.
        if layout.only_name().is_some() || layout.separator == Separator::BAR {
            layout.rivals = readings.collect();
        }
        Some(layout)
    }

    fn parted(line: &str, separator: Separator, wants: &Wants) -> Option<Layout> {
        let (mut cells, mut names) = (Vec::new(), Vec::<String>::new());
        separator.split(line, &mut cells);
        for cell in cells.into_iter().map(|cell| &line[cell]) {
            match names.last_mut().filter(|_| separator == Separator::Blanks && cell.starts_with(['(', '['])) {
                Some(name) => *name += &format!(" {cell}"),
                None => names.push(cell.into()),
            }
        }
        let mut places = Vec::new();
        for ports in wants.words() {
            let cell = ports.iter().find_map(|&port| cells_of(&names, port, wants).first().copied())?;
            places.extend(ports.into_iter().map(|port| (cell, port)));
        }
        let width = names.len();
        let layout = Layout::new(separator, names, width, places);
        match layout.swallowed_columns(wants) {
            Some(name) if name.contains('"') || !line.contains(&format!("\"{name}\"")) => None,
            Some(_) => Some(Layout { is_one_quoted_cell: true, ..layout }),
            None => Some(layout),
        }
    }

    fn only_name(&self) -> Option<&str> {
        let mut names = self.names.iter().filter(|name| !name.is_empty() && !split::is_remark(name.as_bytes()));
        names.next().filter(|_| names.next().is_none()).map(String::as_str)
    }

    /// A lone name such as `n,top/phase` or `phase[7:0],n[7:0]`, whose path or range would hide other columns.
    fn swallowed_columns(&self, wants: &Wants) -> Option<&str> {
        let is_given = |name: &str| wants.renamed.iter().any(|(_, given)| plain_name(given) == plain_name(name));
        self.only_name().filter(|name| split::has_separator(name) && !is_given(name))
    }

    /// Takes another separator for the header, if the line under it has that one and not the header's own.
    pub(super) fn follow(&mut self, line: &str) {
        let parts = |layout: &Layout| layout.separator.cells(line).len();
        let rivals = std::mem::take(&mut self.rivals);
        let is_shown = |rival: &Layout| {
            parts(self) == 1 && parts(rival) == rival.named_cells() && (parts(rival) > 1 || self.named_cells() > 1)
        };
        if let Some(rival) = rivals.into_iter().find(is_shown) {
            *self = rival;
        }
    }

    /// How many cells the header has, without empty ones at its end.
    fn named_cells(&self) -> usize {
        self.names.iter().rposition(|name| !name.is_empty()).map_or(0, |last| last + 1)
    }

    pub(super) fn places(&self) -> impl Iterator<Item = &Place> {
        self.inputs.iter().chain(&self.expected)
    }

    /// Puts a row's cells under their names where runs of tabs line the columns up for the eye.
    pub(super) fn align(&self, cells: &mut Vec<Range<usize>>) {
        let is_filled = |cell: usize| cells.get(cell).is_some_and(|cell| !cell.is_empty());
        if self.separator != Separator::TAB
            || (cells.len() == self.width && self.places().all(|place| is_filled(place.cell)))
            || self.names.first().is_none_or(|name| name.is_empty() && is_filled(0))
        {
            return;
        }
        let filled: Vec<Range<usize>> = cells.iter().filter(|cell| !cell.is_empty()).cloned().collect();
        if filled.len() == self.names.iter().filter(|name| !name.is_empty()).count() {
            let mut filled = filled.into_iter();
            *cells = self
                .names
                .iter()
                .map(|name| if name.is_empty() { None } else { filled.next() }.unwrap_or(0..0))
                .collect();
        }
    }

    fn cells<'l>(&self, line: &'l str) -> Vec<&'l str> {
        let mut cells = Vec::new();
        self.separator.split(line, &mut cells);
        self.align(&mut cells);
        cells.into_iter().map(|cell| &line[cell]).collect()
    }

    /// Whether a line has a value, in range or not, for every input.
    pub(super) fn fits(&self, line: &str, wants: &Wants) -> bool {
        let cells = self.cells(line);
        let is_value = |at: &Place, cell: &str| {
            let text = Radix::spell(at.reading.radix.or(wants.radix), cell);
            Number::parse(&text).is_some()
                || wants.column(at.port).notation.read(&text).is_ok()
                || (is_unknown(cell) && self.names.get(at.cell).is_some_and(|name| !name.eq_ignore_ascii_case(cell)))
        };
        self.inputs.iter().all(|at| cells.get(at.cell).is_some_and(|cell| is_value(at, cell)))
    }

    /// Whether a line such as `#7,3,4` makes a whole row, with `#7` in a column that is not read.
    pub(super) fn is_labelled_row(&self, line: &str, wants: &Wants) -> bool {
        matches!(line.as_bytes(), [b'#', b'0'..=b'9', ..]) && self.fits(line, wants)
    }

    /// Whether a line fits and has a cell for each name, with this separator or another, which is then kept.
    pub(super) fn adapt(&mut self, line: &str, wants: &Wants) -> bool {
        let (own, named) = (self.separator, self.named_cells());
        for separator in [own].into_iter().chain(Separator::ALL) {
            self.separator = separator;
            if named == separator.cells(line).len() && self.fits(line, wants) {
                return true;
            }
        }
        self.separator = own;
        false
    }

    /// Whether its line may be prose that mentions the inputs, and says no more than a file with no header does.
    pub(super) fn is_sentence(&self) -> bool {
        let has_result = self.names.iter().any(|name| Heading::of(name).name.starts_with("out_"));
        let in_order = self.inputs.is_sorted_by_key(|place| place.cell);
        self.separator == Separator::Blanks && self.names.len() > self.inputs.len() && in_order && !has_result
    }

    /// The unit or radix of each column, if that is what a line under the header gives.
    pub(super) fn units(&self, line: &str) -> Option<Vec<(usize, String)>> {
        let cells = self.cells(line).into_iter().map(|cell| cell.trim_start_matches("Radix - "));
        let units: Vec<(usize, String)> = cells.map(String::from).enumerate().collect();
        let own = || self.inputs.iter().map(|place| units.get(place.cell).map_or("", |unit| &unit.1));
        (own().any(is_unit) && own().all(|unit| is_unit(unit) || ["", "-"].contains(&unit))).then_some(units)
    }

    /// Finds the expected results and how each column is read, and refuses a header that leaves a doubt.
    pub(super) fn settle(&mut self, wants: &Wants, units: &[(usize, String)]) -> Result<(), Failure> {
        for port in wants.inputs().chain(wants.outputs()) {
            match (&cells_of(&self.names, port, wants)[..], wants.renamed.iter().find(|(own, _)| *own == port)) {
                ([first, second, ..], _) => {
                    let cause =
                        format!("columns {} and {} both name {}", first + 1, second + 1, quoted(&self.names[*second]));
                    return Err(Failure::new(
                        cause,
                        "remove or rename one; an expected result's name starts with out_",
                    ));
                }
                ([], Some((_, name))) => {
                    return Err(Failure::new(
                        format!("there is no column {}", quoted(name)),
                        suggest(name, &self.names),
                    ));
                }
                (&[cell], _) if !port.is_input && !wants.packed.contains(&port) => {
                    self.expected.push(Place { cell, port, reading: Reading::default() });
                }
                _ => {}
            }
        }
        self.expected.sort_by_key(|place| place.cell);
        let outputs: Vec<&str> = wants.columns.outputs.iter().map(|output| output.name.as_str()).collect();
        let is_stray = |name: &&str| {
            let is_handshake = ["out_valid", "out_ready"].contains(&Heading::of(name).name.as_str());
            plain_name(name).starts_with("out_") && !name.contains('[') && !is_handshake
        };
        if let Some(name) = self.ignored().find(is_stray) {
            let help = format!("{}; a column without out_ is not checked", suggest(&plain_name(name), &outputs));
            return Err(Failure::new(format!("column {} is not a result of this core", quoted(name)), help));
        }
        for place in self.inputs.iter_mut().chain(&mut self.expected) {
            let (name, column) = (&self.names[place.cell], wants.column(place.port));
            let heading = Heading::of(name);
            if let Some(bits) = heading.bits.filter(|&bits| bits < column.width) {
                let cause =
                    format!("column {} has {bits} bits, and {} has {}", quoted(name), column.name, column.width);
                return Err(Failure::new(
                    cause,
                    "give the core the probe's width, with --width, --phase-width or --format",
                ));
            }
            let below = units.iter().filter(|(cell, _)| *cell == place.cell).map(|(_, unit)| unit.as_str());
            heading.unit.into_iter().chain(below).try_for_each(|unit| place.reading.learn(unit, column))?;
        }
        Ok(())
    }

    /// The named columns that are neither inputs nor expected results.
    pub(super) fn ignored(&self) -> impl Iterator<Item = &str> {
        let used = |cell| self.places().any(|place| place.cell == cell);
        let names = self.names.iter().enumerate();
        names.filter(move |&(cell, name)| !name.is_empty() && !used(cell)).map(|(_, name)| name.as_str())
    }

    /// A column as a message names it.
    pub(super) fn column(&self, cell: usize) -> String {
        match self.names.get(cell).filter(|name| !name.is_empty()) {
            Some(name) => format!("column {}", quoted(name)),
            None => format!("column {}", cell + 1),
        }
    }
}

/// The cells of a header that name a port. A plain name comes before one with a path, a range or a unit.
pub(crate) fn cells_of(names: &[impl AsRef<str>], port: PortId, wants: &Wants) -> Vec<usize> {
    let column = wants.column(port);
    let own = match wants.renamed.iter().find(|(own, _)| *own == port) {
        Some((_, name)) => vec![plain_name(name)],
        None if port.is_input => vec![column.name.clone(), column.bare_name().into()],
        None => vec![column.name.clone()],
    };
    let spellings: [fn(&str) -> String; 3] =
        [plain_name, |name| plain_name(name.split('[').next().unwrap_or(name)), |name| Heading::of(name).name];
    let is_whole = |name: &str, way: usize| way != 1 || Heading::of(name).bits.is_some();
    let found = |own: &[String], (way, spell): (usize, fn(&str) -> String)| -> Vec<usize> {
        let fits = |name: &str| own.contains(&spell(name)) && is_whole(name, way);
        (0..names.len()).filter(|&cell| fits(names[cell].as_ref())).collect()
    };
    let aliases = column.aliases.iter().filter(|_| own[0] == column.name).map(|alias| vec![alias.to_string()]);
    let mut tried = [own.clone()]
        .into_iter()
        .chain(aliases)
        .flat_map(|own| spellings.into_iter().enumerate().map(move |way| found(&own, way)));
    tried.find(|cells| !cells.is_empty()).unwrap_or_default()
}
