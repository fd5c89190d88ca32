//! Carries what is asked of each term back to its operands: how close it must be, over what values, and in what unit.

use super::geometry::{least_length, shortest};
use super::network::{Choices, Network};
use super::ways::Way;
use crate::Function;
use crate::algebra::{Algebra, Term, TermId, Unary};
use crate::intervals::{Bound, Clip, Curve, Real, ceil_log2, enclosed, pow2};
use crate::recipes::study::{Snag, Why};
use foldhash::HashMap;
use num_traits::{One, Signed};

/// The share of an output's error that a curve which rounds leaves to its argument.
const BEFORE_ROUNDING: f64 = 0.2;
/// An operand's error is at most this share of its least size.
const OF_GAP: f64 = 0.125;
/// The most weight in one operand, which keeps a long chain from starving what stands beside it.
const HEAVIEST: f64 = 60.0;

/// A computed value will do if, once both are clamped to the `window`, it is within `tolerance` of the true one.
#[derive(Clone)]
pub(super) struct Demand {
    pub tolerance: f64,
    pub window: Bound,
    /// What 1 in its word should be worth, but for a power of two.
    pub unit: Option<Real>,
}

/// How a curve answers an error in its argument.
#[derive(Clone, Copy)]
pub(super) struct Response {
    /// The arguments at which it is followed, and those outside which it stays level or past its window.
    pub reach: Bound,
    pub active: Bound,
    /// How much it may still change out there.
    pub level: f64,
    /// An error e moves it by at most `slope`·e^`power`.
    pub slope: f64,
    pub power: f64,
}

#[derive(Default)]
pub(super) struct Budget {
    pub demands: HashMap<TermId, Demand>,
    /// The error that each term allows in each of its operands.
    pub allowed: HashMap<TermId, Vec<f64>>,
    pub responses: HashMap<TermId, Response>,
}

impl Response {
    pub fn moved(&self, error: Bound) -> Bound {
        let power =
            if self.power == 1.0 || error.high == 0.0 { error } else { (error.ln() * self.power).exp_anywhere() };
        self.level + self.slope * power
    }
}

impl Demand {
    /// The values that count, of those that a term has.
    pub fn within(&self, extent: Bound) -> Bound {
        extent.max(self.window.low).min(self.window.high)
    }
}

/// The power of two that a number is, but for its sign and the last bits of a constant.
pub(super) fn power_of_two(value: &Real) -> Option<i32> {
    let exponent = ceil_log2(value.to_f64().abs() / 1.5);
    ((value.abs() * pow2(-exponent) - 1.0).to_f64().abs() < pow2(-280)).then_some(exponent)
}

/// The unit that the most of these are a power of two away from.
fn commonest(units: &[Real]) -> Option<Real> {
    let alike = |unit: &&Real| units.iter().filter(|other| power_of_two(&(*other / *unit)).is_some()).count();
    units.iter().rev().max_by_key(alike).cloned()
}

/// The least size of a divisor at which the error of a quotient counts, if that need only stay past `largest`.
///
/// Where a top and a bottom are never both small, a smaller bottom gives a quotient well past that, with any error in it
/// that is a small share of its gap.
pub(super) fn least_divisor(algebra: &mut Algebra, [top, bottom]: [TermId; 2], largest: f64) -> f64 {
    let (gap, is_apart) = (algebra.gap(bottom), algebra.extent(top).abs().low > 0.0);
    let may_help = algebra.lattice(bottom).is_none() && algebra.extent(bottom).abs().low < gap;
    let length = match algebra.extent(top).abs().low {
        _ if !may_help => 0.0,
        least if is_apart => least,
        _ => least_length(algebra, [top, bottom]),
    };
    gap.max(length / (2.0 * (1.0 + largest)))
}

/// About what a bit more of a term costs, beside its operands.
fn own_weight(way: &Way) -> f64 {
    match way {
        Way::Input(_) | Way::Abs(_) | Way::Max(_) | Way::If(..) => 0.1,
        Way::Linear(terms, _) => 0.3 * terms.len().max(1) as f64,
        Way::Product(_) | Way::Log(..) => 1.5,
        Way::Quotient { .. } | Way::Curve(..) | Way::Angle(..) | Way::Length(_) => 3.0,
        Way::Rotation { .. } => 5.0,
    }
}

struct Sharer<'s> {
    algebra: &'s mut Algebra,
    network: &'s Network,
    weights: HashMap<TermId, f64>,
    /// The unit that each term has at no cost, unless any will do.
    units: HashMap<TermId, Option<Real>>,
    budget: Budget,
}

/// `None` if more terms have turned out to need exact values, which changes the network.
pub(super) fn share(
    algebra: &mut Algebra,
    network: &Network,
    choices: &mut Choices,
    roots: &[(TermId, Demand)],
) -> Result<Option<Budget>, Snag> {
    let (weights, units, budget) = Default::default();
    let mut sharer = Sharer { algebra, network, weights, units, budget };
    network.order.iter().for_each(|&term| sharer.weigh(term));
    roots.iter().for_each(|(root, demand)| sharer.ask(*root, demand.clone()));
    for &(term, tolerance) in &network.listed {
        sharer.ask(term, Demand { tolerance, window: Bound::from(16.0 * tolerance).either_sign(), unit: None });
    }
    for &term in network.order.iter().rev() {
        if network.exact.contains(&term) {
            sharer.budget.demands.insert(term, Demand { tolerance: 0.0, window: Bound::UNKNOWN, unit: None });
        }
        let (tolerance, way) = (sharer.budget.demands[&term].tolerance, &network.ways[&term]);
        let may_err = !matches!(way, Way::Input(_)) && !network.exact.contains(&term);
        // An error of a few counts saves nothing.
        if may_err && sharer.algebra.lattice(term).is_some_and(|unit| tolerance < 2.0 * enclosed(&unit).high) {
            choices.exact.insert(term);
            return Ok(None);
        }
        sharer.divide(term)?;
    }
    Ok(Some(sharer.budget))
}

impl Sharer<'_> {
    fn weigh(&mut self, term: TermId) {
        let (way, is_exact) = (&self.network.ways[&term], self.network.exact.contains(&term));
        let weight = own_weight(way) + way.operands().iter().map(|operand| self.weights[operand]).sum::<f64>();
        self.weights.insert(term, if is_exact { own_weight(&Way::Input(0)) } else { weight.min(HEAVIEST) });
        let of = |operand: &TermId| self.units[operand].clone();
        let unit = match way {
            _ if is_exact || matches!(way, Way::Input(_)) => self.algebra.lattice(term).map(|unit| (&unit).into()),
            _ if matches!(self.algebra.term(term), Term::Rounded(_)) => Some(1.0.into()),
            Way::Linear(terms, _) => {
                commonest(&Vec::from_iter(terms.iter().filter_map(|(term, by)| Some(of(term)? * by))))
            }
            Way::Product([a, b]) => of(a).zip(of(b)).map(|(a, b)| a * b),
            Way::Quotient { top, bottom, is_root } => {
                of(top).zip(of(bottom)).map(|(a, b)| a / if *is_root { b.abs().sqrt() } else { b })
            }
            Way::Curve(base, Some(Function::Sqrt)) => of(base).map(|unit| unit.abs().sqrt()),
            Way::Curve(_, Some(Function::Atan)) | Way::Angle(..) => Some(Real::tau()),
            Way::Curve(_, Some(_)) => Some(1.0.into()),
            Way::Rotation { operands, by, .. } => of(&operands[0]).map(|unit| unit * by),
            Way::Abs(_) | Way::Max(_) | Way::If(..) | Way::Length(_) => {
                commonest(&Vec::from_iter(way.operands().iter().filter_map(of)))
            }
            Way::Input(_) | Way::Curve(_, None) | Way::Log(..) => None,
        };
        self.units.insert(term, unit);
    }

    fn ask(&mut self, term: TermId, mut demand: Demand) {
        let extent = self.algebra.extent(term);
        // An end that the term never passes is no end.
        let low = if demand.window.low > extent.low { demand.window.low.min(extent.high) } else { f64::NEG_INFINITY };
        let high = if demand.window.high < extent.high { demand.window.high.max(extent.low) } else { f64::INFINITY };
        demand.window = Bound { low, estimate: 0.0, high };
        let known = self.budget.demands.entry(term).or_insert(demand.clone());
        (known.tolerance, known.window) = (known.tolerance.min(demand.tolerance), known.window.spanning(demand.window));
        known.unit = known.unit.take().or(demand.unit);
    }

    fn gap(&mut self, term: TermId) -> Result<f64, Snag> {
        Some(self.algebra.gap(term)).filter(|&gap| gap > 0.0).ok_or(Snag { term, why: Why::Pole })
    }

    /// Divides what a term may be off by between its own operator and its operands.
    fn divide(&mut self, term: TermId) -> Result<(), Snag> {
        let (way, mut demand) = (&self.network.ways[&term], self.budget.demands[&term].clone());
        let (operands, is_rounded) = (way.operands(), matches!(self.algebra.term(term), Term::Rounded(_)));
        let (extents, extent) =
            (Vec::from_iter(operands.iter().map(|&it| self.algebra.extent(it))), self.algebra.extent(term));
        let total = own_weight(way) + operands.iter().map(|operand| self.weights[operand]).sum::<f64>();
        let tolerance =
            if is_rounded && !matches!(way, Way::If(..)) { demand.tolerance - 0.5 } else { demand.tolerance };
        let shares = Vec::from_iter(operands.iter().map(|operand| tolerance * self.weights[operand] / total));
        let (natural, size) =
            (Vec::from_iter(operands.iter().map(|it| self.units[it].clone())), |at: usize| extents[at].abs().high);
        let plain = |tolerance: f64, unit: Option<Real>| Demand { tolerance, window: Bound::UNKNOWN, unit };

        let asked: Vec<Demand> = match way {
            Way::Input(_) => vec![],
            Way::Linear(terms, constant) => {
                let units = natural.iter().zip(terms).filter_map(|(unit, (_, by))| Some(unit.as_ref()? * by));
                let units = Vec::from_iter(demand.unit.clone().into_iter().chain(units));
                demand.unit = if is_rounded { Some(1.0.into()) } else { commonest(&units).or(Some(1.0.into())) };
                let reaches = Vec::from_iter(terms.iter().zip(&extents).map(|((_, by), extent)| *extent * by.bound()));
                let widest = (0..terms.len()).max_by(|&a, &b| reaches[a].abs().high.total_cmp(&reaches[b].abs().high));
                let ask = |(at, (_, by)): (usize, &(TermId, Real))| {
                    let others =
                        reaches.iter().enumerate().filter(|other| other.0 != at).map(|other| *other.1).sum::<Bound>();
                    let window = (demand.window - others - constant.bound()
                        + Bound::from(2.0 * tolerance).either_sign())
                        / by.bound();
                    let own = plain(shares[at] / by.to_f64().abs(), demand.unit.as_ref().map(|unit| unit / by));
                    if widest == Some(at) { Demand { window, ..own } } else { own }
                };
                terms.iter().enumerate().map(ask).collect()
            }
            Way::Product(pair) => {
                let unit = |at: usize| {
                    let other = natural[1 - at].clone().or((at == 0).then(|| 1.0.into()));
                    let own = demand.unit.clone().map(|unit| {
                        if pair[0] == pair[1] { unit.abs().sqrt() } else { unit / other.clone().unwrap_or(1.0.into()) }
                    });
                    own.filter(|_| other.is_some() || pair[0] == pair[1])
                };
                // Each error stays well under the size of its own factor, so that their product counts for little.
                [0, 1].map(|at| plain((shares[at] / size(1 - at) / 1.13).min(size(at) / 8.0), unit(at))).into()
            }
            &Way::Quotient { top, bottom, is_root } => {
                let (gap, largest) = (self.gap(bottom)?, demand.within(extent).abs().high + 2.0 * tolerance);
                let least = if is_root { gap } else { least_divisor(self.algebra, [top, bottom], largest) };
                let under = natural[1].clone().unwrap_or(1.0.into());
                let unit = demand.unit.clone().map(|unit| unit * if is_root { under.abs().sqrt() } else { under });
                let of_top = 0.87 * shares[0] * if is_root { least.sqrt() } else { least };
                vec![plain(of_top, unit), plain((least * 0.87 * shares[1] / largest).min(gap * OF_GAP), None)]
            }
            Way::Log(of, [by, _]) => {
                vec![plain(self.gap(*of)? * (0.87 * shares[0] / by.to_f64().abs()).min(OF_GAP), None)]
            }
            &Way::Curve(argument, part) => {
                let share = if is_rounded { shares[0].min(BEFORE_ROUNDING * demand.tolerance) } else { shares[0] };
                let (tolerance, response) = self.response(term, argument, part.is_some(), &demand, share)?;
                self.budget.responses.insert(term, response);
                let open = |own: f64, end: f64, far: f64| if own == end { far } else { own };
                let low = open(response.active.low, response.reach.low, f64::NEG_INFINITY);
                let window = Bound::from(low).spanning(open(response.active.high, response.reach.high, f64::INFINITY));
                let unit = part
                    .filter(|it| !matches!(it, Function::Sqrt | Function::Log))
                    .map(|it| if it == Function::Sincos { Real::tau() } else { 1.0.into() });
                vec![Demand { tolerance, window, unit }]
            }
            Way::Abs(_) => {
                vec![Demand { window: Bound::from(demand.window.high.max(0.0)).either_sign(), ..demand.clone() }]
            }
            Way::Max(_) | Way::If(..) => {
                let units = Vec::from_iter(demand.unit.clone().into_iter().chain(natural.iter().flatten().cloned()));
                demand.unit = if is_rounded { Some(1.0.into()) } else { commonest(&units).or(Some(1.0.into())) };
                vec![Demand { tolerance: tolerance * if is_rounded { 1.0 } else { 0.8 }, ..demand.clone() }; 2]
            }
            Way::Length(_) => {
                let unit = natural.iter().flatten().next().cloned().or(demand.unit.clone());
                shares.iter().map(|&share| plain(0.8 * share, unit.clone())).collect()
            }
            Way::Rotation { by, .. } => {
                let (unit, by) =
                    (natural[..2].iter().flatten().next().cloned().or(Some(1.0.into())), by.to_f64().abs());
                let angle = plain(0.8 * shares[2] / by / (size(0) + size(1)), Some(Real::tau()));
                shares[..2].iter().map(|share| plain(0.8 * share / by, unit.clone())).chain([angle]).collect()
            }
            &Way::Angle(sides, _) => {
                let (least, is_lattice) =
                    (shortest(self.algebra, sides).0, sides.iter().all(|&it| self.algebra.lattice(it).is_some()));
                (least > 0.0 || is_lattice).then_some(()).ok_or(Snag { term, why: Why::Pole })?;
                let unit = natural.iter().flatten().next().cloned().or(Some(1.0.into()));
                shares.iter().map(|share| plain(least * (0.7 * share).min(OF_GAP), unit.clone())).collect()
            }
        };
        let is_exact = self.network.exact.contains(&term);
        let has_room = tolerance > 0.0 && asked.iter().all(|it| it.tolerance >= 0.0);
        if !(is_exact || operands.is_empty() || has_room) {
            return Err(Snag { term, why: Why::Precision });
        }
        self.budget.allowed.insert(term, asked.iter().map(|it| if is_exact { 0.0 } else { it.tolerance }).collect());
        self.budget.demands.insert(term, demand);
        operands.into_iter().zip(asked).for_each(|(operand, demand)| self.ask(operand, demand));
        Ok(())
    }

    /// The error that a curve allows in its argument, if it may itself be off by `share` for that.
    fn response(
        &mut self,
        term: TermId,
        argument: TermId,
        is_part: bool,
        demand: &Demand,
        share: f64,
    ) -> Result<(f64, Response), Snag> {
        let curve = self.algebra.curve(term, [(argument, Curve::variable())]);
        let clip = Clip { bottom: demand.window.low, top: demand.window.high, room: 0.0 };
        let (mut extent, (power, is_singular)) = (self.algebra.extent(argument), self.singularity(term, argument));
        if is_singular && (extent.low >= 0.0 || power.is_some()) {
            extent = extent.max(if power.is_some_and(|it| it.0 > 0.0) { 0.0 } else { self.algebra.gap(argument) });
        }
        let is_exact = self.network.exact.contains(&argument) || matches!(self.network.ways[&argument], Way::Input(_));
        let respond = |reach: Bound, slope: f64, power: f64| {
            let reach = reach.max(-1e200).min(1e200);
            let low = curve.settles([reach.high, reach.low], clip, share / 4.0);
            let high = curve.settles([low, reach.high], clip, share / 4.0);
            // A cut must save two bits, and leave a power of two inside the reach.
            let is_cut = |end: f64| 4.0 * low.abs().max(high.abs()) <= end.abs();
            let [low, high] =
                [(low, reach.low), (high, reach.high)].map(|(own, end)| if is_cut(end) { own } else { end });
            let level = if (low, high) == (reach.low, reach.high) { 0.0 } else { share / 4.0 };
            Response { reach, active: Bound::from(low).spanning(high), level, slope, power }
        };
        let root = power.filter(|(power, _)| (0.0..1.0).contains(power) && extent.low < extent.high / 1e3);
        if is_exact && (!is_part || root.is_some()) {
            return Ok((0.0, respond(extent, 0.0, 1.0)));
        } else if let Some((power, by)) = root {
            // |a^p − b^p| is at most |a − b|^p.
            let tolerance = (Bound::from(0.74 * share / by).ln() / power).exp_anywhere().low.min(extent.high / 8.0);
            return Ok((tolerance, respond(Bound::ZERO.spanning(extent.high + tolerance), by, power)));
        }
        for margin in [-6, -12, -20, -30, -44].map(|bits| (extent.high - extent.low).min(1e200) * pow2(bits)) {
            let reach = extent + Bound::from(margin).either_sign();
            let reach = if reach.is_finite() { reach } else { respond(reach, 0.0, 1.0).active };
            let slope = curve.steepest(reach, clip);
            if slope.is_finite() {
                return Ok((margin.min(0.74 * share / slope), respond(reach, slope, 1.0)));
            }
        }
        // With no bound on its slope, only an exact argument will do.
        let has_lattice = self.algebra.lattice(argument).is_some() && !is_part;
        has_lattice.then(|| (0.0, respond(extent, 0.0, 1.0))).ok_or(Snag { term, why: Why::Precision })
    }

    /// If a curve is a constant times a power of its argument that is not whole, that power and that constant's size.
    /// And whether it is such a power, a negative one or a logarithm.
    fn singularity(&mut self, term: TermId, argument: TermId) -> (Option<(f64, f64)>, bool) {
        let inner = if let &Term::Rounded(inner) = self.algebra.term(term) { inner } else { term };
        let Some((core, [by, _])) = self.algebra.core(inner) else { return (None, false) };
        match self.algebra.term(core) {
            Term::Product(factors) if factors.len() == 1 && factors[0].0 == argument && !factors[0].1.is_one() => {
                let exponent = &factors[0].1;
                let power = (!exponent.is_integer()).then(|| (enclosed(exponent).low, by.bound().abs().high * 1.001));
                (power, power.is_some() || exponent.is_negative())
            }
            &Term::Apply(Unary::Log, of) if of == argument => (Some((-1.0, 0.0)), true),
            _ => (None, false),
        }
    }
}
