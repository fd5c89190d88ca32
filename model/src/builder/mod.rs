//! Builds a datapath. Each word has a range, which sets its width, and each value a bound on its error.

mod fixed;
mod parameters;
mod rules;
mod scales;
mod techniques;
mod words;

pub(crate) use fixed::Fix;
pub(crate) use parameters::{PARAMETERS, Parameter, Parameters, Setting};
pub(crate) use rules::{AsDerived, Blocks, Margins, Resources, Rules};
pub(crate) use scales::{ends, extremes, finest, per_turn, per_unit, scale, worth};
pub(crate) use techniques::{Technique, Techniques};
pub(crate) use words::Builder;
