//! Where a sweep saves its place, and finds it again.
//!
//! That is the `--json` file, unless it holds something else. An earlier result must outlive an interruption, so the place then
//! goes in a file beside it.

use crate::Failure;
use crate::host::streams;
use crate::units::grouped;
use cordic_testbenches::sweep::Shard;
use std::path::{Path, PathBuf};

/// A sweep's result so far.
pub(crate) trait Saved: Sized {
    fn read(path: &Path) -> Result<Self, Failure>;

    /// What [`Saved::read`] takes.
    fn text(&self) -> String;

    /// How another differs from it, if that is no part of the same sweep.
    fn difference(&self, other: &Self) -> Option<String>;

    fn shard(&self) -> Shard;

    /// The samples that are done, and those in the shard.
    fn done(&self) -> [u64; 2];

    fn is_finished(&self) -> bool;

    fn is_failing(&self) -> bool;
}

fn beside(json: &Path) -> PathBuf {
    PathBuf::from([json.as_os_str(), "checkpoint".as_ref()].join(".".as_ref()))
}

/// What to do about a saved place of the same sweep.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Earlier {
    Resume,
    /// Refuse to run, so that its work is not lost.
    Keep,
    Replace,
}

/// The file that a running sweep saves its place in.
pub(crate) struct Checkpoint {
    pub path: PathBuf,
    /// The one beside the `--json` file, if it holds or will hold this sweep's place.
    spare: bool,
}

impl Checkpoint {
    /// Whether some sweep has saved its place in or beside the `--json` file.
    pub fn exists<R: Saved>(json: &Path) -> bool {
        streams::is_stream(json) || R::read(json).is_ok() || R::read(&beside(json)).is_ok()
    }

    /// The record to carry on from, which is `fresh` unless it is to resume, and where to save it.
    pub fn open<R: Saved>(json: &Path, earlier: Earlier, fresh: R) -> Result<(R, Option<Checkpoint>), Failure> {
        let resume = earlier == Earlier::Resume;
        if streams::is_stream(json) {
            let cause = format!("--resume cannot read a saved place back from {}", json.display());
            return if resume { Err(Failure::new(cause, "give --json an ordinary file")) } else { Ok((fresh, None)) };
        }
        let (beside, read) = (beside(json), R::read);
        let foreign = |saved: &R| {
            let shard = || format!("it is shard {}, not {}", saved.shard(), fresh.shard());
            fresh.difference(saved).or_else(|| (saved.shard() != fresh.shard()).then(shard))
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
            (false, Some(path)) if earlier == Earlier::Keep => {
                let cause = format!("{} holds the saved place of this same sweep", path.display());
                Err(Failure::new(cause, "add --resume to continue from there, or delete the file to start again"))
            }
            (true, _) if own.is_some() || json.exists() => {
                let saved = read(own.unwrap_or(json))?;
                if let Some(how) = foreign(&saved) {
                    let cause = format!("{} belongs to another sweep: {how}", json.display());
                    return Err(Failure::new(
                        cause,
                        "resume with the options that started it, or name another --json file",
                    ));
                }
                note!("resuming after {} samples", grouped(saved.done()[0]));

                Ok((saved, Some(checkpoint)))
            }
            _ => Ok((fresh, Some(checkpoint))),
        }
    }

    /// Clears up, once the result of this sweep has landed. Another sweep's place stays.
    pub fn close<R: Saved>(self, record: &R) {
        if self.spare
            && R::read(&self.path)
                .is_ok_and(|saved| record.difference(&saved).is_none() && saved.shard() == record.shard())
        {
            let _ = std::fs::remove_file(self.path);
        }
    }
}
