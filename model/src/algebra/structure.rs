//! What a term is a function of, whether integers can hold it exactly, and whether it repeats.

use super::terms::{Algebra, Condition, ConditionId, Form, Term, TermId, Unary, ratio};
use crate::intervals::{Ratio, Real};
use crate::request::fractions::exact_scale;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};
use std::collections::BTreeSet;
use std::f64::consts::TAU;

/// A lattice whose unit has more bits is of no use to hardware.
const MOST_UNIT_BITS: u64 = 240;
/// Polynomials follow a wave for so many turns. Past that it is cheaper to reduce its angle.
const MOST_TURNS: f64 = 2.5;

/// What a function of one value may have inside it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Grouping {
    Anything,
    /// Anything but a wave of many turns.
    Kinks,
    /// Nor `abs`, `min`, `max` or `if`.
    Smooth,
}

/// The greatest number of which both are whole multiples.
pub(crate) fn common_unit(a: &Ratio, b: &Ratio) -> Ratio {
    Ratio::new(a.numer().gcd(b.numer()), a.denom().lcm(b.denom()))
}

impl Algebra {
    /// It and all that it is made of, in order.
    pub fn parts(&self, id: TermId) -> Vec<TermId> {
        let (mut open, mut seen) = (vec![id], BTreeSet::new());
        while let Some(id) = open.pop() {
            open.extend(seen.insert(id).then(|| self.operands(id)).into_iter().flatten());
        }
        seen.into_iter().collect()
    }

    pub fn has_kink(&self, id: TermId) -> bool {
        matches!(self.terms[id], Term::Apply(Unary::Abs, _) | Term::Max(..) | Term::If(..) | Term::Angle(..))
    }

    pub fn is_long_wave(&mut self, id: TermId) -> bool {
        let Term::Apply(Unary::Sin | Unary::Cos, angle) = self.terms[id] else { return false };
        let extent = self.extent(angle);
        extent.high - extent.low > MOST_TURNS * TAU
    }

    /// The innermost term that it is a function of, which may be itself. A constant has none.
    pub fn pivot(&mut self, id: TermId, grouping: Grouping) -> Option<TermId> {
        if let Some(known) = self.facts[id].pivots[grouping as usize] {
            return known;
        }
        let pivots = BTreeSet::from_iter(self.operands(id).into_iter().filter_map(|it| self.pivot(it, grouping)));
        let stops = !self.is_constant(id)
            && (pivots.len() != 1
                || (grouping == Grouping::Smooth && self.has_kink(id))
                || (grouping != Grouping::Anything && self.is_long_wave(id)));
        *self.facts[id].pivots[grouping as usize].insert(if stops { Some(id) } else { pivots.first().copied() })
    }

    /// A number of which every value of the term is a whole multiple, if sums, products and choices alone make it.
    pub fn lattice(&mut self, id: TermId) -> Option<Ratio> {
        if let Some(known) = &self.facts[id].lattice {
            return known.clone();
        }
        let unit = self.unit_of(id).filter(|unit| unit.numer().bits() + unit.denom().bits() <= MOST_UNIT_BITS);
        self.facts[id].lattice.insert(unit).clone()
    }

    fn unit_of(&mut self, id: TermId) -> Option<Ratio> {
        let mut units = match self.terms[id].clone() {
            Term::Input(place) => vec![exact_scale(&self.ports[place]).recip()],
            Term::Affine(form) => match form.term {
                Some(term) => vec![self.lattice(term)? * form.scale, form.offset],
                None => vec![form.offset],
            },
            Term::Sum(parts) => parts.iter().map(|(id, by)| Some(self.lattice(*id)? * by)).collect::<Option<_>>()?,
            Term::Product(factors) => {
                let mut power = |(id, exponent): &(TermId, Ratio)| {
                    let count = exponent.to_i32().filter(|count| exponent.is_integer() && (1..=16).contains(count))?;
                    Some(self.lattice(*id)?.pow(count))
                };
                vec![factors.iter().map(&mut power).product::<Option<Ratio>>()?]
            }
            Term::Apply(Unary::Abs, x) => vec![self.lattice(x)?],
            Term::Max(a, b) | Term::If(_, a, b) => {
                let sides = [a, b].into_iter().filter(|&side| self.form(side) != 0.into()).collect::<Vec<_>>();
                sides.into_iter().map(|side| self.lattice(side)).collect::<Option<_>>()?
            }
            _ => return None,
        };
        units.retain(|unit| !unit.is_zero());
        Some(units.iter().map(Ratio::abs).reduce(|a, b| common_unit(&a, &b)).unwrap_or_else(Ratio::one))
    }

    /// A term as `by`·core + `plus`, where the core has no constant factor or offset. `None` if a constant has no value.
    pub fn core(&mut self, id: TermId) -> Option<(TermId, [Real; 2])> {
        let (inner, by, plus) = match self.terms[id].clone() {
            Term::Affine(form) if !self.is_constant(id) => (form.term?, (&form.scale).into(), (&form.offset).into()),
            Term::Sum(parts) | Term::Product(parts)
                if !self.is_constant(id) && parts.iter().any(|it| self.is_constant(it.0)) =>
            {
                let (fixed, free): (Vec<_>, Vec<_>) = parts.into_iter().partition(|part| self.is_constant(part.0));
                let is_sum = matches!(self.terms[id], Term::Sum(_));
                let [fixed, free] = [fixed, free].map(|parts| self.joined(parts, is_sum));
                let fixed = self.constant(fixed)?;
                if is_sum { (free, 1.0.into(), fixed) } else { (free, fixed, 0.0.into()) }
            }
            _ => return Some((id, [1.0.into(), 0.0.into()])),
        };
        let (core, [inner_by, inner_plus]) = self.core(inner)?;
        Some((core, [&by * inner_by, by * inner_plus + plus]))
    }

    /// The sum of some terms with their coefficients, or the product of some with their exponents.
    pub fn joined(&mut self, parts: Vec<(TermId, Ratio)>, is_sum: bool) -> TermId {
        let form = match is_sum {
            true => self.sum(&Vec::from_iter(parts.iter().map(|(id, by)| self.form(*id).times(by)))),
            false => self.product(parts),
        };
        self.term_of(&form)
    }

    /// A sum with a quotient in it as one quotient, as (b + a)/b for 1 + a/b, if its top is then exact. Else the term itself.
    pub fn over_one_divisor(&mut self, id: TermId) -> Form {
        let form = self.form(id);
        let addends = self.addends(&form);
        let factors = Vec::from_iter(addends.iter().flat_map(|addend| self.factors(&self.form(addend.0)).1));
        let Some((base, exponent)) = factors.into_iter().find(|factor| factor.1.is_negative()) else { return form };
        let divisor = self.power(&self.form(base), &-exponent);
        let forms = addends.iter().map(|(id, by)| self.form(*id).times(by)).chain([form.offset.clone().into()]);
        let cleared = Vec::from_iter(Vec::from_iter(forms).iter().map(|form| self.multiply(form, &divisor)));
        let top = self.sum(&cleared);
        if top.term.is_some_and(|top| self.lattice(top).is_some()) { self.divide(&top, &divisor) } else { form }
    }

    /// The least distance found after which a function of one input repeats, in that input's own unit.
    pub fn period(&mut self, id: TermId) -> Option<Ratio> {
        let (mut open, mut seen, mut period) = (vec![id], BTreeSet::new(), None::<Ratio>);
        while let Some(id) = open.pop() {
            let own = match self.terms[id] {
                _ if self.is_constant(id) || !seen.insert(id) => continue,
                Term::Input(_) => return None,
                Term::Apply(wave @ (Unary::Sin | Unary::Cos | Unary::Tan), angle) => {
                    self.half_turns(angle).map(|rate| ratio(if wave == Unary::Tan { 1 } else { 2 }, 1) / rate.abs())
                }
                _ => None,
            };
            match own {
                Some(own) => {
                    period = Some(period.map_or(own.clone(), |it| common_unit(&it.recip(), &own.recip()).recip()))
                }
                None => open.extend(self.operands(id)),
            }
        }
        period
    }

    /// The same for each test in a condition. A wave is 0 twice in each of its periods.
    pub fn periods_of_tests(&mut self, condition: ConditionId) -> Vec<Option<Ratio>> {
        let atoms = self.atoms(condition);
        let period = |atom: ConditionId| {
            let term = self.tested(atom)[0];
            let half = match (self.condition(atom), &self.terms[term]) {
                (Condition::Zero(_), &Term::Apply(Unary::Sin | Unary::Cos, angle)) => self.half_turns(angle),
                _ => None,
            };
            half.map(|rate| rate.abs().recip()).or_else(|| self.period(term))
        };
        atoms.into_iter().map(period).collect()
    }

    /// How many half turns an angle gains when the input gains 1, if that is a fraction.
    fn half_turns(&mut self, angle: TermId) -> Option<Ratio> {
        let (mut addends, pi) = (self.addends(&self.form(angle)), self.make(Term::Pi));
        addends.retain(|addend| !self.is_constant(addend.0));
        let [(term, by)] = &addends[..] else { return None };
        let rate = self.divide(&self.form(*term).times(by), &pi);
        matches!(self.terms[rate.term?], Term::Input(_)).then_some(rate.scale)
    }
}
