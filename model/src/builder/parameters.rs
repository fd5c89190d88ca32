//! The choices that the search makes, as an operator sees them.

use crate::intervals::pow2;
use std::cell::Cell;

/// One choice. A higher setting is more accurate, by about a bit a notch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Parameter {
    /// Steps past the one that is worth an LSB.
    Steps,
    /// Bits of x and y below the LSB.
    Guard,
    /// Bits of z below the one that is worth an LSB.
    AngleGuard,
    /// How closely results are scaled.
    Scaling,
    /// How closely angles and exponents change their unit.
    Conversion,
    /// How long full steps go on before cheaper ones take over.
    Head,
    /// The precision of what one part of a function hands to the next.
    Inner,
    /// Index bits of the table that starts a sine and cosine.
    Table,
    /// How many fewer than half of the last small terms are added up beside the words.
    Aside,
    /// Minus the number of bits that the words lose before those terms.
    Narrowing,
    /// Minus the number of levels that a normaliser leaves out.
    Normaliser,
}

pub(crate) const PARAMETERS: usize = Parameter::Normaliser as usize + 1;

/// A setting for each parameter.
pub(crate) type Setting = [i32; PARAMETERS];

/// The fewest guard bits, and the fewest bits of scaling past the LSB, that keep the mean error small.
const UNBIASED: i32 = 5;

#[derive(Clone, Debug, Default)]
pub(crate) struct Parameters {
    pub setting: Setting,
    /// `--iterations`.
    pub iterations: Option<i32>,
    /// `--guard-bits`.
    pub guard_bits: Option<i32>,
    /// Whether the mean error must stay within 0.05 LSB.
    pub unbiased: bool,
    /// A bit for each parameter that was read.
    pub read: Cell<u32>,
}

impl Parameters {
    pub fn get(&self, parameter: Parameter) -> i32 {
        self.read.set(self.read.get() | 1 << parameter as u32);
        self.setting[parameter as usize]
    }

    /// The setting of a parameter whose error leans one way.
    pub fn leaning(&self, parameter: Parameter) -> i32 {
        self.get(parameter).max(self.least_guard())
    }

    /// The lowest setting of such a parameter.
    pub fn least_guard(&self) -> i32 {
        if self.unbiased { UNBIASED } else { i32::MIN }
    }

    /// Guard bits of x and y. Ties round up, which leans by half of the last one.
    pub fn guard(&self) -> i32 {
        self.guard_bits.unwrap_or_else(|| self.leaning(Parameter::Guard).max(0))
    }

    /// The guard bits that a parameter takes away: none if the user has counted them.
    pub fn fewer(&self, parameter: Parameter) -> i32 {
        if self.guard_bits.is_some() { 0 } else { (-self.get(parameter)).max(0) }
    }

    /// The error, in LSB, allowed to the constant that scales a result.
    pub fn tolerance(&self) -> f64 {
        pow2(-self.leaning(Parameter::Scaling))
    }
}
