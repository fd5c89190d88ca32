//! True values, and the judge that holds results to the promise.
//!
//! Everything here comes from the mathematics and a plan's ports. Nothing reads the plan's arithmetic.

mod big;
mod corners;
pub mod decimal;
mod edges;
mod judge;
mod precise;
mod quick;
mod screen;
mod series;
mod stimulus;
#[cfg(test)]
mod tests;

pub use judge::{Breach, Judgement};
pub use screen::Findings;
pub use stimulus::{Stimulus, mix};

use crate::{Base, Function, Plan, Port};
use big::Big;
use judge::Limits;
use quick::Quick;
use std::fmt;

/// The true values of one binary core, and its promise.
#[derive(Clone, Debug)]
pub struct Truth {
    problem: Problem,
    limits: Vec<Limits>,
    quick: Option<Quick>,
}

/// All that the true values may depend on.
#[derive(Clone, Debug)]
struct Problem {
    function: Function,
    operands: Vec<Port>,
    outputs: Vec<Port>,
    base: Option<Base>,
    gain: Option<Big>,
    min_magnitude: Option<u64>,
}

impl Truth {
    /// The truth about a core. Operands are those of [`Plan::operands`].
    pub fn new(plan: &Plan) -> Truth {
        let problem = Problem {
            function: plan.function,
            operands: plan.operands(),
            outputs: plan.outputs.clone(),
            base: plan.base,
            gain: plan.gain.as_deref().and_then(Big::parse).map(|gain| gain.clamp(1 << 32)),
            min_magnitude: plan.min_magnitude,
        };
        let limits = plan.outputs.iter().zip(&plan.bounds).map(|(port, &bound)| Limits::new(plan, port, bound));
        Truth { quick: Quick::new(&problem), limits: limits.collect(), problem }
    }

    /// Each output's true value before clamping, or `None` where the function has no value.
    pub fn values(&self, operands: &[i128]) -> Option<Vec<TrueValue>> {
        precise::values(&self.problem, operands)
    }

    /// Whether `f64` serves. Without it, judging a sample takes some ten thousand times as long.
    pub fn is_quick(&self) -> bool {
        self.quick.is_some()
    }

    /// Which side of a pole a number of radians falls on is past what `f64` can promise.
    fn has_inexact_poles(&self) -> bool {
        self.problem.function == Function::Tan && self.problem.operands[0].unit == crate::Unit::Radian
    }
}

/// A number of LSB, to 40 binary places.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct TrueValue(i128);

impl TrueValue {
    const FRACTION: u32 = 40;
    const ONE: f64 = (1u64 << TrueValue::FRACTION) as f64;
    /// Far outside any port, and beyond any angle.
    const LIMIT: i128 = 1 << 84;

    fn whole(value: i128) -> TrueValue {
        TrueValue(value.clamp(-TrueValue::LIMIT, TrueValue::LIMIT) << TrueValue::FRACTION)
    }

    fn near(value: f64) -> TrueValue {
        let limit = TrueValue::LIMIT as f64;
        TrueValue((value.clamp(-limit, limit) * TrueValue::ONE).round() as i128)
    }

    /// The nearest float.
    pub fn to_f64(self) -> f64 {
        self.0 as f64 / TrueValue::ONE
    }
}

/// With three decimal places, however many digits come before them.
impl fmt::Display for TrueValue {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let thousandths = ((self.0.unsigned_abs() >> 10) * 1000 + (1 << 29)) >> (TrueValue::FRACTION - 10);
        let sign = if self.0 < 0 && thousandths > 0 { "-" } else { "" };
        f.pad(&format!("{sign}{}.{:03}", thousandths / 1000, thousandths % 1000))
    }
}

/// Whether `--gain raw` leaves its factor in this output.
fn is_length(port: &Port) -> bool {
    matches!(port.name.as_str(), "x" | "y" | "magnitude")
}
