//! One file per command, each with its `Args` and its `run`.

use cordic::Failure;
use cordic::host::Outcome;

mod calc;
mod check;
mod compare;
mod completions;
mod doctor;
mod explain;
mod explore;
mod generate;
mod list;
mod man;
mod merge;
mod simulate;
mod step;
mod synth;
mod verify;

/// The doc comment of a command's `Args` is its help.
#[derive(clap::Subcommand)]
pub(crate) enum Command {
    List(list::Args),
    Generate(generate::Args),
    Simulate(simulate::Args),
    Explain(explain::Args),
    Verify(verify::Args),
    Merge(merge::Args),
    Check(check::Args),
    Compare(compare::Args),
    Synth(synth::Args),
    Explore(explore::Args),
    Step(step::Args),
    Doctor(doctor::Args),
    Calc(calc::Args),
    Completions(completions::Args),
    Man(man::Args),
}

impl Command {
    /// Gives whether every check held. `whole` describes all the commands.
    pub(crate) fn run(self, whole: fn() -> clap::Command) -> Result<bool, Failure> {
        let done = |()| true;
        match self {
            Command::List(args) => list::run(args).map(done),
            Command::Generate(args) => generate::run(args).map(done),
            Command::Simulate(args) => show(simulate::run(args)?),
            Command::Explain(args) => explain::run(args).map(done),
            Command::Verify(args) => show(verify::run(args)?),
            Command::Merge(args) => show(merge::run(args)?),
            Command::Check(args) => show(check::run(args)?),
            Command::Compare(args) => show(compare::run(args)?),
            Command::Synth(args) => show(synth::run(args)?),
            Command::Explore(args) => show(explore::run(args)?),
            Command::Step(args) => step::run(args).map(done),
            Command::Doctor(_) => say!("{}", cordic::host::doctor()).map(done),
            Command::Calc(args) => calc::run(args),
            Command::Completions(args) => completions::run(args, whole()).map(done),
            Command::Man(args) => man::run(args, whole()).map(done),
        }
    }
}

fn show(outcome: Outcome) -> Result<bool, Failure> {
    match outcome.is_aside {
        true => note!("{}", outcome.summary),
        false => say!("{}", outcome.summary)?,
    }
    Ok(outcome.passed)
}
