//! Any formula as a network of operators, under one derived bound.
//!
//! `network` chooses an operator for each term. `budget` carries what an error is worth back from the outputs. `lowering`
//! then builds each term from its operands, with the `sums`, `products`, `functions`, `vectors` and `branches` that it needs, and
//! carries the errors forward. A function that no operator follows closely enough is split, and all is done again.

mod branches;
mod budget;
mod functions;
mod geometry;
mod lowering;
mod network;
mod products;
mod sums;
mod vectors;
mod ways;

pub(super) use ways::Style;

use super::request::Request;
use super::study::{Read, Snag, Why};
use crate::Port;
use crate::algebra::{Term, TermId, ratio};
use crate::builder::{Builder, Fix, per_turn, worth};
use crate::datapath::WordId;
use crate::intervals::{Bound, Real, pow2};
use crate::operators::Results;
use budget::Demand;
use cordic_ports::internal::PortInternals;
use lowering::Lowering;
use network::{Choices, Network};

/// The most times that a network is changed and built again.
const MOST_TRIES: usize = 60;
/// The most parts, in all, of the terms that prove too much for one operator. Each try at a long one is slow.
const MOST_PARTS: usize = 300;
/// Up to so many curves are searched for with care at once, and up to so many once a hurried network stands.
const CAREFUL: [usize; 2] = [2, 16];

/// The outputs in the counts of their ports, and the words that the inputs are.
pub(super) struct Lowered {
    pub operands: Vec<WordId>,
    pub values: Vec<Fix>,
    pub invalid: Option<WordId>,
}

pub(super) fn results(d: &mut Builder, r: &Request, style: Style) -> Option<Results> {
    // An angle that may gain a turn is rounded again after that.
    let laps = |(port, span): (&Port, &(Real, Real))| port.laps() && span.0 < Real::from(0.0);
    let fraction = if r.outputs.iter().zip(r.spans).any(laps) { 3 } else { 0 };
    let limit = if fraction == 0 { r.limit() } else { (r.limit() - 0.5) * pow2(fraction) - 2.0 };
    let Lowered { values, invalid, .. } = lower(d, r, style, fraction, limit)?;
    Some(r.results(values, invalid))
}

/// The outputs with so many fraction bits, each within `limit` of the last of those.
pub(super) fn lower(d: &mut Builder, r: &Request, style: Style, fraction: i32, limit: f64) -> Option<Lowered> {
    let (read, mark, rules) = (r.study.read()?, d.mark(), d.rules.clone());
    let (mut choices, mut is_careful, mut snag, mut parts) = (Choices::new(style), None, None, 0);
    for tries in 0..MOST_TRIES {
        d.rewind(mark);
        d.rules = rules.clone();
        match attempt(d, r, read, &mut choices, (fraction, limit), &mut is_careful, tries) {
            Ok(Some(lowered)) => {
                d.rules = rules;
                return Some(lowered);
            }
            Ok(None) => {}
            Err(met) => {
                snag = Some(met);
                if is_careful == Some(true) && tries > 0 {
                    is_careful = Some(false);
                    continue;
                }
                parts += read.algebra().parts(met.term).len();
                if met.why != Why::Precision || parts > MOST_PARTS || !choices.split(&mut read.algebra(), met.term) {
                    break;
                }
            }
        }
    }
    d.rules = rules;
    // The plain style is the one to blame.
    r.study.snag.replace_with(|known| if style.has_vectors { *known } else { snag });
    None
}

/// `None` if it has learnt something, and should be called again. `is_careful` is unset until a hurried network stands.
fn attempt(
    d: &mut Builder,
    r: &Request,
    read: &Read,
    choices: &mut Choices,
    (fraction, limit): (i32, f64),
    is_careful: &mut Option<bool>,
    tries: usize,
) -> Result<Option<Lowered>, Snag> {
    let algebra = &mut *read.algebra();
    let mut roots: Vec<(TermId, Demand)> = vec![];
    for ((&output, port), span) in read.outputs.iter().zip(r.outputs).zip(r.spans) {
        let fine = algebra.form(output).times(&ratio(1 << fraction, 1));
        let (fine, beyond) = (algebra.term_of(&fine), 2.0 + 2.0 * limit);
        let ends = (Bound::from(port.min()) - beyond).spanning(Bound::from(port.max()) + beyond) * pow2(fraction);
        let window = if port.wraps() || port.laps() { Bound::UNKNOWN } else { ends };
        if port.laps() && span.1.clone().max(-&span.0) > per_turn(port) {
            return Err(Snag { term: output, why: Why::Laps });
        }
        roots.push((algebra.intern(Term::Rounded(fine)), Demand { tolerance: limit, window, unit: Some(1.0.into()) }));
    }
    let valid = algebra.decide(read.valid).map_err(|term| Snag { term, why: Why::Sign })?;
    let network = Network::new(algebra, choices, &Vec::from_iter(roots.iter().map(|root| root.0)), valid)?;
    if choices.style.has_vectors && !network.has_vectors() {
        // The plain style builds the same, and only its snags are reported.
        return Err(Snag { term: roots[0].0, why: Why::Sign });
    }
    let Some(budget) = budget::share(algebra, &network, choices, &roots)? else { return Ok(None) };

    let (curves, resources) = (network.curves(), d.rules.resources.as_mut());
    let is_hurried = !is_careful.unwrap_or(curves <= CAREFUL[0] && tries < 8);
    let was_hurried = resources.as_ref().is_some_and(|it| it.hurried);
    if let Some(resources) = resources.filter(|_| is_hurried && !was_hurried) {
        (resources.hurried, resources.label) = (true, format!("{} in a hurry", resources.label));
    }
    let mut lowering = Lowering::new(d, r, read, algebra, &network, &budget);
    network.order.iter().try_for_each(|&term| lowering.build(term))?;
    let invalid = lowering.opposite(valid)?;
    if is_hurried && !was_hurried && is_careful.is_none() && curves <= CAREFUL[1] {
        *is_careful = Some(true);
        return Ok(None);
    }
    let value = |((root, _), port): (&(TermId, Demand), _)| {
        lowering.d.show(lowering.built[root].fix.scaled(-fraction), worth(port))
    };
    let values = roots.iter().zip(r.outputs).map(value).collect();
    Ok(Some(Lowered { operands: lowering.operands, values, invalid }))
}
