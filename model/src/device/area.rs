//! The LUTs that a step takes by itself.

use super::families::Device;
use super::tables::columns;
use crate::datapath::{Sign, Step, Sum, Word};

impl Device {
    /// The LUTs of a function of so many bits, such as a test for 0.
    fn gates(&self, inputs: u32) -> f64 {
        f64::from(inputs.saturating_sub(1).div_ceil(self.lut_inputs - 1))
    }

    /// Whether a word is a sum that the adder in a multiplier's block can make. Yosys uses that of a DSP48 alone.
    pub fn adds_in_block(&self, word: &Word, words: &[Word]) -> bool {
        let is_product = |term: usize| matches!(words[term].step, Step::Product(..));
        self.lut_inputs > 4 && matches!(word.step, Step::Sum(Sum { term, sign: Sign::Plus, .. }) if is_product(term))
    }

    /// The LUTs of a word, all of whose bits are read.
    pub fn cells(&self, word: &Word, words: &[Word]) -> f64 {
        match word.step {
            Step::Table(_, ref entries) => {
                columns(entries, word.bits, self.lut_inputs).iter().sum::<f64>().max(word.bits.into())
            }
            Step::Sum(_) | Step::Select(..) | Step::Multiple(..) | Step::Flip(..) => word.bits.into(),
            Step::IsZero(of) => self.gates(words[of].bits),
            Step::Within(of, n) => self.gates(words[of].bits.saturating_sub(n)),
            _ => 0.0,
        }
    }
}
