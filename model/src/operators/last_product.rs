//! Finishes a CORDIC rotation by products, once the angle that is left is as good as its own tangent.

use crate::builder::{Builder, Fix};

/// (x − y·z, y + x·z), for a small z in radians, with the fraction bits of x and y.
pub(crate) fn turn_by_product(d: &mut Builder, [x, y]: [Fix; 2], z: Fix) -> [Fix; 2] {
    d.note("turn by the angle that is left, with a product");
    // The adder after a multiplier only adds.
    let always = d.constant(1);
    let minus_z = d.flip_if("minus_z", z, always);
    let narrow = d.multiplier()[1] as i32;
    [("x", x, y, minus_z), ("y", y, x, z)].map(|(name, own, other, z)| {
        let spare = (d.size_bits(other.word) as i32 + 1 - narrow).max(0);
        let coarse = d.resolve(&format!("{name}_slope"), other, other.fraction - spare);
        let sum = d.add_product(&format!("{name}_sum"), Some(own), [coarse, z], |_| own.fraction + 2);
        let turned = d.resolve(name, sum, own.fraction);
        d.shown(turned)
    })
}
