//! Ends a core with a run of multiplications by numbers near 1, and rounds.
//!
//! Each takes an adder as wide as the words. So the smallest are added up beside the words instead, in narrow adders,
//! starting from the half that rounds. They read the words before the others have finished with them.

use super::factors::{Factors, caption};
use crate::builder::{Builder, Fix, Parameter};
use crate::datapath::{Sign, WordId};
use crate::intervals::{Bound, Real, pow2};

/// A multiplication by 1 + c.
#[derive(Clone, Copy)]
pub(crate) enum Correction {
    /// c is 2^−k, or minus that if k is given negated.
    Scale(i32),
    /// c is i·(d − 2)·2^−k for the digit d, which turns a vector.
    Turn(WordId, i32),
}

impl Correction {
    pub fn of(factors: &Factors) -> Vec<Correction> {
        factors.shifts.iter().map(|&k| Correction::Scale(k)).collect()
    }

    /// The greatest size of c.
    fn size(self) -> f64 {
        match self {
            Correction::Scale(k) => pow2(-k.abs()),
            Correction::Turn(_, k) => pow2(1 - k),
        }
    }

    /// The most that it multiplies a length by.
    pub fn gain(self) -> Bound {
        match self {
            Correction::Scale(k) => Bound::ONE + f64::from(k.signum()) * self.size(),
            Correction::Turn(..) => Bound::ONE + self.size() * self.size() / 2.0,
        }
    }

    pub fn announce(self, d: &mut Builder) {
        match self {
            Correction::Scale(k) => d.note(caption("remove the gain", k)),
            Correction::Turn(digit, k) => {
                d.iteration(format!("turn by -2, -1, 0 or 1 times 2^-{k} radians"), k);
                d.shows_turn(digit, [2.0, 1.0, 0.0, -1.0].map(|times| times * pow2(-k) / Bound::TAU.estimate).into());
            }
        }
    }

    /// `bases` plus c times `from`, with the fraction bits of the bases.
    ///
    /// A scaled term is cut short, which saves the cell that would carry its rounding in. Its error is counted from
    /// the middle of what that can lose, so the caller must make up for [`Correction::loss`].
    pub fn add<const N: usize>(self, d: &mut Builder, names: [&str; N], bases: [Fix; N], from: [Fix; N]) -> [Fix; N] {
        std::array::from_fn(|at| {
            let (sign, term) = match self {
                Correction::Scale(k) => {
                    let term = cut(d, &format!("{}_term", names[at]), from[at].scaled(-k.abs()), bases[at].fraction);
                    (if k < 0 { Sign::Minus } else { Sign::Plus }, term)
                }
                Correction::Turn(digit, k) => {
                    ([Sign::MinusDigit, Sign::PlusDigit][at](digit), from[N - 1 - at].scaled(-k))
                }
            };
            d.add(names[at], bases[at], sign, term, bases[at].fraction)
        })
    }

    /// What [`Correction::add`] falls short by in the middle, with these fraction bits in `from` and in the bases.
    fn loss(self, from: i32, bases: i32) -> f64 {
        if let Correction::Scale(k) = self { f64::from(k.signum()) * middle(from + k.abs(), bases) } else { 0.0 }
    }
}

/// Half of the most that is lost by cutting from so many fraction bits to so many.
fn middle(from: i32, to: i32) -> f64 {
    (pow2(-to) - pow2(-from.min(to + 40))).max(0.0) / 2.0
}

/// A value cut short, which then stands for itself less the [`middle`].
fn cut(d: &mut Builder, name: &str, value: Fix, fraction: i32) -> Fix {
    let whole = d.resolve(name, value.exact(), fraction.min(value.fraction));
    Fix { error: value.error + whole.error - middle(value.fraction, fraction), ..whole }
}

/// A length times a constant, and rounded to an integer.
pub(crate) fn rescaled(d: &mut Builder, value: Fix, by: &Real) -> Fix {
    let size = d.size(value) + value.error;
    let factors = d.factors(by, size.min(pow2(250)), d.parameters.tolerance());
    let [whole] =
        corrected(d, [value.scaled(factors.exponent)], size * pow2(factors.exponent), Correction::of(&factors));
    whole.worse_by(size * by.bound() * factors.mismatch)
}

/// x, or x and y, after all the corrections and rounded to integers. Their true length is at most `length`.
pub(crate) fn corrected<const N: usize>(
    d: &mut Builder,
    mut words: [Fix; N],
    mut length: Bound,
    mut main: Vec<Correction>,
) -> [Fix; N] {
    let (names, aside) =
        (std::array::from_fn(|at| ["x", "y"][at]), std::array::from_fn(|at| ["x_small", "y_small"][at]));
    main.sort_by(|a, b| b.size().total_cmp(&a.size()));
    let beside = (main.len().div_ceil(2) as i32 - d.parameters.get(Parameter::Aside)).clamp(0, main.len() as i32);
    let mut small = main.split_off(main.len() - beside as usize);
    // Digits are known late, so they let scalings of about their size go first.
    let turn = |correction: &Correction| {
        correction.size() * if matches!(correction, Correction::Turn(..)) { 3.0 } else { 1.0 }
    };
    small.sort_by(|a, b| turn(a).total_cmp(&turn(b)));
    let growth = |corrections: &[Correction]| {
        corrections.iter().fold(Bound::ONE, |product, correction| product * (Bound::ONE + correction.size()))
    };

    let before = words[0].fraction;
    let kept = (before - d.parameters.fewer(Parameter::Narrowing)).max(d.parameters.least_guard().min(before));
    let fraction = kept.max(1);
    words = std::array::from_fn(|at| cut(d, names[at], words[at], kept));
    // The words fall short of what they stand for by an offset, which the half makes up for. Later corrections scale it,
    // and may turn it a little.
    let (mut offset, mut turned) = (Bound::from(middle(before, kept)), Bound::ZERO);
    for correction in &main {
        match correction {
            Correction::Scale(_) => {
                (offset, turned) =
                    (offset * correction.gain() + correction.loss(kept, kept), turned * correction.gain())
            }
            Correction::Turn(..) => turned += (offset.abs() + turned) * correction.size(),
        }
    }
    let most_offset = (main.len() + 1) as f64 * pow2(-kept - 1) * growth(&main);
    offset += small.iter().map(|correction| Bound::from(correction.loss(kept, fraction))).sum::<Bound>();
    let raise = offset + middle(fraction, 0);
    let half = d.number(raise.estimate, fraction).worse_by((raise - raise.estimate).abs() + turned);
    let (mut sums, mut waiting) = ([half; N], &small[..]);
    for done in 0..=main.len() {
        // Each stage but the last has room for one.
        let now;
        (now, waiting) = waiting.split_at(waiting.len().saturating_sub((main.len() - done).saturating_sub(1)));
        for correction in now {
            correction.announce(d);
            let missed = (length * (growth(&main[done..]) - 1.0) + most_offset) * correction.size();
            sums = correction.add(d, aside, sums, words).map(|sum| sum.worse_by(missed));
        }
        let Some(&correction) = main.get(done) else { break };
        correction.announce(d);
        let noise = words.iter().fold(Bound::ZERO, |most, word| most.max(word.error));
        let carried = noise
            * if let Correction::Scale(_) = correction { correction.gain() } else { Bound::ONE + correction.size() };
        let (signed, exact) = (d.words[words[0].word].signed, words.map(Fix::exact));
        length *= correction.gain();
        words = correction.add(d, names, exact, exact).map(|word| {
            let most = length + carried + word.error + most_offset;
            d.between(word.worse_by(carried), if signed { -most } else { Bound::ZERO }, most)
        });
    }

    d.note("add the small terms, and round");
    let total: Bound = small.iter().map(|correction| Bound::from(correction.size())).sum();
    let crossed = length * total * total * growth(&small) / 2.0;
    std::array::from_fn(|at| {
        let sum = d.add_exactly(names[at], words[at], Sign::Plus, sums[at]).worse_by(crossed);
        let whole = cut(d, names[at], sum, 0);
        d.shown(whole)
    })
}
