//! The results of a function of one input, from tables or polynomials that follow its curves.

use super::curves::{Graph, Symmetry};
use super::request::Request;
use crate::builder::{Builder, Fix, per_unit, worth};
use crate::datapath::{Sign, WordId};
use crate::intervals::{Clip, Curve, Real, pow2};
use crate::operators::Results;
use crate::operators::piecewise::{self, Argument, DEGREES, Job, Track};
use crate::operators::sign::signed;
use crate::{Port, Unit};
use std::ops::RangeInclusive;

/// Up to so many input bits, tables are so small that folding out the sign may cost more than it saves.
const SMALL: u32 = 10;

/// One entry for each input, or for each run of inputs that can share one.
///
/// Most entries may be either neighbour of the true value. Taking the even one leaves the last bit nearly constant.
pub(super) fn table(d: &mut Builder, r: &Request, folded: bool) -> Option<Results> {
    Graph::of(r)?.follow(d, r, folded, 0..=0)
}

/// A polynomial for each segment of the input, on equal segments or on octaves.
pub(super) fn polynomial(d: &mut Builder, r: &Request, folded: bool) -> Option<Results> {
    let graph = Graph::of(r)?;
    let roomy = r.inputs[0].width <= SMALL || d.spare_blocks().rams > 0 || r.at_any_area();
    (folded || !(r.inputs[0].signed && graph.is_symmetric()) || roomy).then(|| graph.follow(d, r, folded, DEGREES))?
}

impl Graph {
    fn is_symmetric(&self) -> bool {
        self.curves.iter().all(|(_, symmetry)| !matches!(symmetry, Symmetry::None))
    }

    /// The results, by polynomials of these degrees. If `folded`, they follow the curves for positive arguments alone.
    fn follow(&self, d: &mut Builder, r: &Request, folded: bool, degrees: RangeInclusive<usize>) -> Option<Results> {
        let [x] = d.operands(r.inputs);
        let word = self.period_bits.map_or(x.word, |bits| d.field("angle", x.word, 0, bits, true));
        if folded && !(self.is_symmetric() && d.words[word].signed) {
            return None;
        }
        let argument = Argument::new(d.range(word), folded, self.domain.unbroken(folded)?)?;
        let outputs = self.curves.iter().zip(r.outputs).zip(r.spans);
        let outputs: Vec<Output> =
            outputs.map(|(((curve, symmetry), port), span)| Output::new(curve, symmetry, folded, port, span)).collect();
        // A constant that is no whole count is added later, and the sum rounded.
        let fraction = if outputs.iter().all(Output::is_whole) { 0 } else { 3 };
        let limit = if fraction == 0 { r.limit() } else { (r.limit() - 0.5) * pow2(fraction) - 2.0 };
        let capped = *degrees.end() == 0 && !folded;
        let tracks = outputs.iter().map(|output| output.track(fraction, r.limit(), capped)).collect();
        let followed = piecewise::follow(d, word, &Job { argument, tracks, limit, degrees, blocks: d.spare_blocks() })?;

        d.note("restore the sign");
        let negative = d.negative("negative", word);
        let values = outputs
            .iter()
            .zip(followed.values)
            .map(|(output, size)| output.unfold(d, size.scaled(-fraction), negative));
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
        let scale = per_unit(port);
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
        self.mirror.iter().all(|(centre, _)| centre.is_whole()) && !self.laps()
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

    fn unfold(&self, d: &mut Builder, size: Fix, negative: WordId) -> Fix {
        let Some((centre, falling)) = &self.mirror else { return size };
        let below = if *falling { d.decode("below", negative, |negative| negative == 0) } else { negative };
        let unflagged = self.span.1 <= Real::from(self.port.max()) + 1.0 + 1e-30 && !self.port.wraps();
        let most = (unflagged && size.fraction == 0).then(|| Real::from(self.port.max()) - centre);
        let value =
            signed(d, &self.port.name, size, below, most.and_then(|most| most.fixed(0)).map(|most| most.as_i128()));
        if centre.to_f64() == 0.0 {
            return value;
        }
        let zeros = d.counts(centre, size.fraction).trailing_zeros() as i32;
        let centre = d.number(centre, size.fraction - zeros);
        d.add_exactly(&self.port.name, value, Sign::Plus, centre)
    }
}
