//! What each family of devices is made of.

use crate::Target;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Fabric {
    pub lut_inputs: u32,
    /// A cell is a LUT and a flip-flop, and either alone takes all of it.
    pub paired: bool,
    /// The bits of a multiplier's wider and narrower operand, each with its sign.
    pub multiplier: [u32; 2],
    /// The address bits and the width of each shape that a block RAM takes.
    ram_shapes: &'static [(u32, u32)],
}

impl Fabric {
    pub fn of(target: Target) -> Fabric {
        let ram_shapes = &[(9, 36), (10, 18), (11, 9), (12, 4), (13, 2), (14, 1)];
        let generic = Fabric { lut_inputs: 4, paired: true, multiplier: [18, 18], ram_shapes };
        match target {
            Target::Ice40 => {
                Fabric { multiplier: [16, 16], ram_shapes: &[(8, 16), (9, 8), (10, 4), (11, 2)], ..generic }
            }
            Target::Ecp5 => Fabric { paired: false, ..generic },
            Target::Xilinx => Fabric { lut_inputs: 6, paired: false, multiplier: [25, 18], ram_shapes },
            _ => generic,
        }
    }

    /// The bits of each entry that one block holds, of a table with so many index bits. It is 0 if none is so deep.
    pub fn ram_width(&self, index_bits: u32) -> u32 {
        self.ram_shapes.iter().find(|shape| shape.0 >= index_bits).map_or(0, |shape| shape.1)
    }
}
