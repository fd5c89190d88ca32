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
    /// The clock rate, such as 100MHz. Without --rate or --interval the core is taken to run at full rate, with its channels in turn
    #[arg(long = "clock", value_name = "HZ", value_parser = parser::<Hertz>(), allow_hyphen_values = true)]
    hertz: Hertz,
    /// The frequencies wanted; a negative one turns the other way
    #[arg(long, value_name = "HZ,HZ", value_parser = parser::<Hertz>(), value_delimiter = ',', allow_hyphen_values = true, required = true)]
    frequency: Vec<Hertz>,
    #[command(flatten)]
    core: CoreArgs,
}

pub(crate) fn run(args: Args) -> Result<(), Failure> {
    say!("{}", args.core.origin()?.steps(&args.hertz, &args.frequency)?)
}
