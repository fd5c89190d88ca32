//! The model of the accumulators, and of the lanes: from the words on a core's ports to samples, and back.

use super::core::Plan;
use super::tuning::{Parts, Tuning};
use crate::Accumulator;
use cordic_ports::internal::Lane;

/// The sum of the steps so far, for each channel of each instance of a core.
#[derive(Clone, Debug)]
pub struct Phases {
    sums: Vec<i128>,
    channels: usize,
    size: Option<Accumulator>,
    /// Where each input is among the ports.
    pub places: Parts<usize>,
}

impl Phases {
    /// As after a reset.
    pub fn new(plan: &Plan, instances: usize) -> Phases {
        let tuning = plan.tuning.clone().unwrap_or_else(|| Tuning::plain(plan.inputs.clone(), vec![]));
        let channels = tuning.channels as usize;
        Phases { sums: vec![0; channels * instances], channels, size: plan.accumulator, places: tuning.parts(0..) }
    }

    /// Clears every sum.
    pub fn reset(&mut self) {
        self.sums.fill(0);
    }

    /// The operands of each lane of each word in turn. The instances take a word each, starting with the first.
    pub fn samples<L: Lane>(&mut self, words: &[Vec<L>]) -> Vec<Vec<L>> {
        let (Parts { data, step, offset, sync, channel }, count) = (&self.places, words[0].len());
        let operand = |index: usize| {
            let lanes =
                |word: usize| data.iter().map(move |lane| lane[index].map_or(L::default(), |at| words[at][word]));
            (0..count).flat_map(lanes).collect()
        };
        let mut columns: Vec<Vec<L>> = (0..data[0].len()).map(operand).collect();
        let Some(Accumulator { width, phase_width, .. }) = self.size else {
            columns.push(words[*step].iter().flat_map(|&angle| std::iter::repeat_n(angle, data.len())).collect());
            return columns;
        };
        let (mut angles, instances) = (Vec::with_capacity(count * data.len()), self.sums.len() / self.channels);
        for (word, instance) in (0..count).zip((0..instances).cycle()) {
            let input = |at: &Option<usize>| at.map_or(0, |at| words[at][word].into());
            // A channel that is not there has no sum.
            let (sums, mut spare) = (&mut self.sums[instance * self.channels..][..self.channels], 0);
            let sum = sums.get_mut(input(channel) as usize).unwrap_or(&mut spare);
            if input(sync) == 1 {
                *sum = 0;
            }
            for _ in data {
                angles.push(L::cut(sum.plus(input(offset)) >> (width - phase_width)).wrap(phase_width, true));
                *sum = sum.plus(words[*step][word].into());
            }
        }
        columns.push(angles);
        columns
    }

    /// The results of some words, from those of their samples. Both end with `invalid` and `saturated`.
    pub fn results<L: Lane>(&self, words: &[Vec<L>], samples: &[Vec<L>]) -> Vec<Vec<L>> {
        let (lanes, (data, flags)) = (self.places.data.len(), samples.split_at(samples.len() - 2));
        let lane = |lane: usize| data.iter().map(move |column| column[lane..].iter().copied().step_by(lanes).collect());
        let any = |word: &[L]| word.iter().fold(L::default(), |any, &flag| any | flag);
        let flags = flags.iter().map(|column| column.chunks(lanes).map(any).collect());
        (0..lanes).flat_map(lane).chain(self.places.channel.map(|at| words[at].clone())).chain(flags).collect()
    }
}
