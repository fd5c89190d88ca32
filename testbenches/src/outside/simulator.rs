//! All that the rest of the crate knows of an outside simulator.

use super::child::Child;
use super::design::Design;
use super::error::Error;
use super::rows::Rows;
use super::scratch::Scratch;
use super::sources::Sources;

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
    /// How it looks into users' Verilog, if it reads that.
    pub verilog: Option<Elaborator>,
}

pub(crate) struct Elaborator {
    /// The files as one text, with their includes and macros worked in.
    pub expand: fn(&Sources) -> Result<String, Error>,
    /// The width of each of some signals, in a module of the given items. `None` for one that is not bits.
    pub widths: Widths,
}

type Widths = fn(&Sources, &str, &[String]) -> Result<Vec<Option<u32>>, Error>;

/// The module or the entity, and the file, with which a tool is asked about a user's design.
pub(crate) const PROBE: &str = "cordic_probe";
pub(super) const PROBE_FILE: &str = "cordic-probe";
