//! Finds the words whose wrap can be left out, from their operands alone. It takes none of the planner's proofs on trust.

use crate::datapath::{Int, Sign, Step, Sum, Word, WordId, whole};
use ethnum::AsI256;
use std::collections::HashMap;

/// The least and the greatest value.
type Range = (Int, Int);

/// Which words hold every value that their operands can give them. No word may have more than 128 bits.
pub(super) fn never_wraps(words: &[Word]) -> Vec<bool> {
    let mut ranges: Vec<Range> = Vec::with_capacity(words.len());
    let mut lengths = Lengths::default();
    let fits = |(id, word): (WordId, &Word)| {
        let (room, most) = (whole(word.bits, word.signed), lengths.after(id, words, &ranges));
        let range = reach(&word.step, words, &ranges)
            .map(|(low, high)| most.map_or((low, high), |most| (low.max(-most), high.min(most))))
            .filter(|range| room.0 <= range.0 && range.1 <= room.1);
        ranges.push(range.unwrap_or(room));
        range.is_some()
    };
    words.iter().enumerate().map(fits).collect()
}

/// How long the vectors are that steps of a circular rotation make. Ranges alone would put each in a corner of its box.
#[derive(Default)]
struct Lengths {
    /// Each sum that may be half of a step, by what it adds.
    halves: HashMap<Sum, WordId>,
    known: HashMap<(WordId, WordId), f64>,
}

impl Lengths {
    /// The greatest size of a ± b·2^−k, which is the length of (a, b) times √(1 + 4^−k), and half a count.
    fn after(&mut self, id: WordId, words: &[Word], ranges: &[Range]) -> Option<Int> {
        let Step::Sum(sum @ Sum { base, lift: 0, term, shift: shift @ 0..=60, sign }) = &words[id].step else {
            return None;
        };
        let (Sign::PlusIf(_) | Sign::MinusIf(_)) = sign else { return None };
        let size = |id: WordId| ranges[id].1.max(-ranges[id].0).as_f64();
        let before = self.known.get(&(*base, *term)).copied().unwrap_or_else(|| size(*base).hypot(size(*term)));
        // The margin is far more than floats round by.
        let length = before * 0.5f64.powi(*shift).hypot(1.0) * (1.0 + 1e-9) + 1.0;
        // A wrap never makes a signed word larger.
        if words[id].signed {
            self.halves.insert(*sum, id);
            if let Some(&other) = self.halves.get(&Sum { base: *term, term: *base, sign: -*sign, ..*sum }) {
                self.known.extend([((id, other), length), ((other, id), length)]);
            }
        }
        Some(length.ceil().as_i256())
    }
}

/// ⌊range·2^by⌋, unless that could overflow.
fn moved((low, high): Range, by: i64) -> Option<Range> {
    let (left, right) = (by.max(0) as u32, by.unsigned_abs().min(255) as u32 * u32::from(by < 0));
    (by < 120).then(|| (low << left >> right, high << left >> right))
}

fn union(a: Range, b: Range) -> Range {
    (a.0.min(b.0), a.1.max(b.1))
}

fn reach(step: &Step, words: &[Word], ranges: &[Range]) -> Option<Range> {
    match *step {
        Step::Input(_) => None,
        Step::Constant(value) => Some((value, value)),
        Step::Shift(a, by) => moved(ranges[a], by.into()),
        Step::Join(a, b) => {
            moved(ranges[a], words[b].bits.into()).map(|(low, high)| (low, high + whole(words[b].bits, false).1))
        }
        Step::Select(_, a, b) => Some(union(ranges[a], ranges[b])),
        Step::Flip(a, _) => Some(union(ranges[a], (!ranges[a].1, !ranges[a].0))),
        Step::Table(_, ref entries) | Step::Rom(_, ref entries) => {
            entries.iter().map(|&entry| (entry, entry)).reduce(union)
        }
        Step::Multiple(a, _, shift) => {
            let (low, high) = ranges[a];
            moved(
                [(!(2 * high), !(2 * low)), (!high, !low), (Int::ZERO, Int::ZERO)].into_iter().fold((low, high), union),
                -i64::from(shift),
            )
        }
        Step::Product(a, b) => {
            let ((a, b), (c, d)) = (ranges[a], ranges[b]);
            [(a, c), (a, d), (b, c), (b, d)]
                .map(|(x, y)| x.saturating_mul(y))
                .map(|end| (end, end))
                .into_iter()
                .reduce(union)
        }
        Step::IsZero(_) | Step::Within(..) => Some((Int::ZERO, Int::ONE)),
        Step::Sum(Sum { base, lift, term, shift, sign }) => {
            let digit = matches!(sign, Sign::PlusDigit(_) | Sign::MinusDigit(_));
            let is_sign = |id: WordId| {
                let Word { bits, signed, .. } = words[base];
                signed && words[id].step == Step::Shift(base, 1 - bits as i32)
            };
            let (base, halves) =
                (moved(ranges[base], lift.into())?, moved(ranges[term], 1 + i64::from(digit) - i64::from(shift))?);
            let (low, high): Range = ((halves.0 + 1) >> 1u32, (halves.1 + 1) >> 1u32);
            let term = match sign {
                // The term goes to a negative base, and comes off any other.
                Sign::PlusIf(condition) if is_sign(condition) => {
                    return Some(union((base.0 + low, high - 1), (-high, base.1 - low)));
                }
                Sign::Plus => (low, high),
                Sign::Minus => (-high, -low),
                _ => union((low, high), (-high, -low)),
            };
            Some((base.0 + term.0, base.1 + term.1))
        }
    }
}
