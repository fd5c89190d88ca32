//! `cordic generate`.

use crate::core::{Core, CoreArgs};
use crate::emit::{self, Emit};
use crate::files::{self, Files, Force};
use crate::{Failure, Verdict};
use cordic_model::Function;
use cordic_model::internal::saving;
use std::path::PathBuf;

/// Writes a core's Verilog or VHDL, and its manifest
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The folder for NAME.v and NAME.json; it is made if need be
    #[arg(short, long, value_name = "DIR", default_value = ".")]
    output: PathBuf,
    /// More files to write beside the Verilog. Repeat it, or give a list with commas
    #[arg(long, value_name = "KIND", value_delimiter = ',', ignore_case = true)]
    emit: Vec<Emit>,
    #[command(flatten)]
    force: Force,
    #[command(flatten)]
    core: CoreArgs,
}

/// The share of the cells from which a saving is pointed out.
const WORTH_SAYING: f64 = 0.2;

const EXAMPLES: &str = "\
Examples:
  cordic generate rotate -o rtl
  cordic generate tanh --width 12 --optimize area -o rtl
  cordic generate sincos --unity 10000 --per-turn 360 --name degrees -o rtl";

pub(crate) fn run(args: Args) -> Result<Verdict, Failure> {
    let is_verilog =
        args.output.extension().is_some_and(|extension| ["v", "sv", "vhd"].iter().any(|&ending| extension == ending));
    if files::is_standard_output(&args.output) || (is_verilog && !args.output.is_dir()) {
        let cause = format!("-o takes a folder, and {} is none", args.output.display());
        return Err(Failure::new(cause, "use -o DIR --name NAME to write DIR/NAME.v and its manifest"));
    }
    let core = args.core.load()?;
    let mut files = Files::new();
    let mut paths = core.stage(&mut files, &args.output, args.force)?.to_vec();
    for (kind, text) in args.emit.iter().map(|emit| emit.files(&core)).collect::<Result<Vec<_>, _>>()?.concat() {
        let path = args.output.join(kind.file_name(&core.plan().name));
        // Two kinds may need the same file.
        if !paths.contains(&path) {
            files.write_own(kind, &path, &text, args.force)?;
            paths.push(path);
        }
    }
    let neighbours = emit::refresh(&core, &args.output, &mut files)?;
    files.commit()?;
    neighbours.iter().for_each(|line| note!("{line}"));
    note!("{}", summary(&core));
    let is_fresh = core.source_path().is_none();
    if let Some(saving) =
        is_fresh.then(|| saving(&core.manifest.spec(), core.plan())).flatten().filter(|&saving| saving >= WORTH_SAYING)
    {
        note!(
            "hint: --optimize area would save about {:.0}% of the arithmetic's cells, with other last bits and latency",
            // Rounded down, since some cells always remain.
            (saving * 20.0).floor().min(19.0) * 5.0
        );
    }
    paths.iter().try_for_each(|path| say!("{}", path.display()))?;
    Ok(Verdict::Pass)
}

fn summary(core: &Core) -> String {
    let plan = core.plan();
    // The decimal core's time depends on its operands.
    let (most, unit) = if plan.function == Function::Decimal { ("up to ", "of the last digit") } else { ("", "LSB") };
    let standing = if core.manifest.bound_is_proven() { "" } else { " (stated, not proven)" };
    let (latency, interval, bound) = (plan.latency(), plan.interval(), plan.max_error());
    format!("{}: latency {most}{latency}, interval {most}{interval}, error bound {bound} {unit}{standing}", plan.name)
}
