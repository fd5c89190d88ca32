//! What a header's cell says: a name, perhaps under a probe's path, with a range of bits or a unit.

use crate::Failure;
use crate::text::quoted;
use crate::values::{Angles, Column, Style, Values, plain_name};
use crate::vectors::radix::Radix;

pub(super) struct Heading<'a> {
    /// As a port would spell it.
    pub(super) name: String,
    pub(super) bits: Option<u32>,
    pub(super) unit: Option<&'a str>,
}

impl Heading<'_> {
    /// Reads `core/in_x[15:0]`, `dut|in_x[15..0]`, `phase (deg)`, `phase/rad` or `phase_deg`.
    pub(super) fn of(text: &str) -> Heading<'_> {
        let (mut rest, mut bits, mut unit) = (text.trim(), None, None);
        while let Some((before, inside)) = rest.strip_suffix([')', ']']).and_then(|open| open.rsplit_once(['(', '['])) {
            let range = inside.split_once(':').or(inside.split_once("..")).or(inside.split_once(" downto "));
            match range.map(|(high, low)| (high.trim().parse::<u16>(), low.trim())) {
                Some((Ok(high), "0")) => bits = Some(u32::from(high) + 1),
                // Some bits of a port are not the port.
                _ if inside.starts_with(|c: char| c.is_ascii_digit()) => break,
                _ => unit = Some(inside.trim()),
            }
            rest = before.trim_end();
        }
        if let Some((before, last)) = rest.rsplit_once(['_', '/', ' ']).filter(|(_, last)| angles(last).is_some()) {
            (rest, unit) = (before.trim_end().trim_end_matches(" in"), Some(last));
        }
        Heading { name: plain_name(rest.rsplit(['/', '|', '.']).next().unwrap_or(rest)), bits, unit }
    }
}

fn angles(unit: &str) -> Option<Angles> {
    Some(match unit.to_lowercase().as_str() {
        "°" | "deg" | "degs" | "degree" | "degrees" => Angles::Degrees,
        "rad" | "rads" | "radian" | "radians" => Angles::Radians,
        "turn" | "turns" | "rev" | "cycles" => Angles::Turns,
        _ => return None,
    })
}

/// How one column's cells are read, where that is not as the options say.
#[derive(Default)]
pub(super) struct Reading {
    pub(super) radix: Option<Radix>,
    pub(super) column: Option<Column>,
}

impl Reading {
    /// Takes a unit or a radix that the file gives a column.
    pub(super) fn learn(&mut self, unit: &str, column: &Column) -> Result<(), Failure> {
        let unit = unit.trim_matches(['(', ')', '[', ']']);
        let style = |values, angles| Some(column.restyled(Style { values, angles }));
        let refuse = |help| Err(Failure::new(format!("{} cannot be read in {}", column.name, quoted(unit)), help));
        match (Radix::named(unit), angles(unit), unit.to_lowercase().as_str()) {
            (Some(radix), ..) => *self = Reading { radix: Some(radix), column: style(Values::Raw, None) },
            (_, Some(angles), _) if column.is_angle() => self.column = style(Values::Real, Some(angles)),
            (.., "lsb" | "lsbs" | "count" | "counts" | "raw" | "code") => self.column = style(Values::Raw, None),
            (.., "" | "-") => {}
            _ if column.is_angle() => return refuse("give an angle in deg, rad, turns or counts"),
            (_, Some(Angles::Degrees | Angles::Turns), _) | (.., "%" | "db" | "dbfs" | "ascii" | "sign magnitude") => {
                return refuse("give plain numbers, or words in hexadecimal or binary");
            }
            // Volts or metres mean nothing to a core.
            _ => {}
        }
        Ok(())
    }
}

/// Whether a cell under a header is a unit or a radix, where a damaged value could not be.
pub(super) fn is_unit(cell: &str) -> bool {
    let bare = cell.trim_matches(['(', ')', '[', ']']);
    let common = "lsb lsbs count counts raw code v mv uv µv kv volt volts voltage ma amp amps ampere amperes ampl \
                  w mw watt watts m mm db dbm dbfs % mrad ascii";
    let bracketed = bare.len() + 2 == cell.len() && !bare.contains(|c: char| c.is_ascii_digit());
    bracketed
        || angles(bare).is_some()
        || Radix::named(bare).is_some()
        || common.split_whitespace().any(|unit| unit == bare.to_lowercase())
}

/// Whether a label marks a row that a spreadsheet has worked out from the others.
pub(super) fn is_summary(cell: &str) -> bool {
    let labels = ["total", "totals", "grand total", "subtotal", "sum", "average", "mean", "summe", "gesamt"];
    labels.iter().any(|label| cell.trim_end_matches(':').eq_ignore_ascii_case(label))
}
