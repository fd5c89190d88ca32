//! Files for Verilog's `$readmemh` and `$readmemb`.

use super::tokens::{Syntax, Tokens, Words};
use crate::Failure;
use crate::text::quoted;
use crate::vectors::radix::{Radix, is_bare_word};

pub(super) const SYNTAX: Syntax = Syntax { remark: "//", comment: Some(["/*", "*/"]), marks: &[] };

pub(super) struct Readmem {
    pub(super) radix: Option<Radix>,
    /// Of the next word, once one has been read.
    pub(super) address: Option<u64>,
}

impl Words for Readmem {
    fn next(&mut self, tokens: &mut Tokens) -> Result<Option<String>, Failure> {
        let mut start = 0;
        while let Some(token) = tokens.next()? {
            let Some(digits) = token.strip_prefix('@') else {
                if self.radix.is_none() && is_bare_word(&token.replace('_', "")) {
                    let cause = format!("nothing says whether {} is hexadecimal, binary or decimal", quoted(&token));
                    return Err(tokens.refuse(cause, "add --radix hex, --radix bin or --radix dec"));
                }
                self.address = Some(self.address.unwrap_or(start).saturating_add(1));
                return Ok(Some(Radix::spell(self.radix, &token).into()));
            };
            start = u64::from_str_radix(&digits.replace('_', ""), 16)
                .map_err(|_| tokens.refuse(format!("{} is no address", quoted(&token)), "write it like @1F"))?;
            match self.address {
                Some(next) if start < next => {
                    let cause = format!("{token} goes back; the next address is {next:X}");
                    return Err(tokens.refuse(cause, "write the words in the order of their addresses"));
                }
                Some(_) => self.address = Some(start),
                None => {}
            }
        }
        Ok(None)
    }

    fn address(&self) -> Option<u64> {
        self.address.map(|next| next - 1)
    }
}
