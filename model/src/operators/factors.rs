//! Multiplication by a constant, as a short list of factors 1 ± 2^−k. Each is one adder on one word.

use crate::builder::{Builder, Fix, Technique};
use crate::datapath::{Int, Sign};
use crate::intervals::{Bound, Real, ceil_log2, pow2};
use crate::recent::Recent;

/// Fraction bits of the products under search.
const POINT: i32 = 220;
/// How many lists of each length the search extends.
const BEAM: usize = 96;

/// 2^`exponent`·∏(1 ± 2^−k).
#[derive(Clone, Debug)]
pub(crate) struct Factors {
    pub exponent: i32,
    /// Each k, negated where the factor is 1 − 2^−k.
    pub shifts: Vec<i32>,
    /// How far the product is from what was asked for, relative to that.
    pub mismatch: Bound,
}

#[derive(Clone)]
struct Candidate {
    exponent: i32,
    shifts: Vec<i32>,
    product: Int,
    cost: f64,
}

/// The arguments of a search.
type Wish = (Int, i32, u32, Option<i32>);

static KNOWN: Recent<Wish, Factors> = Recent::new(1024);

impl Factors {
    /// The cheapest list found whose mismatch is under 2^−`accuracy`.
    ///
    /// A subtraction costs an inverter for each bit of its term, so `inverted` is the width of the word
    /// where every factor has an adder of its own, and 0 where they share one. A list that must be `bare` has no
    /// power of two, if the value lies between ½ and 2.
    pub fn near(value: &Real, accuracy: i32, inverted: u32, bare: bool) -> Factors {
        let exponent = ceil_log2(value.to_f64());
        let target = value.fixed(POINT - exponent).expect("a value scaled to about 1");
        let only = Some(-exponent).filter(|only| bare && (-1..=0).contains(only));
        let key = (target, accuracy.clamp(4, POINT - 20), inverted.next_multiple_of(8), only);
        let found = KNOWN.get(key, || search(key.0, key.1, key.2, key.3));
        Factors { exponent: found.exponent + exponent, ..found }
    }
}

fn search(target: Int, accuracy: i32, inverted: u32, only: Option<i32>) -> Factors {
    let miss = |candidate: &Candidate| (target - candidate.product).as_f64() / target.as_f64();
    let start =
        |exponent: i32| Candidate { exponent, shifts: vec![], product: Int::ONE << (POINT + exponent), cost: 0.0 };
    let mut beam: Vec<Candidate> = only.map_or(vec![0, -1], |only| vec![only]).into_iter().map(start).collect();
    let mut best: Option<Candidate> = None;
    while !beam.is_empty() {
        let done = beam.iter().filter(|candidate| miss(candidate).abs() <= pow2(-accuracy)).chain(&best);
        best = done.min_by(|a, b| a.cost.total_cmp(&b.cost).then(miss(a).abs().total_cmp(&miss(b).abs()))).cloned();
        let affordable = beam.iter().filter(|parent| best.as_ref().is_none_or(|best| parent.cost + 1.0 <= best.cost));
        let mut next: Vec<(f64, Candidate)> = affordable
            .flat_map(|parent| extensions(parent, miss(parent), inverted))
            // A factor gains about three bits, which sets the price of a bit.
            .map(|child| (f64::from(ceil_log2(miss(&child).abs().powi(4))) + 12.0 * child.cost, child))
            .collect();
        next.sort_by(|a, b| a.0.total_cmp(&b.0).then_with(|| a.1.shifts.cmp(&b.1.shifts)));
        next.dedup_by(|a, b| a.1.shifts == b.1.shifts && a.1.exponent == b.1.exponent);
        beam = next.into_iter().take(BEAM).map(|(_, child)| child).collect();
    }
    let best = best.expect("each factor brings a list nearer, so one arrives");
    // The target and each product have lost up to a count, which each later factor at most doubles.
    let lost = (best.shifts.len() as f64 + 1.0) * pow2(best.shifts.len() as i32);
    let mismatch = (Bound::from(target - best.product).abs() + Bound::from(lost).either_sign()) / target;
    Factors { exponent: best.exponent, mismatch, shifts: best.shifts }
}

/// The first two factors may be anything coarse. Later ones are near what is still missing.
fn extensions(parent: &Candidate, miss: f64, inverted: u32) -> impl Iterator<Item = Candidate> {
    let nearest = (-ceil_log2(miss.abs())).min(POINT - 4);
    let shifts: Vec<i32> = match parent.shifts.len() {
        0 | 1 if nearest < 8 => (1..=10).flat_map(|k| [k, -k]).filter(|&k| k != -1).collect(),
        _ => (nearest.max(1)..=nearest + 2).map(|k| if miss < 0.0 { -k } else { k }).collect(),
    };
    shifts.into_iter().map(move |k| {
        let mut child = parent.clone();
        child.product += (parent.product >> k.abs()) * Int::from(k.signum());
        child.shifts.push(k);
        child.shifts.sort_by_key(|&k| (k.abs(), k));
        let inverters = if k < 0 { f64::from(inverted.saturating_sub(k.unsigned_abs())) } else { 0.0 };
        child.cost += 1.0 + 0.4 * inverters / f64::from(inverted.max(1));
        child
    })
}

/// What `explain` and the Verilog call a factor.
pub(super) fn caption(why: &str, k: i32) -> String {
    format!("{why}: multiply by 1 {} 2^-{}", if k < 0 { '-' } else { '+' }, k.abs())
}

impl Builder {
    /// The cheapest factors that multiply a number of this size to within `tolerance`.
    pub fn factors(&self, value: &Real, size: Bound, tolerance: f64) -> Factors {
        self.factors_of(value, size, tolerance, false)
    }

    /// The same, and with no power of two if they are to be `bare`.
    pub fn factors_of(&self, value: &Real, size: Bound, tolerance: f64, bare: bool) -> Factors {
        let accuracy = ceil_log2(size.estimate * value.to_f64() / tolerance);
        Factors::near(value, accuracy, if self.uses(Technique::InPlace) { 0 } else { accuracy.max(1) as u32 }, bare)
    }

    /// Multiplies words side by side. Their errors take in the rounding, and not the mismatch.
    pub fn scale<const N: usize>(
        &mut self,
        why: &str,
        words: [(&str, Fix); N],
        by: &Factors,
        fraction: i32,
    ) -> [Fix; N] {
        let mut values = words.map(|(_, value)| value.scaled(by.exponent));
        for &k in &by.shifts {
            let sign = if k < 0 { Sign::Minus } else { Sign::Plus };
            self.note(caption(why, k));
            for (value, (name, _)) in values.iter_mut().zip(words) {
                let ((low, high), factor) = (self.span(*value), Bound::ONE + f64::from(k.signum()) * pow2(-k.abs()));
                let product = self.add(name, value.exact(), sign, value.exact().scaled(-k.abs()), fraction);
                let low = if low.low < 0.0 { low * factor - product.error } else { Bound::ZERO };
                self.between(product, low, high * factor + product.error);
                *value = product.worse_by(value.error * factor);
            }
        }
        values
    }

    /// Values times a positive constant. Unless that is a power of two, `precision` gives the error allowed to
    /// the constant and the fraction bits of the products.
    pub fn times<const N: usize>(
        &mut self,
        why: &str,
        words: [(&str, Fix); N],
        by: &Real,
        precision: impl FnOnce(&Builder) -> (f64, i32),
    ) -> [Fix; N] {
        let size = words.iter().map(|&(_, value)| self.size(value) + value.error).fold(Bound::ZERO, Bound::max);
        let exponent = ceil_log2(by.to_f64());
        if (by * pow2(-exponent) - 1.0).to_f64().abs() < pow2(-300) || !size.is_finite() {
            return words.map(|(_, value)| value.scaled(exponent));
        }
        let (tolerance, fraction) = precision(self);
        let factors = self.factors(by, size, tolerance);
        self.scale(why, words, &factors, fraction).map(|product| product.worse_by(size * by.bound() * factors.mismatch))
    }

    /// A value times a whole number, exactly: one adder for each further digit of its signed binary form.
    pub fn times_whole(&mut self, name: &str, value: Fix, by: u128) -> Fix {
        let (mut rest, mut digits) = (Int::from(by), vec![]);
        while rest != 0 {
            let place = rest.trailing_zeros();
            let minus = (rest >> place) & 3 == 3;
            rest += Int::from(if minus { 1 } else { -1 }) << place;
            digits.push((place as i32, if minus { Sign::Minus } else { Sign::Plus }));
        }
        let top = digits.pop().map_or(0, |(place, _)| place);
        let (low, high) = self.span(value);
        let product = digits
            .into_iter()
            .rev()
            .fold(value.scaled(top), |sum, (place, sign)| self.add_exactly(name, sum, sign, value.scaled(place)));
        if product.word == value.word { product } else { self.between(product, low * by, high * by) }
    }
}
