//! `cordic simulate`.

mod check;
mod runner;
mod source;

use crate::core::{CoreArgs, parser};
use crate::files::{self, Files};
use crate::run::RunArgs;
use crate::values::ValueArgs;
use crate::vectors::{FileArgs, Writer};
use crate::{Failure, Verdict};
use check::Checks;
use cordic_testbenches::Setup;
use cordic_testbenches::sweep::Subject;
use runner::Runner;
use source::Source;
use std::path::{Path, PathBuf};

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
    #[arg(short, long, value_name = "FILE", default_value = "-", hide_default_value = true)]
    output: PathBuf,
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

pub(crate) fn run(mut args: Args) -> Result<Verdict, Failure> {
    let words = args.core.inputs(std::mem::take(&mut args.words));
    let core = args.core.load()?;
    let (plan, columns) = (core.plan(), args.values.columns(core.plan())?);
    args.refuse_clashes()?;
    let mut wants = args.file.wants(&columns)?;
    let packed_results = wants.take_packed_results();
    if let Some(option) =
        args.file.reading_option().or(wants.is_packed().then_some("--packed")).filter(|_| args.input.is_none())
    {
        return Err(Failure::new(format!("{option} describes a file to read, and there is none"), "add --input FILE"));
    }
    let source = Source::new(&args, &words, plan, &columns, wants)?;
    let verilog = core.source_for(args.run.engine)?;
    let netlist = core.netlist()?;
    let checks = Checks::new(&core, Subject { plan, netlist: &netlist, verilog: &verilog }, &columns, &source, &args)?;
    if let Some(path) = checks.differing().filter(|_| !args.run.engine.is_outside()) {
        note!("warning: {path} is not what this version would write, and this run does not read it");
        let engines = if core.is_vhdl() { "ghdl" } else { "verilator or --engine icarus" };
        note!("  help: add --engine {engines} to run the file itself");
    }

    // A core that breaks off leaves half a table, which is dropped, and a trace, which shows why.
    let (mut table, mut trace) = (Files::new(), Files::new());
    let output = Writer::new(&mut table, &args.output, plan, &columns, &packed_results)?;
    let vcd = args.vcd.as_deref().map(|path| trace.stage(path)).transpose()?;
    let RunArgs { engine, stall, seed } = args.run;
    let setup =
        Setup { engine: engine.nearest(), verilog: &verilog, trace: vcd.as_deref(), stall, seed, ..Setup::default() };

    let mut runner = Runner::new(source, checks, output);
    let fault = runner.run(plan, &netlist, setup)?;
    if runner.is_complete() {
        runner.output.finish()?;
        trace.join(table)?;
    }
    trace.commit()?;
    if args.timing {
        note!("{}", runner.timing());
    }
    Ok(runner.checks.conclude(fault))
}

impl Args {
    fn refuse_clashes(&self) -> Result<(), Failure> {
        let vcd = self.vcd.as_deref();
        if vcd.is_some_and(files::is_standard_output) && files::is_standard_output(&self.output) {
            return Err(Failure::new("the trace and the results would both be printed", "give --output a file"));
        }
        let read: Vec<PathBuf> = self.core.files().into_iter().chain(self.input.clone()).collect();
        [self.output.as_path()].into_iter().chain(vcd).try_for_each(|path: &Path| files::spare(&read, path))
    }
}
