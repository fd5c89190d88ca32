//! Finds every place where a term comes near 0, by halving boxes down to single inputs, and its sign there exactly.

use super::boxes::{Cell, Space};
use super::terms::{Algebra, ConditionId, Term, TermId, Unary};
use crate::intervals::{Bound, Doubt, Ratio, ceil_log2, enclosed, pow2};
use num_traits::{Signed, Zero};
use std::cmp::Ordering::{self, Equal, Greater, Less};

/// How many terms may be enclosed in one survey, and what a value to many places counts for.
const EFFORT: usize = 12_000_000;
const PRECISE: usize = 40;
/// The most boxes in a search for the runs of a domain.
const MOST_BOXES: usize = 4000;
/// A surface of zeros has too many points if the inputs but the widest have more bits.
const SURFACE_BITS: f64 = 18.0;
/// About how many inputs are to lie near a surface of zeros.
const NEAR_POINTS: f64 = 64.0;

#[derive(Default)]
pub(super) struct Survey {
    /// Boxes in order, each with the sign all over it. With a band, only the single inputs that may lie inside that.
    pub cells: Vec<(Cell, Ordering)>,
    /// No value is smaller, but for 0.
    pub gap: f64,
}

impl Algebra {
    /// Of a function of one term on a lattice: that term, and the sign at each of its counts.
    pub(super) fn survey_by_pivot(&mut self, id: TermId) -> Option<(TermId, Survey)> {
        let space = self.space_of_pivot(id).filter(|space| space.variables[0].2)?;
        let (pivot, unit) = (space.variables[0].0, self.lattice(space.variables[0].0)?);
        let curve = self.curve_of_count(id, pivot, &unit);
        Some((pivot, self.survey(id, &space, None, EFFORT / 8, |cell| curve.at(&[cell[0][0]]).map(|it| it.bound()))?))
    }

    /// Of any term: a band, as a power of two, and the inputs at which it may be within that of 0.
    pub(super) fn survey_by_inputs(&mut self, id: TermId) -> Option<(i32, Survey)> {
        let (space, curve, places) = (self.space_of_inputs(id), self.curve_of_counts(id), self.inputs(id));
        let bits = Vec::from_iter(space.whole.iter().map(|[first, last]| ((last - first + 1) as f64).log2().ceil()));
        let (all, extent) = (bits.iter().sum::<f64>(), self.extent(id));
        let effort = if all - bits.iter().copied().fold(0.0, f64::max) <= SURFACE_BITS { EFFORT } else { EFFORT / 64 };
        let size = extent.high.min(-extent.low).max((extent.high - extent.low).min(1.0) / 4.0).min(16.0);
        let band = ceil_log2(size * NEAR_POINTS) - (all as i32).clamp(10, 34);
        let value = |cell: &Cell| {
            let mut point = vec![0; self.ports.len()];
            places.iter().zip(cell).for_each(|(&place, run)| point[place] = run[0]);
            curve.at(&point).map(|value| value.bound())
        };
        Some((band, self.survey(id, &space, Some(pow2(band)), effort, value)?))
    }

    /// The counts of a term in some unit, among some, at which a condition on it alone holds. `None` past a few runs.
    pub fn runs_where(
        &mut self,
        condition: ConditionId,
        (pivot, unit): (TermId, &Ratio),
        counts: [i128; 2],
    ) -> Option<Vec<[i128; 2]>> {
        self.tested(condition).into_iter().for_each(|term| self.prepare(term));
        let space = Space { variables: vec![(pivot, enclosed(unit), true)], whole: vec![counts] };
        let (test, mut open, mut runs) =
            (self.test_of_count(condition, pivot, unit)?, vec![vec![counts]], Vec::<[i128; 2]>::new());
        for _ in 0..MOST_BOXES {
            let Some(cell) = open.pop() else { return Some(runs) };
            let ([first, last], verdict) = (cell[0], space.view(self, &cell).holds(condition));
            let holds = match (verdict, space.halves(&cell)) {
                (Some(holds), _) => holds,
                (None, Some([low, high])) => {
                    open.extend([high, low]);
                    continue;
                }
                (None, None) => match test.at(&[first]) {
                    Err(Doubt::Unsure) => return None,
                    value => value.is_ok_and(|value| value.middle.is_negative()),
                },
            };
            match runs.last_mut().filter(|run| run[1] + 1 == first) {
                _ if !holds => {}
                Some(run) => run[1] = last,
                None => runs.push([first, last]),
            }
        }
        None
    }

    fn survey(
        &self,
        id: TermId,
        space: &Space,
        band: Option<f64>,
        mut effort: usize,
        precisely: impl Fn(&Cell) -> Result<Bound, Doubt>,
    ) -> Option<Survey> {
        let (size, mut open) = (self.parts(id).len(), vec![space.whole.clone()]);
        let (mut survey, mut least) = (Survey { cells: vec![], gap: band.unwrap_or(f64::INFINITY) }, f64::INFINITY);
        while let Some(cell) = open.pop() {
            effort = effort.checked_sub(size)?;
            let Some(mut value) = space.view(self, &cell).enclose(id) else { continue };
            // Without a band, a box will do if it comes no nearer to 0 than half of what some input does.
            least = Some(value.abs()).filter(|size| size.low > 0.0).map_or(least, |size| least.min(size.high));
            let is_clear = value.abs().low > band.unwrap_or(least / 2.0);
            match space.halves(&cell) {
                _ if is_clear && band.is_some() => continue,
                _ if is_clear || (band.is_none() && value.abs().high == 0.0) => {}
                Some([low, high]) => {
                    open.extend([high, low]);
                    continue;
                }
                None if value.high - value.low <= value.abs().low => {}
                None => {
                    effort = effort.checked_sub(size * PRECISE)?;
                    value = match precisely(&cell) {
                        Err(Doubt::NoValue) => continue,
                        found => found.ok()?,
                    };
                }
            }
            let sign = if value.abs().high == 0.0 {
                Equal
            } else if value.estimate < 0.0 {
                Less
            } else {
                Greater
            };
            survey.gap = if sign == Equal { survey.gap } else { survey.gap.min(value.abs().low) };
            survey.cells.push((cell, sign));
        }
        Some(survey)
    }

    /// No value of a term is smaller than this, but for 0. It is 0 if nothing is known.
    pub fn gap(&mut self, id: TermId) -> f64 {
        if let Some(known) = self.facts[id].gap {
            return known;
        }
        let extent = self.extent(id).abs();
        // An interval may end just short of 0 by chance.
        let found = if extent.low > extent.high / 1e3 { None } else { self.gap_by_shape(id) };
        *self.facts[id].gap.insert(found.filter(|gap| gap.is_finite()).unwrap_or(0.0).max(extent.low))
    }

    fn gap_by_shape(&mut self, id: TermId) -> Option<f64> {
        let form = self.form(id);
        if let Some(step) = form.term.and_then(|term| self.lattice(term)).map(|unit| unit * form.scale.abs()) {
            let past = (&form.offset / &step).abs().fract();
            let steps =
                if past.is_zero() { Ratio::from_integer(1.into()) } else { past.clone().min(past.ceil() - past) };
            return Some(enclosed(&(steps * step)).low);
        }
        match self.terms[id].clone() {
            Term::Affine(form) if form.offset.is_zero() => {
                Some((enclosed(&form.scale).abs() * self.gap(form.term?)).low)
            }
            Term::Apply(Unary::Abs, x) => Some(self.gap(x)),
            Term::Apply(Unary::Exp | Unary::Sigmoid | Unary::Erfc, _) => None,
            Term::Product(factors) => {
                let mut least = |(base, exponent): &(TermId, Ratio)| {
                    let size = if exponent.is_negative() { self.extent(*base).abs().high } else { self.gap(*base) };
                    (Bound::from(size).ln() * enclosed(exponent)).exp_anywhere()
                };
                Some(factors.iter().map(&mut least).fold(Bound::ONE, |all, factor| all * factor).low)
            }
            _ => match self.survey_by_pivot(id) {
                Some((_, survey)) => Some(survey.gap),
                None if self.extent(id).abs().low > 0.0 => None,
                None => Some(self.survey_by_inputs(id)?.1.gap),
            },
        }
    }
}
