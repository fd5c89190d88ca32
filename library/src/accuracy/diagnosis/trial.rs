//! The kept samples, judged under a contract that some diagnoses have changed.

use crate::accuracy::contract::Contract;
use crate::accuracy::judge::{Case, Judge, Judged, Ruling, full_scale, is_scaled, quantile};
use cordic_model::Port;
use std::collections::BTreeMap;
use std::sync::Arc;

#[derive(Clone)]
pub(super) struct Trial {
    pub contract: Contract,
    pub judge: Arc<Judge>,
    pub cases: Arc<[Case]>,
    rulings: Arc<[Ruling]>,
    pub faults: Vec<String>,
}

/// An error past this is no matter of precision.
pub(super) fn gross(port: &Port) -> f64 {
    (full_scale(port) / 32.0).max(2.0)
}

impl Trial {
    /// `None` if no command could state the contract.
    pub fn new(contract: Contract, present: &[bool], cases: impl Into<Arc<[Case]>>) -> Option<Trial> {
        let (judge, cases) = (Judge::new(&contract, contract.plan().ok()?, present.into()).ok()?, cases.into());
        let rulings = cases.iter().map(|case| judge.judge(case)).collect();
        Some(Trial { contract, judge: judge.into(), cases, rulings, faults: Vec::new() })
    }

    /// The same samples under another contract.
    pub fn under(&self, change: impl FnOnce(&mut Contract)) -> Option<Trial> {
        self.with_cases(self.cases.clone(), change)
    }

    pub fn with_cases(&self, cases: impl Into<Arc<[Case]>>, change: impl FnOnce(&mut Contract)) -> Option<Trial> {
        let mut contract = self.contract.clone();
        change(&mut contract);
        Some(Trial { faults: self.faults.clone(), ..Trial::new(contract, &self.judge.present, cases)? })
    }

    /// Adds a fault, with the options by which this trial differs from the one `before`.
    pub fn blaming(mut self, before: &Trial, fault: &str) -> Trial {
        let known = before.contract.flags();
        let added: Vec<String> = self.contract.flags().into_iter().filter(|flag| !known.contains(flag)).collect();
        self.faults.push(format!("{fault}; use {}", added.join(" ")));
        self
    }

    pub fn judged(&self) -> impl Iterator<Item = (&Case, &Judged)> {
        self.cases.iter().zip(self.rulings.iter()).filter_map(|(case, ruling)| match ruling {
            Ruling::Judged(judged) => Some((case, judged)),
            _ => None,
        })
    }

    /// Each case that is held to something, and whether it is out by `tolerance` or has a flag without cause.
    pub fn verdicts(&self, tolerance: f64) -> impl Iterator<Item = (&Case, bool)> {
        self.cases.iter().zip(self.rulings.iter()).filter_map(move |(case, ruling)| match ruling {
            Ruling::Judged(judged) => Some((case, judged.largest() >= tolerance)),
            Ruling::Stray => Some((case, true)),
            Ruling::Undefined | Ruling::Excused => None,
        })
    }

    pub fn wrong(&self, tolerance: f64) -> usize {
        self.verdicts(tolerance).filter(|(_, is_wrong)| *is_wrong).count()
    }

    pub fn failing(&self) -> usize {
        self.wrong(self.judge.limit)
    }

    pub fn stray(&self) -> usize {
        self.wrong(f64::INFINITY)
    }

    /// The same without the right ones that have the commonest result. A core gives that, often 0, where it computes nothing.
    pub fn evidence(&self, tolerance: f64) -> impl Iterator<Item = (&Case, bool)> {
        let mut counts = BTreeMap::<&[i128], usize>::new();
        self.cases.iter().for_each(|case| *counts.entry(&case.results).or_default() += 1);
        let commonest = counts.into_iter().max_by_key(|(_, count)| *count).map(|(results, _)| results);
        self.verdicts(tolerance).filter(move |(case, is_wrong)| *is_wrong || Some(&case.results[..]) != commonest)
    }

    pub fn right(&self) -> usize {
        self.evidence(self.judge.limit).count() - self.failing()
    }

    /// How far the true values of each output spread, in its LSB.
    pub fn spreads(&self) -> impl Iterator<Item = f64> {
        let spread = |at: usize| {
            let values: Vec<f64> = self.judged().map(|(_, it)| it.truth[at].to_f64()).collect();
            Some(quantile(values.clone(), 0.95)? - quantile(values, 0.05)?)
        };
        (0..self.judge.present.len()).filter(|&at| self.judge.present[at]).filter_map(spread)
    }

    pub fn is_mostly_right(&self) -> bool {
        self.verdicts(0.0).count() > 2 * self.failing()
    }

    pub fn is_convincing(&self) -> bool {
        !self.faults.is_empty() && self.is_mostly_right()
    }

    /// The error that this share of the results stays within.
    pub fn quantile(&self, share: f64) -> f64 {
        quantile(self.judged().map(|(_, judged)| judged.largest()).collect(), share).unwrap_or(f64::INFINITY)
    }

    /// The least error that is gross in some output.
    pub fn gross(&self) -> f64 {
        let present = self.judge.plan.outputs.iter().zip(&self.judge.present).filter(|(_, present)| **present);
        present
            .map(|(port, _)| gross(port) / if is_scaled(port) { self.judge.gain.abs() } else { 1.0 })
            .fold(f64::INFINITY, f64::min)
    }
}
