//! A function of one input as curves, and its results from whatever follows them.

use super::piecewise::{self, Argument, Job, Track};
use super::request::Request;
use crate::bounds::{Clip, Curve, Fix, Real, Results, Sketch, per_turn, pow2, worth};
use crate::program::{Sign, WordId};
use crate::{Port, Unit};
use std::ops::RangeInclusive;

/// What a curve does when its argument changes sign.
#[derive(Clone)]
pub(crate) enum Symmetry {
    None,
    Even,
    /// It lies as far on the other side of `centre`. For positive arguments it is above, unless it is `falling`.
    Odd {
        centre: Real,
        falling: bool,
    },
}

impl Symmetry {
    pub fn odd() -> Symmetry {
        Symmetry::Odd { centre: 0.0.into(), falling: false }
    }
}

pub(crate) struct Graph {
    /// For each output, in terms of [`Request::x`]. Angles count radians.
    pub curves: Vec<(Curve, Symmetry)>,
    /// The counts of the input at which there is a value.
    pub domain: RangeInclusive<i128>,
    /// The curves repeat, so that only so many bits of the input count, with a sign.
    pub period_bits: Option<u32>,
}

impl Graph {
    /// Curves that have a value everywhere.
    pub fn of(curves: impl Into<Vec<(Curve, Symmetry)>>) -> Graph {
        Graph { curves: curves.into(), domain: -i128::MAX..=i128::MAX, period_bits: None }
    }

    /// The same, with a value only for counts up to this size.
    pub fn up_to(self, size: i128) -> Graph {
        Graph { domain: -size..=size, ..self }
    }

    /// The results, by polynomials of these degrees. If `folded`, they follow the curves for positive arguments alone.
    pub fn follow(&self, s: &mut Sketch, r: &Request, folded: bool, degrees: RangeInclusive<usize>) -> Option<Results> {
        let [x] = s.operands(&r.inputs);
        let word = self.period_bits.map_or(x.word, |bits| s.field("angle", x.word, 0, bits, true));
        let symmetric = self.curves.iter().all(|(_, symmetry)| !matches!(symmetry, Symmetry::None));
        if folded && !(symmetric && s.words[word].signed) {
            return None;
        }
        let argument = Argument::new(s.range(word), folded, self.domain.clone())?;
        let outputs = self.curves.iter().zip(r.outputs).zip(r.spans);
        let outputs: Vec<Output> =
            outputs.map(|(((curve, symmetry), port), span)| Output::new(curve, symmetry, folded, port, span)).collect();
        // A constant that is no whole count is added later, and the sum rounded.
        let fraction = if outputs.iter().all(Output::is_whole) { 0 } else { 3 };
        let limit = if fraction == 0 { r.limit() } else { (r.limit() - 0.5) * pow2(fraction) - 2.0 };
        let capped = *degrees.end() == 0 && !folded;
        let tracks = outputs.iter().map(|output| output.track(fraction, r.limit(), capped)).collect();
        let followed = piecewise::follow(s, word, &Job { argument, tracks, limit, degrees, blocks: s.spare_blocks() })?;

        s.note("restore the sign");
        let negative = s.negative("negative", word);
        let values = outputs
            .iter()
            .zip(followed.values)
            .map(|(output, size)| output.unfold(s, size.scaled(-fraction), negative));
        Some(r.results(values.collect(), followed.outside))
    }
}

/// One curve, in the counts of its port.
struct Output<'o> {
    curve: Curve,
    /// If only the distance from a centre is followed: that centre, and whether positive arguments lie below it.
    mirror: Option<(Real, bool)>,
    port: &'o Port,
    span: &'o (Real, Real),
}

impl<'o> Output<'o> {
    fn new(curve: &Curve, symmetry: &Symmetry, folded: bool, port: &'o Port, span: &'o (Real, Real)) -> Output<'o> {
        let scale = if port.unit == Unit::One { port.unity.into() } else { per_turn(port) / Real::tau() };
        let mirror = match symmetry {
            Symmetry::Odd { centre, falling } if folded => Some((centre * &scale, *falling)),
            _ => None,
        };
        Output { curve: curve * scale, mirror, port, span }
    }

    /// A negative angle on an unsigned port gains a turn.
    fn laps(&self) -> bool {
        self.port.unit != Unit::One && !self.port.signed && self.span.0 < Real::from(-1e-30)
    }

    fn is_whole(&self) -> bool {
        self.mirror.iter().all(|(centre, _)| is_whole(centre)) && !self.laps()
    }

    /// If `capped`, a curve that needs no flag stops at the ends of its port.
    fn track(&self, fraction: i32, limit: f64, capped: bool) -> Track {
        let (least, most, (low, high)) = (self.port.min() as f64, self.port.max() as f64, self.span.clone());
        let (beyond, room) = (limit.ceil() + f64::from(fraction.min(1)), (most - least) / 4.0);
        let unflagged = low >= Real::from(least - 1.0) && high <= Real::from(most + 1.0);
        let (curve, span, clip) = match &self.mirror {
            Some((centre, falling)) => {
                let (curve, middle) =
                    ((&self.curve - centre.clone()) * if *falling { -1.0 } else { 1.0 }, centre.to_f64());
                let top = (most - middle).max(middle - least).ceil() + beyond;
                (curve, (0.0.into(), (high - centre).max(centre - low)), Clip { top, room, ..Clip::NONE })
            }
            None if capped && unflagged && limit < 1.0 => {
                (self.curve.clone(), (low, high), Clip { bottom: least, top: most, room: 0.0 })
            }
            None => (self.curve.clone(), (low, high), Clip { bottom: least - beyond, top: most + beyond, room }),
        };
        let (clip, scale) = (if self.port.wraps() || self.laps() { Clip::NONE } else { clip }, pow2(fraction));
        Track {
            name: self.port.name.clone(),
            curve: curve * scale,
            span: (span.0.bound().low * scale, span.1.bound().high * scale),
            clip: Clip { bottom: clip.bottom * scale, top: clip.top * scale, room: clip.room * scale },
            worth: worth(self.port) / scale,
        }
    }

    fn unfold(&self, s: &mut Sketch, size: Fix, negative: WordId) -> Fix {
        let Some((centre, falling)) = &self.mirror else { return size };
        let below = if *falling { s.decode("below", negative, |negative| negative == 0) } else { negative };
        let unflagged = self.span.1 <= Real::from(self.port.max()) + 1.0 + 1e-30 && !self.port.wraps();
        let most = (unflagged && size.fraction == 0).then(|| Real::from(self.port.max()) - centre);
        let value =
            signed(s, &self.port.name, size, below, most.and_then(|most| most.fixed(0)).map(|most| most.as_i128()));
        if centre.to_f64() == 0.0 {
            return value;
        }
        let zeros = s.counts(centre, size.fraction).trailing_zeros() as i32;
        let centre = s.number(centre, size.fraction - zeros);
        s.add_exactly(&self.port.name, value, Sign::Plus, centre)
    }
}

pub(crate) fn is_whole(value: &Real) -> bool {
    (value - (value + 0.5).floor()).abs() < Real::from(1e-30)
}

/// A size with its sign. Where no true value is more than a count over `most`, a result of `most` + 1 becomes `most`.
pub(crate) fn signed(s: &mut Sketch, name: &str, size: Fix, negative: WordId, most: Option<i128>) -> Fix {
    let (low, high) = s.range(size.word);
    let overflows = most.is_some_and(|most| low >= 0 && high == most + 1 && high.count_ones() == 1);
    if !overflows {
        let word = s.negated(name, size.word, negative, negative);
        s.narrow(word, (low.min(-high), high.max(-low)));
        return size.with(word);
    }
    let full = s.field(&format!("{name}_full"), size.word, high.trailing_zeros() as i32, 1, false);
    let less = s.logic(&format!("{name}_one_less"), [negative, full], |[negative, full]| negative || full);
    let word = s.negated(name, size.word, less, negative);
    s.narrow(word, (-high, high - 1));
    size.with(word)
}
