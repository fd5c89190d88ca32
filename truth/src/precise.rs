//! True values that leave no doubt, and the ruling on one result. Nothing else has the last word.

use crate::entry::Entry;
use crate::formula::{Found, Stop, surely};
use crate::limits::{Limits, Role};
use crate::numbers::{Big, Enclosure, Precision};
use crate::problem::{Problem, is_length, unity};
use crate::value::TrueValue;
use crate::verdict::{Breach, Judgement};
use cordic_ports::internal::{Formula, PortInternals, definition, formula_of};
use cordic_ports::{Function, Mode, Port, Unit};
use std::cmp::Ordering;

/// It takes and gives decoded integers.
#[derive(Clone, Debug)]
pub(crate) struct Precise {
    pub problem: Problem,
    pub entry: Entry,
    pub formula: Formula,
    pub gain: Option<Big>,
    pub limits: Vec<Limits>,
}

/// The counts of a port in 1, or in a radian.
fn per_unit(p: Precision, port: &Port) -> Enclosure {
    let counts = Enclosure::ratio(port.unity, port.divisor() * if port.unit == Unit::Turn { 2 } else { 1 });
    if port.unit == Unit::Turn { p.divide(&counts, &p.pi()) } else { counts }
}

impl Precise {
    pub fn new(problem: &Problem) -> Precise {
        let (problem, function) = (problem.decoded(), problem.function);
        let remainder = problem.exact.filter(|_| problem.outputs.len() > definition(function).outputs.len());
        let formula = formula_of(function, problem.formula.as_deref(), problem.base, remainder);
        let formula = formula.unwrap_or_else(|error| panic!("{error}"));
        let wanted = [formula.inputs.len(), formula.outputs.len().max(definition(function).outputs.len())];
        assert!([problem.operands.len(), problem.outputs.len()] == wanted, "these are not the ports of {function}");
        assert_eq!(problem.bounds.len(), wanted[1], "each output has one bound");
        let limits = problem.outputs.iter().zip(&problem.bounds);
        let limits = limits.map(|(port, &bound)| Limits::new(&problem, port, bound)).collect();
        let gain = problem.gain.as_deref().and_then(Big::parse).map(|gain| gain.clamp(1 << 32));
        Precise { formula, problem, entry: crate::functions::entry(function), gain, limits }
    }

    pub fn admits(&self, counts: &[i128]) -> bool {
        self.problem.operands.iter().zip(counts).all(|(port, &count)| port.admits(count))
    }

    /// The true value of each output in LSB, or `None` where the function has no value.
    pub fn values(&self, counts: &[i128]) -> Option<Vec<TrueValue>> {
        let (problem, operands) = (&self.problem, || counts.iter().zip(&self.problem.operands));
        let own = self.entry.precise.filter(|_| problem.exact.is_none());
        // The decimal core has a judge of its own.
        (self.admits(counts) && (own.is_some() || !self.formula.outputs.is_empty())).then_some(())?;
        surely(|p| {
            let reals = if let Some(own) = own {
                let real = |(&count, port): (&i128, &Port)| {
                    Big::of(count) / &unity(port) * &if port.unit == Unit::Turn { Big::turn() } else { Big::of(1) }
                };
                let values = own(&Vec::from_iter(operands().map(real)), counts, problem).ok_or(Stop::NoValue)?;
                values.iter().map(Enclosure::from).collect()
            } else {
                let real = |(&count, port): (&i128, &Port)| p.divide(&count.into(), &per_unit(p, port));
                p.evaluate(&self.formula, &Vec::from_iter(operands().map(real)))?
            };
            reals.into_iter().enumerate().map(|(output, real)| self.in_counts(p, output, real)).collect()
        })
    }

    fn in_counts(&self, p: Precision, output: usize, mut real: Enclosure) -> Found<TrueValue> {
        let port = &self.problem.outputs[output];
        if let Some(gain) = self.gain.as_ref().filter(|_| is_length(port)) {
            real = p.multiply(&real, &gain.into());
        }
        if self.limits[output].role == Role::FromZero && p.sign(&real)? == Ordering::Less {
            real = p.add(&real, &p.add(&p.pi(), &p.pi()));
        }
        let (counts, least) = (p.multiply(&real, &per_unit(p, port)), Enclosure::from(-TrueValue::LIMIT));
        let counts = p.max(&p.max(&counts, &least).negated(), &least).negated();
        if !p.is_within(&counts, -4 - TrueValue::FRACTION as i32) {
            return Err(Stop::Unsure);
        }
        // What is not a whole number of halves must not seem to be one, if it is to be rounded.
        let (fixed, half) = (p.fixed(&counts, TrueValue::FRACTION), TrueValue::FRACTION - 1);
        let seems_so = self.problem.exact.is_some() && fixed.trailing_zeros() >= half;
        let side = if seems_so { p.compare(&counts, &Enclosure::ratio(fixed >> half, 2))? as i128 } else { 0 };
        Ok(TrueValue(fixed + side))
    }

    /// Whether the vector is under the length from which its angle is judged, and is not (0, 0).
    pub fn is_short(&self, operands: &[i128]) -> bool {
        let problem = &self.problem;
        let (Some(least), [x_port, y_port], &[x, y]) = (problem.min_magnitude, &problem.operands[..], operands) else {
            return false;
        };
        let square = |count: i128, factor: &Port| {
            let product = Big::of(count) * &unity(factor);
            &product * &product
        };
        let (xx, yy) = (square(x, y_port), square(y, x_port));
        let length = if self.entry.hyperbolic { xx - &yy } else { xx + &yy };
        (x, y) != (0, 0) && length < square(least.into(), y_port)
    }

    pub fn has_inexact_poles(&self) -> bool {
        (self.entry.has_inexact_poles)(&self.problem)
    }

    /// Applies the promise. `results` is the data, then `invalid`, then `saturated`.
    pub fn rule(&self, operands: &[i128], results: &[i128], truth: Option<&[TrueValue]>) -> Judgement {
        let (values, flags) = results.split_at(self.limits.len());
        let (invalid, saturated) = (flags[0] != 0, flags[1] != 0);
        let mut errors = vec![None; values.len()];
        let Some(truth) = truth.filter(|_| !invalid) else {
            let breach = match (truth.is_some(), invalid) {
                (true, _) => Some(Breach::InvalidHigh),
                (_, false) => Some(Breach::InvalidLow),
                _ => (saturated || values.iter().any(|&value| value != 0)).then_some(Breach::InvalidNotZero),
            };
            return Judgement { errors, breach };
        };
        let short = self.is_short(operands);
        let mode = Mode::ALL.get(operands[0] as usize).filter(|_| self.problem.function == Function::Universal);
        let circular = mode == Some(&Mode::CircularVector);
        let (mut breach, mut must_rise, mut may_rise) = (None, false, false);
        for (output, limits) in self.limits.iter().enumerate().filter(|(_, limits)| !(short && limits.needs_length)) {
            let (error, [least, most]) = limits.measure(values[output], truth[output], circular);
            errors[output] = Some(error);
            // An error that equals its bound must not fail for the last place that the truth was rounded to.
            let is_wrong = match self.problem.exact {
                Some(exact) => limits.measure(values[output], truth[output].rounded(exact), circular).0 != 0.0,
                None => error.abs() - 0.5 / TrueValue::ONE > limits.bound,
            };
            breach = breach.or(is_wrong.then_some(Breach::Bound(output)));
            must_rise |= least > limits.surely_outside();
            may_rise |= most > limits.surely_inside();
        }
        let flag = match saturated {
            false => must_rise.then_some(Breach::SaturatedLow),
            true => (!may_rise).then_some(Breach::SaturatedHigh),
        };
        let excused = short && errors.contains(&None);
        Judgement { errors, breach: breach.or(flag.filter(|_| !excused)) }
    }
}
