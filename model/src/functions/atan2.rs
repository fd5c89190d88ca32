//! `atan2`: the angle of `vector` alone.

use super::definition::Definition;
use super::vector;
use crate::request::{Extra, Ports};

pub(super) const DEFINITION: Definition = Definition {
    formula: "out_phase = atan2(in_y, in_x)",
    meanings: &[
        ("in_x", "real part of the vector"),
        ("in_y", "imaginary part of the vector"),
        ("out_phase", "angle of the vector from the x axis; 0 for (0, 0)"),
    ],
    takes: &[Extra::MinMagnitude],
    ports,
    ..vector::DEFINITION
};

fn ports(p: &mut Ports) {
    p.pair();
    p.angle_output();
}
