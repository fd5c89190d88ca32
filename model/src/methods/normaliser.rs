//! Shifts words left until one fills its bits, so that short vectors are as exact as long ones.

use crate::bounds::{Fix, Sketch};
use crate::program::WordId;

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
    s: &mut Sketch,
    words: &mut [(&str, WordId)],
    bits: u32,
    distances: &[i32],
    allowed: Option<WordId>,
) -> Vec<Shift> {
    let level = |&distance: &i32| {
        s.note(format!("shift left by {distance} if there is room"));
        let room = |&(name, word): &(&str, WordId)| {
            let room = s.within(&format!("{name}_has_room_for_{distance}"), word, bits.saturating_sub(distance as u32));
            s.light(room)
        };
        let rooms: Vec<WordId> = words.iter().map(room).chain(allowed).collect();
        let name = format!("{}_shifted_{distance}", words[0].0);
        let taken = rooms.into_iter().reduce(|a, b| s.logic(&name, [a, b], |[a, b]| a && b)).expect("some word");
        for (name, word) in words.iter_mut() {
            let signed = s.words[*word].signed;
            let moved = s.field(&format!("{name}_left"), *word, -distance, bits + u32::from(signed), signed);
            *word = s.select(name, taken, moved, *word);
            s.shown(Fix::integer(*word));
        }
        (taken, distance)
    };
    distances.iter().map(level).collect()
}

/// Undoes shifts on a length.
pub(crate) fn denormalise(s: &mut Sketch, name: &str, mut value: Fix, shifts: &[Shift]) -> Fix {
    let error = if shifts.is_empty() { value.error } else { value.error.max(value.error / 2.0 + value.ulp()) };
    for &(taken, distance) in shifts.iter().rev() {
        s.note(format!("undo a shift by {distance}"));
        let moved = s.shift(&format!("{name}_right"), value.word, -distance);
        value.word = s.select(name, taken, moved, value.word);
        s.shown(value);
    }
    Fix { error, ..value }
}
