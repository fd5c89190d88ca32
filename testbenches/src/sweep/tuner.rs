//! Sweeps a core with an offset, a sync, channels or lanes: packs samples into its words, and takes its results apart.

use crate::{Fault, Symptom, Value};
use cordic_model::Plan;
use cordic_model::program::{Phases, Tuning};
use cordic_model::truth::mix;
use std::collections::VecDeque;

/// One word in so many has its sync high.
const SYNCS: u64 = 16;

pub(super) struct Tuner<'a, L> {
    plan: &'a Plan,
    tuning: &'a Tuning,
    phases: Phases,
    /// For each word on its way, how many of its lanes hold a sample, and its channel.
    words: VecDeque<(usize, Option<i128>)>,
    /// The core's results, a row for each word.
    pub results: Vec<Vec<L>>,
}

impl<'a, L: Value> Tuner<'a, L> {
    pub fn new(plan: &'a Plan) -> Option<Tuner<'a, L>> {
        Some(Tuner {
            plan,
            tuning: plan.tuning.as_ref()?,
            phases: Phases::new(plan),
            words: VecDeque::new(),
            results: Vec::new(),
        })
    }

    pub fn reset(&mut self) {
        self.phases = Phases::new(self.plan);
    }

    /// Words with the samples' data and random controls. The samples take the angles that the model then gives them.
    pub fn pack(&mut self, operands: &mut [Vec<L>], seed: u64) -> Vec<Vec<L>> {
        let (ports, count, lanes) = (&self.plan.inputs, operands[0].len(), self.tuning.lanes as usize);
        let (places, mut columns) = (self.tuning.parts(0..ports.len()), vec![Vec::new(); ports.len()]);
        for first in (0..count).step_by(lanes) {
            let roll = |port: usize| mix(mix(seed, first as u64), port as u64);
            let mut word: Vec<i128> = ports.iter().enumerate().map(|(at, port)| port.wrap(roll(at).into())).collect();
            for (data, sample) in places.data.iter().zip(first..count) {
                data.iter()
                    .zip(&*operands)
                    .for_each(|(at, column)| at.iter().for_each(|&at| word[at] = column[sample].into()));
            }
            if self.plan.accumulator.is_none() {
                word[places.step] = operands[operands.len() - 1][first].into();
            }
            places.sync.into_iter().for_each(|at| word[at] = roll(at).is_multiple_of(SYNCS).into());
            // Among many channels, chance alone would seldom give one twice in a row.
            if let Some((at, last)) =
                places.channel.and_then(|at| Some((at, *columns[at].last()?))).filter(|&(at, _)| roll(at) >> 62 == 0)
            {
                word[at] = Into::<i128>::into(last);
            }
            for (lane, sample) in self.phases.next(self.plan, &word).into_iter().zip(first..count) {
                operands.iter_mut().zip(lane).for_each(|(column, value)| column[sample] = L::cut(value));
            }
            self.words.push_back((lanes.min(count - first), places.channel.map(|at| word[at])));
            columns.iter_mut().zip(word).for_each(|(column, value)| column.push(L::cut(value)));
        }
        columns
    }

    /// Moves the results that have come to `samples`, a row for each sample.
    pub fn unpack(&mut self, samples: &mut Vec<Vec<L>>, cycle: u64) -> Result<(), Fault> {
        let Some(flags) = self.results.len().checked_sub(2) else { return Ok(()) };
        let each = flags / self.tuning.lanes as usize - usize::from(self.tuning.channels > 1 && self.tuning.lanes == 1);
        samples.resize(each + 2, Vec::new());
        for (row, (count, channel)) in self.words.drain(..self.results[0].len()).enumerate() {
            if channel.is_some_and(|channel| channel != self.results[flags - 1][row].into()) {
                return Err(Fault { cycle, symptom: Symptom::Sideband("out_channel".into()) });
            }
            for lane in 0..count {
                let columns = (lane * each..(lane + 1) * each).chain([flags, flags + 1]);
                samples.iter_mut().zip(columns).for_each(|(samples, column)| samples.push(self.results[column][row]));
            }
        }
        self.results.iter_mut().for_each(Vec::clear);
        Ok(())
    }
}
