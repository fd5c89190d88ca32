//! What a user says of a module in their own files.

use super::hookup::{Hookup, polarity};
use super::tokens::is_plain_name;
use crate::outside::Error;
use crate::outside::sources::{Dialect, Sources};
use std::path::{Path, PathBuf};

/// A module in users' files.
#[derive(Clone, Debug, Default)]
pub struct Module {
    /// Verilog and SystemVerilog, or VHDL, in any order.
    pub files: Vec<PathBuf>,
    /// Needed if the files have several roots.
    pub top: Option<String>,
    /// Parameters or generics, and their values.
    pub parameters: Vec<(String, String)>,
    /// More folders for included files and for data.
    pub includes: Vec<PathBuf>,
    /// Macros, and their texts.
    pub defines: Vec<(String, String)>,
    /// VHDL files, each with its library. They need not be among `files`.
    pub libraries: Vec<(String, PathBuf)>,
    /// Whether VHDL is of 1993 and not of 2008. Without it, both are tried.
    pub is_vhdl_93: Option<bool>,
    /// How its ports stand to ours.
    pub hookup: Hookup,
}

pub(super) fn ends_in(file: &Path, endings: &[&str]) -> bool {
    file.extension().is_some_and(|own| endings.iter().any(|ending| own.eq_ignore_ascii_case(ending)))
}

/// One name for a file, however it was reached. It keeps its own last name, whose ending tells its language.
pub(super) fn absolute(path: &Path) -> Result<PathBuf, Error> {
    Ok(std::path::absolute(path).map_err(Error::file("read", path))?.components().collect())
}

impl Module {
    fn has(&self, endings: &[&str]) -> bool {
        self.files.iter().any(|file| ends_in(file, endings))
    }

    /// Whether it is for GHDL.
    pub fn is_vhdl(&self) -> bool {
        self.has(&["vhd", "vhdl", "vho"])
    }

    /// The ways to read the files, in the order to try them. Many files that end in .v have some SystemVerilog.
    pub(super) fn dialects(&self) -> &'static [Dialect] {
        match (self.is_vhdl(), self.is_vhdl_93) {
            (true, Some(true)) => &[Dialect::Vhdl93],
            (true, Some(false)) => &[Dialect::Vhdl08],
            (true, None) => &[Dialect::Vhdl08, Dialect::Vhdl93],
            _ if self.has(&["sv", "svh"]) => &[Dialect::SystemVerilog],
            _ => &[Dialect::Verilog, Dialect::SystemVerilog],
        }
    }

    /// Every file once, as yet in no order and in no library.
    pub(super) fn sources(&self) -> Result<Sources, Error> {
        self.check()?;
        let given = self.files.iter().chain(self.libraries.iter().map(|(_, file)| file));
        let files = distinct(given.map(|file| absolute(file)).collect::<Result<_, _>>()?);
        let (folder, includes) = (std::env::current_dir().ok(), self.includes.iter().map(|folder| absolute(folder)));
        let beside = files.iter().filter_map(|file| file.parent()).map(PathBuf::from);
        let search = folder.iter().cloned().chain(includes.collect::<Result<Vec<_>, _>>()?).chain(beside);
        Ok(Sources {
            search: distinct(search.collect()),
            files,
            folder,
            defines: self.defines.clone(),
            ..Sources::default()
        })
    }

    /// Refuses options that do not suit the language, and text that would not stay what it is meant as.
    fn check(&self) -> Result<(), Error> {
        let refuse = |cause: String, help: &str| Err(Error::new(cause, help));
        if self.is_vhdl() && self.has(&["v", "sv"]) {
            return refuse(
                "no simulator here runs VHDL and Verilog together".into(),
                "give --rtl files of one language",
            );
        }
        let foreign = match self.is_vhdl() {
            true => self.defines.first().map(|_| "--define is for Verilog"),
            false => self
                .is_vhdl_93
                .map(|_| "--vhdl is for VHDL")
                .or(self.libraries.first().map(|_| "--library is for VHDL")),
        };
        if let Some(cause) = foreign {
            return refuse(format!("{cause}, and these files are not"), "leave it out");
        }
        if let Some(folder) = self.includes.iter().find(|folder| !folder.is_dir()) {
            return refuse(format!("--include {} is not a folder", folder.display()), "check the path");
        }
        let is_line = |text: &str| !text.contains(char::is_control) && !text.ends_with('\\');
        if let Some((name, text)) = self.defines.iter().find(|(name, text)| !is_plain_name(name) || !is_line(text)) {
            return refuse(format!("--define {name:?} cannot be {text:?}"), "write NAME or NAME=VALUE, on one line");
        }
        let names = [
            ("--top", self.top.iter().map(|top| top.replace(['$', '(', ')'], "")).collect::<Vec<_>>()),
            ("--library", self.libraries.iter().map(|(name, _)| name.clone()).collect()),
            ("--parameter", self.parameters.iter().map(|(name, _)| name.replacen('.', "_", 1)).collect()),
        ];
        let mut names = names.iter().flat_map(|(flag, names)| names.iter().map(move |name| (flag, name)));
        match names.find(|(_, name)| !is_plain_name(name)) {
            Some((flag, name)) => refuse(format!("{flag}: {name:?} is no name"), "use letters, digits and _"),
            None => Ok(()),
        }
    }

    /// The ports that the root must have, going by the pins, or else by `ours`. They are in lower case.
    pub(super) fn port_names(&self, ours: Vec<String>) -> Vec<String> {
        let named = self.hookup.pins.iter().map(|pin| &pin.1).chain(self.hookup.ties.iter().map(|tie| &tie.0));
        let port = |name: &String| polarity(name).0.split(['.', '[']).next().map(str::to_lowercase);
        if self.hookup.pins.is_empty() { ours } else { named.filter_map(port).collect() }
    }
}

fn distinct(mut paths: Vec<PathBuf>) -> Vec<PathBuf> {
    let mut seen = std::collections::HashSet::new();
    paths.retain(|path| seen.insert(path.canonicalize().unwrap_or_else(|_| path.clone())));
    paths
}

pub(super) fn bad_value(name: &str, value: &str) -> Error {
    let help = "give one value as the language writes it: a number, a name, a string in double quotes or an aggregate";
    Error::new(format!("--parameter {name:?} cannot be {value:?}"), help)
}
