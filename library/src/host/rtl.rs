//! How anyone's source files are read, for `check` and `synth`.

use crate::Failure;
use crate::options::Setting;
use crate::text::quoted;
use cordic_testbenches::internal::foreign::{self, Module};
use std::path::{Path, PathBuf};

/// What a compiler must be told of a module's files.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Rtl {
    /// More folders for included files, and for those that the module reads as it runs.
    pub include: Vec<PathBuf>,
    /// Verilog macros, each with its text.
    pub define: Vec<(String, String)>,
    /// VHDL files, each after the name of its library.
    pub library: Vec<(String, PathBuf)>,
    /// Without it, it is found by trial.
    pub vhdl: Option<Vhdl>,
}

/// A standard of VHDL.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Vhdl {
    /// VHDL-93.
    Of1993,
    /// VHDL-2008.
    Of2008,
}

impl Setting for Vhdl {
    fn read(text: &str) -> Result<Vhdl, Failure> {
        match text {
            "93" | "1993" => Ok(Vhdl::Of1993),
            "08" | "2008" => Ok(Vhdl::Of2008),
            _ => Err(Failure::new(format!("there is no standard {}", quoted(text)), "use 93 or 08")),
        }
    }

    fn choices() -> Vec<[&'static str; 2]> {
        vec![["93", "VHDL-93"], ["08", "VHDL-2008"]]
    }
}

/// A path as an argument that cannot be taken for an option.
pub(super) fn argument(path: &Path) -> String {
    let text = path.display().to_string();
    if text.starts_with('-') && text != "-" { format!("./{text}") } else { text }
}

impl Rtl {
    /// The module `top` of some files, with none of its ports pinned.
    pub(super) fn module(&self, files: &[PathBuf], top: &Option<String>, parameters: &[(String, String)]) -> Module {
        Module {
            files: files.into(),
            top: top.clone(),
            parameters: parameters.into(),
            includes: self.include.clone(),
            defines: self.define.clone(),
            libraries: self.library.clone(),
            is_vhdl_93: self.vhdl.map(|vhdl| vhdl == Vhdl::Of1993),
            hookup: foreign::Hookup::default(),
        }
    }

    /// Its options, each with its value.
    pub(super) fn options(&self) -> impl Iterator<Item = (&'static str, String)> {
        let includes = self.include.iter().map(|folder| ("--include", argument(folder)));
        let defines = self.define.iter().map(|(name, text)| ("--define", format!("{name}={text}")));
        let libraries = self.library.iter().map(|(name, file)| ("--library", format!("{name}={}", file.display())));
        let standard = self.vhdl.map(|vhdl| ("--vhdl", if vhdl == Vhdl::Of1993 { "93" } else { "08" }.into()));
        includes.chain(defines).chain(libraries).chain(standard)
    }
}
