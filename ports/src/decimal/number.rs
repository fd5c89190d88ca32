//! Decimal floating point, as text and as the bits of a port.

use crate::Error;
use std::fmt;
use std::str::FromStr;

/// Reading keeps this many digits: more than any core has, so that it rounds once.
const KEPT_DIGITS: usize = 36;
/// Reading clamps exponents here, far outside any core's range.
const FAR_EXPONENT: i64 = 1_000_000_000;

/// The fewest and most digits in a core's numbers.
pub const DIGITS: std::ops::RangeInclusive<u32> = 6..=16;
/// The digits of the default core.
pub const DEFAULT_DIGITS: u32 = 14;
/// The largest exponent. The least is its negative.
pub const MAX_EXPONENT: i32 = 99;

/// 10^`exponent`.
pub const fn ten_to(exponent: u32) -> i128 {
    10i128.pow(exponent)
}

/// A whole number times a power of ten.
///
/// On a port it is, from the top: its sign, its exponent's sign, two BCD digits of exponent, and the
/// BCD digits d.ddd….
///
/// ```
/// # use cordic_ports::decimal::Number;
/// let number: Number = "-0.0571".parse()?;
/// assert_eq!(number.to_port(6)?, 0x3_02_571000);
/// # Ok::<(), cordic_ports::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Number {
    significand: i128,
    scale: i32,
}

/// The fields of a port.
#[allow(missing_docs)]
pub struct Fields {
    pub negative: bool,
    pub digits: i128,
    pub exponent_negative: bool,
    pub exponent: i128,
}

impl Fields {
    /// `None` if a digit is over 9.
    pub fn unpack(bits: i128, digits: u32) -> Option<Fields> {
        let read = |places: std::ops::Range<u32>| {
            let mut nibbles = places.rev().map(|place| bits >> (4 * place) & 15);
            nibbles.try_fold(0, |value, digit| (digit < 10).then_some(10 * value + digit))
        };
        let signs = bits >> (4 * digits + 8);
        let (digits, exponent) = (read(0..digits)?, read(digits..digits + 2)?);
        Some(Fields { negative: signs & 2 != 0, digits, exponent_negative: signs & 1 != 0, exponent })
    }

    /// The bits on a port.
    pub fn pack(&self, digits: u32) -> i128 {
        let bcd =
            |value: i128, count| (0..count).map(|place| (value / ten_to(place) % 10) << (4 * place)).sum::<i128>();
        let signs = 2 * i128::from(self.negative) + i128::from(self.exponent_negative);
        (signs << 8 | bcd(self.exponent, 2)) << (4 * digits) | bcd(self.digits, digits)
    }
}

impl Number {
    /// 0.
    pub const ZERO: Number = Number { significand: 0, scale: 0 };
    /// π, to 36 digits.
    pub const PI: Number = Number::new(314159265358979323846264338327950288, -35);
    /// e, to 36 digits.
    pub const E: Number = Number::new(271828182845904523536028747135266250, -35);

    /// `significand`·10^`scale`.
    pub const fn new(mut significand: i128, mut scale: i32) -> Number {
        if significand == 0 {
            return Number::ZERO;
        }
        while significand % 10 == 0 {
            (significand, scale) = (significand / 10, scale.saturating_add(1));
        }
        Number { significand, scale }
    }

    /// The significand, which has no trailing zeros, and the power of ten that scales it.
    pub fn parts(self) -> (i128, i32) {
        (self.significand, self.scale)
    }

    /// The power of ten of the first digit; 0 for zero.
    pub fn exponent(self) -> i32 {
        self.scale.saturating_add(self.length() as i32 - 1)
    }

    /// The nearest float.
    pub fn to_f64(self) -> f64 {
        format!("{}e{}", self.significand, self.scale).parse().unwrap_or(f64::NAN)
    }

    /// The nearest number with at most this many digits. Ties go away from zero.
    pub fn rounded(self, digits: u32) -> Number {
        let dropped = self.length().saturating_sub(digits.max(1));
        let (kept, rest) = (self.significand / ten_to(dropped), self.significand % ten_to(dropped));
        Number::new(kept + rest * 2 / ten_to(dropped), self.scale.saturating_add(dropped as i32))
    }

    /// The largest number of a core.
    pub fn largest(digits: u32) -> Number {
        Number::new(ten_to(digits) - 1, MAX_EXPONENT + 1 - digits as i32)
    }

    /// The bits in a port that holds this many digits.
    pub fn port_width(digits: u32) -> u32 {
        4 * digits + 10
    }

    /// The bits of the nearest number of `digits` digits. Underflow gives 0, and overflow an error.
    pub fn to_port(self, digits: u32) -> Result<i128, Error> {
        let rounded = self.rounded(digits);
        let exponent = rounded.exponent();
        if exponent > MAX_EXPONENT {
            let help = format!("the largest number of {digits} digits is {}", Number::largest(digits));
            return Err(Error::new(format!("{self} is too large"), help));
        }
        let fields = Fields {
            negative: rounded.significand < 0,
            digits: rounded.significand.abs() * ten_to(digits - rounded.length()),
            exponent_negative: exponent < 0,
            exponent: exponent.unsigned_abs().into(),
        };
        Ok(if exponent < -MAX_EXPONENT { 0 } else { fields.pack(digits) })
    }

    /// The number on a port, or `None` if a digit is over 9. Leading zeros are allowed.
    pub fn from_port(bits: i128, digits: u32) -> Option<Number> {
        let fields = Fields::unpack(bits, digits)?;
        let signed = |negative, size: i128| if negative { -size } else { size };
        let exponent = signed(fields.exponent_negative, fields.exponent) as i32;
        Some(Number::new(signed(fields.negative, fields.digits), exponent + 1 - digits as i32))
    }

    fn length(self) -> u32 {
        self.significand.unsigned_abs().checked_ilog10().unwrap_or(0) + 1
    }
}

impl std::ops::Neg for Number {
    type Output = Number;
    fn neg(self) -> Number {
        Number { significand: self.significand.saturating_neg(), ..self }
    }
}

impl FromStr for Number {
    type Err = Error;
    fn from_str(text: &str) -> Result<Number, Error> {
        read(text).ok_or_else(|| {
            let text: String = text.chars().take(64).collect();
            Error::new(
                format!("{text:?} is not a number"),
                "write digits with an optional point and exponent: -1.23e-5",
            )
        })
    }
}

fn read(text: &str) -> Option<Number> {
    fn split_sign(text: &str) -> (i64, &str) {
        text.strip_prefix('-').map_or((1, text.strip_prefix('+').unwrap_or(text)), |size| (-1, size))
    }
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let (sign, text) = split_sign(text);
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (exponent_sign, exponent) = split_sign(exponent);
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = [whole, fraction].concat();
    if !is_digits(&digits) || !is_digits(exponent) {
        return None;
    }
    let digits = digits.trim_start_matches('0');
    let (kept, dropped) = digits.split_at(digits.len().min(KEPT_DIGITS));
    let exponent = exponent_sign * exponent.parse().unwrap_or(FAR_EXPONENT).min(FAR_EXPONENT);
    let scale = (exponent + dropped.len() as i64 - fraction.len() as i64).clamp(-FAR_EXPONENT, FAR_EXPONENT);
    Some(Number::new(i128::from(sign) * kept.parse().unwrap_or(0), scale as i32))
}

/// As `12.5` or `0.0001`, or as `1.25e-5` and `1e16` further from 1. It has no trailing zeros after a point.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (digits, exponent) = (self.significand.unsigned_abs().to_string(), self.exponent());
        let pointed = |place: usize| match digits.split_at_checked(place) {
            Some((whole, fraction)) if !fraction.is_empty() => format!("{whole}.{fraction}"),
            _ => format!("{digits:0<place$}"),
        };
        let size = match exponent {
            0..16 => pointed(exponent as usize + 1),
            -4..0 => format!("0.{}{digits}", "0".repeat((-1 - exponent) as usize)),
            _ => format!("{}e{exponent}", pointed(1)),
        };
        f.pad(&format!("{}{size}", if self.significand < 0 { "-" } else { "" }))
    }
}
