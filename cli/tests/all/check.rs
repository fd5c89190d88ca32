//! `cordic check`, on small modules and recordings whose faults are known.

mod diagnoses;
mod modules;
mod recordings;
mod roms;
mod sweeps;
mod verilog;
mod vhdl;

use crate::support::{Folder, Run};
use serde_json::Value;

/// The root of a byte, rounded down.
const ROOT: &str = "check sqrt --format x=u8f0 --format result=u4f0";

fn json(run: &Run) -> Value {
    serde_json::from_str(&run.stdout).unwrap()
}

fn faults(result: &Value) -> Vec<&str> {
    result["faults"]
        .as_array()
        .unwrap()
        .iter()
        .map(|fault| fault.as_str().unwrap().split(':').next().unwrap())
        .collect()
}

/// A folder with these files.
fn tree(files: &[(&str, &str)]) -> Folder {
    let folder = Folder::new();
    for (name, text) in files {
        std::fs::create_dir_all(folder.path(name).parent().unwrap()).unwrap();
        folder.write(name, text);
    }
    folder
}

/// Asserts that a check passes on so many inputs, and gives its result.
#[track_caller]
fn passes(folder: &Folder, line: &str, inputs: u64) -> Value {
    let result = json(&folder.run(&format!("{line} --json -")).exits(0));
    assert_eq!(result["samples"], inputs, "{line}: {result:#}");
    result
}

/// The command that a refusal proposes.
#[track_caller]
fn proposed(run: Run) -> String {
    let said = run.exits(2).stderr;
    said.lines().find_map(|line| line.strip_prefix("    cordic ")).unwrap_or_else(|| panic!("{said}")).into()
}
