//! Turns one integer for each lane into one mask for each bit, and back.

use super::mask::{COLUMNS, LANES, Mask};
use ethnum::{I256, U256};

/// An integer that [`Lanes`](super::Lanes) can take or give. A signed type is extended with the sign, both ways.
pub trait LaneValue: Copy + sealed::Chunks {}

mod sealed {
    pub trait Chunks {
        const BITS: u32;
        /// The 32 bits from `low` up.
        fn chunk(self, low: u32) -> u32;
        /// The number in the top 32 − `spare` bits of a chunk.
        fn from_top(chunk: u32, spare: u32) -> Self;
        /// This number followed by 32 more bits.
        fn push(self, chunk: u32) -> Self;
    }
}

macro_rules! lane_value {
    ($($value:ty: $chunk:ty, $low:expr;)*) => {$(
        impl LaneValue for $value {}
        impl sealed::Chunks for $value {
            const BITS: u32 = <$value>::BITS;
            #[inline(always)]
            fn chunk(self, low: u32) -> u32 {
                $low(if low < Self::BITS { self >> low } else { self >> (Self::BITS - 1) >> 1 })
            }
            #[inline(always)]
            fn from_top(chunk: u32, spare: u32) -> Self {
                (chunk as $chunk >> spare).into()
            }
            #[inline(always)]
            fn push(self, chunk: u32) -> Self {
                self << 16 << 16 | Self::from(chunk as u16) | Self::from((chunk >> 16) as u16) << 16
            }
        }
    )*};
}
lane_value! {
    u32: u32, |value| value;
    i32: i32, |value| value as u32;
    u64: u32, |value| value as u32;
    i64: i32, |value| value as u32;
    u128: u32, |value| value as u32;
    i128: i32, |value| value as u32;
    U256: u32, U256::as_u32;
    I256: i32, I256::as_u32;
}

/// 32 bits of every lane, as values in the order of the lanes.
type Square = [u32; LANES];

/// Swaps the blocks off the diagonal of every square of side 2·`SIDE` bits, whose rows lie `apart` in `rows`.
#[inline(always)]
fn swap<const SIDE: u32, const N: usize>(rows: &mut [u32; N], apart: usize) {
    let low_bits = u32::MAX / ((1 << SIDE) + 1);
    for row in 0..N {
        if row & apart == 0 {
            let differ = ((rows[row] >> SIDE) ^ rows[row + apart]) & low_bits;
            rows[row] ^= differ << SIDE;
            rows[row + apart] ^= differ;
        }
    }
}

/// Transposes the bytes of each square of 32 by 32 bits. With [`transpose_bits`], in either order, that transposes it.
#[inline(always)]
fn transpose_bytes(from: &Square, to: &mut Square) {
    const QUARTER: usize = LANES / 4;
    for at in 0..QUARTER {
        let mut rows = [from[at], from[at + QUARTER], from[at + 2 * QUARTER], from[at + 3 * QUARTER]];
        swap::<16, 4>(&mut rows, 2);
        swap::<8, 4>(&mut rows, 1);
        [to[at], to[at + QUARTER], to[at + 2 * QUARTER], to[at + 3 * QUARTER]] = rows;
    }
}

/// Transposes each square of eight rows by one byte. A whole square stays in the processor's registers.
#[inline(always)]
fn transpose_bits(from: [&[u32; COLUMNS]; 8], to: &mut [[u32; COLUMNS]; 8]) {
    for column in 0..COLUMNS {
        let mut rows = [0; 8];
        for row in 0..8 {
            rows[row] = from[row][column];
        }
        swap::<4, 8>(&mut rows, 4);
        swap::<2, 8>(&mut rows, 2);
        swap::<1, 8>(&mut rows, 1);
        for row in 0..8 {
            to[row][column] = rows[row];
        }
    }
}

#[inline(always)]
fn eights(chunks: &mut Square) -> &mut [[[u32; COLUMNS]; 8]] {
    chunks.as_chunks_mut().0.as_chunks_mut().0
}

/// Room to transpose in. It is kept, since clearing it would take a good part of the time.
#[derive(Clone, Debug)]
#[repr(align(64))]
pub(super) struct Transposer {
    pub chunks: Square,
    halfway: Square,
}

impl Transposer {
    pub fn new() -> Transposer {
        Transposer { chunks: [0; LANES], halfway: [0; LANES] }
    }

    /// The masks of the low `bits` bits of the chunks, which are lost.
    #[inline(always)]
    pub fn masks(&mut self, bits: usize) -> &[[u32; COLUMNS]] {
        transpose_bytes(&self.chunks, &mut self.halfway);
        for (from, to) in eights(&mut self.halfway).iter().zip(eights(&mut self.chunks)).take(bits.div_ceil(8)) {
            transpose_bits(from.each_ref(), to);
        }
        &self.chunks.as_chunks().0[..bits]
    }

    /// Fills the low `bits` bits of the chunks from masks. The bits above may be anything.
    #[inline(always)]
    pub fn load<'m>(&mut self, bits: usize, mask: impl Fn(usize) -> &'m Mask) {
        for (first, to) in (0..bits).step_by(8).zip(eights(&mut self.halfway)) {
            transpose_bits(std::array::from_fn(|row| &mask((first + row).min(bits - 1)).0), to);
        }
        transpose_bytes(&self.halfway, &mut self.chunks);
    }

    /// Fills `masks` from the low bits of `values`. Lanes past the last value get 0.
    #[inline(always)]
    pub fn scatter<T: LaneValue>(&mut self, values: &[T], masks: &mut [Mask]) {
        for (low, masks) in (0..).step_by(32).zip(masks.chunks_mut(32)) {
            let (given, rest) = self.chunks.split_at_mut(values.len());
            for (word, value) in given.iter_mut().zip(values) {
                *word = value.chunk(low);
            }
            rest.fill(0);
            for (row, mask) in self.masks(masks.len()).iter().zip(masks) {
                mask.0 = *row;
            }
        }
    }

    /// Reads the first lanes of `masks` into `values`.
    #[inline(always)]
    pub fn gather<T: LaneValue>(&mut self, masks: &[Mask], values: &mut [T]) {
        assert!(masks.len() <= T::BITS as usize, "the field is wider than the integer that is to hold it");
        for (at, masks) in masks.chunks(32).rev().enumerate() {
            let spare = 32 - masks.len() as u32;
            if let [flag] = masks {
                self.spread(flag);
            } else {
                self.load(masks.len(), |bit| &masks[bit]);
            }
            if at == 0 {
                for (value, &chunk) in values.iter_mut().zip(&self.chunks) {
                    *value = T::from_top(chunk << spare, spare);
                }
            } else {
                for (value, &chunk) in values.iter_mut().zip(&self.chunks) {
                    *value = value.push(chunk);
                }
            }
        }
    }

    /// Like [`load`](Self::load), for one bit.
    #[inline(always)]
    fn spread(&mut self, mask: &Mask) {
        for (row, place) in self.chunks.as_chunks_mut::<COLUMNS>().0.iter_mut().zip(0..) {
            for (chunk, word) in row.iter_mut().zip(mask.0) {
                *chunk = word >> place;
            }
        }
    }
}
