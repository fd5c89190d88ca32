//! Ends a core with a run of multiplications by numbers near 1, and rounds.
//!
//! Each takes an adder as wide as the words. So the smallest are added up beside the words instead, in narrow adders,
//! starting from the half that rounds. They read the words before the others have finished with them.

use super::factors::{Factors, caption};
use crate::bounds::{Bound, Fix, Knob, Real, Sketch, pow2};
use crate::program::{Sign, WordId};

/// A multiplication by 1 + c.
#[derive(Clone, Copy)]
pub(crate) enum Nudge {
    /// c is 2^−k, or minus that if k is given negated.
    Scale(i32),
    /// c is i·(d − 2)·2^−k for the digit d, which turns a vector.
    Turn(WordId, i32),
}

impl Nudge {
    pub fn of(factors: &Factors) -> Vec<Nudge> {
        factors.shifts.iter().map(|&k| Nudge::Scale(k)).collect()
    }

    /// The greatest size of c.
    fn size(self) -> f64 {
        match self {
            Nudge::Scale(k) => pow2(-k.abs()),
            Nudge::Turn(_, k) => pow2(1 - k),
        }
    }

    /// The most that it multiplies a length by.
    pub fn gain(self) -> Bound {
        match self {
            Nudge::Scale(k) => Bound::ONE + f64::from(k.signum()) * self.size(),
            Nudge::Turn(..) => Bound::ONE + self.size() * self.size() / 2.0,
        }
    }

    pub fn announce(self, s: &mut Sketch) {
        match self {
            Nudge::Scale(k) => s.note(caption("remove the gain", k)),
            Nudge::Turn(digit, k) => {
                s.iteration(format!("turn by -2, -1, 0 or 1 times 2^-{k} radians"), k);
                s.shows_turn(digit, [2.0, 1.0, 0.0, -1.0].map(|times| times * pow2(-k) / Bound::TAU.estimate).into());
            }
        }
    }

    /// `bases` plus c times `from`, with the fraction bits of the bases.
    ///
    /// A scaled term is cut short, which saves the cell that would carry its rounding in. Its error is counted from
    /// the middle of what that can lose, so the caller must make up for [`Nudge::loss`].
    pub fn add<const N: usize>(self, s: &mut Sketch, names: [&str; N], bases: [Fix; N], from: [Fix; N]) -> [Fix; N] {
        std::array::from_fn(|at| {
            let (sign, term) = match self {
                Nudge::Scale(k) => {
                    let term = cut(s, &format!("{}_term", names[at]), from[at].scaled(-k.abs()), bases[at].fraction);
                    (if k < 0 { Sign::Minus } else { Sign::Plus }, term)
                }
                Nudge::Turn(digit, k) => ([Sign::MinusDigit, Sign::PlusDigit][at](digit), from[N - 1 - at].scaled(-k)),
            };
            s.add(names[at], bases[at], sign, term, bases[at].fraction)
        })
    }

    /// What [`Nudge::add`] falls short by in the middle, with these fraction bits in `from` and in the bases.
    fn loss(self, from: i32, bases: i32) -> f64 {
        if let Nudge::Scale(k) = self { f64::from(k.signum()) * middle(from + k.abs(), bases) } else { 0.0 }
    }
}

/// Half of the most that is lost by cutting from so many fraction bits to so many.
fn middle(from: i32, to: i32) -> f64 {
    (pow2(-to) - pow2(-from.min(to + 40))).max(0.0) / 2.0
}

/// A value cut short, which then stands for itself less the [`middle`].
fn cut(s: &mut Sketch, name: &str, value: Fix, fraction: i32) -> Fix {
    let whole = s.resolve(name, value.exact(), fraction.min(value.fraction));
    Fix { error: value.error + whole.error - middle(value.fraction, fraction), ..whole }
}

/// A length times a constant, and rounded to an integer.
pub(crate) fn rescaled(s: &mut Sketch, value: Fix, by: &Real) -> Fix {
    let size = s.size(value) + value.error;
    let factors = s.factors(by, size.min(pow2(250)), s.knobs.tolerance());
    let [whole] = nudged(s, [value.scaled(factors.exponent)], size * pow2(factors.exponent), Nudge::of(&factors));
    whole.worse_by(size * by.bound() * factors.mismatch)
}

/// x, or x and y, after all the nudges and rounded to integers. Their true length is at most `length`.
pub(crate) fn nudged<const N: usize>(
    s: &mut Sketch,
    mut words: [Fix; N],
    mut length: Bound,
    mut main: Vec<Nudge>,
) -> [Fix; N] {
    let (names, aside) =
        (std::array::from_fn(|at| ["x", "y"][at]), std::array::from_fn(|at| ["x_small", "y_small"][at]));
    main.sort_by(|a, b| b.size().total_cmp(&a.size()));
    let beside = (main.len().div_ceil(2) as i32 - s.knobs.get(Knob::Aside)).clamp(0, main.len() as i32);
    let mut small = main.split_off(main.len() - beside as usize);
    // Digits are known late, so they let scalings of about their size go first.
    let turn = |nudge: &Nudge| nudge.size() * if matches!(nudge, Nudge::Turn(..)) { 3.0 } else { 1.0 };
    small.sort_by(|a, b| turn(a).total_cmp(&turn(b)));
    let growth =
        |nudges: &[Nudge]| nudges.iter().fold(Bound::ONE, |product, nudge| product * (Bound::ONE + nudge.size()));

    let before = words[0].fraction;
    let kept = (before - s.knobs.fewer(Knob::Narrowing)).max(s.knobs.least_guard().min(before));
    let fraction = kept.max(1);
    words = std::array::from_fn(|at| cut(s, names[at], words[at], kept));
    // The words fall short of what they stand for by an offset, which the half makes up for. Later nudges scale it,
    // and may turn it a little.
    let (mut offset, mut turned) = (Bound::from(middle(before, kept)), Bound::ZERO);
    for nudge in &main {
        match nudge {
            Nudge::Scale(_) => {
                (offset, turned) = (offset * nudge.gain() + nudge.loss(kept, kept), turned * nudge.gain())
            }
            Nudge::Turn(..) => turned += (offset.abs() + turned) * nudge.size(),
        }
    }
    let most_offset = (main.len() + 1) as f64 * pow2(-kept - 1) * growth(&main);
    offset += small.iter().map(|nudge| Bound::from(nudge.loss(kept, fraction))).sum::<Bound>();
    let raise = offset + middle(fraction, 0);
    let half = s.number(raise.estimate, fraction).worse_by((raise - raise.estimate).abs() + turned);
    let (mut sums, mut waiting) = ([half; N], &small[..]);
    for done in 0..=main.len() {
        // Each stage but the last has room for one.
        let now;
        (now, waiting) = waiting.split_at(waiting.len().saturating_sub((main.len() - done).saturating_sub(1)));
        for nudge in now {
            nudge.announce(s);
            let missed = (length * (growth(&main[done..]) - 1.0) + most_offset) * nudge.size();
            sums = nudge.add(s, aside, sums, words).map(|sum| sum.worse_by(missed));
        }
        let Some(&nudge) = main.get(done) else { break };
        nudge.announce(s);
        let noise = words.iter().fold(Bound::ZERO, |most, word| most.max(word.error));
        let carried = noise * if let Nudge::Scale(_) = nudge { nudge.gain() } else { Bound::ONE + nudge.size() };
        let (signed, exact) = (s.words[words[0].word].signed, words.map(Fix::exact));
        length *= nudge.gain();
        words = nudge.add(s, names, exact, exact).map(|word| {
            let most = length + carried + word.error + most_offset;
            s.between(word.worse_by(carried), if signed { -most } else { Bound::ZERO }, most)
        });
    }

    s.note("add the small terms, and round");
    let total: Bound = small.iter().map(|nudge| Bound::from(nudge.size())).sum();
    let crossed = length * total * total * growth(&small) / 2.0;
    std::array::from_fn(|at| {
        let sum = s.add_exactly(names[at], words[at], Sign::Plus, sums[at]).worse_by(crossed);
        let whole = cut(s, names[at], sum, 0);
        s.shown(whole)
    })
}
