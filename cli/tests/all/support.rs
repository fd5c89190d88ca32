//! Runs the binary in an empty folder.

use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

/// The binary under test.
pub const CORDIC: &str = env!("CARGO_BIN_EXE_cordic");

/// Runs `cordic` with a shell-quoted line of arguments, in a folder of its own.
pub fn cordic(line: &str) -> Run {
    Folder::new().run(line)
}

/// A folder with the core `c` in it.
pub fn generated(options: &str) -> Folder {
    let folder = Folder::new();
    folder.run(&format!("generate {options} --name c")).ok();
    folder
}

/// An empty folder with a space in its name, removed when dropped.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Folder {
        Folder(tempfile::Builder::new().prefix("cordic test ").tempdir().unwrap())
    }

    /// A folder with a copy of a release's files of one kind.
    pub fn stored(release: &str, kind: &str) -> Folder {
        let folder = Folder::new();
        for entry in released(release).join(kind).read_dir().unwrap().map(Result::unwrap) {
            std::fs::copy(entry.path(), folder.0.path().join(entry.file_name())).unwrap();
        }
        folder
    }

    /// The names of its files, in order.
    pub fn names(&self) -> Vec<String> {
        let entries = self.0.path().read_dir().unwrap();
        let mut names: Vec<String> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    #[track_caller]
    pub fn json(&self, name: &str) -> serde_json::Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), contents).unwrap();
    }

    #[track_caller]
    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).expect(name)
    }

    /// `cordic` with a shell-quoted line of arguments, ready to run here.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(CORDIC);
        command.args(shlex::split(line).expect("quotes are closed")).current_dir(self.0.path());
        command
    }

    pub fn run(&self, line: &str) -> Run {
        Run::of(&mut self.command(line))
    }

    /// Runs with these bytes on standard input.
    pub fn feed(&self, line: &str, input: impl AsRef<[u8]>) -> Run {
        let mut file = tempfile::tempfile().unwrap();
        file.write_all(input.as_ref()).unwrap();
        file.rewind().unwrap();
        Run::of(self.command(line).stdin(file))
    }

    /// A page as headless Chromium has read it, with no network.
    pub fn browse(&self, page: &str) -> String {
        let script = format!(
            "command -v chromium >/dev/null || {{ echo 'no chromium; scripts/test installs it' >&2; exit 1; }}
             chromium --headless --no-sandbox --disable-background-networking \
             --host-resolver-rules='MAP * ~NOTFOUND' --user-data-dir=profile --dump-dom {page}"
        );
        self.shell(&script).ok()
    }

    /// Replaces the first `from` in a file.
    #[track_caller]
    pub fn plant(&self, name: &str, from: &str, to: &str) {
        let text = self.read(name);
        assert!(text.contains(from), "no {from:?} in:\n{text}");
        self.write(name, text.replacen(from, to, 1));
    }

    /// Runs a script with the Python tools that `scripts/test` installs on its path, and the checkout in `$root`.
    pub fn script(&self, script: &str) -> Run {
        let root = shlex::try_quote(repository().to_str().unwrap()).unwrap();
        self.shell(&format!(
            "root={root}; export PYTHONDONTWRITEBYTECODE=1 PATH=\"$root/target/venv/bin:$PATH\"; {script}"
        ))
    }

    /// Runs a bash script here with `cordic` on its path. Any command that fails ends it.
    pub fn shell(&self, script: &str) -> Run {
        let path = std::env::var_os("PATH").unwrap_or_default();
        let folders = Path::new(CORDIC).parent().map(PathBuf::from).into_iter().chain(std::env::split_paths(&path));
        let mut bash = Command::new("bash");
        bash.args(["-euo", "pipefail", "-c", script]).env("PATH", std::env::join_paths(folders).unwrap());
        Run::of(bash.current_dir(self.0.path()))
    }
}

/// A finished command.
#[derive(Debug)]
pub struct Run {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
    command: String,
}

impl Run {
    pub fn of(command: &mut Command) -> Run {
        let output = command.output().unwrap_or_else(|error| panic!("cannot start {command:?}: {error}"));
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let command = format!("{:?}", command.get_args().collect::<Vec<_>>());
        Run { status: output.status.code(), stdout: text(&output.stdout), stderr: text(&output.stderr), command }
    }

    /// Asserts an exit status.
    #[track_caller]
    pub fn exits(self, status: i32) -> Run {
        assert_eq!(self.status, Some(status), "{}\n{}\n{}", self.command, self.stdout, self.stderr);
        self
    }

    /// Asserts success, and gives standard output.
    #[track_caller]
    pub fn ok(self) -> String {
        self.exits(0).stdout
    }

    /// Asserts exit status 2 and an error that has each of these parts.
    #[track_caller]
    pub fn refuses(self, parts: &[&str]) {
        let run = self.exits(2);
        for part in ["error: "].iter().chain(parts) {
            assert!(run.stderr.contains(part), "{}: no {part:?} in:\n{}", run.command, run.stderr);
        }
    }
}

/// A line of Intel HEX.
pub fn intel_record(address: u16, kind: u8, data: &[u8]) -> String {
    let bytes = [&[data.len() as u8], &address.to_be_bytes()[..], &[kind], data].concat();
    let check = bytes.iter().fold(0u8, |sum, byte| sum.wrapping_sub(*byte));
    format!(":{}{check:02X}\n", bytes.iter().map(|byte| format!("{byte:02X}")).collect::<String>())
}

/// The top of the checkout.
pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// The commits that were released, oldest first.
pub const RELEASES: [&str; 2] = ["2d86226", "037ecef"];

/// The folder of what a release wrote.
pub fn released(release: &str) -> PathBuf {
    repository().join("cli/tests/released").join(release)
}
