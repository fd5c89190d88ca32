//! About how many LUTs a table takes, from the different functions that its halves, quarters and so on are.

use crate::datapath::Int;
use crate::recent::Recent;
use foldhash::HashMap;
use foldhash::quality::FixedState;
use std::hash::BuildHasher;

/// LUTs for a choice between two parts, where LUTs have four inputs and where they have six.
const CHOICE: [f64; 2] = [0.8, 0.4];

/// The parts that the tables on one index have shown so far. Parts that are alike, or each other's inverse, are one.
#[derive(Default)]
pub(crate) struct Parts(HashMap<(u64, u64), u64>);

/// What a part is known by. The lowest bit inverts it, 0 is a constant, and a wire costs nothing.
type Name = u64;

impl Parts {
    /// The further LUTs for one bit of these entries, or `None` if that bit is constant.
    pub fn column(&mut self, entries: &[Int], bit: u32, lut_inputs: u32) -> Option<f64> {
        let (leaf, mut luts) = (entries.len().min(1 << lut_inputs), 0.0);
        let half = |entry: &Int| if bit < 128 { *entry.low() >> bit } else { *entry.high() >> (bit - 128) };
        let truth =
            |entries: &[Int]| entries.iter().rev().fold(0, |truth, entry| truth << 1 | (half(entry) & 1) as u64);
        let mut names: Vec<Name> = (entries.chunks(leaf).map(truth))
            .map(|truth| {
                let plain = if truth & 1 == 1 { !truth & (u64::MAX >> (64 - leaf)) } else { truth };
                let inputs = (0..leaf.ilog2()).filter(|&input| depends(plain, input, leaf)).count();
                // A part of few inputs shares the LUT of the choice that reads it.
                let share = match inputs as u32 {
                    0 | 1 => 0.0,
                    _ if entries.len() == leaf => 1.0,
                    inputs => {
                        f64::from(inputs + 3).min(f64::from(lut_inputs + 3)) / f64::from(lut_inputs + 3)
                            - f64::from(lut_inputs - inputs) * 0.1
                    }
                };
                if plain == 0 { truth & 1 } else { self.name((u64::MAX, plain), share, &mut luts) | truth & 1 }
            })
            .collect();
        for level in 0..names.len().ilog2() {
            let choose = |pair: &[Name]| match (pair[0] & !1, pair[1] ^ (pair[0] & 1)) {
                (low, high) if low == high => pair[0],
                (low, high) => {
                    let share = CHOICE[usize::from(lut_inputs > 4)] * if low == 0 || high < 2 { 0.5 } else { 1.0 };
                    self.name((low << 8 | u64::from(level), high), share, &mut luts) | pair[0] & 1
                }
            };
            names = names.chunks(2).map(choose).collect();
        }
        (names[0] > 1).then_some(luts)
    }

    fn name(&mut self, part: (u64, u64), share: f64, luts: &mut f64) -> Name {
        let next = 2 * (self.0.len() as u64 + 1);
        *self.0.entry(part).or_insert_with(|| {
            *luts += share;
            next
        })
    }
}

/// The LUTs of each column of a table that shares nothing with others.
pub(crate) fn columns(entries: &[Int], bits: u32, lut_inputs: u32) -> Vec<f64> {
    /// Sizing asks for the same large tables again and again. They are known by a hash.
    static KNOWN: Recent<u64, Vec<f64>> = Recent::new(256);
    let count = || {
        let mut parts = Parts::default();
        (0..bits).map(|bit| parts.column(entries, bit, lut_inputs).unwrap_or(0.0)).collect()
    };
    if entries.len() <= 64 {
        count()
    } else {
        KNOWN.get(FixedState::default().hash_one((entries, bits, lut_inputs)), count)
    }
}

/// The LUTs of one bit of these entries, if the multiplexers beside them make one wide LUT of them. They join at most eight.
pub(crate) fn wide_luts(entries: &[Int], bit: u32, lut_inputs: u32) -> f64 {
    if entries.len() <= 1 << lut_inputs || entries.len() > 8 << lut_inputs {
        return 0.0;
    }
    let column: Vec<bool> = entries.iter().map(|entry| (entry >> bit).as_u8() & 1 == 1).collect();
    let matters = |input: &u32| (0..column.len()).any(|row| column.get(row ^ 1 << input) != Some(&column[row]));
    f64::from(1 << ((0..column.len().ilog2()).filter(matters).count() as u32).saturating_sub(lut_inputs))
}

fn depends(truth: u64, input: u32, entries: usize) -> bool {
    /// The rows in which each input is 0.
    const CLEAR: [u64; 6] =
        [u64::MAX / 3, u64::MAX / 5, u64::MAX / 17, u64::MAX / 0x101, u64::MAX / 0x1_0001, u32::MAX as u64];
    (truth ^ truth >> (1 << input)) & CLEAR[input as usize] & (u64::MAX >> (64 - entries)) != 0
}
