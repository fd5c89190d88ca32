//! `cordic man`.

use crate::files::{Files, Force, Kind};
use crate::{Cli, Failure, Verdict, console};
use clap::CommandFactory;
use std::path::PathBuf;

/// Prints the man page, or writes a page for each command
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  cordic man > cordic.1\n  cordic man -o man/man1")]
pub(crate) struct Args {
    /// The folder for cordic.1, cordic-generate.1 and the rest
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    #[command(flatten)]
    force: Force,
}

pub(crate) fn run(args: Args) -> Result<Verdict, Failure> {
    let mut cordic = Cli::command().disable_help_subcommand(true);
    cordic.build();
    let Some(folder) = args.output else { return console::print(&page(&cordic)?.1).map(|()| Verdict::Pass) };
    let mut files = Files::new();
    for command in cordic.get_subcommands().chain([&cordic]) {
        let (name, text) = page(command)?;
        files.write_own(Kind::ManPage, &folder.join(name), &String::from_utf8_lossy(&text), args.force)?;
    }
    files.commit()?;
    Ok(Verdict::Pass)
}

/// A page's file name and text.
fn page(command: &clap::Command) -> Result<(String, Vec<u8>), Failure> {
    let man = clap_mangen::Man::new(command.clone()).source(concat!("cordic ", env!("CARGO_PKG_VERSION")));
    let mut text = Vec::new();
    man.render(&mut text)?;
    Ok((man.get_filename(), text))
}
