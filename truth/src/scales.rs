//! What a quick formula is made of.

use crate::numbers::{Big, Real, pick};
use crate::problem::{Problem, span};
use cordic_ports::{Base, Port, Unit};

/// The kind of a sample with a value. Kinds are floats, so that they share lanes with the values.
pub(crate) const ORDINARY: f64 = 0.0;
/// The kind of a sample with no value.
pub(crate) const INVALID: f64 = 1.0;
/// The kind of a vector too short for its angle to be judged.
pub(crate) const SHORT: f64 = 2.0;
/// The kind of a `universal` sample whose z is an angle.
pub(crate) const CIRCULAR: f64 = 3.0;

/// A function's outputs in floats, with angles in radians. It is written apart from the function's formula.
pub(crate) trait Floating<const OUTPUTS: usize> {
    /// The outputs and the sample's kind, from the operands' integers. It has no branch, and is `#[inline(always)]`.
    fn at<R: Real>(counts: [R; 4], scales: &Scales<R>) -> ([R; OUTPUTS], f64);
}

/// The natural logarithm of the base of `exp` and `log`.
pub(crate) fn ln_base(problem: &Problem) -> Big {
    match problem.base {
        Some(Base::Two) => Big::of(2).ln(),
        Some(Base::Ten) => Big::of(10).ln(),
        _ => Big::of(1),
    }
}

/// The factors between the integers on the ports and the real numbers of a formula.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scales<R> {
    /// These bring x and y to a common unity and keep them whole, so that their sum and difference are exact.
    pub to_x: R,
    pub to_y: R,
    /// That common unity, or the unity of a lone operand; and its inverse.
    pub one: R,
    pub unit: R,
    /// The unity of the last operand, and its inverse.
    pub last: R,
    pub last_unit: R,
    /// Counts of the last operand in a right angle.
    pub quarter: R,
    /// Whether a whole number of counts can be that right angle.
    pub counts_turns: bool,
    pub ln_base: R,
    /// The square of the least length whose angle is judged, at the common unity.
    least_square: R,
}

impl<R: Real> Scales<R> {
    /// `None` if an operand is too large for `R` to hold exactly.
    pub fn new(problem: &Problem) -> Option<Scales<R>> {
        let (x, last) = (&problem.data()[0], problem.last());
        let y = problem.data().get(1).unwrap_or(x);
        let (divisor, whole) = (gcd(x.unity, y.unity), |count: u128| R::whole(count as i128));
        let (to_x, to_y, last_one) = (whole(y.unity / divisor), whole(x.unity / divisor), whole(last.unity));
        let (one, least) = (whole(x.unity) * to_x, whole(problem.min_magnitude.unwrap_or(0).into()) * to_x);
        let sizes = [span(x) * to_x.rough(), span(y) * to_y.rough(), one.rough(), span(last), last_one.rough()];
        sizes.iter().all(|&size| size <= 2f64.powi(R::WHOLE_BITS)).then(|| Scales {
            to_x,
            to_y,
            one,
            unit: R::ONE / one,
            last: last_one,
            last_unit: R::ONE / last_one,
            quarter: last_one * if last.unit == Unit::Radian { R::PI * 0.5 } else { R::of(0.25) },
            counts_turns: last.unit == Unit::Turn,
            ln_base: match problem.base {
                Some(Base::Two) => R::LN_2,
                Some(Base::Ten) => R::LN_10,
                _ => R::ONE,
            },
            // A sum of squares is rounded, and that must not excuse a vector that is just long enough.
            least_square: least * least * (R::ONE - R::of(2f64.powi(-R::WHOLE_BITS - 2))),
        })
    }

    /// The kind of a vector whose length has this square, at the common unity.
    #[inline(always)]
    pub fn by_length(&self, square: R) -> f64 {
        pick((square < self.least_square) & (square > R::ZERO), SHORT, ORDINARY)
    }
}

/// The kind of a sample that has a value if the condition holds.
#[inline(always)]
pub(crate) fn valid_if(condition: bool) -> f64 {
    pick(condition, ORDINARY, INVALID)
}

/// The largest real number on any of these ports.
pub(crate) fn reach(ports: &[Port]) -> f64 {
    ports.iter().map(|port| span(port) / port.unity as f64).fold(0.0, f64::max)
}

/// Radians do not reduce exactly, so a large angle on the last port multiplies a rounding by this.
pub(crate) fn reduction_loss(problem: &Problem) -> f64 {
    let last = problem.last();
    if last.unit == Unit::Radian { 1.0 + span(last) / last.unity as f64 / 8.0 } else { 1.0 }
}

fn gcd(a: u128, b: u128) -> u128 {
    if b == 0 { a.max(1) } else { gcd(b, a % b) }
}
