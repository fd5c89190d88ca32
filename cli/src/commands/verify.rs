//! `cordic verify`.

use crate::arguments::{CoreArgs, Force, RunArgs, parser};
use cordic::Failure;
use cordic::host::{Outcome, Shard, Verify};
use std::path::PathBuf;

/// Sweeps a core: the hardware against the model, and the model against true values
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cordic verify rotate -o out
  cordic verify sincos --width 12 --prove --formal --report proof.html
  cordic verify sincos --arch iterative --engine icarus --stall 0.3 --samples 100
  cordic verify vector --width 10 --exhaustive --shard 0/4 --json shard-0.json --resume")]
pub(crate) struct Args {
    #[command(flatten)]
    core: CoreArgs,
    #[command(flatten)]
    run: RunArgs,
    /// Checks N inputs, the corners first [default: a million, or every input if there are fewer; less where slow]
    #[arg(long, value_name = "N", value_parser = parser::<u64>(), allow_negative_numbers = true)]
    samples: Option<u64>,
    /// Checks each input exactly once
    #[arg(long, conflicts_with = "samples")]
    exhaustive: bool,
    /// The number of threads, which changes no result [default: one for each processor]
    #[arg(long, value_name = "N", value_parser = parser::<u32>(), allow_negative_numbers = true)]
    threads: Option<u32>,
    /// Runs part I of N, counted from 0; `cordic merge` joins the parts
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Synthesizes the core with Yosys, and sweeps the gates in Verilator. --target picks a family's cells
    #[arg(long)]
    gates: bool,
    /// Also has Yosys prove the handshake for all time. A counterexample goes to NAME_counterexample.vcd
    #[arg(long)]
    formal: bool,
    /// Also proves that the Verilog or VHDL, as it is on disk, gives the model's results for every input
    #[arg(long)]
    prove: bool,
    /// Gives that proof up after so long, with status 2 [default: 1800]
    #[arg(long, value_name = "SECONDS", requires = "prove", value_parser = parser::<f64>(), allow_negative_numbers = true)]
    time_limit: Option<f64>,
    /// Writes the result for scripts. A long sweep saves its place there as it goes
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Continues from the place saved in the --json file, if there is one
    #[arg(long, requires = "json")]
    resume: bool,
    /// Writes a page with the verdict, the errors in pictures and the worst cases
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
    /// Keeps the Verilog, the manifest, a short trace and the report in this folder
    #[arg(short = 'o', long = "output", value_name = "DIR")]
    folder: Option<PathBuf>,
    #[command(flatten)]
    force: Force,
}

pub(crate) fn run(args: Args) -> Result<Outcome, Failure> {
    let mut verify = request!(Verify, args; run, samples, exhaustive, threads, shard, gates, formal, prove, time_limit, json, resume, report, folder, force);
    let mut origin = args.core.origin()?;
    verify.device = if verify.gates { origin.device() } else { None };
    verify.run(&origin.load()?)
}
