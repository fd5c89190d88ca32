//! Fixed-point formats.

use crate::{Coding, Error};
use serde::{Deserialize, Serialize};
use std::fmt;
use std::str::FromStr;

/// A binary fixed-point format, written `s16f15`: signed or unsigned, total bits, fraction bits.
///
/// `o` in place of `s` is offset binary, and `m` a sign and a magnitude. Written `s16`, it gives the sign and the bits alone, and leaves the scale to the other options.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
#[non_exhaustive]
pub struct Format {
    /// Whether it is two's complement.
    pub signed: bool,
    /// Its number of bits.
    pub width: u32,
    /// How many of them are after the point.
    pub fraction: Option<u32>,
    /// Any other form of its sign. `signed` is then false.
    pub coding: Option<Coding>,
}

impl Format {
    /// The fewest and most bits in a format.
    pub const WIDTHS: std::ops::RangeInclusive<u32> = 2..=72;
    /// The most fraction bits in a format.
    pub const MAX_FRACTION: u32 = 80;
}

/// A format that the caller knows to be within the limits.
pub fn format(signed: bool, width: u32, fraction: Option<u32>) -> Format {
    Format { signed, width, fraction, coding: None }
}

/// The letter that a format starts with, and what it stands for.
const LETTERS: [(char, bool, Option<Coding>); 4] = [
    ('s', true, None),
    ('u', false, None),
    ('o', false, Some(Coding::Offset)),
    ('m', false, Some(Coding::SignMagnitude)),
];

pub(crate) fn letter(signed: bool, coding: Option<Coding>) -> char {
    LETTERS.iter().find(|own| own.2 == coding && (own.1 == signed || coding.is_some())).map_or('u', |own| own.0)
}

impl FromStr for Format {
    type Err = Error;
    fn from_str(text: &str) -> Result<Format, Error> {
        let number = |digits: &str| digits.parse::<u32>().ok().filter(|_| !digits.starts_with('+'));
        let parts = || {
            let lower = text.trim().to_ascii_lowercase();
            let (counts, kind) = LETTERS.iter().find_map(|&kind| Some((lower.strip_prefix(kind.0)?, kind)))?;
            match counts.split_once('f') {
                Some((width, fraction)) => Some((kind, number(width)?, Some(number(fraction)?))),
                None => Some((kind, number(counts)?, None)),
            }
        };
        let ((_, signed, coding), width, fraction) = parts().ok_or_else(|| {
            let help = "write s or u, the total bits, f and the fraction bits, such as s16f15; or s16 alone. \
                        o is offset binary, and m a sign and a magnitude";
            Error::new(format!("{text:?} is not a format"), help)
        })?;
        let (fewest, most) = Format::WIDTHS.into_inner();
        let nearest = Format {
            signed,
            coding,
            width: width.clamp(fewest, most),
            fraction: fraction.min(Some(Format::MAX_FRACTION)),
        };
        if (nearest.width, nearest.fraction) != (width, fraction) {
            let limits = format!("{fewest} to {most} bits, and at most {} fraction bits", Format::MAX_FRACTION);
            return Err(Error::new(format!("{text} is out of range: a format has {limits}"), format!("use {nearest}")));
        }
        Ok(nearest)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let fraction = self.fraction.map(|bits| format!("f{bits}")).unwrap_or_default();
        f.pad(&format!("{}{}{fraction}", letter(self.signed, self.coding), self.width))
    }
}

impl TryFrom<String> for Format {
    type Error = Error;
    fn try_from(text: String) -> Result<Format, Error> {
        text.parse()
    }
}

impl From<Format> for String {
    fn from(format: Format) -> String {
        format.to_string()
    }
}
