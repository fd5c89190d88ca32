//! A datapath as a list of vector loops over rows of samples.

use super::lower::{Lowered, ZEROS};
use super::op::{Kind, Op, Row};
use crate::datapath::Datapath;
use cordic_ports::internal::{Lane, vectorised};

/// A datapath whose words all fit in lanes of `T`.
pub(crate) struct Tape<T, const ROW: usize> {
    ops: Vec<Op<T>>,
    /// Held as a pointer, so that its many loops are compiled here and not again in each crate that runs a tape.
    run_all: fn(&[Op<T>], &mut [Row<T, ROW>]),
    /// Each operand that is read, and its row.
    inputs: Vec<(usize, usize)>,
    /// The rows of the outputs, of `invalid` and of `saturated`.
    results: Vec<usize>,
    rows: Vec<Row<T, ROW>>,
}

impl<T: Lane, const ROW: usize> Tape<T, ROW> {
    /// `None` if a word does not fit.
    pub fn new(datapath: &Datapath) -> Option<Self> {
        if datapath.words.iter().any(|word| word.bits + u32::from(!word.signed) > T::BITS) {
            return None;
        }
        let Lowered { ops, values, .. } = Lowered::<T>::new(&datapath.words);
        let results = datapath.outputs.iter().copied().map(Some).chain([datapath.invalid, datapath.saturated]);
        let results: Vec<usize> = results.map(|word| word.map_or(ZEROS, |word| values[word])).collect();
        let (mut places, mut last_use) = (vec![0; ops.len()], vec![0; ops.len()]);
        let ops = needed_by_depth(ops, &results);
        ops.iter().for_each(|op| op.reads.iter().for_each(|&read| last_use[read] = op.writes));
        results.iter().for_each(|&result| last_use[result] = usize::MAX);

        // Inputs and constants come first. Their rows are filled from outside; any other is used again once it is dead.
        let mut tape = Tape { ops: vec![], run_all: Op::run_all, inputs: vec![], results, rows: vec![] };
        let mut free = Vec::new();
        for op in ops {
            let (id, mut fill) = (op.writes, T::default());
            places[id] = free.pop().unwrap_or(tape.rows.len());
            match op.kind {
                Kind::Input(port) => tape.inputs.push((port, places[id])),
                Kind::Constant(value) => (fill, last_use[id]) = (value, usize::MAX),
                _ => {
                    for read in op.reads {
                        if last_use[read] == id {
                            last_use[read] = usize::MAX;
                            free.push(places[read]);
                        }
                    }
                    tape.ops.push(Op { reads: op.reads.map(|read| places[read]), writes: places[id], ..op });
                }
            }
            tape.rows.resize(tape.rows.len().max(places[id] + 1), Row([fill; ROW]));
        }
        tape.results.iter_mut().for_each(|result| *result = places[*result]);
        Some(tape)
    }

    pub fn run<L: Lane>(&mut self, operands: &[Vec<L>], results: &mut [Vec<L>]) {
        let count = operands[0].len();
        for start in (0..count).step_by(ROW) {
            let samples = start..count.min(start + ROW);
            for &(port, place) in &self.inputs {
                convert(&operands[port][samples.clone()], &mut self.rows[place].0);
            }
            (self.run_all)(&self.ops, &mut self.rows);
            for (&place, column) in self.results.iter().zip(&mut *results) {
                convert(&self.rows[place].0, &mut column[samples.clone()]);
            }
        }
    }
}

/// The ops that some result needs, each as soon after its operands as it can be, so that few rows wait in the cache.
fn needed_by_depth<T>(mut ops: Vec<Op<T>>, results: &[usize]) -> Vec<Op<T>> {
    let (mut needed, mut depths) = (vec![false; ops.len()], vec![0; ops.len()]);
    results.iter().for_each(|&result| needed[result] = true);
    for op in ops.iter().rev() {
        op.reads.iter().for_each(|&read| needed[read] |= needed[op.writes]);
    }
    ops.retain(|op| needed[op.writes]);
    for op in ops.iter().filter(|op| !matches!(op.kind, Kind::Input(_) | Kind::Constant(_))) {
        depths[op.writes] = 1 + op.reads.iter().fold(0, |deepest, &read| depths[read].max(deepest));
    }
    ops.sort_by_key(|op| depths[op.writes]);
    ops
}

fn convert<A: Lane, B: Lane>(from: &[A], to: &mut [B]) {
    vectorised(
        #[inline(always)]
        move || to.iter_mut().zip(from).for_each(|(to, &from)| *to = B::cut(from.into())),
    );
}
