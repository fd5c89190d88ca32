//! Reads the scopes and variables of an FST file.

use super::Block;
use super::bytes::{Bytes, invalid, read_at, stream_at};
use super::chain::Storage;
use super::unpack::Packing;
use crate::read::Kind;
use crate::read::declarations::Declarations;
use crate::{Error, limits};
use std::fs::File;
use std::io;
use std::path::Path;

const GZIP: u8 = 4;
const LZ4: u8 = 6;
const LZ4_TWICE: u8 = 7;
pub(super) const KINDS: [u8; 3] = [GZIP, LZ4, LZ4_TWICE];

const PORT: u8 = 18;
/// The kind of scope in which Verilator puts the elements of an array.
const ARRAY: u8 = 22;

enum Entry<'a> {
    Scope(u8, &'a [u8]),
    Upscope,
    Attribute,
    /// `alias` is 0 for a new slot, and else counts from 1.
    Variable {
        kind: u8,
        name: &'a [u8],
        length: u64,
        alias: u64,
    },
}

pub(super) fn unpack(file: &mut File, block: &Block) -> Result<Vec<u8>, Error> {
    let start = read_at(file, block.range.start..block.range.end.min(block.range.start + 18));
    let start = start.map_err(Error::unreadable)?;
    let mut fields = Bytes(&start);
    let length = fields.word().map_err(Error::unreadable)?;
    let halfway = if block.kind == LZ4_TWICE { fields.varint().map_err(Error::unreadable)? } else { length };
    if length.max(halfway) > limits::NAMES as u64 {
        return Err(Error::past_limit("the hierarchy", limits::NAMES, "bytes"));
    }
    let packed = block.range.start + (start.len() - fields.0.len()) as u64..block.range.end;
    let (mut text, packing) = (Vec::new(), if block.kind == GZIP { Packing::Gzip } else { Packing::Lz4 });
    stream_at(file, packed).and_then(|input| packing.unpack(input, halfway, &mut text)).map_err(Error::unreadable)?;
    if block.kind == LZ4_TWICE {
        let once = std::mem::take(&mut text);
        packing.unpack(&once[..], length, &mut text).map_err(Error::unreadable)?;
    }
    Ok(text)
}

/// Until it closes `NAME`, a writer keeps the hierarchy in `NAME.hier`.
pub(super) fn beside(path: Option<&Path>) -> Result<Vec<u8>, Error> {
    let hier = |path: &Path| std::fs::read([path.as_os_str(), ".hier".as_ref()].join(std::ffi::OsStr::new(""))).ok();
    path.and_then(hier).ok_or_else(|| Error::cut_short("before the names of its signals"))
}

pub(super) fn parse(text: &[u8]) -> Result<(Declarations, Vec<Storage>), Error> {
    let (mut bytes, mut declarations, mut slots) = (Bytes(text), Declarations::default(), Vec::new());
    // For each open scope that is an array, its name. VCD has no such scope, and calls an element `name[0]`.
    let mut arrays: Vec<Vec<u8>> = Vec::new();
    let element = |arrays: &[Vec<u8>], name: &[u8]| {
        [arrays.last().filter(|_| name.starts_with(b"[")).map_or(&[][..], Vec::as_slice), name].concat()
    };
    while !bytes.0.is_empty() {
        match entry(&mut bytes).map_err(|error| Error::unreadable(error).at("the hierarchy"))? {
            Entry::Scope(kind, name) => {
                let name = element(&arrays, name);
                declarations.enter(if kind == ARRAY { b"" } else { &name })?;
                arrays.push(if kind == ARRAY { name } else { Vec::new() });
            }
            Entry::Upscope => {
                arrays.pop();
                declarations.leave();
            }
            Entry::Attribute => {}
            Entry::Variable { kind, name, length, alias } => {
                // A port's value is its states and two lists of strengths, with spaces between.
                let width = if kind == PORT { length / 3 } else { length };
                let storage = match kind_of(kind) {
                    Kind::Real => Storage::Real,
                    Kind::Event if length == 1 => Storage::Event,
                    _ if length == 0 => Storage::AnyLength,
                    _ if kind == PORT => Storage::Text(length as u32),
                    _ => Storage::Bits(length as u32),
                };
                if alias == 0 {
                    slots.push(storage);
                } else if alias > slots.len() as u64 {
                    return Err(Error::damaged("a variable of the hierarchy stands for one that is not there"));
                }
                let slot = if alias == 0 { slots.len() as u32 } else { alias as u32 } - 1;
                declarations.variable(&element(&arrays, name), kind_of(kind), width, slot)?;
            }
        }
    }
    Ok((declarations, slots))
}

fn kind_of(number: u8) -> Kind {
    match number {
        0 => Kind::Event,
        1 | 24..=27 => Kind::Integer,
        3 | 4 | 20 | 29 => Kind::Real,
        21 => Kind::Text,
        _ => Kind::Bits,
    }
}

fn entry<'a>(bytes: &mut Bytes<'a>) -> io::Result<Entry<'a>> {
    Ok(match bytes.byte()? {
        kind @ 0..=29 => {
            let _direction = bytes.byte()?;
            Entry::Variable { kind, name: bytes.string()?, length: bytes.varint()?, alias: bytes.varint()? }
        }
        252 => {
            // The two attributes that point into source files hold a number in place of a name.
            if let [0, 4 | 5] = bytes.take(2)? {
                bytes.varint()?;
            }
            bytes.string()?;
            bytes.varint()?;
            Entry::Attribute
        }
        253 => Entry::Attribute,
        254 => {
            let (kind, name, _component) = (bytes.byte()?, bytes.string()?, bytes.string()?);
            Entry::Scope(kind, name)
        }
        255 => Entry::Upscope,
        _ => return Err(invalid("an entry is of no known type")),
    })
}
