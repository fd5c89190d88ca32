//! An expression's steps, worked one operation at a time.

use super::expression::Key;
use crate::Failure;
use cordic_model::decimal::{AngleUnit, DIGITS, Number, Operation, RADIAN_EXPONENT, Request};

/// What an operation, or a whole expression, comes to.
#[derive(Clone, Copy)]
pub(crate) enum Value {
    Number(Number),
    /// This operation raised `out_invalid`.
    Invalid(Request),
    /// This operation raised `out_saturated`. The number has the expression's sign, or is 0 if that is unknown.
    Overflow(Request, Number),
}

impl Value {
    /// From the core's outputs.
    pub(crate) fn new(request: Request, result: Number, invalid: bool, saturated: bool) -> Value {
        match (invalid, saturated) {
            (true, _) => Value::Invalid(request),
            (_, true) => Value::Overflow(request, result),
            _ => Value::Number(result),
        }
    }

    /// Why it is no number.
    pub(crate) fn complaint(self) -> Option<Failure> {
        match self {
            Value::Number(_) => None,
            Value::Invalid(request) => Some(Failure::new(format!("{} is invalid", written(request)), domain(request))),
            Value::Overflow(request, _) => {
                Some(Failure::new(format!("{} overflows", written(request)), "keep every step below 1e100"))
            }
        }
    }
}

/// As C's `strtod` and Python's `float` read it.
impl std::fmt::Display for Value {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Value::Number(number) => number.fmt(f),
            Value::Invalid(_) | Value::Overflow(_, Number::ZERO) => f.pad("nan"),
            Value::Overflow(_, number) => f.pad(if number.parts().0 < 0 { "-inf" } else { "inf" }),
        }
    }
}

/// Works the keys through. It stops at the first operation that raises a flag.
///
/// `core` is told how many digits to work in: `digits`, or the most for the steps of a derived function.
pub(crate) fn evaluate(
    keys: &[Key],
    digits: u32,
    angles: AngleUnit,
    mut core: impl FnMut(Request, u32) -> Result<Value, Failure>,
) -> Result<Value, Failure> {
    let mut stack = Vec::new();
    for (place, &key) in keys.iter().enumerate() {
        let mut pop = || stack.pop().unwrap_or(Number::ZERO);
        let value = match key {
            Key::Number(number) => Value::Number(number),
            Key::Negate => Value::Number(-pop()),
            Key::Apply(operation) => {
                let last = pop();
                let (x, y) = match operation {
                    Operation::Power => (last, pop()),
                    _ if operation.takes_y() => (pop(), last),
                    _ => (last, Number::ZERO),
                };
                core(Request { operation, angles, x, y }, digits)?
            }
            Key::Derive(derived) => {
                let step = |operation, x, y| match core(Request { operation, angles, x, y }, *DIGITS.end()) {
                    Ok(Value::Number(number)) => Ok(number),
                    other => Err(other),
                };
                derived
                    .work(pop(), step)
                    .map_or_else(|other| other, |number| Ok(Value::Number(number.rounded(digits))))?
            }
        };
        match value {
            Value::Number(number) => stack.push(number),
            Value::Invalid(_) => return Ok(value),
            Value::Overflow(request, number) => {
                let later = |number: Number, key: &Key| if *key == Key::Negate { -number } else { Number::ZERO };
                return Ok(Value::Overflow(request, keys[place + 1..].iter().fold(number, later)));
            }
        }
    }
    Ok(Value::Number(stack.pop().unwrap_or(Number::ZERO)))
}

/// An operation as an expression.
pub(crate) fn written(Request { operation, x, y, .. }: Request) -> String {
    match operation {
        Operation::Add => format!("{x} + {y}"),
        Operation::Subtract => format!("{x} - {y}"),
        Operation::Multiply => format!("{x} * {y}"),
        Operation::Divide => format!("{x} / {y}"),
        Operation::Power if y.parts().0 < 0 => format!("({y})^{x}"),
        Operation::Power => format!("{y}^{x}"),
        _ => format!("{operation}({x})"),
    }
}

/// What an operation that can be invalid needs.
fn domain(Request { operation, angles, .. }: Request) -> String {
    use Operation::*;
    let needs = match operation {
        Sin | Cos | Tan if angles == AngleUnit::Radians => &format!("under 1e{RADIAN_EXPONENT} radians in size"),
        Tan => "an angle that is no odd multiple of 90 degrees",
        Divide => "a divisor other than 0",
        Power => "a whole exponent for a negative base, and no negative exponent for 0",
        Sqrt => "0 or more",
        Asin | Acos => "a value from -1 to 1",
        Ln | Log10 => "a value above 0",
        Acosh => "1 or more",
        Atanh => "a value under 1 in size",
        Acoth => "a value over 1 in size",
        Asech => "a value above 0 and at most 1",
        _ => "a value other than 0",
    };
    format!("{operation} needs {needs}")
}
