//! The greatest value and the steepest slope of a curve, by halving whichever piece may hold them.

use super::bound::Bound;
use super::curve::Curve;
use super::precise::Doubt;
use super::real::Real;
use super::taylor::Clip;

/// The most pieces that one question may take.
const MOST_PIECES: usize = 1500;

/// Takes out the piece with the greatest key.
fn top<T>(pieces: &mut Vec<(f64, T)>) -> Option<(f64, T)> {
    let at = (0..pieces.len()).max_by(|&a, &b| pieces[a].0.total_cmp(&pieces[b].0))?;
    Some(pieces.swap_remove(at))
}

impl Curve {
    /// Its value at an integer: in floats if those are within `width` of each other, and else more precisely.
    pub fn closely(&self, at: i128, width: f64) -> Result<Bound, Doubt> {
        let rough = self.within(&[at.into()]);
        if rough.high - rough.low <= width { Ok(rough) } else { Ok(self.at(&[at])?.bound()) }
    }

    /// What it exceeds at no integer of these runs. Mostly that is its greatest value there, and else within `slack` of it.
    pub fn greatest(&self, runs: &[[i128; 2]], slack: f64) -> Real {
        let piece = |[first, last]: [i128; 2]| {
            let points = Bound::from(first).spanning(last);
            let ([value, slope], middle) = (self.with_slope(points), Bound::from(first.midpoint(last)));
            let run = match (slope.low >= 0.0, slope.high <= 0.0) {
                (true, _) => [last; 2],
                (_, true) => [first; 2],
                _ => [first, last],
            };
            let sample = self.within(&[if run[0] == run[1] { run[0].into() } else { middle }]);
            let most = if run[0] == run[1] { sample } else { sample + slope * (points - middle) };
            (most.high.min(value.high), (run, sample.low))
        };
        let mut pieces: Vec<(f64, ([i128; 2], f64))> = runs.iter().copied().map(piece).collect();
        let (mut found, tries) = (Real::from(-1e300), self.share_of(MOST_PIECES));
        for count in 0.. {
            let Some((most, ([first, last], sample))) = top(&mut pieces) else { break };
            let most = most.min(1e300);
            if Real::from(most) <= found {
                break;
            } else if count > tries || (first < last && most - sample <= slack && count > tries / 8) {
                return most.into();
            } else if first < last {
                pieces.extend([[first, first + (last - first) / 2], [first + (last - first) / 2 + 1, last]].map(piece));
                continue;
            }
            match self.at(&[first]) {
                Ok(value) => found = found.max(Real::from(&value.middle) + &value.radius),
                Err(Doubt::Unsure) => return most.into(),
                Err(Doubt::NoValue) => {}
            }
        }
        found
    }

    /// A bound on the size of its slope over an interval, but for where it is past a level of the clip.
    pub fn steepest(&self, points: Bound, clip: Clip) -> f64 {
        let piece = |points: Bound| {
            let [value, slope] = self.with_slope(points);
            (if value.low >= clip.top || value.high <= clip.bottom { 0.0 } else { slope.abs().high }, points)
        };
        let (mut pieces, mut seen) = (vec![piece(points)], 0.0f64);
        for _ in 0..MOST_PIECES / 2 {
            let Some((most, points)) = top(&mut pieces) else { break };
            let middle = points.low.midpoint(points.high);
            seen = Some(piece(middle.into()).0).filter(|slope| slope.is_finite()).map_or(seen, |slope| seen.max(slope));
            if most <= 1.1 * seen || middle == points.low || middle == points.high {
                return most;
            }
            pieces.extend([points.low, points.high].map(|end| piece(Bound::from(end).spanning(middle))));
        }
        top(&mut pieces).map_or(0.0, |(most, _)| most)
    }

    /// The point between `inner` and `outer` from which on it is past one level of the clip, or changes by `level` at most.
    pub fn settles(&self, [inner, outer]: [f64; 2], clip: Clip, level: f64) -> f64 {
        let (mut edge, mut step, mut seen) = (outer, (inner - outer) / 2.0, self.within(&[outer.into()]));
        for _ in 0..MOST_PIECES / 4 {
            let (points, middle) = (Bound::from(edge).spanning(edge + step), Bound::from(edge + step / 2.0));
            let [value, slope] = self.with_slope(points);
            let centred = self.within(&[middle]) + slope * (points - middle);
            let all = seen.spanning(value.max(centred.low).min(centred.high));
            if (edge + step - inner) * step < 0.0 && all.high.min(clip.top) - all.low.max(clip.bottom) <= level {
                (edge, step, seen) = (edge + step, 2.0 * step, all);
            } else if step.abs() > (edge.abs() / 64.0).min((edge - inner).abs() / 64.0) {
                step /= 2.0;
            } else {
                break;
            }
        }
        edge
    }
}
