//! Where a sweep saves its place, and finds it again.
//!
//! That is the `--json` file, unless it holds something else. An earlier result must outlive an interruption, so the place then
//! goes in a file beside it.

use crate::Failure;
use crate::host::streams;
use crate::units::grouped;
use cordic_testbenches::sweep::Record;
use std::path::{Path, PathBuf};

/// The most bytes in a saved result.
const MAX_RESULT: usize = 4 << 20;

/// Reads a saved result.
pub(crate) fn read(path: &Path) -> Result<Record, Failure> {
    let text = streams::lines(path)?.whole("result", MAX_RESULT)?;
    Record::from_json(&text).map_err(|error| Failure::from(error).at(path.display()))
}

/// The file that a running sweep saves its place in.
pub(crate) struct Checkpoint {
    pub path: PathBuf,
    /// The one beside the `--json` file, if it holds or will hold this sweep's place.
    spare: bool,
}

impl Checkpoint {
    /// The record to carry on from, which is `fresh` unless it is to `resume`, and where to save it.
    pub fn open(json: &Path, resume: bool, fresh: Record) -> Result<(Record, Option<Checkpoint>), Failure> {
        if streams::is_stream(json) {
            let cause = format!("--resume cannot read a saved place back from {}", json.display());
            return if resume { Err(Failure::new(cause, "give --json an ordinary file")) } else { Ok((fresh, None)) };
        }
        let beside = PathBuf::from([json.as_os_str(), "checkpoint".as_ref()].join(".".as_ref()));
        let foreign = |saved: &Record| {
            let shard = || format!("it is shard {}, not {}", saved.shard, fresh.shard);
            fresh.difference(saved).or_else(|| (saved.shard != fresh.shard).then(shard))
        };
        let is_own_place =
            |path: &Path| read(path).is_ok_and(|saved| !saved.is_finished() && foreign(&saved).is_none());
        let own = [json, &beside].into_iter().find(|path| is_own_place(path));
        let path = own.unwrap_or(if json.exists() { &beside } else { json });
        let checkpoint = Checkpoint { path: path.into(), spare: path == beside };
        if checkpoint.spare && beside.exists() && read(&beside).is_err() {
            let cause = format!("{} is no saved place of a sweep, and would be replaced by one", beside.display());
            return Err(Failure::new(cause, "move it away, or name another --json file"));
        }
        match (resume, own) {
            (false, Some(path)) => {
                let cause = format!("{} holds the saved place of this same sweep", path.display());
                Err(Failure::new(cause, "add --resume to continue from there, or delete the file to start again"))
            }
            (true, _) if own.is_some() || json.exists() => {
                let mut saved = read(own.unwrap_or(json))?;
                if let Some(how) = foreign(&saved) {
                    let cause = format!("{} belongs to another sweep: {how}", json.display());
                    return Err(Failure::new(
                        cause,
                        "resume with the options that started it, or name another --json file",
                    ));
                }
                note!("resuming after {} samples", grouped(saved.tally.samples));
                saved.core = fresh.core;
                Ok((saved, Some(checkpoint)))
            }
            _ => Ok((fresh, Some(checkpoint))),
        }
    }

    /// Clears up, once the result of this sweep has landed. Another sweep's place stays.
    pub fn close(self, record: &Record) {
        if self.spare
            && read(&self.path).is_ok_and(|saved| record.difference(&saved).is_none() && saved.shard == record.shard)
        {
            let _ = std::fs::remove_file(self.path);
        }
    }
}
