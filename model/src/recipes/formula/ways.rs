//! The operators that a term may be computed by.

use crate::Function;
use crate::algebra::{ConditionId, Grouping, TermId};
use crate::intervals::Real;

/// One of the few ways to take a formula apart.
#[derive(Clone, Copy)]
pub(in crate::recipes) struct Style {
    pub grouping: Grouping,
    /// Lengths, angles and rotations are found, and done by CORDIC. It suits only a formula that has some.
    pub has_vectors: bool,
}

/// How a term is computed from others.
#[derive(Clone)]
pub(super) enum Way {
    Input(usize),
    /// Some terms with their coefficients, and a constant.
    Linear(Vec<(TermId, Real)>, Real),
    Product([TermId; 2]),
    /// A term over another or over its root.
    Quotient {
        top: TermId,
        bottom: TermId,
        is_root: bool,
    },
    /// A function of one term: by polynomials, or as a part that is a core of the catalogue.
    Curve(TermId, Option<Function>),
    /// `by`·ln(term) + `plus`.
    Log(TermId, [Real; 2]),
    Abs(TermId),
    Max([TermId; 2]),
    If(ConditionId, [TermId; 2]),
    /// Of y and x, with the conditions that y is negative and that both are 0.
    Angle([TermId; 2], [ConditionId; 2]),
    Length([TermId; 2]),
    /// A constant times x or y of (x, y) turned by an angle.
    Rotation {
        operands: [TermId; 3],
        output: usize,
        by: Real,
    },
}

impl Way {
    pub fn operands(&self) -> Vec<TermId> {
        match self {
            Way::Input(_) => vec![],
            Way::Linear(terms, _) => terms.iter().map(|term| term.0).collect(),
            &Way::Quotient { top, bottom, .. } => vec![top, bottom],
            &Way::Curve(term, _) | &Way::Log(term, _) | &Way::Abs(term) => vec![term],
            Way::Product(pair) | Way::Max(pair) | Way::If(_, pair) | Way::Angle(pair, _) | Way::Length(pair) => {
                pair.into()
            }
            Way::Rotation { operands, .. } => operands.into(),
        }
    }

    pub fn conditions(&self) -> Vec<ConditionId> {
        match self {
            &Way::If(condition, _) => vec![condition],
            Way::Angle(_, conditions) => conditions.into(),
            _ => vec![],
        }
    }
}
