//! A datapath over many samples at once, in lanes of machine words.

mod lower;
mod op;
mod reach;
mod tape;

pub(crate) use tape::Tape;

use super::Datapath;

pub(crate) type Narrow = Tape<i32, 512>;
pub(crate) type Wide = Tape<i64, 256>;

/// The outputs of a datapath, for a column of each operand. `None` if a word is too wide.
pub(crate) fn columns(datapath: &Datapath, operands: &[Vec<i64>]) -> Option<Vec<Vec<i64>>> {
    let mut results = vec![vec![0; operands[0].len()]; datapath.outputs.len()];
    match Narrow::new(datapath) {
        Some(mut tape) => tape.run(operands, &mut results),
        None => Wide::new(datapath)?.run(operands, &mut results),
    }
    Some(results)
}

/// The same for words of up to 128 bits.
pub(crate) fn wide_columns(datapath: &Datapath, operands: &[Vec<i128>]) -> Option<Vec<Vec<i128>>> {
    let mut results = vec![vec![0; operands[0].len()]; datapath.outputs.len()];
    match Wide::new(datapath) {
        Some(mut tape) => tape.run(operands, &mut results),
        None => Tape::<i128, 128>::new(datapath)?.run(operands, &mut results),
    }
    Some(results)
}
