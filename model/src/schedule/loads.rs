//! How many inputs of LUTs each bit of a word must reach.

use crate::datapath::{Sign, Step, Sum, Word};

/// For each word, the loads on its busiest bit.
pub(super) fn loads(words: &[Word], lut_inputs: u32) -> Vec<u32> {
    let mut loads = vec![0; words.len()];
    // Narrow fields are taken to be of different bits, and wide ones of the same.
    let shares = |part: &Word, whole: &Word| 2 * part.bits > whole.bits;
    for (id, word) in words.iter().enumerate().rev() {
        let own = loads[id];
        let mut add = |operand: usize, count: u32| loads[operand] += count;
        match word.step {
            Step::Input(_) | Step::Constant(_) => {}
            Step::Shift(of, _) => add(of, if shares(word, &words[of]) { own } else { 0 }),
            Step::Join(high, low) => [high, low].into_iter().for_each(|part| add(part, own)),
            Step::Sum(Sum { base, term, sign, .. }) => {
                add(base, 1);
                add(term, 1 + u32::from(matches!(sign, Sign::PlusDigit(_) | Sign::MinusDigit(_))));
                sign.control().into_iter().for_each(|control| add(control, word.bits));
            }
            Step::Select(condition, set, clear) => {
                [(condition, word.bits), (set, 1), (clear, 1)].into_iter().for_each(|(id, count)| add(id, count))
            }
            Step::Flip(of, condition) => {
                [(of, 1), (condition, word.bits)].into_iter().for_each(|(id, count)| add(id, count))
            }
            Step::Multiple(of, digit, _) => {
                [(of, 2), (digit, word.bits)].into_iter().for_each(|(id, count)| add(id, count))
            }
            // An inverter is taken into the LUTs that read it.
            Step::Table(index, _) if words[index].bits == 1 => add(index, word.bits.max(own)),
            Step::Table(index, _) => add(index, word.bits << words[index].bits.saturating_sub(lut_inputs)),
            ref other => other.operands().into_iter().for_each(|operand| add(operand, 1)),
        }
    }
    for (id, word) in words.iter().enumerate() {
        if let Step::Shift(of, _) = word.step {
            loads[id] = loads[id].max(loads[of]);
        }
    }
    loads
}
