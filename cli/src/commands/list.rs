//! `cordic list`.

use crate::arguments::parser;
use cordic::Failure;
use cordic::model::Function;

/// Lists the functions, with their ports and default formats
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  cordic list\n  cordic list rotate vector --width 24")]
pub(crate) struct Args {
    /// Only these
    #[arg(value_name = "FUNCTION", value_parser = parser::<Function>(), hide_possible_values = true)]
    functions: Vec<Function>,
    /// Shows the default formats for so many data bits, 4 to 64, or for the most that a function takes [default: 16]
    #[arg(long, value_name = "N", value_parser = parser::<u32>(), allow_negative_numbers = true)]
    width: Option<u32>,
}

pub(crate) fn run(args: Args) -> Result<(), Failure> {
    let functions = if args.functions.is_empty() { Function::ALL } else { &args.functions };
    say!("{}", cordic::list(functions, args.width)?)
}
