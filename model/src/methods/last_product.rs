//! Finishes a CORDIC rotation by products, once the angle that is left is as good as its own tangent.

use crate::bounds::{Fix, Sketch};

/// (x − y·z, y + x·z), for a small z in radians, with the fraction bits of x and y.
pub(crate) fn turn_by_product(s: &mut Sketch, [x, y]: [Fix; 2], z: Fix) -> [Fix; 2] {
    s.note("turn by the angle that is left, with a product");
    // The adder after a multiplier only adds.
    let always = s.constant(1);
    let minus_z = s.flip_if("minus_z", z, always);
    let narrow = s.prices.offer.as_ref().map_or(0, |offer| offer.multiplier[1] as i32);
    [("x", x, y, minus_z), ("y", y, x, z)].map(|(name, own, other, z)| {
        let spare = (s.size_bits(other.word) as i32 + 1 - narrow).max(0);
        let coarse = s.resolve(&format!("{name}_slope"), other, other.fraction - spare);
        let sum = s.add_product(&format!("{name}_sum"), Some(own), [coarse, z], |_| own.fraction + 2);
        let turned = s.resolve(name, sum, own.fraction);
        s.shown(turned)
    })
}
