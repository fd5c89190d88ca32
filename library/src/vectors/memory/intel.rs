//! Intel HEX: records of bytes, each with an address.
//!
//! The format counts addresses in bytes, and says nothing of words. Quartus counts them in words, and writes the top byte
//! of a word first. The step from the first record to the second tells which a file does.

use super::tokens::{Syntax, Tokens, Words};
use crate::Failure;
use crate::vectors::wants::ByteOrder;
use ihex::Record;
use std::collections::VecDeque;

pub(super) const SYNTAX: Syntax = Syntax { remark: ";", comment: None, marks: &[] };

pub(super) fn is_record(text: &str) -> bool {
    text.strip_prefix(':')
        .is_some_and(|digits| digits.len() >= 10 && digits.bytes().all(|byte| byte.is_ascii_hexdigit()))
}

pub(super) struct Intel {
    /// The bytes in a word, and those that an address counts.
    size: u64,
    stride: u64,
    order: ByteOrder,
    /// What an extended address has set.
    base: u64,
    /// Records that were read ahead, each with its address.
    ahead: VecDeque<(u64, Vec<u8>)>,
    /// Bytes that are in no word yet, and the place of the first among all bytes.
    bytes: VecDeque<u8>,
    place: u64,
    has_started: bool,
    has_ended: bool,
}

impl Intel {
    /// `bits` is the width of a word.
    pub(super) fn new(tokens: &mut Tokens, bits: u32, order: Option<ByteOrder>) -> Result<Intel, Failure> {
        let size = u64::from(bits.div_ceil(8));
        let (ahead, bytes) = Default::default();
        let mut file = Intel {
            size,
            stride: size,
            order: order.unwrap_or(ByteOrder::Big),
            base: 0,
            ahead,
            bytes,
            place: 0,
            has_started: false,
            has_ended: false,
        };
        let Some(first) = file.record(tokens)? else { return Ok(file) };
        let second = file.record(tokens)?;
        let (length, step) = (first.1.len() as u64, second.as_ref().and_then(|second| second.0.checked_sub(first.0)));
        file.ahead = [first].into_iter().chain(second).collect();
        let counts_bytes = step.map_or(length != size, |step| step == length || (step > length && length != size));
        if step.is_some_and(|step| step == 1 && length != size) || (!counts_bytes && length % size != 0) {
            let cause = format!("a word of this Intel HEX file has {} bits, and the ports take {bits}", 8 * length);
            return Err(
                tokens.refuse(cause, "give the core the file's width, or name the ports in a word with --packed")
            );
        }
        match (counts_bytes && size > 1, order) {
            (false, _) => return Ok(file),
            (true, None) if length != size => {
                let cause = "this Intel HEX file is a run of bytes, and nothing says which byte of a word comes first";
                return Err(
                    tokens.refuse(cause, "add --byte-order little, as for most processors, or --byte-order big")
                );
            }
            (true, None) => note!(
                "note: {}: each record is read as one word, top byte first; --byte-order little turns it round",
                tokens.lines.name()
            ),
            (true, Some(_)) => {}
        }
        Ok(Intel { stride: 1, ..file })
    }

    /// The next record of data.
    fn record(&mut self, tokens: &mut Tokens) -> Result<Option<(u64, Vec<u8>)>, Failure> {
        while !self.has_ended {
            let cut_short = |tokens: &Tokens| {
                tokens.refuse("this Intel HEX file has no end record", "it may be cut short; save it again")
            };
            let token = tokens.next()?.ok_or_else(|| cut_short(tokens))?;
            if !is_record(&token) && (!self.has_started || token.starts_with(['#', '/'])) {
                tokens.pass_line();
                continue;
            }
            self.has_started = true;
            let record =
                token.is_ascii().then(|| Record::from_record_string(&token).map_err(|error| error.to_string()));
            let damaged = |why: String| {
                tokens.refuse(format!("this is no whole record of Intel HEX: {why}"), "save the file again")
            };
            match record.unwrap_or(Err("it has other characters than digits".into())).map_err(damaged)? {
                Record::Data { offset, value } if !value.is_empty() => {
                    return Ok(Some((self.base + u64::from(offset), value)));
                }
                Record::ExtendedSegmentAddress(segment) => self.base = u64::from(segment) << 4,
                Record::ExtendedLinearAddress(upper) => self.base = u64::from(upper) << 16,
                Record::EndOfFile => self.has_ended = true,
                _ => {}
            }
        }
        match tokens.next()?.filter(|token| is_record(token)) {
            Some(_) => Err(tokens.refuse("a record follows the end record", "keep one Intel HEX file in each file")),
            None => Ok(None),
        }
    }
}

impl Words for Intel {
    fn next(&mut self, tokens: &mut Tokens) -> Result<Option<String>, Failure> {
        let cause = "the bytes here do not make a whole word";
        let torn = |tokens: &Tokens| tokens.refuse(cause, "check the width of the ports, and --packed");
        while (self.bytes.len() as u64) < self.size {
            let Some((address, bytes)) =
                self.ahead.pop_front().map_or_else(|| self.record(tokens), |record| Ok(Some(record)))?
            else {
                return if self.bytes.is_empty() { Ok(None) } else { Err(torn(tokens)) };
            };
            let (place, next) = (address * self.stride, self.place + self.bytes.len() as u64);
            if place < next {
                return Err(tokens.refuse(
                    format!("address {address:X} goes back"),
                    "write the records in the order of their addresses",
                ));
            } else if place > next && (!self.bytes.is_empty() || place % self.size != 0) {
                return Err(torn(tokens));
            }
            self.place += place - next;
            self.bytes.extend(bytes);
        }
        let mut word: Vec<u8> = self.bytes.drain(..self.size as usize).collect();
        if self.order == ByteOrder::Little {
            word.reverse();
        }
        self.place += self.size;
        Ok(Some(word.iter().fold("0x".into(), |text, byte| format!("{text}{byte:02x}"))))
    }

    fn address(&self) -> Option<u64> {
        Some(self.place / self.size - 1)
    }
}
