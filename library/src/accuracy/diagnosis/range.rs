//! Looks for a range of inputs inside which a core passes.

use super::trial::Trial;
use crate::accuracy::shape::vector;
use cordic_model::{Port, Range, Unit};
use cordic_ports::internal::PortInternals;
use std::collections::BTreeMap;

/// Some inputs, each with the first and the last decoded integer that passes. An angle's last may lie a turn on.
type Ends = Vec<(usize, [i128; 2])>;

pub(super) struct Region {
    ends: Ends,
    /// The share of the samples that are inside it, and the share of the others that are wrong.
    pub share: f64,
    pub wrong_outside: f64,
}

/// A value of an input, its samples, and those of them that are wrong.
type Value = (i128, usize, usize);

impl Region {
    /// Whether it bounds x and y together.
    pub fn is_square(&self) -> bool {
        self.ends.len() > 1
    }

    pub fn applied(&self, trial: &Trial) -> Option<Trial> {
        let inputs = &trial.judge.plan.inputs;
        let ranges = self.ends.iter().map(|&(at, ends)| Some((inputs[at].name.clone(), range(&inputs[at], ends)?)));
        let ranges = ranges.collect::<Option<Vec<_>>>()?;
        trial.under(|contract| {
            ranges.iter().for_each(|(name, _)| _ = contract.options.range.remove(&format!("in_{name}")));
            contract.options.range.extend(ranges);
        })
    }
}

/// The samples by their places along some line. One that shows nothing has its place, and does not count.
fn along(trial: &Trial, tolerance: f64, place: impl Fn(&[i128]) -> i128) -> Vec<Value> {
    let mut values = BTreeMap::<i128, [usize; 2]>::from_iter(
        trial.verdicts(tolerance).map(|(case, _)| (place(&case.operands), [0; 2])),
    );
    for (case, is_wrong) in trial.evidence(tolerance) {
        let [all, wrong] = values.entry(place(&case.operands)).or_default();
        (*all, *wrong) = (*all + 1, *wrong + usize::from(is_wrong));
    }
    values.into_iter().map(|(value, [all, wrong])| (value, all, wrong)).collect()
}

/// For each input, the run of its values whose `worth` adds up to the most. A value with no worth is in no run.
fn runs(trial: &Trial, tolerance: f64, worth: impl Fn(&Value) -> Option<f64>) -> Vec<(f64, Ends)> {
    let run = |(at, port): (usize, &Port)| {
        let mut values = along(trial, tolerance, |operands| port.decode(operands[at]));
        let (count, goes_round) = (values.len(), port.wraps() && port.range.is_none());
        if goes_round {
            values
                .extend(values.clone().into_iter().map(|(value, all, wrong)| (value + (1 << port.width), all, wrong)));
        }
        let (mut best, mut start, mut sum) = (None::<(f64, [usize; 2])>, 0, 0.0);
        for (end, value) in values.iter().enumerate() {
            sum += worth(value).unwrap_or(f64::NEG_INFINITY);
            if sum < 0.0 {
                (start, sum) = (end + 1, 0.0);
            } else if end - start < count
                && best.is_none_or(|best| sum > best.0 || (sum == best.0 && start == best.1[0]))
            {
                best = Some((sum, [start, end]));
            }
        }
        let (sum, places) = best?;
        let end = |side: usize| {
            if !goes_round && places[side] == [0, count - 1][side] { port.ends()[side] } else { values[places[side]].0 }
        };
        Some((sum, vec![(at, [end(0), end(1)])]))
    };
    trial.judge.plan.inputs.iter().enumerate().filter(|(_, port)| port.name != "mode").filter_map(run).collect()
}

/// The region with the most samples and none that is out by `tolerance`, if it is too large to be chance.
pub(super) fn clean(trial: &Trial, tolerance: f64) -> Option<Region> {
    let (plan, all, wrong) =
        (&trial.judge.plan, trial.evidence(tolerance).count() as f64, trial.wrong(tolerance) as f64);
    let mut found = runs(trial, tolerance, |&(_, count, wrong)| (wrong == 0).then_some(count as f64));
    if let Some(x) = vector(plan) {
        let size =
            |operands: &[i128]| (x..x + 2).map(|at| plan.inputs[at].decode(operands[at]).abs()).max().unwrap_or(0);
        let small: Vec<Value> = along(trial, tolerance, size).into_iter().take_while(|value| value.2 == 0).collect();
        let ends =
            |most: i128| (x..x + 2).map(|at| (at, plan.inputs[at].ends().map(|end| end.clamp(-most, most)))).collect();
        found.extend(small.last().map(|&(most, ..)| (small.iter().map(|value| value.1 as f64).sum(), ends(most))));
    }
    let (inside, ends) = found.into_iter().rev().max_by(|a, b| a.0.total_cmp(&b.0)).filter(|_| wrong > 0.0)?;
    let region = Region { ends, share: inside / all, wrong_outside: wrong / (all - inside) };
    // Among failures that fall at random, the longest gap is about their logarithm times the mean one.
    (region.share >= 1.0 / 16.0 && inside * region.wrong_outside >= wrong.ln() + 5.0).then_some(region)
}

/// The range of one input in which results are right far more often than outside it. A `clean` region may lie in that.
pub(super) fn rough(trial: &Trial, tolerance: f64) -> Option<Trial> {
    let (all, wrong) = (trial.evidence(tolerance).count() as f64, trial.wrong(tolerance) as f64);
    // A run must be right a third as often as the whole is. So it ends only where results are seldom right.
    let found = runs(trial, tolerance, |&(_, count, own)| {
        Some((count - own) as f64 - count as f64 * (1.0 - wrong / all) / 3.0)
    });
    let narrowed =
        found.into_iter().filter_map(|(_, ends)| Region { ends, share: 0.0, wrong_outside: 0.0 }.applied(trial));
    let is_sharp = |next: &Trial| {
        let [outside, wrong_outside] =
            [all - next.evidence(tolerance).count() as f64, wrong - next.wrong(tolerance) as f64];
        outside >= all / 8.0 && wrong_outside >= 0.7 * outside
    };
    narrowed.filter(is_sharp).min_by_key(|next| next.wrong(tolerance))
}

/// The inputs without their most negative number, which has no opposite.
pub(super) fn symmetric(trial: &Trial) -> Option<Trial> {
    let inputs = trial.judge.plan.inputs.iter().enumerate();
    let signed = inputs.filter(|(_, port)| port.signed && port.unit == Unit::One && port.ends()[0] == port.min());
    let ends = signed.map(|(at, port)| (at, [port.min() + 1, port.ends()[1]])).collect();
    Region { ends, share: 0.0, wrong_outside: 0.0 }.applied(trial)
}

/// The range of real values, in few digits, that has just these integers.
fn range(port: &Port, [first, last]: [i128; 2]) -> Option<Range> {
    let (unit, name) = match port.unit {
        Unit::One => (1.0, ""),
        Unit::Radian => (1.0, "rad"),
        _ => (360.0, "deg"),
    };
    let step = unit / port.scale();
    let end = |count: i128, outward: f64| {
        let exact = count as f64 * step;
        let rounded = |digits: i32| (exact * outward * 10f64.powi(digits)).ceil() * outward / 10f64.powi(digits);
        (0..30).map(rounded).find(|near| (near - exact).abs() < 0.9 * step).unwrap_or(exact) + 0.0
    };
    format!("{}{name}..{}{name}", end(first, -1.0), end(last, 1.0)).parse().ok()
}
