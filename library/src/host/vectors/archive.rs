//! Zip files, as Vivado's `.ila` and NumPy's `.npz` are.

use crate::Failure;
use std::fs::File;
use std::io::{self, BufReader, Read};
use std::path::Path;
use tempfile::NamedTempFile;
use zip::ZipArchive;

/// The most bytes that are unpacked for one member.
const MAX_MEMBER: u64 = 1 << 32;

pub(super) struct Archive<'a> {
    path: &'a Path,
    zip: ZipArchive<BufReader<File>>,
}

fn damaged(path: &Path, why: impl std::fmt::Display) -> Failure {
    Failure::new(
        format!("{} cannot be unpacked: {why}", path.display()),
        "it may be cut short; save it again, or export it as CSV",
    )
}

impl<'a> Archive<'a> {
    pub(super) fn open(path: &'a Path) -> Result<Archive<'a>, Failure> {
        let file = File::open(path).map_err(|error| Failure::io("read", path, error))?;
        Ok(Archive { path, zip: ZipArchive::new(BufReader::new(file)).map_err(|error| damaged(path, error))? })
    }

    /// The members whose names have this ending, in their order.
    pub(super) fn names(&self, ending: &str) -> Vec<String> {
        self.zip.file_names().flatten().filter(|name| name.to_lowercase().ends_with(ending)).map(String::from).collect()
    }

    pub(super) fn extract(&mut self, name: &str) -> Result<NamedTempFile, Failure> {
        let member = self.zip.by_name(name).map_err(|error| damaged(self.path, error))?;
        let size = member.size();
        if size > MAX_MEMBER {
            return Err(Failure::new(
                format!("{name} in {} is over {MAX_MEMBER} bytes", self.path.display()),
                "unpack it yourself",
            ));
        }
        let mut file = NamedTempFile::new().map_err(|error| Failure::io("write in", &std::env::temp_dir(), error))?;
        match io::copy(&mut member.take(size + 1), &mut file).map_err(|error| damaged(self.path, error))? == size {
            true => Ok(file),
            false => Err(damaged(self.path, format!("{name} has another length than it states"))),
        }
    }
}
