//! `cordic generate`.

use crate::arguments::{CoreArgs, Force, described};
use cordic::host::Generate;
use cordic::{Emit, Failure};
use std::path::PathBuf;

/// Writes a core's Verilog or VHDL, and its manifest
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The folder for NAME.v and NAME.json; it is made if need be
    #[arg(short, long, value_name = "DIR", default_value = ".")]
    output: PathBuf,
    /// More files to write beside the Verilog. Repeat it, or give a list with commas
    #[arg(long, value_name = "KIND", value_delimiter = ',', value_parser = described::<Emit>())]
    emit: Vec<Emit>,
    #[command(flatten)]
    force: Force,
    #[command(flatten)]
    core: CoreArgs,
}

const EXAMPLES: &str = "\
Examples:
  cordic generate rotate -o rtl
  cordic generate vector --width 12 --target ice40 --clock 100MHz --rate 25MS/s -o rtl
  cordic generate tanh --width 12 --optimize area -o rtl
  cordic generate sincos --unity 10000 --per-turn 360 --name degrees -o rtl";

pub(crate) fn run(args: Args) -> Result<(), Failure> {
    let paths = request!(Generate, args; output, emit, force).run(&args.core.origin()?.load()?)?;
    paths.iter().try_for_each(|path| say!("{}", path.display()))
}
