//! VHDL as Verilog, for the tools that read no VHDL.

use super::design::check_name;
use super::error::{Error, SEE_ABOVE};
use super::scratch::Scratch;
use super::tool::Tool;
use std::process::Stdio;

/// What GHDL's synthesis makes of an entity: a module with the same name and ports.
pub fn verilog_from_vhdl(entity: &str, vhdl: &str) -> Result<String, Error> {
    check_name(entity)?;
    let (scratch, file) = (Scratch::new()?, format!("{entity}.vhd"));
    scratch.write(&file, vhdl)?;
    let mut command = scratch.command(Tool::Ghdl)?;
    command.args(["--synth", "--std=08", "--out=verilog", &file, "-e", entity]).stdin(Stdio::null());
    let output = command.output().map_err(|error| Tool::Ghdl.cannot_run(error))?;
    match output.status.success() {
        true => Ok(String::from_utf8_lossy(&output.stdout).into()),
        false => Err(Tool::Ghdl.failed(
            "synthesize the VHDL",
            output.status,
            &String::from_utf8_lossy(&output.stderr),
            SEE_ABOVE,
        )),
    }
}
