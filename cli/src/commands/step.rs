//! `cordic step`.

use crate::arguments::{CoreArgs, parser};
use cordic::{Failure, Hertz};

/// Turns frequencies into steps for nco or mixer
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cordic step nco --clock 100MHz --frequency 10.7MHz
  cordic step mixer --accumulator-width 24 --channels 4 --clock 1e8 --frequency -455kHz,1MHz")]
pub(crate) struct Args {
    #[command(flatten)]
    core: CoreArgs,
    /// The clock rate, such as 100MHz. The core is taken to run at full rate, with its channels in turn
    #[arg(long, value_name = "HZ", value_parser = parser::<Hertz>(), allow_hyphen_values = true)]
    clock: Hertz,
    /// The frequencies wanted; a negative one turns the other way
    #[arg(long, value_name = "HZ,HZ", value_parser = parser::<Hertz>(), value_delimiter = ',', allow_hyphen_values = true, required = true)]
    frequency: Vec<Hertz>,
}

pub(crate) fn run(args: Args) -> Result<(), Failure> {
    say!("{}", args.core.origin()?.load()?.steps(&args.clock, &args.frequency)?)
}
