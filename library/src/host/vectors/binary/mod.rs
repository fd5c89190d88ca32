//! Binary files of samples: raw IQ, SigMF, WAV and NumPy's.

mod frames;
mod npy;
mod npz;
mod sigmf;
mod wav;

use crate::Failure;
use crate::values::{Column, Style, Values};
use crate::vectors::{PortId, Reader, Rows, Wants, cells_of};
use cordic_ports::internal::FloatInternals;
use frames::{CUT_SHORT, Fault, Frames, Kind, Sample, Scalar};
use std::fs::File;
use std::io::{BufReader, ErrorKind, Read};
use std::path::Path;

pub(super) struct Samples<'a> {
    name: String,
    frames: Frames,
    frame: Vec<Sample>,
    wants: Wants<'a>,
    /// Each port's place in a frame, and its column for port integers.
    places: Vec<(usize, PortId, Column)>,
    count: u64,
}

impl<'a> Samples<'a> {
    /// `None` if the name is not that of a binary file.
    pub(super) fn open(path: &Path, ending: &str, wants: &Wants<'a>) -> Result<Option<Samples<'a>>, Failure> {
        let words = wants.words();
        let (frames, names) = match ending {
            "cs8" | "sc8" => raw(path, Kind::Count, 1)?,
            "cs16" | "sc16" => raw(path, Kind::Count, 2)?,
            "cs32" | "sc32" => raw(path, Kind::Count, 4)?,
            "cu8" => raw(path, Kind::Offset, 1)?,
            "cu16" => raw(path, Kind::Offset, 2)?,
            "cf32" | "fc32" | "cfile" => raw(path, Kind::Float, 4)?,
            "cf64" | "fc64" => raw(path, Kind::Float, 8)?,
            "sigmf" | "sigmf-data" | "sigmf-meta" => sigmf::open(path, ending)?,
            "npz" => npz::open(path, words.len())?,
            "wav" => wav::open(path)?,
            "npy" => npy::open(path, words.len())?,
            _ => return Ok(None),
        };
        let named = |port| Some((*cells_of(&names, port, wants).first()?, port));
        let places: Vec<(usize, PortId)> = match wants.inputs().map(named).collect::<Option<Vec<_>>>() {
            Some(inputs) => inputs.into_iter().chain(wants.outputs().filter_map(named)).collect(),
            None if names.len() == words.len() && !wants.inputs().any(|port| named(port).is_some()) => {
                words.iter().enumerate().flat_map(|(at, ports)| ports.iter().map(move |&port| (at, port))).collect()
            }
            None => {
                let inputs = wants.columns.input_names().join(", ");
                let cause =
                    format!("{} has {} numbers in a sample, and the core takes {inputs}", path.display(), names.len());
                return Err(Failure::new(cause, "give each input a channel, a column or a field of its name"));
            }
        };
        let raw = Style { values: Values::Raw, angles: None };
        let places = places.into_iter().map(|(at, port)| (at, port, wants.column(port).restyled(raw))).collect();
        let name = path.display().to_string();
        Ok(Some(Samples { name, frames, frame: Vec::new(), wants: wants.clone(), places, count: 0 }))
    }

    fn value(&self, sample: Sample, port: PortId, raw: &Column) -> Result<i128, Failure> {
        let own = self.wants.column(port);
        if let Sample::Float(float) = sample
            && let Some(pattern) = own.pattern(float)
        {
            return pattern;
        }
        let (text, column) = match sample {
            Sample::Pattern(float, pattern) if own.float() == Some(float) => return Ok(pattern.into()),
            Sample::Pattern(float, pattern) => return self.value(Sample::Float(float.value(pattern)), port, raw),
            Sample::Count(count) => (count.to_string(), raw),
            Sample::Offset(count, zero) if own.is_signed() && !self.wants.packed.contains(&port) => {
                if self.count == 1 && port.is_input && port.index == 0 {
                    note!("note: {}: the samples have no sign, so {zero} is read as 0", self.name);
                }
                ((count - zero).to_string(), raw)
            }
            Sample::Offset(count, _) => (count.to_string(), raw),
            Sample::Whole(whole) => (whole.to_string(), own),
            Sample::Word(word, bits) if self.wants.columns.values == Values::Raw && bits as u32 == own.width => {
                (format!("{word:#x}"), raw)
            }
            Sample::Word(word, _) => (word.to_string(), own),
            // The shortest digits that tell a large float from its neighbours are not its value.
            Sample::Float(float) if float.fract() == 0.0 => (format!("{float:.0}"), own),
            Sample::Float(float) => (format!("{float:.30e}"), own),
        };
        if self.wants.packed.contains(&port) { self.wants.unpack(&text, port) } else { column.notation.read(&text) }
    }
}

impl Reader for Samples<'_> {
    fn name(&self) -> &str {
        &self.name
    }

    fn expected(&self) -> Vec<usize> {
        self.places.iter().filter(|(_, port, _)| !port.is_input).map(|(_, port, _)| port.index).collect()
    }

    fn place(&self, line: u64) -> String {
        format!("sample {line}")
    }

    fn read(&mut self, rows: &mut Rows) -> Result<bool, Failure> {
        self.frame.clear();
        self.count += 1;
        let place = || format!("{}, sample {}", self.name, self.count);
        (self.frames)(&mut self.frame).map_err(|fault| match fault {
            Fault::Unread(error) if error.kind() == ErrorKind::UnexpectedEof => {
                Failure::new("the file ends inside a sample", CUT_SHORT).at(place())
            }
            Fault::Unread(error) => Failure::io("read", Path::new(&self.name), error),
            Fault::Refused(failure) => failure.at(place()),
        })?;
        if self.frame.is_empty() {
            let empty = || Failure::new(format!("{} has no samples", self.name), "check that it is the file you meant");
            return if self.count > 1 { Ok(false) } else { Err(empty()) };
        }
        let mut results = 0..;
        for (at, port, raw) in &self.places {
            let value = self.value(self.frame[*at], *port, raw).map_err(|failure| failure.at(place()))?;
            rows.push(
                port.is_input,
                if port.is_input { port.index } else { results.next().unwrap_or_default() },
                value,
            );
        }
        rows.lines.push(self.count);
        Ok(true)
    }
}

/// I and Q in turn, little-endian, with no header.
fn raw(path: &Path, kind: Kind, size: usize) -> Result<(Frames, Vec<String>), Failure> {
    let file = File::open(path).map_err(|error| Failure::io("read", path, error))?;
    if let Some(length) = file.metadata().ok().map(|data| data.len()).filter(|length| length % (2 * size as u64) != 0) {
        return Err(Failure::new(
            format!("{} has {length} bytes, and a sample takes {}", path.display(), 2 * size),
            CUT_SHORT,
        ));
    }
    let record = vec![Scalar { kind, size, big_endian: false }; 2];
    Ok((frames::frames(vec![BufReader::new(file).take(u64::MAX)], record), vec![String::new(); 2]))
}
