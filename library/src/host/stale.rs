//! The files that an earlier core of the same name has left beside a new one.

use super::files::{Authorship, Files};
use crate::Failure;
use crate::core::Core;
use crate::emit::Emit;
use crate::kind::{Kind, is_same_text};
use cordic_model::Manifest;
use std::path::Path;

/// Stages a fresh copy of each such file that is ours and unedited, unless `files` has one. Gives a line to print about each,
/// and about those that stay as they were.
pub(crate) fn refresh(core: &Core, folder: &Path, files: &mut Files) -> Result<Vec<String>, Failure> {
    let path_of = |kind: Kind| folder.join(kind.file_name(&core.plan().name));
    let earlier =
        std::fs::read(path_of(Kind::Manifest)).ok().map(|bytes| Manifest::from_json(&crate::text::decode(&bytes)));
    let is_same_core = earlier.as_ref().is_some_and(|old| old.as_ref().is_ok_and(|old| old.plan() == core.plan()));
    let mut lines = Vec::new();
    for kind in Kind::OF_A_CORE {
        let path = path_of(kind);
        if !path.is_file() || files.has(&path) {
            continue;
        }
        let emit = Emit::ALL.iter().find(|emit| emit.kind(&core.manifest) == kind);
        let (shown, authorship) = (path.display(), kind.authorship(&path));
        let fresh = emit.filter(|_| authorship == Authorship::Unedited).and_then(|emit| emit.text(&core.manifest).ok());
        let why = match (fresh, authorship) {
            (Some(text), _) => {
                if !std::fs::read_to_string(&path).is_ok_and(|old| is_same_text(&old, &text)) {
                    files.write(&path, kind.sealed(&text))?;
                    lines.push(format!("refreshed {shown}"));
                }
                continue;
            }
            _ if is_same_core => continue,
            (_, Authorship::Foreign) if earlier.is_none() => continue,
            (_, Authorship::Foreign) => "cordic did not write it",
            (_, Authorship::Edited) => "it has been edited",
            (_, Authorship::Unsealed) => "it has no checksum, so it may have been edited",
            (_, Authorship::Unedited) => "this command cannot write it for the new core",
        };
        let help = match emit.filter(|emit| emit.text(&core.manifest).is_ok()) {
            Some(emit) => format!("bring it up to date, or replace it with cordic generate --emit {emit} --force"),
            None => "remove it".into(),
        };
        lines
            .push(format!("warning: {shown} may be for an earlier core, and is left as it was: {why}\n  help: {help}"));
    }
    Ok(lines)
}
