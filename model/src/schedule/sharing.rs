//! Chooses the words that share a unit.
//!
//! The words of a class could all be made by one operator, and so get cycles of their own. A run of them that lies within
//! one window of cycles then shares a unit, if the multiplexers cost less than the operators that they save.

use super::circuit::Operator;
use super::multiplexers::{Multiplexers, origin, ports};
use super::timing::Schedule;
use crate::datapath::{Step, Sum, Word, WordId};
use crate::device::{Device, Ways};
use std::collections::BTreeMap;

/// A run may start after any of the first so many words of its class.
const STARTS: usize = 4;
/// What a flip-flop counts for, where it is no part of a cell.
const FLIP_FLOP: f64 = 0.1;

/// The words of each class, in order: the like steps of one variable, or all products and all sums of products.
pub(super) fn classes(words: &[Word], share_products: bool) -> Vec<Vec<WordId>> {
    let is_product = |id: WordId| matches!(words[id].step, Step::Product(..));
    let mut classes: BTreeMap<(&str, Operator), Vec<WordId>> = BTreeMap::new();
    for (id, word) in words.iter().enumerate() {
        let Some(operator) = Operator::of(&word.step) else { continue };
        let of_products = is_product(id) || matches!(word.step, Step::Sum(Sum { term, .. }) if is_product(term));
        if share_products || !of_products {
            classes.entry((if of_products { "" } else { &word.name }, operator)).or_default().push(id);
        }
    }
    classes.into_values().filter(|class| class.len() > 1).collect()
}

/// For each word, the multiplexers to expect if up to `most` words of its class share a unit.
pub(super) fn expected_ways(words: &[Word], classes: &[Vec<WordId>], most: u32) -> Vec<Ways> {
    let mut ways = vec![Ways::default(); words.len()];
    for class in classes.iter().filter(|class| !matches!(words[class[0]].step, Step::Product(..))) {
        let count = |port: usize| {
            let feeds = class.iter().filter_map(|&id| ports(&words[id].step)[port]);
            let mut kinds: Vec<_> = feeds
                .map(|(operand, more)| (origin(words, operand), more))
                .map(|((root, shift), more)| (&words[root].name, shift + more))
                .collect();
            kinds.sort_unstable();
            kinds.dedup();
            (kinds.len() as u32).min(most)
        };
        let bits = class.iter().map(|&id| words[id].bits).max().unwrap_or(0);
        let expected = Ways { bits, base: count(0).min(1) * 2, term: count(1), control: count(2).min(1) * 2 };
        class.iter().for_each(|&id| ways[id] = expected);
    }
    ways
}

/// The words of each shared unit.
pub(super) fn units(schedule: &Schedule, classes: &[Vec<WordId>], window: u32, device: Device) -> Vec<Vec<WordId>> {
    let (words, cycle) = (&schedule.words, &schedule.cycle);
    let mut class_of = vec![None; words.len()];
    classes.iter().enumerate().for_each(|(at, class)| class.iter().for_each(|&id| class_of[id] = Some(at)));
    let runs = |mut rest: &[WordId]| {
        let mut runs: Vec<Vec<WordId>> = vec![];
        while let Some(&first) = rest.first() {
            let run;
            (run, rest) = rest.split_at(rest.partition_point(|&id| cycle[id] < cycle[first] + window));
            runs.extend((run.len() > 1).then(|| run.into()));
        }
        runs
    };
    let is_factor =
        |id: WordId| words.iter().any(|word| matches!(word.step, Step::Product(a, b) if a == id || b == id));
    // Adders come first, since what a shared steerer saves depends on them.
    let (adders, others) = classes.iter().partition::<Vec<_>, _>(|class| is_sum(&words[class[0]]));
    let mut units: Vec<Vec<WordId>> = vec![];
    for class in adders.into_iter().chain(others) {
        match words[class[0]].step {
            // A multiplier is shared to keep to the budget, and the registers of its factors go with it.
            Step::Product(..) => {
                for run in runs(class) {
                    let factors = |side: usize| run.iter().map(|&id| words[id].step.operands()[side]).collect();
                    units.extend([factors(0), factors(1), run]);
                }
            }
            Step::Flip(..) if is_factor(class[0]) => {}
            _ => {
                let adder = adders_of(words, &units);
                let saving = |run: &[WordId]| {
                    let merged = run.windows(2).filter(|it| adder[it[0]].is_some() && adder[it[0]] == adder[it[1]]);
                    let sources: u32 = merged.map(|pair| words[pair[1]].bits).sum();
                    saving(schedule, run, &class_of, device) + f64::from(2 * sources) / f64::from(device.lut_inputs - 1)
                };
                let tried = (0..STARTS.min(class.len() - 1)).map(|start| {
                    let all = runs(&class[..start]).into_iter().chain(runs(&class[start..]));
                    let savings = all.map(|run| (saving(&run), run));
                    savings.filter(|(saving, _)| *saving > 0.0).unzip::<_, _, Vec<f64>, Vec<_>>()
                });
                let total = |savings: &[f64]| savings.iter().sum::<f64>();
                let best = tried.reduce(|best, other| if total(&other.0) > total(&best.0) { other } else { best });
                units.extend(best.into_iter().flat_map(|(_, runs)| runs));
            }
        }
    }
    units
}

/// For each steered term, the shared adder that takes it. That must choose among such terms, unless one unit makes them.
fn adders_of(words: &[Word], units: &[Vec<WordId>]) -> Vec<Option<usize>> {
    let mut adder = vec![None; words.len()];
    for (at, id) in units.iter().enumerate().flat_map(|(at, unit)| unit.iter().map(move |&id| (at, id))) {
        if let Step::Sum(sum) = words[id].step {
            let (term, _) = origin(words, sum.term);
            adder[term] = Some(at).filter(|_| !is_sum(&words[term]));
        }
    }
    adder
}

/// About how many cells one unit for a run of words saves.
fn saving(schedule: &Schedule, run: &[WordId], class_of: &[Option<usize>], device: Device) -> f64 {
    let (words, start) = (&schedule.words, schedule.cycle[run[0]]);
    // A word that is made during the run is taken to be in the one register of its class.
    let source = |_, operand: WordId| match origin(words, operand) {
        (root, _) if matches!(words[root].step, Step::Constant(_)) => (None, 0),
        (root, shift) => {
            let class = class_of[root].filter(|_| schedule.cycle[root] + 1 >= start + u32::from(is_sum(&words[root])));
            (Some(class.map_or(root, |class| words.len() + class) as u64), shift)
        }
    };
    let steering = if device.lut_inputs > 4 && is_sum(&words[run[0]]) { 0.0 } else { 1.0 };
    let cost = |bits: u32, is_sum: bool, steered_bits: f64| {
        let logic = if is_sum { f64::from(bits) } else { 0.0 } + steering * steered_bits;
        if device.paired { logic.max(bits.into()) } else { logic + FLIP_FLOP * f64::from(bits) }
    };
    let alone = |&id: &WordId| {
        let has_constant_term = ports(&words[id].step)[1].is_some_and(|(term, _)| source(id, term).0.is_none());
        let steered =
            if has_constant_term { 0.0 } else { Multiplexers::of(words, &[id], (device, true), source).steered_bits };
        cost(words[id].bits, is_sum(&words[id]), steered)
    };
    let shared = Multiplexers::of(words, run, (device, true), source);
    let operator = match is_sum(&words[run[0]]) {
        true => cost(shared.ways.bits, true, shared.steered_bits) + shared.luts,
        false => cost(shared.ways.bits, false, shared.steered_bits + shared.luts),
    };
    run.iter().map(alone).sum::<f64>() - operator - shared.control_bits
}

fn is_sum(word: &Word) -> bool {
    matches!(word.step, Step::Sum(_))
}
