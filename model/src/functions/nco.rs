//! `nco`: `sincos` of a running phase.

use super::definition::Definition;
use super::sincos;
use crate::request::Extra;

pub(super) const DEFINITION: Definition = Definition {
    formula: "out_cos = cos(phase), out_sin = sin(phase), where phase is the sum of in_step over earlier samples",
    meanings: &[
        ("in_step", "what the phase gains after this sample"),
        ("out_cos", "cosine of the running phase"),
        ("out_sin", "sine of the running phase"),
    ],
    takes: &[Extra::Accumulator],

    ..sincos::DEFINITION
};
