//! A curve at every integer of a range, as Taylor models: on each patch, a polynomial and a margin.

use super::bound::{Bound, pow2};
use super::curve::{Curve, TERMS};
use std::sync::LazyLock;

/// The most that a patch may be from its curve.
const MARGIN: f64 = pow2(-9);
/// The same for a patch of one point, which cannot be split.
const LAST_MARGIN: f64 = pow2(-4);
/// A curve that needs more patches has too many poles, or too many bits for an `f64`.
const MOST_PATCHES: usize = 4096;
/// What `f64` loses in a polynomial of a patch's degree, relative to the sum of the sizes of its terms.
pub(crate) const ROUNDING: f64 = pow2(-48);

const NODES: usize = 48;
/// A polynomial of degree 7 exceeds its largest size at the Chebyshev nodes by at most 1/cos(7π/96).
const BETWEEN_NODES: f64 = 1.027;

static SAMPLES: LazyLock<Vec<f64>> = LazyLock::new(|| chebyshev(NODES));

/// The zeros of a Chebyshev polynomial, from −1 to 1.
pub(crate) fn chebyshev(count: usize) -> Vec<f64> {
    (0..count).map(|i| -(Bound::PI * ((i as f64 + 0.5) / count as f64)).sin_cos()[1].estimate).collect()
}

/// The levels at which a result saturates. Past one, any value that is also past it will do, within `room`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Clip {
    pub bottom: f64,
    pub top: f64,
    pub room: f64,
}

impl Clip {
    pub const NONE: Clip = Clip { bottom: f64::NEG_INFINITY, top: f64::INFINITY, room: 0.0 };
}

/// The integers `first` to `last`, at which a result may stand for anything from `value` − `below` to `value` + `above`.
#[derive(Clone, Debug)]
pub(crate) struct TaylorModel {
    pub first: i64,
    pub last: i64,
    /// In the distance from the patch's middle, over half its length.
    terms: [f64; TERMS - 1],
    pub margin: f64,
    pub below: f64,
    pub above: f64,
}

impl TaylorModel {
    fn frame(first: i64, last: i64) -> (f64, f64) {
        ((first as f64 + last as f64) / 2.0, ((last - first) as f64 / 2.0).max(0.5))
    }

    /// The curve is past a level of the clip here.
    pub fn saturates(&self) -> bool {
        self.below + self.above > 0.0
    }

    pub fn value(&self, at: f64) -> f64 {
        let (middle, radius) = TaylorModel::frame(self.first, self.last);
        let t = (at - middle) / radius;
        self.terms.iter().rev().fold(0.0, |sum, term| sum * t + term)
    }

    /// The least and the most by which the curve exceeds a polynomial of degree 7 or less, from `first` to `last`.
    pub fn excess(&self, first: i64, last: i64, polynomial: impl Fn(f64) -> f64) -> (f64, f64) {
        let (first, last) = (first.max(self.first), last.min(self.last));
        let widen = |(low, high): (f64, f64), at: f64| {
            let excess = self.value(at) - polynomial(at);
            (low.min(excess), high.max(excess))
        };
        let none = (f64::INFINITY, f64::NEG_INFINITY);
        if last - first < NODES as i64 {
            let (low, high) = (first..=last).map(|at| at as f64).fold(none, widen);
            return (low - self.margin, high + self.margin);
        }
        let (middle, radius) = TaylorModel::frame(first, last);
        let (low, high) = SAMPLES.iter().map(|node| middle + radius * node).fold(none, widen);
        let spare = (high - low) / 2.0 * (BETWEEN_NODES - 1.0) + self.margin * BETWEEN_NODES;
        (low - spare, high + spare)
    }
}

/// Models side by side.
#[derive(Clone, Debug)]
pub(crate) struct TaylorModels(Vec<TaylorModel>);

impl TaylorModels {
    /// `None` if the curve cannot be followed closely enough. It must have a value at each of the integers.
    pub fn new(curve: &Curve, first: i64, last: i64, clip: Clip) -> Option<TaylorModels> {
        let (mut patches, mut open) = (vec![], vec![(first, last)]);
        while let Some((first, last)) = open.pop() {
            match patch(curve, first, last, clip) {
                Some(patch) => patches.push(patch),
                None if first == last => return None,
                None => {
                    let half = first + (last - first) / 2;
                    open.extend([(half + 1, last), (first, half)]);
                }
            }
            if patches.len() > curve.share_of(MOST_PATCHES) {
                return None;
            }
        }
        Some(TaylorModels(patches))
    }

    /// The patches that hold any of `first` to `last`.
    pub fn over(&self, first: i64, last: i64) -> &[TaylorModel] {
        let patches = &self.0[self.0.partition_point(|patch| patch.last < first)..];
        &patches[..patches.partition_point(|patch| patch.first <= last)]
    }

    pub fn at(&self, point: i64) -> &TaylorModel {
        &self.0[self.0.partition_point(|patch| patch.last < point)]
    }
}

fn patch(curve: &Curve, first: i64, last: i64, clip: Clip) -> Option<TaylorModel> {
    let (middle, radius) = TaylorModel::frame(first, last);
    let mut anywhere = curve.series(Bound::from(first as f64).spanning(last as f64), radius);
    if first == last && anywhere[0].low < clip.top && anywhere[0].high > clip.bottom {
        anywhere[0] = curve.closely(first.into(), LAST_MARGIN).ok()?;
    }
    let mut patch = TaylorModel { first, last, terms: [0.0; TERMS - 1], margin: 0.0, below: 0.0, above: 0.0 };
    if anywhere[0].low >= clip.top {
        (patch.terms[0], patch.above) = (clip.top, clip.room);
        return Some(patch);
    } else if anywhere[0].high <= clip.bottom {
        (patch.terms[0], patch.below) = (clip.bottom, clip.room);
        return Some(patch);
    }
    let level = (anywhere[0].low + anywhere[0].high) / 2.0;
    if (anywhere[0] - level).abs().high <= MARGIN * MARGIN {
        (patch.terms[0], patch.margin) = (level, (anywhere[0] - level).abs().high);
        return Some(patch);
    }
    // Lagrange's remainder is the next term, taken somewhere in the patch.
    let (series, mut margin, used) = match first == last {
        true => (anywhere, Bound::ZERO, 1),
        false => (curve.series(middle.into(), radius), anywhere[TERMS - 1].abs(), TERMS - 1),
    };
    let mut swing = 0.0;
    for (k, term) in series.iter().enumerate().take(used) {
        patch.terms[k] = (term.low + term.high) / 2.0;
        margin += (*term - patch.terms[k]).abs() + term.abs() * ROUNDING;
        swing += if k > 0 { patch.terms[k].abs() } else { 0.0 };
    }
    patch.margin = margin.high;
    let inside =
        patch.terms[0] + swing < clip.top + clip.room / 8.0 && patch.terms[0] - swing > clip.bottom - clip.room / 8.0;
    (if first == last { patch.margin <= LAST_MARGIN } else { inside && patch.margin <= MARGIN }).then_some(patch)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::intervals::Real;

    #[test]
    fn the_factor_between_nodes_covers_a_patch() {
        let angle = Real::tau() / 4.0 * ((TERMS - 2) as f64 / NODES as f64);
        assert!(Real::from(1.0) / angle.cos() < Real::from(BETWEEN_NODES));
    }

    #[test]
    fn models_are_within_their_margin_of_every_kind_of_formula() {
        let x = Curve::variable() / 500.0;
        let curve = (x.exp().ln().sin() / (x.cos() + 1.5) + x.sqrt().atan()) * 1e6;
        let enclosure = TaylorModels::new(&curve, 1, 2000, Clip::NONE).unwrap();
        assert!(enclosure.0.len() > 4 && enclosure.0.len() < 100, "{}", enclosure.0.len());
        for at in (1..=2000).step_by(7) {
            let x = Real::from(at as f64) / 500.0;
            let exact = (x.sin() / (x.cos() + 1.5) + x.sqrt().atan()) * 1e6;
            let patch = enclosure.at(at);
            assert!((exact - patch.value(at as f64)).abs().to_f64() <= patch.margin, "{at}");
        }
    }
}
