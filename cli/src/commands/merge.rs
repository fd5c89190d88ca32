//! `cordic merge`.

use cordic::Failure;
use cordic::host::{Merge, Outcome};
use std::path::PathBuf;

/// Joins the shards of a sweep into the result that one run would have given
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  cordic verify vector --width 10 --exhaustive --shard 0/2 --json shard-0.json
  cordic verify vector --width 10 --exhaustive --shard 1/2 --json shard-1.json
  cordic merge shard-0.json shard-1.json --json whole.json")]
pub(crate) struct Args {
    /// The --json file of every shard, in any order
    #[arg(value_name = "RESULT.json", required = true)]
    shards: Vec<PathBuf>,
    /// Writes the result for scripts
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Writes a page with the verdict and the worst cases, and with pictures if the shards ran with --report
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
}

pub(crate) fn run(args: Args) -> Result<Outcome, Failure> {
    request!(Merge, args; shards, json, report).run()
}
