//! A temporary folder for tools to work in.
//!
//! Tools are started inside it and given bare file names, so no path of the user's is ever quoted in a script.

use super::error::Error;
use super::links;
use super::process::{Process, Temporary};
use super::room::Lack;
use super::tool::Tool;
use serde::de::DeserializeOwned;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::time::Duration;
use std::{env, io};

pub(crate) struct Scratch {
    folder: Temporary,
    site: Site,
}

/// Where a scratch folder lies.
struct Site {
    parent: PathBuf,
    /// How the user chooses another place.
    elsewhere: &'static str,
}

impl Site {
    fn lacks(&self, lack: Lack) -> Error {
        let Site { parent, elsewhere } = self;
        match lack {
            Lack::Space => Error::new(
                format!("there is no room left in {} for the tools' files", parent.display()),
                format!("free some space there, or {elsewhere}"),
            ),
            Lack::Limit(bytes) => Error::new(
                format!("the tools' files in {} outgrow the limit of {bytes} bytes on a file", parent.display()),
                "raise that limit, with ulimit -f",
            ),
        }
    }

    fn unwritable(&self, error: io::Error) -> Error {
        let cause = format!("cannot write in {}: {error}", self.parent.display());
        let other = || Error::new(cause, format!("check that it exists and is writable, or {}", self.elsewhere));
        Lack::behind(&error).map_or_else(other, |lack| self.lacks(lack))
    }
}

impl Scratch {
    pub fn new() -> Result<Scratch, Error> {
        let elsewhere = if cfg!(windows) { "set TMP to another folder" } else { "set TMPDIR to another folder" };
        Scratch::inside(&env::temp_dir(), elsewhere)
    }

    /// `elsewhere` tells the user how to choose another `parent`.
    pub fn inside(parent: &Path, elsewhere: &'static str) -> Result<Scratch, Error> {
        let site = Site { parent: parent.into(), elsewhere };
        let make = || Ok(tempfile::Builder::new().prefix(".cordic-").tempdir_in(parent)?.keep());
        Ok(Scratch { folder: Temporary::new(make).map_err(|error| site.unwritable(error))?, site })
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }

    /// What to call one of the user's files or folders, given by its absolute path, to a tool that runs here.
    pub fn name_for(&self, path: &Path) -> Result<PathBuf, Error> {
        links::name(self.path(), path).map_err(|error| self.site.unwritable(error))
    }

    pub fn write(&self, name: &str, text: &str) -> Result<(), Error> {
        self.write_bytes(name, text.as_bytes())
    }

    pub fn write_bytes(&self, name: &str, text: &[u8]) -> Result<(), Error> {
        self.refuse(Lack::foreseen(text.len()))?;
        fs::write(self.path().join(name), text).map_err(|error| self.site.unwritable(error))
    }

    /// Refuses to go on if what has been written here may be cut short.
    pub fn check_room(&self) -> Result<(), Error> {
        self.refuse(Lack::found(self.path()))
    }

    fn refuse(&self, lack: Option<Lack>) -> Result<(), Error> {
        lack.map_or(Ok(()), |lack| Err(self.site.lacks(lack)))
    }

    pub fn read(&self, name: &str) -> Result<String, Error> {
        let path = self.path().join(name);
        fs::read(&path).map(|bytes| String::from_utf8_lossy(&bytes).into_owned()).map_err(Error::file("read", &path))
    }

    /// Reads a file that `tool` wrote.
    pub fn read_json<T: DeserializeOwned>(&self, name: &str, tool: Tool) -> Result<T, Error> {
        serde_json::from_str(&self.read(name)?).map_err(|error| {
            let help = "use Yosys 0.23 or newer and nextpnr 0.4 or newer, and check free disk space";
            Error::new(format!("cannot make sense of what {tool} wrote: {error}"), help)
        })
    }

    /// A command that runs here, and keeps its own temporary files here too.
    ///
    /// Yosys and the compilers read `TMPDIR`. Icarus reads `TMP` first, as all programs on Windows do.
    pub fn command(&self, tool: Tool) -> Result<Command, Error> {
        let mut command = tool.command()?;
        command.current_dir(self.path()).envs(["TMPDIR", "TMP"].map(|variable| (variable, ".")));
        Ok(command)
    }

    /// Runs a command of `tool`, which must succeed at its `job`. Gives all that it printed.
    pub fn run(&self, tool: Tool, command: &mut Command, job: &str, help: &str) -> Result<String, Error> {
        let (status, log) = self.attempt(tool, command)?;
        if status.success() { Ok(log) } else { Err(tool.failed(job, status, &log, help)) }
    }

    /// Runs a command of `tool` to its end. Gives its status, and all that it printed.
    pub fn attempt(&self, tool: Tool, command: &mut Command) -> Result<(ExitStatus, String), Error> {
        let (status, log) = tool.output(command)?;
        Ok((status, self.ended(status, log)?))
    }

    /// The log of a tool that had the room it needed, in the user's own paths.
    fn ended(&self, status: ExitStatus, log: String) -> Result<String, Error> {
        self.refuse(Lack::told(&log).filter(|_| !status.success()))?;
        self.check_room()?;
        Ok(links::restore(self.path(), log))
    }

    /// Runs a command of `tool` with all its output in the file `log`, and gives its status and that output.
    ///
    /// `look` sees the output so far, ten times a second. An error from it ends the tool.
    pub fn watch(
        &self,
        tool: Tool,
        command: &mut Command,
        log: &str,
        mut look: impl FnMut(&str) -> Result<(), Error>,
    ) -> Result<(ExitStatus, String), Error> {
        let path = self.path().join(log);
        let files = File::create(&path).and_then(|file| Ok((file.try_clone()?, file)));
        let (output, errors) = files.map_err(|error| self.site.unwritable(error))?;
        let failed = |error| tool.cannot_run(error);
        let mut process = Process::spawn(command.stdout(output).stderr(errors)).map_err(failed)?;
        loop {
            match process.wait(Duration::from_millis(100)).map_err(failed)? {
                Some(status) => return Ok((status, self.ended(status, self.read(log)?)?)),
                None => look(&self.read(log)?)?,
            }
        }
    }
}
