//! `cordic check`.

use crate::arguments::{Chance, FileArgs, Flags, Pair, RtlArgs, ValueArgs, pairs, parser};
use cordic::Failure;
use cordic::host::{Check, Gain, Outcome, Runner, Shard};
use cordic::internal::whole_number;
use cordic::model::{Function, Spec, Target};
use std::path::PathBuf;

/// Holds anyone's module, or recorded results, to the true values
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cordic generate sincos --width 8 --name mine
  cordic check sincos --width 8 --rtl mine.v
  cordic simulate vector --random 1000 --output recorded.csv
  cordic check vector --results recorded.csv --report errors.html")]
#[command(group = clap::ArgGroup::new("subject").required(true).args(["rtl", "results"]))]
pub(crate) struct Args {
    /// What the module computes; `cordic list` describes each
    #[arg(value_parser = parser::<Function>(), hide_possible_values = true)]
    function: Function,
    /// The only input to try, such as x=3 y=4
    #[arg(value_name = "PORT=VALUE", conflicts_with_all = ["results", "samples", "exhaustive"])]
    words: Vec<String>,
    /// The module's Verilog, SystemVerilog or VHDL, in any order
    #[arg(long, value_name = "FILE", num_args = 1..)]
    rtl: Vec<PathBuf>,
    /// A vector file of inputs, and of results in columns named out_*; a VCD or FST trace; or a ROM of the --packed results
    #[arg(long, value_name = "FILE", conflicts_with_all = ["top", "parameter", "tie", "engine", "stall", "exhaustive", "samples"])]
    results: Option<PathBuf>,
    #[command(flatten)]
    source: RtlArgs,
    /// Gives one of our ports its name in the module or the trace, such as clk=i_clk, in_x=data[15:0], in_y=bus.q or done=!busy
    #[arg(long, value_name = "OURS=THEIRS", value_parser = parser::<Pair>())]
    pin: Vec<Pair>,
    /// Holds another input at a value
    #[arg(long, value_name = "PORT=V", value_parser = parser::<Pair>())]
    tie: Vec<Pair>,
    /// A result, or an input angle, has the other sign than ours
    #[arg(long, value_name = "PORT")]
    negate: Vec<String>,
    /// Rising edges, or rows of a file, from an input to its result [default: found by trial]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16))]
    latency: Option<u16>,
    /// Divides a gain out before judging; fit measures it
    #[arg(long, value_name = "fit|G", value_parser = parser::<Gain>(), allow_negative_numbers = true)]
    gain: Option<Gain>,
    /// The error to stay under, in LSB or in ulp
    #[arg(long, value_name = "LSB", default_value = "1", value_parser = parser::<f64>(), allow_negative_numbers = true)]
    max_error: f64,
    /// Checks N inputs, the corners first [default: up to a million, by the time they take; every input if there are fewer]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    samples: Option<u64>,
    /// Checks each input exactly once
    #[arg(long, conflicts_with = "samples")]
    exhaustive: bool,
    /// What runs the module [default: ghdl for VHDL; else icarus to look for X, and verilator for a long run]
    #[arg(long, value_parser = parser::<Runner>())]
    engine: Option<Runner>,
    /// The chance of a gap or of back-pressure in each cycle, 0 to 0.99
    #[arg(long, value_name = "P", value_parser = parser::<Chance>(), allow_negative_numbers = true)]
    stall: Option<Chance>,
    /// For random inputs and stalls
    #[arg(long, value_name = "S", default_value = "1", value_parser = parser::<u64>())]
    seed: u64,
    /// The number of threads, which changes no result [default: one for each processor]
    #[arg(long, value_name = "N", value_parser = parser::<u32>(), allow_negative_numbers = true)]
    threads: Option<u32>,
    /// Runs part I of N, counted from 0; `cordic merge` joins the parts
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Continues from the place saved with the --json file, if there is one
    #[arg(long, requires = "json")]
    resume: bool,
    /// Ends with the module's cells and clock rate beside those of our core, from Yosys and nextpnr
    #[arg(long)]
    synth: bool,
    /// The family for --synth [default: ice40]
    #[arg(long = "target", value_name = "FAMILY", value_parser = parser::<Target>())]
    device: Option<Target>,
    /// Writes the result for scripts. A long sweep saves its place as it goes
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Writes a page that draws where the error lies
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
    #[command(flatten)]
    values: ValueArgs,
    #[command(flatten)]
    file: FileArgs,
    #[command(flatten)]
    formats: Flags<true>,
}

pub(crate) fn run(args: Args) -> Result<Outcome, Failure> {
    let mut spec = Spec::new(args.function);
    args.formats.0.apply(&mut spec.options)?;
    let mut check = request!(Check, args; words, results, negate, latency, gain, max_error, samples, exhaustive, engine, threads, shard, resume, synth, device, json, report, values, file);
    (check.seed, check.stall) = (Some(args.seed), args.stall.map(|chance| chance.0));
    (check.top, check.parameter, check.pin) =
        (args.source.top.clone(), pairs(&args.source.parameter), pairs(&args.pin));
    check.source = args.source.into();
    // An input that follows the files has been taken for one of them.
    for file in args.rtl {
        match file
            .to_str()
            .filter(|word| word.contains('=') && !word.contains(['/', '\\']) && !file.exists() && !check.rtl.is_empty())
        {
            Some(word) => check.words.push(word.into()),
            None => check.rtl.push(file),
        }
    }
    for Pair(name, value) in args.tie {
        match whole_number(&value) {
            Some(number) => check.tie.push((name, number)),
            None => check.tie_by_name.push((name, value)),
        }
    }
    check.run(&spec)
}
