//! Sweeps a core with an offset, a sync, channels or lanes: packs samples into its words, and takes its results apart.

use crate::{Fault, Symptom, Value};
use cordic_model::internal::{Phases, PlanInternals};
use cordic_model::{Plan, Port};
use cordic_truth::mix;
use std::collections::VecDeque;

/// One word in so many has its sync high.
const SYNCS: u64 = 16;

pub(super) struct Tuner<'a, L> {
    plan: &'a Plan,
    phases: Phases,
    instances: usize,
    /// For each word on its way, how many of its lanes hold a sample, and its channel.
    words: VecDeque<(usize, Option<L>)>,
    /// The core's results, a row for each word.
    pub results: Vec<Vec<L>>,
}

impl<'a, L: Value> Tuner<'a, L> {
    pub fn new(plan: &'a Plan, instances: usize) -> Option<Tuner<'a, L>> {
        let phases = plan.tuning().map(|_| Phases::new(plan, instances))?;
        Some(Tuner { plan, phases, instances, words: VecDeque::new(), results: Vec::new() })
    }

    pub fn reset(&mut self) {
        self.phases.reset();
    }

    /// The samples in a word.
    pub fn lanes(&self) -> usize {
        self.phases.places.data.len()
    }

    /// Words with the samples' data and random controls. The samples take the angles that the model then gives them.
    pub fn pack(&mut self, operands: &mut Vec<Vec<L>>, seed: u64) -> Vec<Vec<L>> {
        let (places, count, lanes) = (&self.phases.places, operands[0].len(), self.lanes());
        let rolls = |port: usize| (0..count.div_ceil(lanes) as u64).map(move |word| mix(mix(seed, port as u64), word));
        let column = |(at, port): (usize, &Port)| match places.sync == Some(at) {
            true => rolls(at).map(|roll| roll.is_multiple_of(SYNCS).into()).collect(),
            false => rolls(at).map(|roll| L::cut(roll.into()).wrap(port.width, port.signed)).collect(),
        };
        let mut words: Vec<Vec<L>> = self.plan.inputs.iter().enumerate().map(column).collect();
        let angle = self.plan.accumulator.is_none().then_some(places.step);
        for (lane, data) in places.data.iter().enumerate() {
            let given = data.iter().copied().chain([angle.filter(|_| lane == 0)]).zip(&*operands);
            for (at, samples) in given.filter_map(|(at, samples)| Some((at?, samples))) {
                let own = samples.iter().skip(lane).step_by(lanes);
                words[at].iter_mut().zip(own).for_each(|(word, &sample)| *word = sample);
            }
        }
        // Among many channels, chance alone would seldom give an instance the same one twice in a row.
        if let Some(at) = places.channel {
            for (word, _) in rolls(at).enumerate().skip(self.instances).filter(|&(_, roll)| roll >> 62 == 0) {
                words[at][word] = words[at][word - self.instances];
            }
        }
        let word = |word: usize| (lanes.min(count - word * lanes), places.channel.map(|at| words[at][word]));
        self.words.extend((0..words[0].len()).map(word));
        *operands = self.phases.samples(&words);
        operands.iter_mut().for_each(|column| column.truncate(count));
        words
    }

    /// Moves the results that have come to `samples`, a row for each sample.
    pub fn unpack(&mut self, samples: &mut Vec<Vec<L>>, cycle: u64) -> Result<(), Fault> {
        let Some(flags) = self.results.len().checked_sub(2) else { return Ok(()) };
        let each = (flags - usize::from(self.phases.places.channel.is_some())) / self.lanes();
        samples.resize(each + 2, Vec::new());
        for (row, (count, channel)) in self.words.drain(..self.results[0].len()).enumerate() {
            if channel.is_some_and(|channel| channel != self.results[flags - 1][row]) {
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
