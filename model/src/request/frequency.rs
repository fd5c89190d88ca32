//! A clock rate and a sample rate, as engineers write them.

use crate::Error;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::str::FromStr;

/// No device is this fast in MHz, so a bare number from here up is in Hz.
const BARE_HERTZ: f64 = 1e5;
const MOST_HERTZ: f64 = 1e12;

/// A clock rate, to the nearest Hz. It is written `150MHz`, `150`, `0.15GHz` or `6.67ns`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Clock(u64);

/// Samples in a second, to the nearest one. It is written `10MHz`, `10MS/s`, `48k` or `48000`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Rate(u64);

impl Clock {
    /// In nanoseconds.
    pub(crate) fn period(self) -> f64 {
        1e9 / self.0 as f64
    }
}

/// The number at the start of a text, and the unit after it in lower case.
fn parts(text: &str) -> Option<(f64, String)> {
    let number = text.trim().trim_end_matches(|c: char| c.is_alphabetic() || c == '/');
    let unit = text.trim()[number.len()..].to_lowercase();
    Some((number.trim_end().replace('_', "").parse().ok()?, unit))
}

/// No core runs at a millihertz, so `m` is mega in either case.
fn multiple(prefix: &str) -> Option<f64> {
    [("", 1.0), ("k", 1e3), ("m", 1e6), ("g", 1e9)].into_iter().find_map(|(own, by)| (own == prefix).then_some(by))
}

fn whole(hertz: Option<f64>, text: &str, [what, examples]: [&str; 2]) -> Result<u64, Error> {
    let text: String = text.chars().take(64).collect();
    let cause = match hertz.map(f64::round) {
        Some(hertz) if (1.0..=MOST_HERTZ).contains(&hertz) => return Ok(hertz as u64),
        Some(_) => format!("{text:?} is out of range: a {what} is from 1Hz to 1000GHz"),
        None => format!("{text:?} is not a {what}"),
    };
    Err(Error::new(cause, format!("write it like {examples}")))
}

impl FromStr for Clock {
    type Err = Error;
    fn from_str(text: &str) -> Result<Clock, Error> {
        let hertz = parts(text).and_then(|(number, unit)| match unit.as_str() {
            "" => Some(if number < BARE_HERTZ { number * 1e6 } else { number }),
            "ps" => Some(1e12 / number),
            "ns" => Some(1e9 / number),
            "us" | "µs" | "μs" => Some(1e6 / number),
            unit => Some(number * multiple(unit.strip_suffix("hz").unwrap_or(unit))?),
        });
        whole(hertz, text, ["clock rate", "150MHz, 0.15GHz or 6.67ns"]).map(Clock)
    }
}

impl FromStr for Rate {
    type Err = Error;
    fn from_str(text: &str) -> Result<Rate, Error> {
        let hertz = parts(text).and_then(|(number, unit)| {
            let prefix = ["hz", "s/s", "sa/s", "sps"].into_iter().find_map(|end| unit.strip_suffix(end));
            Some(number * multiple(prefix.unwrap_or(&unit))?)
        });
        whole(hertz, text, ["sample rate", "10MHz, 10MS/s or 48k"]).map(Rate)
    }
}

macro_rules! in_hertz {
    ($($type:ident),+) => {$(
        impl $type {
            pub(crate) fn from_hertz(hertz: u64) -> $type {
                $type(hertz.max(1))
            }

            /// In Hz.
            pub fn hertz(self) -> u64 {
                self.0
            }
        }

        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                let (unit, prefix) = match self.0 {
                    1_000_000.. => (1e6, "M"),
                    1_000.. => (1e3, "k"),
                    _ => (1.0, ""),
                };
                f.pad(&format!("{}{prefix}Hz", self.0 as f64 / unit))
            }
        }

        impl TryFrom<String> for $type {
            type Error = Error;
            fn try_from(text: String) -> Result<$type, Error> {
                text.parse()
            }
        }

        impl From<$type> for String {
            fn from(frequency: $type) -> String {
                frequency.to_string()
            }
        }
    )+};
}

in_hertz!(Clock, Rate);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_clock_is_a_frequency_a_period_or_a_number_of_megahertz() {
        for text in ["150MHz", "150", "0.15GHz", "150 mhz", "150M", "150_000kHz", "1.5e8", "150000000Hz"] {
            assert_eq!(text.parse::<Clock>().unwrap().hertz(), 150_000_000, "{text}");
        }
        assert_eq!("6.67ns".parse::<Clock>().unwrap().to_string(), "149.925037MHz");
        assert_eq!("8000 ps".parse::<Clock>().unwrap().to_string(), "125MHz");
    }

    #[test]
    fn a_bare_rate_counts_samples() {
        for text in ["48k", "48000", "48kHz", "48 kS/s", "0.048MSPS", "48ksa/s"] {
            assert_eq!(text.parse::<Rate>().unwrap().to_string(), "48kHz", "{text}");
        }
    }

    #[test]
    fn what_is_no_frequency_is_refused() {
        for text in ["", "fast", "0", "-5MHz", "0ns", "nan", "inf", "1e400", "150MB", "1,5MHz", "5é", "2000GHz"] {
            assert!(text.parse::<Clock>().is_err() && text.parse::<Rate>().is_err(), "{text}");
        }
    }

    proptest::proptest! {
        #[test]
        fn a_clock_reads_back_as_it_is_written(hertz in 1..=1_000_000_000_000u64) {
            assert_eq!(Clock(hertz).to_string().parse::<Clock>().unwrap(), Clock(hertz));
        }
    }
}
