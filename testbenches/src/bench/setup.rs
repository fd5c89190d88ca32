//! The choices for one run of a bench.

use super::engine::Engine;
use std::path::Path;

/// How a [`Bench`](super::Bench) runs. The default is one instance in our simulator, at full rate.
#[derive(Clone, Copy, Debug, Default)]
pub struct Setup<'a> {
    /// What runs the hardware.
    pub engine: Engine,
    /// The Verilog, for an outside engine.
    pub verilog: &'a str,
    /// Whether that Verilog is synthesized, so that its data registers may power up unlike the netlist's.
    pub gates: bool,
    /// Where the engine writes a VCD trace.
    pub trace: Option<&'a Path>,
    /// The chance in each cycle of a gap, of back-pressure and of a low `ce`, each by itself.
    pub stall: f64,
    /// Whether to reset the core now and then. The samples that it drops are offered again.
    pub resets: bool,
    /// For stalls, resets and user bits.
    pub seed: u64,
    /// Whether to share the samples among many instances, which pays from some ten thousand.
    /// A trace forbids it, and not every engine can.
    pub wide: bool,
}

impl Setup<'_> {
    /// The greatest chance of a stall.
    pub const MAX_STALL: f64 = 0.99;
}
