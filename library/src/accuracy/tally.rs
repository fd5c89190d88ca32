//! What is kept of a run's errors, in memory that does not grow with it. Parts of a run add up to the same, in any order.

use super::corners::Corner;
use super::judge::{Case, Judge, Ruling};
use super::shape::length;
use cordic_truth::mix;
use ethnum::{AsI256, I256};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The most samples that are kept for drawing and for naming faults.
pub(crate) const KEPT: usize = 1 << 13;
const WORST: usize = 3;

/// An error of 1 in a sum, which is an integer so that its order does not matter.
const ONE: f64 = (1u64 << 56) as f64;

#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Errors {
    pub(crate) count: u64,
    pub(crate) largest: f64,
    sum: I256,
    squares: I256,
    /// Both sums in floats, where [`Tally::finish`] has made them.
    #[serde(skip)]
    in_order: Option<[f64; 2]>,
    /// The longest input vector whose result reaches the limit.
    pub(crate) longest_failing: f64,
}

impl Errors {
    fn sums(&self) -> [f64; 2] {
        self.in_order.unwrap_or([self.sum, self.squares].map(|sum| sum.as_f64() / ONE))
    }

    pub(crate) fn mean(&self) -> f64 {
        self.sums()[0] / self.count.max(1) as f64
    }

    pub(crate) fn rms(&self) -> f64 {
        (self.sums()[1] / self.count.max(1) as f64).sqrt()
    }

    fn absorb(&mut self, other: &Errors) {
        self.count = self.count.saturating_add(other.count);
        (self.sum, self.squares) = (self.sum.saturating_add(other.sum), self.squares.saturating_add(other.squares));
        (self.largest, self.longest_failing) =
            (self.largest.max(other.largest), self.longest_failing.max(other.longest_failing));
    }
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Tally {
    pub(crate) samples: u64,
    /// Inputs at which the function has no value.
    pub(crate) undefined: u64,
    /// Other inputs whose results a flag excuses.
    pub(crate) excused: u64,
    pub(crate) failing: u64,
    pub(crate) outputs: Vec<Errors>,
    /// Each with its error, the largest first.
    pub(crate) worst: Vec<(f64, Case)>,
    /// The cases of the least `rank`, and perhaps some more.
    kept: Vec<Case>,
    /// How many samples fail in each corner, and the first of them.
    pub(crate) corners: BTreeMap<Corner, (u64, Case)>,
}

fn rank(case: &Case) -> u64 {
    mix(0, case.index)
}

impl Tally {
    pub(crate) fn add(&mut self, judge: &Judge, case: Case) {
        self.samples += 1;
        match judge.judge(&case) {
            Ruling::Undefined => self.undefined += 1,
            Ruling::Excused => self.excused += 1,
            Ruling::Stray => {
                self.failing += 1;
                self.note(Corner::StrayFlag, 1, &case);
            }
            Ruling::Judged(judged) => {
                self.outputs.resize_with(judged.errors.len(), Errors::default);
                for (errors, error) in
                    self.outputs.iter_mut().zip(&judged.errors).filter_map(|(all, own)| Some((all, (*own)?)))
                {
                    let longest_failing =
                        (error.abs() >= judge.limit).then(|| length(&judge.plan, &case.operands)).flatten();
                    let [sum, squares] = [error, error * error].map(|it| (it * ONE).as_i256());
                    errors.absorb(&Errors {
                        count: 1,
                        largest: error.abs(),
                        sum,
                        squares,
                        in_order: None,
                        longest_failing: longest_failing.unwrap_or(0.0),
                    });
                }
                self.failing += u64::from(judged.largest() >= judge.limit);
                Corner::of(judge, &case, &judged).into_iter().for_each(|corner| self.note(corner, 1, &case));
                self.rank_among_worst(judged.largest(), &case);
            }
        }
        self.keep(case);
    }

    pub(crate) fn absorb(&mut self, other: Tally) {
        let counts = [&mut self.samples, &mut self.undefined, &mut self.excused, &mut self.failing];
        for (own, more) in counts.into_iter().zip([other.samples, other.undefined, other.excused, other.failing]) {
            *own = own.saturating_add(more);
        }
        self.outputs.resize_with(self.outputs.len().max(other.outputs.len()), Errors::default);
        self.outputs.iter_mut().zip(&other.outputs).for_each(|(own, more)| own.absorb(more));
        other.worst.iter().for_each(|(error, case)| self.rank_among_worst(*error, case));
        other.corners.iter().for_each(|(corner, (count, case))| self.note(*corner, *count, case));
        other.kept.into_iter().for_each(|case| self.keep(case));
    }

    fn note(&mut self, corner: Corner, count: u64, case: &Case) {
        let (total, first) = self.corners.entry(corner).or_insert_with(|| (0, case.clone()));
        *total = total.saturating_add(count);
        if case.index < first.index {
            *first = case.clone();
        }
    }

    /// An input that comes again counts once.
    fn rank_among_worst(&mut self, error: f64, case: &Case) {
        let rank = self.worst.partition_point(|(other, own)| (*other, case.index) > (error, own.index));
        if rank < WORST && self.worst[..rank].iter().all(|(_, other)| other.operands != case.operands) {
            self.worst.retain(|(_, other)| other.operands != case.operands);
            self.worst.insert(rank, (error, case.clone()));
            self.worst.truncate(WORST);
        }
    }

    fn keep(&mut self, case: Case) {
        self.kept.push(case);
        if self.kept.len() > 2 * KEPT {
            self.thin();
        }
    }

    /// A run that is kept whole is summed again in its order, so that the figures which scripts hold keep their last digits.
    pub(crate) fn finish(&mut self, judge: &Judge) {
        if self.kept.len() as u64 == self.samples && self.kept.len() <= KEPT {
            self.kept.sort_by_key(|case| case.index);
            let judged: Vec<_> = self.kept.iter().filter_map(|case| judge.judge(case).judged()).collect();
            for (at, errors) in self.outputs.iter_mut().enumerate() {
                let own = judged.iter().filter_map(|judged| judged.errors[at]);
                errors.in_order =
                    Some(own.fold([0.0; 2], |[sum, squares], error| [sum + error, squares + error * error]));
            }
        }
        self.thin();
    }

    /// Leaves an even draw from all the samples, in no order of theirs.
    fn thin(&mut self) {
        self.kept.sort_by_cached_key(rank);
        self.kept.truncate(KEPT);
    }

    /// The cases that a summary shows.
    pub(crate) fn notable(&self) -> impl Iterator<Item = &Case> {
        self.worst.iter().map(|(_, case)| case).chain(self.corners.values().map(|(_, case)| case))
    }

    /// The draw that `finish` has left, and then the other notable cases.
    pub(crate) fn cases(&self) -> impl Iterator<Item = &Case> {
        self.kept.iter().chain(self.notable().filter(|case| self.kept.iter().all(|kept| kept.index != case.index)))
    }

    /// Over all the outputs.
    pub(crate) fn overall(&self) -> Errors {
        let mut all = Errors::default();
        self.outputs.iter().for_each(|own| all.absorb(own));
        all.in_order = self
            .outputs
            .iter()
            .try_fold([0.0; 2], |[sum, squares], own| own.in_order.map(|own| [sum + own[0], squares + own[1]]));
        all
    }
}
