//! The values of an input that matter, as a user states them.

use crate::Error;
use crate::decimal::Number;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::str::FromStr;

/// No end is further from 1 than 10 to this power.
const MAX_EXPONENT: i32 = 60;

/// Two real numbers and all between, written `1..4`. Those of an angle have a unit, as in `-90deg..90deg`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Range {
    ends: [Number; 2],
    unit: Option<AngleUnit>,
}

choice! {
    /// What the ends of an angle's range count.
    AngleUnit, "unit" {
        /// Degrees.
        Degree = "deg",
        /// Radians.
        Radian = "rad",
        /// Turns.
        Turn = "turn",
    }
}

/// Its ends, and their unit if they have one.
pub fn range_parts(range: Range) -> ([Number; 2], Option<AngleUnit>) {
    (range.ends, range.unit)
}

impl FromStr for Range {
    type Err = Error;
    fn from_str(text: &str) -> Result<Range, Error> {
        let shown: String = text.chars().take(64).collect();
        let wrong = |why: &str| {
            Error::new(format!("{shown:?} is not a range: {why}"), "write it like 1..4, or -90deg..90deg for an angle")
        };
        let end = |text: &str| {
            let text = text.trim().to_lowercase().replace('°', "deg").replace('−', "-");
            let unit = AngleUnit::ALL.iter().copied().find(|unit| text.ends_with(unit.name()));
            let number = text[..text.len() - unit.map_or(0, |unit| unit.name().len())].trim_end().parse::<Number>();
            let number = number.map_err(|_| wrong("each end is a decimal number"))?;
            (number.exponent().abs() <= MAX_EXPONENT)
                .then_some((number, unit))
                .ok_or_else(|| wrong("an end is too far"))
        };
        let (low, high) =
            text.split_once("..").filter(|_| !text.contains("...")).ok_or_else(|| wrong("it needs .."))?;
        let ((low, first), (high, second)) = (end(low)?, end(high)?);
        if first.zip(second).is_some_and(|(first, second)| first != second) {
            return Err(wrong("its ends have two units"));
        } else if low.to_f64() > high.to_f64() {
            return Err(wrong("the lower end comes first"));
        }
        Ok(Range { ends: [low, high], unit: first.or(second) })
    }
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let ([low, high], unit) = (self.ends, self.unit.map_or("", AngleUnit::name));
        f.pad(&format!("{low}{unit}..{high}{unit}"))
    }
}

impl TryFrom<String> for Range {
    type Error = Error;
    fn try_from(text: String) -> Result<Range, Error> {
        text.parse()
    }
}

impl From<Range> for String {
    fn from(range: Range) -> String {
        range.to_string()
    }
}
