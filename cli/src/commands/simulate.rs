//! `cordic simulate`.

use crate::arguments::{CoreArgs, FileArgs, RunArgs, ValueArgs, parser};
use cordic::Failure;
use cordic::host::{Outcome, Simulate};
use std::path::PathBuf;

/// Runs inputs through a core, clock by clock, and checks each result against the model
///
/// It prints CSV, with a column for each data and flag port.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    core: CoreArgs,
    /// One input, such as x=3 y=4
    #[arg(value_name = "PORT=VALUE")]
    words: Vec<String>,
    /// Reads inputs from a vector file; - is standard input. Columns named out_* are expected results
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    #[command(flatten)]
    file: FileArgs,
    /// Draws this many inputs at random
    #[arg(long, value_name = "N", value_parser = parser::<u64>(), allow_negative_numbers = true)]
    random: Option<u64>,
    #[command(flatten)]
    values: ValueArgs,
    /// How far a result may be from the file's expected one [default: 0]
    #[arg(long, value_name = "LSB", value_parser = parser::<f64>(), allow_negative_numbers = true)]
    tolerance: Option<f64>,
    /// Writes the CSV to a file; or words, if it ends in .hex, .coe or .mif; or a NumPy array, if in .npy
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Writes the trace, with ports and named stage registers
    #[arg(long, value_name = "FILE")]
    vcd: Option<PathBuf>,
    #[command(flatten)]
    run: RunArgs,
    /// Reports the time spent reading, simulating, checking and writing
    #[arg(long)]
    timing: bool,
}

const EXAMPLES: &str = "\
Examples:
  cordic simulate vector x=3 y=4
  cordic simulate sincos --values real phase=30
  cordic simulate rotate --random 100 --stall 0.2 --output results.csv --vcd trace.vcd
  cordic simulate rotate --arch iterative --input results.csv --tolerance 1 --output again.csv";

pub(crate) fn run(mut args: Args) -> Result<Outcome, Failure> {
    args.words = args.core.inputs(args.words);
    let core = args.core.origin()?.load()?;
    request!(Simulate, args; words, input, file, random, values, tolerance, output, vcd, run, timing).run(&core)
}
