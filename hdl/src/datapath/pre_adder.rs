//! Keeps a sum that feeds a product out of the pre-adder of a DSP48.
//!
//! Yosys's `xilinx_dsp` pass moves an adder there if its result is a factor, bit for bit, and nothing else reads it. The
//! pre-adder has 25 bits, so a sum that wraps or is signed comes out with the wrong top bits. No attribute prevents this
//! in every version and language. So one bit takes a detour that the pass does not see through, and that mapping removes.

use crate::netlist::Signal;
use cordic_model::Target;
use cordic_model::internal::{Step, Sum, Word, WordId};
use std::ops::Range;

pub const HARM: &str = "move the sum into a DSP48, wrongly";

/// The bit of a word that must take the detour, if any. A generic design may be meant for Xilinx.
pub fn exposed_bit(id: WordId, words: &[Word], target: Target) -> Option<u32> {
    let (Step::Sum(Sum { lift, shift, .. }), Target::Xilinx | Target::Generic) = (&words[id].step, target) else {
        return None;
    };
    // Synthesis may take the bits below either operand out of the adder.
    let first_added = (*lift as i32).max(-shift);
    let products = words.iter().filter(|word| matches!(word.step, Step::Product(..)));
    let fields = products.flat_map(|word| word.step.operands()).flat_map(|factor| fields_of(id, factor, words));
    let end = fields.filter(|field| field.start <= first_added).map(|field| field.end).min()?;
    (end > 1).then(|| end as u32 - 1)
}

/// The same value, with one bit passed through a wire of this name.
pub fn detour<'b>(sum: Signal<'b>, bit: u32, name: &str, or_else: &str) -> Signal<'b> {
    let same = sum.role("sum").bit(bit) & (sum.bit(bit) | sum.bit(bit - 1));
    same.named(name).remark(&format!("the same bit; without this Yosys would {or_else}"));
    let (low, above) = (same.concat(sum.slice(0, bit)), sum.width() - bit - 1);
    if above == 0 { low } else { sum.slice(bit + 1, above).concat(low) }
}

/// The ranges of bits of `source` that are wired to `word`.
fn fields_of(source: WordId, word: WordId, words: &[Word]) -> Vec<Range<i32>> {
    let bits = words[word].bits as i32;
    match words[word].step {
        _ if word == source => std::iter::once(0..bits).collect(),
        Step::Shift(of, by) => {
            let cut = |field: Range<i32>| field.start - by.min(0)..field.end.min(field.start - by + bits);
            fields_of(source, of, words).into_iter().map(cut).collect()
        }
        // The register of a shared multiplier is one that a DSP48 has before its pre-adder, too.
        Step::Flip(of, never) if words[never].step == Step::Constant(0.into()) => fields_of(source, of, words),
        Step::Join(high, low) => [high, low].into_iter().flat_map(|part| fields_of(source, part, words)).collect(),
        _ => Vec::new(),
    }
}
