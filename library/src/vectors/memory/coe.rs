//! AMD's `.coe`: settings, and one list of words.
//!
//! AMD's tools end the list at its first semicolon. Scripts often put one after every word, and those are read too.

use super::tokens::{Syntax, Tokens, Words};
use crate::Failure;
use crate::text::quoted;
use crate::values::Number;
use crate::vectors::radix::Radix;

pub(super) const SYNTAX: Syntax = Syntax { remark: ";", comment: None, marks: &["=", ";"] };

pub(super) struct Coe {
    radix: Radix,
    /// Whether a semicolon has come since the last word.
    is_closed: bool,
    /// The first line of other text after the list.
    passed: Option<u64>,
    has_noted_words: bool,
    has_noted_remark: bool,
}

impl Coe {
    /// Reads as far as the first word.
    pub(super) fn new(tokens: &mut Tokens, mut radix: Option<Radix>) -> Result<Coe, Failure> {
        loop {
            let key = tokens.need()?.to_lowercase();
            tokens.expect("=")?;
            if key.ends_with("vector") || key == "coefdata" {
                let unstated =
                    || tokens.refuse("the file states no radix", "add memory_initialization_radix=16; or --radix");
                let radix = radix.ok_or_else(unstated)?;
                return Ok(Coe {
                    radix,
                    is_closed: false,
                    passed: None,
                    has_noted_words: false,
                    has_noted_remark: false,
                });
            }
            let value = tokens.need()?;
            if key.ends_with("radix") {
                let known = [("2", Radix::Bin), ("8", Radix::Octal), ("10", Radix::Unsigned), ("16", Radix::Hex)];
                let unknown = || tokens.refuse(format!("{} is not a radix", quoted(&value)), "use 2, 10 or 16");
                radix = Some(known.into_iter().find(|(name, _)| *name == value).ok_or_else(unknown)?.1);
            }
            tokens.expect(";")?;
        }
    }

    /// Whether a text has words in the file's radix, and nothing else, before any semicolon.
    fn is_list(&self, text: &str) -> bool {
        let list = text.split(';').next().unwrap_or_default();
        let mut words = list.split(|c: char| c.is_whitespace() || c == ',').filter(|word| !word.is_empty()).peekable();
        words.peek().is_some() && words.all(|word| Number::parse(&Radix::spell(Some(self.radix), word)).is_some())
    }

    /// Takes a semicolon. The rest of its line is a comment, unless it is words with a semicolon of their own.
    fn close(&mut self, tokens: &mut Tokens) {
        self.is_closed = true;
        let remark = &tokens.rest()[1..];
        if self.is_list(remark) && remark.contains(';') {
            tokens.enter_remark();
        } else if self.is_list(remark) && !std::mem::replace(&mut self.has_noted_remark, true) {
            note!("note: {}: {} follows a ; and so is a comment", tokens.place(), quoted(remark.trim()));
        }
    }

    /// Whether a token after a semicolon is a word of the list, sound or damaged, and no other setting or text.
    fn reopens(&mut self, token: &str, tokens: &Tokens) -> Result<bool, Failure> {
        let is_setting = tokens.rest().split(';').next().is_some_and(|text| text.contains('='));
        if is_setting || !(self.is_list(tokens.rest()) || token.contains(|c: char| c.is_ascii_digit())) {
            self.passed.get_or_insert(tokens.lines.number());
            return Ok(false);
        }
        if let Some(line) = self.passed {
            let cause = format!("{} could be a word of the list, or belong to the text in line {line}", quoted(token));
            return Err(tokens.refuse(cause, "keep one list, with commas between its words and one ; at its end"));
        }
        if !std::mem::replace(&mut self.has_noted_words, true) {
            note!(
                "note: {}: words after a ; are read too; AMD's tools end the list there, so part the words by commas",
                tokens.place()
            );
        }
        Ok(true)
    }
}

impl Words for Coe {
    fn next(&mut self, tokens: &mut Tokens) -> Result<Option<String>, Failure> {
        while let Some(token) = tokens.next()? {
            if token == ";" {
                self.close(tokens);
            } else if !self.is_closed || self.reopens(&token, tokens)? {
                self.is_closed = false;
                return Ok(Some(Radix::spell(Some(self.radix), &token).into()));
            } else {
                tokens.pass_line();
            }
        }
        self.is_closed |= tokens.has_passed_remark;
        if !self.is_closed {
            let help = "the file may be cut short; save it again, or add the ;";
            return Err(tokens.refuse("the list has no ; at its end", help));
        }
        if let Some(line) = self.passed.take() {
            note!("note: {}, line {line}: the text after the list is not read", tokens.lines.name());
        }
        Ok(None)
    }
}
