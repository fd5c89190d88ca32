//! `cordic synth`.

use crate::arguments::CoreArgs;
use cordic::Failure;
use cordic::host::{Outcome, Synth};
use std::path::PathBuf;

/// Measures a core's area and clock rate with Yosys and nextpnr
///
/// --target chooses the device: ice40 (the default) is an HX8K, ecp5 an LFE5U-45F, and xilinx gives 7-series counts
/// only. Cells are those of the bare core. The clock rate is taken with a register on every port.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Places and routes with seeds 1 to N, and gives the median clock rate
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..=100))]
    seeds: u32,
    /// Counts cells, and does not place or route
    #[arg(long, conflicts_with = "seeds")]
    counts_only: bool,
    /// Writes the result for scripts; - is standard output
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    #[command(flatten)]
    core: CoreArgs,
}

const EXAMPLES: &str = "\
Examples:
  cordic synth sincos --width 6 --interface plain
  cordic synth sincos --width 6 --counts-only --json area.json";

pub(crate) fn run(args: Args) -> Result<Outcome, Failure> {
    let (mut synth, mut origin) = (request!(Synth, args; seeds, counts_only, json), args.core.origin()?);
    synth.device = origin.device();
    synth.run(&origin.load()?)
}
