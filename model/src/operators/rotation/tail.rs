//! The end of a rotation: what is left of z is read two bits at a time, or goes to multipliers.

use super::head::Turning;
use super::route::{CUBES, Route};
use crate::builder::{Builder, Fix};
use crate::datapath::{Int, WordId};
use crate::intervals::{Bound, Real, pow2};
use crate::operators::corrections::{Correction, corrected};
use crate::operators::factors::Factors;
use crate::operators::last_product::turn_by_product;
use crate::operators::units;

impl Turning {
    /// Takes the tail, and adds what the angle and the length have lost to the errors.
    pub fn finish(mut self, d: &mut Builder, route: &Route, mismatch: Bound) -> [Fix; 2] {
        let mut slip = Bound::TAU * (self.z.error + d.size(self.z));
        if route.by_product && !route.tail.is_empty() {
            let radians = self.radians(d, route);
            slip = radians.error + CUBES * pow2(-3 * route.last);
            [self.x, self.y] = turn_by_product(d, [self.x, self.y], radians.exact());
            self.length *= Bound::ONE + 2.0 * route.stretch();
            self.bound(d, self.x.error.max(self.y.error));
        } else if !route.tail.is_empty() {
            let digits;
            (digits, slip) = self.digits(d, route);
            for (shift, digit) in route.tail.iter().zip(digits) {
                let turn = Correction::Turn(digit(d), *shift);
                turn.announce(d);
                [self.x, self.y] = turn.add(d, ["x", "y"], [self.x, self.y], [self.x, self.y]);
                self.length *= turn.gain();
                self.bound(d, self.x.error.max(self.y.error));
            }
        }
        [self.x, self.y].map(|value| value.worse_by(route.miss(mismatch, slip)))
    }

    /// Removes the gain, takes the tail and rounds, all as one run of small multiplications.
    pub fn finish_whole(mut self, d: &mut Builder, route: &Route, factors: &Factors) -> [Fix; 2] {
        let (digits, slip) = self.digits(d, route);
        let turns = route.tail.iter().zip(digits).map(|(&shift, digit)| Correction::Turn(digit(d), shift));
        let all = Correction::of(factors).into_iter().chain(turns).collect();
        let pair = [self.x, self.y].map(|value| value.scaled(factors.exponent));
        corrected(d, pair, self.length * pow2(factors.exponent), all)
            .map(|value| value.worse_by(route.miss(factors.mismatch, slip)))
    }

    /// What is left of z, in radians and within ±2^−last.
    fn radians(&mut self, d: &mut Builder, route: &Route) -> Fix {
        let excess = (Bound::TAU * d.size(self.z) - pow2(-route.last)).max(0.0);
        let z = units::convert(d, "count z in radians", self.z, &Real::tau(), route.radius.estimate);
        d.note("split z into digits");
        let word = d.confine("z", z.word, (z.fraction - route.last + 1) as u32, true);
        self.z = z.with(if word == z.word { word } else { d.light(word) }).worse_by(excess + z.ulp());
        self.z
    }

    /// What cuts out each digit of the tail, and how far their turns may be from z.
    fn digits(&mut self, d: &mut Builder, route: &Route) -> (Vec<impl Fn(&mut Builder) -> WordId + use<>>, Bound) {
        let (radians, finest) = (self.radians(d, route), route.tail[route.tail.len() - 1]);
        let z = d.resolve("z", radians, finest);
        // Cutting z short is the tail's own error, which the shortfall has centred.
        let cut = (Bound::from(pow2(-finest)) - self.z.ulp()).max(0.0);
        let digit = |(at, &shift): (usize, &i32)| {
            move |d: &mut Builder| {
                let digit = d.field("digit", z.word, z.fraction - shift, 2, false);
                if at == 0 { d.table("digit", digit, |digit| Int::from(digit as u32 ^ 2)) } else { digit }
            }
        };
        let slip = z.error - cut + pow2(-finest - 1) + CUBES * pow2(-3 * route.last);
        (route.tail.iter().enumerate().map(digit).collect(), slip)
    }
}
