//! The cosine and sine of an angle that has been folded into the first quadrant.

use super::piecewise::{self, Argument, DEGREES, Job, Track};
use crate::builder::{Blocks, Builder, Fix};
use crate::intervals::{Bound, Clip, Curve, Real};
use std::ops::RangeInclusive;

/// What is asked of a [`Source`].
pub(crate) struct Wanted {
    /// In turns, with at least four fraction bits.
    pub phase: Fix,
    pub amplitude: Real,
    /// The error to stay within, in counts.
    pub limit: f64,
    pub blocks: Blocks,
    /// A method that never has the least area in logic alone is worth trying all the same.
    pub at_any_area: bool,
}

/// The cosine and the sine, as integers, of an angle that has been folded into the first quadrant.
pub(crate) struct Folded {
    pub pair: [Fix; 2],
    /// Whether odd octants were mirrored, which changes the sine's sign and the quadrant that they count from.
    pub mirrored: bool,
}

/// A way to find a folded cosine and sine.
pub(crate) type Source = fn(&mut Builder, &Wanted) -> Option<Folded>;

pub(crate) fn octant_polynomials(d: &mut Builder, wanted: &Wanted) -> Option<Folded> {
    followed(d, wanted, true, DEGREES)
}

pub(crate) fn quadrant_polynomials(d: &mut Builder, wanted: &Wanted) -> Option<Folded> {
    // Twice the tables save the folding, which pays only if they are small, in RAM, or a cycle sooner.
    (wanted.phase.fraction <= 12 || wanted.blocks.rams > 0 || wanted.at_any_area)
        .then(|| followed(d, wanted, false, DEGREES))?
}

pub(crate) fn quadrant_table(d: &mut Builder, wanted: &Wanted) -> Option<Folded> {
    followed(d, wanted, false, 0..=0)
}

fn followed(d: &mut Builder, wanted: &Wanted, mirrored: bool, degrees: RangeInclusive<usize>) -> Option<Folded> {
    let (&Wanted { phase, limit, blocks, .. }, size) = (wanted, wanted.amplitude.bound());
    let word = d.field("angle", phase.word, 0, phase.fraction as u32 - 2, mirrored);
    let angle = Curve::variable() * (Bound::TAU * phase.ulp());
    let track = |(name, curve): (&str, Curve)| Track {
        name: name.into(),
        curve: curve * size,
        span: (0.0, size.high),
        clip: Clip::NONE,
        worth: 1.0 / size.estimate,
    };
    let (argument, tracks) =
        (Argument::new(d.range(word), mirrored, 0..=i128::MAX)?, [("cos", angle.cos()), ("sin", angle.sin())]);
    let values =
        piecewise::follow(d, word, &Job { argument, tracks: tracks.map(track).into(), limit, degrees, blocks })?.values;
    Some(Folded { pair: [values[0], values[1]], mirrored })
}
