//! Vector files on disk: text, binary or packed, and traces.

mod archive;
mod binary;
mod write;

pub(super) use write::Writer;

use super::streams;
use crate::Failure;
use crate::text::Lines;
use crate::vectors::trace::Trace;
use crate::vectors::{self, Reader, Wants};
use archive::Archive;
use cordic_wave::Waveform;
use std::fs::File;
use std::path::Path;

/// Opens a file of any kind, and reads as far as its first sample.
pub(super) fn open<'a>(path: &Path, wants: Wants<'a>) -> Result<Box<dyn Reader + 'a>, Failure> {
    let (ending, name) = (vectors::ending(path), path.display().to_string());
    let unread = |error| Failure::io("read", path, error);
    if let Some(reader) = binary::Samples::open(path, &ending, &wants)? {
        return Ok(Box::new(reader));
    }
    match ending.as_str() {
        _ if is_trace(path) => {
            Err(Failure::new(format!("{name} is a trace, and no table"), "give it to `cordic check --results`"))
        }
        "ila" => {
            let mut archive = Archive::open(path)?;
            let [table] = &archive.names(".csv")[..] else {
                return Err(Failure::new(
                    format!("{name} does not hold just one CSV file"),
                    "export it with write_hw_ila_data -csv_file",
                ));
            };
            vectors::read(Lines::new(&name, archive.extract(table)?.reopen().map_err(unread)?)?, "csv", wants)
        }
        "gz" => {
            let text = flate2::read::MultiGzDecoder::new(File::open(path).map_err(unread)?);
            vectors::read(Lines::new(&name, text)?, &vectors::ending(&path.with_extension("")), wants)
        }
        _ => vectors::read(streams::lines(path)?, &ending, wants),
    }
}

pub(super) fn is_trace(path: &Path) -> bool {
    match vectors::ending(path).as_str() {
        "gz" => is_trace(&path.with_extension("")),
        ending => ["vcd", "fst", "ghw"].contains(&ending),
    }
}

/// As [`Trace::new`].
pub(super) fn open_trace(
    path: &Path,
    wants: Wants,
    clock: Option<&str>,
    command: &str,
) -> Result<Box<dyn Reader>, Failure> {
    Ok(Box::new(Trace::new(path.display().to_string(), Waveform::open(path)?, &wants, clock, command)?))
}
