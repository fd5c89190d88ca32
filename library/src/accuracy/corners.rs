//! The faults that show in a single result: a flag without cause, and the usual ones of a floating-point unit.

use super::judge::{Case, Judge, Judged};
use cordic_model::internal::PlanInternals;
use cordic_model::{Float, Subnormals};
use cordic_ports::internal::FloatInternals;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Corner {
    StrayFlag,
    FlushedOperand,
    FlushedResult,
    KeptSubnormal,
    SignOfZero,
    MissingNan,
    StrayNan,
    Overflow,
}

impl Corner {
    /// What explains a sample that fails, if anything does.
    pub(crate) fn of(judge: &Judge, case: &Case, sample: &Judged) -> Option<Corner> {
        let float: Float = judge.plan.float()?;
        let at = sample.errors.iter().position(|error| error.is_some_and(|it| it.abs() >= judge.limit))?;
        let size = |pattern: i128| pattern as i64 & (float.sign_bit() - 1);
        let (result, place) = (size(case.results[at]), sample.truth[at].to_f64().abs());
        let has_subnormal = case.operands.iter().any(|&it| (1..float.least_normal()).contains(&size(it)));
        Some(match (judge.suits_other_subnormals(case), judge.plan.subnormals) {
            (true, Subnormals::Flush) => Corner::KeptSubnormal,
            (true, _) if has_subnormal => Corner::FlushedOperand,
            (true, _) => Corner::FlushedResult,
            _ if place.is_nan() => Corner::MissingNan,
            _ if result > float.overflow() => Corner::StrayNan,
            _ if result == 0 && place < 1.0 => Corner::SignOfZero,
            _ if place > float.largest() as f64 => Corner::Overflow,
            _ => return None,
        })
    }

    /// A sentence that starts with its name. `inputs` says where it shows.
    pub(crate) fn text(self, inputs: &str) -> String {
        let allowed = "--subnormals flush allows that";
        match self {
            Corner::StrayFlag => {
                format!("stray flag: a flag is raised, though the true value exists and fits, for {inputs}")
            }
            Corner::FlushedOperand => {
                format!("flushed subnormals: a subnormal operand counts as 0 for {inputs}; {allowed}")
            }
            Corner::FlushedResult => {
                format!("flushed subnormals: a subnormal result comes out as 0 for {inputs}; {allowed}")
            }
            Corner::KeptSubnormal => {
                format!("kept subnormals: they are not flushed for {inputs}; leave --subnormals out")
            }
            Corner::SignOfZero => format!("sign of zero: a 0 has the wrong sign for {inputs}"),
            Corner::MissingNan => {
                format!("missing NaN: the function has no value, and the result is not NaN, for {inputs}")
            }
            Corner::StrayNan => format!("stray NaN: the function has a value, and the result is NaN, for {inputs}"),
            Corner::Overflow => {
                format!("overflow: a value past the largest number comes out as a smaller one for {inputs}")
            }
        }
    }
}
