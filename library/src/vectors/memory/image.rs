//! The words of a memory file of any kind, each with its line and its address.

use super::tokens::{Tokens, Words};
use crate::Failure;
use std::collections::VecDeque;

pub(super) struct Word {
    /// With the prefix of its radix.
    pub(super) text: String,
    pub(super) line: u64,
    pub(super) address: u64,
}

pub(super) struct Image {
    pub(super) tokens: Tokens,
    source: Box<dyn Words>,
    ahead: VecDeque<Word>,
    /// The words that have been taken from the file.
    pub(super) count: u64,
}

impl Image {
    pub(super) fn new(tokens: Tokens, source: Box<dyn Words>) -> Image {
        Image { tokens, source, ahead: VecDeque::new(), count: 0 }
    }

    pub(super) fn name(&self) -> &str {
        self.tokens.lines.name()
    }

    pub(super) fn place(&self, word: &Word) -> String {
        format!("{}, line {}", self.name(), word.line)
    }

    pub(super) fn states_width(&self) -> bool {
        self.source.width().is_some()
    }

    /// Refuses a file that states another width for its words.
    pub(super) fn check_width(&self, wanted: u32) -> Result<(), Failure> {
        let Some(width) = self.source.width().filter(|&width| width != wanted) else { return Ok(()) };
        let help = "give the core the file's width, or name the ports in a word with --packed";
        Err(self.tokens.refuse(format!("the file's words have {width} bits, and the ports take {wanted}"), help))
    }

    pub(super) fn next(&mut self) -> Result<Option<Word>, Failure> {
        self.peek(1)?;
        Ok(self.ahead.pop_front())
    }

    /// The next `count` words, or as many as are left.
    pub(super) fn peek(&mut self, count: usize) -> Result<&[Word], Failure> {
        while self.ahead.len() < count
            && let Some(text) = self.source.next(&mut self.tokens)?
        {
            let address = self.source.address().unwrap_or(self.count);
            self.ahead.push_back(Word { text, line: self.tokens.lines.number(), address });
            self.count += 1;
        }
        Ok(self.ahead.make_contiguous())
    }
}
