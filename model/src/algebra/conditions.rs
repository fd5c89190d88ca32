//! What can hold at an input: first as a formula states it, and then as hardware can test it.

use super::terms::{Algebra, Condition, ConditionId, Form, Runs, TermId};
use crate::datapath::Int;
use num_traits::{Signed, Zero};
use std::collections::{BTreeMap, BTreeSet};

fn complement(runs: &Runs) -> Runs {
    let firsts = [Some(Int::MIN)].into_iter().chain(runs.iter().map(|run| run[1].checked_add(Int::ONE)));
    let lasts = runs.iter().map(|run| run[0].checked_sub(Int::ONE)).chain([Some(Int::MAX)]);
    firsts.zip(lasts).filter_map(|(first, last)| Some([first?, last?])).collect()
}

fn intersection(a: &Runs, b: &Runs) -> Runs {
    let pairs = a.iter().flat_map(|a| b.iter().map(|b| [a[0].max(b[0]), a[1].min(b[1])]));
    pairs.filter(|[first, last]| first <= last).collect()
}

impl Algebra {
    pub fn condition(&self, id: ConditionId) -> &Condition {
        &self.conditions[id]
    }

    pub(super) fn state(&mut self, condition: Condition) -> ConditionId {
        *self.known_conditions.entry(condition.clone()).or_insert_with(|| {
            self.conditions.push(condition);
            self.conditions.len() - 1
        })
    }

    pub fn always(&mut self, holds: bool) -> ConditionId {
        let always = self.state(Condition::All(vec![]));
        if holds { always } else { self.state(Condition::Not(always)) }
    }

    /// Its answer, if it is the same for every input on its face.
    pub fn verdict(&self, id: ConditionId) -> Option<bool> {
        match &self.conditions[id] {
            Condition::All(parts) => parts.is_empty().then_some(true),
            &Condition::Not(inner) => self.verdict(inner).map(|holds| !holds),
            _ => None,
        }
    }

    pub fn not(&mut self, id: ConditionId) -> ConditionId {
        match &self.conditions[id] {
            &Condition::Not(inner) => inner,
            Condition::Among(term, runs) => self.among(*term, complement(runs)),
            _ => self.state(Condition::Not(id)),
        }
    }

    pub fn all(&mut self, parts: impl IntoIterator<Item = ConditionId>) -> ConditionId {
        let (mut open, mut kept, mut runs) = (Vec::from_iter(parts), BTreeSet::new(), BTreeMap::<TermId, Runs>::new());
        while let Some(id) = open.pop() {
            match &self.conditions[id] {
                Condition::All(parts) => open.extend(parts),
                Condition::Among(term, own) => {
                    runs.entry(*term).and_modify(|runs| *runs = intersection(runs, own)).or_insert(own.clone());
                }
                _ => _ = kept.insert(id),
            }
        }
        kept.extend(runs.into_iter().map(|(term, runs)| self.among(term, runs)));
        let contradicts =
            |&id: &ConditionId| matches!(self.conditions[id], Condition::Not(inner) if kept.contains(&inner));
        match &Vec::from_iter(kept.iter().copied())[..] {
            parts if parts.iter().any(|id| self.verdict(*id) == Some(false) || contradicts(id)) => self.always(false),
            &[only] => only,
            parts => self.state(Condition::All(parts.into())),
        }
    }

    pub fn any(&mut self, parts: impl IntoIterator<Item = ConditionId>) -> ConditionId {
        let opposites = Vec::from_iter(parts.into_iter().map(|part| self.not(part)));
        let none = self.all(opposites);
        self.not(none)
    }

    /// One of two conditions, as a third holds or not.
    pub fn either(&mut self, condition: ConditionId, set: ConditionId, clear: ConditionId) -> ConditionId {
        if set == clear {
            return set;
        }
        let otherwise = self.not(condition);
        let cases = [self.all([condition, set]), self.all([otherwise, clear])];
        self.any(cases)
    }

    pub(super) fn among(&mut self, term: TermId, runs: Runs) -> ConditionId {
        match runs[..] {
            [] => self.always(false),
            [[Int::MIN, Int::MAX]] => self.always(true),
            _ => self.state(Condition::Among(term, runs)),
        }
    }

    pub fn negative(&mut self, form: &Form) -> ConditionId {
        let Some(_) = form.term else { return self.always(form.offset.is_negative()) };
        let term = self.term_of(&form.times(&form.scale.abs().recip()));
        self.state(Condition::Negative(term))
    }

    pub fn zero(&mut self, form: &Form) -> ConditionId {
        let Some(_) = form.term else { return self.always(form.offset.is_zero()) };
        let term = self.term_of(&form.times(&form.scale.recip()));
        self.state(Condition::Zero(term))
    }

    pub fn whole(&mut self, form: &Form) -> ConditionId {
        let Some(_) = form.term else { return self.always(form.offset.is_integer()) };
        let term = self.term_of(form);
        self.state(Condition::Whole(term))
    }

    pub fn positive(&mut self, form: &Form) -> ConditionId {
        self.negative(&form.negated())
    }

    pub fn not_negative(&mut self, form: &Form) -> ConditionId {
        let negative = self.negative(form);
        self.not(negative)
    }

    pub fn not_zero(&mut self, form: &Form) -> ConditionId {
        let zero = self.zero(form);
        self.not(zero)
    }

    /// The conditions in it that have no parts.
    pub fn atoms(&self, id: ConditionId) -> Vec<ConditionId> {
        let (mut open, mut seen, mut atoms) = (vec![id], BTreeSet::new(), vec![]);
        while let Some(id) = open.pop() {
            match &self.conditions[id] {
                _ if !seen.insert(id) => {}
                Condition::All(parts) => open.extend(parts),
                Condition::Not(inner) => open.push(*inner),
                _ => atoms.push(id),
            }
        }
        atoms
    }

    /// The terms that those test.
    pub fn tested(&self, id: ConditionId) -> Vec<TermId> {
        use Condition::*;
        let term = |atom: ConditionId| match self.conditions[atom] {
            Negative(term) | Zero(term) | Whole(term) | Among(term, _) | Multiple(term, _) | Listed(term, ..) => {
                Some(term)
            }
            All(_) | Not(_) => None,
        };
        self.atoms(id).into_iter().filter_map(term).collect()
    }
}
