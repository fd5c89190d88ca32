//! Reads FST, GTKWave's format.
//!
//! A file is a list of blocks, each a type byte and a length. One is the header and one the hierarchy. Each of the
//! others holds a stretch of time, as a table of time stamps and one packed *chain* of changes per variable.

mod block;
mod bytes;
mod chain;
mod hierarchy;
mod unpack;

use super::{Sink, Waveform};
use crate::{Error, Time};
use bytes::{Bytes, invalid, read_at};
use chain::Storage;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::Path;

const HEADER: u8 = 0;
const HEADER_LENGTH: u64 = 329;
const CHANGES: [u8; 3] = [1, 5, block::SIGNED_INDEX];
const BLACKOUT_AND_GEOMETRY: [u8; 2] = [2, 3];
const GZIP_WRAPPER: u8 = 254;
const SKIP: u8 = 255;

/// A block's type, and where its contents lie in the file.
struct Block {
    kind: u8,
    range: Range<u64>,
}

pub(crate) struct Body {
    name: String,
    file: File,
    blocks: Vec<Block>,
    layout: Layout,
    end: u64,
}

/// What it takes to read a block of changes.
struct Layout {
    scale: Time,
    big_endian: bool,
    slots: Vec<Storage>,
}

impl Layout {
    fn time(&self, ticks: u64) -> io::Result<Time> {
        self.scale.0.checked_mul(ticks.into()).map(Time).ok_or_else(|| invalid("a time is too large"))
    }
}

/// Whether a file that starts with these bytes is FST.
pub(super) fn starts(start: &[u8]) -> bool {
    match start {
        [HEADER, rest @ ..] => rest.starts_with(&HEADER_LENGTH.to_be_bytes()),
        [GZIP_WRAPPER, 0, ..] => true,
        _ => false,
    }
}

/// Copies a stream to a temporary file.
pub(super) fn seekable(mut stream: impl Read) -> io::Result<File> {
    let mut file = tempfile::tempfile()?;
    io::copy(&mut stream, &mut file)?;
    Ok(file)
}

/// `path` leads to the hierarchy of a file whose writer was stopped.
pub(super) fn open(name: String, file: File, path: Option<&Path>) -> Result<Waveform, Error> {
    let unreadable = |error| Error::unreadable(error).at(&name);
    let mut file = unwrapped(file).map_err(unreadable)?;
    let (end, scale, big_endian) = header(&mut file).map_err(unreadable)?;
    let mut blocks = list_blocks(&mut file).map_err(|error| error.at(&name))?;
    let text = match blocks.iter().find(|block| hierarchy::KINDS.contains(&block.kind)) {
        Some(block) => hierarchy::unpack(&mut file, block),
        None => hierarchy::beside(path),
    };
    let (declarations, slots) = text.and_then(|text| hierarchy::parse(&text)).map_err(|error| error.at(&name))?;
    blocks.retain(|block| CHANGES.contains(&block.kind));
    let (mut header, layout) = (declarations.finish(Some(scale), slots.len()), Layout { scale, big_endian, slots });
    // Damage in a block is reported when the reading gets there.
    if let Ok(firsts) = block::twins(&mut file, &blocks, &layout) {
        let pieces = header.signals.iter_mut().flat_map(|signal| &mut signal.pieces);
        pieces.for_each(|piece| piece.slot = firsts[piece.slot as usize]);
    }
    let body = Body { name: name.clone(), file, blocks, layout, end };
    Ok(Waveform { name, header, body: super::Body::Fst(body) })
}

impl Body {
    pub(crate) fn read(mut self, sink: &mut impl Sink) -> Result<(), Error> {
        let mut now = None;
        for block in &self.blocks {
            let place = || format!("{}, block at byte {}", self.name, block.range.start - 9);
            let flow = block::read(&mut self.file, block, &self.layout, &mut now, sink);
            if flow.map_err(|error| Error::unreadable(error).at(place()))?.is_break() {
                return Ok(());
            }
        }
        if let Some(now) = now {
            let end = self.layout.time(self.end.max(now)).map_err(|error| Error::unreadable(error).at(&self.name))?;
            let _ = sink.time(end);
        }
        Ok(())
    }
}

/// A writer may gzip the whole file when it closes it.
fn unwrapped(mut file: File) -> io::Result<File> {
    if read_at(&mut file, 0..17)?[0] != GZIP_WRAPPER {
        return Ok(file);
    }
    seekable(flate2::read::GzDecoder::new(file))
}

/// The end time, the time scale, and whether reals are big-endian.
fn header(file: &mut File) -> io::Result<(u64, Time, bool)> {
    let bytes = read_at(file, 0..1 + HEADER_LENGTH)?;
    let end = Bytes(&bytes[17..]).word()?;
    let big_endian = bytes[25..33] == std::f64::consts::E.to_be_bytes();
    let zeros = u32::try_from(i32::from(bytes[73] as i8) + 18).ok().filter(|&zeros| zeros <= 20);
    let scale = Time(10u128.pow(zeros.ok_or_else(|| invalid("the time scale is not between 1 as and 100 s"))?));
    Ok((end, scale, big_endian))
}

fn list_blocks(file: &mut File) -> Result<Vec<Block>, Error> {
    let size = file.seek(SeekFrom::End(0)).map_err(Error::unreadable)?;
    let (mut blocks, mut at) = (Vec::new(), 1 + HEADER_LENGTH);
    while at < size {
        let start = read_at(file, at..at + 9).map_err(Error::unreadable)?;
        let (kind, length) = (start[0], Bytes(&start[1..]).word().map_err(Error::unreadable)?);
        if kind == SKIP && length == 0 {
            break;
        }
        let known = [&CHANGES[..], &hierarchy::KINDS, &BLACKOUT_AND_GEOMETRY, &[SKIP]].concat().contains(&kind);
        if !known || length < 8 {
            return Err(Error::damaged(format_args!("there is no block at byte {at}")));
        }
        if length >= size - at {
            return Err(Error::cut_short(format_args!("in the block at byte {at}")));
        }
        blocks.push(Block { kind, range: at + 9..at + 1 + length });
        at += 1 + length;
    }
    Ok(blocks)
}
