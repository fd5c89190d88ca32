//! AMD's `.coe`: settings, and one list of words.

use super::tokens::{Syntax, Tokens, Words};
use crate::Failure;
use crate::text::quoted;
use crate::vectors::radix::Radix;

pub(super) const SYNTAX: Syntax = Syntax { remark: ";", comment: None, marks: &["=", ";"] };

pub(super) struct Coe {
    radix: Radix,
    ended: bool,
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
                return Ok(Coe { radix: radix.ok_or_else(unstated)?, ended: false });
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
}

impl Words for Coe {
    fn next(&mut self, tokens: &mut Tokens) -> Result<Option<String>, Failure> {
        if self.ended {
            return Ok(None);
        }
        match tokens.next()? {
            Some(word) if word != ";" => Ok(Some(Radix::spell(Some(self.radix), &word).into())),
            None if !tokens.has_passed_remark => {
                Err(tokens
                    .refuse("the list has no ; at its end", "the file may be cut short; save it again, or add the ;"))
            }
            _ => {
                self.ended = true;
                Ok(None)
            }
        }
    }
}
