//! GHDL's commands and libraries, and what it can tell of users' types.

use super::error::Error;
use super::scratch::Scratch;
use super::simulator::{PROBE, PROBE_FILE};
use super::sources::{Dialect, Sources};
use super::tool::Tool;
use std::process::Command;

/// Registers that have not been loaded yet would fill the log with warnings from `numeric_std`.
pub(super) const QUIET: &str = "--ieee-asserts=disable";

/// A command on the library of the design's own text.
pub(super) fn command(scratch: &Scratch, sources: &Sources, action: &str) -> Result<Command, Error> {
    on_library(scratch, sources, action, sources.libraries.first().map_or("work", |library| &library.0))
}

/// Real designs often use Synopsys's packages, rules that a later standard tightened, and comments in UTF-8.
fn on_library(scratch: &Scratch, sources: &Sources, action: &str, library: &str) -> Result<Command, Error> {
    let mut command = scratch.command(Tool::Ghdl)?;
    let standard = if sources.dialect == Dialect::Vhdl93 { "--std=93c" } else { "--std=08" };
    command.args([action, standard, "-frelaxed", "-fsynopsys", "-fexplicit", "--mb-comments", "-Wno-hide"]);
    command.arg(format!("--work={library}"));
    Ok(command)
}

/// Puts the sources in their libraries with some files of our own, and analyses all that `top` needs, in its order.
pub(super) fn make(scratch: &Scratch, sources: &Sources, own: &[&str], top: &str, job: &str) -> Result<(), Error> {
    sources.copy_data(scratch)?;
    for (library, files) in &sources.libraries {
        let names = files.iter().map(|file| scratch.name_for(file)).collect::<Result<Vec<_>, _>>()?;
        sources.run(scratch, Tool::Ghdl, on_library(scratch, sources, "-i", library)?.args(names), job)?;
    }
    sources.run(scratch, Tool::Ghdl, command(scratch, sources, "-i")?.args(own), job)?;
    // An instance that is bound to nothing would give no results, and no other sign.
    sources.run(scratch, Tool::Ghdl, command(scratch, sources, "-m")?.args(["-Werror=binding", top]), job).map(drop)
}

/// GHDL's list of all that is declared in the entity [`PROBE`] of `vhdl` and in its packages, with every bound worked out.
pub(crate) fn declarations(sources: &Sources, vhdl: &str) -> Result<String, Error> {
    let (scratch, file, job) = (Scratch::new()?, format!("{PROBE_FILE}.vhd"), "read the VHDL");
    scratch.write(&file, vhdl)?;
    make(&scratch, sources, &[&file], PROBE, job)?;
    let mut run = command(&scratch, sources, "-r")?;
    sources.run(&scratch, Tool::Ghdl, run.args([PROBE, "--dump-rti", "--stop-time=0ns", QUIET]), job)
}
