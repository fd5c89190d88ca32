//! `cordic synth`.

use crate::arguments::{CoreArgs, RtlArgs, pairs};
use cordic::Failure;
use cordic::host::{Outcome, Synth};
use cordic::model::Options;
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
    /// Measures anyone's module, in Verilog, SystemVerilog or VHDL, in place of a core of ours
    #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with_all = ["function", "config", "core"])]
    rtl: Vec<PathBuf>,
    #[command(flatten)]
    source: RtlArgs,
    #[command(flatten)]
    origin: CoreArgs,
}

const EXAMPLES: &str = "\
Examples:
  cordic synth sincos --width 6 --interface plain
  cordic synth sincos --width 6 --counts-only --json area.json
  cordic generate sqrt --width 6 --name mine
  cordic synth --rtl mine.v --counts-only";

pub(crate) fn run(args: Args) -> Result<Outcome, Failure> {
    let (mut synth, mut origin) = (request!(Synth, args; seeds, counts_only, json), args.origin.origin()?);
    synth.device = origin.device();
    if args.rtl.is_empty() {
        return synth.run(&origin.load()?);
    }
    let mut options = Options::default();
    origin.options.apply(&mut options)?;
    options.target = None;
    if let Some(flag) = options.arguments().first() {
        return Err(Failure::new(
            format!("{flag} is for a core of ours, and --rtl gives a module"),
            "leave it out, or use --parameter",
        ));
    }
    (synth.top, synth.parameter) = (args.source.top.clone(), pairs(&args.source.parameter));
    synth.source = args.source.into();
    synth.run_rtl(&args.rtl)
}
