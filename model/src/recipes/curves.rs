//! Curves of one integer: where they have values, and what symmetry lets hardware follow less of them.
//!
//! A symmetry is only guessed, from samples. What is then followed encloses both halves, so a wrong guess gives no core.

use crate::intervals::{Bound, Curve, Real, ceil_log2, pow2};
use std::cell::OnceCell;

/// How near two samples must be to count as equal, in counts and as a share of their size.
const ALIKE: [f64; 2] = [1.0 / 1024.0, 1e-11];
/// A start is steep if its slope is this many times the mean.
const STEEP: f64 = 8.0;
/// A span may be this many counts too wide.
const SLACK: f64 = 0.25;

/// What a curve does when its argument changes sign.
#[derive(Clone)]
pub(super) enum Symmetry {
    Even,
    /// It lies as far on the other side of `centre`. For positive arguments it is mostly above, unless it is `falling`.
    Odd {
        centre: Real,
        falling: bool,
    },
    /// It is an even curve plus max(x, 0) times 2 to this power, negated if it is `falling`.
    Ramp {
        power: i32,
        falling: bool,
    },
}

/// A curve for positive arguments alone, from which its symmetry gives the whole.
pub(super) struct Half {
    pub symmetry: Symmetry,
    pub curve: Curve,
    pub span: (Real, Real),
}

/// The curves about a point of symmetry.
pub(super) struct Fold {
    pub origin: i128,
    /// The least and the greatest distance from there.
    pub sizes: [i128; 2],
    pub halves: Vec<Half>,
}

pub(super) struct Graph {
    /// For each output, its counts in terms of the argument's.
    pub curves: Vec<Curve>,
    /// Where they have values.
    pub runs: Vec<[i128; 2]>,
    /// The curves repeat, so that only so many bits of the argument count, with a sign.
    pub period_bits: Option<u32>,
    fold: OnceCell<Option<Fold>>,
}

fn span(curve: &Curve, runs: &[[i128; 2]]) -> (Real, Real) {
    (-&(curve * -1.0).greatest(runs, SLACK), curve.greatest(runs, SLACK))
}

fn is_alike(a: f64, b: f64, size: f64) -> bool {
    (a - b).abs() <= ALIKE[0] + ALIKE[1] * size
}

/// From samples: a distance, and the values that far above and below the origin.
fn guess(samples: &[[f64; 3]]) -> Option<Symmetry> {
    let all = |of: &dyn Fn(&[f64; 3]) -> f64, value: f64| samples.iter().all(|it| is_alike(of(it), value, it[1].abs()));
    let (&[distance, above, below], calmest) =
        (samples.last()?, samples.iter().min_by(|a, b| a[1].abs().total_cmp(&b[1].abs()))?);
    let (centre, slope) = (calmest[1].midpoint(calmest[2]), (above - below) / distance);
    let (power, falling) = (ceil_log2(slope.abs() / 1.5), slope < 0.0);
    if all(&|[_, above, below]| above - below, 0.0) {
        Some(Symmetry::Even)
    } else if all(&|[_, above, below]| above.midpoint(*below), centre) {
        let falling = samples.iter().map(|[_, above, below]| above - below).sum::<f64>() < 0.0;
        Some(Symmetry::Odd {
            centre: if is_alike(centre, centre.round(), 0.0) { centre.round() } else { centre }.into(),
            falling,
        })
    } else {
        let ramp = |[distance, above, below]: &[f64; 3]| above - below - distance * pow2(power).copysign(slope);
        all(&ramp, 0.0).then_some(Symmetry::Ramp { power, falling })
    }
}

impl Graph {
    /// `None` if it has no value anywhere.
    pub fn new(curves: Vec<Curve>, runs: Vec<[i128; 2]>, period_bits: Option<u32>) -> Option<Graph> {
        (!runs.is_empty()).then(|| Graph { curves, runs, period_bits, fold: OnceCell::new() })
    }

    pub fn ends(&self) -> [i128; 2] {
        [self.runs[0][0], self.runs[self.runs.len() - 1][1]]
    }

    /// For each curve, counts that no value is below or above.
    pub fn spans(&self) -> Vec<(Real, Real)> {
        self.curves.iter().map(|curve| span(curve, &self.runs)).collect()
    }

    /// Where to count from, so that segments which halve toward 0 do so toward a steep start.
    pub fn start(&self) -> i128 {
        let [first, last] = self.ends();
        let is_steep = |curve: &Curve| {
            let [start, next, end] = [first, first + 1, last].map(|at| curve.within(&[at.into()]).estimate);
            (next - start).abs() * (last - first) as f64 > STEEP * (end - start).abs()
        };
        if first > (last - first) / 64 + 1 && self.curves.iter().any(is_steep) { first } else { 0 }
    }

    /// About 0, or else about the middle.
    pub fn fold(&self) -> Option<&Fold> {
        let [first, last] = self.ends();
        self.fold.get_or_init(|| [0, (first + last + 1) >> 1].into_iter().find_map(|it| self.fold_at(it))).as_ref()
    }

    fn fold_at(&self, origin: i128) -> Option<Fold> {
        let (first, last) = self.ends().map(|end| end - origin).into();
        let sizes =
            |&[low, high]: &[i128; 2]| [(low - origin).max(origin - high).max(0), (high - origin).max(origin - low)];
        let mut sizes = Vec::from_iter(self.runs.iter().map(sizes));
        sizes.sort_unstable();
        let joined = |all: [i128; 2], next: &[i128; 2]| (next[0] <= all[1] + 1).then(|| [all[0], all[1].max(next[1])]);
        let sizes = sizes.iter().try_fold(sizes[0], joined).filter(|_| first < 0 && last > 0)?;

        let (reach, least) = ((last.min(-first) - sizes[0]) as f64, sizes[0] as f64);
        let octaves = (1..48).map(|halvings| reach * pow2(-halvings) * 0.9).filter(|&distance| distance >= 1.0).rev();
        let distances =
            Vec::from_iter(octaves.chain((8..17).map(|at| reach * f64::from(at) / 17.0)).map(|it| (least + it).ceil()));
        let half = |curve: &Curve| {
            let [above, below] = [1.0, -1.0].map(|sign| curve.after(&(Curve::variable() * sign + Bound::from(origin))));
            let sample = |&distance: &f64| {
                let [above, below] = [&above, &below].map(|side| side.within(&[distance.into()]));
                let is_sharp =
                    |side: &Bound| is_alike(side.low, side.high, side.estimate.abs() / 8.0) && side.is_finite();
                [above, below].iter().all(is_sharp).then_some([distance, above.estimate, below.estimate])
            };
            let symmetry = guess(&Vec::from_iter(distances.iter().filter_map(sample)))?;
            let sign = |falling: bool| if falling { -1.0 } else { 1.0 };
            let curve = match &symmetry {
                Symmetry::Even => above.and(&below),
                Symmetry::Odd { centre, falling } => {
                    (above - centre.clone()).and(&((below - centre.clone()) * -1.0)) * sign(*falling)
                }
                &Symmetry::Ramp { power, falling } => {
                    (above - Curve::variable() * (pow2(power) * sign(falling))).and(&below)
                }
            };
            Some(Half { symmetry, span: span(&curve, &[sizes]), curve })
        };
        Some(Fold { origin, sizes, halves: self.curves.iter().map(half).collect::<Option<_>>()? })
    }
}
