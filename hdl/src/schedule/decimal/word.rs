//! Signed BCD words: a sign bit above digits in ten's complement.

use crate::netlist::{Bits, Builder, Signal};

/// The word of `digits` digits for a value.
pub(super) fn encode(value: i128, digits: u32) -> Bits {
    let size = value.rem_euclid(10i128.pow(digits)) as u128;
    (0..digits).rev().fold(Bits::from(value < 0), |word, place| word << 4 | Bits::from(size / 10u128.pow(place) % 10))
}

/// `digit` in each of `digits` places.
fn repeated(b: &Builder, digit: u8, digits: u32) -> Signal<'_> {
    b.constant(4 * digits, (0..digits).fold(Bits::ZERO, |word, _| word << 4 | Bits::from(digit)))
}

fn digits_of(word: Signal) -> Signal {
    word.slice(0, word.width() - 1)
}

/// Moves every bit up by `places`.
fn raised<'b>(b: &'b Builder, bits: Signal<'b>, places: u32) -> Signal<'b> {
    bits.slice(0, bits.width() - places).concat(b.constant(places, 0u8))
}

/// The digits that continue a word to the left: nines if it is negative.
fn fill<'b>(b: &'b Builder, negative: Signal<'b>, digits: u32) -> Signal<'b> {
    negative.mux(repeated(b, 9, digits), repeated(b, 0, digits))
}

/// The same value in more digits.
pub(super) fn widen<'b>(b: &'b Builder, word: Signal<'b>, digits: u32) -> Signal<'b> {
    word.top().concat(fill(b, word.top(), digits - word.width() / 4)).concat(digits_of(word))
}

/// The same value in fewer digits, if it fits.
pub(super) fn narrow(word: Signal, digits: u32) -> Signal {
    word.top().concat(word.slice(0, 4 * digits))
}

/// Ten times a word, if that fits.
pub(super) fn times_ten<'b>(b: &'b Builder, word: Signal<'b>) -> Signal<'b> {
    word.top().concat(raised(b, digits_of(word), 4))
}

/// Shifted right by a count of digits, itself in BCD, rounding down.
pub(super) fn shift_right<'b>(b: &'b Builder, word: Signal<'b>, count: Signal<'b>) -> Signal<'b> {
    let (negative, digits) = (word.top(), word.width() / 4);
    let stage = |bits: Signal<'b>, (bit, places): (u32, u32)| {
        let shifted = match places < digits {
            true => fill(b, negative, places).concat(bits.slice(4 * places, 4 * (digits - places))),
            false => fill(b, negative, digits),
        };
        count.bit(bit).mux(shifted, bits).named(&format!("past_{places}"))
    };
    negative.concat((0..).zip([1, 2, 4, 8, 10, 20]).fold(digits_of(word), stage))
}

/// The top bit of each digit that is over 9.
pub(super) fn over_nine<'b>(b: &'b Builder, bcd: Signal<'b>) -> Signal<'b> {
    bcd & (raised(b, bcd, 1) | raised(b, bcd, 2)) & repeated(b, 8, bcd.width() / 4)
}

/// Each digit plus 6, so that a binary adder carries out of it at ten.
///
/// Adding 0110 flips bit 1, flips bit 2 unless bit 1 was set, and flips bit 3 if either was.
pub(super) fn plus_sixes<'b>(b: &'b Builder, word: Signal<'b>) -> Signal<'b> {
    let (bits, each) = (digits_of(word), |digit| repeated(b, digit, word.width() / 4));
    let (one_up, two_up) = (raised(b, bits, 1), raised(b, bits, 2));
    word.top().concat(bits ^ (each(2) | !one_up & each(4) | (one_up | two_up) & each(8)).named("six_flips"))
}

/// `left + right`, where `left` has [`plus_sixes`]; or `left − right`, whose inverted digits bring their own sixes.
///
/// A digit that did not carry still has its 6. Taking it flips bit 1, flips bit 2 if bit 1 was set, and flips bit 3
/// unless both were.
pub(super) fn add<'b>(b: &'b Builder, left: Signal<'b>, right: Signal<'b>, subtract: Signal<'b>) -> Signal<'b> {
    let width = left.width() - 1;
    let each = |digit| repeated(b, digit, width / 4);
    let addend = (right ^ subtract.repeat(width + 1)).named("addend");
    let binary = left.add_with_carry(addend, subtract).named("binary_sum");
    let carries = (binary ^ left ^ addend).named("carries");
    let kept_six = (!carries.slice(1, width) & each(8)).named("kept_six");
    let kept_at = |bit: u32| kept_six.slice(3 - bit, width - 3 + bit).resize(width, false);
    let bits = digits_of(binary);
    let (one_up, two_up) = (raised(b, bits, 1), raised(b, bits, 2));
    binary.top().concat(bits ^ (kept_at(1) | kept_at(2) & one_up | kept_six & !(one_up & two_up)).named("correction"))
}
