//! One over a word of any size, by a normaliser and a polynomial.

use super::normaliser::{Shift, distances, normalise};
use super::piecewise::{self, Argument, DEGREES, Job, Track};
use crate::builder::{Blocks, Builder, Fix};
use crate::datapath::WordId;
use crate::intervals::{Clip, Curve, pow2};

/// One over a positive integer that has been shifted left until it fills its bits, to `precision` bits.
pub(crate) fn reciprocal(
    d: &mut Builder,
    divisor: WordId,
    precision: i32,
    blocks: Blocks,
) -> Option<(Fix, Vec<Shift>)> {
    let (bits, mut words) = (d.bits(divisor), [("divisor", divisor)]);
    let shifts = normalise(d, &mut words, bits, &distances(1, bits as i32 - 1), None);
    let (rest, least) = (d.field("mantissa", words[0].1, 0, bits - 1, false), pow2(bits as i32 - 1));
    let track = Track {
        name: "reciprocal".into(),
        curve: pow2(precision) * least / (Curve::variable() + least),
        span: (pow2(precision - 1), pow2(precision)),
        clip: Clip::NONE,
        worth: pow2(-precision),
    };
    let argument = Argument::new(d.range(rest), false, 0..=i128::MAX)?;
    let followed =
        piecewise::follow(d, rest, &Job { argument, tracks: vec![track], limit: 1.0, degrees: DEGREES, blocks })?;
    Some((followed.values[0].scaled(1 - precision - bits as i32), shifts))
}

/// A word shifted as the divisor was, and wrapped to `bits` bits if it has more.
pub(crate) fn shifted_alike(d: &mut Builder, name: &str, word: WordId, shifts: &[Shift], bits: u32) -> WordId {
    shifts.iter().fold(word, |word, &(taken, distance)| {
        d.note(format!("shift the {name} left by {distance} too"));
        let (bits, signed) = (bits.min(d.bits(word) + distance as u32), d.words[word].signed);
        let moved = d.field(&format!("{name}_left"), word, -distance, bits, signed);
        d.select(name, taken, moved, word)
    })
}
