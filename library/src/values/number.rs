//! Numbers as people and programs write them, read without loss.

use num_bigint::BigInt;
use std::borrow::Cow;

/// The most characters in a number. The longest exact `f64` has 1077.
pub(super) const MAX_LENGTH: usize = 2000;

/// No port holds 10 to this power, and none can tell 10 to minus this power from 0.
pub(super) const MAX_POWER: i64 = 60;

#[derive(Debug, PartialEq)]
pub(crate) enum Number {
    /// `0x` or `0b` digits: the value, and how many bits were written.
    Word { value: BigInt, bits: u64 },
    /// `digits` × 10^`power`. The digits have no zeros at either end, so zero has none at all.
    Decimal { negative: bool, digits: String, power: i64 },
}

impl Number {
    /// Reads `-12`, `3.0e+00`, `.5`, `0,5`, `1D3`, `1'000`, `0xFFFD`, `0b101` or `16'hFFFD`.
    pub(crate) fn parse(text: &str) -> Option<Number> {
        if text.len() > MAX_LENGTH {
            return None;
        }
        let text = ascii(text.trim());
        let (negative, body) = sign(&text);
        match body.as_bytes() {
            [b'0', b'x' | b'X', ..] => word(negative, &body[2..], 4),
            [b'0', b'b' | b'B', ..] => word(negative, &body[2..], 1),
            _ => decimal(negative, body)
                .or_else(|| decimal(negative, &ungrouped(body)?))
                .or_else(|| verilog(negative, body)),
        }
    }

    /// The number as a fraction, or `None` if it is past 10^`MAX_POWER`. One below 10^-`MAX_POWER` becomes that.
    pub(crate) fn fraction(&self) -> Option<(BigInt, BigInt)> {
        let (negative, digits, power) = match self {
            Number::Word { value, .. } => return Some((value.clone(), 1.into())),
            Number::Decimal { negative, digits, power } => (*negative, digits, *power),
        };
        let length = digits.len() as i64;
        if power + length > MAX_POWER {
            return None;
        }
        let power = power.max(-MAX_POWER - length);
        let size: BigInt = digits.parse().unwrap_or_default();
        let (value, scale) = (if negative { -size } else { size }, BigInt::from(10).pow(power.unsigned_abs() as u32));
        Some(if power < 0 { (value, scale) } else { (value * scale, 1.into()) })
    }

    pub(crate) fn whole(&self) -> Option<BigInt> {
        self.fraction().filter(|_| self.is_whole()).map(|(value, _)| value)
    }

    pub(super) fn is_whole(&self) -> bool {
        !matches!(self, Number::Decimal { power: ..0, .. })
    }
}

/// A whole number in any of the forms of `Number`, but with no decimal comma, which could as well mark thousands.
pub fn whole_number(text: &str) -> Option<i128> {
    Number::parse(text).filter(|_| !text.contains(','))?.whole()?.try_into().ok()
}

/// Whether `mark` could as well part thousands as start a fraction, as in `12,345`.
pub(crate) fn may_be_thousands(text: &str, mark: char) -> bool {
    let text = ascii(text.trim());
    let groups: Vec<&str> = sign(&text).1.split(mark).collect();
    groups.len() == 2 && are_thousands(&groups)
}

fn are_thousands(groups: &[&str]) -> bool {
    let (first, rest) = (groups[0], &groups[1..]);
    let digits = groups.iter().all(|group| group.bytes().all(|byte| byte.is_ascii_digit()));
    digits && (1..=3).contains(&first.len()) && !first.starts_with('0') && rest.iter().all(|group| group.len() == 3)
}

/// Drops thousands separators that can be nothing else: `1'234`, `1,234,567`, `1.234,5`.
fn ungrouped(text: &str) -> Option<String> {
    // A plain space parts columns.
    let mark = text.chars().find(|c| !c.is_ascii_digit()).filter(|&c| ",.'’_\u{a0}\u{202f}".contains(c))?;
    let end = text.find(|c: char| c != mark && !c.is_ascii_digit()).unwrap_or(text.len());
    let (groups, rest): (Vec<&str>, _) = (text[..end].split(mark).collect(), &text[end..]);
    (are_thousands(&groups) && !rest.contains(mark)).then(|| groups.concat() + rest)
}

/// Replaces the typographic minus signs and the full-width forms.
pub(crate) fn ascii(text: &str) -> Cow<'_, str> {
    let plain = |c| match c {
        '−' | '–' => '-',
        '！'..='～' => char::from((u32::from(c) - 0xfee0) as u8),
        c => c,
    };
    if text.is_ascii() { text.into() } else { text.chars().map(plain).collect() }
}

fn sign(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['-', '+']).unwrap_or(text))
}

fn word(negative: bool, digits: &str, bits_per_digit: u32) -> Option<Number> {
    let radix = 1 << bits_per_digit;
    let digits = digits.replace('_', "");
    let size = BigInt::parse_bytes(digits.as_bytes(), radix).filter(|_| digits.chars().all(|c| c.is_digit(radix)))?;
    Some(Number::Word {
        value: if negative { -size } else { size },
        bits: digits.len() as u64 * u64::from(bits_per_digit),
    })
}

/// A Verilog literal in any base. Its stated size must hold it.
fn verilog(negative: bool, text: &str) -> Option<Number> {
    let (size, rest) = text.split_once('\'')?;
    let (signed, rest) = rest.strip_prefix(['s', 'S']).map_or((false, rest), |rest| (true, rest));
    let (base, digits) = rest.split_at_checked(1)?;
    let radix =
        [("h", 16), ("d", 10), ("o", 8), ("b", 2)].into_iter().find(|(name, _)| base.eq_ignore_ascii_case(name))?.1;
    let digits = digits.replace('_', "");
    let mut value =
        BigInt::parse_bytes(digits.as_bytes(), radix).filter(|_| digits.chars().all(|c| c.is_digit(radix)))?;
    let bits = match size {
        "" => (value.bits() + 1).max(32),
        _ => size.parse().ok().filter(|bits| (value.bits().max(1)..=MAX_LENGTH as u64).contains(bits))?,
    };
    if signed && value.bits() == bits {
        value -= BigInt::from(1) << bits;
    }
    Some(Number::Word { value: if negative { -value } else { value }, bits })
}

fn decimal(negative: bool, text: &str) -> Option<Number> {
    let all_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let (mantissa, exponent) = text.split_once(['e', 'E', 'd', 'D']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
    let (shrinks, exponent) = sign(exponent);
    let digits = [whole, fraction].concat();
    // "3," and ",3" are a number and a separator.
    let stray_comma = mantissa.starts_with(',') || mantissa.ends_with(',');
    if digits.is_empty() || exponent.is_empty() || !all_digits(&digits) || !all_digits(exponent) || stray_comma {
        return None;
    }
    let exponent = i64::from(exponent.parse().unwrap_or(u32::MAX));
    let zeros = digits.len() - digits.trim_end_matches('0').len();
    let power = if shrinks { -exponent } else { exponent } + zeros as i64 - fraction.len() as i64;
    let digits = digits.trim_matches('0').to_string();
    Some(Number::Decimal { negative, power: if digits.is_empty() { 0 } else { power }, digits })
}
