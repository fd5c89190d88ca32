//! The cosine and sine of any angle from those of a folded one, and a rotation by four products with them.

use super::graph::signed;
use super::piecewise::{self, Argument, DEGREES, Job, Track};
use super::request::Request;
use super::units;
use crate::bounds::{Blocks, Bound, Clip, Curve, Fix, Knob, Real, Results, Sketch, ceil_log2, finest, per_turn, pow2};
use crate::program::WordId;
use std::f64::consts::TAU;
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
pub(crate) type Source = fn(&mut Sketch, &Wanted) -> Option<Folded>;

pub(crate) fn octant_polynomials(s: &mut Sketch, wanted: &Wanted) -> Option<Folded> {
    followed(s, wanted, true, DEGREES)
}

pub(crate) fn quadrant_polynomials(s: &mut Sketch, wanted: &Wanted) -> Option<Folded> {
    // Twice the tables save the folding, which pays only if they are small, in RAM, or a cycle sooner.
    (wanted.phase.fraction <= 12 || wanted.blocks.rams > 0 || wanted.at_any_area)
        .then(|| followed(s, wanted, false, DEGREES))?
}

pub(crate) fn quadrant_table(s: &mut Sketch, wanted: &Wanted) -> Option<Folded> {
    followed(s, wanted, false, 0..=0)
}

fn followed(s: &mut Sketch, wanted: &Wanted, mirrored: bool, degrees: RangeInclusive<usize>) -> Option<Folded> {
    let (&Wanted { phase, limit, blocks, .. }, size) = (wanted, wanted.amplitude.bound());
    let word = s.field("angle", phase.word, 0, phase.fraction as u32 - 2, mirrored);
    let angle = Curve::variable() * (Bound::TAU * phase.ulp());
    let track = |(name, curve): (&str, Curve)| Track {
        name: name.into(),
        curve: curve * size,
        span: (0.0, size.high),
        clip: Clip::NONE,
        worth: 1.0 / size.estimate,
    };
    let (argument, tracks) =
        (Argument::new(s.range(word), mirrored, 0..=i128::MAX)?, [("cos", angle.cos()), ("sin", angle.sin())]);
    let values =
        piecewise::follow(s, word, &Job { argument, tracks: tracks.map(track).into(), limit, degrees, blocks })?.values;
    Some(Folded { pair: [values[0], values[1]], mirrored })
}

/// The size of the cosine and of the sine of the last operand, each with the condition that it is negative.
fn sizes(
    s: &mut Sketch,
    r: &Request,
    angle: Fix,
    source: Source,
    wanted: (&Real, f64, Blocks),
) -> Option<[(Fix, WordId); 2]> {
    let (amplitude, limit, blocks) = wanted;
    let (per_turn, bits) = (per_turn(&r.inputs[r.inputs.len() - 1]), ceil_log2(amplitude.to_f64() * TAU / limit));
    let [phase] = s.times("count the angle in turns", [("z", angle)], &(Real::from(1.0) / per_turn), |_| {
        (pow2(-bits - 4), bits + 7)
    });
    let phase = s.resolve("phase", phase, phase.fraction.clamp(4, (bits + 5).max(4)));
    let slip = Bound::TAU * amplitude.bound() * phase.error;
    let wanted = Wanted {
        phase: phase.exact(),
        amplitude: amplitude.clone(),
        limit: limit - slip.high,
        blocks,
        at_any_area: r.at_any_area(),
    };
    let Folded { pair: [cos, sin], mirrored } = source(s, &wanted)?;

    s.note("move to the angle's quadrant");
    let octant = s.field("octant", phase.word, phase.fraction - 3, 3, false);
    let swap = s.decode("swap", octant, |octant| (octant + usize::from(mirrored)) / 2 % 2 == 1);
    Some([("cos", sin, cos, 2), ("sin", cos, sin, 0)].map(|(name, other, own, lead)| {
        let negative = s.decode(&format!("{name}_negative"), octant, |octant| (octant + lead) % 8 >= 4);
        (s.either(&format!("{name}_size"), swap, other, own).worse_by(slip), negative)
    }))
}

pub(crate) fn sincos(s: &mut Sketch, r: &Request, source: Source) -> Option<Results> {
    let ([angle], amplitude) = (s.operands(&r.inputs), finest(r.outputs));
    if r.outputs[0].unity != r.outputs[1].unity {
        return None;
    }
    let sizes = sizes(s, r, angle, source, (&amplitude, r.limit(), s.spare_blocks()))?;
    let values = sizes.into_iter().zip(r.outputs).map(|((size, negative), port)| {
        let most = (port.unity as i128 <= port.max() + 1).then_some(port.max());
        let value = signed(s, &port.name, size, negative, most);
        s.show(value, 1.0 / port.unity as f64)
    });
    Some(r.results(values.collect(), None))
}

pub(crate) fn rotate(s: &mut Sketch, r: &Request, source: Source) -> Option<Results> {
    let [x, y, angle] = s.operands(&r.inputs);
    let ([x, y], unity) = units::common(s, [x, y], &r.inputs);
    if r.outputs[0].unity != r.outputs[1].unity || !(s.spare_blocks().multipliers > 0 || r.at_any_area()) {
        return None;
    }
    // A count of the cosine and sine is worth at most a sixteenth of an LSB.
    let fraction = ceil_log2((s.size(x) + s.size(y)).estimate) + 4;
    let amplitude = finest(r.outputs) / unity * pow2(fraction);
    let spare = s.spare_blocks();
    let [wide, narrow] = s.prices.offer.as_ref()?.multiplier;
    let each = (amplitude.bound().bits() as u32).div_ceil(wide - 1)
        * s.size_bits(x.word).max(s.size_bits(y.word)).div_ceil(narrow - 1);
    let blocks = Blocks { multipliers: spare.multipliers.saturating_sub(4 * each), ..spare };
    let [cos, sin] = sizes(s, r, angle, source, (&amplitude, 4.0, blocks))?;
    // The adder after a multiplier only adds, so minus the sine is a word of its own.
    let minus_sin = (sin.0, s.decode("sin_positive", sin.1, |negative| negative == 0));
    let [cos, sin, minus_sin] =
        [("cos", cos), ("sin", sin), ("minus_sin", minus_sin)].map(|(name, (size, negative))| {
            let value = s.flip_if(name, size, negative);
            s.show(value, 1.0 / amplitude.to_f64()).scaled(-fraction)
        });

    s.note("multiply the vector by the cosine and the sine");
    let length = (s.length([x, y]) * &amplitude * pow2(-fraction)).bound();
    let values = [("x", [cos, minus_sin]), ("y", [sin, cos])].map(|(name, factors)| {
        let half = s.number(0.5, 1);
        let sum = factors.into_iter().zip([x, y]).fold(half, |sum, (factor, value)| {
            s.add_product(name, Some(sum), [factor, value], |s| s.knobs.get(Knob::Scaling) + 3)
        });
        let whole = s.cut_after_half(name, sum);
        s.at_most(whole, length + whole.error);
        s.show(whole, 1.0 / r.outputs[0].unity as f64)
    });
    Some(r.results(values.into(), None))
}
