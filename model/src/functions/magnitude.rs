//! `magnitude`: the length of `vector` alone.

use super::definition::Definition;
use super::vector;
use crate::request::Extra;

pub(super) const DEFINITION: Definition = Definition {
    formula: "out_magnitude = sqrt(in_x^2 + in_y^2)",
    meanings: &[
        ("in_x", "real part of the vector"),
        ("in_y", "imaginary part of the vector"),
        ("out_magnitude", "length of the vector"),
    ],
    takes: &[Extra::RawGain],
    columns: [Some("x"), Some("y"), None],
    ports: vector::length_ports,
    ..vector::DEFINITION
};
