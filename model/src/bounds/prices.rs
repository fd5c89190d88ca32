//! What things cost. It is all that a method knows of the hardware that will run it.

use crate::program::Program;
use std::rc::Rc;

/// The facts on which the cheapest form of some arithmetic depends.
#[derive(Clone)]
pub(crate) struct Prices {
    /// Shifting a term is free. Otherwise each distance costs, and so does each table or choice before an adder.
    pub free_shifts: bool,
    /// A further sum on a word of the same name costs no further adder, and a narrower one saves nothing.
    pub reused_adders: bool,
    /// Time is cheap, and each bit that is loaded whole costs as much as an adder.
    pub dear_loads: bool,
    /// What an optimised core may use.
    pub offer: Option<Offer>,
}

impl Prices {
    /// Whether the core is one that no release has pinned, so that a method may use its best arithmetic and bounds.
    pub fn is_open(&self) -> bool {
        self.offer.is_some() || self.dear_loads
    }
}

/// A number of multipliers and of block RAMs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Blocks {
    pub multipliers: u32,
    pub rams: u32,
}

/// What some arithmetic would cost with so many blocks, in a unit that serves only to compare.
pub(crate) type Quote = dyn Fn(Program, Blocks) -> f64;

#[derive(Clone)]
pub(crate) struct Offer {
    pub budget: Blocks,
    /// The bits of a multiplier's wider and narrower operand, each with its sign.
    pub multiplier: [u32; 2],
    /// LUTs have six inputs, and come before the carry chain and not round it.
    pub wide_luts: bool,
    /// A rough answer is wanted, soon.
    pub hurried: bool,
    pub quote: Rc<Quote>,
    /// Offers of one label quote alike.
    pub label: String,
}
