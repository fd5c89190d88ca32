//! `universal`: any of the six CORDIC modes, chosen for each sample.

use super::definition::Definition;
use crate::Format;
use crate::methods::universal;
use crate::request::Ports;

pub(super) const DEFINITION: Definition = Definition {
    formula: "out_x, out_y and out_z are in_x, in_y and in_z after the rotation or the vectoring that in_mode selects",
    meanings: &[
        ("in_mode", "0/1 circular, 2/3 linear, 4/5 hyperbolic; even rotates, odd vectors"),
        ("in_x", "first coordinate"),
        ("in_y", "second coordinate"),
        ("in_z", "angle or factor; on the circle it counts half turns"),
        ("out_x", "first coordinate, or the length after vectoring"),
        ("out_y", "second coordinate; 0 after vectoring"),
        ("out_z", "in_z plus the angle or quotient found; 0 after rotation"),
    ],
    columns: [Some("x"), Some("y"), Some("z")],
    takes: &[],
    ports,
    cordic: universal::describe,
    ways: &[],
};

fn ports(p: &mut Ports) {
    p.mode();
    p.pair();
    p.input("z", true, 1);
    p.output("x", true, 3, 1);
    p.output("y", true, 3, 1);
    p.output("z", true, 2, 1);
    let (mode, z) = (&p.inputs[0], &p.outputs[2]);
    let (is_code, holds_one) =
        ((mode.width, mode.signed, mode.unity) == (3, false, 1), z.signed && z.max() >= z.unity as i128);
    let fraction = z.unity.ilog2().min(Format::WIDTHS.end() - 2);
    p.require(is_code, "in_mode", "is a code of 3 bits", "--format mode=u3f0");
    p.require(holds_one, "out_z", "must hold -1 to 1", &format!("--format out_z=s{}f{fraction}", fraction + 2));
}
