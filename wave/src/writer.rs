//! Writes two-state VCD traces.

use std::io::{self, Write};
use std::mem::replace;

use ethnum::U256;
use vcd::{ReferenceIndex, TimescaleUnit, VarType};

/// How much text is gathered before it is handed on.
const CHUNK: usize = 1 << 16;

/// The binary digits of every byte.
const DIGITS: [[u8; 8]; 256] = {
    let mut table = [[b'0'; 8]; 256];
    let mut at = 0;
    while at < 256 * 8 {
        table[at / 8][at % 8] += (((at / 8) >> (7 - at % 8)) & 1) as u8;
        at += 1;
    }
    table
};

/// Room for the longest line, and for the surplus of the copies that make it.
const LINE: usize = 1 + 256 + 64 + 8;

struct Wire {
    width: u32,
    /// Its bits among the low 64.
    mask: u64,
    /// What follows the digits: a space for a vector, the code and the line's end.
    /// It is padded to 8 bytes, since a copy of a fixed length is far quicker.
    tail: [u8; 8],
    tail_length: u8,
    written: bool,
    /// The last value written. Up to 64 bits, only `low` is used.
    low: u64,
    whole: U256,
}

/// Writes a VCD trace of one scope, with time in nanoseconds.
///
/// It buffers its output, and leaves out values that have not changed. Call [`finish`](Self::finish) at the end.
///
/// ```
/// let mut trace = cordic_wave::VcdWriter::new(Vec::new(), "counter", [("clk", 1), ("count", 8)])?;
/// trace.time(0)?;
/// trace.change(0, false);
/// trace.change(1, 5u8);
/// let text = String::from_utf8(trace.finish()?).unwrap();
/// assert!(text.ends_with("#0\n0!\nb101 \"\n"));
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct VcdWriter<W: Write> {
    out: W,
    /// The text up to `length`, and room to write in after it.
    buffer: Vec<u8>,
    length: usize,
    wires: Vec<Wire>,
    now: Option<u64>,
}

impl<W: Write> VcdWriter<W> {
    /// Declares `signals`, each a name and a width of 1 to 256 bits, in the root scope `scope`.
    ///
    /// Signals are numbered from 0 in the order given. A width out of range, or a name that VCD cannot hold,
    /// is an error of kind [`InvalidInput`](io::ErrorKind::InvalidInput).
    pub fn new<N: AsRef<str>>(out: W, scope: &str, signals: impl IntoIterator<Item = (N, u32)>) -> io::Result<Self> {
        let mut buffer = Vec::with_capacity(2 * CHUNK);
        let mut header = vcd::Writer::new(&mut buffer);
        header.version(concat!("cordic ", env!("CARGO_PKG_VERSION")))?;
        header.timescale(1, TimescaleUnit::NS)?;
        header.add_module(checked(scope)?)?;
        let mut wires = Vec::new();
        for (name, width) in signals {
            let name = checked(name.as_ref())?;
            if !(1..=U256::BITS).contains(&width) {
                return Err(invalid(format!("signal {name} has {width} bits, but a trace holds 1 to 256")));
            }
            let range = (width > 1).then(|| ReferenceIndex::Range(width as i32 - 1, 0));
            let code = header.add_var(VarType::Wire, width, name, range)?;
            let tail = if width > 1 { format!(" {code}\n") } else { format!("{code}\n") };
            if tail.len() > 8 {
                return Err(invalid("a trace has too many signals".into()));
            }
            let (mask, tail_length) = (u64::MAX >> u64::BITS.saturating_sub(width), tail.len() as u8);
            let tail = std::array::from_fn(|at| tail.as_bytes().get(at).copied().unwrap_or_default());
            wires.push(Wire { width, mask, tail, tail_length, written: false, low: 0, whole: U256::ZERO });
        }
        header.upscope()?;
        header.enddefinitions()?;
        Ok(Self { out, length: buffer.len(), buffer, wires, now: None })
    }

    /// Moves to `time`, which must not lie before the last one. The last time given is the end of the trace.
    pub fn time(&mut self, time: u64) -> io::Result<()> {
        match self.now {
            Some(now) if time < now => return Err(invalid(format!("time {time} comes after time {now}"))),
            Some(now) if time == now => return Ok(()),
            _ => self.now = Some(time),
        }
        if self.length >= CHUNK {
            self.out.write_all(&self.buffer[..self.length])?;
            self.length = 0;
        }
        let mut line = &mut room(&mut self.buffer, self.length)[..];
        writeln!(line, "#{time}")?;
        self.length += LINE - line.len();
        Ok(())
    }

    /// Gives signal number `signal` the low bits of `value`, from the present time on.
    ///
    /// # Panics
    ///
    /// If there is no such signal.
    #[inline]
    pub fn change(&mut self, signal: usize, value: impl Into<U256>) {
        let (wire, value) = (&mut self.wires[signal], value.into());
        let (line, first) = (room(&mut self.buffer, self.length), !replace(&mut wire.written, true));
        let word = value.as_u64() & wire.mask;
        let changed = first | (replace(&mut wire.low, word) != word);
        self.length += match wire.width {
            // Whether a bit changes is a toss of a coin, so it is quicker to write it always and keep it sometimes.
            1 => {
                line[0] = b'0' + word as u8;
                wire.end(line, 1) * usize::from(changed)
            }
            ..=64 if !changed => 0,
            ..=64 => {
                line[0] = b'b';
                let digits = put_digits(&mut line[1..], word, (word | 1).ilog2() + 1, wire.width);
                wire.end(line, 1 + digits)
            }
            _ => wire.put_wide(line, value, first),
        };
    }

    /// Writes what is left and returns the output, flushed.
    pub fn finish(mut self) -> io::Result<W> {
        self.out.write_all(&self.buffer[..self.length])?;
        self.out.flush()?;
        Ok(self.out)
    }
}

impl Wire {
    /// Puts the tail at `at`, and gives the length of the line.
    #[inline]
    fn end(&self, line: &mut [u8; LINE], at: usize) -> usize {
        line[at..at + 8].copy_from_slice(&self.tail);
        at + usize::from(self.tail_length)
    }

    /// Writes a value of more than 64 bits if it is new, and gives the length of the line.
    fn put_wide(&mut self, line: &mut [u8; LINE], value: U256, first: bool) -> usize {
        let value = value & U256::MAX >> (U256::BITS - self.width);
        if replace(&mut self.whole, value) == value && !first {
            return 0;
        }
        let (digits, mut at) = (U256::BITS - (value | 1).leading_zeros(), 1);
        line[0] = b'b';
        for low in (0..digits).step_by(64).rev() {
            at += put_digits(&mut line[at..], (value >> low).as_u64(), (digits - low).min(64), 64);
        }
        self.end(line, at)
    }
}

/// The room for a line at `at`.
#[inline]
fn room(buffer: &mut Vec<u8>, at: usize) -> &mut [u8; LINE] {
    if buffer.len() < at + LINE {
        buffer.resize(2 * at + LINE, 0);
    }
    buffer[at..].first_chunk_mut().expect("the room has just been made")
}

/// Puts the last `digits` binary digits of `word` at the start of `text`, and gives their number: 1 to `most`.
///
/// It copies 32 or 64 digits whatever their number, so that no branch depends on the value.
#[inline]
fn put_digits(text: &mut [u8], word: u64, digits: u32, most: u32) -> usize {
    let (bytes, places) = ((word << (u64::BITS - digits)).to_be_bytes(), text[..64].as_chunks_mut::<8>().0);
    let mut copy = |at: usize| places[at] = DIGITS[usize::from(bytes[at])];
    (0..4).for_each(&mut copy);
    if most > 32 {
        (4..8).for_each(copy);
    }
    digits as usize
}

fn checked(name: &str) -> io::Result<&str> {
    if name.is_empty() || name == "$end" || name.contains(char::is_whitespace) {
        return Err(invalid(format!("{name:?} cannot be a name in a VCD file")));
    }
    Ok(name)
}

fn invalid(message: String) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, message)
}
