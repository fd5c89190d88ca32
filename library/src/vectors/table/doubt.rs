//! Whether words with no prefix are decimal, or might be hexadecimal or binary.

use crate::Failure;
use crate::vectors::radix::is_bare_word;

/// The most cells that are read past a doubtful word, in the hope of one that settles it.
const PATIENCE: usize = 4000;

/// Hexadecimal and binary dumps have no signs or points, and one length in each column.
#[derive(Default)]
pub(super) struct Doubt {
    is_decimal: bool,
    lengths: Vec<Option<usize>>,
    /// The first word that means something else in another radix, and its line.
    word: Option<(String, u64)>,
    since: usize,
}

impl Doubt {
    /// Takes note of a cell that has been read as decimal, for a port of `width` bits.
    pub(super) fn see(&mut self, text: &str, cell: usize, width: u32, line: u64) {
        if self.is_decimal || text.starts_with("0b") {
            return;
        }
        self.lengths.resize(self.lengths.len().max(cell + 1), None);
        let is_uneven = *self.lengths[cell].get_or_insert(text.len()) != text.len();
        if !is_bare_word(text) || is_uneven {
            (self.is_decimal, self.word) = (true, None);
            return;
        }
        self.since += usize::from(self.word.is_some());
        let is_padded = text.starts_with('0') && text.trim_start_matches('0').len() > 1;
        let has_letter =
            text.contains(['d', 'D']) || (text.contains(['e', 'E']) && text.len() == width.div_ceil(4) as usize);
        if is_padded || has_letter {
            self.word.get_or_insert_with(|| (text.into(), line));
        }
    }

    pub(super) fn may_be_words(&self) -> bool {
        !self.is_decimal
    }

    /// Refuses the file if the doubt has lasted too long, or if no more rows are at hand.
    pub(super) fn settle(&self, name: &str, is_more_ready: impl FnOnce() -> bool) -> Result<(), Failure> {
        match self.word.as_ref().filter(|_| self.since >= PATIENCE || !is_more_ready()) {
            Some((word, line)) => {
                let other = if word.bytes().all(|byte| byte <= b'1') { "hexadecimal, binary" } else { "hexadecimal" };
                let help = "say which, with --radix hex, --radix bin or --radix dec";
                Err(Failure::new(format!("{name}, line {line}: {word} could be {other} or decimal"), help))
            }
            None => Ok(()),
        }
    }
}
