//! The results of a function of one input, from tables or polynomials that follow its curves.

use super::curves::{Graph, Half, Symmetry};
use super::request::Request;
use crate::builder::{Blocks, Builder, Fix, worth};
use crate::datapath::{Int, Sign, WordId};
use crate::intervals::{Bound, Clip, Curve, Real, pow2};
use crate::operators::Results;
use crate::operators::piecewise::{self, Argument, DEGREES, Job, Track};
use crate::operators::sign::signed;
use crate::{Port, Unit};
use cordic_ports::internal::PortInternals;
use std::ops::RangeInclusive;

/// Up to so many input bits, tables are so small that folding out the sign may cost more than it saves.
const SMALL: u32 = 10;

/// One entry for each input, or for each run of inputs that can share one.
///
/// Most entries may be either neighbour of the true value. Taking the even one leaves the last bit nearly constant.
pub(super) fn table(d: &mut Builder, r: &Request, folded: bool) -> Option<Results> {
    results(d, r, folded, 0..=0)
}

/// A polynomial for each segment of the input, on equal segments or on octaves.
pub(super) fn polynomial(d: &mut Builder, r: &Request, folded: bool) -> Option<Results> {
    let roomy = r.inputs[0].width <= SMALL || d.spare_blocks().rams > 0 || r.at_any_area();
    (folded || roomy || r.study.graph()?.fold().is_none()).then(|| results(d, r, folded, DEGREES))?
}

fn results(d: &mut Builder, r: &Request, folded: bool, degrees: RangeInclusive<usize>) -> Option<Results> {
    let graph = r.study.graph()?;
    let word = graph.argument(d, r);
    let wanted = Wanted { ports: r.outputs, spans: r.spans, limit: r.limit(), blocks: d.spare_blocks() };
    let (values, outside) = graph.follow(d, word, &wanted, folded, degrees)?;
    Some(r.results(values, outside))
}

/// What the curves of a graph are followed for.
pub(super) struct Wanted<'w> {
    /// A curve need only stay past the end of its port.
    pub ports: &'w [Port],
    pub spans: &'w [(Real, Real)],
    /// The most error, once a value is rounded to an integer.
    pub limit: f64,
    pub blocks: Blocks,
}

impl Graph {
    /// As much of a request's one input as counts.
    pub(super) fn argument(&self, d: &mut Builder, r: &Request) -> WordId {
        let [x] = d.operands(r.inputs);
        match (self.period_bits, r.inputs[0].ends()) {
            (Some(bits), _) => d.field("angle", x.word, 0, bits, true),
            (None, [first, last]) => d.restricted(x.word, (first.into(), last.into())),
        }
    }

    /// The curves at a word by polynomials of these degrees, and the condition that they have no value there.
    ///
    /// If `folded`, the polynomials follow them on one side of their symmetry alone.
    pub(super) fn follow(
        &self,
        d: &mut Builder,
        argument: WordId,
        wanted: &Wanted,
        folded: bool,
        degrees: RangeInclusive<usize>,
    ) -> Option<(Vec<Fix>, Option<WordId>)> {
        let fold = if folded { Some(self.fold()?) } else { None };
        let (origin, [first, last]) = match fold {
            Some(fold) => (fold.origin, fold.sizes),
            None => (self.runs.len() == 1).then(|| (self.start(), self.ends().map(|end| end - self.start())))?,
        };
        let mut word = argument;
        if origin != 0 {
            d.note(if folded { "count from the point of symmetry" } else { "count from the start" });
            let origin = d.number(origin, 0);
            word = d.add_exactly("distance", Fix::integer(word), Sign::Minus, origin).word;
        }
        let output = |(at, (port, span)): (usize, (&Port, &(Real, Real)))| {
            let (half, moved) = (fold.map(|fold| &fold.halves[at]), || Curve::variable() + Bound::from(origin));
            let whole = || if origin == 0 { self.curves[at].clone() } else { self.curves[at].after(&moved()) };
            Output {
                curve: half.map_or_else(whole, |half| half.curve.clone()),
                half,
                port: port.clone(),
                span: span.clone(),
            }
        };
        let outputs: Vec<Output> = wanted.ports.iter().zip(wanted.spans).enumerate().map(output).collect();
        // What is no whole count is added later, and the sum rounded.
        let fraction = if outputs.iter().all(Output::is_whole) { 0 } else { 3 };
        let limit = if fraction == 0 { wanted.limit } else { (wanted.limit - 0.5) * pow2(fraction) - 2.0 };
        let capped = *degrees.end() == 0 && !folded;
        let tracks = outputs.iter().map(|output| output.track(fraction, wanted.limit, capped)).collect();
        let (job_argument, blocks) = (Argument::new(d.range(word), folded, first..=last)?, wanted.blocks);
        let followed = piecewise::follow(d, word, &Job { argument: job_argument, tracks, limit, degrees, blocks })?;

        // Finding a segment shows whether there is one, unless the domain is lopsided or has a wide hole.
        let (low, high) = d.range(word);
        let mirrored = [[-last, -first], [first, last]].map(|run| [low.max(run[0].into()), high.min(run[1].into())]);
        let runs = Vec::from_iter(self.runs.iter().map(|run| run.map(|end| Int::from(end - origin))));
        let is_seen = !folded || (first == 1 && runs == mirrored) || runs == [[mirrored[0][0], mirrored[1][1]]];
        let outside = if is_seen { followed.outside } else { d.outside("invalid", word, &runs) };

        d.note("restore the sign");
        let negative = d.negative("negative", word);
        let unfold = |(output, size): (&Output, Fix)| output.unfold(d, size.scaled(-fraction), word, negative);
        Some((outputs.iter().zip(followed.values).map(unfold).collect(), outside))
    }
}

/// One curve, in the counts of its port.
struct Output<'o> {
    curve: Curve,
    /// If only a half is followed.
    half: Option<&'o Half>,
    port: Port,
    span: (Real, Real),
}

impl Output<'_> {
    /// A negative angle on an unsigned port gains a turn.
    fn laps(&self) -> bool {
        self.port.unit != Unit::One && !self.port.signed && self.span.0 < Real::from(-1e-30)
    }

    fn is_whole(&self) -> bool {
        !self.laps()
            && match self.half.map(|half| &half.symmetry) {
                Some(Symmetry::Odd { centre, .. }) => centre.is_whole(),
                Some(Symmetry::Ramp { power, .. }) => *power >= 0,
                _ => true,
            }
    }

    /// If `capped`, a curve that needs no flag stops at the ends of its port.
    fn track(&self, fraction: i32, limit: f64, capped: bool) -> Track {
        let (least, most, (low, high)) = (self.port.min() as f64, self.port.max() as f64, self.span.clone());
        let (beyond, room) = (limit.ceil() + f64::from(fraction.min(1)), (most - least) / 4.0);
        let unflagged = low >= Real::from(least - 1.0) && high <= Real::from(most + 1.0);
        let (span, clip) = match self.half {
            Some(Half { symmetry: Symmetry::Odd { centre, .. }, span, .. }) => {
                let top = (most - centre.to_f64()).max(centre.to_f64() - least).ceil() + beyond;
                (span.clone(), Clip { bottom: -top, top, room })
            }
            Some(Half { symmetry: Symmetry::Ramp { .. }, span, .. }) => (span.clone(), Clip::NONE),
            _ if capped && unflagged && limit < 1.0 => ((low, high), Clip { bottom: least, top: most, room: 0.0 }),
            _ => ((low, high), Clip { bottom: least - beyond, top: most + beyond, room }),
        };
        let (clip, scale) = (if self.port.wraps() || self.laps() { Clip::NONE } else { clip }, pow2(fraction));
        Track {
            name: self.port.name.to_lowercase(),
            curve: &self.curve * scale,
            span: (span.0.bound().low * scale, span.1.bound().high * scale),
            clip: Clip { bottom: clip.bottom * scale, top: clip.top * scale, room: clip.room * scale },
            worth: worth(&self.port) / scale,
        }
    }

    fn unfold(&self, d: &mut Builder, size: Fix, word: WordId, negative: WordId) -> Fix {
        let name = &self.port.name.to_lowercase();
        let (centre, falling) = match self.half.map(|half| &half.symmetry) {
            Some(Symmetry::Odd { centre, falling }) => (centre, falling),
            Some(&Symmetry::Ramp { power, falling }) => {
                d.note("add the argument if it is positive");
                let (zero, positive) = (d.constant(0), d.restricted(word, (Int::ZERO, Int::MAX)));
                let ramp = Fix::integer(d.select("ramp", negative, zero, positive)).scaled(power);
                let sum = d.add_exactly(name, size, if falling { Sign::Minus } else { Sign::Plus }, ramp);
                let sum = d.held(sum, self.span.0.bound().spanning(self.span.1.bound()) + sum.error.either_sign());
                return d.show(sum, worth(&self.port));
            }
            _ => return size,
        };
        let below = if *falling { d.decode("below", negative, |negative| negative == 0) } else { negative };
        let unflagged = self.span.1 <= Real::from(self.port.max()) + 1.0 + 1e-30 && !self.port.wraps();
        let most = (unflagged && size.fraction == 0).then(|| Real::from(self.port.max()) - centre);
        let value = signed(d, name, size, below, most.and_then(|most| most.fixed(0)).map(|most| most.as_i128()));
        if centre.to_f64() == 0.0 {
            return value;
        }
        let zeros = d.counts(centre, size.fraction).trailing_zeros() as i32;
        let centre = d.number(centre, size.fraction - zeros);
        d.add_exactly(name, value, Sign::Plus, centre)
    }
}
