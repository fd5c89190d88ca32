//! What each step means, in plain integer arithmetic.

use super::steps::{Datapath, Int, Sign, Step, Sum, Word};

/// The value of every word.
pub(crate) fn evaluate(datapath: &Datapath, operands: &[i128]) -> Vec<Int> {
    let mut values: Vec<Int> = Vec::with_capacity(datapath.words.len());
    for word in &datapath.words {
        let value = match word.step {
            Step::Input(index) => operands[index].into(),
            Step::Constant(value) => value,
            Step::Shift(a, by) => shifted(values[a], by),
            Step::Join(high, low) => {
                let bits = datapath.words[low].bits;
                shifted(values[high], bits as i32) | (values[low] & ((Int::ONE << bits) - 1))
            }
            Step::Sum(Sum { base, lift, term, shift, sign }) => {
                let times = times(sign, &values);
                let halves = shifted(values[term], times.abs() - shift);
                let term = (halves >> 1u32).wrapping_add(halves & 1).wrapping_mul(times.signum().into());
                shifted(values[base], lift as i32).wrapping_add(term)
            }
            Step::Select(condition, set, clear) => values[if values[condition] != 0 { set } else { clear }],
            Step::Flip(a, condition) if values[condition] != 0 => -1 - values[a],
            Step::Flip(a, _) => values[a],
            Step::Table(index, ref entries) | Step::Rom(index, ref entries) => entries[values[index].as_usize()],
            Step::Multiple(a, digit, shift) => {
                let times = values[digit] - 2;
                shifted(values[a] * times - Int::from(times < 0), -(shift as i32))
            }
            Step::Product(a, b) => values[a].wrapping_mul(values[b]),
            Step::IsZero(a) => (values[a] == 0).into(),
            Step::Within(a, n) => (-(Int::ONE << n)..Int::ONE << n).contains(&values[a]).into(),
        };
        values.push(wrapped(value, word));
    }
    values
}

/// How often a term is added.
pub(crate) fn times(sign: Sign, values: &[Int]) -> i32 {
    match sign {
        Sign::Plus => 1,
        Sign::PlusIf(condition) => 2 * values[condition].as_i32() - 1,
        Sign::PlusDigit(digit) => values[digit].as_i32() - 2,
        Sign::Minus | Sign::MinusIf(_) | Sign::MinusDigit(_) => -times(-sign, values),
    }
}

/// ⌊value·2^by⌋, modulo 2^256.
fn shifted(value: Int, by: i32) -> Int {
    if by < 0 { value >> by.unsigned_abs().min(255) } else { value.checked_shl(by as u32).unwrap_or_default() }
}

fn wrapped(value: Int, word: &Word) -> Int {
    let spare = 256 - word.bits;
    if word.signed { value << spare >> spare } else { ((value << spare).as_u256() >> spare).as_i256() }
}
