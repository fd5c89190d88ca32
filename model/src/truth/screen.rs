//! Judges many results at once. `f64` passes those that plainly keep the promise, and the rest get a ruling each.

use super::judge::{Breach, Limits, Role};
use super::quick::{CHUNK, CIRCULAR, INVALID, Quick, Row, SHORT, Values};
use super::series::{clamp, pick, round};
use super::{TrueValue, Truth};
use crate::batch::{Lane, row, vectorised};
use std::collections::HashMap;
use std::ops::Range;

/// The most true values that are remembered.
const REMEMBERED: usize = 4096;

/// How a block of results stands against the truth. Use one for many blocks, but for one core only.
#[derive(Clone, Debug, Default)]
pub struct Findings {
    /// For each output, each sample's error in LSB; NaN where nothing is promised of it.
    pub errors: Vec<Vec<f64>>,
    /// The samples that break the promise, in order.
    pub breaches: Vec<(usize, Breach)>,
    /// Slow true values. The few inputs that need them, such as cos 0 at the very edge of its port, keep coming back.
    known: HashMap<Vec<i128>, Option<Vec<TrueValue>>>,
    rows: Option<Box<Rows>>,
}

/// Room to judge a chunk in.
#[derive(Clone, Debug)]
struct Rows {
    operands: [Row; 4],
    results: [Row; 5],
    values: Values,
    doubts: Doubts,
}

impl Default for Rows {
    fn default() -> Rows {
        const ZEROS: Row = [0.0; CHUNK];
        let values = Values { outputs: [ZEROS; 3], kinds: ZEROS };
        Rows {
            operands: [ZEROS; 4],
            results: [ZEROS; 5],
            values,
            doubts: Doubts { doubtful: ZEROS, unexplained: ZEROS },
        }
    }
}

/// What the outputs seen so far say of each sample. Both are positive where the answer is yes.
#[derive(Clone, Debug)]
struct Doubts {
    /// Whether the sample needs a ruling.
    doubtful: Row,
    /// Whether `saturated` is high with no true value plainly far enough out to allow it.
    unexplained: Row,
}

impl Truth {
    /// Judges columns of results: the data, then `invalid`, then `saturated`.
    pub fn judge_all<L: Lane>(&self, operands: &[Vec<L>], results: &[Vec<L>], findings: &mut Findings) {
        let count = operands[0].len();
        findings.breaches.clear();
        findings.errors.resize(self.limits.len(), Vec::new());
        findings.errors.iter_mut().for_each(|column| column.resize(count, 0.0));
        let Some(quick) = &self.quick else {
            return (0..count).for_each(|sample| self.refer(operands, results, sample, None, findings));
        };
        let mut rows = findings.rows.take().unwrap_or_default();
        let Rows { operands: floats, results: data, values, doubts } = &mut *rows;
        for start in (0..count).step_by(CHUNK) {
            let samples = start..count.min(start + CHUNK);
            to_floats(operands, samples.clone(), floats);
            quick.evaluate(floats, samples.len(), values);
            if self.is_calm(quick, values, results, samples.clone(), &mut findings.errors) {
                continue;
            }
            to_floats(results, samples.clone(), data);
            if self.screen(quick, values, data, samples.clone(), doubts, &mut findings.errors) {
                for i in (0..samples.len()).filter(|&i| doubts.doubtful[i] > 0.0 || doubts.unexplained[i] > 0.0) {
                    self.refer(operands, results, start + i, Some((values, i)), findings);
                }
            }
        }
        findings.rows = Some(rows);
    }

    /// Whether a chunk has no flag and no special sample, and is plainly within its bounds. If so, fills in its errors.
    fn is_calm<L: Lane>(
        &self,
        quick: &Quick,
        values: &Values,
        results: &[Vec<L>],
        samples: Range<usize>,
        errors: &mut [Vec<f64>],
    ) -> bool {
        vectorised(
            #[inline(always)]
            || {
                let mut flags = L::default();
                for column in &results[self.limits.len()..] {
                    flags = column[samples.clone()].iter().fold(flags, |any, &flag| any | flag);
                }
                let mut calm = flags == L::default() && any_set(&values.kinds[..samples.len()]) == 0;
                for (output, limits) in self.limits.iter().enumerate() {
                    let (results, errors) = (&results[output][samples.clone()], &mut errors[output][samples.clone()]);
                    calm = calm && is_within(limits, quick.noise, &values.outputs[output], results, errors);
                }
                calm
            },
        )
    }

    /// Fills in the errors of a chunk, and says whether any of its samples is in doubt.
    fn screen(
        &self,
        quick: &Quick,
        values: &Values,
        data: &[Row; 5],
        samples: Range<usize>,
        doubts: &mut Doubts,
        errors: &mut [Vec<f64>],
    ) -> bool {
        let (count, outputs) = (samples.len().min(CHUNK), self.limits.len());
        let (invalid, saturated) = (&data[outputs], &data[outputs + 1]);
        vectorised(
            #[inline(always)]
            || {
                for i in 0..count {
                    let none = values.kinds[i] == INVALID;
                    doubts.doubtful[i] = pick(none, 1.0 - invalid[i] + saturated[i], invalid[i]);
                    doubts.unexplained[i] = saturated[i];
                }
                for (output, limits) in self.limits.iter().enumerate() {
                    let rows = [&values.outputs[output], &values.kinds, &data[output], saturated];
                    let errors = &mut errors[output][samples.clone()];
                    match limits.turn {
                        Some(_) => screen_output::<true>(limits, quick.noise, rows, doubts, errors),
                        None => screen_output::<false>(limits, quick.noise, rows, doubts, errors),
                    }
                }
                any_set(&doubts.doubtful[..count]) | any_set(&doubts.unexplained[..count]) != 0
            },
        )
    }

    /// Rules on one sample in arbitrary precision, unless its rough values show an error beyond any doubt.
    fn refer<L: Lane>(
        &self,
        operands: &[Vec<L>],
        results: &[Vec<L>],
        sample: usize,
        rough: Option<(&Values, usize)>,
        findings: &mut Findings,
    ) {
        let (operands, results) = (row(operands, sample), row(results, sample));
        let near_poles = self.has_inexact_poles();
        let gross = |(limits, errors): (&Limits, &Vec<f64>)| errors[sample].abs() > limits.bound + 1.0 / 64.0;
        let truth = match rough.filter(|_| !near_poles && self.limits.iter().zip(&findings.errors).any(gross)) {
            Some((values, i)) => Some(values.outputs.iter().map(|row| TrueValue::near(row[i])).collect()),
            None if findings.known.len() < REMEMBERED => {
                findings.known.entry(operands.clone()).or_insert_with(|| self.values(&operands)).clone()
            }
            None => findings.known.get(&operands).cloned().unwrap_or_else(|| self.values(&operands)),
        };
        let judgement = self.rule(&operands, &results, truth.as_deref());
        for (column, error) in findings.errors.iter_mut().zip(judgement.errors) {
            column[sample] = error.unwrap_or(f64::NAN);
        }
        findings.breaches.extend(judgement.breach.map(|breach| (sample, breach)));
    }
}

fn to_floats<L: Lane>(columns: &[Vec<L>], samples: Range<usize>, rows: &mut [Row]) {
    vectorised(
        #[inline(always)]
        || {
            for (row, column) in rows.iter_mut().zip(columns) {
                for (float, value) in row.iter_mut().zip(&column[samples.clone()]) {
                    *float = value.float();
                }
            }
        },
    );
}

/// 0 if every number is.
#[inline(always)]
fn any_set(numbers: &[f64]) -> u64 {
    numbers.iter().fold(0, |any, number| any | number.to_bits())
}

/// Fills in the errors of ordinary samples, and says whether all are within the bound and need no flag.
#[inline(always)]
fn is_within<L: Lane>(limits: &Limits, noise: f64, truths: &Row, results: &[L], errors: &mut [f64]) -> bool {
    let (least, most, turn) = (limits.least.to_f64(), limits.most.to_f64(), limits.turn.map_or(1.0, TrueValue::to_f64));
    let (bound, must_rise) = (limits.bound - noise, limits.surely_outside() - noise);
    // Sizes order as their bits do, and a NaN's bits are above them all. So the sign is set by any that is too large.
    let room = |limit: f64, value: f64| limit.to_bits().wrapping_sub(value.abs().to_bits());
    let mut rooms = bound.to_bits();
    let samples = errors.iter_mut().zip(truths).zip(results);
    if limits.role == Role::Wrapping {
        for ((error, truth), result) in samples {
            let apart = result.float() - truth;
            *error = apart - turn * round(apart * (1.0 / turn));
            rooms |= room(bound, *error);
        }
    } else {
        // Under half a turn, an angle's error is the plain difference.
        let bound = if limits.turn.is_some() { bound.min(turn / 4.0) } else { bound };
        for ((error, &truth), result) in samples {
            let clamped = clamp(truth, least, most);
            *error = result.float() - clamped;
            rooms |= room(bound, *error) | room(must_rise, truth - clamped);
        }
    }
    rooms >> 63 == 0
}

#[inline(always)]
fn screen_output<const ANGLE: bool>(
    limits: &Limits,
    noise: f64,
    [truths, kinds, results, saturated]: [&Row; 4],
    doubts: &mut Doubts,
    errors: &mut [f64],
) {
    let (least, most, turn) = (limits.least.to_f64(), limits.most.to_f64(), limits.turn.map_or(1.0, TrueValue::to_f64));
    let (bound, must_rise, may_rise) =
        (limits.bound - noise, limits.surely_outside() - noise, limits.surely_inside() + noise);
    let (wrapping, by_mode) = (limits.role == Role::Wrapping, limits.role == Role::ByMode);
    let excused_kind = if limits.needs_length { SHORT } else { INVALID };
    // Each choice has one condition, since the vector code for joined conditions is several times as slow.
    let (wrapping_kind, modulus) = (if by_mode { CIRCULAR } else { f64::NAN }, if by_mode { 0.0 } else { turn });
    for i in 0..errors.len().min(CHUNK) {
        let (truth, kind, result) = (truths[i], kinds[i], results[i]);
        let wraps = ANGLE && (wrapping || kind == wrapping_kind);
        let error = result - pick(wraps, truth, clamp(truth, least, most));
        let error = if ANGLE { error - pick(wraps, turn, modulus) * round(error * (1.0 / turn)) } else { error };
        let outside = pick(wraps, f64::NEG_INFINITY, pick(truth - most > least - truth, truth - most, least - truth));
        // Every test passes on a comparison that holds, so that a NaN is doubted.
        let wrong = pick(error.abs() <= bound, 0.0, 1.0) + pick(outside <= must_rise, 0.0, 1.0 - saturated[i]);
        let promised = pick(kind == INVALID, 0.0, 1.0) * pick(kind == excused_kind, 0.0, 1.0);
        errors[i] = pick(promised > 0.0, error, f64::NAN);
        doubts.doubtful[i] += wrong * promised + pick(kind == INVALID, result.abs(), 0.0);
        doubts.unexplained[i] *= pick(outside > may_rise, 0.0, 1.0) * pick(kind == excused_kind, 0.0, 1.0);
    }
}
