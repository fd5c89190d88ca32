//! Numbers at fixed places in records of a fixed size.

use crate::Failure;
use cordic_model::Float;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom};
use std::path::Path;

pub(super) const CUT_SHORT: &str = "it may be cut short, or of another kind than its name says";

#[derive(Clone, Copy)]
pub(super) enum Sample {
    /// One of a port's integers, as a converter gives it.
    Count(i128),
    /// The same from a converter with no sign, and the count that stands for 0.
    Offset(i128, i128),
    /// An integer, which `--values` gives its meaning.
    Whole(i128),
    /// An unsigned word of so many bits.
    Word(u128, usize),
    Float(f64),
    /// A pattern of a format that a port may have too.
    Pattern(Float, i64),
}

/// Appends the samples of the next frame, or none at the end of the file.
pub(super) type Frames = Box<dyn FnMut(&mut Vec<Sample>) -> Result<(), Fault>>;

/// Why a file gives no frame. It does not name the file.
pub(super) enum Fault {
    Unread(io::Error),
    Refused(Failure),
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Fault {
        Fault::Unread(error)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Count,
    Offset,
    /// Padding, or a field that is no number. It makes no sample.
    Other,
    Signed,
    Unsigned,
    Float,
}

/// How a number is stored. An integer has 1 to 8 bytes, and a float 2, 4 or 8.
#[derive(Clone, Copy)]
pub(super) struct Scalar {
    pub(super) kind: Kind,
    pub(super) size: usize,
    pub(super) big_endian: bool,
}

impl Scalar {
    fn decode(self, bytes: &[u8]) -> Sample {
        let shift_in = |word: u64, byte: &u8| word << 8 | u64::from(*byte);
        let word = if self.big_endian { bytes.iter().fold(0, shift_in) } else { bytes.iter().rfold(0, shift_in) };
        let spare = 64 - 8 * self.size;
        let signed = i128::from((word << spare) as i64 >> spare);
        match (self.kind, self.size) {
            (Kind::Count | Kind::Other, _) => Sample::Count(signed),
            (Kind::Offset, _) => Sample::Offset(word.into(), 1 << (8 * self.size - 1)),
            (Kind::Signed, _) => Sample::Whole(signed),
            (Kind::Unsigned, _) => Sample::Word(word.into(), 8 * self.size),
            (Kind::Float, 2) => Sample::Pattern(Float::Binary16, word as i64),
            (Kind::Float, 4) => Sample::Pattern(Float::Binary32, word as i64),
            (Kind::Float, _) => Sample::Float(f64::from_bits(word)),
        }
    }
}

/// Frames that take one record from each of some runs in a file.
pub(super) fn frames(mut runs: Vec<io::Take<BufReader<File>>>, record: Vec<Scalar>) -> Frames {
    let mut bytes = [0; 8];
    Box::new(move |frame| {
        for run in &mut runs {
            if run.fill_buf()?.is_empty() {
                return Ok(());
            }
            for scalar in &record {
                if scalar.kind == Kind::Other {
                    io::copy(&mut run.by_ref().take(scalar.size as u64), &mut io::sink())?;
                    continue;
                }
                run.read_exact(&mut bytes[..scalar.size])?;
                frame.push(scalar.decode(&bytes[..scalar.size]));
            }
        }
        Ok(())
    })
}

/// Some bytes of a file.
pub(super) fn run(path: &Path, start: u64, length: u64) -> io::Result<io::Take<BufReader<File>>> {
    let mut file = File::open(path)?;
    file.seek(SeekFrom::Start(start))?;
    Ok(BufReader::new(file).take(length))
}
