//! Looks for a range of inputs inside which a core passes.

use super::trial::Trial;
use crate::accuracy::shape::vector;
use cordic_model::{Port, Range, Unit};
use cordic_ports::internal::PortInternals;

/// Some inputs, each with the first and the last decoded integer that passes. An angle's last may lie a turn on.
pub(super) struct Region {
    ends: Vec<(usize, [i128; 2])>,
    /// The samples inside it.
    inside: usize,
    /// The share of the others that are wrong.
    pub wrong_outside: f64,
}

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

/// The region with the most samples and none that is out by `tolerance`, if it is too large to be chance.
pub(super) fn clean(trial: &Trial, tolerance: f64) -> Option<Region> {
    let (plan, verdicts) = (&trial.judge.plan, Vec::from_iter(trial.verdicts(tolerance)));
    let (all, wrong) = (verdicts.len(), trial.wrong(tolerance));
    let along = |place: &dyn Fn(&[i128]) -> i128| {
        let mut places: Vec<(i128, bool)> =
            verdicts.iter().map(|(case, is_wrong)| (place(&case.operands), *is_wrong)).collect();
        places.sort_unstable();
        // A value is as bad as its worst sample.
        places
            .chunk_by(|a, b| a.0 == b.0)
            .map(|same| (same[0].0, same.len(), same[same.len() - 1].1))
            .collect::<Vec<_>>()
    };
    let mut found = Vec::new();
    for (at, port) in plan.inputs.iter().enumerate().filter(|(_, port)| port.name != "mode") {
        found.extend(
            longest_run(port, along(&|operands| port.decode(operands[at])))
                .map(|(ends, inside)| (vec![(at, ends)], inside)),
        );
    }
    if let Some(x) = vector(plan) {
        let size =
            |operands: &[i128]| (x..x + 2).map(|at| plan.inputs[at].decode(operands[at]).abs()).max().unwrap_or(0);
        let small: Vec<_> = along(&size).into_iter().take_while(|(_, _, is_wrong)| !is_wrong).collect();
        let ends = |most: i128| {
            (x..x + 2)
                .map(|at| (at, [(-most).max(plan.inputs[at].ends()[0]), most.min(plan.inputs[at].ends()[1])]))
                .collect()
        };
        found.extend(small.last().map(|&(most, ..)| (ends(most), small.iter().map(|it| it.1).sum())));
    }
    let (ends, inside) = found.into_iter().rev().max_by_key(|(_, inside)| *inside)?;
    let region = Region { ends, inside, wrong_outside: wrong as f64 / (all - inside).max(1) as f64 };
    (region.inside * 16 >= all && region.inside as f64 * region.wrong_outside >= 6.0).then_some(region)
}

/// The ends of the run of right values with the most samples, and their number. `values` are in order.
fn longest_run(port: &Port, mut values: Vec<(i128, usize, bool)>) -> Option<([i128; 2], usize)> {
    let ([least, most], outermost) = (port.ends(), [values.first()?.0, values.last()?.0]);
    let goes_round = port.wraps() && port.range.is_none();
    if goes_round {
        values.extend(
            values.clone().into_iter().map(|(value, count, is_wrong)| (value + (1 << port.width), count, is_wrong)),
        );
    }
    let runs = values.split(|(_, _, is_wrong)| *is_wrong).filter(|run| !run.is_empty());
    let (ends, count) = runs
        .map(|run| ([run[0].0, run[run.len() - 1].0], run.iter().map(|it| it.1).sum()))
        .rev()
        .max_by_key(|it| it.1)?;
    let reach = |end: usize, own: i128| if ends[end] == outermost[end] && !goes_round { own } else { ends[end] };
    Some(([reach(0, least), reach(1, most)], count))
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
