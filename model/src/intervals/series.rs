//! Elementary functions of intervals, from their series. They use no system library, so every machine agrees.

use super::bound::{Bound, ceil_log2, pow2};
use std::sync::LazyLock;

/// Past this, a power of e is as good as infinite or 0.
const HUGE: f64 = 690.0;

/// r(1), r(2) and so on, of a series whose terms at least halve.
type Ratios = LazyLock<Vec<Bound>>;

static EXP: Ratios = Ratios::new(|| ratios(16, |k| Bound::ONE / k));
static ODD: Ratios = Ratios::new(|| ratios(15, |k| Bound::from(2.0 * k - 1.0) / (2.0 * k + 1.0)));
static SIN: Ratios = Ratios::new(|| ratios(10, |k| Bound::ONE / (2.0 * k * (2.0 * k + 1.0))));
static COS: Ratios = Ratios::new(|| ratios(10, |k| Bound::ONE / (2.0 * k * (2.0 * k - 1.0))));

fn ratios(terms: i32, ratio: fn(f64) -> Bound) -> Vec<Bound> {
    (1..=terms).map(|k| ratio(k.into())).collect()
}

/// 1 + t·r(1)·(1 + t·r(2)·(…)).
fn series(t: Bound, ratios: &[Bound]) -> Bound {
    ratios.iter().rev().fold(Bound::from(2.0).either_sign(), |rest, &ratio| 1.0 + t * ratio * rest)
}

/// z + z·t/3 + z·t²/5 + …, for |t| under 1/16.
fn odd_powers(z: Bound, t: Bound) -> Bound {
    z * series(t, &ODD)
}

fn exp(x: f64) -> Bound {
    if x.abs() > HUGE {
        return exp(HUGE.copysign(x)).spanning(if x > 0.0 { f64::INFINITY } else { 0.0 });
    }
    let halvings = (x / Bound::LN_2.estimate).round();
    series(x - Bound::LN_2 * halvings, &EXP) * pow2(halvings as i32)
}

fn ln(x: f64) -> Bound {
    let doublings = ceil_log2(x / Bound::SQRT_2.estimate);
    let rest = Bound::from(x) * pow2(-doublings);
    let z = (rest - 1.0) / (rest + 1.0);
    2.0 * odd_powers(z, z * z) + Bound::LN_2 * f64::from(doublings)
}

fn atan(x: f64) -> Bound {
    let z = (0..3).fold(Bound::from(x), |z, _| z / (1.0 + (1.0 + z * z).sqrt()));
    8.0 * odd_powers(z, -(z * z))
}

/// The sine of x and some quarter turns.
fn sin(x: f64, quarters: i64) -> Bound {
    let whole = (x / (Bound::PI.estimate / 2.0)).round();
    let (rest, quadrant) = (x - Bound::PI / 2.0 * whole, (whole as i64 + quarters).rem_euclid(4));
    let size = match quadrant % 2 {
        0 => rest * series(-(rest * rest), &SIN),
        _ => series(-(rest * rest), &COS),
    };
    if quadrant < 2 { size } else { -size }
}

impl Bound {
    fn rising(self, of: fn(f64) -> Bound) -> Bound {
        match self.is_finite() {
            true if self.low == self.high => of(self.low),
            true => of(self.low).spanning(of(self.high)),
            false => Bound::UNKNOWN,
        }
    }

    pub fn exp(self) -> Bound {
        self.rising(exp)
    }

    pub fn ln(self) -> Bound {
        if self.low > 0.0 { self.rising(ln) } else { Bound::UNKNOWN }
    }

    pub fn atan(self) -> Bound {
        self.rising(atan)
    }

    /// The sine and the cosine, neither of which changes faster than the angle.
    pub fn sin_cos(self) -> [Bound; 2] {
        let middle = (self.low + self.high) / 2.0;
        [0, 1].map(|quarters| match middle.abs() < pow2(40) {
            true => (sin(middle, quarters) + (self - middle).abs().either_sign()).min(1.0).max(-1.0),
            false => Bound::ONE.either_sign(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::intervals::Real;

    #[test]
    fn each_series_encloses_the_value_of_320_bits_closely() {
        for step in 1..400 {
            let x = f64::from(step - 200) * 0.1731 + 0.01;
            let (interval, real) = (Bound::from(x), Real::from(x));
            let pairs = [
                (interval.exp(), real.exp()),
                (interval.abs().ln(), real.abs().ln()),
                (interval.atan(), real.atan()),
                (interval.sin_cos()[0], real.sin()),
                (interval.sin_cos()[1], real.cos()),
            ];
            for (found, exact) in pairs {
                assert!(Real::from(found.low) <= exact && exact <= Real::from(found.high), "{x}: {found:?}");
                assert!(found.high - found.low < 1e-13 * exact.to_f64().abs().max(1.0), "{x}: {found:?}");
            }
        }
    }
}
