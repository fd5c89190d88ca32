//! An input as a point of the plane, over which errors are drawn and explained.

use cordic_model::internal::PlanInternals;
use cordic_model::{Plan, Unit};
use cordic_ports::internal::PortInternals;
use std::f64::consts::TAU;

/// The direction of an input in turns, from -1/2 to 1/2: its angle, or else that of (x, y).
pub(crate) fn direction(plan: &Plan, operands: &[i128]) -> Option<f64> {
    let real = |at: usize| plan.inputs[at].decode(operands[at]) as f64 / plan.inputs[at].scale();
    let turns = match plan.inputs.iter().position(|port| port.unit != Unit::One) {
        _ if plan.float().is_some() => return None,
        Some(at) => real(at) / if plan.inputs[at].unit == Unit::Radian { TAU } else { 1.0 },
        None if plan.inputs.len() == 2 => real(1).atan2(real(0)) / TAU,
        None => return None,
    };
    Some(turns - turns.round())
}

/// The place of x among the inputs, if y follows it.
pub(crate) fn vector(plan: &Plan) -> Option<usize> {
    plan.inputs.windows(2).position(|pair| pair[0].name == "x" && pair[1].name == "y" && pair[0].float.is_none())
}

/// The length of the input (x, y), in the integers of x.
pub(crate) fn length(plan: &Plan, operands: &[i128]) -> Option<f64> {
    let at = vector(plan)?;
    let [x, y] = [at, at + 1].map(|at| plan.inputs[at].decode(operands[at]) as f64);
    Some(x.hypot(y * plan.inputs[at].scale() / plan.inputs[at + 1].scale()))
}
