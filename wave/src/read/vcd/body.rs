//! Reads the time stamps and value changes of a VCD file.

use super::codes::Codes;
use super::lexer::{Lexer, is_space};
use crate::error::quoted;
use crate::read::Sink;
use crate::value::{Value, leading_bits};
use crate::{Error, Time};
use std::collections::BTreeMap;
use std::ops::ControlFlow;

pub(crate) struct Body {
    lexer: Lexer,
    codes: Codes,
    scale: Time,
    /// Whether there has been a `$dumpall`.
    has_dumped_all: bool,
    now: Time,
    /// The time before `now`, whose values are all known to have been read.
    whole: Option<Time>,
}

impl Body {
    pub(super) fn new(lexer: Lexer, codes: Codes, scale: Time) -> Body {
        Body { lexer, codes, scale, has_dumped_all: false, now: Time(0), whole: None }
    }

    pub(crate) fn read(mut self, sink: &mut impl Sink) -> Result<(), Error> {
        if self.first_values(sink)?.is_break() {
            return Ok(());
        }
        loop {
            self.common_changes(sink);
            match self.anything(sink) {
                Ok(ControlFlow::Continue(())) => {}
                Ok(ControlFlow::Break(())) => return Ok(()),
                Err(error) => return Err(self.explain(error)),
            }
        }
    }

    /// Values before the first time stamp belong to time 0. But Icarus lists its parameters there under `$dumpall`,
    /// however late the dump starts, and those belong to that stamp.
    fn first_values(&mut self, sink: &mut impl Sink) -> Result<ControlFlow<()>, Error> {
        let (mut early, mut flow) = (Early::default(), ControlFlow::Continue(()));
        while early.time.is_none() && flow.is_continue() {
            flow = self.anything(&mut early).map_err(|error| self.explain(error))?;
        }
        if early.time.take_if(|_| self.has_dumped_all).is_some_and(|time| sink.time(time).is_break()) {
            return Ok(ControlFlow::Break(()));
        }
        early.values.into_iter().for_each(|(slot, value)| sink.change(slot, value));
        Ok(early.time.map_or(flow, |time| sink.time(time)))
    }

    /// Takes two-state changes of up to 64 bits for as long as they come. They are nearly all of a file.
    #[inline]
    fn common_changes(&mut self, sink: &mut impl Sink) {
        let text = self.lexer.rest();
        let mut rest = text.trim_ascii_start();
        loop {
            let (word, after) = match rest {
                [digit @ (b'0' | b'1'), after @ ..] => (u64::from(digit & 1), after),
                [b'b', digits @ ..] => match leading_bits(digits) {
                    (count @ 1..=64, word) if digits.get(count) == Some(&b' ') => (word, &digits[count + 1..]),
                    _ => break,
                },
                _ => break,
            };
            let Some(length) = after.iter().position(|&byte| byte <= b' ') else { break };
            let Some(slot) = self.codes.find(&after[..length]) else { break };
            if !is_space(after[length]) || word.checked_shr(slot.width).unwrap_or(0) != 0 {
                break;
            }
            sink.change(slot.number, Value::Word(word));
            rest = after[length + 1..].trim_ascii_start();
        }
        self.lexer.advance(text.len() - rest.len());
    }

    /// Takes one time stamp, command or change of any form.
    fn anything(&mut self, sink: &mut impl Sink) -> Result<ControlFlow<()>, Error> {
        let Some(word) = self.lexer.word()? else { return Ok(ControlFlow::Break(())) };
        let wrong = |what: &str| Error::damaged(format_args!("{} is no {what}", quoted(word)));
        let value = match word {
            [b'#', number @ ..] => {
                let time = stamp(number, self.scale).ok_or_else(|| wrong("time stamp that can be held"))?;
                return self.move_to(time, sink);
            }
            [b'$', keyword @ ..] => {
                match keyword {
                    b"dumpall" => self.has_dumped_all = true,
                    b"end" | b"dumpvars" | b"dumpon" | b"dumpoff" | b"dumpports" => {}
                    b"dumpportsall" | b"dumpportson" | b"dumpportsoff" => {}
                    b"comment" | b"vcdclose" | b"attrbegin" | b"attrend" | b"timezero" => self.lexer.skip_command()?,
                    _ => return Err(wrong("command that may stand among the values")),
                }
                return Ok(ControlFlow::Continue(()));
            }
            b"b" => return self.no_bits().map(ControlFlow::Continue),
            // PyMTL writes Python's prefix too.
            [b'b', b'0', b'b', digits @ ..] | [b'b' | b'B', digits @ ..] => {
                Value::from_digits(digits).ok_or_else(|| wrong("binary value"))?
            }
            [b'r' | b'R', number @ ..] => Value::from_real(real(number).ok_or_else(|| wrong("real number"))?),
            [b's' | b'S', text @ ..] => Value::Text(unescape(text).into()),
            [b'p', states @ ..] => {
                let mut text = states.to_vec();
                for _strength in 0..2 {
                    text.push(b' ');
                    text.extend(self.lexer.word_of("a value change")?);
                }
                Value::Text(text.into())
            }
            _ => {
                let value = Value::from_digits(&word[..1]).ok_or_else(|| wrong("value change or time stamp"))?;
                let code = word.len() - 1;
                self.lexer.unread(code);
                value
            }
        };
        self.assign(value, sink).map(ControlFlow::Continue)
    }

    fn move_to(&mut self, time: Time, sink: &mut impl Sink) -> Result<ControlFlow<()>, Error> {
        if time < self.now {
            return Err(Error::damaged(format_args!("time goes back from {} to {time}", self.now)));
        }
        if time > self.now {
            self.whole = Some(std::mem::replace(&mut self.now, time));
        }
        Ok(sink.time(time))
    }

    /// Reads the code that follows a value.
    fn assign(&mut self, value: Value, sink: &mut impl Sink) -> Result<(), Error> {
        let code = self.lexer.word_of("a value change")?;
        let undeclared = || Error::damaged(format_args!("no $var declares the code {}", quoted(code)));
        let slot = self.codes.find(code).ok_or_else(undeclared)?;
        if value.length() > slot.width.max(1) {
            let (code, bits, width) = (quoted(code), value.length(), slot.width);
            return Err(Error::damaged(format_args!("a value has {bits} bits, but its code {code} has {width}")));
        }
        sink.change(slot.number, value);
        Ok(())
    }

    /// A signal of no bits has values with no digits.
    fn no_bits(&mut self) -> Result<(), Error> {
        match self.codes.find(self.lexer.word_of("a value change")?) {
            Some(slot) if slot.width == 0 => Ok(()),
            _ => Err(Error::damaged("`b` is no binary value")),
        }
    }

    fn explain(&self, mut error: Error) -> Error {
        if self.lexer.in_unfinished_line() {
            error = Error::cut_short("in the middle of this line");
        }
        if let Some(whole) = self.whole {
            error = error.or(format_args!("compare what is whole with --to {}", whole.to_string().replace(' ', "")));
        }
        self.lexer.locate(error)
    }
}

/// What comes up to the first time stamp.
#[derive(Default)]
struct Early {
    values: BTreeMap<u32, Value>,
    time: Option<Time>,
}

impl Sink for Early {
    fn wants(&self, _: u32) -> bool {
        true
    }

    fn time(&mut self, time: Time) -> ControlFlow<()> {
        self.time = Some(time);
        ControlFlow::Continue(())
    }

    fn change(&mut self, slot: u32, value: Value) {
        self.values.insert(slot, value);
    }
}

fn stamp(number: &[u8], scale: Time) -> Option<Time> {
    if (1..=19).contains(&number.len()) && number.iter().all(u8::is_ascii_digit) {
        let ticks = number.iter().fold(0, |ticks, digit| ticks * 10 + u64::from(digit - b'0'));
        return scale.0.checked_mul(ticks.into()).map(Time);
    }
    scale.times(str::from_utf8(number).ok()?)
}

/// A simulator that follows its locale may write a decimal comma.
fn real(number: &[u8]) -> Option<f64> {
    let text = str::from_utf8(number).ok()?;
    text.parse().or_else(|_| text.replace(',', ".").parse()).ok()
}

/// Undoes the C escapes that GTKWave's tools write in strings.
fn unescape(mut text: &[u8]) -> Vec<u8> {
    let number = |digits: &[u8], radix| u8::from_str_radix(str::from_utf8(digits).ok()?, radix).ok();
    let mut bytes = Vec::with_capacity(text.len());
    while let [first, rest @ ..] = text {
        let escape = match rest {
            _ if *first != b'\\' => None,
            [a @ b'0'..=b'3', b, c, ..] => number(&[*a, *b, *c], 8).zip(Some(3)),
            [b'x', a, b, ..] => number(&[*a, *b], 16).zip(Some(3)),
            [letter, ..] => b"abfnrtv\\'\"?".iter().position(|known| known == letter).map(|at| (ESCAPED[at], 1)),
            [] => None,
        };
        let (byte, length) = escape.unwrap_or((*first, 0));
        bytes.push(byte);
        text = &rest[length..];
    }
    bytes
}

const ESCAPED: &[u8] = b"\x07\x08\x0c\n\r\t\x0b\\'\"?";
