//! What to compare, and what counts as equal.

use crate::{Error, Moment};
use std::str::FromStr;

/// How to compare. By default, signals pair by name and must have the same settled value at every time.
///
/// A *pattern* may have `*` and `?`. It matches a signal's name, or any run of the parts between its dots.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Compare only the values that the rising edges of this signal find.
    pub clock: Option<Names>,
    /// Compare only the words for which all these signals are high.
    pub when: Vec<Names>,
    /// How many cycles, or words, the second file lags the first.
    pub offset: Option<Offset>,
    /// Scopes whose contents pair with each other.
    pub scopes: Vec<Names>,
    /// Signals that pair with each other.
    pub maps: Vec<Names>,
    /// If there are any, only signals that match one of these patterns are compared.
    pub include: Vec<String>,
    /// Signals that match one of these patterns are not compared.
    pub exclude: Vec<String>,
    /// The first time to compare.
    pub from: Option<Moment>,
    /// The last time to compare.
    pub to: Option<Moment>,
    /// How far apart words of two bits or more may be, in LSB.
    pub tolerance: u128,
    /// Patterns, and how the words that match them are read. The last that matches holds.
    pub numbers: Vec<(String, Number)>,
    /// How far apart reals may be.
    pub epsilon: f64,
    /// Let a bit that is neither 0 nor 1 match any other.
    pub ignore_x: bool,
    /// Fail on signals that only one file has, and on widths that differ.
    pub strict: bool,
    /// Keep the waveforms round the first difference.
    pub excerpt: bool,
}

/// A name in the first file and one in the second, written `A=B`, or once if they are the same.
#[derive(Clone, Debug)]
pub struct Names(pub [String; 2]);

impl FromStr for Names {
    type Err = std::convert::Infallible;

    fn from_str(text: &str) -> Result<Names, Self::Err> {
        let (a, b) = text.split_once('=').unwrap_or((text, text));
        Ok(Names([a, b].map(|name| name.trim().into())))
    }
}

/// How far the second file lags the first.
#[derive(Clone, Copy, Debug)]
pub enum Offset {
    /// By this much. A negative number means that it leads.
    Fixed(i64),
    /// By whatever makes the most changes agree.
    Auto,
}

impl FromStr for Offset {
    type Err = Error;

    fn from_str(text: &str) -> Result<Offset, Error> {
        let wrong = |_| Error::new("this is no offset", "give a whole number of cycles, or auto");
        if text == "auto" { Ok(Offset::Auto) } else { text.parse().map(Offset::Fixed).map_err(wrong) }
    }
}

/// How a word's bits stand for a number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Number {
    /// Modulo 2^width. This suits signed and unsigned words alike, and angles whose turn fills the word.
    #[default]
    Wrapping,
    /// Two's complement, so that the largest and the smallest value are far apart.
    Signed,
    /// From 0 up, so that all ones and 0 are far apart.
    Unsigned,
    /// An angle with this many counts to the turn.
    Turn(std::num::NonZeroU64),
}
