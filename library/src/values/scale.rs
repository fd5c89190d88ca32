//! Exact conversion between a port's integers and real numbers.

use super::Angles;
use cordic_model::{Port, Unit};
use cordic_ports::internal::PortInternals;
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use std::sync::LazyLock;

/// The fraction bits of `TAU`: an angle near 10^60 radians still reduces to far more bits than any port has.
const TAU_BITS: u32 = 448;

/// 2π × 2^`TAU_BITS`, by Machin's formula.
static TAU: LazyLock<BigInt> = LazyLock::new(|| {
    let arctan_of_inverse = |n: u32| {
        let (mut sum, mut power) = (BigInt::ZERO, (BigInt::from(1) << (TAU_BITS + 16)) / n);
        for k in (1u32..TAU_BITS).step_by(2) {
            sum += &power / k;
            power = -power / (n * n);
        }
        sum
    };
    (32 * arctan_of_inverse(5) - 8 * arctan_of_inverse(239)) >> 16
});

/// A numerator and a positive denominator.
pub(super) type Fraction = (BigInt, BigInt);

/// How many of a port's counts make one of the user's units.
pub(super) struct Scale {
    counts: Fraction,
    /// The counts in a turn, if the port is an angle.
    turn: Option<Fraction>,
    /// The decimal places to print.
    places: u32,
}

impl Scale {
    pub(super) fn new(port: &Port, angles: Angles) -> Scale {
        let (unity, divisor) = (BigInt::from(port.unity), BigInt::from(port.divisor()));
        let turn = match port.unit {
            Unit::Turn => Some((unity.clone(), divisor.clone())),
            Unit::Radian => Some((&unity * &*TAU, &divisor << TAU_BITS)),
            _ => None,
        };
        let (top, bottom) = match (turn.clone(), angles) {
            (None, _) => (unity, divisor),
            (Some(turn), Angles::Turns) => turn,
            (Some((top, bottom)), Angles::Degrees) => (top, bottom * 360),
            (Some((top, bottom)), Angles::Radians) => (top << TAU_BITS, bottom * &*TAU),
        };
        let common = top.gcd(&bottom);
        let counts = (top / &common, bottom / common);
        // Every digit where the decimal ends; else four more than it takes to tell two counts apart.
        let exact = (0..=128).find(|&places| BigInt::from(10).pow(places).is_multiple_of(&counts.0));
        let places = exact.unwrap_or_else(|| (&counts.0 / &counts.1).to_string().len() as u32 + 4);
        Scale { counts, turn, places }
    }

    /// The nearest count to a value; then, for an angle, to the same angle as near 0 as it gets, and a turn each way.
    pub(super) fn counts(&self, value: Fraction) -> impl Iterator<Item = BigInt> {
        let (top, bottom) = (value.0 * &self.counts.0, value.1 * &self.counts.1);
        let direct = nearest(&top, &bottom);
        let reduced = [0, -1, 1].into_iter().filter_map(move |extra| {
            let (turn_top, turn_bottom) = self.turn.as_ref()?;
            let (angle, turn) = (&top * turn_bottom, turn_top * &bottom);
            let turns = nearest(&angle, &turn) + extra;
            Some(nearest(&(angle - turns * turn), &(&bottom * turn_bottom)))
        });
        [direct].into_iter().chain(reduced)
    }

    /// A count as a decimal number that reads back as the same count.
    pub(super) fn text(&self, count: i128) -> String {
        let scaled = nearest(&(count * &self.counts.1 * BigInt::from(10).pow(self.places)), &self.counts.0);
        let places = self.places as usize;
        let digits = format!("{:0width$}", scaled.magnitude(), width = places + 1);
        let (whole, fraction) = digits.split_at(digits.len() - places);
        let text = format!("{}{whole}.{fraction}", if count < 0 { "-" } else { "" });
        text.trim_end_matches('0').trim_end_matches('.').into()
    }

    /// How many counts apart two results are: for angles, the short way round.
    pub(super) fn distance(&self, a: i128, b: i128) -> u128 {
        let Some((top, bottom)) = self.turn.as_ref().filter(|_| a != b) else { return a.abs_diff(b) };
        let apart = (BigInt::from(a) - b) * bottom;
        let rest = nearest(&(&apart - nearest(&apart, top) * top), bottom);
        rest.magnitude().try_into().unwrap_or(u128::MAX)
    }
}

/// The nearest integer to a fraction; a tie goes away from zero.
fn nearest(top: &BigInt, bottom: &BigInt) -> BigInt {
    let doubled = top << 1u32;
    (if top.sign() == Sign::Minus { doubled - bottom } else { doubled + bottom }) / (bottom << 1u32)
}
