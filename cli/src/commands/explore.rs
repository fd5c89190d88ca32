//! `cordic explore`.

use crate::arguments::{CoreArgs, parser};
use cordic::Failure;
use cordic::host::{Explore, Outcome};
use std::path::PathBuf;

/// Estimates the plausible ways to build a core, synthesizes the best, and shows those that nothing beats
///
/// It varies the goal, the method, the architecture, the blocks and the registers. An option that you give stays as it
/// is, except that --dsp and --block-ram are the most to try. --target chooses the device, as it does for synth.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Also shows the choices that another beats
    #[arg(long)]
    all: bool,
    /// Shows the planner's estimates, and runs no outside tool
    #[arg(long)]
    estimate: bool,
    /// Shows no core with more cells; on Xilinx, LUTs
    #[arg(long, value_name = "N", value_parser = parser::<u32>(), allow_negative_numbers = true)]
    max_cells: Option<u32>,
    /// Shows no core with a longer latency
    #[arg(long, value_name = "N", value_parser = parser::<u32>(), allow_negative_numbers = true)]
    max_latency: Option<u32>,
    /// Writes every choice for scripts; - is standard output
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Draws area against delay, in one page that needs no network
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
    #[command(flatten)]
    core: CoreArgs,
}

const EXAMPLES: &str = "\
Examples:
  cordic explore tanh --width 6 --dsp 0 --block-ram 0
  cordic explore rotate --width 8 --target ecp5 --clock 150MHz --rate 10MS/s --max-latency 20 --estimate
  cordic explore sincos --width 10 --target xilinx --estimate --report choices.html";

pub(crate) fn run(args: Args) -> Result<Outcome, Failure> {
    request!(Explore, args; all, estimate, max_cells, max_latency, json, report).run(args.core.origin()?)
}
