//! The words that a core has yet to answer, and the running phase of `nco` and `mixer`.

use cordic_model::Plan;
use cordic_model::internal::PlanInternals;
use cordic_ports::internal::Lane;
use std::collections::VecDeque;

/// What one clock edge gives the core: a sample for each lane.
#[derive(Default)]
pub(super) struct Word<L> {
    /// The lanes of each input port, one port after another.
    pub data: Vec<L>,
    /// What the accumulator must hold when it takes the word.
    phases: Vec<L>,
    /// How many lanes hold a sample. A word with none only moves the accumulator.
    pub count: usize,
    /// The user's bits and `tlast`.
    pub sideband: [u128; 2],
    /// The time of the edge that took it.
    pub taken: u64,
}

/// Words in order: first those inside the core, then those waiting.
pub(super) struct Queue<L> {
    words: VecDeque<Word<L>>,
    spare: Vec<Word<L>>,
    /// The data of the last word taken, unless a reset may call for it again. Used anew at once, it stays in the cache.
    done: Option<Vec<L>>,
    inside: usize,
    lanes: usize,
    ports: usize,
    /// What each lane's accumulator holds, and its width.
    accumulator: Option<(Vec<L>, u32)>,
}

impl<L: Lane> Queue<L> {
    pub fn new(plan: &Plan, lanes: usize, resets: bool) -> Queue<L> {
        // The steps of a core with tuning go in as they are given.
        let accumulator = plan
            .accumulator
            .filter(|_| plan.tuning().is_none())
            .map(|accumulator| (vec![L::default(); lanes], accumulator.width));
        let (done, ports) = ((!resets).then(Vec::new), plan.inputs.len());
        Queue { words: VecDeque::new(), spare: Vec::new(), done, inside: 0, lanes, ports, accumulator }
    }

    /// Leaves the accumulator to the steps in the words, which then need no phases.
    pub fn take_steps_as_given(&mut self) {
        self.accumulator = None;
    }

    pub fn clear(&mut self) {
        self.words.clear();
        self.reset();
    }

    pub fn inside(&self) -> usize {
        self.inside
    }

    pub fn waiting(&self) -> usize {
        self.words.len() - self.inside
    }

    /// Adds some samples as one word. With an accumulator, `phases` says where each sample finds it.
    pub fn push(&mut self, inputs: &[Vec<L>], phases: &[L], samples: std::ops::Range<usize>, sideband: [u128; 2]) {
        let mut word = self.spare.pop().unwrap_or_default();
        (word.count, word.sideband) = (samples.len(), sideband);
        if let Some(done) = &mut self.done {
            word.data = std::mem::take(done);
        }
        word.data.clear();
        for (port, column) in inputs.iter().enumerate().take(self.ports) {
            word.data.extend_from_slice(&column[samples.clone()]);
            word.data.resize((port + 1) * self.lanes, L::default());
        }
        if let Some((_, width)) = self.accumulator {
            word.phases.clear();
            word.phases.extend(phases[samples].iter().map(|phase| phase.wrap(width, true)));
            word.phases.resize(self.lanes, L::default());
        }
        self.words.push_back(word);
    }

    /// The word to offer next.
    ///
    /// A lane sees only some of the samples, so its step is the one that leads to the next sample of that lane.
    /// After a reset, an extra word brings the accumulator back to where it was.
    pub fn next(&mut self) -> &Word<L> {
        if let Some((held, _)) = &self.accumulator {
            if self.words[self.inside].phases != *held {
                let data = vec![L::default(); self.ports * self.lanes];
                self.words.insert(self.inside, Word { data, phases: held.clone(), ..Word::default() });
            }
            let mut waiting = self.words.range_mut(self.inside..);
            if let (Some(word), Some(following)) = (waiting.next(), waiting.next()) {
                let steps = &mut word.data[(self.ports - 1) * self.lanes..];
                for ((step, &from), &to) in steps.iter_mut().zip(&word.phases).zip(&following.phases) {
                    *step = to.minus(from);
                }
            }
        }
        &self.words[self.inside]
    }

    /// The core has taken the word on offer.
    pub fn take(&mut self, time: u64) {
        let word = &mut self.words[self.inside];
        word.taken = time;
        self.inside += 1;
        if let Some((held, width)) = &mut self.accumulator {
            let steps = &word.data[(self.ports - 1) * self.lanes..];
            held.iter_mut().zip(steps).for_each(|(held, &step)| *held = held.plus(step).wrap(*width, true));
        }
        if let Some(done) = &mut self.done {
            *done = std::mem::take(&mut word.data);
        }
    }

    /// The word that the core must answer next.
    pub fn oldest(&self) -> Option<&Word<L>> {
        self.words.front().filter(|_| self.inside > 0)
    }

    /// The core has answered the oldest word.
    pub fn retire(&mut self) {
        self.spare.extend(self.words.pop_front());
        self.inside -= 1;
    }

    /// The core has dropped its words, so they wait again.
    pub fn reset(&mut self) {
        self.inside = 0;
        self.words.retain(|word| word.count > 0);
        self.accumulator.iter_mut().for_each(|(held, _)| held.fill(L::default()));
    }
}
