//! Chooses an operator for each term. A function of one value is one curve, however long its formula.

use super::geometry::{length, rotation, shortest};
use super::ways::{Style, Way};
use crate::Function;
use crate::algebra::{Algebra, Condition, ConditionId, Form, Term, TermId, Unary, ratio};
use crate::intervals::{Ratio, Real, ceil_log2, enclosed, pow2};
use crate::recipes::study::{Snag, Why};
use foldhash::{HashMap, HashSet};
use num_traits::{One, Signed};
use std::collections::BTreeMap;

/// A divisor that spans more octaves is divided by, and not inverted first.
const WIDE_DIVISOR: f64 = 4.0;
/// The logarithm of a term whose greatest value is this many times its least gets its octave from a table of its own.
const WIDE_LOGARITHM: f64 = 1e5;

/// After so many failures of a term, those that use it do without it if they can.
const MOST_SPLITS: u32 = 3;

/// What earlier tries have found out.
pub(super) struct Choices {
    pub style: Style,
    /// How often each term has been too much for one curve.
    splits: HashMap<TermId, u32>,
    /// The terms that must have no error.
    pub exact: HashSet<TermId>,
}

pub(super) struct Network {
    pub ways: HashMap<TermId, Way>,
    /// Each term after those that it needs.
    pub order: Vec<TermId>,
    pub exact: HashSet<TermId>,
    /// Each term whose sign is wanted, with the error that it may have.
    pub listed: Vec<(TermId, f64)>,
}

fn imprecise(term: TermId) -> Snag {
    Snag { term, why: Why::Precision }
}

/// A term without its rounding, its constant factors and its offset.
fn bare(algebra: &mut Algebra, term: TermId) -> Option<(TermId, [Real; 2])> {
    algebra.core(if let &Term::Rounded(inner) = algebra.term(term) { inner } else { term })
}

impl Choices {
    pub fn new(style: Style) -> Choices {
        Choices { style, splits: HashMap::default(), exact: HashSet::default() }
    }

    /// Takes a term apart from now on. Says whether there is anything left to try.
    pub fn split(&mut self, algebra: &mut Algebra, term: TermId) -> bool {
        let Some((core, _)) = bare(algebra, term) else { return false };
        let splits = self.splits.entry(core).or_default();
        *splits += 1;
        *splits <= MOST_SPLITS
    }
}

impl Network {
    pub fn new(
        algebra: &mut Algebra,
        choices: &mut Choices,
        roots: &[TermId],
        valid: ConditionId,
    ) -> Result<Network, Snag> {
        loop {
            let (known, (ways, order, exact, listed)) = (choices.exact.len(), Default::default());
            let mut chooser =
                Chooser { algebra, choices, network: Network { ways, order, exact, listed }, open: vec![] };
            chooser.test(valid)?;
            roots.iter().try_for_each(|&root| chooser.visit(root))?;
            let network = chooser.network;
            if choices.exact.len() == known {
                return Ok(Network { exact: choices.exact.clone(), ..network });
            }
        }
    }

    pub fn has_vectors(&self) -> bool {
        self.ways.values().any(|way| matches!(way, Way::Length(_) | Way::Rotation { .. } | Way::Angle(..)))
    }

    /// How many terms need a search for polynomials.
    pub fn curves(&self) -> usize {
        self.ways
            .values()
            .filter(|way| matches!(way, Way::Curve(_, None) | Way::Log(..) | Way::Quotient { .. }))
            .count()
    }
}

struct Chooser<'c> {
    algebra: &'c mut Algebra,
    choices: &'c mut Choices,
    network: Network,
    /// The terms whose operands are being visited.
    open: Vec<TermId>,
}

impl Chooser<'_> {
    fn visit(&mut self, term: TermId) -> Result<(), Snag> {
        if self.network.ways.contains_key(&term) {
            return Ok(());
        } else if self.open.contains(&term) {
            return Err(imprecise(term));
        }
        self.open.push(term);
        let way = self.way(term)?;
        if self.choices.exact.contains(&term) {
            self.choices.exact.extend(way.operands());
        }
        way.conditions().into_iter().try_for_each(|condition| self.test(condition))?;
        way.operands().into_iter().try_for_each(|operand| self.visit(operand))?;
        self.open.pop();
        self.network.ways.insert(term, way);
        self.network.order.push(term);
        Ok(())
    }

    fn test(&mut self, condition: ConditionId) -> Result<(), Snag> {
        for atom in self.algebra.atoms(condition) {
            match *self.algebra.condition(atom) {
                Condition::Listed(term, _, band, _) => self.network.listed.push((term, pow2(band - 2))),
                _ => self.choices.exact.extend(self.algebra.tested(atom)),
            }
            self.algebra.tested(atom).into_iter().try_for_each(|term| self.visit(term))?;
        }
        Ok(())
    }

    fn decide(&mut self, condition: ConditionId) -> Result<ConditionId, Snag> {
        self.algebra.decide(condition).map_err(|term| Snag { term, why: Why::Sign })
    }

    fn way(&mut self, term: TermId) -> Result<Way, Snag> {
        if self.algebra.is_constant(term) {
            return Ok(Way::Linear(vec![], self.algebra.constant(term).ok_or(imprecise(term))?));
        }
        let (core, [by, plus]) = bare(self.algebra, term).ok_or(imprecise(term))?;
        if by == Real::from(0.0) {
            return Ok(Way::Linear(vec![], plus));
        }
        let (is_exact, is_rounded) =
            (self.choices.exact.contains(&term), matches!(self.algebra.term(term), Term::Rounded(_)));
        let splits = self.choices.splits.get(&core).copied().unwrap_or(0);
        if let Some(way) = (self.choices.style.has_vectors && splits == 0).then(|| self.of_vector(core)).flatten() {
            return Ok(if core == term { way } else { Way::Linear(vec![(core, by)], plus) });
        }
        if let Some(argument) = self.argument(core, splits).filter(|_| !is_exact && !self.choices.exact.contains(&core))
        {
            let is_wide = |it: &mut Algebra| it.extent(argument).high > WIDE_LOGARITHM * it.gap(argument);
            let is_log = match *self.algebra.term(core) {
                Term::Apply(Unary::Log, of) => {
                    let (_, factors) = self.algebra.factors(&self.algebra.form(of));
                    let mut bases = factors.iter().filter_map(|(base, _)| self.algebra.form(*base).term);
                    bases.all(|base| base == argument || self.algebra.is_constant(base))
                        || (self.algebra.form(of).term == Some(argument) && self.algebra.lattice(argument).is_none())
                }
                _ => false,
            };
            if !(is_log && is_wide(self.algebra)) {
                return Ok(Way::Curve(argument, None));
            }
        }
        if let Some(sum) = self.logarithms(core) {
            return Ok(Way::Linear(vec![(sum, by)], plus));
        }
        Ok(match self.algebra.term(core).clone() {
            Term::Apply(Unary::Log, of) if !is_rounded && splits < 2 => Way::Log(of, [by, plus]),
            Term::Sum(parts) if !is_exact || core == term => {
                let parts = if is_exact { parts } else { self.grouped(core, parts, true) };
                Way::Linear(parts.iter().map(|(id, own)| (*id, &by * own)).collect(), plus)
            }
            // Rounding commutes with a choice, and a curve rounds at no cost.
            Term::If(condition, set, clear) if is_rounded && self.algebra.lattice(core).is_none() => {
                let inner = self.algebra.operands(term)[0];
                match Some(self.algebra.form(inner)).filter(|form| form.term == Some(core)) {
                    Some(Form { offset, scale, .. }) => {
                        let side = |side: TermId| {
                            let side = self.algebra.form(side).times(&scale);
                            let side = self.algebra.term_of(&Form { offset: &side.offset + &offset, ..side });
                            self.algebra.intern(Term::Rounded(side))
                        };
                        let sides = [set, clear].map(side);
                        Way::If(self.decide(condition)?, sides)
                    }
                    None => Way::Linear(vec![(core, by)], plus),
                }
            }
            Term::Apply(Unary::Log, _) if is_rounded => {
                Way::Linear(vec![(self.algebra.operands(term)[0], 1.0.into())], 0.0.into())
            }
            _ if core != term => Way::Linear(vec![(core, by)], plus),
            Term::Input(place) => Way::Input(place),
            Term::Product(factors) => self.product(term, factors, splits)?,
            Term::Apply(Unary::Abs, of) => Way::Abs(of),
            Term::Apply(function, of) => match part(function) {
                Some(function) if splits <= 2 => Way::Curve(of, Some(function)),
                _ => self.expanded(term)?,
            },
            Term::Max(a, b) => Way::Max([a, b]),
            Term::If(condition, set, clear) => Way::If(self.decide(condition)?, [set, clear]),
            Term::Angle(y, x) => {
                let ([rise, run], never) = ([y, x].map(|side| self.algebra.form(side)), self.algebra.always(false));
                let (below, zeros) = (self.algebra.negative(&rise), [&rise, &run].map(|side| self.algebra.zero(side)));
                let (origin, has_seam) = (self.algebra.all(zeros), self.algebra.extent(x).low < 0.0);
                let origin = if shortest(self.algebra, [y, x]).1 { self.decide(origin)? } else { never };
                Way::Angle([y, x], [if has_seam { self.decide(below)? } else { never }, origin])
            }
            Term::Pi | Term::Affine(_) | Term::Rounded(_) | Term::Sum(_) => return Err(imprecise(term)),
        })
    }

    /// The way of a term that is a length or a rotation.
    fn of_vector(&mut self, term: TermId) -> Option<Way> {
        let rotations = self.network.order.iter().filter_map(|term| match self.network.ways[term] {
            Way::Rotation { operands, .. } => Some(operands),
            _ => None,
        });
        let rotations = Vec::from_iter(rotations);
        length(self.algebra, term).or_else(|| rotation(self.algebra, term, &rotations))
    }

    /// The logarithm of a product, as a sum. Its factors then need no more bits than they have digits that count.
    fn logarithms(&mut self, core: TermId) -> Option<TermId> {
        let &Term::Apply(Unary::Log, of) = self.algebra.term(core) else { return None };
        let whole = self.algebra.over_one_divisor(of);
        let (coefficient, factors) = self.algebra.factors(&whole);
        let is_power = |(_, exponent): &(TermId, Ratio)| !exponent.is_one();
        let varying = factors.iter().filter(|factor| !self.algebra.is_constant(factor.0));
        (varying.clone().count() > 1 || varying.clone().any(is_power)).then_some(())?;
        let mut logs = vec![self.algebra.apply(Unary::Log, &coefficient.abs().into())];
        for (base, exponent) in factors {
            let base = self.algebra.form(base);
            let size = if exponent.is_integer() { self.algebra.max(&base, &base.negated()) } else { base };
            logs.push(self.algebra.apply(Unary::Log, &size).times(&exponent));
        }
        let sum = self.algebra.sum(&logs);
        Some(self.algebra.term_of(&sum))
    }

    /// The term that a core is one curve of: its pivot, or once that has failed its own operand.
    fn argument(&mut self, core: TermId, splits: u32) -> Option<TermId> {
        let pivot = self.algebra.pivot(core, self.choices.style.grouping).filter(|&pivot| pivot != core)?;
        let operand = match self.algebra.term(core).clone() {
            Term::Apply(Unary::Abs, _) | Term::Max(..) | Term::If(..) if self.algebra.lattice(core).is_some() => {
                return None;
            }
            Term::Apply(Unary::Abs | Unary::Log, _) => None,
            Term::Apply(_, operand) => Some(operand),
            Term::Product(factors)
                if factors.len() == 1
                    && factors[0].1 == ratio(2, 1)
                    && self.algebra.form(factors[0].0).term == Some(pivot) =>
            {
                return None;
            }
            Term::Product(factors) if factors.len() == 1 => Some(factors[0].0),
            _ => None,
        };
        let arguments = [Some(pivot), operand.filter(|&operand| operand != pivot)].into_iter().flatten();
        arguments.filter(|&argument| !self.has_failed(argument)).nth(splits as usize)
    }

    fn has_failed(&self, term: TermId) -> bool {
        let inner = self.algebra.form(term).term.unwrap_or(term);
        self.choices.splits.get(&inner).is_some_and(|&splits| splits >= MOST_SPLITS)
    }

    /// A product that divides by a tangent, with its sine and its cosine in place of that. It then has no pole in a divisor.
    fn without_tangent(&mut self, factors: &[(TermId, Ratio)]) -> Option<TermId> {
        let is_tangent = |(base, exponent): &(TermId, Ratio)| {
            matches!(self.algebra.term(*base), Term::Apply(Unary::Tan, _)) && *exponent == -Ratio::one()
        };
        let mut others = factors.to_vec();
        let (tangent, _) = others.remove(factors.iter().position(is_tangent)?);
        let (rest, quotient) = (self.algebra.joined(others, false), self.algebra.expanded(tangent)?);
        let whole = self.algebra.divide(&self.algebra.form(rest), &quotient);
        Some(self.algebra.term_of(&whole))
    }

    /// The parts of a sum or a product, with those that are functions of one term joined.
    fn grouped(&mut self, whole: TermId, parts: Vec<(TermId, Ratio)>, is_sum: bool) -> Vec<(TermId, Ratio)> {
        let mut groups = BTreeMap::<Option<TermId>, Vec<(TermId, Ratio)>>::new();
        parts.iter().for_each(|part| {
            groups.entry(self.algebra.pivot(part.0, self.choices.style.grouping)).or_default().push(part.clone())
        });
        if groups.len() == 1 {
            return parts;
        }
        let join = |group: Vec<(TermId, Ratio)>| match group.len() {
            1 => group,
            _ => Some(self.algebra.joined(group.clone(), is_sum))
                .filter(|&it| it != whole)
                .map_or(group, |it| vec![(it, Ratio::one())]),
        };
        groups.into_values().flat_map(join).collect()
    }

    fn product(&mut self, term: TermId, factors: Vec<(TermId, Ratio)>, splits: u32) -> Result<Way, Snag> {
        let is_alone = factors.len() == 1;
        if is_alone && !factors[0].1.is_integer() && self.has_failed(factors[0].0) {
            return self.expanded(term);
        } else if let Some(whole) = self.without_tangent(&factors) {
            return Ok(Way::Linear(vec![(whole, 1.0.into())], 0.0.into()));
        }
        let mut is_wide = |(base, exponent): &(TermId, Ratio)| {
            let mut octaves = || f64::from(ceil_log2(self.algebra.extent(*base).abs().high / self.algebra.gap(*base)));
            exponent.is_negative() && (is_alone || octaves() * -enclosed(exponent).estimate > WIDE_DIVISOR)
        };
        let (under, over): (Vec<_>, Vec<_>) = factors.iter().cloned().partition(&mut is_wide);
        if !under.is_empty() && (!is_alone || *factors[0].1.denom() <= 2.into()) {
            let is_root = under.iter().all(|factor| factor.1 == ratio(-1, 2));
            let under = under.into_iter().map(|(base, exponent)| (base, -exponent * ratio(1 + u8::from(is_root), 1)));
            let [top, bottom] = [over, under.collect()].map(|factors| self.algebra.joined(factors, false));
            return Ok(Way::Quotient { top, bottom, is_root });
        }
        let factors = if self.choices.exact.contains(&term) { factors } else { self.grouped(term, factors, false) };
        let halves = match &factors[..] {
            [(base, exponent)] if *exponent == ratio(1, 2) && splits <= 2 => {
                return Ok(Way::Curve(*base, Some(Function::Sqrt)));
            }
            [(_, exponent)] if *exponent.denom() > 2.into() || exponent.abs() < Ratio::one() => {
                return self.expanded(term);
            }
            [(base, exponent)] => {
                let half = if exponent.is_integer() && exponent.numer().bit(0) {
                    exponent - Ratio::one()
                } else if exponent.is_integer() {
                    exponent / ratio(2, 1)
                } else {
                    exponent.floor()
                };
                [vec![(*base, exponent - &half)], vec![(*base, half)]]
            }
            _ => [factors[..factors.len() / 2].into(), factors[factors.len() / 2..].into()],
        };
        Ok(Way::Product(halves.map(|half| self.algebra.joined(half, false))))
    }

    fn expanded(&mut self, term: TermId) -> Result<Way, Snag> {
        let form = self.algebra.expanded(term).ok_or(imprecise(term))?;
        Ok(Way::Linear(vec![(self.algebra.term_of(&form), 1.0.into())], 0.0.into()))
    }
}

/// The core of the catalogue that computes a function at any width.
fn part(function: Unary) -> Option<Function> {
    Some(match function {
        Unary::Exp => Function::Exp,
        Unary::Log => Function::Log,
        Unary::Sin | Unary::Cos => Function::Sincos,
        Unary::Atan => Function::Atan,
        Unary::Tanh => Function::Tanh,
        Unary::Sigmoid => Function::Sigmoid,
        _ => return None,
    })
}
