//! Sets of cycles, in words and as comparisons of a counter.

use crate::netlist::Signal;

/// The first and last of each run of cycles in which something holds.
pub(super) fn spans(holds: &[bool]) -> Vec<(u32, u32)> {
    let mut spans: Vec<(u32, u32)> = vec![];
    for cycle in (0..holds.len() as u32).filter(|&cycle| holds[cycle as usize]) {
        match spans.last_mut() {
            Some((_, last)) if *last + 1 == cycle => *last = cycle,
            _ => spans.push((cycle, cycle)),
        }
    }
    spans
}

/// Such as `cycles 1 to 8, 12`.
pub(super) fn in_words(noun: &str, spans: &[(u32, u32)]) -> String {
    let span =
        |&(first, last): &(u32, u32)| if first == last { first.to_string() } else { format!("{first} to {last}") };
    let one = matches!(spans, [(first, last)] if first == last);
    format!("{noun}{} {}", if one { "" } else { "s" }, spans.iter().map(span).collect::<Vec<_>>().join(", "))
}

/// The same as part of a name.
pub fn as_name(noun: &str, spans: &[(u32, u32)]) -> String {
    in_words(noun, spans).replace(',', "").replace(' ', "_")
}

/// A bit that is set while the counter is at a cycle in which something holds.
pub(super) fn comparison<'b>(counter: Signal<'b>, holds: &[bool]) -> Signal<'b> {
    let b = counter.builder();
    // `<` would cost a carry chain, so a range is made of blocks whose top bits are equal.
    let [inside, outside] = [true, false].map(|wanted| blocks(holds, wanted, 0, counter.width()));
    let test = |&(first, low): &(usize, u32)| match counter.width() - low {
        0 => b.bit(true),
        1 => counter.top() ^ b.bit(first == 0),
        high => counter.slice(low, high).is((first >> low) as u32),
    };
    match outside.len() < inside.len() {
        true => outside.iter().fold(b.bit(true), |all, block| all & !test(block)),
        false => inside.iter().fold(b.bit(false), |any, block| any | test(block)),
    }
}

/// The largest aligned blocks, within the 2^`low` cycles from `first`, that cover those which are `wanted`.
fn blocks(holds: &[bool], wanted: bool, first: usize, low: u32) -> Vec<(usize, u32)> {
    let block = &holds[first.min(holds.len())..holds.len().min(first + (1 << low))];
    match (block.contains(&wanted), block.contains(&!wanted)) {
        (false, _) => vec![],
        (true, false) => vec![(first, low)],
        (true, true) => [first, first + (1 << (low - 1))].map(|half| blocks(holds, wanted, half, low - 1)).concat(),
    }
}
