//! Shifts words left until one fills its bits, so that short vectors are as exact as long ones.

use crate::builder::{Builder, Fix};
use crate::datapath::WordId;

/// A shift that was taken if its condition holds.
pub(crate) type Shift = (WordId, i32);

/// The distances, largest first, of a normaliser that moves by multiples of `least` and reaches `reach`.
pub(crate) fn distances(least: i32, reach: i32) -> Vec<i32> {
    let doubling = std::iter::successors(Some(least), |distance| Some(2 * distance));
    let mut distances: Vec<i32> = doubling.take_while(|distance| distance - least < reach).collect();
    distances.reverse();
    distances
}

/// Moves the words left together by each distance that leaves them all within ±2^`bits`, if `allowed`.
pub(crate) fn normalise(
    d: &mut Builder,
    words: &mut [(&str, WordId)],
    bits: u32,
    distances: &[i32],
    allowed: Option<WordId>,
) -> Vec<Shift> {
    let level = |&distance: &i32| {
        d.note(format!("shift left by {distance} if there is room"));
        let room = |&(name, word): &(&str, WordId)| {
            let room = d.within(&format!("{name}_has_room_for_{distance}"), word, bits.saturating_sub(distance as u32));
            d.light(room)
        };
        let rooms: Vec<WordId> = words.iter().map(room).chain(allowed).collect();
        let name = format!("{}_shifted_{distance}", words[0].0);
        let taken = rooms.into_iter().reduce(|a, b| d.logic(&name, [a, b], |[a, b]| a && b)).expect("some word");
        for (name, word) in words.iter_mut() {
            let signed = d.words[*word].signed;
            let moved = d.field(&format!("{name}_left"), *word, -distance, bits + u32::from(signed), signed);
            *word = d.select(name, taken, moved, *word);
            d.shown(Fix::integer(*word));
        }
        (taken, distance)
    };
    distances.iter().map(level).collect()
}

/// Undoes shifts on a length.
pub(crate) fn denormalise(d: &mut Builder, name: &str, mut value: Fix, shifts: &[Shift]) -> Fix {
    let error = if shifts.is_empty() { value.error } else { value.error.max(value.error / 2.0 + value.ulp()) };
    for &(taken, distance) in shifts.iter().rev() {
        d.note(format!("undo a shift by {distance}"));
        let moved = d.shift(&format!("{name}_right"), value.word, -distance);
        value.word = d.select(name, taken, moved, value.word);
        d.shown(value);
    }
    Fix { error, ..value }
}
