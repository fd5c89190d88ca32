//! A data port, and what its integers stand for.

use crate::float::{FloatInternals, float_text};
use crate::format::letter;
use crate::{Coding, Float, Unit};
use serde::{Deserialize, Serialize};
use std::fmt;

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
    /// If the scale is a fraction, `unity` is its numerator and this its denominator.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unity_divisor: Option<u64>,
    /// Any other form of its sign. Its integer is then the bit pattern, which [`Port::decode`] reads.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub coding: Option<Coding>,
    /// The first and the last decoded integer that matters. If the first is the greater, they go round through a turn.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub range: Option<[i128; 2]>,
    /// Its floating-point format, if it has one. Its integer is then the bit pattern, and its `unity` means nothing.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub float: Option<Float>,
}

impl Port {
    /// A port with these fields.
    pub fn new(name: &str, signed: bool, width: u32, unity: u128, unit: Unit) -> Port {
        let (unity_divisor, coding, range, float) = Default::default();
        Port { name: name.into(), width, signed, unity, unit, unity_divisor, coding, range, float }
    }

    /// A port that holds floating-point numbers.
    pub fn floating(name: &str, float: Float, unit: Unit) -> Port {
        Port { float: Some(float), ..Port::new(name, false, float.width(), 1, unit) }
    }

    /// The form of its sign. A floating-point pattern is a sign above a count of ulp.
    fn sign_coding(&self) -> Option<Coding> {
        self.float.map(|_| Coding::SignMagnitude).or(self.coding)
    }

    /// The least integer that it holds.
    pub fn min(&self) -> i128 {
        self.lowest_word() + i128::from(self.signed && self.sign_coding() == Some(Coding::SignMagnitude))
    }

    /// The greatest integer that it holds.
    pub fn max(&self) -> i128 {
        self.lowest_word() + ((1 << self.width) - 1)
    }

    fn lowest_word(&self) -> i128 {
        if self.signed { -1 << (self.width - 1) } else { 0 }
    }

    /// The integer that the low bits of `bits` stand for.
    pub fn wrap(&self, bits: i128) -> i128 {
        (bits.wrapping_sub(self.lowest_word()) & ((1 << self.width) - 1)) + self.lowest_word()
    }

    /// Whether one turn fills the word exactly, so that the angle wraps and never saturates.
    pub fn wraps(&self) -> bool {
        let is_whole = self.unity_divisor.is_none() && self.coding != Some(Coding::SignMagnitude);
        self.unit == Unit::Turn && self.unity == 1 << self.width && is_whole
    }

    /// The number of LSB that one of its integers stands for, or of ulp from 0. Without a coding, that is the integer.
    pub fn decode(&self, integer: i128) -> i128 {
        let top = 1 << (self.width - 1);
        match self.sign_coding() {
            Some(Coding::Offset) => integer - top,
            Some(Coding::SignMagnitude) if integer >= top => top - integer,
            _ => integer,
        }
    }

    /// The integer for a number of LSB that it can hold.
    pub fn encode(&self, count: i128) -> i128 {
        let top = 1 << (self.width - 1);
        match self.sign_coding() {
            Some(Coding::Offset) => count + top,
            Some(Coding::SignMagnitude) if count < 0 => top - count,
            _ => count,
        }
    }
}

/// What this project's other crates need to know of a port.
#[easy_ext::ext(PortInternals)]
pub impl Port {
    /// The same, with the ends of the numbers that its integers stand for. It keeps its coding, and is signed.
    fn decoded(&self) -> Port {
        Port { signed: self.signed || self.sign_coding().is_some(), ..self.clone() }
    }

    /// The denominator of its scale.
    fn divisor(&self) -> u128 {
        self.unity_divisor.unwrap_or(1).into()
    }

    /// Its counts in one unit, to the nearest float.
    fn scale(&self) -> f64 {
        self.unity as f64 / self.divisor() as f64
    }

    /// Its scale as it is typed.
    fn scale_text(&self) -> String {
        self.unity_divisor.map_or(self.unity.to_string(), |divisor| format!("{}/{divisor}", self.unity))
    }

    /// Whether it is fixed-point with no coding, no range and a whole scale, as the ports of the first releases.
    fn is_plain(&self) -> bool {
        self.sign_coding().is_none() && self.range.is_none() && self.unity_divisor.is_none()
    }

    /// Whether it is an unsigned angle that does not wrap, on which a negative value gains a turn.
    fn laps(&self) -> bool {
        self.unit != Unit::One && !self.signed && self.sign_coding().is_none() && !self.wraps()
    }

    /// The decoded integers that matter, in one run or two, the lower first.
    fn runs(&self) -> Vec<[i128; 2]> {
        let (least, most) = (self.decoded().min(), self.decoded().max());
        match self.range {
            Some([first, last]) if first > last => vec![[least, last], [first, most]],
            range => vec![range.unwrap_or([least, most])],
        }
    }

    /// The least and the greatest of those.
    fn ends(&self) -> [i128; 2] {
        let whole = || [self.decoded().min(), self.decoded().max()];
        self.range.filter(|[first, last]| first <= last).unwrap_or_else(whole)
    }

    /// One of its integers as it would be typed. A floating-point pattern reads best in hexadecimal.
    fn typed(&self, integer: i128) -> String {
        self.float.map_or_else(
            || integer.to_string(),
            |_| format!("{integer:#0digits$x}", digits = 2 + self.width as usize / 4),
        )
    }

    /// The number that a pattern stands for, if it is a floating-point port.
    fn float_text(&self, integer: i128) -> Option<String> {
        Some(float_text(self.float?.value(integer as i64)))
    }

    /// The real values that matter, as in `-0.5 to -0.25 and 0.25 to 0.5 turns`.
    fn values_text(&self, show: &dyn Fn(f64) -> String) -> String {
        let text = |end: i128| match self.float {
            Some(float) => float_text(float.at(end.abs().min(float.largest().into()) as f64).copysign(end as f64)),
            None => show(end as f64 / self.scale()),
        };
        let run = |ends: [i128; 2]| ends.map(text).join(" to ");
        let unit = if self.unit == Unit::One { String::new() } else { format!(" {}s", self.unit) };
        Vec::from_iter(self.runs().into_iter().map(run)).join(" and ") + &unit
    }

    /// Whether a decoded integer is in its range.
    fn admits(&self, count: i128) -> bool {
        self.range.is_none_or(|[first, last]| match first <= last {
            true => first <= count && count <= last,
            false => first <= count || count <= last,
        })
    }

    /// Whether its fields agree, as those of a stored port may not.
    fn is_sound(&self) -> bool {
        let holds = |end: &i128| (self.decoded().min()..=self.decoded().max()).contains(end);
        (self.unity > 0 && self.unity_divisor.is_none_or(|divisor| divisor > 1 && self.unity <= u64::MAX.into()))
            && !(self.signed && self.coding.is_some())
            && self
                .float
                .is_none_or(|it| *self == Port { range: self.range, ..Port::floating(&self.name, it, self.unit) })
            && self.range.is_none_or(|ends| ends.iter().all(holds) && (ends[0] <= ends[1] || self.wraps()))
    }
}

/// The integers of some ports as they would be typed: `x=3 y=4`.
pub fn typed(ports: &[Port], integers: &[i128]) -> String {
    let words = ports.iter().zip(integers).map(|(port, &integer)| format!("{}={}", port.name, port.typed(integer)));
    words.collect::<Vec<_>>().join(" ")
}

/// The index of the first of two numbers side by side, such as x and y.
pub fn pair(ports: &[Port]) -> Option<usize> {
    ports.windows(2).position(|pair| pair.iter().all(|port| port.unit == Unit::One && port.name != "mode"))
}

/// What an error in the integers of some ports is counted in.
pub fn error_unit(ports: &[Port]) -> &'static str {
    if ports.iter().any(|port| port.float.is_some()) { "ulp" } else { "LSB" }
}

/// As `s16f15`, or as `s16/10000` or `s16/(4000/7)` where the unity is no power of two, or as `binary16`; then any angle unit.
impl fmt::Display for Port {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let scale = match self.unity_divisor {
            Some(_) => format!("/({})", self.scale_text()),
            None if self.unity.is_power_of_two() => format!("f{}", self.unity.ilog2()),
            None => format!("/{}", self.unity),
        };
        let unit = if self.unit == Unit::One { String::new() } else { format!(" {}s", self.unit) };
        f.pad(&match self.float {
            Some(float) => format!("{float}{unit}"),
            None => format!("{}{}{scale}{unit}", letter(self.signed, self.coding), self.width),
        })
    }
}
