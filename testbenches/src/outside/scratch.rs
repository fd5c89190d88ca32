//! A temporary folder for tools to work in.
//!
//! Tools are started inside it and given bare file names, so no path of the user's is ever quoted in a script.

use super::error::Error;
use super::process::{Process, Temporary};
use super::tool::Tool;
use serde::de::DeserializeOwned;
use std::env;
use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, ExitStatus};
use std::time::Duration;

pub(crate) struct Scratch(Temporary);

impl Scratch {
    pub fn new() -> Result<Scratch, Error> {
        Scratch::inside(&env::temp_dir())
    }

    pub fn inside(parent: &Path) -> Result<Scratch, Error> {
        let make = || Ok(tempfile::Builder::new().prefix(".cordic-").tempdir_in(parent)?.keep());
        Temporary::new(make).map(Scratch).map_err(Error::file("write in", parent))
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, text: &str) -> Result<(), Error> {
        let path = self.path().join(name);
        fs::write(&path, text).map_err(Error::file("write", &path))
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
        let (output, errors) = files.map_err(Error::file("write", &path))?;
        let failed = |error| tool.cannot_run(error);
        let mut process = Process::spawn(command.stdout(output).stderr(errors)).map_err(failed)?;
        loop {
            match process.wait(Duration::from_millis(100)).map_err(failed)? {
                Some(status) => return Ok((status, self.read(log)?)),
                None => look(&self.read(log)?)?,
            }
        }
    }
}
