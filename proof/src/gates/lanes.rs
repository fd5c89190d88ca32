//! Simulates a graph on many patterns at once.

use super::graph::{Graph, Lit, Node};
use std::ops::{BitAnd, BitOr, BitXor, Not};

const WORDS: usize = 16;
/// The patterns in one simulation.
pub(crate) const LANES: usize = 64 * WORDS;

/// A bit's value in each pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Lanes([u64; WORDS]);

impl Lanes {
    pub const NONE: Lanes = Lanes([0; WORDS]);
    pub const ALL: Lanes = Lanes([!0; WORDS]);

    pub fn from_fn(holds: impl Fn(usize) -> bool) -> Lanes {
        Lanes(std::array::from_fn(|word| (0..64).fold(0, |all, bit| all | u64::from(holds(64 * word + bit)) << bit)))
    }

    pub fn get(self, lane: usize) -> bool {
        self.0[lane / 64] >> (lane % 64) & 1 == 1
    }

    pub fn set(&mut self, lane: usize, value: bool) {
        self.0[lane / 64] ^= u64::from(self.get(lane) != value) << (lane % 64);
    }

    /// The first lane that is set.
    pub fn first(self) -> Option<usize> {
        self.0.iter().position(|&word| word != 0).map(|at| 64 * at + self.0[at].trailing_zeros() as usize)
    }

    /// In the `block`th simulation of all values of some variables, the values of the one at this place.
    pub fn counting(place: usize, block: u64) -> Lanes {
        match place.checked_sub(LANES.ilog2() as usize) {
            Some(high) => Lanes::NONE ^ (block >> high & 1 == 1),
            None => Lanes::from_fn(|lane| lane >> place & 1 == 1),
        }
    }

    /// The value of a bit, given that of each node.
    pub fn of(bit: Lit, values: &[Lanes]) -> Lanes {
        values[bit.node()] ^ bit.is_inverted()
    }
}

macro_rules! lanewise {
    ($($name:ident $method:ident),*) => {$(
        impl $name for Lanes {
            type Output = Lanes;
            fn $method(self, other: Lanes) -> Lanes {
                Lanes(std::array::from_fn(|at| self.0[at].$method(other.0[at])))
            }
        }
    )*};
}
lanewise!(BitAnd bitand, BitOr bitor, BitXor bitxor);

impl BitXor<bool> for Lanes {
    type Output = Lanes;
    fn bitxor(self, inverts: bool) -> Lanes {
        self ^ Lanes([u64::from(inverts).wrapping_neg(); WORDS])
    }
}

impl Not for Lanes {
    type Output = Lanes;
    fn not(self) -> Lanes {
        self ^ true
    }
}

impl Graph {
    /// Works out these gates, in order, from the values that their operands have.
    pub fn simulate(&self, nodes: impl IntoIterator<Item = Node>, values: &mut [Lanes]) {
        for node in nodes {
            if let Some([a, b]) = self.operands(node) {
                values[node] = Lanes::of(a, values) & Lanes::of(b, values);
            }
        }
    }
}

/// Random bits that are the same in every run: the SplitMix64 generator.
pub(crate) struct Dice(pub u64);

impl Dice {
    pub fn roll(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    pub fn uniform(&mut self) -> Lanes {
        Lanes(std::array::from_fn(|_| self.roll()))
    }

    /// Set with a chance that goes from 1/2 in some lanes to 1/64 in others.
    pub fn sparse(&mut self) -> Lanes {
        const HALVINGS: [u32; WORDS] = [1, 1, 1, 1, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 6, 6];
        Lanes(HALVINGS.map(|halvings| (0..halvings).fold(!0, |bits, _| bits & self.roll())))
    }

    /// The bits of a word. Many lanes have long runs of like bits, which make long carries, zeros and extremes.
    pub fn runs(&mut self, width: usize) -> Vec<Lanes> {
        let mut bit = self.uniform();
        (0..width)
            .map(|_| {
                bit = bit ^ self.sparse();
                bit
            })
            .collect()
    }
}
