//! The model in typed Python.

use super::steps::{Language, Steps, list};
use super::{description, identifier, program};
use crate::program::Int;
use crate::{Error, Plan};

const HELPERS: &str = r#"def _signed(value: int, bits: int) -> int:
    half = 1 << (bits - 1)
    return ((value + half) & (2 * half - 1)) - half


def _unsigned(value: int, bits: int) -> int:
    return value & ((1 << bits) - 1)


def _rounded(value: int, shift: int) -> int:
    return ((value >> (shift - 1)) + 1) >> 1


def _checked(name: str, value: SupportsIndex, least: int, most: int) -> int:
    number = operator.index(value)
    if not least <= number <= most:
        raise ValueError(f"{number} does not fit {name}, which holds {least} to {most}")
    return number
"#;

struct Python;

impl Language for Python {
    fn comment(&self, text: &str) -> String {
        // A tool would obey a comment that starts with "type:" or "mypy:".
        format!("# {}", text.replace(':', ";"))
    }

    fn define(&self, name: &str, value: &str) -> String {
        format!("{name} = {value}")
    }

    fn constant(&self, value: Int) -> String {
        value.to_string()
    }

    fn call(&self, helper: &str, arguments: &[&str]) -> String {
        match helper {
            "left" => format!("({})", arguments.join(" << ")),
            "right" => format!("({})", arguments.join(" >> ")),
            "is_zero" => format!("int({} == 0)", arguments[0]),
            _ => {
                // Every expression here is a call or stands in one pair of brackets, which an argument does not need.
                let bare = arguments[0].strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
                format!("_{helper}({}, {})", bare.unwrap_or(arguments[0]), arguments[1])
            }
        }
    }

    fn add(&self, a: &str, b: &str) -> String {
        format!("({a} + {b})")
    }

    fn subtract(&self, a: &str, b: &str) -> String {
        format!("({a} - {b})")
    }

    fn multiply(&self, a: &str, b: &str) -> String {
        format!("({a} * {b})")
    }

    fn select(&self, condition: &str, set: &str, clear: &str) -> String {
        format!("({set} if {condition} else {clear})")
    }

    fn entry(&self, table: &str, index: &str) -> String {
        format!("_{table}[{index}]")
    }
}

/// A Python module with a class `Model` and, for a core without state, a function `run`.
///
/// Both take the integers on the input ports, and give a named tuple of the outputs and the two flags.
pub fn python(plan: &Plan) -> Result<String, Error> {
    let steps = Steps { program: program(plan, "Python")?, language: Python };
    let about = description(plan).join("\n");
    let fields: String = plan.outputs.iter().map(|port| format!("    {}: int\n", identifier(&port.name))).collect();
    let table = |(name, entries): (String, &[Int])| {
        format!("_{name}: tuple[int, ...] = (\n{}\n)\n\n", list(entries.iter().map(Int::to_string), "    "))
    };
    let tables: String = steps.tables().map(table).collect();

    let operands: Vec<_> = plan.operands().iter().map(|port| identifier(&port.name)).collect();
    let parameters: Vec<_> = operands.iter().map(|name| format!("{name}: int")).collect();
    let (parameters, body) = (parameters.join(", "), steps.body(&operands));
    let flag = |word: Option<_>| word.map_or("False".into(), |word| format!("bool({})", steps.name(word)));
    let flags = [flag(steps.program.invalid), flag(steps.program.saturated)];
    let results =
        steps.program.outputs.iter().map(|&word| steps.name(word)).chain(flags).collect::<Vec<_>>().join(", ");
    let interface = interface(plan, &steps);
    Ok(format!(
        r#""""{about}
"""

from __future__ import annotations

import operator
from typing import NamedTuple, SupportsIndex

{tables}
class Result(NamedTuple):
    """The data outputs and the flags."""

{fields}    invalid: bool
    saturated: bool


{interface}

def _compute({parameters}) -> Result:
{body}    return Result({results})


{HELPERS}"#
    ))
}

/// What callers use: checks of range, and any state.
fn interface(plan: &Plan, steps: &Steps<Python>) -> String {
    let mut names: Vec<_> = plan.inputs.iter().map(|port| identifier(&port.name)).collect();
    let parameters = names.iter().map(|name| format!("{name}: SupportsIndex")).collect::<Vec<_>>().join(", ");
    let check = |(name, port): (&String, &crate::Port)| {
        format!("        {name} = _checked(\"{name}\", {name}, {}, {})\n", port.min(), port.max())
    };
    let mut body: String = names.iter().zip(&plan.inputs).map(check).collect();
    let (mut reset, mut function) = (String::new(), String::new());
    if let (Some(accumulator), Some(step)) = (plan.accumulator, names.last_mut()) {
        let (angle, next) = steps.accumulate(accumulator, "self._sum", step);
        body += &format!("        phase = {angle}\n        self._sum = {next}\n");
        (*step, reset) = ("phase".into(), "        self._sum = 0\n".into());
    } else {
        function = format!(
            "\n\ndef run({parameters}) -> Result:\n    \"\"\"The result for one input.\"\"\"\n    return Model().run({})\n",
            names.join(", ")
        );
    }
    let arguments = names.join(", ");
    format!(
        r#"class Model:
    """The core, as it is after a reset."""

    def __init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        """Clears any running phase."""
{reset}
    def run(self, {parameters}) -> Result:
        """The result for the next input. Raises ValueError if a port cannot hold its value."""
{body}        return _compute({arguments})
{function}"#
    )
}
