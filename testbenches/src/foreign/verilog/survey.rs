//! A first look at Verilog files, before any macro is worked in.

use super::header::{Unit, units};
use crate::foreign::module::{Module, absolute, ends_in};
use crate::foreign::tokens::{self, is_name, is_plain_name};
use crate::foreign::tree::{self, Design, File};
use crate::outside::Error;
use crate::outside::sources::Sources;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// Leaves in `sources` the files that the root needs, in an order that a compiler takes, and gives the root's name.
pub(in crate::foreign) fn sort(module: &Module, wanted: &[String], sources: &mut Sources) -> Result<String, Error> {
    let (mut files, mut included) = (Vec::new(), BTreeSet::new());
    let mut add = |path: &Path, files: &mut Vec<File>| {
        let (mut file, mut seen) = (File { path: path.into(), ..File::default() }, BTreeSet::new());
        survey(path, &sources.search, &mut file, &mut seen, &mut included)?;
        // A file of macros, types or functions alone.
        file.is_global |= file.gives.iter().all(|name| name.starts_with('`'));
        files.push(file);
        Ok::<_, Error>(())
    };
    sources.files.iter().try_for_each(|path| add(path, &mut files))?;
    while let Some(path) = part_beside(&files, &sources.search) {
        add(&path, &mut files)?;
    }
    // A file that another always includes would be read twice.
    files.retain(|file| !file.path.canonicalize().is_ok_and(|path| included.contains(&path)));
    let root = module.top.clone().map_or_else(|| tree::root(&files, wanted), Ok)?;
    if !files.iter().any(|file| file.gives.contains(&root)) {
        return Err(tree::no_such_root(&files, &root));
    }
    sources.files = tree::needed(&files, &root).into_iter().map(|at| files[at].path.clone()).collect();
    Ok(root)
}

/// A file that is named after a unit which is used and not given. Verilator would find it, so all the tools get it.
fn part_beside(files: &[File], search: &[PathBuf]) -> Option<PathBuf> {
    let parts = BTreeSet::from_iter(files.iter().flat_map(|file| &file.units_used));
    let missing =
        parts.into_iter().filter(|part| is_plain_name(part) && !files.iter().any(|file| file.gives.contains(*part)));
    let mut paths = missing.flat_map(|part| {
        search.iter().flat_map(move |folder| ["v", "sv"].map(|ending| folder.join(part).with_extension(ending)))
    });
    paths.find(|path| path.is_file() && files.iter().all(|file| file.path != *path))
}

/// Adds to `file` what a text and those that it includes have.
fn survey(
    path: &Path,
    search: &[PathBuf],
    file: &mut File,
    seen: &mut BTreeSet<PathBuf>,
    included: &mut BTreeSet<PathBuf>,
) -> Result<(), Error> {
    let text = tree::read(path)?;
    let tokens = tokens::verilog(&text);
    let (units, outside) = units(&tokens);
    file.is_global |= outside.iter().any(|token| ["typedef", "function", "parameter", "localparam"].contains(token));
    for unit in &units {
        file.gives.insert(unit.name.into());
        file.gives_first.extend((unit.kind != "module").then(|| unit.name.into()));
        file.designs.extend((unit.kind == "module").then(|| design(unit)));
    }
    let types =
        units.iter().flat_map(Unit::declared_ports).filter(|port| port.direction.is_none() || port.kind.contains(&"."));
    let packages = tokens.windows(2).filter(|pair| pair[1] == "::").map(|pair| pair[0]);
    file.units_used.extend(types.filter_map(|port| port.kind.first().copied()).chain(packages).map(String::from));
    file.units_used.extend(file.designs.iter().flat_map(|design| design.parts.clone()));
    let names = tokens.iter().filter(|token| is_name(token) || token.starts_with('`'));
    file.uses.extend(names.map(|name| name.trim_start_matches('\\').into()));
    let mut conditions = 0u32;
    for pair in tokens.windows(2) {
        match *pair {
            ["`define", name] => {
                file.gives.insert(format!("`{name}"));
                file.gives_first.insert(format!("`{name}"));
            }
            ["`ifdef" | "`ifndef" | "`elsif", name] => {
                file.uses.insert(format!("`{name}"));
                conditions += u32::from(pair[0] != "`elsif");
            }
            ["`endif", _] => conditions = conditions.saturating_sub(1),
            ["`include", name] => {
                let mut places = search.iter().map(|folder| folder.join(name.trim_matches('"')));
                let Some(found) = places.find(|path| path.is_file()) else { continue };
                let known = found.canonicalize().or_else(|_| absolute(&found))?;
                if Some(&known) != file.path.canonicalize().ok().as_ref() && seen.insert(known.clone()) {
                    included.extend((conditions == 0 || ends_in(&found, &["vh", "svh"])).then_some(known));
                    survey(&found, search, file, seen, included)?;
                }
            }
            _ => {}
        }
    }
    Ok(())
}

fn design(unit: &Unit) -> Design {
    let instances = unit
        .body
        .windows(3)
        .filter(|run| is_name(run[0]) && (run[1] == "#" || (is_name(run[1]) && "([".contains(run[2]))));
    Design {
        name: unit.name.into(),
        ports: unit
            .ports
            .iter()
            .filter(|token| is_name(token) || token.starts_with('`'))
            .map(|it| it.trim_start_matches('\\').to_lowercase())
            .collect(),
        parts: instances.map(|run| run[0].trim_start_matches('\\').into()).collect(),
    }
}
