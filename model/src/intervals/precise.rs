//! A curve at one point, where an `f64` cannot tell: as a fraction, or to some hundred binary places with a radius.
//!
//! No finite number of places tells 0 from a tiny number. What the last try cannot tell from 0 counts as 0, unless some
//! step has made a number too small to see, which could be the difference.

use super::bound::Bound;
use super::curve::{Curve, Operation, Tape};
use super::real::{Ratio, enclosed};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};
use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::sync::LazyLock;

/// The binary places of each try.
const TRIES: [u64; 2] = [160, 512];
/// The last try does not see a number under 2 to minus this power.
const UNSEEN: u64 = 440;
/// The further places in which a series is summed. They cover what its few hundred terms each lose.
const GUARD: u64 = 64;
/// A fraction with more bits is rounded, and a number with more is not worked out.
const MOST_BITS: u64 = 2048;
const PI_PLACES: u64 = 4096;

static PI: LazyLock<BigInt> = LazyLock::new(|| {
    let arc = |of: u32| odd_powers(&((BigInt::one() << (PI_PLACES + GUARD)) / of), true, PI_PLACES + GUARD);
    (arc(5) * 16 - arc(239) * 4) >> GUARD
});

/// Why a point has no number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Doubt {
    NoValue,
    Unsure,
}

/// A number within `radius` of `middle`.
#[derive(Clone, Debug)]
pub(crate) struct Precise {
    pub middle: Ratio,
    pub radius: Ratio,
}

impl Precise {
    pub fn bound(&self) -> Bound {
        enclosed(&self.middle) + enclosed(&self.radius).either_sign()
    }
}

#[derive(Clone)]
enum Number {
    Exact(Ratio),
    /// Its middle and its radius, in counts of the last place.
    Near(BigInt, BigInt),
}
use Number::{Exact, Near};

impl Curve {
    /// Its value at a point, by the first try that gives 110 bits of it. It is exactly 0 if it counts as 0.
    pub fn at(&self, point: &[i128]) -> Result<Precise, Doubt> {
        match self.attempt(point, TRIES[0]) {
            Ok(value) if value.radius.is_zero() || value.middle.numer().bits() > value.radius.numer().bits() + 110 => {
                Ok(value)
            }
            Ok(_) | Err(Doubt::Unsure) => self.at_best(point),
            Err(doubt) => Err(doubt),
        }
    }

    /// The same by the last try.
    pub fn at_best(&self, point: &[i128]) -> Result<Precise, Doubt> {
        self.attempt(point, TRIES[1])
    }

    /// How it stands to 0 at a point where it has a value.
    pub fn sign_at(&self, point: &[i128]) -> Result<Ordering, Doubt> {
        let rough = self.within(&Vec::from_iter(point.iter().map(|&count| Bound::from(count))));
        let precisely = || self.attempt(point, TRIES[0]).or_else(|_| self.at_best(point));
        match (rough.low.partial_cmp(&0.0), rough.high.partial_cmp(&0.0)) {
            (Some(low), Some(high)) if low == high => Ok(low),
            _ => Ok(precisely()?.middle.numer().cmp(&BigInt::ZERO)),
        }
    }

    fn attempt(&self, point: &[i128], places: u64) -> Result<Precise, Doubt> {
        let mut work = Try { tape: self.tape(), point, places, is_blind: false, known: vec![None; self.tape().len()] };
        let value = work.value(self.tape().len() - 1)?;
        let [middle, radius] = match (work.sign(&value)?, value) {
            (_, Exact(middle)) => [middle, Ratio::zero()],
            (Equal, _) => [Ratio::zero(), Ratio::zero()],
            (_, Near(middle, radius)) => [middle, radius].map(|it| Ratio::new_raw(it, BigInt::one() << places)),
        };
        Ok(Precise { middle, radius })
    }
}

struct Try<'t> {
    tape: &'t Tape,
    point: &'t [i128],
    places: u64,
    /// Some step has made a number that is not 0, and is too small to see.
    is_blind: bool,
    known: Vec<Option<Number>>,
}

impl Try<'_> {
    fn near(&self, x: &Number) -> (BigInt, BigInt) {
        match x {
            Near(middle, radius) => (middle.clone(), radius.clone()),
            Exact(x) => {
                let (middle, rest) = (x.numer() << self.places).div_mod_floor(x.denom());
                (middle, u8::from(!rest.is_zero()).into())
            }
        }
    }

    fn is_unseen(&self, size: &BigInt) -> bool {
        self.places == TRIES[1] && size.bits() <= self.places - UNSEEN
    }

    fn sign(&self, x: &Number) -> Result<Ordering, Doubt> {
        match x {
            Exact(x) => Ok(x.numer().cmp(&BigInt::ZERO)),
            Near(middle, radius) if middle.abs() > *radius => Ok(middle.cmp(&BigInt::ZERO)),
            Near(_, radius) if self.is_unseen(radius) && !self.is_blind => Ok(Equal),
            _ => Err(Doubt::Unsure),
        }
    }

    fn value(&mut self, place: usize) -> Result<Number, Doubt> {
        if let Some(known) = &self.known[place] {
            return Ok(known.clone());
        }
        let (operation, [first, second, third]) = &self.tape[place];
        let value = match operation {
            Operation::Variable(place) => Exact(Ratio::from_integer(self.point[*place].into())),
            Operation::Constant(_, Some(exact)) => Exact(exact.clone()),
            Operation::Constant(bound, None) => {
                let [low, high] =
                    [bound.low, bound.high].map(|end| Ratio::from_float(end).map(Exact).ok_or(Doubt::Unsure));
                self.hull(&low?, &high?)
            }
            Operation::Pi => Near(pi(self.places), 2.into()),
            Operation::Choice | Operation::Forms => {
                let test = self.value(*first)?;
                let is_below = if matches!(operation, Operation::Forms) {
                    self.near(&test).0.is_negative()
                } else {
                    self.sign(&test)? == Less
                };
                self.value(*if is_below { second } else { third })?
            }
            Operation::Sum | Operation::Product | Operation::Quotient | Operation::Both => {
                let (a, b) = (self.value(*first)?, self.value(*second)?);
                self.binary(operation, &a, &b)?
            }
            _ => {
                let x = self.value(*first)?;
                self.unary(operation, &x)?
            }
        };
        let value = match value {
            Exact(ref x) if x.numer().bits().max(x.denom().bits()) > MOST_BITS => self.shrunk(&value, true),
            value => value,
        };
        if matches!(&value, Near(middle, radius) if middle.bits().max(radius.bits()) > MOST_BITS + self.places) {
            return Err(Doubt::Unsure);
        }
        self.known[place] = Some(value.clone());
        Ok(value)
    }

    /// The same with a radius. Notes if it is too small to see, though it `is_something`.
    fn shrunk(&mut self, x: &Number, is_something: bool) -> Number {
        let (middle, radius) = self.near(x);
        self.is_blind |= is_something && self.is_unseen(&middle);
        Near(middle, radius)
    }

    fn hull(&self, a: &Number, b: &Number) -> Number {
        let ((a, of_a), (b, of_b)) = (self.near(a), self.near(b));
        Near((&a + &b) >> 1, (a - b).abs() / 2 + 1 + of_a.max(of_b))
    }

    fn binary(&mut self, operation: &Operation, a: &Number, b: &Number) -> Result<Number, Doubt> {
        if matches!(operation, Operation::Quotient) && self.sign(b)? == Equal {
            return Err(Doubt::NoValue);
        }
        let is_zero = |x: &Number| matches!(x, Exact(x) if x.is_zero());
        match (operation, a, b) {
            (Operation::Sum, Exact(a), Exact(b)) => return Ok(Exact(a + b)),
            (Operation::Product, Exact(a), Exact(b)) => return Ok(Exact(a * b)),
            (Operation::Quotient, Exact(a), Exact(b)) => return Ok(Exact(a / b)),
            (Operation::Product | Operation::Quotient, ..) if is_zero(a) || is_zero(b) => {
                return Ok(Exact(Ratio::zero()));
            }
            _ => {}
        }
        let [is_something, is_other] = [a, b].map(|x| self.sign(x).is_ok_and(Ordering::is_ne));
        self.shrunk(a, is_something);
        self.shrunk(b, is_other);
        let ((x, of_x), (y, of_y), places) = (self.near(a), self.near(b), self.places);
        let result = match operation {
            Operation::Sum => return Ok(Near(x + y, of_x + of_y)),
            Operation::Both => return Ok(self.hull(a, b)),
            Operation::Product => {
                Near((&x * &y) >> places, ((x.abs() * &of_y + (y.abs() + of_y) * of_x) >> places) + 2)
            }
            _ if y.abs() <= of_y => return Err(Doubt::Unsure),
            _ => {
                let quotient = (x << places) / &y;
                let radius = ((of_x << places) + (quotient.abs() + 1) * &of_y) / (y.abs() - of_y) + 2;
                Near(quotient, radius)
            }
        };
        Ok(self.shrunk(&result, is_something && is_other))
    }

    fn unary(&mut self, operation: &Operation, x: &Number) -> Result<Number, Doubt> {
        use Operation::*;
        if matches!(operation, Logistic) {
            let (is_below, one) = (self.near(x).0.is_negative(), Exact(Ratio::one()));
            let falling = self.binary(&Product, x, &Exact(if is_below { Ratio::one() } else { -Ratio::one() }))?;
            let power = self.unary(&Exp, &falling)?;
            let divisor = self.binary(&Sum, &power, &one)?;
            return self.binary(&Quotient, if is_below { &power } else { &one }, &divisor);
        }
        let needs_sign = matches!(operation, Sqrt | Ln | Sinc);
        match (operation, if needs_sign || matches!(x, Exact(_)) { self.sign(x)? } else { Greater }) {
            (Sqrt, Less) | (Ln, Less | Equal) => return Err(Doubt::NoValue),
            (_, Equal) => {
                return Ok(Exact(Ratio::from_integer(u8::from(!matches!(operation, Sqrt | Sin | Atan)).into())));
            }
            (Sinc, _) => {
                let angle = self.binary(&Product, x, &Near(pi(self.places), 2.into()))?;
                let sine = self.unary(&Sin, &angle)?;
                return self.binary(&Quotient, &sine, &angle);
            }
            _ => {}
        }
        match (operation, x) {
            (Ln, Exact(x)) if x.is_one() => return Ok(Exact(Ratio::zero())),
            (Sqrt, Exact(x)) if [x.numer(), x.denom()].iter().all(|it| it.sqrt().pow(2) == **it) => {
                return Ok(Exact(Ratio::new_raw(x.numer().sqrt(), x.denom().sqrt())));
            }
            _ => {}
        }
        let ((middle, radius), places, one) = (self.near(x), self.places, BigInt::one() << self.places);
        let (fine, wide, least) = (places + GUARD, &middle << GUARD, &middle - &radius);
        // With what the radius moves it by.
        let (value, moved) = match operation {
            Sqrt | Ln if !least.is_positive() => return Err(Doubt::Unsure),
            Sqrt => ((wide << fine).sqrt(), (radius << places) / (least << places).sqrt()),
            Ln => (ln(&wide, fine), (radius << places) / least),
            Exp if &middle + &radius < -(&one * places) => (BigInt::ZERO, BigInt::ZERO),
            Exp if middle > &one * MOST_BITS || radius > one => return Err(Doubt::Unsure),
            Exp => {
                let power = exp(&wide, fine);
                let moved = (((&power >> GUARD) + 1) * (2 * radius + 1)) >> places;
                (power, moved)
            }
            Atan => (atan(&wide, fine), radius),
            Sin => (sin(&wide, fine), radius),
            Cos => (sin(&(wide + (pi(fine) >> 1)), fine), radius),
            _ => (erfc(&wide, fine), 2 * radius),
        };
        let value = Near(value >> GUARD, moved + 3);
        if matches!(operation, Erfc) {
            let (middle, radius) = self.near(&value);
            self.shrunk(&Near(middle - (BigInt::from(2) << places), radius), true);
        }
        Ok(self.shrunk(&value, matches!(operation, Exp | Erfc)))
    }
}

fn pi(places: u64) -> BigInt {
    &*PI >> (PI_PLACES - places)
}

/// The sum of a series whose each term follows from the one before and from its number, which starts at 1.
fn summed(first: BigInt, next: impl Fn(&BigInt, u32) -> BigInt, share: impl Fn(&BigInt, u32) -> BigInt) -> BigInt {
    let (mut term, mut sum, mut k) = (first.clone(), first, 0);
    while term.bits() > 1 {
        k += 1;
        term = next(&term, k);
        sum += share(&term, k);
    }
    sum
}

/// z ± z³/3 + z⁵/5 ± …, for |z| up to 1/3.
fn odd_powers(z: &BigInt, alternates: bool, places: u64) -> BigInt {
    let step = ((z * z) >> places) * if alternates { -1 } else { 1 };
    summed(z.clone(), |power, _| (power * &step) >> places, |power, k| power / (2 * k + 1))
}

fn exp(x: &BigInt, places: u64) -> BigInt {
    let halvings = (x.bits() + 8).saturating_sub(places);
    let small = x >> halvings;
    let root = summed(BigInt::one() << places, |term, k| ((term * &small) >> places) / k, |term, _| term.clone());
    (0..halvings).fold(root, |power, _| (&power * &power) >> places)
}

fn ln(x: &BigInt, places: u64) -> BigInt {
    let (top, one) = (BigInt::one() << x.bits(), BigInt::one() << places);
    let rest = odd_powers(&(((x - &top) << places) / (x + top)), false, places);
    2 * (rest + odd_powers(&(one / 3), false, places) * (x.bits() as i64 - places as i64))
}

fn atan(x: &BigInt, places: u64) -> BigInt {
    let one = BigInt::one() << places;
    let halved = |z: BigInt, _| (&z << places) / (&one + (&one * &one + &z * &z).sqrt());
    odd_powers(&(0..3).fold(x.clone(), halved), true, places) * 8
}

fn sin(x: &BigInt, places: u64) -> BigInt {
    let more = x.bits().saturating_sub(places);
    let half = pi(places + more);
    let rest: BigInt = (((x << more) + &half).mod_floor(&(&half * 2)) - half) >> more;
    let step = -((&rest * &rest) >> places);
    summed(rest, |term, k| ((term * &step) >> places) / (2 * k * (2 * k + 1)), |term, _| term.clone())
}

fn erfc(x: &BigInt, places: u64) -> BigInt {
    let Some(square) = ((x * x) >> (2 * places)).to_u64().filter(|&square| square < places) else {
        return BigInt::from(2 * u8::from(x.is_negative())) << places;
    };
    // The terms grow to e^(x²) before they shrink.
    let (more, places) = (2 * square + 2, places + 2 * square + 2);
    let step = -(((x * x) << (2 * more)) >> places);
    let sum = summed(x << more, |term, k| ((term * &step) >> places) / k, |term, k| term / (2 * k + 1));
    ((BigInt::one() << places) - (sum << (places + 1)) / (pi(places) << places).sqrt()) >> more
}
