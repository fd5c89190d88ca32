//! VHDL as Verilog, for the tools that read no VHDL.

use super::design::check_name;
use super::error::{Error, SEE_ABOVE};
use super::ghdl;
use super::scratch::Scratch;
use super::sources::{Sources, refusal};
use super::tool::Tool;
use std::process::Stdio;

/// What GHDL's synthesis makes of an entity: a module with the same name and ports.
pub fn verilog_from_vhdl(entity: &str, vhdl: &str) -> Result<String, Error> {
    synthesize(&Sources::default(), entity, vhdl)
}

/// The same for an entity that stands round one in users' files.
pub(crate) fn synthesize(sources: &Sources, entity: &str, vhdl: &str) -> Result<String, Error> {
    const JOB: &str = "synthesize the VHDL";
    check_name(entity)?;
    let (scratch, file) = (Scratch::new()?, format!("{entity}.vhd"));
    scratch.write(&file, vhdl)?;
    ghdl::make(&scratch, sources, &[&file], entity, JOB)?;
    let mut command = ghdl::command(&scratch, sources, "--synth")?;
    command.args(["--out=verilog", "--no-formal", entity]).stdin(Stdio::null());
    let output = command.output().map_err(|error| Tool::Ghdl.cannot_run(error))?;
    let said = String::from_utf8_lossy(&output.stderr);
    match output.status.success() {
        true => Ok(String::from_utf8_lossy(&output.stdout).lines().map(|line| mended(line) + "\n").collect()),
        false if sources.files.is_empty() => Err(Tool::Ghdl.failed(JOB, output.status, &said, SEE_ABOVE)),
        false => Err(refusal(Tool::Ghdl, JOB, &said)),
    }
}

/// GHDL 2.0 writes three things wrongly in Verilog: a constant of over 32 bits as a string of digits, an arithmetic shift as a
/// logical one, and a signed product as a wider unsigned one, which takes four times the DSPs.
fn mended(line: &str) -> String {
    let piece = |(at, piece): (usize, &str)| match at % 2 == 1 {
        true if !piece.is_empty() && piece.chars().all(|digit| "01XZ".contains(digit)) => {
            format!("{}'b{piece}", piece.len())
        }
        true => format!("\"{piece}\""),
        false => piece.into(),
    };
    let line: String = line.split('"').enumerate().map(piece).collect();
    let product = line.strip_suffix("; // smul").and_then(|product| product.split_once(" = "));
    match product.and_then(|(target, factors)| Some((target, factors.split_once(" * ")?))) {
        Some((target, (a, b))) => format!("{target} = $signed({a}) * $signed({b});"),
        None if line.contains("= $signed(") => line.replace(") >> ", ") >>> "),
        None => line,
    }
}
