//! Products and large tables, which take too many gates. Their operands are turned into words, and their results back.

use super::mask::{LOW, Mask, Net};
use super::transpose::Transposer;
use cordic_hdl::netlist::Bits;

/// The most bits in an operand, and in each part of a result.
const WORD: usize = u32::BITS as usize;
/// Turning words to and from planes costs about as much as the gates of a product of so many pairs of bits,
const LEAST_PAIRS: usize = 64;
/// or those of a table of so many entries and so many bits in all.
const LEAST_ENTRIES: usize = 64;
const LEAST_BITS: usize = 768;

#[derive(Clone, Debug)]
pub(super) enum Work {
    /// Of two operands, each signed if its flag is set.
    Product([bool; 2]),
    /// Each 32 bits of the entries in turn, for every value of the one operand.
    Table(Vec<Vec<u32>>),
}

impl Work {
    /// `None` if gates are quicker, or a word is too wide.
    pub fn product(widths: [usize; 2], signed: [bool; 2]) -> Option<Work> {
        let fits = (0..2).all(|side| widths[side] + usize::from(!signed[side]) <= WORD);
        (fits && widths[0] * widths[1] >= LEAST_PAIRS).then_some(Work::Product(signed))
    }

    /// `None` if gates are quicker. An index past the end selects the last entry.
    pub fn table(entries: &[Bits], width: u32) -> Option<Work> {
        let entry = |index: usize| entries[index.min(entries.len() - 1)];
        let part = |low: u32| (0..entries.len().next_power_of_two()).map(|at| (entry(at) >> low).as_u32()).collect();
        (entries.len() >= LEAST_ENTRIES && entries.len() * width as usize >= LEAST_BITS)
            .then(|| Work::Table((0..width).step_by(WORD).map(part).collect()))
    }
}

#[derive(Clone, Debug)]
pub(super) struct Block {
    pub work: Work,
    /// The bits of each operand, lowest first.
    pub operands: Vec<Vec<Net>>,
    /// Each bit of the result that is wanted, in rising order, and its plane.
    pub results: Vec<(usize, Net)>,
}

impl Block {
    /// Reads all its operands before it writes.
    #[inline(always)]
    pub fn run(&self, planes: &mut [Mask], [first_room, second_room, room]: &mut [Transposer; 3]) {
        // Each operand is a chunk with so many bits to spare.
        let mut spare = [0; 2];
        for (side, (nets, room)) in self.operands.iter().zip([&mut *first_room, &mut *second_room]).enumerate() {
            let signed = matches!(self.work, Work::Product(signed) if signed[side]);
            let bits = nets.len() + usize::from(!signed);
            room.load(bits, |bit| &planes[nets.get(bit).copied().unwrap_or(LOW) as usize]);
            spare[side] = (WORD - bits) as u32;
        }
        let (a, b) = (&first_room.chunks, &second_room.chunks);
        let mut results = &self.results[..];
        while let Some(&(first, _)) = results.first() {
            let low = match &self.work {
                Work::Product(_) => {
                    for ((part, &a), &b) in room.chunks.iter_mut().zip(a).zip(b) {
                        let whole = |chunk: u32, spare: u32| i64::from((chunk << spare).cast_signed() >> spare);
                        *part = ((whole(a, spare[0]) * whole(b, spare[1])).cast_unsigned() >> first) as u32;
                    }
                    first
                }
                Work::Table(parts) => {
                    let entries = &parts[first / WORD];
                    let last = entries.len().checked_sub(1).expect("a table has entries");
                    for (part, &index) in room.chunks.iter_mut().zip(a) {
                        *part = entries[index as usize & last];
                    }
                    first - first % WORD
                }
            };
            let now;
            (now, results) = results.split_at(results.partition_point(|&(bit, _)| bit < low + WORD));
            let masks = room.masks(now[now.len() - 1].0 + 1 - low);
            for &(bit, plane) in now {
                planes[plane as usize].0 = masks[bit - low];
            }
        }
    }
}
