//! The bound on a result's error, from the core's digits, its guard digits and its counts of steps.
//!
//! docs/decimal.md has the argument. It is made by hand and tried on samples, so the bound is derived but not proven.

use super::calculator::Calculator;
use super::constants;
use super::instruction::INSTRUCTION_CYCLES;
use cordic_ports::decimal::{MAX_EXPONENT, RADIAN_EXPONENT};
use std::f64::consts::{LN_10, PI};

/// A word that carries a result fills its register but for this many digits: its scale may be a decade too large, and a
/// run of steps moves it down one more to leave room for growth.
const SPARE_DIGITS: i32 = 2;
/// `power` runs a logarithm and an exponential. No operation has more runs of steps.
const RUNS: f64 = 2.0;
/// The roundings in correcting a remainder by the second word of π/2: that word, the product's digits, its normalising,
/// and the sum.
const CORRECTION_ROUNDINGS: f64 = 4.0;

impl Calculator {
    /// The bound in units of the last digit: half for the final rounding and the rest before it, in whole hundredths.
    pub(crate) fn bound(&self) -> f64 {
        // A unit is at least 10^−N of the result.
        let units = self.relative_error() * 10f64.powi(self.digits as i32);
        (50.0 + (100.0 * units).ceil()) / 100.0
    }

    /// The relative error of a result before its final rounding.
    pub(super) fn relative_error(&self) -> f64 {
        let tenth_to = |exponent: i32| 10f64.powi(-exponent);
        let places = self.places as i32;
        let truncation = f64::from(self.longest / INSTRUCTION_CYCLES) * tenth_to(places - SPARE_DIGITS);
        let residue = RUNS * tenth_to(constants::last_decade(self.digits) as i32 - 1);
        // e^x multiplies the relative error of x by x, which is at most this for a result in range.
        let magnification = f64::from(MAX_EXPONENT + 1) * LN_10;
        // The quotient is under 10^16 / (π/2) and the second word under half a place. Truncated digits add up to 10/9.
        let correction = tenth_to(places - RADIAN_EXPONENT) / PI;
        let reduction = CORRECTION_ROUNDINGS * (10.0 / 9.0) * tenth_to(places) * correction;
        magnification * (truncation + residue) + reduction / constants::least_remainder(self.digits)
    }
}
