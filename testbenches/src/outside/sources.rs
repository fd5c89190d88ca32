//! Users' own HDL files, and the ports that a tool finds in them.

use super::error::Error;
use cordic_model::Direction;
use std::path::{Path, PathBuf};

/// The language that a tool is told to read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Dialect {
    /// Verilog-2005, in which `logic` and `bit` are names.
    #[default]
    Verilog,
    /// SystemVerilog.
    SystemVerilog,
    /// VHDL-2008, read leniently.
    Vhdl,
}

/// Files that are built along with a design's own text.
#[derive(Clone, Debug, Default)]
pub struct Sources {
    /// Absolute paths.
    pub files: Vec<PathBuf>,
    /// How to read them.
    pub dialect: Dialect,
    /// Where the user stands, and so where `$readmemh` looks.
    pub folder: Option<PathBuf>,
}

impl Sources {
    /// The options that have `` `include `` look where the user stands and beside each file.
    pub(super) fn include_options(&self) -> Vec<String> {
        let folders = self.folder.as_deref().into_iter().chain(self.files.iter().filter_map(|file| Path::parent(file)));
        let mut options: Vec<String> = folders.map(|folder| format!("-I{}", folder.display())).collect();
        options.dedup();
        options
    }
}

/// Which module of some files is wanted.
#[derive(Clone, Debug, Default)]
pub struct Root {
    /// Its name. It may be left out if one module alone is instantiated by no other.
    pub name: Option<String>,
    /// Parameters or generics, and their values as the language writes them.
    pub parameters: Vec<(String, String)>,
}

/// The one module that no other instantiates.
pub(super) fn only_root(mut roots: Vec<&str>) -> Result<String, Error> {
    roots.sort_unstable();
    match roots[..] {
        [root] => Ok(root.into()),
        [] => Err(Error::new("the files hold no module", "give --rtl the module's Verilog, SystemVerilog or VHDL")),
        [first, ..] => Err(Error::new(
            format!("the files have several top modules: {}", roots.join(", ")),
            format!("choose one, as with --top {first}"),
        )),
    }
}

/// A module, once its parameters are set.
#[derive(Clone, Debug)]
pub struct Outline {
    /// Its name.
    pub name: String,
    /// Its ports.
    pub ports: Vec<Terminal>,
}

/// A port of someone's module.
#[derive(Clone, Debug)]
pub struct Terminal {
    /// Its name.
    pub name: String,
    /// Which way it points. A port that points both ways counts as an output.
    pub direction: Direction,
    /// Its number of bits.
    pub width: u32,
    /// In VHDL, the indices of an array's most and least significant bits.
    pub range: Option<(i64, i64)>,
}
