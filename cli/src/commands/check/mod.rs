//! `cordic check`.

mod args;
mod faults;
mod judge;
mod module;
mod outcome;
mod recorded;
mod report;
mod tally;

pub(crate) use args::Args;

use crate::files::{self, Files};
use crate::{Failure, Verdict};
use cordic_model::Function;
use outcome::Outcome;
use std::path::PathBuf;

pub(crate) fn run(args: Args) -> Result<Verdict, Failure> {
    let instead = [
        (Function::Nco, "check its sincos"),
        (Function::Mixer, "check its rotate"),
        (Function::Decimal, "use cordic verify"),
    ];
    if let Some((function, help)) = instead.into_iter().find(|(function, _)| *function == args.function) {
        return Err(Failure::new(format!("check takes binary functions with no state, and not {function}"), help));
    }
    if let Some(option) = args.file.reading_option().filter(|_| args.results.is_none()) {
        return Err(Failure::new(format!("{option} describes a file of results, and there is none"), "leave it out"));
    }
    let plan = args.spec().plan()?;
    let columns = args.values.columns(&plan)?;
    let (read, written): (Vec<PathBuf>, _) =
        (args.rtl.iter().chain(&args.results).cloned().collect(), [&args.json, &args.report]);
    // Staged and dropped, so that a path that cannot be written is refused before the work.
    let mut trial = Files::new();
    for path in written.into_iter().flatten() {
        files::spare(&read, path)?;
        trial.stage(path)?;
    }
    drop(trial);
    let mut outcome = match &args.results {
        Some(path) => recorded::judge(&args, path, &plan, columns)?,
        None => module::sweep(&args, &plan, &columns)?,
    };
    if outcome.tally.overall().count == 0 {
        return Err(Failure::new(
            "no input has a true value to hold a result to",
            "check the formats, --latency and --min-magnitude",
        ));
    }
    outcome.faults = faults::find(&mut outcome.judge, &outcome.tally);

    let mut files = Files::new();
    args.json.iter().try_for_each(|path| files.write(path, outcome.json(&args)))?;
    args.report.iter().try_for_each(|path| files.write(path, report::page(&outcome, &args)?))?;
    files.commit()?;
    let lines: String = outcome.lines(&args).iter().map(|(label, text)| format!("{label:14} {text}\n")).collect();
    let summary = format!("{lines}{}\nOur core with these formats: {}", outcome.verdict(), Outcome::ours(&args));
    match written.into_iter().flatten().any(|path| files::is_standard_output(path)) {
        true => note!("{summary}"),
        false => say!("{summary}")?,
    }
    Ok(Verdict::of(outcome.passed()))
}
