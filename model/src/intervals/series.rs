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

fn erfc(x: f64) -> Bound {
    let (x, square) = (Bound::from(x), Bound::from(x).powi(2));
    let bell = (-square).exp() / Bound::PI.sqrt();
    match x.low {
        ..0.0 => 2.0 - erfc(-x.low),
        // The terms of this series at least halve from the last one here on.
        ..2.0 => {
            let rest = Bound::ONE.spanning(2.0);
            1.0 - 2.0 * x * bell * (1..36).rev().fold(rest, |rest, k| 1.0 + square * rest / (f64::from(k) + 0.5))
        }
        _ => {
            let depth = 8 + (220.0 / square.low) as i32;
            bell / (1..depth).rev().fold(x.spanning(f64::INFINITY), |rest, k| x + f64::from(k) / 2.0 / rest)
        }
    }
}

impl Bound {
    /// The hull of a monotone function at the ends, which may be infinite. It must be level past ±`far`.
    fn between(self, far: f64, of: fn(f64) -> Bound) -> Bound {
        let [low, high] = [self.low, self.high].map(|end| end.clamp(-far, far));
        if low == high { of(low) } else { of(low).spanning(of(high)) }
    }

    /// This and the functions after it keep what they can of an interval that is infinite or leaves their domain.
    pub fn exp_anywhere(self) -> Bound {
        self.between(2.0 * HUGE, exp)
    }

    pub fn atan(self) -> Bound {
        self.between(1e100, atan)
    }

    pub fn ln(self) -> Bound {
        let inner = self.max(1e-290).between(1e290, ln);
        let reach = |is_open: bool, end: f64| if is_open { inner.spanning(end) } else { inner };
        reach(self.low < 1e-290, f64::NEG_INFINITY).spanning(reach(self.high > 1e290, f64::INFINITY))
    }

    pub fn erfc(self) -> Bound {
        self.between(30.0, erfc).max(0.0).min(2.0)
    }

    /// 1/(1 + e^−x).
    pub fn logistic(self) -> Bound {
        let of = |x: f64| if x < -HUGE { exp(x) } else { 1.0 / (1.0 + exp(-x)) };
        self.between(2.0 * HUGE, of).max(0.0).min(1.0)
    }

    /// sin(πx)/(πx), which falls from 1 at 0 until past 1.
    pub fn sinc(self) -> Bound {
        let (angle, near) = (self.abs() * Bound::PI, |x: f64| series(-(x * Bound::PI).powi(2), &SIN));
        match (self.abs().low, self.abs().high) {
            (_, ..=0.25) => self.abs().between(1.0, near),
            (..=0.25, _) => {
                near(self.abs().low).spanning(self.abs().max(0.25f64.next_up()).sinc()).spanning(near(0.25))
            }
            _ => (angle.sin_cos()[0] / angle).max(-0.22),
        }
        .min(1.0)
    }

    /// Of an interval that is not finite, nothing is known. The words of released cores are sized by that.
    pub fn exp(self) -> Bound {
        if self.is_finite() { self.exp_anywhere() } else { Bound::UNKNOWN }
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
                (interval.logistic(), real.exp() / (real.exp() + 1.0)),
                (interval.sin_cos()[0], real.sin()),
                (interval.sin_cos()[1], real.cos()),
                ((interval / 16.0).sinc(), (&real * Real::tau() / 32.0).sin() / (&real * Real::tau() / 32.0)),
            ];
            for (found, exact) in pairs {
                assert!(Real::from(found.low) <= exact && exact <= Real::from(found.high), "{x}: {found:?}");
                assert!(found.high - found.low < 1e-13 * exact.to_f64().abs().max(1.0), "{x}: {found:?}");
            }
        }
    }
}
