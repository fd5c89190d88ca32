//! Finds which input each recorded result belongs to.

use crate::accuracy::judge::{Case, Judge, full_scale, median};
use std::collections::VecDeque;

/// The longest latency that is tried in rows, and the most results whose inputs may have come before the file starts.
const MOST_ROWS: usize = 256;

/// The pairs that a rule is tried on.
const TRIED: usize = 128;

/// One cycle.
#[derive(Clone)]
pub(super) struct Row {
    /// Its place, the inputs and the results that it shows.
    pub case: Case,
    /// Whether the inputs are taken.
    pub takes: bool,
    /// Whether the results are given.
    pub gives: bool,
    /// Whether results are held back.
    pub stalls: bool,
    pub resets: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Rule {
    /// Each result comes so many rows after its input.
    Lag(usize),
    /// Results come in the order of their inputs, after so many that belong to none.
    InOrder(usize),
    /// One input at a time, and `start` and `done` may stay high. A start while it is busy is ignored, or else it `restarts`.
    Single { restarts: bool },
}

/// Makes pairs of rows, by a rule.
pub(super) struct Pairing {
    rule: Rule,
    /// Inputs with their row numbers.
    waiting: VecDeque<(usize, Vec<i128>)>,
    rows: usize,
    /// The inputs of the last row if it took them, and its results if it gave them.
    took: Option<Vec<i128>>,
    gave: Option<Vec<i128>>,
    results: usize,
    /// Whether the rows have done what a core that follows the rule would not.
    is_broken: bool,
    pub latency: usize,
    /// Results that belong to no input: those before the first that does, and those after.
    pub orphans: [usize; 2],
    has_paired: bool,
    /// Inputs whose row of results gave none.
    lost: usize,
    /// The rows for which a result could have come, and has not.
    quiet: usize,
    /// The longest that an input had waited when another took its place.
    abandoned: usize,
    /// Requests that came while the core was busy.
    untimely: usize,
}

impl Pairing {
    pub fn new(rule: Rule) -> Pairing {
        let latency = if let Rule::Lag(lag) = rule { lag } else { 0 };
        Pairing {
            rule,
            waiting: VecDeque::new(),
            rows: 0,
            took: None,
            gave: None,
            results: 0,
            is_broken: false,
            latency,
            orphans: [0; 2],
            has_paired: false,
            lost: 0,
            quiet: 0,
            abandoned: 0,
            untimely: 0,
        }
    }

    /// Inputs whose results are still to come.
    pub fn pending(&self) -> usize {
        self.waiting.len()
    }

    /// Inputs that got no result, though the file went on for far longer than any other took.
    pub fn lost(&self) -> usize {
        let overdue = if self.quiet > 4 * self.latency + 16 { self.waiting.len() } else { 0 };
        self.lost + overdue + usize::from(self.abandoned > self.latency)
    }

    /// Takes the next row, and gives the case that it completes.
    pub fn take(&mut self, Row { case, takes, gives, stalls, resets }: Row) -> Option<Case> {
        self.rows += 1;
        self.quiet = if self.waiting.is_empty() { 0 } else { self.quiet + usize::from(!stalls) };
        let held = std::mem::replace(&mut self.gave, gives.then(|| case.results.clone()));
        let is_new = gives && held.is_none();
        if resets {
            self.waiting.clear();
            return None;
        }
        let input = takes.then(|| (self.rows, case.operands.clone()));
        let (row, operands) = match self.rule {
            Rule::Lag(lag) => {
                self.waiting.extend(input);
                let due = self
                    .waiting
                    .front()
                    .is_some_and(|(row, _)| row + lag == self.rows)
                    .then(|| self.waiting.pop_front())?;
                self.lost += usize::from(!gives);
                due.filter(|_| gives)?
            }
            Rule::InOrder(skipped) => {
                self.waiting.extend(input);
                self.results += usize::from(gives);
                let due = gives.then(|| (self.results > skipped).then(|| self.waiting.pop_front()).flatten())?;
                self.orphans[usize::from(self.has_paired)] += usize::from(due.is_none());
                due?
            }
            Rule::Single { restarts } => {
                // A start that is held, with the same inputs, is one request for as long as no other result comes.
                let is_held = std::mem::replace(&mut self.took, takes.then(|| case.operands.clone())) == self.took;
                let (again, input) = if is_held { (input, None) } else { (None, input) };
                let due = if is_new { self.waiting.pop_front().or(again) } else { None };
                self.results += usize::from(is_new);
                self.is_broken |= (is_new && due.is_none() && self.results > 1)
                    || (gives && held.is_some_and(|held| held != case.results));
                self.untimely += usize::from(input.is_some() && !self.waiting.is_empty());
                if let Some(input) = input.filter(|_| restarts || self.waiting.is_empty()) {
                    self.abandoned = self.abandoned.max(self.waiting.front().map_or(0, |(row, _)| self.rows - row));
                    self.waiting = [input].into();
                }
                due?
            }
        };
        (self.latency, self.has_paired, self.quiet) = (self.latency.max(self.rows - row), true, 0);
        Some(Case { operands, ..case })
    }
}

pub(super) fn pairs(rows: &[Row], rule: Rule) -> impl Iterator<Item = Case> {
    let mut pairing = Pairing::new(rule);
    rows.iter().filter_map(move |row| pairing.take(row.clone()))
}

/// The rule that the first rows follow. It is the plainest, unless another fits the true values far better,
/// or fits them better and leaves less unpaired.
///
/// `is_known` tells a case whose values can be judged.
pub(super) fn rule(judge: &mut Judge, rows: &[Row], has_handshake: bool, is_known: impl Fn(&Case) -> bool) -> Rule {
    let count = |test: fn(&Row) -> bool| rows.iter().filter(|row| test(row) && !row.resets).count();
    let (inputs, results) = (count(|row| row.takes), count(|row| row.gives));
    let after = |rule: Rule| {
        let mut pairing = Pairing::new(rule);
        rows.iter().for_each(|row| _ = pairing.take(row.clone()));
        pairing
    };
    let rules: Vec<Rule> = if has_handshake {
        let most = MOST_ROWS.min(results.min(inputs) / 2);
        let mut plain = vec![Rule::InOrder(0), Rule::Single { restarts: false }, Rule::Single { restarts: true }];
        plain.retain(|&rule| !after(rule).is_broken);
        // The plainest is one under which nothing goes missing, and the fewest requests go unanswered.
        plain.sort_by_cached_key(|&rule| {
            let pairing = after(rule);
            (pairing.lost() + pairing.orphans[1] > 0, pairing.pending() + pairing.untimely)
        });
        // Read as a queue, a start that is held would let one result do for all.
        if plain[0] != Rule::InOrder(0) && after(plain[0]).untimely == 0 {
            plain.truncate(1);
        } else {
            plain.extend((1..=most).map(Rule::InOrder));
        }
        plain
    } else {
        (0..=MOST_ROWS.min(rows.len().saturating_sub(if inputs.min(results) < rows.len() { 1 } else { 8 }) * 3 / 4))
            .map(Rule::Lag)
            .collect()
    };
    let tried: Vec<Vec<Case>> =
        rules.iter().map(|&rule| pairs(rows, rule).filter(&is_known).take(TRIED).collect()).collect();
    // A rule must not fit well by leaving most results out.
    let enough = tried.iter().map(Vec::len).max().unwrap_or(0).div_ceil(4);
    let misfits: Vec<f64> =
        tried.iter().map(|cases| if cases.len() < enough { f64::INFINITY } else { misfit(judge, cases) }).collect();
    let merit = |at: usize| tried[at].len() as f64 * -misfits[at].min(0.5).log2();
    // A wrong rule falls into step wherever the core runs empty, so it may be off on a few results only.
    let unpaired = |at: usize| {
        let pairing = after(rules[at]);
        pairing.lost() + pairing.orphans[1] + pairing.pending()
    };
    let is_tidier = |at: usize| has_handshake && misfits[at] < misfits[0] && unpaired(at) < unpaired(0);
    let rough = (4.0 / full_scale(&judge.plan.outputs[0])).max(1.0 / 16.0);
    // Some stretch of a wave fits a wrong table roughly, or with the other sign. That is no cause to drop a third of it.
    let is_strained = |at: usize| {
        matches!(rules[at], Rule::Lag(lag) if 3 * lag > rows.len())
            && (misfits[at] > rough || judge.fit(&tried[at]).is_some_and(|gain| gain < 0.0))
    };
    let is_better = |&at: &usize| (misfits[at] * 4.0 < misfits[0] || is_tidier(at)) && !is_strained(at);
    let better = (1..rules.len()).rev().filter(is_better);
    rules[better.max_by(|&a, &b| merit(a).total_cmp(&merit(b))).unwrap_or(0)]
}

/// The typical error of some cases, as a share of full scale, whatever their gain.
fn misfit(judge: &mut Judge, cases: &[Case]) -> f64 {
    let given = judge.gain;
    judge.gain = judge.fit(cases).filter(|_| cases.len() >= 8).unwrap_or(given);
    let relative = |(error, port): (Option<f64>, _)| Some((error? * judge.gain).abs().max(0.5) / full_scale(port));
    let worst = |case: &Case| {
        Some(
            judge
                .judge(case)
                .judged()?
                .errors
                .into_iter()
                .zip(&judge.plan.outputs)
                .filter_map(relative)
                .fold(0.0, f64::max),
        )
    };
    let errors: Vec<f64> = cases.iter().filter_map(worst).collect();
    judge.gain = given;
    // Many inputs may have one result, or be held for many rows, so that a median would suit a wrong rule too.
    let ceiling = match judge.plan.outputs[0].float {
        Some(_) => 256.0 / full_scale(&judge.plan.outputs[0]),
        None => 64.0 * median(errors.clone()).unwrap_or(0.0),
    };
    if errors.is_empty() {
        f64::INFINITY
    } else {
        errors.iter().map(|error| error.min(ceiling)).sum::<f64>() / errors.len() as f64
    }
}
