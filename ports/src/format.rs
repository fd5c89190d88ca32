//! Fixed-point formats, and the data ports that carry them.

use crate::{Error, Unit};
use serde::{Deserialize, Serialize};
use std::fmt;
use std::str::FromStr;

/// A binary fixed-point format, written `s16f15`: signed or unsigned, total bits, fraction bits.
///
/// Written `s16`, it gives the sign and the bits alone, and leaves the scale to the other options.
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
}

impl Format {
    /// The fewest and most bits in a format.
    pub const WIDTHS: std::ops::RangeInclusive<u32> = 2..=72;
    /// The most fraction bits in a format.
    pub const MAX_FRACTION: u32 = 80;
}

/// A format that the caller knows to be within the limits.
pub fn format(signed: bool, width: u32, fraction: Option<u32>) -> Format {
    Format { signed, width, fraction }
}

impl FromStr for Format {
    type Err = Error;
    fn from_str(text: &str) -> Result<Format, Error> {
        let number = |digits: &str| digits.parse::<u32>().ok().filter(|_| !digits.starts_with('+'));
        let parts = || {
            let lower = text.trim().to_ascii_lowercase();
            let counts = lower.strip_prefix(['s', 'u'])?;
            match counts.split_once('f') {
                Some((width, fraction)) => Some((lower.starts_with('s'), number(width)?, Some(number(fraction)?))),
                None => Some((lower.starts_with('s'), number(counts)?, None)),
            }
        };
        let (signed, width, fraction) = parts().ok_or_else(|| {
            let help = "write s or u, the total bits, f and the fraction bits, such as s16f15; or s16 alone";
            Error::new(format!("{text:?} is not a format"), help)
        })?;
        let (fewest, most) = Format::WIDTHS.into_inner();
        let nearest =
            Format { signed, width: width.clamp(fewest, most), fraction: fraction.min(Some(Format::MAX_FRACTION)) };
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
        f.pad(&format!("{}{}{fraction}", if self.signed { 's' } else { 'u' }, self.width))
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

/// A data port. Its value is its integer divided by `unity`, in its `unit`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Port {
    /// Its name without `in_` or `out_`.
    pub name: String,
    /// Its number of bits.
    pub width: u32,
    /// Whether it is two's complement.
    pub signed: bool,
    /// The integer that stands for one unit.
    pub unity: u128,
    /// What it counts.
    pub unit: Unit,
}

impl Port {
    /// A port with these fields.
    pub fn new(name: &str, signed: bool, width: u32, unity: u128, unit: Unit) -> Port {
        Port { name: name.into(), width, signed, unity, unit }
    }

    /// The least integer that it holds.
    pub fn min(&self) -> i128 {
        if self.signed { -1 << (self.width - 1) } else { 0 }
    }

    /// The greatest integer that it holds.
    pub fn max(&self) -> i128 {
        self.min() + ((1 << self.width) - 1)
    }

    /// The integer that the low bits of `bits` stand for.
    pub fn wrap(&self, bits: i128) -> i128 {
        (bits.wrapping_sub(self.min()) & ((1 << self.width) - 1)) + self.min()
    }

    /// Whether one turn fills the word exactly, so that the angle wraps and never saturates.
    pub fn wraps(&self) -> bool {
        self.unit == Unit::Turn && self.unity == 1 << self.width
    }
}

/// As `s16f15`, or as `s16/10000` where the unity is no power of two; then any angle unit.
impl fmt::Display for Port {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let scale = match self.unity.is_power_of_two() {
            true => format!("f{}", self.unity.ilog2()),
            false => format!("/{}", self.unity),
        };
        let unit = if self.unit == Unit::One { String::new() } else { format!(" {}s", self.unit) };
        f.pad(&format!("{}{}{scale}{unit}", if self.signed { 's' } else { 'u' }, self.width))
    }
}
