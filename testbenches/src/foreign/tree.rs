//! A user's files as a tree: its root, the files that the root needs, and their order.

use crate::outside::Error;
use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

/// The most bytes in a source file.
const MAX_BYTES: u64 = 1 << 28;

/// What a first look at one file finds. Names in VHDL are in lower case.
#[derive(Default)]
pub(super) struct File {
    pub path: PathBuf,
    /// The modules or entities. An architecture is one more entry of its entity's name.
    pub designs: Vec<Design>,
    /// The names that other files may use: units and macros.
    pub gives: BTreeSet<String>,
    /// Those of them that must be read before they are used.
    pub gives_first: BTreeSet<String>,
    pub uses: BTreeSet<String>,
    /// Those that it uses as a module, an interface or a package is used.
    pub units_used: BTreeSet<String>,
    /// Whether it is read whatever the root is.
    pub is_global: bool,
}

#[derive(Default)]
pub(super) struct Design {
    pub name: String,
    /// The names in its list of ports, in lower case. A test bench has none.
    pub ports: BTreeSet<String>,
    /// What it may instantiate.
    pub parts: BTreeSet<String>,
}

pub(super) fn read(path: &Path) -> Result<String, Error> {
    let help = "give --rtl the module's Verilog, SystemVerilog or VHDL files";
    let refuse = |why: &dyn std::fmt::Display| Error::new(format!("cannot read {}: {why}", path.display()), help);
    match std::fs::metadata(path).map_err(|error| refuse(&error))? {
        file if !file.is_file() => Err(refuse(&"it is not a file")),
        file if file.len() > MAX_BYTES => Err(refuse(&format!("it is over {MAX_BYTES} bytes"))),
        _ => Ok(String::from_utf8_lossy(&std::fs::read(path).map_err(|error| refuse(&error))?).into_owned()),
    }
}

/// The one design that is part of no other but a test bench. Among several, it is the one with all the `wanted` ports.
pub(super) fn root(files: &[File], wanted: &[String]) -> Result<String, Error> {
    let designs = || files.iter().flat_map(|file| &file.designs);
    let ported: BTreeSet<&String> = designs().filter(|it| !it.ports.is_empty()).map(|it| &it.name).collect();
    let owners = designs().filter(|design| ported.contains(&design.name));
    let parts: HashSet<&String> = owners.flat_map(|it| it.parts.iter().filter(|part| **part != it.name)).collect();
    let roots: Vec<&str> = ported.iter().filter(|name| !parts.contains(*name)).map(|name| name.as_str()).collect();
    let has_wanted = |design: &Design| wanted.iter().all(|port| design.ports.contains(port));
    let fitting: Vec<&str> =
        roots.iter().copied().filter(|root| designs().any(|it| it.name == *root && has_wanted(it))).collect();
    match (&roots[..], &fitting[..]) {
        (&[root], _) | (_, &[root]) => Ok(root.into()),
        // A tool says best what is wrong with a module whose ports cannot be made out.
        ([], _) => designs().next().map(|design| design.name.clone()).ok_or_else(|| {
            Error::new("the files hold no module", "give --rtl the module's Verilog, SystemVerilog or VHDL")
        }),
        ([first, ..], _) => Err(Error::new(
            format!("the files have several top modules: {}", listed(&roots)),
            format!("choose one, as with --top {}", fitting.first().unwrap_or(first)),
        )),
    }
}

pub(super) fn no_such_root(files: &[File], name: &str) -> Error {
    let names: BTreeSet<&str> = files.iter().flat_map(|file| &file.designs).map(|it| it.name.as_str()).collect();
    Error::new(
        format!("the files have no module {name}"),
        format!("give --top one of: {}", listed(&Vec::from_iter(names))),
    )
}

fn listed(names: &[&str]) -> String {
    const MOST: usize = 30;
    names[..names.len().min(MOST)].join(", ") + if names.len() > MOST { " and more" } else { "" }
}

/// The places of the files that `root` needs, each after those that must be read before it.
pub(super) fn needed(files: &[File], root: &str) -> Vec<usize> {
    let mut found: Vec<usize> =
        (0..files.len()).filter(|&at| files[at].is_global || files[at].gives.contains(root)).collect();
    let mut next = 0;
    while let Some(user) = found.get(next).map(|&at| &files[at]) {
        let is_used = |at: &usize| files[*at].gives.iter().any(|name| user.uses.contains(name));
        let more: Vec<usize> = (0..files.len()).filter(|at| !found.contains(at)).filter(is_used).collect();
        found.extend(more);
        next += 1;
    }
    found.sort_by_key(|&at| (!files[at].is_global, at));
    let mut ordered = Vec::new();
    while !found.is_empty() {
        let waits = |user: &File, other: &File| {
            other.gives_first.iter().any(|it| user.uses.contains(it) && !user.gives.contains(it))
        };
        let is_ready = |&at: &usize| !found.iter().any(|&other| waits(&files[at], &files[other]));
        ordered.push(found.remove(found.iter().position(is_ready).unwrap_or(0)));
    }
    ordered
}
