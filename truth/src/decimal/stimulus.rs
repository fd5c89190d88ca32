//! A numbered list of inputs for the decimal core.

use super::hard_places;
use super::values::{moved, value};
use crate::mix::mix;
use cordic_ports::decimal::{AngleUnit, MAX_EXPONENT, Number, Operation, Request};

const EXPONENTS: u64 = 2 * MAX_EXPONENT as u64 + 1;
/// After the corners, each operation in turn gets a round of this many samples, one of each kind.
const ROUND: u64 = 8;

/// Corners first, then rounds that walk through every exponent, the hard places and inverse pairs.
#[derive(Clone, Debug)]
pub struct Stimulus {
    digits: u32,
    seed: u64,
    corners: Vec<[i128; 3]>,
    /// Each operation in each angle unit that matters to it, with its hard places.
    subjects: Vec<(Operation, AngleUnit, Vec<Number>)>,
}

/// One input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sample {
    /// `in_operation`, `in_x` and `in_y`.
    pub ports: [i128; 3],
    /// If it undoes the sample before it, the number that it should come back to.
    pub origin: Option<Number>,
}

impl Stimulus {
    /// The list for a core and a seed.
    pub fn new(digits: u32, seed: u64) -> Stimulus {
        let units = |operation: Operation| &AngleUnit::ALL[..1 + usize::from(operation.has_angle())];
        let subject = |operation, angles| (operation, angles, hard_places::centres(operation, angles, digits));
        let subjects: Vec<_> =
            Operation::ALL.iter().flat_map(|&o| units(o).iter().map(move |&u| subject(o, u))).collect();
        let lists: Vec<_> = subjects.iter().map(|&(o, u, _)| hard_places::corners(o, u, digits)).collect();
        // Operations take turns, so that a short sweep meets them all.
        let longest = lists.iter().map(Vec::len).max().unwrap_or(0);
        let requests = (0..longest).flat_map(|place| lists.iter().filter_map(move |list| list.get(place)));
        let spare = (Operation::ALL.len() as i128..1 << Operation::WIDTH).map(|code| [code, 0, 0]);
        let not_bcd = [[0, 0xa, 0], [0, 0, 0xf << (4 * digits)], [Operation::Exp as i128, 0, 0xb]];
        let corners = requests.filter_map(|request| request.to_ports(digits).ok()).chain(spare).chain(not_bcd);
        Stimulus { digits, seed, corners: corners.collect(), subjects }
    }

    /// How many corners there are.
    pub fn corners(&self) -> u64 {
        self.corners.len() as u64
    }

    /// How many samples it takes to give every operation every exponent.
    pub fn every_exponent(&self) -> u64 {
        self.corners() + self.subjects.len() as u64 * ROUND * EXPONENTS.div_ceil(2)
    }

    /// Sample `index`. The second half of an inverse pair takes its operand from `core`, the result for an input.
    pub fn sample(&self, index: u64, core: impl FnOnce([i128; 3]) -> i128) -> Sample {
        let Some(place) = index.checked_sub(self.corners()) else {
            return Sample { ports: self.corners[index as usize], origin: None };
        };
        if place % ROUND < ROUND - 1 {
            return Sample { ports: self.drawn(place), origin: None };
        }
        let first = self.drawn(place - 1);
        let second = Request::from_ports(&first, self.digits).and_then(|request| {
            let (inverse, least, most) = inverse(request.operation, request.angles)?;
            let between = Number::from_port(core(first), self.digits)?;
            let in_range = between != Number::ZERO && between.exponent() < MAX_EXPONENT;
            let ports = Request { operation: inverse, x: between, ..request }.to_ports(self.digits).ok()?;
            Some(Sample {
                ports,
                origin: (in_range && (least..most).contains(&request.x.to_f64())).then_some(request.x),
            })
        });
        second.unwrap_or_else(|| Sample { ports: self.drawn(place), origin: None })
    }

    fn drawn(&self, place: u64) -> [i128; 3] {
        let (round, count) = (place / ROUND, self.subjects.len() as u64);
        let (operation, angles, centres) = &self.subjects[(round % count) as usize];
        let mut dice = Dice { key: mix(self.seed, place), thrown: 0, digits: self.digits };
        let (x, y) = match place % ROUND {
            kind @ 0..=1 => {
                // A stride that shares no factor with 199 meets every exponent, and spreads a short sweep over them.
                let exponent = ((2 * (round / count) + kind) % EXPONENTS * 76 + round % count) % EXPONENTS;
                (dice.number(exponent as i32 - MAX_EXPONENT), dice.within(MAX_EXPONENT))
            }
            2 if operation.takes_y() => dice.close_pair(*operation, *angles),
            2 => {
                let centre = centres[dice.below(centres.len() as u64) as usize];
                (dice.near(centre), dice.within(MAX_EXPONENT))
            }
            3 => (dice.short(), dice.short()),
            4 => (dice.within(20), dice.within(20)),
            _ => (dice.within(2), dice.within(2)),
        };
        let angles = if operation.has_angle() { *angles } else { AngleUnit::ALL[dice.below(2) as usize] };
        let [code, x, y] = Request { operation: *operation, angles, x, y }.to_ports(self.digits).unwrap_or_default();
        if place % ROUND == 5 { [code, dice.mangled(x), dice.mangled(y)] } else { [code, x, y] }
    }
}

/// The operation that undoes one, and the range of x in which it does.
fn inverse(operation: Operation, angles: AngleUnit) -> Option<(Operation, f64, f64)> {
    use Operation::*;
    let (quarter, all) = (if angles == AngleUnit::Degrees { 90.0 } else { std::f64::consts::FRAC_PI_2 }, f64::INFINITY);
    let pairs = [
        (Sin, Asin, -quarter, quarter),
        (Cos, Acos, 0.0, 2.0 * quarter),
        (Tan, Atan, -quarter, quarter),
        (Exp, Ln, -all, all),
        (Exp10, Log10, -all, all),
        (Sinh, Asinh, -all, all),
        (Cosh, Acosh, 0.0, all),
        (Tanh, Atanh, -all, all),
        (Coth, Acoth, -all, all),
        (Sech, Asech, 0.0, all),
        (Csch, Acsch, -all, all),
    ];
    pairs.into_iter().find_map(|(forward, back, least, most)| match operation {
        _ if operation == forward => Some((back, least, most)),
        _ => (operation == back).then_some((forward, -all, all)),
    })
}

struct Dice {
    key: u64,
    thrown: u64,
    digits: u32,
}

impl Dice {
    fn below(&mut self, limit: u64) -> u64 {
        self.thrown += 1;
        mix(self.key, self.thrown) % limit
    }

    /// Up to `digits` digits, the first not 0, with either sign. Most are positive, as most domains are.
    fn whole(&mut self, digits: u32) -> i128 {
        let least = 10u64.pow(digits - 1);
        i128::from(least + self.below(9 * least)) * if self.below(3) == 0 { -1 } else { 1 }
    }

    fn number(&mut self, exponent: i32) -> Number {
        Number::new(self.whole(self.digits), exponent + 1 - self.digits as i32)
    }

    fn within(&mut self, exponent: i32) -> Number {
        let exponent = self.below(2 * exponent as u64 + 1) as i32 - exponent;
        self.number(exponent)
    }

    /// One to three digits, which often give an exact result.
    fn short(&mut self) -> Number {
        let digits = 1 + self.below(3) as u32;
        Number::new(self.whole(digits), self.below(3) as i32 - 2)
    }

    fn near(&mut self, centre: Number) -> Number {
        let digits = 1 + self.below(u64::from(self.digits) - 1) as u32;
        moved(centre, self.whole(digits), self.digits)
    }

    /// Operands that cancel; or, for a power, a base near 1 and the huge exponent that keeps the result in range.
    fn close_pair(&mut self, operation: Operation, angles: AngleUnit) -> (Number, Number) {
        let y = if operation == Operation::Power { Number::new(1, 0) } else { self.within(MAX_EXPONENT - 1) };
        let near = self.near(y);
        let apply = |operation, x, y| value(Request { operation, angles, x, y }).unwrap_or(Number::ZERO);
        match operation {
            Operation::Power => {
                let decades = Number::new(self.below(2 * EXPONENTS) as i128 * 5 - 995, -1);
                (apply(Operation::Divide, decades, apply(Operation::Log10, near, y)), near)
            }
            Operation::Add => (-near, y),
            _ => (near, y),
        }
    }

    /// Now and then with leading zeros, or with one digit set to any four bits.
    fn mangled(&mut self, bits: i128) -> i128 {
        let mantissa = (1 << (4 * self.digits)) - 1;
        match self.below(8) {
            0 | 1 => bits & !(mantissa ^ mantissa >> (4 * (1 + self.below(self.digits.into())))),
            2 => bits ^ i128::from(self.below(16)) << (4 * self.below(u64::from(self.digits) + 2)),
            _ => bits,
        }
    }
}
