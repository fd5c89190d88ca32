//! Reads the changes of one variable from unpacked data.

use super::bytes::{Bytes, invalid, overrun};
use crate::limits;
use crate::value::Value;
use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;
use tempfile::SpooledTempFile;

/// How a variable's values are stored.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Storage {
    Bits(u32),
    Text(u32),
    /// One bit, whose value in a frame means nothing.
    Event,
    Real,
    AnyLength,
}

impl Storage {
    /// The bytes of a value that is stored a character at a time.
    pub(super) fn length(self) -> usize {
        match self {
            Storage::Bits(length) | Storage::Text(length) => length as usize,
            Storage::Event => 1,
            Storage::Real => 8,
            Storage::AnyLength => 0,
        }
    }

    /// Reads a value that is stored a character at a time.
    pub(super) fn value(self, bytes: &[u8], big_endian: bool) -> io::Result<Value> {
        match (self, bytes.first_chunk()) {
            (Storage::Real, Some(&bytes)) => {
                Ok(Value::from_real(if big_endian { f64::from_be_bytes(bytes) } else { f64::from_le_bytes(bytes) }))
            }
            (Storage::Bits(_) | Storage::Event, _) => {
                Value::from_digits(bytes).ok_or_else(|| invalid("a bit is no logic value"))
            }
            // A port's text is padded with NUL, and what follows that is left over from other values.
            _ => Ok(Value::Text(bytes.split(|&byte| byte == 0).next().unwrap_or(bytes).into())),
        }
    }
}

/// Reads a stretch of the spool through a small buffer.
pub(super) struct Cursor {
    unread: Range<u64>,
    buffer: Vec<u8>,
    at: usize,
    window: usize,
}

impl Cursor {
    pub(super) fn new(range: Range<u64>, window: usize) -> Cursor {
        Cursor { unread: range, buffer: Vec::new(), at: 0, window }
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.at == self.buffer.len() && self.unread.is_empty()
    }

    #[inline]
    pub(super) fn take(&mut self, spool: &mut SpooledTempFile, count: usize) -> io::Result<&[u8]> {
        self.want(spool, count)?;
        self.at += count;
        self.buffer.get(self.at - count..self.at).ok_or_else(overrun)
    }

    #[inline]
    pub(super) fn varint(&mut self, spool: &mut SpooledTempFile) -> io::Result<u64> {
        self.want(spool, 10)?;
        let mut bytes = Bytes(&self.buffer[self.at..]);
        let number = bytes.varint()?;
        self.at = self.buffer.len() - bytes.0.len();
        Ok(number)
    }

    /// Has `count` bytes at hand after this, or all that are left.
    #[inline]
    fn want(&mut self, spool: &mut SpooledTempFile, count: usize) -> io::Result<()> {
        if self.buffer.len() - self.at < count && !self.unread.is_empty() { self.refill(spool, count) } else { Ok(()) }
    }

    #[cold]
    fn refill(&mut self, spool: &mut SpooledTempFile, count: usize) -> io::Result<()> {
        self.buffer.drain(..std::mem::take(&mut self.at));
        let kept = self.buffer.len();
        let more = (self.unread.end - self.unread.start).min((count.max(self.window) - kept) as u64);
        self.buffer.resize(kept + more as usize, 0);
        spool.seek(SeekFrom::Start(self.unread.start))?;
        self.unread.start += more;
        spool.read_exact(&mut self.buffer[kept..])
    }
}

/// The changes of one variable in one block.
pub(super) struct Chain {
    pub slot: u32,
    /// The place in the time table of the next change.
    pub due: u64,
    storage: Storage,
    cursor: Cursor,
    /// The number that starts the next change: its distance in the time table, and some bits about its value.
    head: u64,
}

impl Chain {
    pub(super) fn new(slot: u32, storage: Storage, cursor: Cursor) -> Chain {
        Chain { slot, due: 0, storage, cursor, head: 0 }
    }

    /// Finds when the next change is due. False if there is none.
    #[inline]
    pub(super) fn advance(&mut self, spool: &mut SpooledTempFile) -> io::Result<bool> {
        if self.cursor.is_empty() {
            return Ok(false);
        }
        self.head = self.cursor.varint(spool)?;
        let flags = if self.storage.length() == 1 { 2 << (self.head & 1) } else { 1 };
        self.due = self.due.saturating_add(self.head >> flags);
        Ok(true)
    }

    /// Reads the change that is due.
    #[inline]
    pub(super) fn value(&mut self, spool: &mut SpooledTempFile, big_endian: bool) -> io::Result<Value> {
        let (length, two_state) = (self.storage.length(), self.head & 1 == 0);
        match (self.storage, length) {
            (_, 0) => {
                let length = self.cursor.varint(spool)?;
                if length > limits::LINE as u64 {
                    return Err(invalid(&format!("a string is past the limit of {} bytes", limits::LINE)));
                }
                Ok(Value::Text(self.cursor.take(spool, length as usize)?.into()))
            }
            (_, 1) if two_state => Ok(Value::Word(self.head >> 1 & 1)),
            (_, 1) => self.storage.value(&[b"xzhuwl-?"[(self.head >> 1 & 7) as usize]], big_endian),
            (Storage::Bits(_), ..=64) if two_state => {
                let bytes = self.cursor.take(spool, length.div_ceil(8))?;
                let word = bytes.iter().fold(0, |word, &byte| word << 8 | u64::from(byte));
                Ok(Value::Word(word >> (8 * bytes.len() - length)))
            }
            _ if two_state => {
                let bytes = self.cursor.take(spool, length.div_ceil(8))?;
                let digits: Vec<u8> = (0..length).map(|bit| b'0' + (bytes[bit / 8] >> (7 - bit % 8) & 1)).collect();
                self.storage.value(&digits, big_endian)
            }
            _ => self.storage.value(self.cursor.take(spool, length)?, big_endian),
        }
    }
}
