//! Turns conditions on real numbers into tests of integers, so that a flag or a branch is right at every input.
//!
//! Sums and products of inputs are exact. A function of one such value changes sign at counts that a survey finds.
//! Quotients and roots are multiplied out. Anything else is computed closely, and the few inputs that leaves open are listed.

use super::structure::Grouping;
use super::terms::{Algebra, Condition, ConditionId, Form, Runs, Term, TermId, Unary, ratio};
use crate::datapath::Int;
use crate::intervals::{Doubt, Ratio, enclosed};
use cordic_ports::internal::PortInternals;
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use std::cmp::Ordering;

/// The most runs that are tested for one by one, and the most inputs that are listed.
const MOST_RUNS: usize = 16;
const MOST_LISTED: usize = 1 << 17;
/// The most terms in a sum whose quotients and roots are multiplied out, and the most that are made on the way.
const MOST_ADDENDS: usize = 6;
const MOST_TERMS: usize = 4000;

/// A condition that hardware can test, or the term that stands in the way.
type Decision = Result<ConditionId, TermId>;

fn int(value: &BigInt) -> Int {
    value.to_string().parse().unwrap_or(if value.is_negative() { Int::MIN + 1 } else { Int::MAX - 1 })
}

impl Algebra {
    /// The same condition wherever its terms have values, made of tests that hardware can make.
    pub fn decide(&mut self, id: ConditionId) -> Decision {
        if let Some(&known) = self.decided.get(&id) {
            return known;
        }
        // Multiplying out may lead back here.
        self.decided.extend(self.tested(id).first().map(|&term| (id, Err(term))));
        let plain = self.plainly(id);
        let decision = match self.conditions[id].clone() {
            _ if plain != id => Ok(plain),
            Condition::All(parts) => {
                let parts = parts.into_iter().map(|part| self.decide(part)).collect::<Result<Vec<_>, _>>();
                parts.map(|parts| self.all(parts))
            }
            Condition::Not(inner) => self.decide(inner).map(|inner| self.not(inner)),
            Condition::Negative(term) => self.sign_test(term, Ordering::Less),
            Condition::Zero(term) => self.sign_test(term, Ordering::Equal),
            Condition::Whole(term) => self.whole_test(term),
            _ => Ok(id),
        };
        let decision = decision.map(|decided| match self.conditions[decided].clone() {
            Condition::Among(term, runs) => self.on_lattice(term, runs),
            _ => decided,
        });
        self.decided.insert(id, decision);
        decision
    }

    /// The least and the greatest count of a term on its lattice.
    pub fn counts(&mut self, id: TermId) -> [Int; 2] {
        if let Term::Input(place) = self.terms[id] {
            return self.ports[place].ends().map(Int::from);
        }
        let counts = self.extent(id) / enclosed(&self.lattice(id).unwrap_or_else(Ratio::one));
        [counts.low.ceil(), counts.high.floor()]
            .map(|end| int(Ratio::from_float(end.clamp(-1e77, 1e77)).unwrap_or_default().numer()))
    }

    /// A test for these runs, with no limit that the term cannot pass.
    fn on_lattice(&mut self, id: TermId, mut runs: Runs) -> ConditionId {
        let [least, most] = self.counts(id);
        runs.retain(|&[first, last]| first <= last && first <= most && last >= least);
        let open = |[first, last]: [Int; 2]| {
            [if first <= least { Int::MIN } else { first }, if last >= most { Int::MAX } else { last }]
        };
        self.among(id, runs.into_iter().map(open).collect())
    }

    fn whole_test(&mut self, id: TermId) -> Decision {
        match self.lattice(id).map(|unit| unit.denom().clone()) {
            Some(parts) if parts.is_one() => Ok(self.always(true)),
            Some(parts) if parts.magnitude().count_ones() == 1 => {
                Ok(self.state(Condition::Multiple(id, parts.bits() as u32 - 1)))
            }
            _ => {
                let pi = self.make(Term::Pi);
                let angle = self.multiply(&self.form(id), &pi);
                let sine = self.apply(Unary::Sin, &angle);
                let zero = self.zero(&sine);
                self.decide(zero).map_err(|_| id)
            }
        }
    }

    fn sign_test(&mut self, id: TermId, wanted: Ordering) -> Decision {
        let form = self.form(id);
        if self.is_constant(id) {
            let sign = self.curve_of_counts(id).sign_at(&[]);
            return if sign == Err(Doubt::Unsure) { Err(id) } else { Ok(self.always(sign == Ok(wanted))) };
        }
        if let Some(runs) = self.runs_by_survey(id, wanted) {
            return Ok(runs);
        }
        if let Some(decided) = self.by_factors(&form, wanted).and_then(|condition| self.decide(condition).ok()) {
            return Ok(decided);
        }
        if let Some((term, unit)) = form.term.and_then(|term| Some((term, self.lattice(term)?))) {
            let root = -&form.offset / (&form.scale * unit);
            let (floor, ceiling) = (int(&root.floor().to_integer()), int(&root.ceil().to_integer()));
            let run = match wanted {
                Ordering::Equal => [ceiling, floor],
                _ if form.scale.is_positive() => [Int::MIN, ceiling - 1],
                _ => [floor + 1, Int::MAX],
            };
            return Ok(self.on_lattice(term, vec![run]));
        }
        if let Some(decided) = self.multiplied_out(&form, wanted).and_then(|condition| self.decide(condition).ok()) {
            return Ok(decided);
        }
        let (band, survey) =
            self.survey_by_inputs(id).filter(|(_, survey)| survey.cells.len() <= MOST_LISTED).ok_or(id)?;
        let answer =
            |(cell, sign): &(Vec<[i128; 2]>, Ordering)| (cell.iter().map(|run| run[0]).collect(), *sign == wanted);
        let listed: std::rc::Rc<[(Vec<i128>, bool)]> = survey.cells.iter().map(answer).collect();
        Ok(match wanted == Ordering::Equal && listed.iter().all(|point| !point.1) {
            true => self.always(false),
            false => self.state(Condition::Listed(id, wanted == Ordering::Equal, band, listed)),
        })
    }

    /// For a term that is more than linear in its pivot.
    fn runs_by_survey(&mut self, id: TermId, wanted: Ordering) -> Option<ConditionId> {
        let inner = self.form(id).term?;
        let is_positive = matches!(self.terms[id], Term::Apply(Unary::Exp | Unary::Sigmoid | Unary::Erfc, _));
        (self.pivot(id, Grouping::Anything) != Some(inner) && !is_positive).then_some(())?;
        let (pivot, survey) = self.survey_by_pivot(id)?;
        let mut runs = Runs::new();
        for (cell, _) in survey.cells.iter().filter(|(_, sign)| *sign == wanted) {
            let [first, last] = cell[0].map(Int::from);
            match runs.last_mut().filter(|run| run[1] + 1 == first) {
                Some(run) => run[1] = last,
                None => runs.push([first, last]),
            }
        }
        (runs.len() <= MOST_RUNS).then(|| self.on_lattice(pivot, runs))
    }

    /// The condition that a form is negative, or is 0.
    fn has_sign(&mut self, form: &Form, wanted: Ordering) -> ConditionId {
        if wanted == Ordering::Equal { self.zero(form) } else { self.negative(form) }
    }

    /// The condition that the product of a coefficient and some powers has a sign.
    fn product_has_sign(&mut self, coefficient: &Ratio, factors: &[(Form, Ratio)], wanted: Ordering) -> ConditionId {
        let zeros =
            Vec::from_iter(factors.iter().filter(|factor| factor.1.is_positive()).map(|factor| self.zero(&factor.0)));
        let (zero, mut negative) = (self.any(zeros), self.always(coefficient.is_negative()));
        for (base, _) in factors.iter().filter(|(_, exponent)| exponent.is_integer() && exponent.numer().bit(0)) {
            let (flips, flipped) = (self.negative(base), self.not(negative));
            negative = self.either(flips, flipped, negative);
        }
        let something = self.not(zero);
        if wanted == Ordering::Equal { zero } else { self.all([negative, something]) }
    }

    /// The same test of the factors of a product, or of the operand of a function that has the sign of something plainer.
    fn by_factors(&mut self, form: &Form, wanted: Ordering) -> Option<ConditionId> {
        use Unary::*;
        let id = form.term.filter(|_| form.offset.is_zero())?;
        let like = match self.terms[id].clone() {
            Term::Product(factors) => {
                let factors = Vec::from_iter(factors.into_iter().map(|(base, exponent)| (self.form(base), exponent)));
                return Some(self.product_has_sign(&form.scale, &factors, wanted));
            }
            Term::Apply(Abs, x) => {
                return Some(self.product_has_sign(&form.scale, &[(self.form(x), ratio(2, 1))], wanted));
            }
            Term::Apply(Exp | Sigmoid | Erfc | Cosh, _) => 1.into(),
            Term::Apply(Cbrt | Asin | Atan | Sinh | Tanh | Asinh | Atanh, x) => self.form(x),
            Term::Apply(Log | Acosh, x) => self.form(x).plus(-1),
            _ => return None,
        };
        Some(self.has_sign(&like.times(&form.scale), wanted))
    }

    /// The same test of a sum, with one choice, one divisor or one square root taken out of it.
    fn multiplied_out(&mut self, form: &Form, wanted: Ordering) -> Option<ConditionId> {
        let addends = self.addends(form);
        (addends.len() <= MOST_ADDENDS && self.terms.len() <= MOST_TERMS).then_some(())?;
        let products = Vec::from_iter(addends.iter().map(|(id, _)| self.factors(&self.form(*id)).1));
        let forms =
            Vec::from_iter(addends.iter().map(|(id, by)| self.form(*id).times(by)).chain([form.offset.clone().into()]));
        if let Some((at, (condition, sides))) =
            addends.iter().enumerate().find_map(|(at, (id, _))| Some((at, self.cases(*id)?)))
        {
            let [set, clear] = sides.map(|side| {
                let sum = self.sum(&[&forms[..at], &[side.times(&addends[at].1)], &forms[at + 1..]].concat());
                self.has_sign(&sum, wanted)
            });
            return Some(self.either(condition, set, clear));
        }
        let mut factors =
            products.iter().flatten().filter(|factor| !self.is_constant(factor.0) || *factor.1.denom() == 2.into());
        let (base, exponent) =
            factors.find(|(_, exponent)| exponent.is_negative() || *exponent.denom() == 2.into())?.clone();
        if exponent.is_negative() {
            let divisor = self.power(&self.form(base), &-&exponent);
            let cleared = Vec::from_iter(forms.iter().map(|form| self.multiply(form, &divisor)));
            let factors = [(self.sum(&cleared), Ratio::one()), (self.form(base), exponent)];
            return Some(self.product_has_sign(&Ratio::one(), &factors, wanted));
        }
        // p + q·√b has the sign of p where p² > q²·b, and that of q where it is less.
        let (root, mut parts) = (self.sqrt(&self.form(base)), [vec![], vec![]]);
        for (at, form) in forms.iter().enumerate() {
            let has_root = products.get(at).into_iter().flatten().any(|it| it.0 == base && *it.1.denom() == 2.into());
            parts[usize::from(has_root)].push(if has_root { self.divide(form, &root) } else { form.clone() });
        }
        let [p, q] = parts.map(|parts| self.sum(&parts));
        let other = self.multiply(&q, &root);
        let [first, second] = [&p, &other].map(|side| self.multiply(side, side));
        let (lead, product) = (self.subtract(&first, &second), [(p.clone(), Ratio::one()), (q.clone(), Ratio::one())]);
        let (ahead, level, opposed) =
            (self.positive(&lead), self.zero(&lead), self.product_has_sign(&Ratio::one(), &product, Ordering::Less));
        let (p_negative, q_negative, p_zero) = (self.negative(&p), self.negative(&q), self.zero(&p));
        let cancels = self.any([opposed, p_zero]);
        let zero = self.all([level, cancels]);
        let (something, negative) = (self.not(zero), self.either(ahead, p_negative, q_negative));
        Some(if wanted == Ordering::Equal { zero } else { self.all([negative, something]) })
    }

    /// A term with a kink as a condition, its value where that holds, and its value elsewhere.
    fn cases(&mut self, id: TermId) -> Option<(ConditionId, [Form; 2])> {
        self.lattice(id).is_none().then_some(())?;
        match self.terms[id] {
            Term::If(condition, set, clear) => Some((condition, [self.form(set), self.form(clear)])),
            Term::Apply(Unary::Abs, x) => Some((self.negative(&self.form(x)), [self.form(x).negated(), self.form(x)])),
            Term::Max(a, b) => {
                let lead = self.subtract(&self.form(a), &self.form(b));
                Some((self.negative(&lead), [self.form(b), self.form(a)]))
            }
            _ => None,
        }
    }
}
