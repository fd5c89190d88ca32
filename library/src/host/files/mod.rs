//! Output files that land whole and together, or not at all.

mod authorship;
mod litter;

pub(crate) use authorship::{Authorship, Force};
pub(crate) use litter::litter;

use super::streams::{is_stream, open_stream};
use crate::Failure;
use crate::kind::Kind;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use tempfile::TempPath;

/// Writes one file through a temporary.
pub(crate) fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<(), Failure> {
    let mut files = Files::new();
    files.write(path, contents)?;
    files.commit()
}

/// Refuses an output that would replace one of the files that the command reads.
pub(crate) fn spare(inputs: &[PathBuf], output: &Path) -> Result<(), Failure> {
    let itself = |path: &Path| path.canonicalize().ok().filter(|path| path.is_file());
    match itself(output).filter(|file| inputs.iter().any(|input| itself(input).as_ref() == Some(file))) {
        Some(_) => Err(Failure::new(format!("{} is both read and written", output.display()), "write to another file")),
        None => Ok(()),
    }
}

/// The output files of one run. Until `commit` they are temporaries, and dropping this leaves the disk as it was.
///
/// Missing folders are made. `-` is standard output. A device or a named pipe is written to, never replaced.
#[derive(Default)]
pub(crate) struct Files {
    staged: Vec<Staged>,
    made_folders: Vec<PathBuf>,
}

struct Staged {
    /// The path as the user gave it.
    name: PathBuf,
    temporary: TempPath,
    /// The file to replace, with links followed; `None` for a stream, which gets a copy.
    target: Option<PathBuf>,
}

impl Files {
    pub(crate) fn new() -> Files {
        Files::default()
    }

    /// Stages a whole file.
    pub(crate) fn write(&mut self, path: &Path, contents: impl AsRef<[u8]>) -> Result<(), Failure> {
        fs::write(self.stage(path)?, contents).map_err(|error| Failure::io("write", path, error))
    }

    /// Stages a file whose name cordic chose, with its checksum, unless it would replace someone's work.
    pub(crate) fn write_own(&mut self, kind: Kind, path: &Path, text: &str, force: Force) -> Result<(), Failure> {
        let text = kind.sealed(text);
        force.allows(kind, path, Some(text.as_bytes()))?;
        self.write(path, text)
    }

    /// Opens a file to write piece by piece, unbuffered. A stream gets each piece at once.
    pub(crate) fn create(&mut self, path: &Path) -> Result<Box<dyn Write + Send>, Failure> {
        let opened = match is_stream(path) {
            true => open_stream(path),
            false => File::create(self.stage(path)?).map(|file| Box::new(file) as _),
        };
        opened.map_err(|error| Failure::io("write", path, error))
    }

    /// Gives the absolute path of an empty temporary that will become `path`, for another program to write.
    pub(crate) fn stage(&mut self, path: &Path) -> Result<PathBuf, Failure> {
        let (mut litter, known) = (litter(), self.made_folders.len());
        let staged = self.prepare(path);
        litter.folders.extend_from_slice(&self.made_folders[known..]);
        let staged = staged.map_err(|error| Failure::io("write", path, error))?;
        let temporary = staged.temporary.to_path_buf();
        litter.files.retain(|file| file.exists());
        litter.files.push(temporary.clone());
        self.add(staged)?;
        Ok(temporary)
    }

    /// Whether an existing file is among those that will be replaced.
    pub(crate) fn has(&self, path: &Path) -> bool {
        path.canonicalize().is_ok_and(|file| self.staged.iter().any(|staged| staged.target.as_ref() == Some(&file)))
    }

    /// Takes over another set's files, so that all land together.
    pub(crate) fn join(&mut self, mut other: Files) -> Result<(), Failure> {
        self.made_folders.append(&mut other.made_folders);
        other.staged.drain(..).try_for_each(|staged| self.add(staged))
    }

    fn add(&mut self, staged: Staged) -> Result<(), Failure> {
        if staged.target.is_some() && self.staged.iter().any(|other| other.target == staged.target) {
            let cause = format!("two outputs would both be {}", staged.name.display());
            return Err(Failure::new(cause, "give each its own name"));
        }
        self.staged.push(staged);
        Ok(())
    }

    /// Puts every file in place. If one cannot be, the earlier ones are put back as they were.
    pub(crate) fn commit(mut self) -> Result<(), Failure> {
        let mut staged = std::mem::take(&mut self.staged);
        // What goes to a stream cannot be taken back, and its failure should cost no file.
        staged.sort_by_key(|file| file.target.is_some());
        // An interruption waits until all the files have landed, but not for a stream, whose reader may never come.
        let mut held = None;
        let mut undo = Vec::new();
        while !staged.is_empty() {
            let file = staged.remove(0);
            if file.target.is_some() {
                held.get_or_insert_with(litter);
            }
            let name = file.name.clone();
            match file.land(!staged.is_empty()) {
                Ok(step) => undo.extend(step),
                Err(error) => {
                    undo.into_iter().for_each(Undo::apply);
                    return Err(Failure::io("write", &name, error));
                }
            }
        }
        self.made_folders.clear();
        Ok(())
    }

    fn prepare(&mut self, path: &Path) -> io::Result<Staged> {
        if is_stream(path) {
            let temporary = tempfile::NamedTempFile::new()?.into_temp_path();
            return Ok(Staged { name: path.into(), temporary, target: None });
        }
        if path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) {
            return Err(ErrorKind::IsADirectory.into());
        }
        let path_itself = follow_links(&std::path::absolute(path)?)?;
        let (folder, file) = path_itself.parent().zip(path_itself.file_name()).ok_or(ErrorKind::IsADirectory)?;
        self.make_folder(folder)?;
        let target = folder.canonicalize()?.join(file);
        let temporary = temporary_beside(&target)?;
        if let Ok(old) = target.metadata() {
            // A rename would replace even a file that is protected from writing.
            File::options().append(true).open(&target)?;
            fs::set_permissions(&temporary, old.permissions())?;
        }
        Ok(Staged { name: path.into(), temporary, target: Some(target) })
    }

    fn make_folder(&mut self, folder: &Path) -> io::Result<()> {
        let missing: Vec<PathBuf> =
            folder.ancestors().take_while(|path| !path.exists()).map(Path::to_path_buf).collect();
        self.made_folders.extend(missing.into_iter().rev());
        fs::create_dir_all(folder).map_err(|error| match error.kind() {
            ErrorKind::AlreadyExists => ErrorKind::NotADirectory.into(),
            _ => error,
        })
    }
}

impl Drop for Files {
    fn drop(&mut self) {
        self.staged.clear();
        for folder in self.made_folders.iter().rev() {
            // A folder that something else has since filled stays.
            let _ = fs::remove_dir(folder);
        }
    }
}

impl Staged {
    fn land(self, reversibly: bool) -> io::Result<Option<Undo>> {
        let Some(target) = self.target else {
            io::copy(&mut File::open(&self.temporary)?, &mut open_stream(&self.name)?)?;
            return Ok(None);
        };
        let old = (reversibly && target.is_file()).then(|| back_up(&target)).transpose()?;
        self.temporary.persist(&target)?;
        Ok(reversibly.then_some(Undo { target, old }))
    }
}

/// A file that has landed, and what was there before.
struct Undo {
    target: PathBuf,
    old: Option<TempPath>,
}

impl Undo {
    fn apply(self) {
        // The failure that led here is the one to report.
        let _ = match self.old {
            Some(old) => old.persist(&self.target).map_err(io::Error::from),
            None => fs::remove_file(&self.target),
        };
    }
}

fn back_up(file: &Path) -> io::Result<TempPath> {
    let copy = temporary_beside(file)?;
    fs::remove_file(&copy)?;
    fs::hard_link(file, &copy).or_else(|_| fs::copy(file, &copy).map(drop))?;
    Ok(copy)
}

/// An empty file in the target's folder, with the permissions of any new file.
fn temporary_beside(target: &Path) -> io::Result<TempPath> {
    let folder = target.parent().ok_or(ErrorKind::IsADirectory)?;
    let file = tempfile::Builder::new().prefix(".cordic-").make_in(folder, |path| File::create_new(path))?;
    Ok(file.into_temp_path())
}

/// Unlike `canonicalize`, this follows a link to a file that does not exist yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_path_buf();
    for _ in 0..40 {
        let Ok(next) = fs::read_link(&path) else { return Ok(path) };
        path.pop();
        path.push(next);
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(folder: &Path) -> Vec<String> {
        let name = |entry: io::Result<fs::DirEntry>| entry.unwrap().file_name().into_string().unwrap();
        let mut names: Vec<String> = fs::read_dir(folder).unwrap().map(name).collect();
        names.sort();
        names
    }

    #[test]
    fn files_dropped_before_commit_leave_the_disk_as_it_was() {
        let folder = tempfile::tempdir().unwrap();
        write(&folder.path().join("old"), "before").unwrap();
        let mut files = Files::new();
        files.write(&folder.path().join("old"), "after").unwrap();
        files.create(&folder.path().join("new/deep/file")).unwrap().write_all(b"half").unwrap();
        drop(files);
        assert_eq!(names(folder.path()), ["old"]);
        assert_eq!(fs::read_to_string(folder.path().join("old")).unwrap(), "before");
    }

    #[test]
    fn a_file_that_cannot_land_takes_the_others_back() {
        let folder = tempfile::tempdir().unwrap();
        write(&folder.path().join("old"), "before").unwrap();
        let mut files = Files::new();
        for name in ["old", "new", "blocked"] {
            files.write(&folder.path().join(name), "after").unwrap();
        }
        fs::create_dir(folder.path().join("blocked")).unwrap();
        assert!(files.commit().unwrap_err().to_string().contains("blocked"));
        assert_eq!(names(folder.path()), ["blocked", "old"]);
        assert_eq!(fs::read_to_string(folder.path().join("old")).unwrap(), "before");
    }

    #[test]
    fn two_outputs_of_one_name_are_refused() {
        let folder = tempfile::tempdir().unwrap();
        let mut files = Files::new();
        files.write(&folder.path().join("a"), "").unwrap();
        assert!(files.write(&folder.path().join("./a"), "").unwrap_err().to_string().contains("two outputs"));
    }

    #[cfg(unix)]
    #[test]
    fn a_link_stays_a_link_and_its_file_keeps_its_permissions() {
        use std::os::unix::fs::{PermissionsExt, symlink};
        let folder = tempfile::tempdir().unwrap();
        let (link, file) = (folder.path().join("link"), folder.path().join("file"));
        symlink("file", &link).unwrap();
        write(&link, "one").unwrap();
        fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
        write(&link, "two").unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read_to_string(&file).unwrap(), "two");
        assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o640);
    }
}
