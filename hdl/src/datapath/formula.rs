//! A function of a few bits as a line of logic.

use crate::netlist::Signal;

/// The bit that `index` selects from `truth`, which has an entry for each of its values.
pub fn formula<'b>(index: Signal<'b>, truth: &[bool]) -> Signal<'b> {
    let bits: Vec<Signal> = (0..index.width()).map(|at| index.bit(at)).collect();
    of_bits(index, &bits, truth)
}

/// Takes out a bit that one gate can join to the rest, or else chooses by the top bit.
fn of_bits<'b>(index: Signal<'b>, bits: &[Signal<'b>], truth: &[bool]) -> Signal<'b> {
    let fixed = |truth: &[bool]| truth.iter().all(|&entry| entry == truth[0]).then_some(truth[0]);
    if let Some(value) = fixed(truth) {
        return index.builder().bit(value);
    }
    let halves = |at: usize| {
        [0, 1]
            .map(|value| (0..truth.len()).filter(|entry| entry >> at & 1 == value).map(|entry| truth[entry]).collect())
    };
    let simple = |&at: &usize| {
        let [clear, set]: [Vec<bool>; 2] = halves(at);
        let differences: Vec<bool> = clear.iter().zip(&set).map(|(a, b)| a != b).collect();
        [&clear, &set, &differences].iter().any(|truth| fixed(truth).is_some())
    };
    let at = (0..bits.len()).rfind(simple).unwrap_or(bits.len() - 1);
    let (bit, others, [clear, set]) = (bits[at], [&bits[..at], &bits[at + 1..]].concat(), halves(at));
    let rest = |truth: &[bool]| of_bits(index, &others, truth);
    match (fixed(&clear), fixed(&set)) {
        (Some(false), _) => bit & rest(&set),
        (_, Some(false)) => !bit & rest(&clear),
        (_, Some(true)) => bit | rest(&clear),
        (Some(true), _) => !bit | rest(&set),
        _ if clear.iter().zip(&set).all(|(a, b)| a != b) => bit ^ rest(&clear),
        _ => bit.mux(rest(&set), rest(&clear)),
    }
}
