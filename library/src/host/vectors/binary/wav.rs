//! WAV files of integers or floats, with a channel for each input.
//!
//! The header is read here, since only its raw fields tell where a sample's valid bits lie among those stored.

use super::frames::{CUT_SHORT, Fault, Frames, Kind, Sample, Scalar, frames};
use crate::Failure;
use std::fs::File;
use std::io::{self, BufReader, ErrorKind, Read, Seek, SeekFrom};
use std::path::Path;

const PCM: u16 = 1;
const FLOAT: u16 = 3;
const EXTENSIBLE: u16 = 0xfffe;
/// What follows the format's tag in the GUID of an extensible header.
const GUID_TAIL: &[u8] = b"\0\0\0\0\x10\0\x80\0\0\xaa\0\x38\x9b\x71";
const SAVE_AGAIN: &str = "save it again as plain PCM of 16, 24 or 32 bits, with no bits to spare";

/// What the `fmt ` chunk says.
#[derive(Clone, Copy)]
struct Format {
    channels: usize,
    is_float: bool,
    /// The bytes that a sample is stored in.
    size: usize,
    valid_bits: u32,
    /// Whether the samples take more bytes than the header's bits need, which the specification does not provide for.
    is_oversized: bool,
}

/// Where the valid bits lie.
#[derive(Clone, Copy)]
enum End {
    /// As specified, with zeros under them.
    Top,
    /// As ALSA records, with zeros or the sign over them.
    Bottom,
}

/// The frames, and an empty name for each channel.
pub(super) fn open(path: &Path) -> Result<(Frames, Vec<String>), Failure> {
    File::open(path).map_err(Fault::Unread).and_then(samples).map_err(|fault| match fault {
        Fault::Unread(error) if error.kind() == ErrorKind::UnexpectedEof => {
            damaged("it ends before its samples do").at(path.display())
        }
        Fault::Unread(error) => Failure::io("read", path, error),
        Fault::Refused(failure) => failure.at(path.display()),
    })
}

fn damaged(cause: impl std::fmt::Display) -> Failure {
    Failure::new(format!("this is no whole WAV file: {cause}"), CUT_SHORT)
}

fn samples(file: File) -> Result<(Frames, Vec<String>), Fault> {
    let held = file.metadata().ok().filter(|data| data.is_file()).map_or(u64::MAX, |data| data.len());
    let mut file = BufReader::new(file);
    let (format, length) = find_data(&mut file)?;
    let Format { channels, size, .. } = format;
    if length > held || length % (channels * size) as u64 != 0 {
        let cause = format!("it claims {length} bytes of samples, of {} each, and has {held} in all", channels * size);
        return Err(Fault::Refused(damaged(cause)));
    }
    let end = if format.is_oversized { format.end_shown(&mut file, length)? } else { End::Top };
    let scalar = Scalar { kind: if format.is_float { Kind::Float } else { Kind::Count }, size, big_endian: false };
    let (mut stored, mut left) = (frames(vec![file.take(length)], vec![scalar; channels]), length);
    let valid = move |frame: &mut Vec<Sample>| {
        stored(frame)?;
        if frame.is_empty() && left > 0 {
            return Err(Fault::Unread(ErrorKind::UnexpectedEof.into()));
        }
        left -= (frame.len() * size) as u64;
        for sample in frame {
            if let Sample::Count(word) = sample {
                *word = format.value(*word, end).ok_or_else(|| Fault::Refused(format.overfull()))?;
            }
        }
        Ok(())
    };
    Ok((Box::new(valid), vec![String::new(); channels]))
}

/// Reads as far as the first sample. Gives the format, and how many bytes of samples there are.
fn find_data(file: &mut impl Read) -> Result<(Format, u64), Fault> {
    let mut next = || {
        let mut bytes = [0; 4];
        file.read_exact(&mut bytes).map(|()| bytes)
    };
    if !matches!([&next()?, &next()?, &next()?], [b"RIFF", _, b"WAVE"]) {
        return Err(Fault::Refused(damaged("it does not start with RIFF and WAVE")));
    }
    let mut format = None;
    loop {
        let (mut name, mut length) = ([0; 4], [0; 4]);
        file.read_exact(&mut name)?;
        // A zero pads a chunk of odd length, though some writers leave it out.
        if name[0] == 0 {
            name.rotate_left(1);
            file.read_exact(&mut name[3..])?;
        }
        file.read_exact(&mut length)?;
        let length = u32::from_le_bytes(length).into();
        let mut chunk = file.take(length);
        match (&name, format) {
            (b"data", Some(format)) => return Ok((format, length)),
            (b"data", None) => return Err(Fault::Refused(damaged("no format comes before its samples"))),
            (b"fmt ", _) => {
                let mut fields = Vec::new();
                chunk.by_ref().take(40).read_to_end(&mut fields)?;
                format = Some(Format::of(&fields).map_err(Fault::Refused)?);
            }
            _ => {}
        }
        io::copy(&mut chunk, &mut io::sink())?;
    }
}

impl Format {
    fn of(fields: &[u8]) -> Result<Format, Failure> {
        let field = |at: usize| match fields.get(at..at + 2) {
            Some(&[low, high]) => Ok(u16::from_le_bytes([low, high])),
            _ => Err(damaged("its format is cut short")),
        };
        let (channels, block, bits) = (field(2)?, field(12)?, field(14)?);
        let (tag, valid_bits) = match field(0)? {
            EXTENSIBLE if fields.len() < 40 => return Err(damaged("its format is cut short")),
            // Some writers leave the valid bits at 0.
            EXTENSIBLE if fields.get(26..) == Some(GUID_TAIL) => (field(24)?, Some(field(18)?).filter(|&own| own > 0)),
            tag => (tag, None),
        };
        if ![PCM, FLOAT].contains(&tag) {
            let cause = format!("its samples are in format {tag:#06x}, which is neither integers nor floats");
            return Err(Failure::new(cause, SAVE_AGAIN));
        }
        let (size, valid_bits) = (block.checked_div(channels).unwrap_or(0), valid_bits.unwrap_or(bits));
        let fits = match tag {
            FLOAT => matches!((size, bits), (4, 32) | (8, 64)),
            _ => size <= 8 && (1..=8 * size).contains(&bits) && valid_bits <= bits,
        };
        if !fits || size * channels != block {
            return Err(damaged(format!("it gives {block} bytes to {channels} channels of {valid_bits} bits")));
        }
        Ok(Format {
            channels: channels.into(),
            is_float: tag == FLOAT,
            size: size.into(),
            valid_bits: valid_bits.into(),
            is_oversized: size > bits.div_ceil(8),
        })
    }

    /// The sample in a stored word, which is signed. `None` if its other bits are not as they should be.
    fn value(self, word: i128, end: End) -> Option<i128> {
        let spare = 8 * self.size as u32 - self.valid_bits;
        // In a single byte, 128 stands for 0.
        let word = if self.size == 1 { (word & 0xff) - 128 } else { word };
        match end {
            End::Top => (word.trailing_zeros() >= spare).then_some(word >> spare),
            End::Bottom => {
                let value = word << (128 - self.valid_bits) >> (128 - self.valid_bits);
                (word == value || word >> self.valid_bits == 0).then_some(value)
            }
        }
    }

    /// Reads on until a sample can lie at only one end of its bytes, and then goes back to the first.
    fn end_shown(self, file: &mut BufReader<File>, length: u64) -> Result<End, Fault> {
        let (start, mut bytes, mut differ) = (file.stream_position()?, [0; 8], false);
        let mut shown = None;
        for _ in 0..length / self.size as u64 {
            file.read_exact(&mut bytes[8 - self.size..])?;
            let word = (i64::from_le_bytes(bytes) >> (64 - 8 * self.size)).into();
            match [End::Top, End::Bottom].map(|end| self.value(word, end)) {
                [Some(top), Some(bottom)] => differ |= top != bottom,
                [top, _] => {
                    shown = Some(if top.is_some() { End::Top } else { End::Bottom });
                    break;
                }
            }
        }
        file.seek(SeekFrom::Start(start))?;
        shown.or((!differ).then_some(End::Top)).ok_or_else(|| {
            let cause = format!("{}, and nothing says whether they are the top or the bottom ones", self.claim());
            Fault::Refused(Failure::new(cause, SAVE_AGAIN))
        })
    }

    fn claim(self) -> String {
        format!("the header says that {} of each {} bits are valid", self.valid_bits, 8 * self.size)
    }

    fn overfull(self) -> Failure {
        Failure::new(format!("{}, and the others are in use too", self.claim()), SAVE_AGAIN)
    }
}
