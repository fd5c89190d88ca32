//! From a value to its size and sign, and back.

use crate::builder::{Builder, Fix};
use crate::datapath::{Int, WordId};

/// The size of an integer, and the condition that it is negative.
pub(crate) fn size(d: &mut Builder, name: &str, value: Fix) -> (WordId, WordId) {
    let (negative, (low, high)) = (d.negative(&format!("{name}_negative"), value.word), d.range(value.word));
    if low >= 0 {
        return (value.word, negative);
    }
    let size = d.negated(&format!("{name}_size"), value.word, negative, negative);
    d.narrow(size, (Int::ZERO, high.max(-low)));
    (size, negative)
}

/// A size with its sign. Where no true value is more than a count over `most`, a result of `most` + 1 becomes `most`.
pub(crate) fn signed(d: &mut Builder, name: &str, size: Fix, negative: WordId, most: Option<i128>) -> Fix {
    let (low, high) = d.range(size.word);
    let overflows = most.is_some_and(|most| low >= 0 && high == most + 1 && high.count_ones() == 1);
    if !overflows {
        let word = d.negated(name, size.word, negative, negative);
        d.narrow(word, (low.min(-high), high.max(-low)));
        return size.with(word);
    }
    let full = d.field(&format!("{name}_full"), size.word, high.trailing_zeros() as i32, 1, false);
    let less = d.logic(&format!("{name}_one_less"), [negative, full], |[negative, full]| negative || full);
    let word = d.negated(name, size.word, less, negative);
    d.narrow(word, (-high, high - 1));
    size.with(word)
}
