//! Tells what a comparison of waveforms found, to people and to scripts.

use crate::table::table;
use crate::units::counted;
use cordic_wave::{Basis, Comparison, Difference, Point, Time};
use serde_json::{Value, json};

/// How many signals the summary lists, of those that differ and of those that have no partner.
const MOST_ROWS: usize = 200;
const MOST_NAMES: usize = 5;

pub(crate) struct Account<'a> {
    pub found: &'a Comparison,
    pub files: [String; 2],
    /// The options that narrow the comparison or loosen it, which the verdict must name.
    pub leeway: Vec<String>,
}

impl Account<'_> {
    /// The first difference, each signal that differs, what else was found, and the verdict.
    pub(crate) fn summary(&self) -> String {
        let mut parts = Vec::new();
        if let Some((headline, values)) = self.first_difference() {
            let indented = values.map(|[file, value]| vec![format!("  {file}"), value]);
            parts.push(format!("{headline}\n{}", table(&indented, |_| false)));
            let (header, rows) = self.signals(MOST_ROWS);
            let rows = [vec![header.into_iter().map(String::from).collect()], rows].concat();
            parts.push(
                table(&rows, |column| column == 1) + &self.rest(MOST_ROWS).map_or(String::new(), |rest| rest + "\n"),
            );
        }
        parts.push([self.remarks(), vec![self.verdict()]].concat().join("\n"));
        parts.join("\n")
    }

    pub(crate) fn verdict(&self) -> String {
        let found = self.found;
        let points = counted(found.points, self.unit());
        let signals = counted(found.signals as u64, "signal");
        let outcome = match (found.differences.len(), found.ends_early) {
            _ if found.equal() => format!("equal: {signals} over {points}"),
            (0, Some(side)) => {
                format!("different: {} ends early; until then no value differs in {signals}", self.files[side])
            }
            (0, None) => format!("different: the files have other signals or widths; no value differs in {signals}"),
            (count, _) => format!("different: {count} of {signals} over {points}"),
        };
        let unpaired = found.unpaired.iter().map(|names| names.len() as u64).sum();
        let left_out = (unpaired > 0).then(|| format!("{} with no partner left out", counted(unpaired, "signal")));
        let terms: Vec<String> = self.leeway.iter().cloned().chain(left_out).collect();
        if terms.is_empty() { outcome } else { format!("{outcome} ({})", terms.join(", ")) }
    }

    /// A headline, and each file's name and value.
    pub(crate) fn first_difference(&self) -> Option<(String, [[String; 2]; 2])> {
        let first = self.found.differences.first()?;
        let headline = format!("first difference at {}: {}", self.place(first.first), names(first));
        Some((headline, [0, 1].map(|side| [self.files[side].clone(), first.values[side].to_string()])))
    }

    /// The header and the first rows of the table of signals that differ.
    pub(crate) fn signals(&self, most: usize) -> (Vec<&'static str>, Vec<Vec<String>>) {
        let measured = self.found.differences.iter().any(|difference| difference.largest.is_some());
        let columns = if measured { 4 } else { 3 };
        let row = |difference: &Difference| {
            let largest = match difference.largest {
                Some(u128::MAX) => "over 2^127 LSB".into(),
                Some(lsb) => format!("{lsb} LSB"),
                None => String::new(),
            };
            [names(difference), difference.count.to_string(), self.place(difference.first), largest][..columns].to_vec()
        };
        let header = ["signal", "count", "first", "largest"][..columns].to_vec();
        (header, self.found.differences.iter().take(most).map(row).collect())
    }

    /// What to say of the signals that a table of `most` rows leaves out.
    pub(crate) fn rest(&self, most: usize) -> Option<String> {
        let rest = self.found.differences.len().saturating_sub(most);
        (rest > 0).then(|| format!("and {rest} more, which --json lists"))
    }

    /// All else that a reader should know, a line each.
    pub(crate) fn remarks(&self) -> Vec<String> {
        let found = self.found;
        let mut lines: Vec<String> = found.notes.iter().map(|note| format!("note: {note}")).collect();
        if found.offset != 0 {
            let (verb, amount) = (if found.offset > 0 { "lags" } else { "leads" }, found.offset.unsigned_abs());
            let amount = counted(amount, self.unit());
            lines.push(format!("offset {}: {} {verb} {} by {amount}", found.offset, self.files[1], self.files[0]));
        }
        for (file, names) in self.files.iter().zip(&found.unpaired).filter(|(_, names)| !names.is_empty()) {
            lines.push(format!("only in {file}: {} ({})", counted(names.len() as u64, "signal"), some(names)));
        }
        if !found.widths.is_empty() {
            let widths =
                found.widths.iter().map(|pair| format!("{} ({} and {} bits)", pair.name, pair.bits[0], pair.bits[1]));
            lines.push(format!("widths differ: {}", some(&widths.collect::<Vec<_>>())));
        }
        lines.extend(self.lengths());
        lines
    }

    pub(crate) fn json(&self) -> String {
        let found = self.found;
        let difference = |difference: &Difference| {
            json!({
                "signal": difference.names[0],
                "signal_b": difference.names[1],
                "count": difference.count,
                "index": difference.first.index,
                "time_ns": nanoseconds(difference.first.times[0]),
                "time_b_ns": nanoseconds(difference.first.times[1]),
                "a": difference.values[0].text(),
                "b": difference.values[1].text(),
                "largest": difference.largest.map(|lsb| u64::try_from(lsb).map_or(json!(lsb as f64), Value::from)),
            })
        };
        let file = |side: usize| {
            json!({
                "file": self.files[side],
                "end_ns": nanoseconds(found.extents[side].end),
                "points": found.extents[side].points,
                "ends_early": found.ends_early == Some(side),
                "unpaired": found.unpaired[side],
            })
        };
        let widths =
            found.widths.iter().map(|pair| json!({ "signal": pair.name, "a": pair.bits[0], "b": pair.bits[1] }));
        let whole = json!({
            "format": 1,
            "equal": found.equal(),
            "basis": self.unit().trim_end_matches(" step"),
            "offset": found.offset,
            "signals": found.signals,
            "points": found.points,
            "mismatches": found.differences.iter().map(|difference| difference.count).sum::<u64>(),
            "first_difference": found.differences.first().map(difference),
            "differences": found.differences.iter().map(difference).collect::<Value>(),
            "widths": widths.collect::<Value>(),
            "notes": found.notes,
            "a": file(0),
            "b": file(1),
        });
        format!("{whole:#}\n")
    }

    pub(crate) fn unit(&self) -> &'static str {
        match self.found.basis {
            Basis::Time => "time step",
            Basis::Cycle => "cycle",
            Basis::Word => "word",
        }
    }

    fn place(&self, Point { index, times: [a, b], .. }: Point) -> String {
        match self.found.basis {
            Basis::Time => a.to_string(),
            _ if a == b => format!("{} {index} ({a})", self.unit()),
            _ => format!("{} {index} ({a} and {b})", self.unit()),
        }
    }

    fn lengths(&self) -> Option<String> {
        let found = self.found;
        let short = found.ends_early.unwrap_or(0);
        let ([file, other], [extent, longer]) =
            ([short, 1 - short].map(|at| &self.files[at]), [short, 1 - short].map(|at| found.extents[at]));
        let (count, other_count) = (counted(extent.points, self.unit()), longer.points);
        match (found.basis, found.ends_early) {
            (Basis::Time, Some(_)) => {
                Some(format!("{file} ends early, at {}; {other} goes on to {}", extent.end, longer.end))
            }
            (_, Some(_)) => Some(format!("{file} ends early, after {count}; {other} has {other_count}")),
            (Basis::Time, None) => None,
            (_, None) if extent.points == other_count => None,
            (_, None) => Some(format!("note: {file} has {count} and {other} has {other_count}, so one ends early")),
        }
    }
}

fn names(Difference { names: [a, b], .. }: &Difference) -> String {
    if a == b { a.clone() } else { format!("{a} = {b}") }
}

fn some(names: &[String]) -> String {
    names[..names.len().min(MOST_NAMES)].join(", ") + if names.len() > MOST_NAMES { ", …" } else { "" }
}

/// A whole number where the time is one.
fn nanoseconds(time: Time) -> Value {
    const NANOSECOND: u128 = 1_000_000_000;
    match u64::try_from(time.attoseconds() / NANOSECOND) {
        Ok(whole) if time.attoseconds().is_multiple_of(NANOSECOND) => whole.into(),
        _ => (time.attoseconds() as f64 / NANOSECOND as f64).into(),
    }
}
