//! All that the rest of the crate knows of an outside simulator.

use super::child::Child;
use super::design::Design;
use super::error::Error;
use super::rows::Rows;
use super::scratch::Scratch;
use super::sources::{Outline, Root, Sources};

pub(crate) struct Simulator {
    /// The name that users type.
    pub name: &'static str,
    /// Whether registers power up unknown. Each row of a reply is then followed by a row of its unknown bits.
    pub four_states: bool,
    /// Whether one process can run many instances of a design.
    pub instances: bool,
    /// Rough nanoseconds for one cycle of a 16-bit pipeline, and for one cycle of its gates.
    pub cycle_time: [f64; 2],
    /// The rows in a batch: enough to hide the pipes, and so few that its silence is not taken for a hang.
    pub batch: usize,
    /// Builds a design in a folder, and starts it there.
    pub(super) start: fn(&Design, &Scratch) -> Result<Child, Error>,
    /// The bytes that give it a batch of inputs.
    pub(super) encode: fn(&Rows) -> Vec<u8>,
    /// Finds the ports of a module in users' files.
    pub outline: fn(&Sources, &Root) -> Result<Outline, Error>,
}
