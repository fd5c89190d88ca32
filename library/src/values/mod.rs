//! Port values as users type and read them: port integers or real numbers.

mod decimal;
mod fixed;
mod float;
mod number;
mod scale;

pub use number::whole_number;
pub(crate) use number::{Number, ascii, may_be_thousands};

use crate::Failure;
use crate::text::{quoted, suggest};
use cordic_model::decimal::AngleUnit;
use cordic_model::internal::PlanInternals;
use cordic_model::{Direction, Float, Plan, Port, Unit};
use cordic_ports::choice;
use serde::{Deserialize, Serialize};

/// How values are read and written.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Style {
    /// As integers or as real numbers.
    pub values: Values,
    /// The unit of real angles. Without one, it is degrees.
    pub angles: Option<Angles>,
}

choice! {
    /// What a number in a text stands for.
    #[derive(Default)]
    Values, "kind of values" {
        /// The ports' integers.
        #[default]
        Raw = "raw",
        /// Real numbers; an input is rounded to its port.
        Real = "real",
    }
}

choice! {
    /// The unit of a real angle.
    #[derive(Default)]
    Angles, "unit of angles" {
        /// 360 to the turn.
        #[default]
        Degrees = "degrees",
        /// 2π to the turn.
        Radians = "radians",
        /// Whole turns.
        Turns = "turns",
    }
}

/// The decimal core's unit for `--angles`.
pub(crate) fn angle_unit(angles: Option<Angles>) -> Result<AngleUnit, Failure> {
    match angles.unwrap_or_default() {
        Angles::Degrees => Ok(AngleUnit::Degrees),
        Angles::Radians => Ok(AngleUnit::Radians),
        Angles::Turns => Err(Failure::new("the decimal core has no angles in turns", "use degrees or radians")),
    }
}

/// How one port's integers are written as text.
pub(crate) trait Notation {
    /// The integer that a text stands for, which the port can hold.
    fn read(&self, text: &str) -> Result<i128, Failure>;

    /// Appends a text that reads back as the same integer.
    fn write(&self, value: i128, text: &mut String);

    /// How many LSB apart two unequal values are; `None` where no tolerance should cover it.
    fn distance(&self, a: i128, b: i128) -> Option<u128>;
}

/// A data or flag port, and how its values are written.
pub(crate) struct Column {
    /// The port's name, with `in_` or `out_`.
    pub(crate) name: String,
    pub(crate) notation: Box<dyn Notation>,
    pub(crate) width: u32,
    /// Other names that a file may have for it.
    pub(crate) aliases: &'static [&'static str],
    source: Source,
}

/// What a column's notation is made from.
#[derive(Clone)]
enum Source {
    Flag,
    /// With the digits of a decimal core.
    Port(Port, Direction, Option<u32>),
}

impl Column {
    pub(crate) fn flag(name: &str) -> Column {
        Column::new(name.into(), Source::Flag, Style::default())
    }

    /// A bit of a handshake, under any of some names.
    pub(crate) fn control(names: &'static [&'static str]) -> Column {
        Column { aliases: &names[1..], ..Column::flag(names[0]) }
    }

    fn new(name: String, source: Source, style: Style) -> Column {
        let (notation, width): (Box<dyn Notation>, _) = match &source {
            Source::Flag => (Box::new(Flag), 1),
            Source::Port(port, direction, Some(digits)) => {
                (decimal::notation(&name, port, *direction, style, *digits), port.width)
            }
            &Source::Port(Port { float: Some(float), width, .. }, direction, None) => {
                (Box::new(float::Floating::new(&name, float, direction, style)), width)
            }
            Source::Port(port, direction, None) => {
                (Box::new(fixed::Fixed::new(&name, port, *direction, style)), port.width)
            }
        };
        Column { name, notation, width, aliases: &[], source }
    }

    /// The same port, written in another way.
    pub(crate) fn restyled(&self, style: Style) -> Column {
        Column::new(self.name.clone(), self.source.clone(), style)
    }

    pub(crate) fn is_angle(&self) -> bool {
        matches!(&self.source, Source::Port(port, ..) if port.unit != Unit::One)
    }

    pub(crate) fn float(&self) -> Option<Float> {
        if let Source::Port(port, ..) = &self.source { port.float } else { None }
    }

    /// The pattern that a number rounds to, if the port is a floating-point one.
    pub(crate) fn pattern(&self, value: f64) -> Option<Result<i128, Failure>> {
        let &Source::Port(Port { float: Some(float), .. }, direction, _) = &self.source else { return None };
        Some(float::pattern(float, value, &self.name, direction))
    }

    pub(crate) fn is_flag(&self) -> bool {
        matches!(self.source, Source::Flag)
    }

    pub(crate) fn is_signed(&self) -> bool {
        matches!(&self.source, Source::Port(port, ..) if port.signed)
    }

    /// The name without `in_` or `out_`.
    pub(crate) fn bare_name(&self) -> &str {
        self.name.split_once('_').map_or(&self.name, |(_, bare)| bare)
    }

    pub(crate) fn text(&self, value: i128) -> String {
        let mut text = String::new();
        self.notation.write(value, &mut text);
        text
    }
}

/// All that goes into a core and comes out of it, for one sample.
pub(crate) struct Columns {
    pub(crate) values: Values,
    pub(crate) inputs: Vec<Column>,
    /// The data, then `out_invalid` and `out_saturated`. A flag that the core lacks is always 0.
    pub(crate) outputs: Vec<Column>,
}

impl Style {
    pub(crate) fn columns(self, plan: &Plan) -> Result<Columns, Failure> {
        if self.angles.is_some() && self.values == Values::Raw {
            return Err(Failure::new("--angles has no effect on port integers", "add --values real, or drop --angles"));
        }
        if let Some(angles) = self.angles.filter(|&angles| angles != Angles::Radians && plan.float().is_some()) {
            let cause = format!("--angles {angles} would round twice: a floating-point angle is in radians");
            return Err(Failure::new(cause, "drop --angles"));
        }
        plan.calculator().map(|_| angle_unit(self.angles)).transpose()?;
        let flags = ["out_invalid", "out_saturated"].map(Column::flag);
        let outputs = plan.outputs.iter().map(|port| self.column(plan, port, Direction::Out));
        Ok(Columns {
            values: self.values,
            inputs: plan.inputs.iter().map(|port| self.column(plan, port, Direction::In)).collect(),
            outputs: outputs.chain(flags).collect(),
        })
    }

    fn column(self, plan: &Plan, port: &Port, direction: Direction) -> Column {
        let name = format!("{}_{}", if direction == Direction::In { "in" } else { "out" }, port.name);
        Column::new(
            name,
            Source::Port(port.clone(), direction, plan.calculator().map(|calculator| calculator.digits())),
            self,
        )
    }
}

impl Columns {
    /// The input that a name stands for: in any letter case, with or without `in_`.
    pub(crate) fn input_named(&self, name: &str) -> Option<usize> {
        let name = plain_name(name);
        self.inputs.iter().position(|input| input.name == name || input.bare_name() == name)
    }

    pub(crate) fn input_names(&self) -> Vec<&str> {
        self.inputs.iter().map(Column::bare_name).collect()
    }

    /// The outputs that a core has ports for, each with its index among the results.
    pub(crate) fn outputs_of(&self, plan: &Plan) -> Vec<(usize, &Column)> {
        let present = plan.outputs.iter().map(|_| true).chain([plan.invalid, plan.saturated]);
        self.outputs.iter().enumerate().zip(present).filter_map(|(output, present)| present.then_some(output)).collect()
    }

    /// A sample as it would be typed.
    pub(crate) fn example(&self) -> String {
        let word = |input: &Column| format!("{}={}", input.bare_name(), input.text(0));
        self.inputs.iter().map(word).collect::<Vec<_>>().join(" ")
    }

    /// One sample, from words such as `x=3`.
    pub(crate) fn assigned(&self, words: &[String]) -> Result<Vec<i128>, Failure> {
        let refuse = |cause: String| Failure::new(cause, format!("give each input once, like {}", self.example()));
        let mut values = vec![None; self.inputs.len()];
        for word in words {
            let (name, text) =
                word.split_once('=').ok_or_else(|| refuse(format!("{} is not an input", quoted(word))))?;
            let index = self.input_named(name).ok_or_else(|| {
                Failure::new(format!("the core has no input {}", quoted(name)), suggest(name, &self.input_names()))
            })?;
            let value = self.inputs[index].notation.read(text).map_err(|failure| failure.at(name))?;
            if values[index].replace(value).is_some() {
                return Err(refuse(format!("{name} is given twice")));
            }
        }
        if self.inputs[0].name == "in_operation" && values[0].is_some_and(decimal::ignores_y) {
            values[2].get_or_insert(0);
        }
        let given = values.into_iter().zip(self.input_names());
        given.map(|(value, name)| value.ok_or_else(|| refuse(format!("{name} is missing")))).collect()
    }
}

/// A name as a port would spell it: `In X` is `in_x`.
pub(crate) fn plain_name(name: &str) -> String {
    ascii(name).trim().to_lowercase().replace([' ', '\u{a0}', '-'], "_")
}

/// One bit, as spreadsheets and scripts write it.
struct Flag;

impl Notation for Flag {
    fn read(&self, text: &str) -> Result<i128, Failure> {
        let word = ["false", "true"].iter().position(|word| text.eq_ignore_ascii_case(word));
        let value = word.map(|bit| bit as i128).or_else(|| whole_number(&text.replace(',', ".")));
        let refuse = || Failure::new(format!("{} is not a flag", quoted(text)), "write 0 or 1");
        value.filter(|value| matches!(value, 0 | 1)).ok_or_else(refuse)
    }

    fn write(&self, value: i128, text: &mut String) {
        text.push(if value == 0 { '0' } else { '1' });
    }

    fn distance(&self, _: i128, _: i128) -> Option<u128> {
        None
    }
}
