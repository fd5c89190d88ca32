//! The parts of `in_mode`.

use crate::builder::Builder;
use crate::datapath::WordId;

/// The parts of a mode.
#[derive(Clone, Copy)]
pub(super) struct Mode {
    pub code: WordId,
    /// 0 for the circle, 1 for the line and 2 for the hyperbola.
    pub geometry: WordId,
    pub vectoring: WordId,
}

impl Mode {
    /// The codes from this one up are invalid.
    pub const COUNT: usize = 6;

    pub fn is(self, d: &mut Builder, name: &str, codes: &[usize]) -> WordId {
        d.decode(name, self.code, |code| codes.contains(&code))
    }

    pub fn linear(self, d: &mut Builder) -> WordId {
        d.field("linear", self.geometry, 0, 1, false)
    }

    pub fn hyperbolic(self, d: &mut Builder) -> WordId {
        d.field("hyperbolic", self.geometry, 1, 1, false)
    }
}
