//! Bounds on terms over boxes of inputs. Halving the box that holds the extreme undoes most of what intervals overstate.

use super::curves::unary;
use super::structure::Grouping;
use super::terms::{Algebra, Condition, ConditionId, Form, Term, TermId, Unary};
use crate::intervals::{Bound, Curve, Ratio, enclosed, pow2};
use cordic_ports::internal::PortInternals;
use foldhash::HashMap;
use num_traits::{One, Signed};
use std::collections::BinaryHeap;

/// How many terms may be enclosed, over all its boxes, for one end of a term's extent.
const EFFORT: usize = 12_000;
/// So many of the first boxes are cut down to the face that holds their extreme, where slopes show one.
const FLATTENED: usize = 64;
/// An extent is good enough within this share of its size.
const NEAR: f64 = 0.03;
/// The cells of a variable that is on no lattice.
const CELLS: f64 = pow2(40);

/// The first and the last count of each variable.
pub(super) type Cell = Vec<[i128; 2]>;

/// The terms that vary on their own, for a study of some function of them.
pub(super) struct Space {
    /// Each with what a count is worth, and whether it takes only those values.
    pub variables: Vec<(TermId, Bound, bool)>,
    pub whole: Cell,
}

impl Space {
    /// The two halves of a box. They part at 0, or at a quarter of a long reach, before they do at the middle.
    pub fn halves(&self, cell: &Cell) -> Option<[Cell; 2]> {
        let width = |place: &usize| {
            let ([first, last], [least, most]) = (cell[*place], self.whole[*place]);
            let (length, size) = ((last - first) as f64, last.max(-first) as f64);
            length / (size * (most - least) as f64 + 1.0).sqrt()
        };
        let place = (0..cell.len()).filter(|place| width(place) > 0.0).max_by(|a, b| width(a).total_cmp(&width(b)))?;
        let middle = match cell[place].into() {
            (..0, 0..) => -1,
            (first @ 0.., last) if last / 16 > first => last / 4,
            (first, last @ ..0) if first / 16 < last => first / 4,
            (first, last) => first + (last - first) / 2,
        };
        let with = |run: [i128; 2]| [&cell[..place], &[run], &cell[place + 1..]].concat();
        Some([with([cell[place][0], middle]), with([middle + 1, cell[place][1]])])
    }

    /// The face of a box on which a curve of the inputs' counts is greatest, as far as its slopes keep their signs.
    fn upper_face(&self, algebra: &Algebra, curve: &Curve, mut cell: Cell) -> Cell {
        let place = |variable: &(TermId, Bound, bool)| match algebra.terms[variable.0] {
            Term::Input(place) => Some(place),
            _ => None,
        };
        let Some(places) = self.variables.iter().map(place).collect::<Option<Vec<usize>>>() else { return cell };
        // One input that is fixed may settle the slope along another.
        for at in (0..2).flat_map(|_| 0..places.len()) {
            let mut counts = vec![Bound::ZERO; algebra.ports.len()];
            places.iter().zip(&cell).for_each(|(&place, run)| counts[place] = Bound::from(run[0]).spanning(run[1]));
            match (cell[at][0] < cell[at][1]).then(|| curve.slope_along(&counts, places[at])) {
                Some(slope) if slope.low >= 0.0 => cell[at][0] = cell[at][1],
                Some(slope) if slope.high <= 0.0 => cell[at][1] = cell[at][0],
                _ => {}
            }
        }
        cell
    }

    pub fn view<'v>(&self, algebra: &'v Algebra, cell: &Cell) -> View<'v> {
        let mut known = vec![None; algebra.terms.len()];
        for (&(term, worth, is_discrete), &[first, last]) in self.variables.iter().zip(cell) {
            let (value, numbers) =
                (Bound::from(first).spanning(last + i128::from(!is_discrete)) * worth, &algebra.facts[term].numbers);
            known[term] = Some(Some(value));
            if let Term::Affine(Form { term: Some(inner), .. }) = algebra.terms[term] {
                known[inner] = Some(Some((value - numbers[0]) / numbers[1]));
            }
        }
        View { algebra, known, verdicts: HashMap::default() }
    }
}

/// The terms over one box.
pub(super) struct View<'v> {
    algebra: &'v Algebra,
    known: Vec<Option<Option<Bound>>>,
    verdicts: HashMap<ConditionId, Option<bool>>,
}

fn meet(a: Bound, low: f64, high: f64) -> Option<Bound> {
    let (low, high) = (a.low.max(low), a.high.min(high));
    (low <= high).then_some(Bound { low, estimate: low.midpoint(high), high })
}

/// A function at the ends of an interval over which it is monotone.
fn at_ends(function: Unary, x: Bound) -> Bound {
    thread_local! {
        static CURVES: std::cell::RefCell<HashMap<Unary, Curve>> = Default::default();
    }
    let curve =
        CURVES.with_borrow_mut(|it| it.entry(function).or_insert_with(|| unary(function, &Curve::variable())).clone());
    let far = |end: f64| if end.abs() < 1e100 { end.into() } else { Bound::from(end).spanning(1e100f64.copysign(end)) };
    let low = curve.within(&[far(x.low)]);
    if x.low == x.high { low } else { low.spanning(curve.within(&[far(x.high)])) }
}

/// The sine, which is monotone between the angles at which it peaks.
fn sine(x: Bound) -> Bound {
    let passes = |quarters: f64| {
        let turns = x / Bound::TAU - quarters / 4.0;
        turns.low.ceil() <= turns.high
    };
    let ends = Bound::from(x.low).sin_cos()[0].spanning(Bound::from(x.high).sin_cos()[0]);
    [(1.0, 1.0), (3.0, -1.0)].into_iter().filter(|peak| passes(peak.0)).fold(ends, |all, peak| all.spanning(peak.1))
}

fn angle(y: Bound, x: Bound) -> Bound {
    let (level, right) = ((y / x).atan(), Bound::PI / 2.0);
    match (y.low >= 0.0, y.high < 0.0) {
        _ if x.low > 0.0 => level,
        (true, _) if y.low > 0.0 => right - (x / y).atan(),
        (_, true) => -right - (x / y).atan(),
        (true, _) if x.high < 0.0 => level + Bound::PI,
        (is_above, _) => {
            let most = if x.low >= 0.0 { right } else { Bound::PI };
            if is_above { most.spanning(0.0) } else { most.either_sign() }
        }
    }
}

impl View<'_> {
    /// What holds a term wherever it has a value. `None` if it has none.
    pub fn enclose(&mut self, id: TermId) -> Option<Bound> {
        if let Some(known) = self.known[id] {
            return known;
        }
        let extent = self.algebra.facts[id].extent.unwrap_or(Bound::UNKNOWN);
        let found = self.afresh(id).and_then(|bound| meet(bound, extent.low, extent.high));
        *self.known[id].insert(found)
    }

    /// The parts of a term below and above 0, which its gap keeps from 0.
    fn sides(&mut self, id: TermId) -> Option<[Option<Bound>; 2]> {
        let (x, gap) = (self.enclose(id)?, self.algebra.facts[id].gap.unwrap_or(0.0));
        let below = meet(x, f64::NEG_INFINITY, -gap).filter(|_| x.low < 0.0);
        Some([below, meet(x, gap, f64::INFINITY).filter(|_| x.high > 0.0)])
    }

    fn power(&mut self, base: TermId, exponent: &Ratio, number: Bound) -> Option<Bound> {
        let of_size = |size: Bound| {
            let power = match number.abs().high {
                0.5 => size.sqrt(),
                count @ ..=64.0 if exponent.is_integer() => size.powi(count as i32),
                _ => (size.ln() * number.abs()).exp_anywhere(),
            };
            let inverse =
                |end: f64| if end > 0.0 { Bound::ONE / end } else { Bound::from(f64::MAX).spanning(f64::INFINITY) };
            if number.low > 0.0 { power } else { inverse(power.low).spanning(inverse(power.high)) }.max(0.0)
        };
        let ([below, above], x) = (self.sides(base)?, self.enclose(base)?);
        let sign = if exponent.numer().bit(0) { -1.0 } else { 1.0 };
        let below = below.filter(|_| exponent.is_integer()).map(|below| of_size(-below) * sign);
        let zero = (exponent.is_positive() && x.low <= 0.0 && x.high >= 0.0).then_some(Bound::ZERO);
        [below, zero, above.map(of_size)].into_iter().flatten().reduce(Bound::spanning)
    }

    fn afresh(&mut self, id: TermId) -> Option<Bound> {
        use Unary::*;
        let (algebra, numbers) = (self.algebra, &self.algebra.facts[id].numbers);
        Some(match &algebra.terms[id] {
            &Term::Input(place) => {
                let (port, [first, last]) = (&algebra.ports[place], algebra.ports[place].ends());
                Bound::from(first).spanning(last) * port.divisor() / port.unity
            }
            Term::Pi => Bound::PI,
            Term::Affine(form) => {
                numbers[0] + numbers[1] * form.term.map_or(Some(Bound::ZERO), |term| self.enclose(term))?
            }
            Term::Sum(parts) => {
                parts.iter().zip(numbers).map(|(part, &by)| Some(self.enclose(part.0)? * by)).sum::<Option<_>>()?
            }
            Term::Product(factors) => {
                factors.iter().zip(numbers).try_fold(Bound::ONE, |product, ((base, exponent), &number)| {
                    let factor =
                        if exponent.is_one() { self.enclose(*base) } else { self.power(*base, exponent, number) }?;
                    let both = product * factor;
                    Some(if product.low >= 0.0 && factor.low >= 0.0 { both.max(0.0) } else { both })
                })?
            }
            &Term::Apply(Log, x) => match algebra.softplus_of(id).and_then(|x| self.enclose(x)) {
                Some(x) if x.high > 600.0 => x.max(0.0).spanning(x.max(0.0) + 0.7),
                _ => self.sides(x)?[1]?.ln(),
            },
            &Term::Apply(function, x) => {
                let x = self.enclose(x)?;
                match function {
                    Abs => x.abs(),
                    Sin => sine(x),
                    Cos => sine(x + Bound::PI / 2.0),
                    Tan => sine(x) / sine(x + Bound::PI / 2.0),
                    Sinc => x.sinc(),
                    Exp => x.exp_anywhere().max(0.0),
                    Cosh => at_ends(Cosh, x.abs()).max(1.0),
                    Atanh if x.abs().low >= 1.0 => return None,
                    Asin | Atanh => at_ends(function, meet(x, -1.0, 1.0)?),
                    Acosh => at_ends(Acosh, meet(x, 1.0, f64::INFINITY)?).max(0.0),
                    Tanh => at_ends(Tanh, x).max(-1.0).min(1.0),
                    Sigmoid => at_ends(Sigmoid, x).max(0.0).min(1.0),
                    _ => at_ends(function, x),
                }
            }
            &Term::Max(a, b) => self.enclose(a)?.max(self.enclose(b)?),
            &Term::Angle(y, x) => angle(self.enclose(y)?, self.enclose(x)?),
            &Term::Rounded(x) => self.enclose(x)?,
            &Term::If(condition, set, clear) => {
                let verdict = self.holds(condition);
                let taken =
                    [(set, true), (clear, false)].into_iter().filter(|side| verdict.is_none_or(|it| it == side.1));
                taken.filter_map(|(side, _)| self.enclose(side)).reduce(Bound::spanning)?
            }
        })
    }

    /// Whether a condition holds, if that is the same wherever its terms have values.
    pub fn holds(&mut self, id: ConditionId) -> Option<bool> {
        if let Some(&known) = self.verdicts.get(&id) {
            return known;
        }
        let sure = |yes: bool, no: bool| (yes || no).then_some(yes);
        let verdict = match &self.algebra.conditions[id] {
            Condition::All(parts) => {
                let verdicts = Vec::from_iter(parts.iter().map(|&part| self.holds(part)));
                sure(verdicts.iter().all(|&it| it == Some(true)), verdicts.contains(&Some(false)))
            }
            &Condition::Not(inner) => self.holds(inner).map(|holds| !holds),
            &Condition::Negative(term) => self.enclose(term).and_then(|x| sure(x.high < 0.0, x.low >= 0.0)),
            &Condition::Zero(term) => self.enclose(term).and_then(|x| sure(x.abs().high == 0.0, x.abs().low > 0.0)),
            &Condition::Whole(term) => {
                self.enclose(term).and_then(|x| sure(x.low == x.high && x.low.fract() == 0.0, x.low.ceil() > x.high))
            }
            _ => None,
        };
        self.verdicts.insert(id, verdict);
        verdict
    }
}

impl Algebra {
    /// The inputs of a term, each by itself.
    pub(super) fn space_of_inputs(&mut self, id: TermId) -> Space {
        let places = self.inputs(id);
        let variable = |place: usize| {
            let (term, port) = (self.intern(Term::Input(place)), &self.ports[place]);
            ((term, Bound::from(port.divisor()) / port.unity, true), port.ends())
        };
        let (variables, whole) = places.into_iter().map(variable).unzip();
        Space { variables, whole }
    }

    /// The pivot of a term alone, if it has one inside it that is bounded.
    pub(super) fn space_of_pivot(&mut self, id: TermId) -> Option<Space> {
        let pivot = self.pivot(id, Grouping::Anything).filter(|&pivot| pivot != id)?;
        if let Term::Input(_) = self.terms[pivot] {
            return Some(self.space_of_inputs(id));
        }
        let (extent, unit) = (self.extent(pivot), self.lattice(pivot).map(|unit| enclosed(&unit)));
        let unit = unit.filter(|unit| (extent / *unit).abs().high < pow2(100));
        let worth = unit.unwrap_or((extent.abs().high / CELLS).into());
        let counts = Some(extent / worth).filter(|counts| counts.is_finite())?;
        let ends = if unit.is_some() {
            [counts.low.ceil(), counts.high.floor()]
        } else {
            [counts.low, counts.high].map(f64::floor)
        };
        let whole = vec![[ends[0] as i128, ends[1].max(ends[0]) as i128]];
        Some(Space { variables: vec![(pivot, worth, unit.is_some())], whole })
    }

    /// Finds what helps to enclose a term: the extents of its pivots, and the gaps of what it divides by.
    pub(super) fn prepare(&mut self, id: TermId) {
        if std::mem::replace(&mut self.facts[id].is_prepared, true) {
            return;
        }
        for operand in self.operands(id) {
            self.prepare(operand);
            if self.pivot(operand, Grouping::Anything) == Some(operand) {
                self.extent(operand);
            }
        }
        let singular = match &self.terms[id] {
            &Term::Apply(Unary::Log, x) => vec![x],
            Term::Product(factors) => {
                factors.iter().filter(|factor| factor.1.is_negative()).map(|factor| factor.0).collect()
            }
            _ => vec![],
        };
        singular.into_iter().for_each(|operand| _ = self.gap(operand));
    }

    /// A condition with each part settled that the extents of its terms settle.
    pub fn plainly(&mut self, id: ConditionId) -> ConditionId {
        self.tested(id).into_iter().for_each(|term| _ = self.extent(term));
        let verdict = Space { variables: vec![], whole: vec![] }.view(self, &vec![]).holds(id);
        verdict.map_or(id, |holds| self.always(holds))
    }

    /// What holds a term at every input where it has a value.
    pub fn extent(&mut self, id: TermId) -> Bound {
        if let Some(known) = self.facts[id].extent {
            return known;
        }
        self.prepare(id);
        let limit = self.share_limit(id).unwrap_or(f64::INFINITY);
        let plain = Space { variables: vec![], whole: vec![] }.view(self, &vec![]).enclose(id);
        let plain = *self.facts[id].extent.insert(plain.and_then(|it| meet(it, -limit, limit)).unwrap_or(Bound::ZERO));
        let always = self.always(true);
        let extent = if self.is_constant(id) { plain } else { self.refined(id, always, None) };
        *self.facts[id].extent.insert(extent)
    }

    /// The same where a condition holds. With a `slack` it tries harder, to come within so much.
    pub fn refined(&mut self, id: TermId, valid: ConditionId, slack: Option<f64>) -> Bound {
        self.tested(valid).into_iter().for_each(|term| self.prepare(term));
        // The extent of a pivot of several inputs is itself only rough.
        let (plain, is_enough) = (self.extent(id), slack.is_none() || self.inputs(id).len() == 1);
        let pivot = self.space_of_pivot(id).filter(|_| self.verdict(valid).is_some());
        let by_pivot = pivot.map(|space| self.extremes(id, valid, slack, &space, plain));
        by_pivot.filter(|_| is_enough).unwrap_or_else(|| {
            let space = self.space_of_inputs(id);
            self.extremes(id, valid, slack, &space, by_pivot.unwrap_or(plain))
        })
    }

    /// Narrows what is `known` to hold a term, by halving the boxes of a space.
    fn extremes(&self, id: TermId, valid: ConditionId, slack: Option<f64>, space: &Space, known: Bound) -> Bound {
        let most = (EFFORT / self.parts(id).len()).clamp(40, 1500) * if slack.is_some() { 4 } else { 1 };
        let [low, high] = [-1.0, 1.0].map(|sign: f64| {
            let over = |cell: &Cell| {
                let mut view = space.view(self, cell);
                (view.holds(valid) != Some(false)).then(|| view.enclose(id)).flatten().map(|bound| bound * sign)
            };
            // Floats order as these integers do.
            let key = |high: f64| (high.to_bits() as i64) ^ ((high.to_bits() as i64 >> 63) & i64::MAX);
            let entry = |cell: Cell| over(&cell).map(|bound| (key(bound.high), bound.high.to_bits(), cell));
            let (mut cells, mut seen) = (BinaryHeap::from_iter(entry(space.whole.clone())), f64::NEG_INFINITY);
            let curve = slack.map(|_| self.curve_of_counts(id) * sign);
            for count in 0.. {
                let Some((_, high, cell)) = cells.pop() else { break };
                let is_whole = |_: &&Curve| count < FLATTENED && space.view(self, &cell).holds(valid) == Some(true);
                let face = curve.as_ref().filter(is_whole).map(|curve| space.upper_face(self, curve, cell.clone()));
                if let Some(face) = face.filter(|face| *face != cell) {
                    cells.extend(entry(face));
                    continue;
                }
                let corner = |end: usize| Vec::from_iter(cell.iter().map(|run| [run[end]; 2]));
                seen = over(&corner(count % 2)).map_or(seen, |bound| seen.max(bound.low));
                let (high, near) = (f64::from_bits(high), slack.unwrap_or(NEAR * seen.abs()));
                match space.halves(&cell).filter(|_| count < most && (seen.is_infinite() || high > seen + near)) {
                    Some(halves) => cells.extend(halves.into_iter().filter_map(entry)),
                    None => return high * sign,
                }
            }
            0.0
        });
        meet(known, low, high).unwrap_or(known)
    }

    /// 1, if a term is a part over its whole: as x/√(x² + y²), or as (a − b)/(a + b) for a and b that are not negative.
    fn share_limit(&mut self, id: TermId) -> Option<f64> {
        let Term::Product(factors) = self.terms[id].clone() else { return None };
        let (tops, bottoms): (Vec<_>, Vec<_>) = factors.into_iter().partition(|factor| factor.1.is_one());
        let ([(part, _)], [(whole, exponent)]) = (&tops[..], &bottoms[..]) else { return None };
        let (part, whole) = (self.form(*part), self.form(*whole));
        let sides = match enclosed(exponent).high {
            -0.5 => vec![self.multiply(&part, &part)],
            -1.0 => vec![part.negated(), part],
            _ => return None,
        };
        let mut is_less = |side: &Form| {
            let rest = self.subtract(&whole, side);
            let rest = self.term_of(&rest);
            self.extent(rest).low >= 0.0
        };
        sides.iter().all(&mut is_less).then_some(1.0)
    }
}
