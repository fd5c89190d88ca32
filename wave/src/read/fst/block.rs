//! Reads one block of changes, merging its chains into order of time.
//!
//! A block has, in order: its start time, end time and size; a *frame* of all values at its start; the chains; an
//! index of the chains; the time table. The last two are found from the end.

use super::bytes::{Bytes, invalid, overrun, read_at, stream_at};
use super::chain::{Chain, Cursor, Storage};
use super::unpack::Packing;
use super::{Block, Layout};
use crate::read::Sink;
use foldhash::HashMap;
use std::fs::File;
use std::io::{self, Seek};
use std::ops::{ControlFlow, Range};
use tempfile::SpooledTempFile;

/// The type of block whose index holds signed numbers.
pub(super) const SIGNED_INDEX: u8 = 8;

/// Unpacked data past this size goes to a temporary file. The chains' buffers share as much again.
const MEMORY: usize = 4 << 20;

/// Chains wait in this many lists, by their place in the time table.
const WHEEL: usize = 1 << 12;

/// Where the parts of a block lie.
struct Outline {
    start: u64,
    /// In the spool, with a value for each of the first `framed` slots.
    frame: Option<Range<u64>>,
    framed: u64,
    /// The chains and their index.
    chains: Range<u64>,
    /// The time table, which unpacks to `length` bytes and has so many `stamps`.
    table: Range<u64>,
    length: u64,
    stamps: u64,
}

/// Unpacks parts of a block, one after another, into the spool.
struct Unpacker<'a> {
    file: &'a mut File,
    spool: SpooledTempFile,
    block: Range<u64>,
}

impl Unpacker<'_> {
    /// Reads up to 32 bytes of fields at `at`, and gives the place after them too.
    fn fields<T>(&mut self, at: u64, read: impl FnOnce(&mut Bytes) -> io::Result<T>) -> io::Result<(T, u64)> {
        let bytes = read_at(self.file, at..self.block.end.min(at.saturating_add(32)))?;
        let mut fields = Bytes(&bytes);
        let found = read(&mut fields)?;
        Ok((found, at + (bytes.len() - fields.0.len()) as u64))
    }

    /// The `length` bytes before `end`.
    fn before(&self, end: u64, length: u64) -> io::Result<Range<u64>> {
        Ok(end.checked_sub(length).filter(|&start| start >= self.block.start).ok_or_else(overrun)?..end)
    }

    /// Gives the place of the unpacked bytes in the spool.
    fn unpack(&mut self, packed: Range<u64>, packing: Packing, length: u64) -> io::Result<Range<u64>> {
        let start = self.spool.stream_position()?;
        packing.unpack(stream_at(self.file, packed)?, length, &mut self.spool)?;
        Ok(start..start + length)
    }

    /// Only the first block's frame is of any use.
    fn outline(&mut self, is_first: bool) -> io::Result<Outline> {
        let ([start, _end, _size], at) = self.fields(self.block.start, |b| Ok([b.word()?, b.word()?, b.word()?]))?;
        let ([length, packed, framed], at) = self.fields(at, |b| Ok([b.varint()?, b.varint()?, b.varint()?]))?;
        let frame_end = at.checked_add(packed).ok_or_else(overrun)?;
        let frame =
            is_first.then(|| self.unpack(at..frame_end, Packing::of_table(packed, length), length)).transpose()?;
        let table_end = self.before(self.block.end, 24)?.start;
        let ([length, packed, stamps], _) = self.fields(table_end, |b| Ok([b.word()?, b.word()?, b.word()?]))?;
        let table = self.before(table_end, packed)?;
        Ok(Outline { start, frame, framed, chains: frame_end..table.start, table, length, stamps })
    }

    /// How the chains in `range` are packed, and their index, whose starts end with the end of the last.
    fn index(&mut self, kind: u8, range: Range<u64>, slots: usize) -> io::Result<(Packing, Index)> {
        let (_slots, base) = self.fields(range.start, |bytes| bytes.varint())?;
        let packing = match self.fields(base, |bytes| bytes.byte())?.0 {
            b'4' => Packing::Lz4,
            b'F' => Packing::FastLz,
            _ => Packing::Zlib,
        };
        let index_end = self.before(range.end, 8)?.start;
        let length = self.fields(index_end, |bytes| bytes.word())?.0;
        let place = self.before(index_end, length)?;
        let mut index = Index::parse(&read_at(self.file, place.clone())?, kind, base, slots)?;
        index.starts.push(place.start);
        if index.starts.is_sorted() { Ok((packing, index)) } else { Err(overrun()) }
    }

    fn chain(&mut self, packed: Range<u64>, packing: Packing) -> io::Result<Range<u64>> {
        match self.fields(packed.start, |bytes| bytes.varint())? {
            (0, start) => self.unpack(start..packed.end, Packing::None, packed.end.saturating_sub(start)),
            (length, start) => self.unpack(start..packed.end, packing, length),
        }
    }
}

/// For each slot, the first that starts at the same value and shares its chain in every block.
///
/// A writer stores equal chains once, so a small file may hold very many changes.
pub(super) fn twins(file: &mut File, blocks: &[Block], layout: &Layout) -> io::Result<Vec<u32>> {
    let mut firsts: Vec<u32> = (0..layout.slots.len() as u32).collect();
    for (number, block) in blocks.iter().enumerate() {
        let mut parts = Unpacker { file, spool: SpooledTempFile::new(MEMORY), block: block.range.clone() };
        let outline = parts.outline(number == 0)?;
        if let Some(mut frame) = outline.frame.map(|frame| Cursor::new(frame, 1 << 16)) {
            let mut known = HashMap::default();
            for ((first, storage), _) in firsts.iter_mut().zip(&layout.slots).zip(0..outline.framed) {
                *first =
                    *known.entry((storage, frame.take(&mut parts.spool, storage.length())?.to_vec())).or_insert(*first);
            }
        }
        let mut users = parts.index(block.kind, outline.chains, firsts.len())?.1.users.into_iter().peekable();
        let mut known = HashMap::default();
        for (slot, first) in (0..).zip(&mut firsts) {
            *first = *known.entry((*first, users.next_if(|user| user.0 == slot).map(|user| user.1))).or_insert(slot);
        }
    }
    Ok(firsts)
}

/// `now` is the last time sent, or `None` before the first block.
pub(super) fn read(
    file: &mut File,
    block: &Block,
    layout: &Layout,
    now: &mut Option<u64>,
    sink: &mut impl Sink,
) -> io::Result<ControlFlow<()>> {
    let mut parts = Unpacker { file, spool: SpooledTempFile::new(MEMORY), block: block.range.clone() };
    let Outline { start, frame, framed, chains: range, table, length, stamps } = parts.outline(now.is_none())?;
    let times = parts.unpack(table.clone(), Packing::of_table(table.end - table.start, length), length)?;
    let chains = chains(&mut parts, block.kind, range, layout, sink)?;

    if let Some(frame) = frame {
        if sink.time(layout.time(*now.insert(start))?).is_break() {
            return Ok(ControlFlow::Break(()));
        }
        let mut frame = Cursor::new(frame, 1 << 16);
        for (slot, storage) in (0..framed).zip(&layout.slots) {
            let bytes = frame.take(&mut parts.spool, storage.length())?;
            // Some writers leave rubbish for a variable that has no value yet.
            if let (Storage::Bits(_) | Storage::Real, Ok(value)) = (storage, storage.value(bytes, layout.big_endian)) {
                sink.change(slot as u32, value);
            }
        }
    }
    merge(&mut parts.spool, (Cursor::new(times, 1 << 16), stamps), chains, layout, now, sink)
}

/// Unpacks the chains that `sink` wants. `range` holds all chains and their index.
fn chains(
    parts: &mut Unpacker,
    kind: u8,
    range: Range<u64>,
    layout: &Layout,
    sink: &impl Sink,
) -> io::Result<Vec<Chain>> {
    let (packing, Index { starts, users }) = parts.index(kind, range, layout.slots.len())?;
    let window = (MEMORY / users.len().max(1)).clamp(64, 1 << 16);
    let mut unpacked: Vec<Option<Range<u64>>> = vec![None; starts.len()];
    let mut chains = Vec::new();
    for (slot, number) in users.into_iter().filter(|&(slot, _)| sink.wants(slot)) {
        let range = match unpacked[number].clone() {
            Some(range) => range,
            None => unpacked[number].insert(parts.chain(starts[number]..starts[number + 1], packing)?).clone(),
        };
        chains.push(Chain::new(slot, layout.slots[slot as usize], Cursor::new(range, window)));
    }
    Ok(chains)
}

/// Where the chains lie. Variables that change alike share one.
#[derive(Default)]
struct Index {
    /// The place of each chain in the file.
    starts: Vec<u64>,
    /// Each slot that changes, in rising order, and the number of its chain.
    users: Vec<(u32, usize)>,
}

enum IndexEntry {
    /// A chain that starts so many bytes after the last.
    Chain(u64),
    /// The chain of an earlier slot, which counts from 1.
    Alias(u64),
    /// So many slots that do not change.
    Quiet(u64),
}

impl Index {
    fn parse(bytes: &[u8], kind: u8, base: u64, slots: usize) -> io::Result<Index> {
        let (mut bytes, mut index) = (Bytes(bytes), Index::default());
        let (mut slot, mut last_alias) = (0u64, 0);
        while !bytes.0.is_empty() {
            let number = match index_entry(&mut bytes, kind, last_alias)? {
                IndexEntry::Quiet(count) => {
                    slot = slot.saturating_add(count);
                    continue;
                }
                IndexEntry::Chain(step) => {
                    index.starts.push(index.starts.last().unwrap_or(&base).saturating_add(step));
                    Some(index.starts.len() - 1)
                }
                IndexEntry::Alias(alias) => {
                    last_alias = alias;
                    let found = index.users.binary_search_by_key(&alias, |&(slot, _)| u64::from(slot) + 1);
                    found.ok().map(|at| index.users[at].1)
                }
            };
            let number = number.filter(|_| slot < slots as u64);
            index
                .users
                .push((slot as u32, number.ok_or_else(|| invalid("the index names a variable that is not there"))?));
            slot += 1;
        }
        Ok(index)
    }
}

fn index_entry(bytes: &mut Bytes, kind: u8, last_alias: u64) -> io::Result<IndexEntry> {
    if kind == SIGNED_INDEX && bytes.0.first().is_some_and(|byte| byte & 1 == 1) {
        return Ok(match bytes.signed_varint()? >> 1 {
            0 => IndexEntry::Alias(last_alias),
            step @ 1.. => IndexEntry::Chain(step as u64),
            alias => IndexEntry::Alias(alias.unsigned_abs()),
        });
    }
    Ok(match bytes.varint()? {
        0 if kind != SIGNED_INDEX => IndexEntry::Alias(bytes.varint()?),
        number if number & 1 == 1 => IndexEntry::Chain(number >> 1),
        number => IndexEntry::Quiet(number >> 1),
    })
}

fn merge(
    spool: &mut SpooledTempFile,
    (mut times, stamps): (Cursor, u64),
    mut chains: Vec<Chain>,
    layout: &Layout,
    now: &mut Option<u64>,
    sink: &mut impl Sink,
) -> io::Result<ControlFlow<()>> {
    let mut wheel = vec![Vec::<u32>::new(); WHEEL];
    for (number, chain) in chains.iter_mut().enumerate() {
        if chain.advance(spool)? {
            wheel[chain.due as usize % WHEEL].push(number as u32);
        }
    }
    let mut ticks = 0u64;
    for place in 0..stamps {
        ticks = ticks.checked_add(times.varint(spool)?).ok_or_else(overrun)?;
        if now.replace(ticks) > Some(ticks) {
            return Err(invalid("time goes back"));
        }
        if sink.time(layout.time(ticks)?).is_break() {
            return Ok(ControlFlow::Break(()));
        }
        for number in std::mem::take(&mut wheel[place as usize % WHEEL]) {
            let (chain, mut more) = (&mut chains[number as usize], true);
            while more && chain.due == place {
                sink.change(chain.slot, chain.value(spool, layout.big_endian)?);
                more = chain.advance(spool)?;
            }
            if more {
                wheel[chain.due as usize % WHEEL].push(number);
            }
        }
    }
    if wheel.iter().any(|waiting| !waiting.is_empty()) {
        return Err(invalid("a change lies past the last time stamp"));
    }
    Ok(ControlFlow::Continue(()))
}
