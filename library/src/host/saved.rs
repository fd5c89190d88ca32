//! A core's text on disk.

use super::files::{Files, Force};
use crate::kind::{Kind, is_same_text};
use crate::text::decode;
use crate::{Core, Failure};
use cordic_testbenches::Runner;
use cordic_testbenches::internal::verilog_from_vhdl;
use std::path::{Path, PathBuf};

/// How the Verilog beside a manifest stands to what this version writes from it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum OnDisk {
    Missing,
    AsGenerated,
    Different,
}

impl Core {
    /// Where a saved core's text is: beside the manifest, under the manifest's name or else the module's.
    pub(crate) fn source_path(&self) -> Option<PathBuf> {
        let manifest = self.saved.as_ref()?;
        let twin = manifest.with_extension(if self.is_vhdl() { "vhd" } else { "v" });
        Some(if twin.exists() { twin } else { manifest.with_file_name(self.kind().file_name(&self.plan().name)) })
    }

    /// Its file: for a saved core, as it is on disk.
    pub(crate) fn bytes(&self) -> Result<Vec<u8>, Failure> {
        let Some(path) = self.source_path() else { return Ok(self.text()?.into_bytes()) };
        std::fs::read(&path).map_err(|error| Failure::io("read", &path, error))
    }

    /// Its text: for a saved core, as it is on disk.
    pub(crate) fn source(&self) -> Result<String, Failure> {
        if self.saved.is_some() { Ok(decode(&self.bytes()?)) } else { Ok(cordic_hdl::source_of(&self.manifest)?) }
    }

    /// Its text as Yosys can read it, which for VHDL is what GHDL's synthesis makes of it.
    pub(crate) fn verilog(&self) -> Result<String, Failure> {
        self.as_verilog(self.source()?)
    }

    /// The same of a text that has been read.
    pub(crate) fn as_verilog(&self, text: String) -> Result<String, Failure> {
        if self.is_vhdl() { Ok(verilog_from_vhdl(&self.plan().name, &text)?) } else { Ok(text) }
    }

    /// The text that an engine runs. Our own simulator needs none.
    pub(crate) fn source_for(&self, engine: Runner) -> Result<String, Failure> {
        match (engine.is_outside(), engine == Runner::ghdl(), self.is_vhdl()) {
            (false, ..) => Ok(String::new()),
            (_, true, false) => Err(Failure::new(
                "GHDL runs VHDL, and this core is Verilog",
                "add --language vhdl, or use --engine verilator",
            )),
            (_, false, true) => {
                Err(Failure::new(format!("{engine} runs Verilog, and this core is VHDL"), "use --engine ghdl"))
            }
            _ => self.source(),
        }
    }

    /// The path of a saved core's Verilog, and what is there.
    pub(crate) fn on_disk(&self) -> Result<Option<(String, OnDisk)>, Failure> {
        let Some(path) = self.source_path() else { return Ok(None) };
        let state = match path.exists() {
            false => OnDisk::Missing,
            true if is_same_text(&self.source()?, &cordic_hdl::source_of(&self.manifest)?) => OnDisk::AsGenerated,
            true => OnDisk::Different,
        };
        Ok(Some((path.display().to_string(), state)))
    }

    /// Stages `NAME.v` and `NAME.json` in a folder, and gives their paths.
    ///
    /// A saved core's Verilog is copied as it is, so that edits survive. If it is gone, the plan gives it again.
    pub(crate) fn stage(&self, files: &mut Files, folder: &Path, force: Force) -> Result<[PathBuf; 2], Failure> {
        let paths = [self.kind(), Kind::Manifest].map(|kind| folder.join(kind.file_name(&self.plan().name)));
        let is_gone = self.source_path().is_some_and(|path| !path.exists());
        let verilog = if is_gone { self.text()?.into_bytes() } else { self.bytes()? };
        force.allows(self.kind(), &paths[0], Some(&verilog))?;
        files.write(&paths[0], verilog)?;
        files.write_own(Kind::Manifest, &paths[1], &self.manifest.to_json(), force)?;
        Ok(paths)
    }
}
