//! The numbers of each family.
//!
//! The shapes of LUTs and blocks are those that Yosys maps to, in its `techlibs`. The delays are round figures that say how
//! deep a cycle is where no clock is asked for. They are a policy, and `fitted.json` has those that predict a clock rate.

use crate::Target;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Device {
    pub lut_inputs: u32,
    /// A cell is a LUT and a flip-flop, and either alone takes all of it.
    pub paired: bool,
    /// The bits of a multiplier's wider and narrower operand, each with its sign.
    pub multiplier: [u32; 2],
    /// The address bits and the width of each shape that a block RAM takes.
    ram_shapes: &'static [(u32, u32)],
    pub(super) delays: Delays,
}

/// In nanoseconds.
#[derive(Clone, Copy, Debug)]
pub(super) struct Delays {
    /// A LUT and the wire to it.
    pub lut: f64,
    /// One bit of a carry chain.
    pub carry: f64,
    /// What a signal loses by steering a whole word.
    pub fan_out: f64,
    /// A multiplier, between its own registers.
    pub product: f64,
}

/// An HX8K. Only the UP5K has multipliers, and nextpnr does not time them. IceStorm's `timings_up5k.txt` gives 9.05 ns
/// where a LUT takes 3.46, and that is scaled here to the HX8K's logic.
pub(super) const ICE40: Device = Device {
    lut_inputs: 4,
    paired: true,
    multiplier: [16, 16],
    ram_shapes: &[(8, 16), (9, 8), (10, 4), (11, 2)],
    delays: Delays { lut: 1.3, carry: 0.15, fan_out: 0.5, product: 9.05 / 3.46 * 1.22 },
};

/// An LFE5U-45F of speed grade 6.
const ECP5: Device = Device {
    lut_inputs: 4,
    paired: false,
    multiplier: [18, 18],
    ram_shapes: &[(9, 36), (10, 18), (11, 9), (12, 4), (13, 2), (14, 1)],
    delays: Delays { lut: 1.3, carry: 0.031, fan_out: 0.5, product: 6.83 },
};

/// The 7-series. Yosys times cells alone, so each LUT also gets the 0.3 ns that `synth_xilinx -abc9` allows for a wire.
const XILINX: Device = Device {
    lut_inputs: 6,
    multiplier: [25, 18],
    delays: Delays { lut: 0.8, carry: 0.029, fan_out: 0.3, product: 2.95 },
    ..ECP5
};

/// The logic of an iCE40, with blocks of the sizes that most families have.
const GENERIC: Device = Device { multiplier: ECP5.multiplier, ram_shapes: ECP5.ram_shapes, ..ICE40 };

impl Device {
    pub fn of(target: Target) -> Device {
        match target {
            Target::Ice40 => ICE40,
            Target::Ecp5 => ECP5,
            Target::Xilinx => XILINX,
            _ => GENERIC,
        }
    }

    /// The bits of each entry that one block holds, of a table with so many index bits. It is 0 if none is so deep.
    pub fn ram_width(&self, index_bits: u32) -> u32 {
        self.ram_shapes.iter().find(|shape| shape.0 >= index_bits).map_or(0, |shape| shape.1)
    }
}
