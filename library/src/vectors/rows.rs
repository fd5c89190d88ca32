//! What every kind of vector file gives.

use super::wants::PortId;
use crate::Failure;
use std::path::Path;

/// What a reader that keeps unknown values gives for an X, and for an empty cell. No port holds either.
pub(crate) const UNKNOWN: i128 = i128::MIN;
pub(crate) const BLANK: i128 = i128::MAX;

/// Rows of a vector file, as a list for each column.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Rows {
    /// The line where each row starts. A binary file counts samples instead, from 1.
    pub(crate) lines: Vec<u64>,
    /// In the order of the ports.
    pub(crate) inputs: Vec<Vec<i128>>,
    /// In the order of [`Reader::expected`].
    pub(crate) expected: Vec<Vec<i128>>,
}

impl Rows {
    pub(crate) fn len(&self) -> usize {
        self.inputs.first().map_or(0, Vec::len)
    }

    pub(crate) fn clear(&mut self) {
        self.lines.clear();
        self.inputs.iter_mut().chain(&mut self.expected).for_each(Vec::clear);
    }

    /// Appends a value to an input's column, or to the `index`th column of expected results.
    pub(crate) fn push(&mut self, is_input: bool, index: usize, value: i128) {
        let side = if is_input { &mut self.inputs } else { &mut self.expected };
        if side.len() <= index {
            side.resize_with(index + 1, Vec::new);
        }
        side[index].push(value);
    }
}

pub(crate) trait Reader {
    /// The file's name, for messages.
    fn name(&self) -> &str;

    /// For each column of expected results, its index among the outputs.
    fn expected(&self) -> Vec<usize>;

    /// Whether the rows are the addresses of a ROM, and so every input once, each with its own results.
    fn is_rom(&self) -> bool {
        false
    }

    /// The file's own name for a port, if `--pin` could give that to another.
    fn heading(&self, _: PortId) -> Option<String> {
        None
    }

    /// One of [`Rows::lines`] in words.
    fn place(&self, line: u64) -> String {
        format!("line {line}")
    }

    /// Whether the next row has already arrived.
    fn is_ready(&self) -> bool {
        true
    }

    /// Appends the next row. Gives `false` at the end of the file.
    fn read(&mut self, rows: &mut Rows) -> Result<bool, Failure>;
}

/// What follows the last point in a file's name, in lower case.
pub(crate) fn ending(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}
