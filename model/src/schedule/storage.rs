//! Moves the dearest bits of tables into block RAM.

use crate::datapath::{Datapath, Int, Step, Word, WordId};
use crate::device::{Device, columns};
use std::collections::BTreeMap;
use std::ops::Range;

/// A block that saves fewer LUTs is left for the rest of the design.
const WORTH: f64 = 24.0;

/// Some bits of a table's entries.
type Slice = (WordId, Range<u32>);

/// The contents of one block.
struct Block {
    index: WordId,
    slices: Vec<Slice>,
    saving: f64,
}

/// Fills at most `budget` blocks.
pub(crate) fn store(datapath: &mut Datapath, device: Device, budget: u32) {
    if budget == 0 {
        return;
    }
    // A table with blocks to itself is read when it is needed. Tables that share one are read together, and wait.
    let [apart, shared] = [false, true].map(|shared| {
        let mut blocks = blocks(&datapath.words, device, shared);
        blocks.retain(|block| block.saving >= WORTH);
        blocks.sort_by(|a, b| b.saving.total_cmp(&a.saving));
        blocks.truncate(budget as usize);
        blocks
    });
    let saving = |blocks: &[Block]| blocks.iter().map(|block| block.saving).sum::<f64>();
    rewrite(datapath, if saving(&shared) > saving(&apart) + 4.0 { &shared } else { &apart });
}

/// Every bit of every table, dealt out to blocks in the order of the datapath.
fn blocks(words: &[Word], device: Device, shared: bool) -> Vec<Block> {
    let mut groups: BTreeMap<_, Vec<(WordId, u32, f64)>> = BTreeMap::new();
    for (id, word) in words.iter().enumerate() {
        if let Step::Table(index, entries) = &word.step {
            let priced = (0..).zip(columns(entries, word.bits, device.lut_inputs)).map(|(bit, luts)| (id, bit, luts));
            groups.entry((*index, if shared { 0 } else { id })).or_default().extend(priced);
        }
    }
    let mut blocks = vec![];
    for ((index, _), mut columns) in groups {
        let width = device.ram_width(words[index].bits) as usize;
        // The top bits of entries change slowly and are cheap in logic, so they are the ones to leave out.
        while width > 0 && columns.len() > width && columns.len() % width != 0 {
            let tops = (0..columns.len()).filter(|&at| columns.get(at + 1).is_none_or(|next| next.0 != columns[at].0));
            let mut tops: Vec<usize> = tops.collect();
            tops.sort_by(|&a, &b| columns[a].2.total_cmp(&columns[b].2));
            if columns.len() % width > width / 4 {
                break;
            }
            columns.remove(tops[0]);
        }
        for columns in columns.chunks(width.max(1)).filter(|_| width > 0) {
            let slices = columns.chunk_by(|a, b| a.0 == b.0).map(|run| (run[0].0, run[0].1..run[run.len() - 1].1 + 1));
            blocks.push(Block { index, slices: slices.collect(), saving: columns.iter().map(|column| column.2).sum() });
        }
    }
    blocks
}

fn field(entry: Int, bits: &Range<u32>) -> Int {
    (entry >> bits.start) & ((Int::ONE << bits.len() as u32) - 1)
}

/// Makes each table that has bits in a block from those bits and from a table of the others.
fn rewrite(datapath: &mut Datapath, blocks: &[Block]) {
    let old = std::mem::take(&mut datapath.words);
    let entries = |id: WordId| if let Step::Table(_, entries) = &old[id].step { &entries[..] } else { &[] };
    let (words, mut moved, mut placed) = (&mut datapath.words, vec![], vec![None; blocks.len()]);
    for (id, word) in old.iter().enumerate() {
        let mut push = |name: String, bits: u32, step: Step| {
            words.push(Word { name, bits, signed: false, lsb: None, step, ..*word });
            words.len() - 1
        };
        let mut pieces: Vec<(Range<u32>, WordId)> = vec![];
        for (block, placed) in blocks.iter().zip(&mut placed) {
            let Some(at) = block.slices.iter().position(|slice| slice.0 == id) else { continue };
            let width = |slices: &[Slice]| slices.iter().map(|slice| slice.1.len() as u32).sum::<u32>();
            let rom = *placed.get_or_insert_with(|| {
                let row =
                    |row: usize| {
                        block.slices.iter().rev().fold(Int::ZERO, |high, (id, bits)| {
                            high << bits.len() as u32 | field(entries(*id)[row], bits)
                        })
                    };
                let names: Vec<&str> = block.slices.iter().rev().map(|slice| old[slice.0].name.as_str()).collect();
                let step = Step::Rom(moved[block.index], (0..entries(id).len()).map(row).collect());
                push(names.join("_") + "_row", width(&block.slices), step)
            });
            let (bits, step) = (block.slices[at].1.clone(), Step::Shift(rom, -(width(&block.slices[..at]) as i32)));
            pieces.push((bits.clone(), push(format!("{}_stored", word.name), bits.len() as u32, step)));
        }
        let mut word = word.clone();
        word.step.renumber(&moved);
        if let (Step::Table(index, _), false) = (&word.step, pieces.is_empty()) {
            pieces.sort_by_key(|piece| piece.0.start);
            let ends = [0].into_iter().chain(pieces.iter().map(|piece| piece.0.end));
            let gaps: Vec<Range<u32>> = ends
                .zip(pieces.iter().map(|piece| piece.0.start).chain([word.bits]))
                .map(|(from, to)| from..to)
                .collect();
            for gap in gaps.into_iter().filter(|gap| !gap.is_empty()) {
                let step = Step::Table(*index, entries(id).iter().map(|&entry| field(entry, &gap)).collect());
                pieces.push((gap.clone(), push(format!("{}_listed", word.name), gap.len() as u32, step)));
            }
            pieces.sort_by_key(|piece| piece.0.start);
            let join = |low: WordId, (bits, high): &(Range<u32>, WordId)| {
                push(format!("{}_joined", word.name), bits.end, Step::Join(*high, low))
            };
            word.step = Step::Shift(pieces[1..].iter().fold(pieces[0].1, join), 0);
        }
        moved.push(words.len());
        words.push(word);
    }
    datapath.renumber_results(&moved);
}
