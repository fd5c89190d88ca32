//! True values in 256 bits, and the ruling on one result. Nothing else has the last word.

use crate::entry::Entry;
use crate::formula::evaluate;
use crate::limits::{Limits, Role};
use crate::numbers::Big;
use crate::problem::{Problem, is_length};
use crate::value::TrueValue;
use crate::verdict::{Breach, Judgement};
use cordic_ports::internal::{Expression, definition};
use cordic_ports::{Mode, Port, Unit};

#[derive(Clone, Debug)]
pub(crate) struct Precise {
    pub problem: Problem,
    pub entry: Entry,
    formula: Vec<Expression>,
    pub gain: Option<Big>,
    pub limits: Vec<Limits>,
}

fn unity(port: &Port) -> Big {
    Big::of(port.unity as i128)
}

impl Precise {
    pub fn new(problem: Problem) -> Precise {
        let (entry, function) = (crate::functions::entry(problem.function), definition(problem.function));
        let ports = [problem.operands.len(), problem.outputs.len()];
        assert!(
            ports == [function.inputs.len(), function.outputs.len()],
            "these are not the ports of {}",
            problem.function
        );
        assert_eq!(problem.bounds.len(), ports[1], "each output has one bound");
        let limits = problem.outputs.iter().zip(&problem.bounds);
        let limits = limits.map(|(port, &bound)| Limits::new(&problem, port, bound)).collect();
        let gain = problem.gain.as_deref().and_then(Big::parse).map(|gain| gain.clamp(1 << 32));
        Precise { formula: function.expressions(problem.base), problem, entry, gain, limits }
    }

    /// The true value of each output in LSB, or `None` where the function has no value.
    pub fn values(&self, counts: &[i128]) -> Option<Vec<TrueValue>> {
        let real = |(&count, port): (&i128, &Port)| {
            let value = Big::of(count) / &unity(port);
            if port.unit == Unit::Turn { value * &Big::turn() } else { value }
        };
        let problem = &self.problem;
        let operands: Vec<Big> = counts.iter().zip(&problem.operands).map(real).collect();
        let reals: Vec<Big> = match self.entry.precise {
            Some(own) => own(&operands, counts, problem)?,
            // The decimal core has a judge of its own.
            None if self.formula.is_empty() => return None,
            None => self.formula.iter().map(|output| evaluate(output, &operands)).collect::<Option<_>>()?,
        };
        let scale = |((real, port), limits): ((Big, &Port), &Limits)| {
            let real = self.gain.as_ref().filter(|_| is_length(port)).map_or_else(|| real.clone(), |gain| &real * gain);
            let real = if limits.role == Role::FromZero && real < Big::of(0) { real + &Big::turn() } else { real };
            let real = if port.unit == Unit::Turn { real / &Big::turn() } else { real };
            TrueValue((real * &unity(port)).clamp(TrueValue::LIMIT).fixed(TrueValue::FRACTION))
        };
        Some(reals.into_iter().zip(&problem.outputs).zip(&self.limits).map(scale).collect())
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
        let circular = Mode::ALL.get(operands[0] as usize) == Some(&Mode::CircularVector);
        let (mut breach, mut must_rise, mut may_rise) = (None, false, false);
        for (output, limits) in self.limits.iter().enumerate().filter(|(_, limits)| !(short && limits.needs_length)) {
            let (error, [least, most]) = limits.measure(values[output], truth[output], circular);
            errors[output] = Some(error);
            // An error that equals its bound must not fail for the last place that the truth was rounded to.
            breach = breach.or((error.abs() - 0.5 / TrueValue::ONE > limits.bound).then_some(Breach::Bound(output)));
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
