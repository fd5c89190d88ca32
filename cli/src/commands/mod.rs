//! One file per command, each with its `Args` and its `run`.

use crate::{Failure, Verdict};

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
    pub(crate) fn run(self) -> Result<Verdict, Failure> {
        match self {
            Command::List(args) => list::run(args),
            Command::Generate(args) => generate::run(args),
            Command::Simulate(args) => simulate::run(args),
            Command::Explain(args) => explain::run(args),
            Command::Verify(args) => verify::run(args),
            Command::Merge(args) => merge::run(args),
            Command::Check(args) => check::run(args),
            Command::Compare(args) => compare::run(args),
            Command::Synth(args) => synth::run(args),
            Command::Explore(args) => explore::run(args),
            Command::Step(args) => step::run(args),
            Command::Doctor(args) => doctor::run(args),
            Command::Calc(args) => calc::run(args),
            Command::Completions(args) => completions::run(args),
            Command::Man(args) => man::run(args),
        }
    }
}
