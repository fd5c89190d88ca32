//! The values of the decimal core's ports: operations by name, and BCD floating point.

use super::fixed::Fixed;
use super::{Notation, Number as Written, Style, Values, angle_unit, plain_name};
use crate::Failure;
use crate::text::{quoted, suggest};
use cordic_model::decimal::{AngleUnit, MAX_EXPONENT, Number, Operation};
use cordic_model::{Direction, Port};

pub(super) fn notation(name: &str, port: &Port, direction: Direction, style: Style, digits: u32) -> Box<dyn Notation> {
    let (integers, real) = (Fixed::new(name, port, direction, Style::default()), style.values == Values::Real);
    match angle_unit(style.angles) {
        Ok(angles) if port.name == "operation" => Box::new(Operations { codes: integers, angles, by_name: real }),
        _ => Box::new(Floats { words: integers, digits, real }),
    }
}

/// Whether a value of `in_operation` leaves `in_y` unread.
pub(super) fn ignores_y(code: i128) -> bool {
    Operation::from_port(code).is_none_or(|(operation, _)| !operation.takes_y())
}

/// `in_operation`: a code, or a name such as `tan` or `tan-radians`.
struct Operations {
    codes: Fixed,
    /// The unit of a name that states none.
    angles: AngleUnit,
    by_name: bool,
}

impl Notation for Operations {
    fn read(&self, text: &str) -> Result<i128, Failure> {
        if Written::parse(text).is_some() {
            let unknown =
                |_| Failure::new(format!("{} is not an operation's code", quoted(text)), "use 0 to 63, or a name");
            return self.codes.read(text).map_err(unknown);
        }
        let plain = plain_name(text);
        let (name, unit) = plain.split_once('_').unwrap_or((&plain, self.angles.name()));
        let names: Vec<&str> = Operation::ALL.iter().map(|operation| operation.name()).collect();
        let unknown = |_| Failure::new(format!("{} is not an operation", quoted(text)), suggest(name, &names));
        Ok(name.parse::<Operation>().map_err(unknown)?.to_port(unit.parse()?))
    }

    fn write(&self, value: i128, text: &mut String) {
        match Operation::from_port(value).filter(|_| self.by_name) {
            Some((operation, angles)) if angles == self.angles => text.push_str(operation.name()),
            Some((operation, angles)) => text.push_str(&format!("{operation}-{angles}")),
            None => self.codes.write(value, text),
        }
    }

    fn distance(&self, _: i128, _: i128) -> Option<u128> {
        None
    }
}

/// An operand or the result. A word that is not in normal form is written in hexadecimal.
struct Floats {
    words: Fixed,
    digits: u32,
    real: bool,
}

impl Floats {
    fn normal(&self, bits: i128) -> Option<Number> {
        Number::from_port(bits, self.digits).filter(|number| number.to_port(self.digits) == Ok(bits))
    }

    fn no_word(&self, text: &str) -> Failure {
        let cause = format!("{} is not a word of {} bits", quoted(text), Number::port_width(self.digits));
        Failure::new(cause, "give the port's BCD in hexadecimal after 0x, or use --values real and give a number")
    }

    /// The number's place among all of the core's numbers, counted from 0.
    fn rank(&self, bits: i128) -> Option<i128> {
        let number = self.normal(bits)?;
        let ((significand, scale), first) = (number.parts(), 10i128.pow(self.digits - 1));
        let mantissa = significand.abs() * first / 10i128.pow((number.exponent() - scale) as u32);
        Some(significand.signum() * (i128::from(number.exponent() + MAX_EXPONENT) * 9 * first + mantissa - first + 1))
    }
}

impl Notation for Floats {
    fn read(&self, text: &str) -> Result<i128, Failure> {
        match Written::parse(text) {
            Some(Written::Decimal { negative, digits, power }) if self.real => {
                let size: Number = format!("0{digits}e{power}").parse()?;
                Ok(if negative { -size } else { size }.to_port(self.digits)?)
            }
            None if self.real => {
                Err(Failure::new(format!("{} is not a number", quoted(text)), "write it like -1.5e-3"))
            }
            _ => self.words.read(text).map_err(|_| self.no_word(text)),
        }
    }

    fn write(&self, value: i128, text: &mut String) {
        match self.normal(value) {
            _ if !self.real => self.words.write(value, text),
            Some(number) => text.push_str(&number.to_string()),
            None => text.push_str(&format!("{value:#x}")),
        }
    }

    fn distance(&self, a: i128, b: i128) -> Option<u128> {
        Some(self.rank(a)?.abs_diff(self.rank(b)?))
    }
}
