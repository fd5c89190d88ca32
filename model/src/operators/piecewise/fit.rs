//! Fits a polynomial to a segment by least squares at Chebyshev nodes. Nothing here stands behind a bound.

use super::segments::Segment;
use crate::intervals::{TaylorModels, chebyshev, pow2};
use std::sync::LazyLock;

pub(super) const MOST_DEGREE: usize = 5;
const NODES: usize = 10;

static PLACES: LazyLock<Vec<f64>> = LazyLock::new(|| chebyshev(NODES));

/// c0 + (u − k0)·(c1 + (u − k1)·(…)), for coefficients c and centres k.
pub(super) fn nested(coefficients: &[f64], centres: &[f64], u: f64) -> f64 {
    let (&top, rest) = coefficients.split_last().expect("a constant at least");
    rest.iter().zip(centres).rev().fold(top, |inner, (coefficient, centre)| coefficient + (u - centre) * inner)
}

/// A curve at some offsets of a segment.
pub(super) struct Samples {
    offsets: Vec<f64>,
    values: Vec<f64>,
    /// For each degree, the weights that give the leading coefficient of the nearest polynomial.
    weights: Vec<Vec<f64>>,
}

impl Samples {
    /// Leaves out the ends of the segment that saturate.
    pub fn new(enclosure: &TaylorModels, segment: &Segment, degree: usize) -> Samples {
        let mut live = enclosure.over(segment.first, segment.last).iter().filter(|patch| !patch.saturates());
        let ends = live.next().map(|first| (first.first, live.next_back().unwrap_or(first).last));
        let (first, last) = ends.map_or((0, -1), |(first, last)| (first.max(segment.first), last.min(segment.last)));
        let mut points: Vec<i64> = match last - first < NODES as i64 {
            true => (first..=last).collect(),
            false => PLACES
                .iter()
                .map(|place| first + ((last - first) as f64 * (place + 1.0) / 2.0).round() as i64)
                .collect(),
        };
        points.dedup();
        let offsets: Vec<f64> = points.iter().map(|&point| segment.offset(point as f64)).collect();
        let values = points.iter().map(|&point| enclosure.at(point).value(point as f64)).collect();

        // Each polynomial leads with 1, and is at right angles to those before it.
        let (mut basis, mut weights) = (vec![vec![1.0; offsets.len()]], Vec::<Vec<f64>>::new());
        for order in 0..offsets.len().min(degree + 1) {
            let size = dot(&basis[order], &basis[order]);
            weights.push(basis[order].iter().map(|value| value / size).collect());
            let mut next: Vec<f64> = basis[order].iter().zip(&offsets).map(|(value, u)| value * u).collect();
            for (earlier, weights) in basis.iter().zip(&weights) {
                let share = dot(&next, weights);
                next.iter_mut().zip(earlier).for_each(|(value, earlier)| *value -= share * earlier);
            }
            basis.push(next);
        }
        Samples { offsets, values, weights }
    }

    /// The coefficients for these centres, with a constant of 0.
    ///
    /// They are rounded from the highest down, by `round(degree, value)`, and each makes up for those above it.
    pub fn fit(&self, centres: &[f64], round: impl Fn(usize, f64) -> f64) -> Vec<f64> {
        let mut coefficients = vec![0.0; centres.len() + 1];
        for degree in (1..=centres.len()).rev() {
            let left =
                self.offsets.iter().zip(&self.values).map(|(&u, value)| value - nested(&coefficients, centres, u));
            let leading = self.weights.get(degree).map_or(0.0, |weights| left.zip(weights).map(|(a, b)| a * b).sum());
            coefficients[degree] = round(degree, leading);
        }
        coefficients
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The nearest multiple of 2^−`fraction`.
pub(super) fn rounded(value: f64, fraction: i32) -> f64 {
    (value * pow2(fraction)).round() * pow2(-fraction)
}
