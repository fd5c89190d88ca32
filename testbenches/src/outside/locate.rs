//! Finds programs, as a shell would.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::{env, fs};

/// What Windows can start. A file there with no such ending is a script for some other shell.
const WINDOWS_ENDINGS: [&str; 3] = ["exe", "bat", "cmd"];

/// The folders of `PATH`, and then those of `CORDIC_PATH`.
pub(super) fn folders() -> impl Iterator<Item = PathBuf> {
    let lists = ["PATH", "CORDIC_PATH"].into_iter().filter_map(env::var_os);
    lists.flat_map(|list| env::split_paths(&list).collect::<Vec<_>>())
}

/// A program given by its name or its path. The result is absolute, since tools run in folders of their own.
pub(super) fn program(name: &Path) -> Option<PathBuf> {
    if name.components().count() > 1 { at(name) } else { folders().find_map(|folder| at(&folder.join(name))) }
}

/// The program at this path, which on Windows may lack its ending.
pub(super) fn at(path: &Path) -> Option<PathBuf> {
    std::path::absolute(spellings(path, cfg!(windows)).into_iter().find(|path| runnable(path))?).ok()
}

/// The program and the arguments in a variable such as `CXX="ccache g++"`. A path with spaces needs no quotes.
pub(super) fn command_line(line: &OsStr) -> Option<(PathBuf, Vec<OsString>)> {
    if let Some(whole) = program(Path::new(line)) {
        return Some((whole, Vec::new()));
    }
    let mut words = words(line.to_str()?, cfg!(windows))?.into_iter().map(OsString::from);
    Some((program(Path::new(&words.next()?))?, words.collect()))
}

/// On Windows a backslash parts folders, and escapes nothing.
fn words(line: &str, windows: bool) -> Option<Vec<String>> {
    shlex::split(&if windows { line.replace('\\', "/") } else { line.into() })
}

/// An ending is added and never replaces another, since a name such as `g++-12.2` has a dot of its own.
fn spellings(path: &Path, windows: bool) -> Vec<PathBuf> {
    let ends_in = |ending| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(ending));
    if !windows || WINDOWS_ENDINGS.into_iter().any(ends_in) {
        return vec![path.into()];
    }
    let with = |ending: &str| [path.as_os_str(), ending.as_ref()].join(OsStr::new(".")).into();
    WINDOWS_ENDINGS.map(with).into()
}

fn runnable(path: &Path) -> bool {
    #[cfg(unix)]
    let permitted = |file: &fs::Metadata| std::os::unix::fs::PermissionsExt::mode(&file.permissions()) & 0o111 != 0;
    #[cfg(not(unix))]
    let permitted = |_: &fs::Metadata| true;
    fs::metadata(path).is_ok_and(|file| file.is_file() && permitted(&file))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_dot_in_a_name_is_kept_and_windows_needs_an_ending() {
        let spelt = |name, windows| spellings(Path::new(name), windows);
        assert_eq!(spelt("g++-12.2", false), [Path::new("g++-12.2")]);
        assert_eq!(spelt("g++-12.2", true), ["g++-12.2.exe", "g++-12.2.bat", "g++-12.2.cmd"].map(Path::new));
        assert_eq!(spelt("yosys.EXE", true), [Path::new("yosys.EXE")]);
    }

    #[test]
    fn a_windows_path_stays_one_word() {
        assert_eq!(words(r#"ccache "C:\My Tools\g++" -m64"#, true).unwrap(), ["ccache", "C:/My Tools/g++", "-m64"]);
    }
}
