//! A first look at VHDL files: the root, the files that it needs, and the library that each must be in.

use super::entity::{Entity, clauses};
use crate::foreign::module::{Module, absolute};
use crate::foreign::tokens::{self, is_name};
use crate::foreign::tree::{self, Design, File};
use crate::outside::Error;
use crate::outside::sources::Sources;
use std::collections::{BTreeMap, BTreeSet};

const WORK: &str = "work";

/// How a file's units stand to libraries.
#[derive(Default)]
struct Links {
    /// Its entities, packages, contexts and configurations.
    units: BTreeSet<String>,
    /// Each unit that it names with a library. A component, or the entity of an architecture, is in `work`.
    named: BTreeSet<(String, String)>,
}

/// Leaves in `sources` the files that the root needs, in their libraries, and gives the root and a digest of the texts.
pub(in crate::foreign) fn sort(
    module: &Module,
    wanted: &[String],
    sources: &mut Sources,
) -> Result<(Entity, u32), Error> {
    let texts = sources.files.iter().map(|path| tree::read(path)).collect::<Result<Vec<_>, _>>()?;
    let (mut files, links): (Vec<File>, Vec<Links>) = texts.iter().map(|text| survey(&text.to_lowercase())).unzip();
    files.iter_mut().zip(&sources.files).for_each(|(file, path)| file.path = path.clone());
    let root = module.top.as_ref().map_or_else(|| tree::root(&files, wanted), |top| Ok(top.to_lowercase()))?;
    let own = links.iter().position(|links| links.units.contains(&root));
    let entity = own.map(|own| Entity::read(&texts[own], &root, module)).transpose()?.flatten();
    let (own, entity) = own.zip(entity).ok_or_else(|| tree::no_such_root(&files, &root))?;
    let needed = tree::needed(&files, &root);
    let mut stated = vec![BTreeSet::new(); files.len()];
    for (library, path) in &module.libraries {
        let path = absolute(path)?.canonicalize().ok();
        let at = files.iter().position(|file| file.path.canonicalize().ok() == path);
        at.into_iter().for_each(|at| _ = stated[at].insert(library.to_lowercase()));
    }
    let homes = homes(&links, &needed, own, stated);
    let mut libraries = BTreeMap::<&String, Vec<usize>>::new();
    needed.iter().for_each(|&at| homes[at].iter().for_each(|library| libraries.entry(library).or_default().push(at)));
    libraries.values().try_for_each(|members| refuse_twins(&files, &links, members))?;
    let paths = |places: &[usize]| places.iter().map(|&at| files[at].path.clone()).collect();
    sources.libraries = libraries.iter().map(|(library, members)| (library.to_string(), paths(members))).collect();
    sources.libraries.sort_by_key(|(library, _)| !homes[own].contains(library));
    sources.files = paths(&needed);
    let digest = needed.iter().fold(0u32, |sum, &at| sum.wrapping_add(crc32fast::hash(texts[at].as_bytes())));
    Ok((entity, digest))
}

/// Each file's libraries: those that the user states, or else those under which other files name its units.
fn homes(links: &[Links], needed: &[usize], root: usize, stated: Vec<BTreeSet<String>>) -> Vec<BTreeSet<String>> {
    let mut edges = Vec::new();
    for &user in needed {
        for (library, unit) in &links[user].named {
            edges.extend(needed.iter().filter(|&&at| links[at].units.contains(unit)).map(|&at| (user, library, at)));
        }
    }
    let mut homes = stated.clone();
    for &(_, library, owner) in edges.iter().filter(|(_, library, owner)| *library != WORK && stated[*owner].is_empty())
    {
        homes[owner].insert(library.clone());
    }
    // Files that call each other `work` share a library.
    let spread = |homes: &mut Vec<BTreeSet<String>>| loop {
        let before = homes.clone();
        for &(user, _, owner) in edges.iter().filter(|(_, library, _)| *library == WORK) {
            if homes[user].is_empty() {
                homes[user].extend(before[owner].first().cloned());
            } else if stated[owner].is_empty() {
                homes[owner].extend(before[user].clone());
            }
        }
        if *homes == before {
            break;
        }
    };
    spread(&mut homes);
    let rest = homes[root].first().cloned().unwrap_or(WORK.into());
    homes.iter_mut().filter(|own| own.is_empty()).for_each(|own| _ = own.insert(rest.clone()));
    spread(&mut homes);
    homes
}

/// GHDL would keep whichever of two units of one name it read last.
fn refuse_twins(files: &[File], links: &[Links], members: &[usize]) -> Result<(), Error> {
    let mut owners = BTreeMap::new();
    for (unit, at) in members.iter().flat_map(|&at| links[at].units.iter().map(move |unit| (unit, at))) {
        if let Some(other) = owners.insert(unit, at) {
            let cause = format!("{unit} is in both {} and {}", files[other].path.display(), files[at].path.display());
            return Err(Error::new(cause, "leave one out, or put each in its own library with --library NAME=FILE"));
        }
    }
    Ok(())
}

/// `text` is in lower case.
fn survey(text: &str) -> (File, Links) {
    let (tokens, mut file, mut links) = (tokens::vhdl(text), File::default(), Links::default());
    let mut libraries = BTreeSet::from([WORK]);
    for at in 0..tokens.len() {
        let starts = at == 0 || tokens[at - 1] == ";";
        let mut part = None;
        match tokens[at..] {
            ["library", ..] => {
                let names = tokens[at + 1..].iter().take_while(|token| **token != ";");
                libraries.extend(names.filter(|name| is_name(name) && !["std", "ieee"].contains(name)));
            }
            ["entity", name, "is", ..] if starts => {
                let ports = clauses(&tokens[at + 3..])[1].iter().filter(|token| is_name(token));
                file.designs.push(Design {
                    name: name.into(),
                    ports: ports.map(|it| it.to_string()).collect(),
                    ..Design::default()
                });
                links.units.insert(name.into());
            }
            ["package" | "context", name, "is", ..] | ["configuration", name, "of", ..] if starts => {
                links.units.insert(name.into());
            }
            ["architecture", _, "of", name, "is", ..] | ["package", "body", name, "is", ..] if starts => {
                file.designs
                    .extend((tokens[at] == "architecture").then(|| Design { name: name.into(), ..Design::default() }));
                file.gives.insert(name.into());
                links.named.insert((WORK.into(), name.into()));
            }
            [library, ".", unit, ..] if libraries.contains(library) => {
                links.named.insert((library.into(), unit.into()));
                part = at.checked_sub(1).filter(|&before| tokens[before] == "entity").map(|_| unit);
            }
            [name, "generic" | "port", "map", ..] if is_name(name) && at > 0 && tokens[at - 1] != "." => {
                links.named.insert((WORK.into(), name.into()));
                part = Some(name);
            }
            _ => {}
        }
        file.designs.last_mut().into_iter().for_each(|design| design.parts.extend(part.map(String::from)));
    }
    file.gives.extend(links.units.iter().cloned());
    file.uses = links.named.iter().map(|(_, unit)| unit.clone()).chain(links.units.iter().cloned()).collect();
    (file, links)
}
