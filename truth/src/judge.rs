//! Holds results to the true values: through the quickest screen that has bits enough, and then by a ruling.

use crate::floating;
use crate::numbers::Double;
use crate::precise::Precise;
use crate::problem::{Problem, decode};
use crate::screen::{Rows, Screen};
use crate::value::TrueValue;
use crate::verdict::{Breach, Judgement};
use cordic_ports::Port;
use cordic_ports::internal::{Lane, columns, row};
use std::borrow::Cow;
use std::collections::HashMap;

/// The most true values that are remembered.
const REMEMBERED: usize = 4096;

/// The true values of one binary core, and its promise.
#[derive(Clone, Debug)]
pub struct Truth {
    pub(crate) precise: Precise,
    pub(crate) floats: Floats,
}

#[derive(Clone, Debug)]
pub(crate) enum Floats {
    Single(Screen<f64>),
    Double(Screen<Double>),
    /// For formats so far apart that even 106 bits do not span them, and for wide ports with no quick formula.
    Neither,
    /// For floating-point ports, which take no part in a ruling of [`Precise`].
    Ports(Box<floating::Judge>),
}

/// How a block of results stands against the truth. Use one for many blocks, but for one core only.
#[derive(Clone, Debug, Default)]
pub struct Findings {
    /// For each output, each sample's error in LSB; NaN where nothing is promised of it.
    pub errors: Vec<Vec<f64>>,
    /// The samples that break the promise, in order.
    pub breaches: Vec<(usize, Breach)>,
    /// How many true values have been worked out in 192 bits or more, over all blocks.
    pub slow_values: u64,
    /// Slow true values. The few inputs that need them keep coming back.
    known: HashMap<Vec<i128>, Option<Vec<TrueValue>>>,
    single: Option<Box<Rows<f64>>>,
    double: Option<Box<Rows<Double>>>,
}

impl Truth {
    /// The truth about a [`Problem`], or about a plan of `cordic-model`.
    ///
    /// # Panics
    ///
    /// If the function has another number of operands or outputs, or the outputs have not one bound each, or a formula
    /// cannot be read.
    pub fn new(problem: impl Into<Problem>) -> Truth {
        let precise = Precise::new(&problem.into());
        if let Some(judge) = floating::Judge::new(&precise.problem, &precise.formula) {
            return Truth { floats: Floats::Ports(judge.into()), precise };
        }
        let floats = precise.entry.quick.and_then(|(single, double)| {
            let single = Screen::new(&precise, single).map(Floats::Single);
            single.or_else(|| Screen::new(&precise, double).map(Floats::Double))
        });
        let floats = floats.or_else(|| Screen::running(&precise).map(Floats::Single));
        Truth { floats: floats.unwrap_or(Floats::Neither), precise }
    }

    /// Each output's true value before clamping and before any coding, or `None` where the function has no value.
    pub fn values(&self, operands: &[i128]) -> Option<Vec<TrueValue>> {
        match &self.floats {
            Floats::Ports(judge) => judge.values(operands),
            _ => self.precise.values(&decode(&self.precise.problem.operands, operands)),
        }
    }

    /// Whether `f64` serves, which takes a few nanoseconds for a sample.
    pub fn is_quick(&self) -> bool {
        matches!(self.floats, Floats::Single(_)) || matches!(&self.floats, Floats::Ports(judge) if judge.is_quick())
    }

    /// Whether `f64` or pairs of them serve. Without either, judging a sample takes about 100 µs.
    pub fn is_screened(&self) -> bool {
        !matches!(self.floats, Floats::Neither)
    }

    /// Holds one result to the promise. A flag that the core does not have is low.
    pub fn judge(&self, operands: &[i128], values: &[i128], invalid: bool, saturated: bool) -> Judgement {
        let results = [values, &[invalid.into(), saturated.into()]].concat();
        let mut findings = Findings::default();
        self.judge_all(&columns(operands), &columns(&results), &mut findings);
        let errors = findings.errors.iter().map(|column| Some(column[0]).filter(|error| !error.is_nan()));
        Judgement { errors: errors.collect(), breach: findings.breaches.first().map(|&(_, breach)| breach) }
    }

    /// The true values of one input, and each result's error where one is promised of it. No flag is looked at.
    /// The error of a result that is to be exact counts from the rounded value.
    ///
    /// `None` where the function has no value. The values are quick ones, unless an error is too near its bound for that.
    /// On floating-point ports it is `None` only outside a range: elsewhere a NaN is due, and any NaN has no error.
    pub fn measure(&self, operands: &[i128], values: &[i128]) -> Option<(Vec<TrueValue>, Vec<Option<f64>>)> {
        if let Floats::Ports(judge) = &self.floats {
            return judge.measure(operands, values);
        }
        let problem = &self.precise.problem;
        let (operands, values) = (&decode(&problem.operands, operands), decode(&problem.outputs, values));
        let errors = |truth: &[TrueValue]| {
            let due =
                Vec::from_iter(truth.iter().map(|&value| problem.exact.map_or(value, |exact| value.rounded(exact))));
            let errors = self.precise.rule(operands, &[&values[..], &[0, 0]].concat(), Some(&due)).errors;
            // Our own cores promise an angle of 0 there, but (0, 0) is under any least length.
            let is_short = problem.min_magnitude > Some(0) && operands[..] == [0, 0];
            let kept = errors.into_iter().zip(&self.precise.limits);
            kept.map(|(error, limits)| error.filter(|_| !(is_short && limits.needs_length))).collect::<Vec<_>>()
        };
        let seems_a_tie =
            |value: &TrueValue| problem.exact.is_some() && value.0.trailing_zeros() >= TrueValue::FRACTION - 1;
        if let Some((Some(truth), noise)) = self.quick_values(operands)
            && !truth.iter().any(seems_a_tie)
        {
            let errors = errors(&truth);
            let clear =
                |(error, bound): (&Option<f64>, &f64)| error.is_none_or(|error| (error.abs() - bound).abs() > noise);
            if errors.iter().zip(&self.precise.problem.bounds).all(clear) {
                return Some((truth, errors));
            }
        }
        let truth = self.precise.values(operands)?;
        let errors = errors(&truth);
        Some((truth, errors))
    }

    /// The values of some decoded operands, or that there are none, if floats can tell; and their noise.
    pub(crate) fn quick_values(&self, operands: &[i128]) -> Option<(Option<Vec<TrueValue>>, f64)> {
        match &self.floats {
            _ if self.precise.has_inexact_poles() => None,
            Floats::Single(screen) => screen.values(operands).zip(Some(screen.noise())),
            Floats::Double(screen) => screen.values(operands).zip(Some(screen.noise())),
            Floats::Neither | Floats::Ports(_) => None,
        }
    }

    /// Judges columns of results: the data, then `invalid`, then `saturated`.
    pub fn judge_all<L: Lane>(&self, operands: &[Vec<L>], results: &[Vec<L>], findings: &mut Findings) {
        let problem = &self.precise.problem;
        let [operands, results] = &[decoded(&problem.operands, operands), decoded(&problem.outputs, results)];
        let (operands, results) = (&operands[..], &results[..]);
        let (count, columns, errors) = (operands[0].len(), [operands, results], &mut findings.errors);
        errors.resize(self.precise.limits.len(), Vec::new());
        errors.iter_mut().for_each(|column| column.resize(count, 0.0));
        findings.breaches.clear();
        let referrals = match &self.floats {
            Floats::Single(screen) => screen.run(columns, findings.single.get_or_insert_default(), errors),
            Floats::Double(screen) => screen.run(columns, findings.double.get_or_insert_default(), errors),
            Floats::Neither => (0..count).map(|sample| (sample, None)).collect(),
            Floats::Ports(judge) => return findings.slow_values += judge.run(columns, errors, &mut findings.breaches),
        };
        for (sample, rough) in referrals {
            let operands = row(operands, sample);
            let truth =
                rough.filter(|_| !self.precise.has_inexact_poles()).or_else(|| self.recall(&operands, findings));
            let judgement = self.precise.rule(&operands, &row(results, sample), truth.as_deref());
            for (column, error) in findings.errors.iter_mut().zip(judgement.errors) {
                column[sample] = error.unwrap_or(f64::NAN);
            }
            findings.breaches.extend(judgement.breach.map(|breach| (sample, breach)));
        }
    }

    fn recall(&self, operands: &[i128], findings: &mut Findings) -> Option<Vec<TrueValue>> {
        if let Some(known) = findings.known.get(operands) {
            return known.clone();
        }
        let values = self.precise.values(operands);
        findings.slow_values += 1;
        if findings.known.len() < REMEMBERED {
            findings.known.insert(operands.into(), values.clone());
        }
        values
    }
}

/// The numbers that columns of integers stand for. Any further columns stay as they are.
fn decoded<'c, L: Lane>(ports: &[Port], columns: &'c [Vec<L>]) -> Cow<'c, [Vec<L>]> {
    let mut columns = Cow::Borrowed(columns);
    for (at, port) in ports.iter().enumerate().filter(|(_, port)| port.coding.is_some()) {
        columns.to_mut()[at].iter_mut().for_each(|value| *value = L::cut(port.decode((*value).into())));
    }
    columns
}
