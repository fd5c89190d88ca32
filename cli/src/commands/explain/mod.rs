//! `cordic explain`.

mod binary;
mod decimal;
mod picture;
mod words;

use crate::core::CoreArgs;
use crate::values::ValueArgs;
use crate::{Failure, Verdict, files};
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

pub(crate) fn run(mut args: Args) -> Result<Verdict, Failure> {
    let words = args.core.inputs(args.words);
    let core = args.core.load()?;
    if let Some(calculator) = core.plan().calculator() {
        return match args.svg {
            Some(_) => Err(Failure::new("--svg draws only the binary cores", "drop --svg")),
            None => decimal::run(core.plan(), calculator, &words, args.values),
        };
    }
    args.svg.iter().try_for_each(|path| files::spare(&args.core.files(), path))?;
    let working = binary::Working::new(core.plan(), &words, args.values)?;
    if let Some(path) = &args.svg {
        if !working.has_steps() {
            return Err(Failure::new(
                "--svg draws CORDIC steps, and this core has none",
                "drop --svg, or add --method cordic",
            ));
        }
        files::write(path, picture::draw(&working)?.as_str())?;
    }
    if !args.svg.as_deref().is_some_and(files::is_standard_output) {
        say!("{}", working.text())?;
    }
    Ok(Verdict::Pass)
}
