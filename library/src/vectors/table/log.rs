//! A simulator's log, in which `$display` or `report` has written lines such as `# t=10 x=300 y=400` among others.

use super::layout::{Layout, cells_of};
use super::split::{self, Separator};
use crate::values::Number;
use crate::vectors::radix::{is_bare_word, is_unknown};
use crate::vectors::wants::Wants;

pub(super) struct Log {
    /// The names in a line of samples, those of ports first.
    names: Vec<String>,
    ports: usize,
    has_header: bool,
}

/// Each `name=value`, `name => value` or `name: value` in a line.
fn assignments(line: &str) -> Vec<(&str, &str)> {
    let (mut found, mut depth) = (Vec::new(), 0);
    for (at, mark) in line.char_indices() {
        depth +=
            i32::from(mark == '[' && line[..at].ends_with(char::is_alphanumeric)) - i32::from(mark == ']' && depth > 0);
        if depth > 0 || !"=:".contains(mark) {
            continue;
        }
        let before = line[..at].trim_end();
        let name = before.rsplit(|c: char| c.is_whitespace() || ",;(\"#|{=".contains(c)).next().unwrap_or_default();
        let name = if name.ends_with(']') { name } else { name.rsplit([':', '[', ']']).next().unwrap_or(name) };
        let rest = line[at + 1..].trim_start_matches(['>', '=']).trim_start();
        // A comma between digits belongs to the number, which is then read or refused as a whole.
        let ends = |&(at, c): &(usize, char)| match c {
            ',' => !rest[at + 1..].starts_with(|c: char| c.is_ascii_digit()),
            _ => c.is_whitespace() || ";)]}|\"".contains(c),
        };
        let value = &rest[..rest.char_indices().find(ends).map_or(rest.len(), |(at, _)| at)];
        let is_value = value.starts_with(|c: char| c.is_ascii_digit() || "+-.'".contains(c))
            || is_bare_word(value)
            || is_unknown(value);
        if is_value && name.starts_with(|c: char| c.is_alphabetic() || "_/".contains(c)) {
            found.push((name, value));
        }
    }
    found
}

impl Log {
    /// A text is a log if lines of it give every input a value, and it has no header, and fewer rows of plain numbers.
    pub(super) fn of(head: &str, wants: &Wants) -> Option<Log> {
        let names_of = |line: &str| Vec::from_iter(assignments(line).into_iter().map(|(name, _)| name.to_string()));
        let has_inputs = |line: &&str| wants.inputs().all(|port| !cells_of(&names_of(line), port, wants).is_empty());
        let lines = || head.lines().filter(|line| !split::is_empty(line));
        let samples: Vec<&str> = lines().filter(|line| line.contains(['=', ':'])).filter(has_inputs).take(64).collect();
        let first = samples.first()?;
        let is_plain = |line: &&str| {
            Separator::ALL
                .iter()
                .any(|it| it.cells(line).iter().all(|cell| cell.is_empty() || Number::parse(cell).is_some()))
        };
        let heads = |(line, next): (&str, &str)| {
            assignments(line).is_empty() && Layout::named(line, wants).is_some_and(|it| it.fits(next, wants))
        };
        let rows = || lines().filter(|line| split::comment(line).is_none());
        if rows().filter(is_plain).count() >= samples.len() || rows().zip(rows().skip(1)).any(heads) {
            return None;
        }
        let mut seen: Vec<String> = Vec::new();
        for name in samples.iter().copied().chain(lines()).flat_map(names_of) {
            if !seen.iter().any(|own| own.eq_ignore_ascii_case(&name)) {
                seen.push(name);
            }
        }
        let ports =
            wants.inputs().chain(wants.outputs()).filter_map(|port| cells_of(&seen, port, wants).first().copied());
        let mut names: Vec<String> = ports.map(|at| seen[at].clone()).collect();
        let (ports, others) =
            (names.len(), Vec::from_iter(names_of(first).into_iter().filter(|name| !names.contains(name))));
        names.extend(others);
        Some(Log { names, ports, has_header: false })
    }

    /// The lines of the table for one of the log. One that gives some ports a value must give them all one.
    pub(super) fn take(&mut self, (number, line): (u64, &str)) -> Vec<(u64, String)> {
        let found = assignments(line);
        let value =
            |name: &String| found.iter().find(|(own, _)| own.eq_ignore_ascii_case(name)).map_or("", |(_, value)| value);
        let cells: Vec<&str> = self.names[..self.ports].iter().map(value).collect();
        if cells.iter().all(|cell| cell.is_empty()) {
            return Vec::new();
        }
        let header = (!std::mem::replace(&mut self.has_header, true)).then(|| self.names.join("\t"));
        let row = cells.join("\t") + &"\t-".repeat(self.names.len() - self.ports);
        header.into_iter().chain([row]).map(|line| (number, line)).collect()
    }
}
