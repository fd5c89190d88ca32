//! The `cordic` command: it parses arguments, calls the library and prints.

// `println!` panics on a closed pipe; `say!` and `note!` do not.
#![deny(clippy::print_stdout, clippy::print_stderr)]

#[macro_use]
mod console;
#[macro_use]
mod request;

mod activity;
mod arguments;
mod commands;
mod interrupt;

use clap::{CommandFactory, Parser};
use std::process::ExitCode;

/// Generates, simulates and verifies CORDIC cores.
///
/// Every input gives a result less than 1 LSB from the true value, or a raised flag. Generated files are yours, with no
/// conditions.
#[derive(Parser)]
#[command(name = "cordic", version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
}

const AFTER_HELP: &str = "\
Exit status: 0 success, 1 a check found a difference, 2 the command could not run.";

fn main() -> ExitCode {
    let command = Cli::parse().command;
    interrupt::watch();
    activity::watch();
    let ending = command.run(Cli::command);
    // Ctrl-C reaches the child processes too, and their death is no error to report.
    interrupt::obey();
    activity::end();
    ending.inspect_err(|failure| note!("error: {failure}")).map_or(2, |passed| u8::from(!passed)).into()
}
