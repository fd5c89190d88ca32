//! Users' own HDL files, as a tool is given them, and what to say when it refuses them.

use super::error::{Error, SEE_ABOVE, in_full};
use super::scratch::Scratch;
use super::tool::Tool;
use std::collections::BTreeSet;
use std::fs;
use std::path::{Component, Path, PathBuf};
use std::process::Command;

/// The file that holds the macros of `--define`. No tool's command line would carry every value unharmed.
const DEFINES: &str = "cordic-defines.vh";

/// The language that a tool is told to read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Dialect {
    /// Verilog-2005, in which `logic` and `bit` are names.
    #[default]
    Verilog,
    /// SystemVerilog.
    SystemVerilog,
    /// VHDL-2008, read leniently.
    Vhdl08,
    /// VHDL-93, in which `force` and `context` are names.
    Vhdl93,
}

impl Dialect {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Dialect::Verilog => "Verilog-2005",
            Dialect::SystemVerilog => "SystemVerilog",
            Dialect::Vhdl08 => "VHDL-2008",
            Dialect::Vhdl93 => "VHDL-93",
        }
    }
}

/// Files that are built along with a design's own text. Every path is absolute.
#[derive(Clone, Debug, Default)]
pub struct Sources {
    /// In the order to read them.
    pub files: Vec<PathBuf>,
    /// How to read them.
    pub dialect: Dialect,
    /// Where the user stands.
    pub folder: Option<PathBuf>,
    /// Where included files and data are looked for, in order.
    pub search: Vec<PathBuf>,
    /// Macros, and their texts.
    pub defines: Vec<(String, String)>,
    /// In VHDL, each library with its files. The design's own text goes in the first.
    pub libraries: Vec<(String, Vec<PathBuf>)>,
    /// Files that the design opens as it runs: its name for each, and where that lies.
    pub data: Vec<(String, PathBuf)>,
}

impl Sources {
    /// The Verilog files, as a tool in `scratch` is to be given them.
    pub(super) fn names(&self, scratch: &Scratch) -> Result<Vec<PathBuf>, Error> {
        if !self.defines.is_empty() {
            let lines = self.defines.iter().map(|(name, text)| format!("`define {name} {text}\n"));
            scratch.write(DEFINES, &lines.collect::<String>())?;
        }
        let defines = self.defines.first().map(|_| Ok(DEFINES.into()));
        defines.into_iter().chain(self.files.iter().map(|file| scratch.name_for(file))).collect()
    }

    pub(super) fn include_options(&self, scratch: &Scratch) -> Result<Vec<String>, Error> {
        self.search.iter().map(|folder| Ok(format!("-I{}", scratch.name_for(folder)?.display()))).collect()
    }

    /// Runs a command of `tool` on these files, which must succeed at its `job`. Gives all that it printed.
    pub(super) fn run(&self, scratch: &Scratch, tool: Tool, command: &mut Command, job: &str) -> Result<String, Error> {
        if self.files.is_empty() {
            return scratch.run(tool, command, job, SEE_ABOVE);
        }
        let (status, log) = scratch.attempt(tool, command)?;
        if status.success() { Ok(log) } else { Err(refusal(tool, job, &log)) }
    }

    /// Where a simulation of Verilog runs: where the user stands, or else among copies of the data.
    pub(super) fn run_folder(&self, scratch: &Scratch) -> Result<PathBuf, Error> {
        if self.data.is_empty() {
            return Ok(self.folder.clone().unwrap_or_else(|| scratch.path().into()));
        }
        let depth = self.data.iter().map(|(name, _)| climbs(name)).max().unwrap_or(0);
        let folder = scratch.path().join("cordic-run/".repeat(1 + depth));
        fs::create_dir_all(&folder).map_err(Error::file("write", &folder))?;
        self.data.iter().try_for_each(|(name, path)| copy(path, &folder.join(name))).map(|()| folder)
    }

    /// Copies the data for a tool that must run in `scratch` itself, and so can be given nothing above it.
    pub(super) fn copy_data(&self, scratch: &Scratch) -> Result<(), Error> {
        let mut inside = self.data.iter().filter(|(name, _)| climbs(name) == 0);
        inside.try_for_each(|(name, path)| copy(path, &scratch.path().join(name)))
    }

    /// A digest of the data, and of any file in the current folder that one of some `strings` names.
    pub(crate) fn data_digest<'a>(&self, strings: impl Iterator<Item = &'a str>) -> u32 {
        let named = strings.filter_map(|name| Some(self.folder.as_ref()?.join(name.trim_matches('"'))));
        let files = named.chain(self.data.iter().map(|(_, path)| path.clone())).filter(|path| path.is_file());
        let digests: BTreeSet<u32> = files.filter_map(|path| Some(crc32fast::hash(&fs::read(path).ok()?))).collect();
        digests.into_iter().fold(0, u32::wrapping_add)
    }

    /// Finds the data that a tool has said it cannot open. Gives whether there was any, and so a reason to try again.
    pub(crate) fn find_data(&mut self, said: &str) -> Result<bool, Error> {
        let mut names: Vec<&str> = said.lines().filter_map(unopened).collect();
        names.sort_unstable();
        names.dedup();
        for &name in &names {
            let is_new = Path::new(name).is_relative() && self.data.iter().all(|(known, _)| known != name);
            let found = self.search.iter().map(|folder| folder.join(name)).find(|path| path.is_file());
            let path = found.filter(|_| is_new).ok_or_else(|| {
                let cause = format!("the design reads {name:?}, which cannot be opened");
                let help = "put it in the current folder or beside a source, or name its folder with --include; \
                            if a parameter or a macro gives the name, set that with --parameter or --define";
                Error::new(cause, help)
            })?;
            self.data.push((name.into(), path));
        }
        Ok(!names.is_empty())
    }
}

/// Whether a tool says in `said` that a design cannot open a file.
pub(crate) fn lacks_data(said: &str) -> bool {
    said.lines().any(|line| unopened(line).is_some())
}

fn climbs(name: &str) -> usize {
    Path::new(name).components().filter(|part| *part == Component::ParentDir).count()
}

fn copy(from: &Path, to: &Path) -> Result<(), Error> {
    let copied = to.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::read(from));
    copied.and_then(|bytes| fs::write(to, bytes)).map_err(Error::file("copy", from))
}

/// The file that Icarus, Verilator, GHDL or Yosys says in this line that a design cannot open.
fn unopened(line: &str) -> Option<&str> {
    let forms = [
        ("$readmem", ": Unable to open ", " for reading"),
        ("$readmem", "%Warning: ", ":0: $readmem file not found"),
        ("", "cannot open file \"", "\""),
        ("$readmem", "Can not open file `", "`"),
    ];
    let name = |(mark, before, after)| {
        let (_, rest) = line.split_once::<&str>(before).filter(|_| line.contains::<&str>(mark))?;
        Some(rest.rsplit_once::<&str>(after)?.0)
    };
    // A memory that is given no name is meant to have no file.
    forms.into_iter().find_map(name).filter(|name| !name.trim().is_empty())
}

/// A tool's own words on a user's source, and the way out that fits them.
pub(crate) fn refusal(tool: Tool, job: &str, log: &str) -> Error {
    let lower = log.to_lowercase();
    let says = |parts: &[&str]| lower.lines().any(|line| parts.iter().any(|part| line.contains(part)));
    let help = if says(&["include file"]) {
        "name the folder of the included file with --include DIR"
    } else if says(&["undefined (and assumed", "define or directive not defined", "undefined macro"]) {
        "give the macro with --define NAME=VALUE, or add the file that defines it to --rtl"
    } else if says(&[
        "parameter not found",
        "parameter pin not found",
        " not found in cordic_",
        "does not have a parameter",
    ]) {
        "check the name in --parameter"
    } else if says(&["resource library", "not found in library", "is not bound"]) {
        "add the file of that unit to --rtl, or give it with --library NAME=FILE"
    } else if says(&["unknown module type", "containing module", "containing interface", "not part of the design"])
        || says(&["package not found", "package/class", "pkgnodecl", "unknown package"])
    {
        "add the file that defines it to --rtl; for a vendor's cell, add its simulation model"
    } else if says(&["cordic_check_top.", "cordic-probe."]) {
        "the lines in cordic's own file set the parameters and join the ports: check each --parameter"
    } else if says(&["unsupported", "sorry:", "not supported", "ghdl bug"]) {
        "this version of the tool lacks something that the source uses; `cordic doctor` shows which ran"
    } else if tool == Tool::Yosys || job.starts_with("synthesize") {
        "if the source simulates, this version of the tool cannot synthesize the place that it names; \
         `cordic doctor` shows which ran"
    } else {
        "those are the tool's own words on your source; mend the first place that it names"
    };
    Error::new(format!("{tool} could not {job}:{}", in_full(log)), help)
}
