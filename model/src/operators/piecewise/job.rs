//! What is to be followed, and how closely.

use crate::builder::Blocks;
use crate::datapath::Int;
use crate::intervals::{Clip, Curve};
use std::ops::RangeInclusive;

/// The integers at which the curves are wanted.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Argument {
    /// The least and the greatest value of the word.
    pub word: (Int, Int),
    /// The curves take the size of the word, without its sign.
    pub folded: bool,
    pub first: i64,
    pub last: i64,
}

impl Argument {
    /// An `f64` must hold each integer, and the points between them that a Taylor model tries.
    const LARGEST: i64 = 1 << 44;

    /// The values of a word that are in a domain. If `folded`, the domain is one of sizes, from 0 or 1.
    pub fn new(word: (Int, Int), folded: bool, domain: RangeInclusive<i128>) -> Option<Argument> {
        let (low, high) = if folded { (Int::ZERO, word.1.max(-word.0)) } else { word };
        let ends = [low.max((*domain.start()).into()), high.min((*domain.end()).into())];
        let [first, last] = ends.map(|end| (end.abs() <= Int::from(Argument::LARGEST)).then(|| end.as_i64()));
        Some(Argument { word, folded, first: first?, last: last? }).filter(|found| found.first < found.last)
    }

    /// The least and the greatest value of the word at which the curves are wanted.
    pub fn inputs(&self) -> RangeInclusive<i64> {
        let least = if self.folded { Int::from(-self.last).max(self.word.0).as_i64() } else { self.first };
        least..=Int::from(self.last).min(self.word.1).as_i64()
    }

    /// Every such value, and the point of the curves that it stands for.
    pub fn points(self) -> impl Iterator<Item = (i64, i64)> {
        let point = move |input: i64| if self.folded { input.abs() } else { input };
        self.inputs().map(move |input| (input, point(input))).filter(move |&(_, point)| point >= self.first)
    }
}

/// One curve, in counts of its result.
#[derive(Clone, Debug)]
pub(crate) struct Track {
    pub name: String,
    pub curve: Curve,
    /// No true value is outside these.
    pub span: (f64, f64),
    pub clip: Clip,
    /// What a count is worth, for showing it to people.
    pub worth: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Job {
    pub argument: Argument,
    /// They share their segments.
    pub tracks: Vec<Track>,
    /// The most that a result may be from its curve.
    pub limit: f64,
    pub degrees: RangeInclusive<usize>,
    /// Its share of the budget.
    pub blocks: Blocks,
}
