//! Finds the lengths and rotations of vectors among terms.

use super::ways::Way;
use crate::algebra::{Algebra, Form, Term, TermId, Unary, ratio};
use crate::intervals::{Bound, Ratio};
use num_traits::{One, Signed, Zero};

fn square_of_length(algebra: &mut Algebra, sides: [TermId; 2]) -> TermId {
    let squares = sides.map(|side| algebra.multiply(&algebra.form(side), &algebra.form(side)));
    let sum = algebra.sum(&squares);
    algebra.term_of(&sum)
}

/// What no vector of two terms is shorter than.
pub(super) fn least_length(algebra: &mut Algebra, sides: [TermId; 2]) -> f64 {
    let square = square_of_length(algebra, sides);
    let whole = algebra.extent(square).sqrt().low;
    sides.map(|side| algebra.extent(side).abs().low).into_iter().fold(whole, f64::max)
}

/// The same but for (0, 0), and whether that may occur.
pub(super) fn shortest(algebra: &mut Algebra, sides: [TermId; 2]) -> (f64, bool) {
    let (least, square) = (least_length(algebra, sides), square_of_length(algebra, sides));
    if least > 0.0 { (least, false) } else { (Bound::from(algebra.gap(square)).sqrt().low, true) }
}

/// x and y, if a term is x² + y².
fn sides_of(algebra: &mut Algebra, square: TermId) -> Option<[Form; 2]> {
    let Term::Sum(parts) = algebra.term(square).clone() else { return None };
    let side = |(square, by): &(TermId, Ratio)| {
        let factors = algebra.factors(&algebra.form(*square)).1;
        let is_square = factors.iter().all(|factor| factor.1.is_integer() && !factor.1.numer().bit(0));
        (is_square && by.is_positive()).then_some(())?;
        let root =
            algebra.product(factors.into_iter().map(|(base, exponent)| (base, exponent / ratio(2, 1))).collect());
        let scale = algebra.sqrt(&by.clone().into());
        Some(algebra.multiply(&root, &scale))
    };
    parts.iter().map(side).collect::<Option<Vec<Form>>>()?.try_into().ok()
}

/// The way of a term that is a length.
pub(super) fn length(algebra: &mut Algebra, term: TermId) -> Option<Way> {
    let Term::Product(factors) = algebra.term(term).clone() else { return None };
    let [(square, _)] = Some(&factors[..]).filter(|factors| factors[0].1 == ratio(1, 2))? else { return None };
    Some(Way::Length(sides_of(algebra, *square)?.map(|side| algebra.term_of(&side))))
}

/// The way of a sum that is x·cos θ − y·sin θ, or else a multiple of the other half of one of these `earlier` rotations.
pub(super) fn rotation(algebra: &mut Algebra, term: TermId, earlier: &[[TermId; 3]]) -> Option<Way> {
    let Term::Sum(parts) = algebra.term(term).clone() else { return None };
    let mut waves = algebra.factors(&algebra.form(parts[0].0)).1.into_iter().filter_map(|(factor, _)| {
        match *algebra.term(factor) {
            Term::Apply(Unary::Sin | Unary::Cos, angle) => Some(angle),
            _ => None,
        }
    });
    let angle = waves.next_back()?;
    let (waves, mut sides) =
        ([Unary::Cos, Unary::Sin].map(|wave| algebra.apply(wave, &algebra.form(angle))), [vec![], vec![]]);
    for (part, by) in &parts {
        let (factors, form) = (algebra.factors(&algebra.form(*part)).1, algebra.form(*part).times(by));
        let at = waves.iter().position(|wave| wave.term.is_some_and(|wave| factors.contains(&(wave, Ratio::one()))))?;
        sides[at].push(algebra.divide(&form, &waves[at]));
    }
    let (x, y) = (algebra.sum(&sides[0]), algebra.sum(&sides[1]).negated());
    (x.term.is_some() && y.term.is_some()).then_some(())?;
    let twin = earlier.iter().filter(|known| known[2] == angle).find_map(|&known| {
        let by = algebra.divide(&x, &algebra.form(known[1])).constant()?.clone();
        let rest = algebra.add(&y, &algebra.form(known[0]).times(&by));
        rest.constant().filter(|rest| rest.is_zero()).map(|_| Way::Rotation {
            operands: known,
            output: 1,
            by: (&by).into(),
        })
    });
    twin.or_else(|| {
        Some(Way::Rotation { operands: [algebra.term_of(&x), algebra.term_of(&y), angle], output: 0, by: 1.0.into() })
    })
}
