//! An `f64` with a bound on its error. What is exact keeps a radius of 0, and what is in doubt gets one that is NaN.

use super::real::{Real, pick};
use std::f64::consts::{FRAC_2_SQRT_PI, FRAC_PI_2, PI};
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::sync::LazyLock;

/// The relative error of an elementary function, with room to spare.
const ELEMENTARY: f64 = 1.0 / (1u64 << 48) as f64;
/// Makes up for the rounding of the radii themselves.
const SPARE: f64 = 1.0001;
/// `Real::exp` goes no further.
const FAR: f64 = 300.0;
/// A product under this may have lost what its rounding left.
const TINY: f64 = 1e-280;

/// The step of the trapezium rule for erfc, and e^(−t²) at its points. The rule's own error is e^(−π²/step²).
const STEP: f64 = 0.5;
static BELL: LazyLock<[f64; 13]> =
    LazyLock::new(|| std::array::from_fn(|k| Real::exp(-(STEP * (k + 1) as f64).powi(2))));

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Ball {
    pub middle: f64,
    pub radius: f64,
}

impl Neg for Ball {
    type Output = Ball;
    #[inline(always)]
    fn neg(self) -> Ball {
        Ball { middle: -self.middle, ..self }
    }
}

impl Add for Ball {
    type Output = Ball;
    #[inline(always)]
    fn add(self, other: Ball) -> Ball {
        let middle = self.middle + other.middle;
        let own = middle - other.middle;
        let lost = (self.middle - own) + (other.middle - (middle - own));
        Ball { middle, radius: self.radius + other.radius + lost.abs() }
    }
}

impl Sub for Ball {
    type Output = Ball;
    #[inline(always)]
    fn sub(self, other: Ball) -> Ball {
        self + -other
    }
}

impl Mul for Ball {
    type Output = Ball;
    #[inline(always)]
    fn mul(self, other: Ball) -> Ball {
        let middle = self.middle * other.middle;
        let underflows = (middle.abs() < TINY) & (self.size() > 0.0) & (other.size() > 0.0);
        let lost = self.middle.mul_add(other.middle, -middle).abs() + pick(underflows, TINY, 0.0);
        Ball { middle, radius: self.size() * other.radius + other.middle.abs() * self.radius + lost }
    }
}

impl Div for Ball {
    type Output = Ball;
    #[inline(always)]
    fn div(self, other: Ball) -> Ball {
        let middle = self.middle / other.middle;
        let lost = middle.mul_add(other.middle, -self.middle).abs();
        Ball { middle, radius: (self.radius + middle.abs() * other.radius + lost) / other.clearance() }
    }
}

impl Ball {
    pub const ONE: Ball = Ball::exactly(1.0);
    pub const PI: Ball = Ball::rounded(PI);

    pub const fn exactly(middle: f64) -> Ball {
        Ball { middle, radius: 0.0 }
    }

    /// A number of which this is the nearest float.
    pub const fn rounded(middle: f64) -> Ball {
        Ball { middle, radius: middle.abs() * f64::EPSILON }
    }

    #[inline(always)]
    fn computed(middle: f64, inherited: f64) -> Ball {
        Ball { middle, radius: inherited + middle.abs() * ELEMENTARY }
    }

    #[inline(always)]
    fn size(self) -> f64 {
        self.middle.abs() + self.radius
    }

    /// Its least distance from 0, or NaN if it may be 0.
    #[inline(always)]
    fn clearance(self) -> f64 {
        let gap = self.middle.abs() - self.radius * SPARE;
        pick(gap > 0.0, gap, f64::NAN)
    }

    /// Whether the sign of its middle is its own, 0 included.
    #[inline(always)]
    pub fn is_sure(self) -> bool {
        (self.middle.abs() > self.radius * SPARE) | (self.radius == 0.0)
    }

    /// The same if the condition holds, and else a doubt.
    #[inline(always)]
    pub fn provided(self, condition: bool) -> Ball {
        Ball { radius: pick(condition, self.radius, f64::NAN), ..self }
    }

    #[inline(always)]
    pub fn abs(self) -> Ball {
        Ball { middle: self.middle.abs(), ..self }
    }

    /// Negated if another's middle is negative.
    #[inline(always)]
    pub fn signed_as(self, other: Ball) -> Ball {
        Ball { middle: pick(other.middle < 0.0, -self.middle, self.middle), ..self }
    }

    #[inline(always)]
    pub fn max(self, other: Ball) -> Ball {
        let greater = pick(self.middle < other.middle, other, self);
        Ball { radius: pick((self - other).is_sure(), greater.radius, self.radius + other.radius), ..greater }
    }

    /// The root of its size.
    #[inline(always)]
    pub fn sqrt(self) -> Ball {
        let middle = self.middle.abs().sqrt();
        let miss = self.radius + middle.mul_add(middle, -self.middle.abs()).abs();
        Ball { middle, radius: pick(miss == 0.0, 0.0, miss / middle) }
    }

    #[inline(always)]
    pub fn exp(self) -> Ball {
        let middle = Real::exp(self.middle);
        let moved = 2.0 * self.radius + self.middle.abs() * ELEMENTARY;
        let (power, is_tiny) = (Ball::computed(middle, middle * moved), self.middle + self.radius < 1.0 - FAR);
        let power = pick(self.size() == 0.0, Ball::ONE, power.provided((self.middle.abs() < FAR) & (moved < 1.0)));
        pick(is_tiny, Ball { middle: 0.0, radius: 1e-129 }, power)
    }

    /// The logarithm of its size.
    #[inline(always)]
    pub fn ln(self) -> Ball {
        Ball::computed(Real::ln(self.middle.abs()), self.radius / self.clearance()).provided(self.middle.is_normal())
    }

    #[inline(always)]
    pub fn cos_sin(self) -> [Ball; 2] {
        let reduced = self.radius + self.middle.abs() * ELEMENTARY;
        let pair = self.middle.cos_sin(FRAC_PI_2).map(|middle| Ball::computed(middle, reduced).provided(reduced < 0.1));
        [pick(self.size() == 0.0, Ball::ONE, pair[0]), pair[1]]
    }

    /// The angle of (`x`, `self`).
    #[inline(always)]
    pub fn atan2(self, x: Ball) -> Ball {
        let (moved, longer) = (self.radius + x.radius, self.middle.abs().max(x.middle.abs()));
        let turned = pick(moved == 0.0, 0.0, 2.0 * moved / longer);
        let is_clear = (turned < 0.1) & (self.is_sure() | (x.middle > 0.0)) & ((longer > TINY) | (longer == 0.0));
        Ball::computed(Real::atan2(self.middle, x.middle), turned).provided(is_clear)
    }

    /// erf and erfc of its size.
    #[inline(always)]
    pub fn erf_erfc(self) -> [Ball; 2] {
        let (x, square) = (self.middle.abs(), self.middle * self.middle);
        let bell = (-(self * self)).exp();
        let moved = 2.0 * self.radius * bell.size();
        let series = (1..14).rev().fold(1.0, |rest, k| 1.0 + rest * square * (2.0 / f64::from(2 * k + 1)));
        let near = Ball::computed(FRAC_2_SQRT_PI * x * series, 0.0) * bell;
        let points = BELL.iter().zip(1..).map(|(height, k)| height / ((STEP * f64::from(k)).powi(2) + square));
        let rule = Ball::computed(x * (STEP / PI) * (1.0 / square + 2.0 * points.sum::<f64>()), 0.0) * bell;
        let pole = pick(x < PI / STEP, 2.0 / (1.0 - Real::exp(x * (2.0 * PI / STEP))), 0.0);
        let far = rule + Ball::computed(pole, pole.abs() * x * 16.0 * ELEMENTARY);
        pick(x < 0.5, [near, Ball::ONE - near], [Ball::ONE - far, far])
            .map(|it| Ball { radius: it.radius + moved, ..it })
    }
}
