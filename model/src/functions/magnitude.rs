//! `magnitude`: the length of `vector` alone.

use super::definition::{Definition, Way};
use super::vector;
use crate::Method;
use crate::methods::ratio;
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
    ways: &[Way::Own(Method::Polynomial, ratio::vector), Way::Own(Method::Polynomial, ratio::root_of_squares)],
    ..vector::DEFINITION
};
