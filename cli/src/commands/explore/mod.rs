//! `cordic explore`.

mod candidates;
mod measure;
mod report;

use crate::core::CoreArgs;
use crate::files::{self, Files};
use crate::table::table;
use crate::{Failure, Verdict};
use cordic_model::Target;
use cordic_testbenches::outside::Tool;
use measure::Choice;
use serde::Serialize;
use std::io::Write;
use std::path::PathBuf;

/// Synthesizes the plausible ways to build a core, and shows those that nothing beats
///
/// It varies the goal, the method, the architecture, the blocks and the registers. An option that you give stays as it
/// is, except that --dsp and --block-ram are the most to try. --target chooses the device, as it does for synth.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Also shows the choices that another beats
    #[arg(long)]
    all: bool,
    /// Shows the planner's estimates, and runs no outside tool
    #[arg(long)]
    estimate: bool,
    /// Writes every choice for scripts; - is standard output
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Draws area against delay, in one page that needs no network
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
    #[command(flatten)]
    core: CoreArgs,
}

const EXAMPLES: &str = "\
Examples:
  cordic explore tanh --width 6 --dsp 0 --block-ram 0
  cordic explore sincos --width 10 --target xilinx --estimate --report choices.html";

/// What the choices have in common.
#[derive(Serialize)]
struct Survey {
    format: u32,
    core: String,
    target: Target,
    /// The figures are the planner's, and no tool has measured them.
    estimated: bool,
    choices: Vec<Choice>,
}

pub(crate) fn run(mut args: Args) -> Result<Verdict, Failure> {
    let device = args.core.device();
    let mut spec = args.core.spec()?;
    spec.options.target = device.or(spec.options.target);
    let target = spec.options.target.filter(|&target| target != Target::Generic).unwrap_or(Target::Ice40);
    let mut outputs = Files::new();
    let mut open = |path: &Option<PathBuf>| -> Result<_, Failure> {
        let Some(path) = path.clone() else { return Ok(None) };
        files::spare(&args.core.files(), &path)?;
        Ok(Some((outputs.create(&path)?, path)))
    };
    let (json, page) = (open(&args.json)?, open(&args.report)?);

    let missing = Tool::Yosys.find().err().filter(|_| !args.estimate);
    missing.iter().for_each(|error| note!("note: showing estimates, because {}", error.cause()));
    let estimated = args.estimate || missing.is_some();
    let cores = candidates::plan(&spec, target)?;
    let choices = measure::all(&cores, (!estimated).then_some(target))?;
    let survey = Survey { format: 1, core: spec.command().replace("cordic generate ", ""), target, estimated, choices };

    let shown = survey.choices.iter().filter(|choice| args.all || !choice.beaten);
    let rows: Vec<Vec<String>> = [survey.header().map(String::from).into()]
        .into_iter()
        .chain(shown.map(|choice| survey.row(choice).into()))
        .collect();
    let text = format!("{}\n\n{}", survey.title(), table(&rows, |column| column < 7).trim_end());
    match [&args.json, &args.report].into_iter().flatten().any(|path| files::is_standard_output(path)) {
        true => note!("{text}"),
        false => say!("{text}")?,
    }
    let texts = [(json, serde_json::to_string_pretty(&survey)? + "\n"), (page, report::page(&survey)?)];
    for ((mut file, path), text) in texts.into_iter().filter_map(|(file, text)| Some((file?, text))) {
        file.write_all(text.as_bytes()).map_err(|error| Failure::io("write", &path, error))?;
    }
    outputs.commit()?;
    Ok(Verdict::Pass)
}

impl Survey {
    fn title(&self) -> String {
        let best = self.choices.iter().filter(|choice| !choice.beaten).count();
        let source = if self.estimated { "the planner's estimates, not measured" } else { "measured by synthesis" };
        format!("{} on {}: nothing beats {best} of {} ways ({source})", self.core, self.target, self.choices.len())
    }

    fn header(&self) -> [&'static str; 8] {
        let cells = if self.target == Target::Xilinx { "LUTs" } else { "cells" };
        [cells, "DSPs", "RAMs", "MHz", "latency", "interval", "bound", "command"]
    }

    fn row(&self, choice: &Choice) -> [String; 8] {
        [
            choice.cells.map_or("-".into(), |cells| format!("{}{cells}", if self.estimated { "~" } else { "" })),
            choice.dsps.to_string(),
            choice.block_rams.to_string(),
            choice.mhz.map_or("-".into(), |mhz| format!("{mhz:.0}")),
            choice.latency.to_string(),
            choice.interval.to_string(),
            format!("{:.4}", choice.max_error),
            format!("{}{}", choice.command, choice.remark()),
        ]
    }
}
