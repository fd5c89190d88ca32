//! Someone's results beside the true values, with a gain divided out.

use super::contract::Contract;
use crate::Failure;
use cordic_model::internal::PlanInternals;
use cordic_model::{Plan, Port, Subnormals, Unit};
use cordic_ports::internal::{FloatInternals, PortInternals};
use cordic_truth::{Problem, TrueValue, Truth};
use serde::{Deserialize, Serialize};

/// One input, and what was given for it.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Case {
    /// Its number in a sweep, or where it stands in a file.
    #[serde(rename = "n")]
    pub(crate) index: u64,
    #[serde(rename = "in")]
    pub(crate) operands: Vec<i128>,
    #[serde(rename = "out")]
    pub(crate) results: Vec<i128>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) flag: bool,
    /// The bits of a module's outputs that are not pinned.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) spare: Vec<i128>,
}

pub(crate) enum Ruling {
    /// The function has no value, or the input is outside its range.
    Undefined,
    /// A flag is raised, with cause.
    Excused,
    /// A flag is raised, though the true value exists and fits.
    Stray,
    Judged(Judged),
}

#[derive(Clone)]
pub(crate) struct Judged {
    /// Before clamping, and with no gain.
    pub(crate) truth: Vec<TrueValue>,
    /// In LSB or in ulp; `None` where nothing is asked of an output.
    pub(crate) errors: Vec<Option<f64>>,
}

impl Ruling {
    pub(crate) fn judged(self) -> Option<Judged> {
        if let Ruling::Judged(judged) = self { Some(judged) } else { None }
    }
}

impl Judged {
    pub(crate) fn largest(&self) -> f64 {
        self.errors.iter().flatten().fold(0.0, |largest, error| error.abs().max(largest))
    }
}

pub(crate) struct Judge {
    pub(crate) plan: Plan,
    truth: Truth,
    /// On floating-point ports, the same with the other way with subnormals.
    other: Option<Truth>,
    /// Which outputs there are to judge.
    pub(crate) present: Vec<bool>,
    /// For each data port, the inputs first, whether it has the other sign.
    signs: Vec<bool>,
    pub(crate) gain: f64,
    pub(crate) limit: f64,
}

/// Whether a gain would stay in this output.
pub(crate) fn is_scaled(port: &Port) -> bool {
    port.unit == Unit::One && port.name != "z" && port.float.is_none()
}

/// The size of the largest integer on a port.
pub(crate) fn full_scale(port: &Port) -> f64 {
    port.decoded().max().max(-port.decoded().min()) as f64
}

/// The integer of the other sign. An angle goes round, and a number stops at the end of its port.
fn negated(port: &Port, integer: i128) -> i128 {
    let (decoded, count) = (port.decoded(), -port.decode(integer));
    port.encode(if port.wraps() { decoded.wrap(count) } else { count.clamp(decoded.min(), decoded.max()) })
}

impl Judge {
    /// `plan` is the contract's.
    pub(crate) fn new(contract: &Contract, plan: Plan, present: Vec<bool>) -> Result<Judge, Failure> {
        let (mut problem, limit) = (Problem::from(&plan), contract.limit);
        problem.bounds.fill(limit);
        let (truth, flushes) = (Truth::new(problem.clone()), plan.subnormals == Subnormals::Flush);
        problem.subnormals = if flushes { Subnormals::Keep } else { Subnormals::Flush };
        let (other, signs) = (plan.float().map(|_| Truth::new(problem)), contract.signs(&plan)?);
        Ok(Judge { plan, truth, other, present, signs, gain: contract.gain.unwrap_or(1.0), limit })
    }

    /// -1 for an output that is negated, and else 1.
    fn sign(&self, output: usize) -> f64 {
        if self.signs[self.plan.inputs.len() + output] { -1.0 } else { 1.0 }
    }

    /// What an output would be if its port had no ends.
    pub(crate) fn unbounded(&self, truth: &[TrueValue], output: usize) -> f64 {
        truth[output].to_f64() * self.sign(output) * if is_scaled(&self.plan.outputs[output]) { self.gain } else { 1.0 }
    }

    pub(crate) fn judge(&self, case: &Case) -> Ruling {
        let measured = if self.signs.contains(&true) {
            let ports = self.plan.inputs.iter().chain(&self.plan.outputs).zip(&self.signs);
            let turned = |((port, &is_negated), &value): ((&Port, &bool), &i128)| {
                if is_negated { negated(port, value) } else { value }
            };
            let values: Vec<i128> = ports.zip(case.operands.iter().chain(&case.results)).map(turned).collect();
            self.truth.measure(&values[..case.operands.len()], &values[case.operands.len()..])
        } else {
            self.truth.measure(&case.operands, &case.results)
        };
        let Some((truth, mut errors)) = measured else { return Ruling::Undefined };
        if case.flag {
            return if errors.contains(&None) || self.has_cause(case, &truth) {
                Ruling::Excused
            } else {
                Ruling::Stray
            };
        }
        for (at, port) in self.plan.outputs.iter().enumerate() {
            let factor = self.sign(at) * if is_scaled(port) { self.gain } else { 1.0 };
            if factor != 1.0 && port.unit == Unit::One {
                let expected =
                    self.unbounded(&truth, at).clamp(port.decoded().min() as f64, port.decoded().max() as f64);
                errors[at] = errors[at].map(|_| (port.decode(case.results[at]) as f64 - expected) / factor);
            }
            errors[at] = errors[at].filter(|_| self.present[at]);
        }
        Ruling::Judged(Judged { truth, errors })
    }

    /// Whether a result within the limit could be past its port, or there is none: a NaN, or the angle of (0, 0).
    fn has_cause(&self, case: &Case, truth: &[TrueValue]) -> bool {
        let (inputs, slack) = (&self.plan.inputs, self.limit.max(1.0) - 1.0);
        let is_origin = inputs.len() == 2 && inputs.iter().zip(&case.operands).all(|(port, &it)| port.decode(it) == 0);
        let fits = |(at, port): (usize, &Port)| {
            let (value, decoded) = (self.unbounded(truth, at), port.decoded());
            match port.float {
                Some(float) => value.abs() <= float.largest() as f64,
                None if port.unit != Unit::One && is_origin => false,
                None => port.wraps() || (decoded.min() as f64 + slack..=decoded.max() as f64 - slack).contains(&value),
            }
        };
        !self.plan.outputs.iter().enumerate().all(fits)
    }

    /// Whether a case would pass with the other way with subnormals.
    pub(crate) fn suits_other_subnormals(&self, case: &Case) -> bool {
        let passes =
            |(error, &present): (&Option<f64>, &bool)| !present || error.is_some_and(|it| it.abs() < self.limit);
        let measured = self.other.as_ref().and_then(|other| other.measure(&case.operands, &case.results));
        measured.is_some_and(|(_, errors)| errors.iter().zip(&self.present).all(passes))
    }

    /// The outputs that are there and that a gain would stay in.
    pub(crate) fn scaled(&self) -> Vec<usize> {
        (0..self.present.len()).filter(|&at| self.present[at] && is_scaled(&self.plan.outputs[at])).collect()
    }

    /// The gain for `--gain fit`.
    pub(crate) fn fitted(&self, cases: &[Case]) -> Result<f64, Failure> {
        let none = || Failure::new("there is no gain to fit: the results are angles, or all 0", "leave --gain out");
        self.fit(cases).ok_or_else(none)
    }

    /// The factor between the results and their true values. Results that wrap or saturate do not sway it.
    pub(crate) fn fit(&self, cases: &[Case]) -> Option<f64> {
        let (outputs, mut all) = (self.scaled(), Vec::new());
        for (case, judged) in cases.iter().filter_map(|case| Some((case, self.judge(case).judged()?))) {
            for (at, port) in outputs.iter().map(|&at| (at, &self.plan.outputs[at])) {
                all.push((judged.truth[at].to_f64() * self.sign(at), port.decode(case.results[at]) as f64, port));
            }
        }
        let ratios = |sizes: std::ops::Range<f64>| {
            let sized = all
                .iter()
                .filter(|(truth, _, port)| sizes.contains(&(truth.abs() / full_scale(port))) && truth.abs() >= 1.0);
            sized.map(|(truth, result, _)| result / truth).collect::<Vec<_>>()
        };
        let middling = Some(ratios(0.04..0.4)).filter(|ratios| ratios.len() >= 8);
        let mut gain = mode(middling.unwrap_or_else(|| ratios(0.0..1.0)))?;
        for _ in 0..3 {
            let inside = |&&(truth, _, port): &&(f64, f64, &Port)| {
                (port.decoded().min() as f64..port.decoded().max() as f64).contains(&(truth * gain))
            };
            let miss = |&(truth, result, _): &(f64, f64, &Port)| (result - gain * truth).abs();
            let reach = 12.0 * quantile(all.iter().filter(inside).map(miss).collect(), 0.25)? + 1.0;
            let near: Vec<_> = all.iter().filter(inside).filter(|pair| miss(pair) <= reach).collect();
            // A line with an intercept, so that a bias is not taken for a gain.
            let mean = near.iter().map(|pair| pair.0).sum::<f64>() / near.len() as f64;
            let moment = |of: &dyn Fn(f64, f64) -> f64| {
                near.iter().map(|pair| (pair.0 - mean) * of(pair.0, pair.1)).sum::<f64>()
            };
            let spread = moment(&|truth, _| truth - mean);
            gain += if spread > 0.0 { moment(&|truth, result| result - gain * truth) / spread } else { 0.0 };
        }
        Some(gain).filter(|gain| gain.abs() > 1e-9)
    }
}

/// The value that this share of them stays under.
pub(crate) fn quantile(mut values: Vec<f64>, share: f64) -> Option<f64> {
    values.sort_by(f64::total_cmp);
    values.get((values.len() as f64 * share) as usize).copied()
}

pub(crate) fn median(values: Vec<f64>) -> Option<f64> {
    quantile(values, 0.5)
}

/// The middle of the quarter of some ratios that lie closest together. It holds though most of them are wrong.
pub(crate) fn mode(mut ratios: Vec<f64>) -> Option<f64> {
    ratios.retain(|ratio| *ratio != 0.0);
    ratios.sort_by(f64::total_cmp);
    let spread = |run: &&[f64]| (run[run.len() - 1] - run[0]) / run[run.len() / 2].abs();
    let runs = ratios.windows((ratios.len() / 4).max(8).min(ratios.len()).max(1));
    runs.min_by(|a, b| spread(a).total_cmp(&spread(b))).map(|run| run[run.len() / 2])
}
