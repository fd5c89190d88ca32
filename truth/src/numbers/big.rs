//! Floats of 256 bits, kept apart from those that the planner makes its tables with.

use astro_float::{BigFloat, Consts, RoundingMode, Sign, WORD_BIT_SIZE};
use ethnum::U256;
use std::cell::RefCell;

/// Enough for tan at a pole's edge, where 72 bits of angle meet a slope of 2^144 LSB.
const BITS: usize = 256;
const NEAREST: RoundingMode = RoundingMode::ToEven;
/// Spares a function the retries that would settle its last bit.
const LOOSE: RoundingMode = RoundingMode::None;

thread_local! {
    static CONSTANTS: RefCell<Consts> = RefCell::new(Consts::new().expect("memory for pi and e"));
}

pub(super) fn with_constants<T>(work: impl FnOnce(&mut Consts) -> T) -> T {
    CONSTANTS.with_borrow_mut(work)
}

#[derive(Clone, Debug, PartialEq, PartialOrd)]
pub(crate) struct Big(pub(super) BigFloat);

macro_rules! operators {
    ($($trait:ident $method:ident,)+) => {$(
        impl std::ops::$trait<&Big> for &Big {
            type Output = Big;
            fn $method(self, other: &Big) -> Big {
                Big(BigFloat::$method(&self.0, &other.0, BITS, NEAREST))
            }
        }

        impl std::ops::$trait<&Big> for Big {
            type Output = Big;
            fn $method(self, other: &Big) -> Big {
                std::ops::$trait::$method(&self, other)
            }
        }
    )+};
}

operators! { Add add, Sub sub, Mul mul, Div div, }

macro_rules! functions {
    ($($name:ident)+) => {$(
        pub fn $name(&self) -> Big {
            Big(CONSTANTS.with_borrow_mut(|constants| self.0.$name(BITS, LOOSE, constants)))
        }
    )+};
}

impl Big {
    functions! { sin cos atan exp ln }

    pub fn of(value: i128) -> Big {
        Big(BigFloat::from_i128(value, BITS))
    }

    /// A decimal number, or `None` if the text is not one.
    pub fn parse(text: &str) -> Option<Big> {
        let radix = astro_float::Radix::Dec;
        let value = CONSTANTS.with_borrow_mut(|constants| BigFloat::parse(text, radix, BITS, NEAREST, constants));
        (!value.is_nan() && !value.is_inf()).then_some(Big(value))
    }

    pub fn pi() -> Big {
        Big(CONSTANTS.with_borrow_mut(|constants| constants.pi(BITS, NEAREST)))
    }

    /// 2π.
    pub fn turn() -> Big {
        Big::pi() * &Big::of(2)
    }

    /// e^`self`, which is held to ±400: by then every port has long since saturated or reached 0.
    pub fn held_exp(&self) -> Big {
        self.clamp(400).exp()
    }

    /// The length of (`self`, `y`).
    pub fn hypot(&self, y: &Big) -> Big {
        (self * self + &(y * y)).sqrt()
    }

    /// The angle of (`x`, `self`), in (−π, π]. That of (0, 0) is 0.
    pub fn atan2(&self, x: &Big) -> Big {
        let zero = Big::of(0);
        let half_turn = || if *self < zero { &zero - &Big::pi() } else { Big::pi() };
        match (*x == zero, *x > zero) {
            (true, _) if *self == zero => Big::of(0),
            (true, _) => half_turn() / &Big::of(2),
            (_, true) => (self / x).atan(),
            (_, false) => (self / x).atan() + &half_turn(),
        }
    }

    pub fn sqrt(&self) -> Big {
        Big(self.0.sqrt(BITS, NEAREST))
    }

    pub fn abs(&self) -> Big {
        Big(self.0.abs())
    }

    /// The nearest value within ±`limit`.
    pub fn clamp(&self, limit: i128) -> Big {
        Big(self.0.clamp(&Big::of(-limit).0, &Big::of(limit).0))
    }

    /// The greatest integer that is no larger, which must be under 2^126 in size.
    pub fn floor(&self) -> i128 {
        let nearest = self.fixed(0);
        nearest - i128::from(Big::of(nearest) > *self)
    }

    /// The denominators up to `most` in the continued fraction of an irrational number.
    ///
    /// Each, times the number, comes nearer to an integer than any smaller factor does.
    pub fn denominators(&self, most: i128) -> Vec<i128> {
        let (mut rest, mut before, mut denominators) = (self - &Big::of(self.floor()), 0, vec![1]);
        loop {
            let (inverse, last) = (Big::of(1) / &rest, denominators[denominators.len() - 1]);
            let term = inverse.clamp(most + 1).floor();
            if term > (most - before) / last {
                return denominators;
            }
            denominators.push(term * last + before);
            (rest, before) = (inverse - &Big::of(term), last);
        }
    }

    /// The integer nearest to `self`·2^`fraction`, which must be under 2^127 in size.
    pub fn fixed(&self, fraction: u32) -> i128 {
        let Some((words, _, sign, exponent, _)) = self.0.as_raw_parts() else { return 0 };
        // The mantissa lies in 1/2..1, and its last word is the most significant.
        let top = words.iter().rev().take(BITS / WORD_BIT_SIZE).zip(1..);
        let mantissa: U256 = top.map(|(&word, place)| U256::from(word) << (BITS - place * WORD_BIT_SIZE)).sum();
        let dropped = BITS as i64 - i64::from(exponent) - i64::from(fraction) - 1;
        let halves = mantissa.checked_shr(dropped.clamp(0, BITS as i64) as u32).unwrap_or_default();
        let size = ((halves + 1) >> 1u32).as_i128();
        if sign == Sign::Neg { -size } else { size }
    }
}
