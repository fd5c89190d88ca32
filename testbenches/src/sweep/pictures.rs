//! How the errors of one output are spread: by size, and over the inputs.

use cordic_model::Port;
use cordic_ports::internal::{Lane, pair};
use serde::{Deserialize, Serialize};

/// The counts behind a report's histogram and map.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Picture {
    /// Samples by error, in [`Picture::BINS`] equal bins over ±[`Picture::reach`]. The end bins take all beyond.
    pub histogram: Vec<u64>,
    /// For each cell of the [`Picture::axes`], the first axis changing fastest: 0 if no sample fell there, else 1 more
    /// than the largest error in thousandths of the reach.
    pub map: Vec<u16>,
}

/// An operand along one side of the map.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Axis {
    /// The operand's index.
    pub operand: usize,
    /// The axis has 2^bits cells, from the operand's least value to its greatest.
    pub bits: u32,
}

impl Picture {
    /// The number of bins in the histogram.
    pub const BINS: usize = 96;

    /// The largest error that the histogram tells apart, which leaves room beside the bound.
    pub fn reach(bound: f64) -> f64 {
        1.2 * bound.max(1.0)
    }

    /// The first two numbers side by side, such as x and y, else the last operand.
    pub fn axes(operands: &[Port]) -> Vec<Axis> {
        let axis = |operand: usize, bits: u32| Axis { operand, bits: bits.min(operands[operand].width) };
        match pair(operands) {
            Some(x) => vec![axis(x, 6), axis(x + 1, 6)],
            None => vec![axis(operands.len() - 1, 8)],
        }
    }

    pub(super) fn new(operands: &[Port]) -> Picture {
        let bits: u32 = Picture::axes(operands).iter().map(|axis| axis.bits).sum();
        Picture { histogram: vec![0; Picture::BINS], map: vec![0; 1 << bits] }
    }

    /// Each sample's cell in the map.
    pub(super) fn cells<L: Lane>(ports: &[Port], operands: &[Vec<L>]) -> Vec<usize> {
        let mut cells = vec![0; operands[0].len()];
        for Axis { operand, bits } in Picture::axes(ports).into_iter().rev() {
            let (shift, first) = (ports[operand].width - bits, usize::from(ports[operand].signed) << (bits - 1));
            for (cell, &value) in cells.iter_mut().zip(&operands[operand]) {
                *cell = *cell << bits | ((value >> shift).into() as usize).wrapping_add(first);
            }
        }
        cells
    }

    pub(super) fn note(&mut self, errors: &[f64], cells: &[usize], bound: f64) {
        let per_reach = 1.0 / Picture::reach(bound);
        for (error, &cell) in errors.iter().zip(cells).filter(|(error, _)| !error.is_nan()) {
            let bin = ((error * per_reach + 1.0) * (Picture::BINS / 2) as f64) as usize;
            self.histogram[bin.min(Picture::BINS - 1)] += 1;
            self.map[cell] = self.map[cell].max((error.abs() * per_reach * 1000.0 + 1.5) as u16);
        }
    }

    pub(super) fn absorb(&mut self, other: &Picture) {
        self.histogram.iter_mut().zip(&other.histogram).for_each(|(count, other)| *count += other);
        self.map.iter_mut().zip(&other.map).for_each(|(level, &other)| *level = other.max(*level));
    }
}
