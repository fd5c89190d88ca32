//! `cordic explain`.

use crate::arguments::{CoreArgs, ValueArgs};
use cordic::Failure;
use cordic::internal::{is_standard_output, write_beside};
use std::path::PathBuf;

/// Shows one input going through a core, with a row for each step
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    core: CoreArgs,
    /// The input, such as x=3 y=4; nco and mixer also take phase= in place of step=, and decimal an expression
    #[arg(value_name = "PORT=VALUE")]
    words: Vec<String>,
    #[command(flatten)]
    values: ValueArgs,
    /// Draws the vector closing in on its target
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
}

const EXAMPLES: &str = "\
Examples:
  cordic explain vector x=3000 y=4000
  cordic explain sincos --values real phase=30 --svg steps.svg
  cordic explain decimal 'tan(32)'";

pub(crate) fn run(mut args: Args) -> Result<(), Failure> {
    let words = args.core.inputs(args.words);
    let core = args.core.origin()?.load()?;
    let explanation = core.explain(&words, args.values.into())?;
    args.svg.iter().try_for_each(|path| write_beside(&core, path, &explanation.svg()?))?;
    if args.svg.as_deref().is_some_and(is_standard_output) { Ok(()) } else { say!("{explanation}") }
}
