//! What explains the results that are still wrong, once the ports are read rightly.

use super::fit::MAX_GAIN;
use super::range::{self, Region};
use super::trial::{Trial, gross};
use crate::accuracy::judge::{Case, Judged, full_scale, is_scaled, median, quantile};
use crate::accuracy::shape::{direction, length};
use crate::accuracy::tally::{KEPT, Tally};
use cordic_model::{Exact, Port, Subnormals};
use cordic_testbenches::internal::foreign::Wiring;

const INSIDE: &str = "range: the results are right inside a range, and often wrong outside it";

/// Undoes each fault that it finds, so that those behind it show. `tally` is given if the trial reads the ports as it did.
pub(super) fn explain(mut trial: Trial, wiring: &Wiring, tally: Option<&Tally>, rereads: bool) -> Trial {
    type Step<'a> = &'a dyn Fn(&Trial) -> Option<Trial>;
    let steps: [Step; 8] = [
        &|trial| gain(trial, rereads),
        &|trial| flag(trial, wiring),
        &rounding,
        &|trial| tolerances(trial).find_map(|tolerance| most_negative(trial, tolerance)),
        &|trial| tolerances(trial).find_map(|tolerance| short_vectors(trial, tolerance, tally)),
        &|trial| tolerances(trial).find_map(|tolerance| region(trial, tolerance)),
        &bias,
        &precision,
    ];
    for step in steps {
        if trial.failing() > 0 {
            trial = step(&trial).unwrap_or(trial);
        }
    }
    trial
}

/// The limit, and then, for a core that is less precise than that, an error that its ordinary results stay well under.
fn tolerances(trial: &Trial) -> impl Iterator<Item = f64> {
    let (limit, loose) = (trial.judge.limit, (16.0 * trial.quantile(0.2)).min(trial.gross()));
    [limit].into_iter().chain((loose > limit && trial.contract.options.exact.is_none()).then_some(loose))
}

/// Whether few of the results that were out by `tolerance` still are.
fn mends(before: &Trial, after: &Trial, tolerance: f64) -> bool {
    let wrong = before.wrong(tolerance);
    wrong > 0 && 4 * after.wrong(tolerance) <= wrong
}

/// An output that is not pinned, and is raised just where the results have cause to be wrong.
fn flag(trial: &Trial, wiring: &Wiring) -> Option<Trial> {
    let bits = wiring.spare.iter().enumerate().filter(|(_, (_, width))| *width == 1);
    let ours = ["out_saturated", "out_invalid"]
        .into_iter()
        .find(|ours| trial.contract.pins.iter().all(|pin| pin.0 != *ours))?;
    bits.flat_map(|bit| [(bit, 1, ""), (bit, 0, "!")]).find_map(|((at, (name, _)), level, mark)| {
        let cases: Vec<Case> = trial
            .cases
            .iter()
            .map(|case| Case { flag: case.flag || case.spare[at] == level, ..case.clone() })
            .collect();
        let next = trial.with_cases(cases, |contract| contract.pin(ours, format!("{mark}{name}")))?;
        let helps = next.stray() <= trial.stray() && tolerances(&next).any(|tolerance| mends(trial, &next, tolerance));
        helps.then(|| next.blaming(trial, &format!("flag: {name} tells when a result does not fit")))
    })
}

/// Where formats can change, a factor far from 1 is a scale. As a gain it would stretch the limit, which counts after it.
fn gain(trial: &Trial, rereads: bool) -> Option<Trial> {
    let gain = trial
        .judge
        .fit(&trial.cases)
        .filter(|gain| !rereads || (gain / trial.judge.gain).abs().ln().abs() < 1.1 * MAX_GAIN.ln())?;
    let scale = trial.judge.scaled().iter().map(|&at| full_scale(&trial.judge.plan.outputs[at])).fold(1.0, f64::max);
    let digits = (scale.log10() as usize + 2).min(16);
    let gain: f64 = format!("{gain:.digits$e}").parse().ok().filter(|gain: &f64| (1e-9..1e9).contains(&gain.abs()))?;
    let next = trial.under(|contract| contract.gain = Some(gain))?;
    // Errors count in LSB after the gain, so they are compared before it.
    let typical = |trial: &Trial| {
        let errors = trial.judged().flat_map(|(_, it)| trial.judge.scaled().into_iter().filter_map(|at| it.errors[at]));
        quantile(errors.map(|error| (error * trial.judge.gain).abs()).collect(), 0.3).unwrap_or(0.0)
    };
    let is_closer = typical(&next) < typical(trial) / 2.0 && next.failing() <= trial.failing();
    let is_large = (gain - trial.judge.gain).abs() * scale > trial.judge.limit / 2.0;
    let fault = format!("gain: the results are {gain} times the true values");
    (is_large && (is_closer || mends(trial, &next, trial.judge.limit))).then(|| next.blaming(trial, &fault))
}

/// Exact, but not in the way that was asked.
fn rounding(trial: &Trial) -> Option<Trial> {
    trial.contract.options.exact?;
    Exact::ALL.iter().find_map(|&exact| {
        let next = trial.under(|contract| contract.options.exact = Some(exact)).filter(|next| next.failing() == 0)?;
        Some(next.blaming(trial, &format!("rounding: the results are exact, and rounded another way, {exact}")))
    })
}

/// The other way with subnormals, if it mends most that fail.
pub(super) fn subnormals(trial: &Trial) -> Option<Trial> {
    let other = (trial.judge.plan.subnormals != Subnormals::Flush).then_some(Subnormals::Flush);
    let next = trial.under(|contract| contract.options.subnormals = other)?;
    (mends(trial, &next, trial.judge.limit) && next.is_mostly_right()).then_some(next)
}

fn short_vectors(trial: &Trial, tolerance: f64, tally: Option<&Tally>) -> Option<Trial> {
    let plan = &trial.judge.plan;
    let at = (0..plan.outputs.len()).find(|&at| trial.judge.present[at] && !is_scaled(&plan.outputs[at]))?;
    let sized = trial
        .judged()
        .filter_map(|(case, it)| Some((length(plan, &case.operands)?, it.errors[at]?.abs() >= tolerance)));
    let sized: Vec<(f64, bool)> = sized.collect();
    let longest = sized.iter().filter(|it| it.1).map(|it| it.0).reduce(f64::max)?;
    let seen = tally.filter(|_| tolerance == trial.judge.limit).map_or(0.0, |tally| tally.outputs[at].longest_failing);
    let least = longest.max(seen).floor() + 1.0;
    let (short, long): (Vec<&(f64, bool)>, Vec<_>) = sized.iter().partition(|it| it.0 < least);
    let share = short.iter().filter(|it| it.1).count() as f64 / short.len() as f64;
    let is_clear = least <= full_scale(&plan.inputs[0]) / 2.0 && share * long.len() as f64 >= 6.0;
    let next = trial.under(|contract| contract.options.min_magnitude = Some(least as u64)).filter(|_| is_clear)?;
    let place = if least == 1.0 {
        "at (0, 0), which has no angle".into()
    } else {
        format!("only for vectors shorter than {least}")
    };
    Some(next.blaming(
        trial,
        &format!("short vectors: out_{} is out by {tolerance:.0} LSB or more {place}", plan.outputs[at].name),
    ))
}

/// Whether an output is right but for its top bits, where its true value does not fit.
fn wraps(trial: &Trial, (case, judged): (&Case, &Judged), at: usize) -> bool {
    let (port, due) = (&trial.judge.plan.outputs[at], trial.judge.unbounded(&judged.truth, at));
    let rounds = (port.decode(case.results[at]) as f64 - due) / f64::from(port.width).exp2();
    let is_whole =
        (rounds - rounds.round()).abs() * f64::from(port.width).exp2() < gross(port) && rounds.round() != 0.0;
    is_whole && judged.errors[at].is_some_and(|error| error.abs() > gross(port))
}

fn most_negative(trial: &Trial, tolerance: f64) -> Option<Trial> {
    let next = range::symmetric(trial).filter(|next| 2 * next.wrong(tolerance) < trial.wrong(tolerance))?;
    Some(
        next.blaming(
            trial,
            "range: results go wrong where an input is the most negative number, which has no opposite",
        ),
    )
}

fn region(trial: &Trial, tolerance: f64) -> Option<Trial> {
    let within = |trial: &Trial| {
        let region = range::clean(trial, tolerance)?;
        let is_telling = |next: &Trial| next.spreads().any(|spread| spread >= 4.0 * tolerance);
        let next = region.applied(trial).filter(|next| mends(trial, next, tolerance) && is_telling(next))?;
        Some((next, name_region(trial, &region, tolerance)?))
    };
    let twice = range::rough(trial, tolerance).and_then(|rough| within(&rough)).map(|(next, _)| (next, INSIDE.into()));
    // A region in two inputs must be much the larger.
    let size = |(next, _): &(Trial, String), weight: usize| weight * next.verdicts(0.0).count();
    let regions = twice.map(|it| (size(&it, 2), it)).into_iter().chain(within(trial).map(|it| (size(&it, 3), it)));
    regions.max_by_key(|(size, _)| *size).map(|(_, (next, fault))| next.blaming(trial, &fault))
}

/// What the results outside a region show, unless they are too seldom wrong for its edges to mean anything.
fn name_region(trial: &Trial, region: &Region, tolerance: f64) -> Option<String> {
    let (plan, wrong) = (&trial.judge.plan, Vec::from_iter(trial.judged().filter(|(_, it)| it.largest() >= tolerance)));
    let wrapped = |at: &usize| wrong.iter().filter(|&&sample| wraps(trial, sample, *at)).count();
    let outputs = 0..plan.outputs.len();
    if 10 * outputs.clone().map(|at| wrapped(&at)).sum::<usize>() >= 9 * trial.wrong(tolerance)
        && (region.share >= 0.25 || region.wrong_outside >= 0.25)
    {
        let name = &plan.outputs[outputs.rev().max_by_key(wrapped)?].name;
        return Some(format!("wrap: out_{name} wraps round where it should saturate, and is right inside a range"));
    }
    let is_gross = 2 * trial.wrong(trial.gross()) >= wrong.len();
    if region.is_square() && is_gross && region.wrong_outside >= 0.1 {
        return Some("wrap: only long vectors go wrong, as when a word inside overflows".into());
    }
    // A circle has a range round any one fault.
    let is_lone = plan.inputs.iter().any(Port::wraps) && wrong.len() < 4;
    (!is_lone && region.wrong_outside >= if is_gross { 0.25 } else { 0.5 })
        .then(|| quadrants(trial, tolerance).unwrap_or(INSIDE.into()))
}

fn quadrants(trial: &Trial, tolerance: f64) -> Option<String> {
    let mut counts = [[0.0; 2]; 4];
    for (case, is_wrong) in trial.verdicts(tolerance) {
        let quadrant = (direction(&trial.judge.plan, &case.operands)? * 4.0).floor().rem_euclid(4.0) as usize;
        counts[quadrant][usize::from(is_wrong)] += 1.0;
    }
    let names = ["0° to 90°", "90° to 180°", "-180° to -90°", "-90° to 0°"].into_iter().zip(counts);
    let wrong: Vec<&str> = names.filter(|(_, [right, wrong])| *wrong > *right).map(|(name, _)| name).collect();
    let is_sharp = counts.iter().all(|[right, wrong]| *right > 8.0 * wrong || *wrong > 4.0 * right);
    (!wrong.is_empty() && is_sharp)
        .then(|| format!("missing quadrant: most results are wrong for angles of {}", wrong.join(" and ")))
}

/// The trial with a limit just over its errors, but for any that are gross. A limit near the size of the results says nothing.
fn loosened(trial: &Trial) -> Option<Trial> {
    let ceiling = trial.spreads().map(|spread| (spread / 64.0).max(2.0)).fold(trial.gross(), f64::min);
    let errors = trial.judged().map(|(_, it)| it.largest()).filter(|error| *error <= ceiling);
    // Many samples are only a part of all, among which some errors are larger.
    let margin = if trial.cases.len() >= KEPT { 1.25 } else { 1.0 };
    let limit = (margin * errors.fold(0.0, f64::max)).floor() + 1.0;
    trial.under(|contract| contract.limit = limit).filter(|_| limit > trial.judge.limit)
}

fn bias(trial: &Trial) -> Option<Trial> {
    let outputs = &trial.judge.plan.outputs;
    let middle = |at: usize| median(trial.judged().filter_map(|(_, it)| it.errors[at]).collect()).unwrap_or(0.0);
    let middles: Vec<f64> = (0..outputs.len()).map(middle).collect();
    let is_wrong = |errors: &[Option<f64>]| {
        errors.iter().zip(&middles).any(|(it, middle)| it.is_some_and(|it| (it - middle).abs() >= trial.judge.limit))
    };
    let left = trial.judged().filter(|(_, it)| is_wrong(&it.errors)).count();
    let at = (0..outputs.len()).max_by(|&a, &b| middles[a].abs().total_cmp(&middles[b].abs()))?;
    let next = loosened(trial).filter(|next| {
        middles[at].abs() > 0.25 && 4 * left <= trial.failing() && 4 * next.failing() <= trial.failing()
    })?;
    Some(next.blaming(trial, &format!("bias: out_{} is off by {:+.2} LSB as a rule", outputs[at].name, middles[at])))
}

/// It is no diagnosis by itself, since the figures say as much.
fn precision(trial: &Trial) -> Option<Trial> {
    let share = if trial.is_mostly_right() { 20 } else { 8 };
    let next = loosened(trial).filter(|next| !trial.faults.is_empty() && share * next.failing() <= trial.failing())?;
    Some(next.blaming(trial, "precision: with that undone, errors of over the limit are left"))
}
