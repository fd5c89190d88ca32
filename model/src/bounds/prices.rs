//! What things cost. It is all that a method knows of the hardware that will run it.

/// The facts on which the cheapest form of some arithmetic depends.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Prices {
    /// Shifting a term is free. Otherwise each distance costs, and so does each table or choice before an adder.
    pub free_shifts: bool,
    /// A further sum on a word of the same name costs no further adder, and a narrower one saves nothing.
    pub reused_adders: bool,
}
