//! Quotients and roots of integers with their remainders, and values that round just as a true one does.

use super::linear::{Depth, reduce, roots_and_rests};
use crate::builder::{Builder, Fix};
use crate::datapath::{Int, Sign, WordId};
use crate::intervals::{Bound, ceil_log2, pow2};

/// A size that has been rounded down, and what that leaves of the operand.
#[derive(Clone, Copy)]
pub(crate) struct Floor {
    pub size: Fix,
    pub rest: Fix,
}

/// Puts back what the last step took, if that left the remainder negative.
fn restored(d: &mut Builder, rest: Fix, negative: WordId, taken: Fix) -> Fix {
    d.note("put back the last step if it took too much");
    let zero = d.constant(0);
    let term = taken.with(d.select("taken_back", negative, taken.word, zero));
    d.light(term.word);
    let rest = d.add_exactly("remainder", rest, Sign::Plus, term);
    d.between(rest, 0.0, d.size(taken))
}

/// a/b to `fraction` bits, for a that is not negative and b above 0. A quotient past `cap` may be any other past it.
pub(crate) fn quotient(d: &mut Builder, [a, b]: [Fix; 2], fraction: i32, cap: f64) -> Floor {
    let largest = (d.size(a) / d.span(b).0.max(b.ulp())).high;
    // With a cap, the first step only says whether it is passed.
    let top = (ceil_log2(largest.next_up()) - 1).min(ceil_log2(cap)).max(-fraction);
    let (mut rest, mut negative, mut bits) = (a, d.constant(0), None);
    for weight in (-fraction..=top).rev() {
        d.iteration(format!("take off or put back 2^{weight} times the divisor"), -weight);
        rest = match bits {
            None => d.add_exactly("y", rest, Sign::Minus, b.scaled(weight)),
            Some(_) => reduce(d, "y", rest, negative, b.scaled(weight), 1),
        };
        if weight < top {
            d.at_most(rest, d.size(b) * pow2(weight));
        }
        negative = d.negative("below", rest.word);
        d.shows_turn(negative, vec![pow2(weight), 0.0]);
        let bit = d.decode("fits", negative, |negative| negative == 0);
        bits = Some(bits.map_or(bit, |bits| d.join("quotient", bits, bit)));
    }
    let size = Fix { word: bits.expect("at least one step"), fraction, error: Bound::ZERO };
    Floor { size, rest: restored(d, rest, negative, b.scaled(-fraction)) }
}

/// The root of a value that is not negative, to `fraction` bits.
pub(crate) fn root(d: &mut Builder, square: Fix, fraction: i32) -> Floor {
    let largest = d.size(square).high.next_up().max(pow2(5 - 2 * fraction));
    let [(guess, rest)] = roots_and_rests(d, [("y", square)], largest, Depth::Fraction(fraction));
    let (over, high) = (d.negative("over", rest.word), d.shift("root_top", guess.word, -1));
    let (last, one) = (d.decode("root_last", over, |over| over == 0), d.constant(1));
    // (g − w)² is g² less (2g − w)·w, and g is an odd number of w.
    let ending = d.field("ending", one, 0, 2, false);
    let taken = Fix::integer(d.join("last_change", high, ending)).scaled(-2 * fraction);
    Floor { size: guess.exact().with(d.join("root", high, last)), rest: restored(d, rest, over, taken) }
}

/// A size with one more bit, which is set unless all these rests are 0. With two fraction bits it rounds as the true one does.
pub(crate) fn with_sticky_bit(d: &mut Builder, size: Fix, rests: &[Fix]) -> Fix {
    let all = rests.iter().map(|rest| rest.word).reduce(|high, low| d.join("rests", high, low)).expect("some rest");
    let nothing = d.is_zero("nothing_left", all);
    let sticky = d.table("sticky", nothing, |nothing| Int::from(nothing == 0));
    d.light(sticky);
    Fix { word: d.join("size", size.word, sticky), fraction: size.fraction + 1, ..size }
}
