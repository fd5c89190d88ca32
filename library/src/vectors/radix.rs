//! The base of words that have no prefix.

use crate::Failure;
use crate::options::Setting;
use crate::text::quoted;
use std::borrow::Cow;

/// The base of a file's words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Radix {
    /// 16.
    Hex,
    /// 2.
    Bin,
    /// 10.
    Dec,
    /// 8.
    Octal,
    /// Decimal words that give a port's bits, so that 65535 is -1 in a signed port of 16.
    Unsigned,
}

impl Setting for Radix {
    fn read(text: &str) -> Result<Radix, Failure> {
        let known = Radix::named(text).filter(|&radix| radix != Radix::Octal);
        known
            .ok_or_else(|| Failure::new(format!("there is no radix {}", quoted(text)), "use hex, bin, dec or unsigned"))
    }

    fn choices() -> Vec<[&'static str; 2]> {
        vec![["hex", "Base 16"], ["bin", "Base 2"], ["dec", "Base 10"], ["unsigned", "A port's bits in base 10"]]
    }
}

impl Radix {
    pub(super) fn of_ending(ending: &str) -> Option<Radix> {
        [("hex", Radix::Hex), ("memh", Radix::Hex), ("memb", Radix::Bin)]
            .into_iter()
            .find_map(|(own, radix)| (own == ending).then_some(radix))
    }

    /// A radix as Vivado, Quartus or a person names it.
    pub(super) fn named(name: &str) -> Option<Radix> {
        Some(match name.trim().to_lowercase().as_str() {
            "hex" | "hexadecimal" => Radix::Hex,
            "bin" | "binary" => Radix::Bin,
            "oct" | "octal" => Radix::Octal,
            "uns" | "unsigned" | "unsigned dec" | "unsigned decimal" => Radix::Unsigned,
            "dec" | "decimal" | "signed" | "signed dec" | "signed decimal" => Radix::Dec,
            _ => return None,
        })
    }

    /// A word with the prefix that says its radix, unless it has one or is no word.
    pub(super) fn spell(radix: Option<Radix>, text: &str) -> Cow<'_, str> {
        let (prefix, base) = match radix {
            None | Some(Radix::Dec) => return text.into(),
            Some(Radix::Hex) => ("0x", 16),
            Some(Radix::Bin) => ("0b", 16),
            Some(Radix::Octal) => ("'o", 16),
            Some(Radix::Unsigned) => ("'d", 10),
        };
        let (sign, digits) = text.strip_prefix('-').map_or(("", text), |digits| ("-", digits));
        // A digit outside the radix still gets the prefix, so that the word is refused and not read as decimal.
        let prefixed = radix == Some(Radix::Bin) && digits.starts_with("0b");
        match !prefixed && !digits.is_empty() && digits.chars().all(|c| c.is_digit(base) || c == '_') {
            true => format!("{sign}{prefix}{digits}").into(),
            false => text.into(),
        }
    }
}

/// Whether a text could be a word in hexadecimal or binary.
pub(super) fn is_bare_word(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// Whether a simulator or a logic analyser has written this for a value that it does not know, such as `X`, `16'hxxxx` or `01XX`.
pub(super) fn is_unknown(text: &str) -> bool {
    let digits =
        text.split_once('\'').map_or(text, |(_, based)| based.trim_start_matches('s').get(1..).unwrap_or_default());
    let digits = digits.strip_prefix("0x").or(digits.strip_prefix("0X")).unwrap_or(digits);
    let is_open = |byte: u8| b"xXzZU".contains(&byte);
    digits.bytes().any(is_open) && digits.bytes().all(|byte| is_open(byte) || byte.is_ascii_digit())
}
