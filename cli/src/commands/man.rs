//! `cordic man`.

use crate::arguments::Force;
use cordic::Failure;
use cordic::internal::{print, write_man_pages};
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

pub(crate) fn run(args: Args, cordic: clap::Command) -> Result<(), Failure> {
    let mut cordic = cordic.disable_help_subcommand(true);
    cordic.build();
    let Some(folder) = args.output else { return print(&page(&cordic)?.1) };
    let placed = |command| page(command).map(|(name, text)| (folder.join(name), String::from_utf8_lossy(&text).into()));
    let pages: Result<Vec<_>, _> = cordic.get_subcommands().chain([&cordic]).map(placed).collect();
    write_man_pages(&pages?, args.force.into())
}

/// A page's file name and text.
fn page(command: &clap::Command) -> Result<(String, Vec<u8>), Failure> {
    let man = clap_mangen::Man::new(command.clone()).source(concat!("cordic ", env!("CARGO_PKG_VERSION")));
    let mut text = Vec::new();
    man.render(&mut text)?;
    Ok((man.get_filename(), text))
}
