//! What the formula of a function of one input says of it: its curves, their symmetry, its domain and its extremes.

use super::poles::gap_to_pole;
use super::request::Request;
use crate::Port;
use crate::builder::{per_turn, per_unit};
use crate::intervals::{Bound, Curve, Real};
use cordic_ports::internal::{Expression, Primitive, definition};
use std::ops::RangeInclusive;

/// The pieces of a domain on which a curve is enclosed, one by one.
const PIECES: i128 = 128;

/// What a curve does when its argument changes sign.
#[derive(Clone)]
pub(super) enum Symmetry {
    None,
    Even,
    /// It lies as far on the other side of `centre`. For positive arguments it is above, unless it is `falling`.
    Odd {
        centre: Real,
        falling: bool,
    },
}

/// The counts of an input at which there is a value.
#[derive(Clone, Copy)]
pub(super) struct Domain {
    pub first: i128,
    pub last: i128,
    /// 0 lies between those two, and has no value.
    pub has_hole: bool,
}

pub(super) struct Graph {
    /// For each output, in terms of the input's count. Angles count radians.
    pub curves: Vec<(Curve, Symmetry)>,
    pub domain: Domain,
    /// The curves repeat, so that only so many bits of the input count, with a sign.
    pub period_bits: Option<u32>,
}

impl Domain {
    /// The counts, or their sizes if `folded`, unless those have a gap.
    pub fn unbroken(self, folded: bool) -> Option<RangeInclusive<i128>> {
        match (self.has_hole, folded) {
            (true, false) => None,
            (_, false) => Some(self.first..=self.last),
            (has_hole, true) => Some(has_hole.into()..=self.last.max(-self.first)),
        }
    }

    /// Bounds that between them hold every value of a curve.
    fn enclose(self, curve: &Curve) -> impl Iterator<Item = Bound> {
        let sides = if self.has_hole { vec![(self.first, -1), (1, self.last)] } else { vec![(self.first, self.last)] };
        let pieces = sides.into_iter().flat_map(|(first, last)| {
            let end = move |piece: i128| Bound::from(first + (last - first) * piece / PIECES);
            (0..PIECES).map(move |piece| (end(piece).low, end(piece + 1).high))
        });
        pieces.map(|(first, last)| curve.over(first, last))
    }
}

impl Graph {
    /// `None` if the function has other inputs too, or no formula, or a domain that this cannot find.
    pub fn of(r: &Request) -> Option<Graph> {
        let [port] = r.inputs else { return None };
        let domain = Domain { first: port.min(), last: port.max(), has_hole: false };
        let mut reader = Reader { port, domain, period_bits: None };
        let expressions = definition(r.function).expressions(r.options.base);
        let curves = expressions.iter().map(|expression| reader.output(expression)).collect::<Option<Vec<_>>>()?;
        (!curves.is_empty()).then_some(Graph { curves, domain: reader.domain, period_bits: reader.period_bits })
    }

    /// For each output, counts that no true value is below or above.
    pub fn spans(&self, outputs: &[Port]) -> Vec<(Real, Real)> {
        let span = |((curve, _), port): (&(Curve, Symmetry), &Port)| {
            let hull = self.domain.enclose(curve).reduce(Bound::spanning).unwrap_or(Bound::UNKNOWN);
            [hull.low, hull.high].map(|end| Real::from(end.clamp(-1e60, 1e60)) * per_unit(port)).into()
        };
        self.curves.iter().zip(outputs).map(span).collect()
    }
}

/// The value of an expression that has no input.
pub(super) fn constant(expression: &Expression) -> Option<Real> {
    use Primitive::*;
    let (primitive, operands) = match expression {
        Expression::Input(_) => return None,
        Expression::Number(number) => {
            let (digits, power) = number.parts();
            let scale = (0..power.abs()).fold(Real::from(1.0), |scale, _| scale * 10.0);
            return Some(if power < 0 { Real::from(digits) / scale } else { scale * digits });
        }
        Expression::Apply(primitive, operands) => {
            (primitive, operands.iter().map(constant).collect::<Option<Vec<_>>>()?)
        }
    };
    Some(match (primitive, &operands[..]) {
        (Pi, []) => Real::tau() * 0.5,
        (E, []) => Real::from(1.0).exp(),
        (Negate, [a]) => -a,
        (Sqrt, [a]) => a.sqrt(),
        (Log, [a]) => a.ln(),
        (Add, [a, b]) => a + b,
        (Subtract, [a, b]) => a - b,
        (Multiply, [a, b]) => a * b,
        (Divide, [a, b]) => a / b,
        _ => return None,
    })
}

/// Reads expressions, and narrows the domain as it meets what has no value somewhere.
struct Reader<'p> {
    port: &'p Port,
    domain: Domain,
    period_bits: Option<u32>,
}

impl Reader<'_> {
    fn output(&mut self, expression: &Expression) -> Option<(Curve, Symmetry)> {
        let (curve, symmetry) = self.read(expression)?;
        if *expression != Expression::Apply(Primitive::Tan, vec![Expression::Input(0)]) {
            return Some((curve, symmetry));
        }
        let (port, odd) = (self.port, Symmetry::Odd { centre: 0.0.into(), falling: false });
        if !gap_to_pole(port).1 {
            let crosses = Real::from(port.max().max(-port.min())) * 4.0 > per_turn(port);
            return Some((curve, if crosses { Symmetry::None } else { odd }));
        }
        // Half a turn has its pole at one end. Poles that lie anywhere else are left to CORDIC.
        (port.unity.is_power_of_two() && port.unity >= 8).then_some(())?;
        let last = port.unity as i128 / 4 - 1;
        (self.domain.first, self.domain.last, self.period_bits) = (-last, last, Some(port.unity.ilog2() - 1));
        Some((curve, odd))
    }

    fn read(&mut self, expression: &Expression) -> Option<(Curve, Symmetry)> {
        if let Some(value) = constant(expression) {
            return Some((value.into(), Symmetry::Even));
        }
        match expression {
            Expression::Apply(primitive, operands) => match &operands[..] {
                [a] => self.unary(*primitive, a),
                [a, b] => self.binary(*primitive, a, b),
                _ => None,
            },
            _ => Some((Curve::variable() / per_unit(self.port), Symmetry::Odd { centre: 0.0.into(), falling: false })),
        }
    }

    fn unary(&mut self, primitive: Primitive, operand: &Expression) -> Option<(Curve, Symmetry)> {
        use Primitive::*;
        let ((x, symmetry), is_input) = (self.read(operand)?, *operand == Expression::Input(0));
        // In counts, 1 − x is exact.
        let is_counted = is_input && self.port.unit == crate::Unit::One;
        let (count, one) = if is_counted { (Curve::variable(), self.port.unity) } else { (x.clone(), 1) };
        let (above, below) = (&count + one, &count * -1.0 + one);
        let (whole, open) = (one as i128, i128::from(matches!(primitive, Log | Atanh)));
        match primitive {
            Sqrt | Log if is_input => self.narrow(open, i128::MAX),
            Asin | Acos | Atanh if is_counted => self.narrow(open - whole, whole - open),
            Sqrt => self.domain.enclose(&x).all(|piece| piece.low >= 0.0).then_some(())?,
            Asin | Acos => self.domain.enclose(&x).all(|piece| piece.abs().high <= 1.0).then_some(())?,
            _ => {}
        }
        let (rising, falling, quarter) = (x.exp() * 0.5, (&x * -1.0).exp() * 0.5, Real::tau() / 4.0);
        // This form is finite at ±1.
        let arcsine = (&count / ((&above * &below).sqrt() + one)).atan() * 2.0;
        // With the centre of an odd curve that keeps to one side of it, and whether it falls.
        let (curve, odd) = match primitive {
            Negate => return Some((x * -1.0, symmetry.times(&Real::from(-1.0)))),
            Sqrt => (x.sqrt(), None),
            Exp => (x.exp(), None),
            Log => (x.ln(), None),
            Sin => (x.sin(), None),
            Cos => (x.cos(), None),
            Tan => (x.sin() / x.cos(), None),
            Cosh => (rising + falling, None),
            Sinh => (rising - falling, Some((0.0.into(), false))),
            Tanh => (1.0 - 2.0 / ((x * 2.0).exp() + 1.0), Some((0.0.into(), false))),
            Sigmoid => (1.0 / ((x * -1.0).exp() + 1.0), Some((0.5.into(), false))),
            Atan => (x.atan(), Some((0.0.into(), false))),
            Atanh => ((above.ln() - below.ln()) * 0.5, Some((0.0.into(), false))),
            Asin => (arcsine, Some((0.0.into(), false))),
            Acos => (arcsine * -1.0 + quarter.clone(), Some((quarter, true))),
            _ => return None,
        };
        let symmetry = match (symmetry.falls_from_zero(), odd) {
            _ if matches!(symmetry, Symmetry::Even) => Symmetry::Even,
            (Some(_), _) if matches!(primitive, Cos | Cosh) => Symmetry::Even,
            (Some(inner), Some((centre, outer))) => Symmetry::Odd { centre, falling: inner != outer },
            _ => Symmetry::None,
        };
        Some((curve, symmetry))
    }

    fn binary(&mut self, primitive: Primitive, a: &Expression, b: &Expression) -> Option<(Curve, Symmetry)> {
        use Primitive::*;
        let ((x, of_x), (y, of_y), constants) = (self.read(a)?, self.read(b)?, [a, b].map(constant));
        if primitive == Divide && vanishes_with_input(b) {
            self.pierce();
        }
        let curve = match (primitive, &constants) {
            (Add, _) => x + y,
            (Subtract, _) => x - y,
            (Multiply, _) => x * y,
            (Divide, _) => x / y,
            (Power, [Some(base), _]) if base.to_f64() > 0.0 => (y * base.ln()).exp(),
            (Power, [_, Some(power)]) if power.to_f64() == 2.0 => &x * &x,
            _ => return None,
        };
        let symmetry = match (primitive, constants, of_x.falls_from_zero().and(of_y.falls_from_zero())) {
            _ if matches!((&of_x, &of_y), (Symmetry::Even, Symmetry::Even)) => Symmetry::Even,
            (Multiply | Divide, _, Some(_)) => Symmetry::Even,
            (Power, [None, Some(_)], _) if of_x.falls_from_zero().is_some() => Symmetry::Even,
            (Multiply, [Some(factor), None], _) => of_y.times(&factor),
            (Multiply | Divide, [None, Some(by)], _) => {
                of_x.times(&if primitive == Divide { Real::from(1.0) / by } else { by })
            }
            (Divide, [Some(top), None], _) if of_y.falls_from_zero().is_some() => of_y.times(&top),
            _ => Symmetry::None,
        };
        Some((curve, symmetry))
    }

    fn narrow(&mut self, first: i128, last: i128) {
        (self.domain.first, self.domain.last) = (self.domain.first.max(first), self.domain.last.min(last));
        if std::mem::take(&mut self.domain.has_hole) {
            self.pierce();
        }
    }

    /// Takes 0 from the domain.
    fn pierce(&mut self) {
        self.domain.first += i128::from(self.domain.first == 0);
        self.domain.has_hole = self.domain.first < 0;
    }
}

/// Whether an expression is 0 just where the input is.
fn vanishes_with_input(expression: &Expression) -> bool {
    match expression {
        Expression::Apply(Primitive::Sqrt | Primitive::Negate, operands) => vanishes_with_input(&operands[0]),
        _ => *expression == Expression::Input(0),
    }
}

impl Symmetry {
    /// Whether it falls, if it is odd about 0.
    fn falls_from_zero(&self) -> Option<bool> {
        match self {
            Symmetry::Odd { centre, falling } if centre.to_f64() == 0.0 => Some(*falling),
            _ => None,
        }
    }

    fn times(self, factor: &Real) -> Symmetry {
        match self {
            Symmetry::Odd { centre, falling } => {
                Symmetry::Odd { centre: centre * factor, falling: falling != (factor.to_f64() < 0.0) }
            }
            other => other,
        }
    }
}
