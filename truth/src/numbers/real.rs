//! What the quick formulas need of a number.

use cordic_ports::internal::Lane;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// A float whose operations have no branches, so that loops over them vectorise.
///
/// They use only what IEEE 754 defines exactly, so every machine gets the same bits.
pub(crate) trait Real:
    Copy
    + std::fmt::Debug
    + PartialOrd
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Mul<f64, Output = Self>
    + Div<Output = Self>
{
    /// No formula loses more than 2^−`GOOD_BITS` of its largest term. docs/verification.md has the sum.
    const GOOD_BITS: i32;
    /// Arithmetic on whole numbers under 2 to this power is exact, with bits to spare.
    const WHOLE_BITS: i32;
    /// The most error, in LSB, at which it is still worth using.
    const MOST_NOISE: f64;
    const ZERO: Self;
    const ONE: Self;
    const PI: Self;
    const LN_2: Self;
    const LN_10: Self;

    fn of(value: f64) -> Self;

    /// The nearest to any integer.
    fn whole(value: i128) -> Self;

    /// An integer from a port, which must be under 2^`WHOLE_BITS` in size.
    fn count<L: Lane>(value: L) -> Self;

    /// The nearest `f64`, and what that leaves.
    fn parts(self) -> [f64; 2];

    /// An integer nearest to `value`, which is under 2^`WHOLE_BITS` in size.
    fn nearest(value: f64) -> f64;

    fn abs(self) -> Self;

    fn sqrt(self) -> Self;

    /// Cosine and sine of this many counts, where `quarter` of them make a right angle.
    ///
    /// Whole counts reduce exactly, so a result near 0 keeps all its digits and one at 0 is 0.
    fn cos_sin(self, quarter: Self) -> [Self; 2];

    /// The angle of (`x`, `self`) in radians, in (−π, π]. That of (0, 0) is 0.
    fn atan2(self, x: Self) -> Self;

    /// e^`self`, which is held to ±300 so that products with the power stay finite.
    fn exp(self) -> Self;

    /// The natural logarithm of a positive number.
    fn ln(self) -> Self;

    /// The nearest `f64`.
    #[inline(always)]
    fn rough(self) -> f64 {
        self.parts()[0]
    }

    /// Unlike [`f64::clamp`], this cannot panic.
    #[inline(always)]
    fn within(self, least: Self, most: Self) -> Self {
        let raised = pick(self > least, self, least);
        pick(raised < most, raised, most)
    }
}

/// Works out both values before it chooses, so that it needs no branch.
#[inline(always)]
pub(crate) fn pick<T>(condition: bool, yes: T, no: T) -> T {
    if condition { yes } else { no }
}
