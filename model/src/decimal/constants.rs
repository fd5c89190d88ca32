//! The microprogram's constants, summed from series to 72 decimal places.

use super::instruction::Table;
use cordic_ports::decimal::RADIAN_EXPONENT;
use cordic_ports::internal::ten_to;
use ethnum::I256;

const SERIES_PLACES: u32 = 72;

/// Digits that a mantissa has after its point, beyond the port's count.
///
/// Reducing radians sets it: two words of π/2, times a quotient of 16 digits, must leave the least remainder its digits.
const GUARD_PLACES: u32 = 11;
/// Decades of rotation beyond the port's digits. y^x sets it: its exponent multiplies a logarithm's error by up to 231.
const GUARD_DECADES: u32 = 8;

/// The digits after a mantissa's point.
pub(super) fn places(digits: u32) -> u32 {
    digits + GUARD_PLACES
}

/// The last decade of a run of steps, whose first is 0.
pub(super) fn last_decade(digits: u32) -> u32 {
    digits + GUARD_DECADES
}

fn power(exponent: u32) -> I256 {
    I256::new(10).pow(exponent)
}

/// atan(1/n) if `sign` is −1, and atanh(1/n) if it is 1.
fn arc_series(n: i128, sign: i128) -> I256 {
    let powers = std::iter::successors(Some(power(SERIES_PLACES) / n), |term| Some(term * sign / n / n));
    powers.take_while(|&term| term != 0).zip((1i128..).step_by(2)).map(|(term, odd)| term / odd).sum()
}

/// By Machin's formula.
fn eighth_turn() -> I256 {
    4 * arc_series(5, -1) - arc_series(239, -1)
}

/// The nearest that an angle of this many digits comes to a multiple of π/2, in radians.
///
/// For each exponent, Euclid's algorithm on π/2 and one unit of the last digit gives the multiples of that unit which
/// come nearer than any smaller one. The last that fits the digits is the nearest of all.
pub(super) fn least_remainder(digits: u32) -> f64 {
    let quarter_turn = 2 * eighth_turn();
    let least = |exponent: i32| {
        let zeros = SERIES_PLACES as i32 + exponent + 1 - digits as i32;
        let unit = (0..zeros).fold(I256::ONE, |unit, _| unit * 10 % quarter_turn);
        let (mut before, mut nearest) = ((I256::ZERO, quarter_turn), (I256::ONE, unit));
        loop {
            let next = (before.0 + before.1 / nearest.1 * nearest.0, before.1 % nearest.1);
            if next.0 >= power(digits) {
                return nearest.1.as_f64() / power(SERIES_PLACES).as_f64();
            }
            (before, nearest) = (nearest, next);
        }
    };
    (0..RADIAN_EXPONENT).map(least).fold(1.0, f64::min)
}

/// ln(1 + 1/n).
fn ln_step(n: i128) -> I256 {
    2 * arc_series(2 * n + 1, 1)
}

fn round(value: I256, places: u32) -> i128 {
    let unit = power(SERIES_PLACES - places);
    (value + unit / 2).div_euclid(unit).as_i128()
}

/// A table, up to its first entry that rounds to 1.
pub(super) fn table(table: Table, digits: u32) -> Vec<i128> {
    let places = places(digits);
    let entry = |j| match table {
        Table::Atan if j == 0 => round(eighth_turn(), places),
        Table::Atan => round(arc_series(ten_to(j), -1), places + j),
        Table::Ln => round(ln_step(ten_to(j)), places + j),
    };
    (0..).map(entry).take_while(|&entry| entry < ten_to(places)).chain([ten_to(places)]).collect()
}

/// What each `$name` in the microcode stands for.
pub(super) fn named(digits: u32) -> Vec<(&'static str, i128)> {
    let places = places(digits);
    let (one, unit) = (ten_to(places), ten_to(places + 1 - digits));
    let quarter_turn = round(2 * eighth_turn(), places);
    let excess = quarter_turn * power(SERIES_PLACES - places) - 2 * eighth_turn();
    let excess_places = (2 * places..).find(|&deep| round(excess, deep).abs() >= one).unwrap_or_default();
    vec![
        ("places", places.into()),
        ("last_decade", last_decade(digits).into()),
        ("whole_exponent", (digits + 2).into()),
        ("radian_exponent", RADIAN_EXPONENT.into()),
        ("one", one),
        ("two", 2 * one),
        ("nine", 9 * one),
        ("ten", 10 * one),
        ("sign", -100 * one),
        ("half_unit", unit / 2),
        ("largest", 10 * one - unit),
        ("settled", ten_to(places / 2)),
        ("ln_ten", round(3 * ln_step(1) + ln_step(4), places)),
        ("degree", round(eighth_turn() / 45, places + 2)),
        ("half_turn", round(4 * eighth_turn(), places)),
        ("quarter_turn", quarter_turn),
        ("quarter_turn_excess", round(excess, excess_places)),
        ("excess_exponent", i128::from(places) - i128::from(excess_places)),
    ]
}
