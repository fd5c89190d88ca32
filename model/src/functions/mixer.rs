//! `mixer`: `rotate` by a running phase.

use super::definition::Definition;
use super::rotate;
use crate::request::Extra;

pub(super) const DEFINITION: Definition = Definition {
    formula: "out_x + i*out_y = (in_x + i*in_y) * exp(i*phase), where phase is the sum of in_step over earlier samples",
    meanings: &[
        ("in_x", "in-phase part of the signal"),
        ("in_y", "quadrature part of the signal"),
        ("in_step", "what the phase gains after this sample"),
        ("out_x", "in-phase part of the shifted signal"),
        ("out_y", "quadrature part of the shifted signal"),
    ],
    takes: &[Extra::Accumulator, Extra::RawGain, Extra::RealInput],

    ..rotate::DEFINITION
};
