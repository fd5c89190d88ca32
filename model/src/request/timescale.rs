//! The time unit and precision of a Verilog file.

use crate::Error;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::str::FromStr;

const UNITS: [&str; 6] = ["fs", "ps", "ns", "us", "ms", "s"];
const MULTIPLES: [&str; 3] = ["1", "10", "100"];

/// What a `timescale` directive says, written `1ns/1ps`: a unit, and a precision that is no coarser.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Timescale {
    /// Both are powers of ten of a femtosecond.
    unit: usize,
    precision: usize,
}

fn spelled(power: usize) -> String {
    format!("{}{}", MULTIPLES[power % 3], UNITS[power / 3])
}

impl FromStr for Timescale {
    type Err = Error;
    fn from_str(text: &str) -> Result<Timescale, Error> {
        let compact = text.split_whitespace().collect::<String>().to_ascii_lowercase();
        let power = |time: &str| (0..3 * UNITS.len()).find(|&power| spelled(power) == time);
        match compact.split_once('/').and_then(|(unit, precision)| power(unit).zip(power(precision))) {
            Some((unit, precision)) if precision <= unit => Ok(Timescale { unit, precision }),
            Some((precision, unit)) => Err(Error::new(
                format!("the precision of the time scale {compact} is coarser than its unit"),
                format!("use {}", Timescale { unit, precision }),
            )),
            None => Err(Error::new(
                format!("{:?} is not a time scale", text.chars().take(64).collect::<String>()),
                "write a unit and a precision, each 1, 10 or 100 of s, ms, us, ns, ps or fs, such as 1ns/1ps",
            )),
        }
    }
}

impl fmt::Display for Timescale {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&format!("{}/{}", spelled(self.unit), spelled(self.precision)))
    }
}

impl TryFrom<String> for Timescale {
    type Error = Error;
    fn try_from(text: String) -> Result<Timescale, Error> {
        text.parse()
    }
}

impl From<Timescale> for String {
    fn from(timescale: Timescale) -> String {
        timescale.to_string()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_verilog_allows_is_a_time_scale() {
        assert_eq!("10 NS / 100 fs".parse::<Timescale>().unwrap().to_string(), "10ns/100fs");
        assert_eq!("1ps/1ns".parse::<Timescale>().unwrap_err().help(), "use 1ns/1ps");
        for text in ["1ns", "2ns/1ps", "1ns/1ps\nmodule m;", ""] {
            assert!(text.parse::<Timescale>().is_err(), "{text}");
        }
    }
}
