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
    /// Its architectures and its configurations, each after the name of its entity.
    architectures: Vec<(String, String)>,
    configurations: Vec<(String, String)>,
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
    let top = module.top.as_ref().map_or_else(|| tree::root(&files, wanted), |top| Ok(top.to_lowercase()))?;
    let (top, architecture) =
        top.strip_suffix(')').and_then(|top| top.split_once('(')).map_or((&*top, None), |(top, own)| (top, Some(own)));
    let configured = links.iter().flat_map(|links| &links.configurations).find(|(_, own)| own == top);
    let root = configured.map_or(top, |(entity, _)| entity).to_string();
    let own = links.iter().position(|links| links.units.contains(&root));
    let entity = own.map(|own| Entity::read(&texts[own], &root, module)).transpose()?.flatten();
    let (own, mut entity) = own.zip(entity).ok_or_else(|| tree::no_such_root(&files, &root))?;
    let needed = tree::needed(&files, top);
    match configured {
        Some(_) => (entity.binding, entity.title) = (format!("configuration work.{top}"), top.into()),
        None => bind(&mut entity, architecture, &links, &needed)?,
    }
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

/// Names the root's architecture if it has several, and remarks on what the order of the files has decided.
fn bind(entity: &mut Entity, chosen: Option<&str>, links: &[Links], needed: &[usize]) -> Result<(), Error> {
    let (mut all, root) = (BTreeMap::<&str, Vec<&str>>::new(), entity.name.to_lowercase());
    for (owner, name) in needed.iter().flat_map(|&at| &links[at].architectures) {
        all.entry(owner).or_default().push(name);
    }
    let own = all.remove(root.as_str()).unwrap_or_default();
    if let Some(name) = chosen.filter(|name| !own.contains(name)) {
        return Err(Error::new(
            format!("{root} has no architecture {name}"),
            format!("use one of: {}", own.join(", ")),
        ));
    }
    if let Some(name) = chosen.or(own.last().copied().filter(|_| own.len() > 1)) {
        (entity.binding, entity.title) = (format!("{}({name})", entity.binding), format!("{}({name})", entity.title));
        entity.remarks.extend(chosen.is_none().then(|| {
            format!("{root} has several architectures, and the last is used; --top '{root}({})' names another", own[0])
        }));
    }
    let several = all.iter().filter(|(_, names)| names.len() > 1);
    entity.remarks.extend(several.map(|(part, names)| {
        format!(
            "{part} has the architectures {}; an instance that names none gets the last that is read",
            names.join(" and ")
        )
    }));
    let unused =
        links.iter().flat_map(|links| &links.configurations).filter(|(owner, _)| *owner == root && chosen.is_none());
    entity
        .remarks
        .extend(unused.map(|(_, name)| format!("the configuration {name} is not used; --top {name} uses it")));
    Ok(())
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
            ["package" | "context", name, "is", ..] if starts => _ = links.units.insert(name.into()),
            ["configuration", name, "of", owner, "is", ..] | ["configuration", name, "of", _, ".", owner, "is", ..]
                if starts =>
            {
                links.units.insert(name.into());
                links.named.insert((WORK.into(), owner.into()));
                links.configurations.push((owner.into(), name.into()));
            }
            ["architecture", _, "of", name, "is", ..] | ["package", "body", name, "is", ..] if starts => {
                file.designs
                    .extend((tokens[at] == "architecture").then(|| Design { name: name.into(), ..Design::default() }));
                links
                    .architectures
                    .extend((tokens[at] == "architecture").then(|| (name.into(), tokens[at + 1].into())));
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
