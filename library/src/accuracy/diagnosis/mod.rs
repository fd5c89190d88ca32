//! Why a core fails: changes to its contract under which it would pass, each tried on the samples that were kept.
//!
//! A wrong diagnosis is worse than none. So none is given unless, with all of them undone, most results are right.

// From the bottom up.
mod trial;

mod fit;
mod range;

mod reading;
mod residue;

use super::contract::Contract;
use super::corners::Corner;
use super::judge::Case;
use super::tally::Tally;
use crate::units::counted;
use cordic_model::Plan;
use cordic_model::internal::PlanInternals;
use cordic_ports::internal::typed;
use cordic_testbenches::internal::foreign::Wiring;
use trial::Trial;

/// Fewer samples have no shape.
const FEWEST: usize = 12;

#[derive(Default)]
pub(crate) struct Diagnosis {
    /// A sentence for each fault, which starts with its name.
    pub(crate) faults: Vec<String>,
    /// The command that undoes them.
    pub(crate) remedy: Option<String>,
}

/// `rereads` is whether a change of format would leave the bits of each sample as they are.
pub(crate) fn diagnose(contract: &Contract, plan: &Plan, wiring: &Wiring, tally: &Tally, rereads: bool) -> Diagnosis {
    let text = |(corner, (count, first)): (&Corner, &(u64, Case))| {
        corner.text(&format!("{}, such as {}", counted(*count, "input"), typed(&plan.inputs, &first.operands)))
    };
    let mut found = Diagnosis { faults: tally.corners.iter().map(text).collect(), remedy: None };
    let present: Vec<bool> = wiring.outputs.iter().map(Option::is_some).collect();
    let cases: Vec<_> = tally.cases().cloned().collect();
    let is_telling = tally.failing > 0 && cases.len() >= FEWEST;
    let Some(first) = is_telling.then(|| Trial::new(contract.clone(), &present, cases)).flatten() else { return found };
    if plan.float().is_some() {
        found.remedy = residue::subnormals(&first).map(|trial| trial.contract.command(""));
        return found;
    }
    let reread = reading::find(&first, wiring, rereads).map(|trial| residue::explain(trial, wiring, None, rereads));
    let plain = Some(residue::explain(first, wiring, Some(tally), rereads)).filter(Trial::is_convincing);
    // With enough changes, some part of any function passes for another.
    let is_simple = |trial: &Trial| {
        let has = |name: &str| trial.faults.iter().any(|fault| fault.starts_with(name));
        // A slice and a gain have more ways to fit, and count twice.
        let changes = ["coding", "scale", "angle unit", "slice", "slice", "swapped", "negated", "gain", "gain"]
            .into_iter()
            .filter(|name| has(name))
            .count();
        let is_narrowed = 8 * trial.verdicts(0.0).count() < 7 * trial.cases.len()
            && trial.contract.options.range != contract.options.range;
        8 * trial.right() >= trial.cases.len() && (!is_narrowed || changes <= 2)
    };
    // Another reading must make more results right, unless it says in formats what would else be a gain.
    let needed = |plain: &Trial| plain.right() * if plain.contract.gain == contract.gain { 11 } else { 9 };
    let is_better = |trial: &Trial| plain.as_ref().is_none_or(|plain| 10 * trial.right() >= needed(plain));
    let reread = reread.filter(|trial| trial.is_convincing() && is_simple(trial) && is_better(trial));
    let is_reread = reread.is_some();
    if let Some(trial) = reread.or(plain) {
        // Which flags are stray depends on the reading.
        if is_reread || trial.stray() == 0 {
            found.faults.clear();
        }
        found.remedy = Some(trial.contract.command(""));
        found.faults.extend(trial.faults);
    }
    found
}
