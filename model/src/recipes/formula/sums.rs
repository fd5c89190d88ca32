//! Sums of terms with constant coefficients, and the last rounding of an output.

use super::budget::power_of_two;
use super::lowering::{Built, Lowering, fraction_for};
use crate::algebra::TermId;
use crate::builder::Fix;
use crate::datapath::Sign;
use crate::intervals::{Bound, Real};

impl Lowering<'_> {
    /// A constant to within `allowed`, with no more fraction bits than it needs. If none is allowed, it is an integer.
    pub fn constant(&mut self, value: &Real, allowed: f64) -> Fix {
        let fraction = if allowed > 0.0 { fraction_for(2.0 * allowed) } else { 0 };
        let counts = self.d.counts(value, fraction);
        let number = self.d.number(value, fraction - if counts == 0 { 0 } else { counts.trailing_zeros() as i32 });
        if number.error.high < 1e-60 * (value.to_f64().abs() + 1.0) { number.exact() } else { number }
    }

    pub fn linear(&mut self, term: TermId, terms: &[(TermId, Real)], constant: &Real) -> Option<Built> {
        let (is_rounded, mut unit) = (self.is_rounded(term), self.unit(term));
        let (is_free, is_zero) = (!is_rounded && !self.network.exact.contains(&term), constant.to_f64() == 0.0);
        let operand = |(at, (_, by)): (usize, &(TermId, Real))| {
            let Built { fix, unit } = self.operand(term, at);
            Built { fix, unit: unit * by }
        };
        let operands = Vec::from_iter(terms.iter().enumerate().map(operand));
        match &operands[..] {
            [only] if is_free && is_zero => return Some(only.clone()),
            [_, ..] if is_free && operands.iter().all(|it| (&it.unit / &unit) < Real::from(0.0)) => unit = -&unit,
            _ => {}
        }
        let tolerance = self.demand(term).tolerance - if is_rounded { 0.5 } else { 0.0 };
        let spare = ((tolerance - operands.iter().map(Built::error).sum::<Bound>()) / unit.bound().abs()).low.max(0.0);
        let scaled = operands.iter().filter(|it| power_of_two(&(&it.unit / &unit)).is_none()).count();
        let each = 0.999 * spare / (scaled as f64 + if is_zero { 0.0 } else { 0.25 }).max(0.25);

        let mut sides = [vec![], vec![]];
        for (operand, (id, _)) in operands.iter().zip(terms) {
            let (by, name) = (&operand.unit / &unit, format!("{}_share", self.names[id]));
            sides[usize::from(by < Real::from(0.0))].push((self.times(&name, operand.fix, &by, each)?, None));
        }
        let constant = constant / &unit;
        let rounds = is_rounded && !(sides.iter().flatten().all(|it| it.0.fraction <= 0) && constant.is_whole());
        if rounds || !is_zero || sides[0].is_empty() {
            let allowed = if is_zero { 0.25 } else { each / 4.0 };
            sides[0].insert(0, (self.constant(&(constant + if rounds { 0.5 } else { 0.0 }), allowed), None));
        }
        let [plus, minus] = sides;
        let mut sum = self.d.tree(if minus.is_empty() { "own" } else { "added" }, plus);
        if !minus.is_empty() {
            let minus = self.d.tree("taken", minus);
            sum = self.d.add_exactly("own", sum, Sign::Minus, minus);
        }
        Some(Built { fix: if rounds { self.d.cut_after_half("rounded", sum) } else { sum }, unit })
    }
}
