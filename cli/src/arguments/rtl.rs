//! How anyone's source files are read.

use super::parser::parser;
use cordic::Failure;
use cordic::host::{Rtl, Vhdl};
use cordic::internal::{Setting, quoted};
use std::path::PathBuf;

#[derive(clap::Args)]
pub(crate) struct RtlArgs {
    /// The module, if the files have more than one root
    #[arg(long, value_name = "M", requires = "rtl")]
    pub(crate) top: Option<String>,
    /// Sets a parameter or a generic
    #[arg(long, value_name = "P=V", value_parser = parser::<Pair>(), requires = "rtl")]
    pub(crate) parameter: Vec<Pair>,
    /// Looks in this folder too for included files, and for those that the module reads
    #[arg(long, value_name = "DIR", requires = "rtl")]
    include: Vec<PathBuf>,
    /// Defines a Verilog macro, as 1 if it has no value
    #[arg(long, value_name = "NAME[=V]", requires = "rtl")]
    define: Vec<String>,
    /// Puts a VHDL file in a library [default: the one that other files name it by]
    #[arg(long, value_name = "NAME=FILE", value_parser = parser::<Pair>(), requires = "rtl")]
    library: Vec<Pair>,
    /// The standard of VHDL [default: found by trial]
    #[arg(long, value_name = "93|08", value_parser = parser::<Vhdl>(), hide_possible_values = true, requires = "rtl")]
    vhdl: Option<Vhdl>,
}

impl From<RtlArgs> for Rtl {
    fn from(args: RtlArgs) -> Rtl {
        let mut rtl = request!(Rtl, args; include, vhdl);
        let defines = args.define.iter().map(|text| text.split_once('=').unwrap_or((text, "1")));
        rtl.define = defines.map(|(name, text)| (name.into(), text.into())).collect();
        rtl.library = args.library.into_iter().map(|Pair(name, file)| (name, file.into())).collect();
        rtl
    }
}

#[derive(Clone)]
pub(crate) struct Pair(pub(crate) String, pub(crate) String);

impl Setting for Pair {
    fn read(text: &str) -> Result<Pair, Failure> {
        let (name, value) = text
            .split_once('=')
            .ok_or_else(|| Failure::new(format!("{} has no =", quoted(text)), "write NAME=VALUE"))?;
        Ok(Pair(name.trim().into(), value.trim().into()))
    }
}

pub(crate) fn pairs(pairs: &[Pair]) -> Vec<(String, String)> {
    pairs.iter().cloned().map(|Pair(name, value)| (name, value)).collect()
}
