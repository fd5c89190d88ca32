//! One bit of every instance.

use std::ops::{BitAnd, BitOr, BitXor, Not};

/// The number of instances in [`Lanes`](super::Lanes). One bit of each fills a cache line.
pub const LANES: usize = 512;

/// The 32-bit words in a mask.
pub(super) const COLUMNS: usize = LANES / 32;

/// The place of a mask among the planes, or of a gate in a circuit, whose first places are the stored planes.
pub(super) type Net = u32;

/// The planes that hold 0 and 1 in every lane.
pub(super) const LOW: Net = 0;
pub(super) const HIGH: Net = 1;

/// One bit for each lane.
// Lane n is bit n / COLUMNS of word n % COLUMNS, so that turning values into masks never moves data across a vector.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(64))]
pub struct Mask(pub(super) [u32; COLUMNS]);

impl Mask {
    /// Clear in every lane.
    pub const NONE: Mask = Mask([0; COLUMNS]);
    /// Set in every lane.
    pub const ALL: Mask = Mask([u32::MAX; COLUMNS]);

    /// The same bit in every lane.
    pub fn splat(bit: bool) -> Mask {
        if bit { Mask::ALL } else { Mask::NONE }
    }

    /// Asks `bit` for each lane in turn.
    pub fn from_fn(mut bit: impl FnMut(usize) -> bool) -> Mask {
        let mut mask = Mask::NONE;
        for lane in 0..LANES {
            mask.0[lane % COLUMNS] |= u32::from(bit(lane)) << (lane / COLUMNS);
        }
        mask
    }

    /// Random bits, 32 from each call of `word`.
    pub fn from_words(mut word: impl FnMut() -> u32) -> Mask {
        Mask(std::array::from_fn(|_| word()))
    }

    /// The bit of one lane.
    #[inline]
    pub fn get(&self, lane: usize) -> bool {
        self.0[lane % COLUMNS] >> (lane / COLUMNS) & 1 == 1
    }

    /// The number of lanes that are set.
    pub fn count(&self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    #[inline(always)]
    fn zip(mut self, other: Mask, combine: impl Fn(u32, u32) -> u32) -> Mask {
        for column in 0..COLUMNS {
            self.0[column] = combine(self.0[column], other.0[column]);
        }
        self
    }
}

macro_rules! bitwise {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for Mask {
            type Output = Mask;
            #[inline(always)]
            fn $method(self, other: Mask) -> Mask {
                self.zip(other, u32::$method)
            }
        }
    )*};
}
bitwise!(BitAnd bitand, BitOr bitor, BitXor bitxor);

impl Not for Mask {
    type Output = Mask;
    #[inline(always)]
    fn not(self) -> Mask {
        self ^ Mask::ALL
    }
}
