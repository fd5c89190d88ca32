//! Follows curves of one integer with a polynomial for each segment, to within a limit at every integer.
//!
//! `segments` cuts the range, `fit` finds all coefficients but the constants, and `horner` is the arithmetic.
//! `constants` chooses each constant last, from the values that keep its whole segment within the limit.
//! `trial` works out one choice of all these, and `search` looks for the cheapest.

mod constants;
mod design;
mod fit;
mod horner;
mod job;
mod search;
mod segments;
mod trial;

use crate::builder::{Builder, Fix};
use crate::datapath::WordId;
pub(crate) use job::{Argument, Job, Track};
use std::ops::RangeInclusive;

/// The degrees of polynomials, as against plain tables.
pub(crate) const DEGREES: RangeInclusive<usize> = 1..=fit::MOST_DEGREE;

/// What following some curves gives.
pub(crate) struct Followed {
    /// An integer for each curve.
    pub values: Vec<Fix>,
    /// The condition that the argument is outside its range, where the values mean nothing.
    pub outside: Option<WordId>,
}

/// The curves of a job at a word, or `None` if no design keeps the limit.
pub(crate) fn follow(d: &mut Builder, word: WordId, job: &Job) -> Option<Followed> {
    let design = search::cheapest(&d.rules, job)?;
    let (values, outside) = design.build(d, word, job);
    Some(Followed { values, outside })
}
