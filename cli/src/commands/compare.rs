//! `cordic compare`.

use cordic::Failure;
use cordic::host::{Compare, Outcome};
use cordic::wave::{Moment, Names, Number, Offset, Options};
use std::path::PathBuf;

/// Compares two waveforms
///
/// Signals pair by name, without a file's top scope where that is its only root. Their settled values are compared at
/// each time. A PATTERN may have * and ?, and matches a signal's name or any run of the parts between its dots.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  cordic simulate sincos --random 20 --vcd pipelined.vcd
  cordic simulate sincos --random 20 --vcd iterative.vcd --arch iterative
  cordic compare pipelined.vcd iterative.vcd --when out_valid --tolerance 1
  # cordic compare rtl.fst gates.vcd.gz --scope tb.dut=tb.netlist --clock clk --ignore-x")]
pub(crate) struct Args {
    /// A VCD, FST or GHW file, plain or gzipped; - is standard input
    a: PathBuf,
    /// The other
    b: PathBuf,

    /// Compare only the values that rising edges of this signal find; A=B if its names differ
    #[arg(long, value_name = "SIGNAL", help_heading = WHEN)]
    clock: Option<Names>,
    /// Compare the sequences of words for which this signal is high; repeat it for several
    #[arg(long, value_name = "SIGNAL", value_delimiter = ',', help_heading = WHEN)]
    when: Vec<Names>,
    /// By how many cycles B lags A; words with --when
    #[arg(long, value_name = "N|auto", allow_negative_numbers = true, help_heading = WHEN)]
    offset: Option<Offset>,
    /// The first time to compare, such as 150ns; a bare number counts in A's time scale
    #[arg(long, value_name = "TIME", help_heading = WHEN)]
    from: Option<Moment>,
    /// The last time to compare
    #[arg(long, value_name = "TIME", help_heading = WHEN)]
    to: Option<Moment>,

    /// Pair the contents of a scope in A with those of one in B
    #[arg(long, value_name = "A=B", help_heading = WHAT)]
    scope: Vec<Names>,
    /// Pair a signal in A with one in B; either may be a slice, such as bus[7:4]
    #[arg(long, value_name = "a=b", value_parser = two_names, help_heading = WHAT)]
    map: Vec<Names>,
    /// Compare only the signals that match
    #[arg(long, value_name = "PATTERN", value_delimiter = ',', help_heading = WHAT)]
    include: Vec<String>,
    /// Leave out the signals that match
    #[arg(long, value_name = "PATTERN", value_delimiter = ',', help_heading = WHAT)]
    exclude: Vec<String>,
    /// Fail on signals that only one file has, and on widths that differ
    #[arg(long, help_heading = WHAT)]
    strict: bool,

    /// How far apart words may be, modulo 2^width, so that -1 lies next to 0; single bits must be equal
    #[arg(long, value_name = "LSB", default_value_t = 0, help_heading = EQUAL)]
    tolerance: u128,
    /// Words in two's complement that do not wrap
    #[arg(long, value_name = "PATTERN", value_delimiter = ',', help_heading = EQUAL)]
    signed: Vec<String>,
    /// Unsigned words that do not wrap
    #[arg(long, value_name = "PATTERN", value_delimiter = ',', help_heading = EQUAL)]
    unsigned: Vec<String>,
    /// Angles with N counts to the turn
    #[arg(long, value_name = "PATTERN=N", value_parser = turn, help_heading = EQUAL)]
    wrap: Vec<(String, Number)>,
    /// How far apart real signals may be
    #[arg(long, value_name = "REAL", default_value_t = 0.0, value_parser = distance, help_heading = EQUAL)]
    epsilon: f64,
    /// Let X, Z and VHDL's U, W and - match any bit, in either file
    #[arg(long, help_heading = EQUAL)]
    ignore_x: bool,

    /// Write both sides and a mismatch marker, for GTKWave or Surfer
    #[arg(long, value_name = "FILE.vcd", help_heading = OUTPUT)]
    diff: Option<PathBuf>,
    /// Write a page with the waveforms round the first difference
    #[arg(long, value_name = "FILE.html", help_heading = OUTPUT)]
    report: Option<PathBuf>,
    /// Write the result for scripts
    #[arg(long, value_name = "FILE", help_heading = OUTPUT)]
    json: Option<PathBuf>,
}

const WHEN: &str = "When to compare";
const WHAT: &str = "What to compare";
const EQUAL: &str = "What counts as equal";
const OUTPUT: &str = "Output";

pub(crate) fn run(args: Args) -> Result<Outcome, Failure> {
    let mut compare = request!(Compare, args; a, b, diff, report, json);
    compare.options =
        request!(Options, args; clock, when, offset, from, to, include, exclude, strict, tolerance, epsilon, ignore_x);
    (compare.options.scopes, compare.options.maps) = (args.scope, args.map);
    let read_as = |patterns: Vec<String>, number| patterns.into_iter().map(|pattern| (pattern, number)).collect();
    compare.options.numbers =
        [read_as(args.signed, Number::Signed), read_as(args.unsigned, Number::Unsigned), args.wrap].concat();
    compare.run()
}

fn two_names(text: &str) -> Result<Names, &'static str> {
    let (a, b) = text.split_once('=').ok_or("give a name in each file, as in out_x=dout")?;
    Ok(Names([a.trim().into(), b.trim().into()]))
}

fn turn(text: &str) -> Result<(String, Number), &'static str> {
    let parts = text.rsplit_once('=').and_then(|(pattern, counts)| Some((pattern.into(), counts.parse().ok()?)));
    parts.map(|(pattern, counts)| (pattern, Number::Turn(counts))).ok_or("give counts per turn, as in out_phase=36000")
}

fn distance(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|real: &f64| real.is_finite() && *real >= 0.0)
        .ok_or("give a number from 0 up, such as 1e-9")
}
