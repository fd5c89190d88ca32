//! Where a core's data lies on a bus.

use crate::{Plan, Port};
use serde::{Deserialize, Serialize};

/// The bits of a bus's address, which counts bytes.
pub const ADDRESS_BITS: u32 = 8;

/// One register of a core on a bus, as the manifest lists it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Register {
    /// `status`, `control`, or the name of a data port, such as `in_x`.
    pub name: String,
    /// Its first byte.
    pub offset: u32,
    /// How many words of 32 bits it takes, the lowest first.
    pub words: u32,
}

impl Register {
    /// The offset of `status`.
    pub const STATUS: u32 = 0;
    /// The offset of `control`, whose bit 0 enables `irq`.
    pub const CONTROL: u32 = 4;
    /// The bits of `status`, from bit 0 up.
    pub const STATUS_BITS: [&str; 4] = ["busy", "done", "invalid", "saturated"];

    /// The offset of each of its words.
    pub fn offsets(&self) -> impl Iterator<Item = u32> + use<> {
        (self.offset..self.offset + 4 * self.words).step_by(4)
    }
}

impl Plan {
    /// The registers of a core on a bus: `status`, `control`, the inputs, then the outputs. Any other core has none.
    pub fn registers(&self) -> Vec<Register> {
        if !self.interface.is_bus() {
            return vec![];
        }
        let data = |side: &str, port: &Port| (format!("{side}_{}", port.name), port.width.div_ceil(32));
        let ports =
            self.inputs.iter().map(|port| data("in", port)).chain(self.outputs.iter().map(|port| data("out", port)));
        let all = [("status".into(), 1), ("control".into(), 1)].into_iter().chain(ports);
        all.scan(0, |next, (name, words)| {
            Some(Register { name, offset: std::mem::replace(next, *next + 4 * words), words })
        })
        .collect()
    }
}
