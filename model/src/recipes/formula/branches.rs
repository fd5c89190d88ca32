//! Tests of conditions, and the terms that choose: `if`, `abs`, `min` and `max`.

use super::lowering::{Built, Lowering, fraction_for};
use crate::algebra::{Condition, ConditionId, TermId};
use crate::builder::Fix;
use crate::datapath::{Int, Sign, WordId};
use crate::intervals::{Bound, Real, ceil_log2, pow2};
use crate::operators::listing::listed;
use crate::operators::sign::size;
use crate::recipes::study::{Snag, Why};

impl Lowering<'_> {
    /// The count of an exact term on its lattice.
    fn count(&mut self, term: TermId) -> WordId {
        let (fix, name) = (self.built[&term].fix, format!("{}_count", self.names[&term]));
        self.d.resolve(&name, fix, 0).word
    }

    /// The condition that one does not hold, unless it always does.
    pub fn opposite(&mut self, id: ConditionId) -> Result<Option<WordId>, Snag> {
        self.d.note("look for an input outside the domain");
        let opposite = self.algebra.not(id);
        let word = self.test(opposite)?;
        Ok(self.d.any("invalid", [word]))
    }

    pub fn test(&mut self, id: ConditionId) -> Result<WordId, Snag> {
        if let Some(&word) = self.tests.get(&id) {
            return Ok(word);
        }
        let name =
            |own: &Self, term: &TermId, what: &str| format!("{}_{what}_case{}", own.names[term], own.tests.len() + 1);
        let word = match self.algebra.condition(id).clone() {
            Condition::All(parts) => {
                let parts = parts.into_iter().map(|part| self.test(part)).collect::<Result<Vec<_>, _>>()?;
                let both = |all, (at, part)| {
                    self.d.logic(&format!("case{}_of_{}", self.tests.len() + 1, at + 2), [all, part], |[a, b]| a && b)
                };
                parts
                    .split_first()
                    .map(|(&first, rest)| rest.iter().copied().enumerate().fold(first, both))
                    .unwrap_or_else(|| self.d.constant(1))
            }
            Condition::Not(inner) => match (self.algebra.verdict(id), self.test(inner)?) {
                (Some(holds), _) => self.d.constant(u8::from(holds)),
                (_, inner) => self.d.decode(&format!("case{}", self.tests.len() + 1), inner, |inner| inner == 0),
            },
            Condition::Among(term, _) => {
                let (opposite, count) = (self.algebra.not(id), self.count(term));
                let Condition::Among(_, runs) = self.algebra.condition(opposite) else { return Ok(self.d.constant(1)) };
                self.d.outside(&name(self, &term, "in"), count, runs).unwrap_or_else(|| self.d.constant(0))
            }
            Condition::Multiple(term, bits) => {
                let (count, name) = (self.count(term), name(self, &term, "whole"));
                let low = self.d.field(&format!("{name}_bits"), count, 0, bits, false);
                self.d.is_zero(&name, low)
            }
            Condition::Listed(term, is_zero, band, points) => {
                let (Built { fix, unit }, name) = (self.built[&term].clone(), name(self, &term, "sign"));
                let fix = self.d.resolve(
                    &format!("{name}_fine"),
                    fix,
                    fix.fraction.max(fraction_for(pow2(band - 3) / unit.to_f64().abs())),
                );
                // Outside these counts, a word is further from 0 than its error.
                let bits = ceil_log2((fix.error / fix.ulp()).high.floor() + 1.0).max(0);
                let near = self.d.within(&format!("{name}_near"), fix.word, bits as u32);
                let is_inside = ((pow2(bits) * fix.ulp() + fix.error) * unit.bound().abs()).high <= pow2(band);
                let inputs = Vec::from_iter(self.algebra.inputs(term).iter().map(|&place| self.operands[place]));
                let answer = listed(self.d, &name, &inputs, &points)
                    .filter(|_| is_inside)
                    .ok_or(Snag { term, why: Why::Sign })?;
                let negative = self.d.negative(&format!("{name}_negative"), fix.word);
                let far = self.d.decode(&format!("{name}_far"), negative, |negative| {
                    !is_zero && (negative == 1) == (unit > Real::from(0.0))
                });
                self.d.select(&name, near, answer, far)
            }
            Condition::Negative(_) | Condition::Zero(_) | Condition::Whole(_) => {
                unreachable!("a decided condition has none")
            }
        };
        Ok(*self.tests.entry(id).or_insert(word))
    }

    pub fn size(&mut self, term: TermId) -> Built {
        let Built { fix, unit } = self.operand(term, 0);
        Built { fix: fix.with(size(self.d, "operand", fix).0), unit: unit.abs() }
    }

    /// The first operand if a test holds, and else the second. With no test, the greater.
    pub fn choice(&mut self, term: TermId, test: Option<WordId>) -> Option<Built> {
        let (ids, operands, mut unit) =
            (self.network.ways[&term].operands(), [0, 1].map(|at| self.operand(term, at)), self.unit(term));
        let is_fixed = self.network.exact.contains(&term) || self.is_rounded(term);
        let mut varying = operands.iter().zip(&ids).filter(|(_, id)| !self.algebra.is_constant(**id));
        if !is_fixed && varying.all(|(it, _)| (&it.unit / &unit) < Real::from(0.0)) {
            unit = -&unit;
        }
        let tolerance = self.demand(term).tolerance;
        let mut side = |at: usize| -> Option<Fix> {
            let spare = |error: Bound| ((tolerance - error) / unit.bound().abs()).low.max(0.0) * 0.999;
            match self.algebra.is_constant(ids[at]) && !self.is_rounded(term) {
                true => self.algebra.constant(ids[at]).map(|value| self.constant(&(value / &unit), spare(Bound::ZERO))),
                false => self.in_unit(["first", "other"][at], &operands[at], &unit, spare(operands[at].error())),
            }
        };
        let (a, b) = (side(0)?, side(1)?);
        let zeros = [a, b].map(|it| self.d.range(it.word) == (Int::ZERO, Int::ZERO));
        let [a, b] = match zeros {
            [true, _] => [Fix { fraction: b.fraction, ..a }, b],
            [_, true] => [a, Fix { fraction: a.fraction, ..b }],
            _ => [a, b],
        };
        let fix = match (test, zeros[0], zeros[1]) {
            (Some(test), ..) => self.d.either("own", test, a, b),
            (None, is_first, is_other) => {
                let [a, b] = if is_first { [b, a] } else { [a, b] };
                let lead = if is_first || is_other { a } else { self.d.add_exactly("lead", a, Sign::Minus, b) };
                let behind = self.d.negative("behind", lead.word);
                if unit > Real::from(0.0) {
                    self.d.either("own", behind, b, a)
                } else {
                    self.d.either("own", behind, a, b)
                }
            }
        };
        Some(Built { fix, unit })
    }
}
