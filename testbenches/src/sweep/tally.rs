//! What some samples showed. Tallies add up exactly, so the total does not depend on how a sweep was divided.

use super::pictures::Picture;
use super::source::Source;
use crate::Symptom;
use cordic_ports::internal::{Lane, row, vectorised};
use cordic_truth::Breach;
use serde::{Deserialize, Serialize};

/// How many of the worst cases are kept for each output.
const WORST: usize = 8;
/// How many of the first mismatches, and of the first violations, are kept.
pub(super) const FIRST: usize = 8;

/// Counts and examples.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Tally {
    /// The samples checked.
    pub samples: u64,
    /// Those on which the hardware differs from the model.
    pub mismatches: u64,
    /// The mismatches whose errors in `outputs` are the hardware's. The first release counted the model's.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub measured_mismatches: u64,
    /// Those on which the model exceeds its error bound, or has a wrong flag.
    pub violations: u64,
    /// Those that raise `invalid`.
    pub invalid: u64,
    /// Those that raise `saturated`.
    pub saturated: u64,
    /// The errors of each of the hardware's outputs.
    pub outputs: Vec<Errors>,
    /// The first mismatches.
    pub first_mismatches: Vec<Mismatch>,
    /// The first violations.
    pub first_violations: Vec<Violation>,
    /// Set if the core broke the rules of its interface, which ends a sweep.
    pub fault: Option<Symptom>,
}

fn is_zero(count: &u64) -> bool {
    *count == 0
}

/// One output against its true values.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Errors {
    /// The inputs with the largest errors, the largest first.
    pub worst: Vec<Worst>,
    /// The errors of the uniformly drawn samples, added up in units of 2^−24 LSB.
    pub sum: i128,
    /// The number of terms in that sum.
    pub terms: u64,
    /// How the errors are spread, if that was asked for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub picture: Option<Picture>,
}

/// An input with a large error.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Worst {
    /// The first sample that had it.
    pub sample: u64,
    /// Its operands.
    pub operands: Vec<i128>,
    /// The output's integer.
    pub result: i128,
    /// The result less the true value, in LSB.
    pub error: f64,
}

/// A sample on which the hardware differs from the model. A result is the data, then `invalid`, then `saturated`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Mismatch {
    /// Its number.
    pub sample: u64,
    /// Its operands.
    pub operands: Vec<i128>,
    /// The hardware's result.
    pub hardware: Vec<i128>,
    /// The model's result.
    pub model: Vec<i128>,
}

/// A sample on which the model exceeds its error bound, or has a wrong flag.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Violation {
    /// Its number.
    pub sample: u64,
    /// Its operands.
    pub operands: Vec<i128>,
    /// The model's result.
    pub model: Vec<i128>,
    /// Each output's true value in LSB, if there is one.
    pub truth: Option<Vec<String>>,
    /// What is wrong.
    pub breach: Breach,
}

/// A batch of samples with their results.
pub(super) struct Samples<'a, L> {
    pub start: u64,
    pub operands: &'a [Vec<L>],
    pub results: &'a [Vec<L>],
}

impl Tally {
    /// The largest error seen over all outputs, in LSB.
    pub fn max_error(&self) -> f64 {
        self.outputs.iter().filter_map(|errors| errors.worst.first()).fold(0.0, |max, worst| worst.error.abs().max(max))
    }

    /// Whether every check held.
    pub fn passed(&self) -> bool {
        self.mismatches == 0 && self.violations == 0 && self.fault.is_none()
    }

    /// Adds the tally of the samples that follow. Nothing after a fault counts.
    pub(super) fn absorb(&mut self, later: Tally) {
        if self.fault.is_some() {
            return;
        }
        self.samples += later.samples;
        self.mismatches += later.mismatches;
        self.measured_mismatches += later.measured_mismatches;
        self.violations += later.violations;
        self.invalid += later.invalid;
        self.saturated += later.saturated;
        self.outputs.iter_mut().zip(later.outputs).for_each(|(errors, later)| errors.absorb(later));
        self.first_mismatches.extend(later.first_mismatches);
        self.first_mismatches.truncate(FIRST);
        self.first_violations.extend(later.first_violations);
        self.first_violations.truncate(FIRST);
        self.fault = later.fault;
    }

    /// Counts a batch, its flags, and the samples on which `hardware` differs from the model. Says if any does.
    pub(super) fn compare<L: Lane>(&mut self, samples: &Samples<L>, hardware: &[&[L]]) -> bool {
        let Samples { start, operands, results: model } = *samples;
        let raised = |column: &[L]| {
            vectorised(
                #[inline(always)]
                || column.iter().fold(L::default(), |sum, &flag| sum.plus(flag)).into() as u64,
            )
        };
        self.samples += operands[0].len() as u64;
        self.invalid += raised(&model[model.len() - 2]);
        self.saturated += raised(&model[model.len() - 1]);
        if model.iter().zip(hardware).all(|(model, hardware)| same(model, hardware)) {
            return false;
        }
        for i in (0..operands[0].len()).filter(|&i| model.iter().zip(hardware).any(|(a, b)| a[i] != b[i])) {
            self.mismatches += 1;
            self.measured_mismatches += 1;
            if self.first_mismatches.len() < FIRST {
                let (sample, hardware) = (start + i as u64, hardware.iter().map(|column| column[i].into()).collect());
                self.first_mismatches.push(Mismatch {
                    sample,
                    operands: row(operands, i),
                    hardware,
                    model: row(model, i),
                });
            }
        }
        true
    }
}

fn same<L: Lane>(a: &[L], b: &[L]) -> bool {
    vectorised(
        #[inline(always)]
        || a.iter().zip(b).fold(L::default(), |differ, (&a, &b)| differ | (a ^ b)) == L::default(),
    )
}

impl Errors {
    /// Adding this leaves an error in the low bits of the mantissa, in units of 2^−24.
    const BIAS: f64 = (3u64 << 27) as f64;
    /// Larger errors count as this much in the sum.
    const LIMIT: f64 = (1u64 << 26) as f64;
    /// The most errors that are noted together. One that stands out slows its whole run.
    const RUN: u64 = 512;

    /// The mean error of the uniformly drawn samples, in LSB.
    pub fn mean(&self) -> Option<f64> {
        (self.terms > 0).then(|| self.sum as f64 / f64::from(1 << 24) / self.terms as f64)
    }

    /// Notes the errors of one output in a batch. A NaN stands for a sample to which no bound applies.
    pub(super) fn note<L: Lane>(&mut self, samples: &Samples<L>, output: usize, errors: &[f64], source: &Source) {
        let mut start = 0;
        while start < errors.len() {
            let (uniform, length) = source.uniform_run(samples.start + start as u64);
            let run = start..errors.len().min(start + length.min(Errors::RUN) as usize);
            let (part, most) = (&errors[run.clone()], self.threshold().clamp(0.0, Errors::LIMIT));
            let plain = plain_sum(part, most).filter(|_| self.worst.len() == WORST);
            if uniform {
                let (sum, terms) = plain.map_or_else(|| any_sum(part), |sum| (sum, part.len() as u64));
                (self.sum, self.terms) = (self.sum + i128::from(sum), self.terms + terms);
            }
            if plain.is_none() && any_above(part, self.threshold()) {
                for (i, &error) in run.clone().zip(part) {
                    if error.abs() > self.threshold() {
                        let (operands, result) = (row(samples.operands, i), samples.results[output][i].into());
                        self.rank(Worst { sample: samples.start + i as u64, operands, result, error });
                    }
                }
            }
            start = run.end;
        }
    }

    /// An error must be larger than this to be among the worst.
    fn threshold(&self) -> f64 {
        self.worst.get(WORST - 1).map_or(-1.0, |last| last.error.abs())
    }

    /// Cases come in the order of their samples, so of equal errors the earliest stays in front.
    fn rank(&mut self, case: Worst) {
        if self.worst.iter().all(|known| known.operands != case.operands) {
            self.worst.insert(self.worst.partition_point(|known| known.error.abs() >= case.error.abs()), case);
            self.worst.truncate(WORST);
        }
    }

    fn absorb(&mut self, later: Errors) {
        self.sum += later.sum;
        self.terms += later.terms;
        later.worst.into_iter().for_each(|case| self.rank(case));
        if let (Some(picture), Some(later)) = (&mut self.picture, later.picture) {
            picture.absorb(&later);
        }
    }
}

/// An error in units of 2^−24, modulo 2^64.
#[inline(always)]
fn units(error: f64) -> u64 {
    (error + Errors::BIAS).to_bits().wrapping_sub(Errors::BIAS.to_bits())
}

/// The sum of some errors, if each is a number no larger than `most`.
fn plain_sum(errors: &[f64], most: f64) -> Option<i64> {
    vectorised(
        #[inline(always)]
        || {
            let (mut sum, mut rooms) = (0u64, 0u64);
            for &error in errors {
                sum = sum.wrapping_add(units(error));
                // Sizes order as their bits do, and a NaN's bits are above them all.
                rooms |= most.to_bits().wrapping_sub(error.abs().to_bits());
            }
            (rooms >> 63 == 0).then_some(sum as i64)
        },
    )
}

/// The sum of the errors that are numbers, and how many those are.
fn any_sum(errors: &[f64]) -> (i64, u64) {
    vectorised(
        #[inline(always)]
        || {
            let (mut sum, mut terms) = (0u64, 0u64);
            for &error in errors {
                let held = if error.abs() < Errors::LIMIT { error } else { Errors::LIMIT.copysign(error) };
                sum = sum.wrapping_add(if error.is_nan() { 0 } else { units(held) });
                terms = terms.wrapping_add(u64::from(!error.is_nan()));
            }
            (sum as i64, terms)
        },
    )
}

fn any_above(errors: &[f64], threshold: f64) -> bool {
    vectorised(
        #[inline(always)]
        || errors.iter().fold(0, |any, error| any | u64::from(error.abs() > threshold)) != 0,
    )
}
