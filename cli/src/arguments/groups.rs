//! How a core is run, how values and files are read, and whether files may be replaced.

use super::parser::{described, parser};
use cordic::host::{ByteOrder, FileForm, Radix, Run, Runner};
use cordic::internal::{Setting, quoted};
use cordic::{Angles, Failure, Style, Values};

#[derive(clap::Args, Clone, Copy)]
pub(crate) struct RunArgs {
    /// What runs the hardware
    #[arg(long, default_value = "rust", value_parser = parser::<Runner>())]
    engine: Runner,
    /// The chance of a gap or of back-pressure in each cycle, 0 to 0.99
    #[arg(long, value_name = "P", default_value = "0", allow_negative_numbers = true)]
    #[arg(value_parser = clap::builder::TypedValueParser::map(parser::<Chance>(), |chance| chance.0))]
    stall: f64,
    /// For random inputs and stalls
    #[arg(long, value_name = "S", default_value = "1", value_parser = parser::<u64>(), allow_negative_numbers = true)]
    seed: u64,
}

impl From<RunArgs> for Run {
    fn from(args: RunArgs) -> Run {
        request!(Run, args; engine, stall, seed)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Chance(pub(crate) f64);

impl Setting for Chance {
    fn read(text: &str) -> Result<Chance, Failure> {
        let cause = || format!("{} is not a chance from 0 to {}", quoted(text), Run::MAX_STALL);
        let chance = text.parse().ok().filter(|chance| (0.0..=Run::MAX_STALL).contains(chance));
        chance.map(Chance).ok_or_else(|| Failure::new(cause(), "write 0.3 to stall three cycles in ten"))
    }
}

#[derive(clap::Args, Clone, Copy)]
pub(crate) struct ValueArgs {
    /// How inputs are read and results printed
    #[arg(long, value_name = "KIND", default_value = "raw", value_parser = described::<Values>())]
    values: Values,
    /// The unit of real angles [default: degrees]
    #[arg(long, value_name = "UNIT", value_parser = parser::<Angles>())]
    angles: Option<Angles>,
}

impl From<ValueArgs> for Style {
    fn from(args: ValueArgs) -> Style {
        request!(Style, args; values, angles)
    }
}

#[derive(clap::Args, Clone)]
pub(crate) struct FileArgs {
    /// The base of a file's words that have no prefix. A file that states it, or ends in .hex, needs none
    #[arg(long, value_parser = parser::<Radix>())]
    radix: Option<Radix>,
    /// Takes a port from a column of another name
    #[arg(long, value_name = "PORT=NAME")]
    column: Vec<String>,
    /// Each word holds these ports side by side, the first in the top bits
    #[arg(long, value_name = "PORT,PORT", value_delimiter = ',')]
    packed: Vec<String>,
    /// Which byte of a word comes first, in an Intel HEX file that is a run of bytes
    #[arg(long, value_name = "ORDER", value_parser = parser::<ByteOrder>())]
    byte_order: Option<ByteOrder>,
}

impl From<FileArgs> for FileForm {
    fn from(args: FileArgs) -> FileForm {
        request!(FileForm, args; radix, column, packed, byte_order)
    }
}

/// The option of each command that names files for itself.
#[derive(clap::Args, Clone, Copy)]
pub(crate) struct Force {
    /// Replaces files of the same names even if cordic did not write them, or they were edited since
    #[arg(long)]
    pub(crate) force: bool,
}

impl From<Force> for bool {
    fn from(args: Force) -> bool {
        args.force
    }
}
