//! Vector files of text, as people, spreadsheets and FPGA tools save them. They stream, at any length.

mod memory;
mod radix;
mod rows;
mod table;
pub(crate) mod trace;
mod wants;

pub(crate) use memory::FIELDS;
pub use radix::Radix;
pub(crate) use rows::{BLANK, Reader, Rows, UNKNOWN, ending};
pub(crate) use table::cells_of;
pub use wants::{ByteOrder, FileForm};
pub(crate) use wants::{PortId, Wants};

use crate::Failure;
use crate::text::Lines;

/// The bytes that tell a memory from a table.
const HEAD: usize = 1 << 12;

/// Reads a text of any kind as far as its first sample. `ending` is that of its name.
pub(crate) fn read<'a>(mut lines: Lines, ending: &str, mut wants: Wants<'a>) -> Result<Box<dyn Reader + 'a>, Failure> {
    wants.radix = wants.radix.or(Radix::of_ending(ending));
    Ok(match memory::Kind::of(ending, &lines.peek(HEAD)?, &wants) {
        Some(kind) => memory::open(lines, kind, wants)?,
        None => Box::new(table::Table::new(lines, wants)?),
    })
}
