//! The values of a binary fixed-point port.

use super::scale::Scale;
use super::{Notation, Number, Style, Values, may_be_thousands, plain_name};
use crate::Failure;
use crate::text::{quoted, shortened};
use cordic_model::{Coding, Direction, Format, Mode, Port, Unit};
use cordic_ports::internal::PortInternals;
use num_bigint::{BigInt, Sign};
use std::cell::Cell;

pub(super) struct Fixed {
    /// With `in_` or `out_`.
    name: String,
    port: Port,
    range: std::ops::RangeInclusive<i128>,
    direction: Direction,
    real: bool,
    scale: Scale,
    /// Whether the user has been told how 1 is read.
    noted: Cell<bool>,
}

impl Fixed {
    pub(super) fn new(name: &str, port: &Port, direction: Direction, style: Style) -> Fixed {
        let (real, scale) = (style.values == Values::Real, Scale::new(port, style.angles.unwrap_or_default()));
        Fixed {
            name: name.into(),
            port: port.clone(),
            range: port.min()..=port.max(),
            direction,
            real,
            scale,
            noted: Cell::new(false),
        }
    }

    fn held(&self, count: &BigInt) -> Option<i128> {
        count.try_into().ok().filter(|count| self.range.contains(count))
    }

    /// The port's own bits, or those bits extended by their sign to a wider word.
    fn read_word(&self, text: &str, value: &BigInt, bits: u64) -> Result<i128, Failure> {
        let own = i128::try_from(value).ok().filter(|_| value.bits() <= self.port.width.into());
        let count = match (value.sign(), own) {
            (Sign::Minus, _) => self.held(value),
            (_, Some(own)) => Some(self.port.wrap(own)),
            (_, None) => self.held(&(value - (BigInt::from(1) << bits))),
        };
        count.ok_or_else(|| self.too_large(text, Some(value)))
    }

    fn read_raw(&self, text: &str, number: &Number) -> Result<i128, Failure> {
        if may_be_thousands(text, ',') {
            let help = "save whole numbers with no thousands separator, or read fractions with --values real";
            return Err(Failure::new(format!("the comma in {text} could mark thousands or a fraction"), help));
        }
        if !number.is_whole() {
            let cause = format!("{} is not a whole number, as a port's integer must be", shortened(text));
            return Err(Failure::new(cause, "use --values real to give real numbers"));
        }
        let count = number.fraction().map(|(count, _)| count);
        // An angle that fills its port is the same angle, signed or not.
        let unsigned = |count: &BigInt| {
            i128::try_from(count).ok().filter(|count| self.port.wraps() && count >> self.port.width == 0)
        };
        count
            .as_ref()
            .and_then(|count| self.held(count).or_else(|| Some(self.port.wrap(unsigned(count)?))))
            .ok_or_else(|| self.too_large(text, count.as_ref()))
    }

    fn read_real(&self, text: &str, number: &Number) -> Result<i128, Failure> {
        if self.is_mode() && !number.is_whole() {
            return Err(self.no_number(text));
        }
        let port = self.port.decoded();
        let held = |count: &BigInt| count.try_into().ok().filter(|count| (port.min()..=port.max()).contains(count));
        let counts: Vec<BigInt> =
            self.scale.counts(number.fraction().ok_or_else(|| self.too_large(text, None))?).collect();
        // A result of exactly 1, such as cos 0, is promised as the largest code.
        let is_one = (port.max() + 1) as f64 == port.scale() && port.unit == Unit::One;
        let just_past = (self.direction == Direction::Out || is_one) && counts[0] == BigInt::from(port.max() + 1);
        let count = counts.iter().find_map(held).or(just_past.then(|| port.max())).map(|count| port.encode(count));
        if just_past && self.direction == Direction::In && !self.noted.replace(true) {
            note!(
                "note: {} cannot hold 1, which is read as its largest value, {}",
                self.name,
                self.scale.text(port.max())
            );
        }
        count.ok_or_else(|| self.too_large(text, Some(&counts[0])))
    }

    fn is_mode(&self) -> bool {
        self.port.name == "mode"
    }

    fn read_name(&self, text: &str) -> Result<i128, Failure> {
        let mode = Mode::ALL.iter().position(|mode| plain_name(mode.name()) == plain_name(text));
        mode.filter(|_| self.is_mode()).map(|mode| mode as i128).ok_or_else(|| self.no_number(text))
    }

    fn no_number(&self, text: &str) -> Failure {
        let hexadecimal = !text.is_empty() && text.chars().all(|c| c.is_ascii_hexdigit());
        let help = match (self.is_mode(), hexadecimal, self.real) {
            (true, ..) => return Failure::new(format!("{} is not a mode", quoted(text)), modes()),
            (_, true, _) => "put 0x in front of a hexadecimal word, or give a file --radix hex",
            (_, _, true) => "write it like -0.25 or 1.5e-3, with no unit",
            (_, _, false) => "write it like -12 or 0xFFF4",
        };
        Failure::new(format!("{} is not a number", quoted(text)), help)
    }

    fn too_large(&self, text: &str, count: Option<&BigInt>) -> Failure {
        let port = if self.real { self.port.decoded() } else { self.port.clone() };
        let [least, most] = [port.min(), port.max()].map(|count| match self.real {
            true => self.scale.text(count),
            false => count.to_string(),
        });
        let kind = port.coding.map_or(if port.signed { "signed" } else { "unsigned" }, Coding::name);
        let holds = format!("{kind} {} bits, {least} to {most}", self.port.width);
        let cause = format!("{} does not fit {} ({holds})", shortened(text), self.name);
        let help = count.and_then(|count| self.way_to_hold(count.try_into().ok()?));
        Failure::new(cause, help.unwrap_or_else(|| "give a value in that range".into()))
    }

    fn way_to_hold(&self, count: i128) -> Option<String> {
        let port = &self.port;
        if self.is_mode() {
            return Some(modes());
        }
        if port.coding.is_some() || port.unity_divisor.is_some() {
            return port
                .coding
                .filter(|_| !self.real)
                .map(|_| "give its bit pattern, or a number with --values real".into());
        }
        if port.wraps() {
            return Some(format!("the same angle is {}", port.wrap(count)));
        }
        let signed = port.signed || count < 0;
        let width = (i128::BITS - count.max(!count).leading_zeros() + u32::from(signed)).max(port.width);
        let by_width = match port.unit {
            Unit::One => format!("--width {width}"),
            _ => format!("--phase-width {width}"),
        };
        // A wider default port has a larger unity, so it holds larger integers but no larger real number.
        let by_width = (signed == port.signed && width <= 64 && self.direction == Direction::In)
            .then_some(by_width)
            .filter(|_| !self.real || !port.unity.is_power_of_two());
        let by_format = (port.unity.is_power_of_two() && port.unit != Unit::Radian && Format::WIDTHS.contains(&width))
            .then(|| {
                format!("--format {}={}{width}f{}", self.name, if signed { 's' } else { 'u' }, port.unity.ilog2())
            });
        let ways: Vec<String> = by_width.into_iter().chain(by_format).collect();
        let wider = (!ways.is_empty()).then(|| format!("use {}, for a core that holds it", ways.join(", or ")));
        let is_pattern = port.signed && !self.real && count >> port.width == 0 && port.unity.is_power_of_two();
        let as_bits = is_pattern.then(|| {
            let offset = format!("{}=o{}f{}", self.name, port.width, port.unity.ilog2());
            format!("if a file shows bits, add --radix unsigned, or for offset binary --format {offset}")
        });
        wider.into_iter().chain(as_bits).reduce(|wider, as_bits| format!("{wider}; {as_bits}"))
    }
}

fn modes() -> String {
    let modes: Vec<String> = Mode::ALL.iter().enumerate().map(|(code, mode)| format!("{code} or {mode}")).collect();
    format!("use {}", modes.join(", "))
}

impl Notation for Fixed {
    fn read(&self, text: &str) -> Result<i128, Failure> {
        if !self.real
            && let Ok(count) = text.parse::<i64>()
            && self.range.contains(&i128::from(count))
        {
            return Ok(count.into());
        }
        match Number::parse(text) {
            Some(Number::Word { value, bits }) => self.read_word(text, &value, bits),
            Some(number) if self.real => self.read_real(text, &number),
            Some(number) => self.read_raw(text, &number),
            None => self.read_name(text),
        }
    }

    fn write(&self, value: i128, text: &mut String) {
        match i64::try_from(value) {
            _ if self.real => text.push_str(&self.scale.text(self.port.decode(value))),
            Ok(short) => text.push_str(itoa::Buffer::new().format(short)),
            Err(_) => text.push_str(itoa::Buffer::new().format(value)),
        }
    }

    fn distance(&self, a: i128, b: i128) -> Option<u128> {
        Some(self.scale.distance(self.port.decode(a), self.port.decode(b)))
    }
}
