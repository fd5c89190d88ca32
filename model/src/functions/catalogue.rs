//! Finds a function's definition.

use super::definition::Definition;
use crate::{Function, Plan};

/// There is one for every function but `decimal`.
pub(crate) fn definition(function: Function) -> Option<&'static Definition> {
    Some(match function {
        Function::Acos => &super::acos::DEFINITION,
        Function::Asin => &super::asin::DEFINITION,
        Function::Atan => &super::atan::DEFINITION,
        Function::Atan2 => &super::atan2::DEFINITION,
        Function::Atanh => &super::atanh::DEFINITION,
        Function::Divide => &super::divide::DEFINITION,
        Function::Exp => &super::exp::DEFINITION,
        Function::HyperbolicRotate => &super::hyperbolic_rotate::DEFINITION,
        Function::HyperbolicVector => &super::hyperbolic_vector::DEFINITION,
        Function::Log => &super::log::DEFINITION,
        Function::Magnitude => &super::magnitude::DEFINITION,
        Function::Mixer => &super::mixer::DEFINITION,
        Function::Multiply => &super::multiply::DEFINITION,
        Function::Nco => &super::nco::DEFINITION,
        Function::Rotate => &super::rotate::DEFINITION,
        Function::Sigmoid => &super::sigmoid::DEFINITION,
        Function::Sincos => &super::sincos::DEFINITION,
        Function::Sinhcosh => &super::sinhcosh::DEFINITION,
        Function::Sqrt => &super::sqrt::DEFINITION,
        Function::Tan => &super::tan::DEFINITION,
        Function::Tanh => &super::tanh::DEFINITION,
        Function::Universal => &super::universal::DEFINITION,
        Function::Vector => &super::vector::DEFINITION,
        _ => return None,
    })
}

const DECIMAL_MEANINGS: &[(&str, &str)] = &[
    ("in_operation", "code of the operation; its top bit is 0 for degrees and 1 for radians"),
    ("in_x", "first operand, in decimal floating point"),
    ("in_y", "second operand, where the operation has one"),
    ("out_result", "the answer, in decimal floating point"),
];

#[doc(hidden)]
const TUNING_MEANINGS: &[(&str, &str)] = &[
    ("in_offset", "added to this sample's angle, and not accumulated"),
    ("in_sync", "makes the sum of the steps before this sample 0"),
    ("in_channel", "whose accumulator to use"),
    ("out_channel", "the channel that came with this sample"),
];

impl Plan {
    /// What a data port carries, by its whole name, such as `in_x`.
    pub fn meaning(&self, port: &str) -> Option<&'static str> {
        let meanings = definition(self.function).map_or(DECIMAL_MEANINGS, |definition| definition.meanings);
        let port = port.trim_end_matches(|c: char| c.is_ascii_digit()).trim_end_matches('_');
        meanings.iter().chain(TUNING_MEANINGS).find(|(name, _)| *name == port).map(|&(_, meaning)| meaning)
    }

    /// The outputs in terms of the inputs, in plain text.
    pub fn formula(&self) -> String {
        let formula = definition(self.function).map_or("out_result = in_operation(in_x, in_y)", |found| found.formula);
        formula.replace("base", self.base.map_or("", |base| base.name()))
    }

    /// What x, y and z of a [`crate::Row`] hold in this core, where they hold anything.
    pub fn columns(&self) -> [Option<&'static str>; 3] {
        definition(self.function).map_or([None; 3], |definition| definition.columns)
    }
}
