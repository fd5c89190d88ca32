//! Finds the running phase of an oscillator or a mixer among a machine's registers, by running it.

use super::journey::Given;
use super::script::{Cycle, Drive, Script, Want, Word};
use crate::circuit::{Machine, Run};
use crate::effort::{Effort, Stop};
use crate::gates::{Dice, Graph, Lit, Node};
use crate::reference::running_phase;
use cordic_model::internal::{Parts, Phases, PlanInternals, Tuning};
use cordic_model::{Accumulator, Plan};
use foldhash::HashMap;

/// The words that tell a bit from all others.
const TRIALS: usize = 64;

pub(crate) struct Phase<'p> {
    plan: &'p Plan,
    size: Accumulator,
    tuning: Tuning,
    places: Parts<usize>,
    /// The register of each channel. There is none where the sums are in RAM or in slices: a proof then starts at the angles.
    pub accumulators: Vec<Vec<Lit>>,
    /// The variables for the sums before a word, or else for its angles.
    pub variables: Vec<Vec<Lit>>,
    pub given: Given,
}

impl<'p> Phase<'p> {
    pub fn find(
        machine: &Machine,
        script: &Script,
        plan: &'p Plan,
        graph: &mut Graph,
        effort: &Effort,
    ) -> Result<Option<Self>, Stop> {
        let Some((size, tuning)) = plan.accumulator.zip(plan.tuning_or_plain()) else { return Ok(None) };
        let (places, (accumulators, variables, given)) = (tuning.parts(0..), Default::default());
        let mut phase = Phase { plan, size, tuning, places, accumulators, variables, given };
        let found = match phase.tuning.ram || plan.angle_slices() > 0 {
            true => phase.find_angles(machine, script, graph, effort),
            false => phase.find_accumulators(machine, script, graph, effort),
        };
        effort.check()?;
        found.map(|()| Some(phase)).ok_or_else(|| Stop::stuck("no register follows the model's running phase"))
    }

    fn random_word(&self, script: &Script, dice: &mut Dice, trial: usize) -> Word {
        let any = |&width: &u32| (i128::from(dice.roll()) << 63 | i128::from(dice.roll())) & !(-1 << width.min(126));
        let mut word: Word = script.widths.iter().map(any).collect();
        self.places.sync.into_iter().for_each(|at| word[at] = 0);
        self.places.channel.into_iter().for_each(|at| word[at] = (trial % self.tuning.channels as usize) as i128);
        word
    }

    /// Plays some cycles of the script. Then it puts the control back, as if the core had finished.
    fn play(script: &Script, run: &mut Run, word: &Word, cycles: usize, mut look: impl FnMut(usize, &Run)) {
        let control = script.nodes.iter().filter(|&&node| !script.is_data[node]).map(|&node| Lit::of(node));
        let idle: Vec<(Lit, bool)> = control.map(|bit| (bit, run.get(bit))).collect();
        for (at, cycle) in script.cycles.iter().enumerate().take(cycles) {
            cycle.apply(run, word);
            look(at, run);
            run.edge();
        }
        idle.into_iter().for_each(|(bit, level)| run.set(bit, level));
    }

    /// The cycles until a word has entered the core.
    fn entry(&self, script: &Script) -> usize {
        let writes = |cycle: &Cycle| cycle.drives.iter().any(|drive| matches!(drive.1, Drive::Input(..)));
        script.cycles.iter().rposition(writes).unwrap_or(0) + if self.plan.interface.is_bus() { 4 } else { 1 }
    }

    fn find_accumulators(
        &mut self,
        machine: &Machine,
        script: &Script,
        graph: &mut Graph,
        effort: &Effort,
    ) -> Option<()> {
        let (width, channels) = (self.size.width as usize, self.tuning.channels as usize);
        // A mere copy of an accumulator has no carry from its own bits.
        let carries = |bits: &[Lit]| {
            machine.graph.cone(machine.next[bits[width - 1].node()], |_| false).contains(&bits[width - 2].node())
        };
        let registers: Vec<&Vec<Lit>> = machine.registers.iter().filter(|bits| bits.len() == width).collect();
        let (mut run, mut dice, mut sums) = (script.start(machine, || false), Dice(1), vec![0i128; channels]);
        let (mut seen, mut wanted) = (vec![vec![]; registers.len()], vec![vec![]; channels]);
        for trial in 0..channels + TRIALS / width {
            let word = self.random_word(script, &mut dice, trial);
            effort.check().ok()?;
            Phase::play(script, &mut run, &word, self.entry(script), |_, _| {});
            let stride = word[self.places.step] * i128::from(self.tuning.lanes);
            sums[trial % channels] = (sums[trial % channels] + stride) & !(-1 << width);
            wanted.iter_mut().zip(&sums).for_each(|(history, &sum)| history.push(sum));
            let value = |bits: &[Lit]| bits.iter().rev().fold(0, |all, &bit| all << 1 | i128::from(run.get(bit)));
            seen.iter_mut().zip(&registers).for_each(|(history, bits)| history.push(value(bits)));
        }
        for history in wanted {
            let (register, _) = registers.iter().zip(&seen).find(|(bits, seen)| **seen == history && carries(bits))?;
            let variables = graph.variables(self.size.width);
            self.given.latches.extend(register.iter().map(|latch| latch.node()).zip(variables.iter().copied()));
            self.accumulators.push(register.to_vec());
            self.variables.push(variables);
        }
        Some(())
    }

    fn find_angles(&mut self, machine: &Machine, script: &Script, graph: &mut Graph, effort: &Effort) -> Option<()> {
        let (stages, is_bus) =
            (self.tuning.stages(self.plan.arch, self.plan.angle_slices()) as usize, self.plan.interface.is_bus());
        let latches: Vec<Node> = script.nodes.iter().copied().filter(|&node| machine.next[node].is_some()).collect();
        let (mut run, mut dice, mut phases) = (script.start(machine, || false), Dice(1), Phases::new(self.plan, 1));
        // The last slice of a sum is in its place by the time that the angle is.
        let cycles = self.entry(script) + stages;
        let mut seen = vec![vec![0u64; latches.len()]; cycles.min(script.cycles.len())];
        let mut wanted = vec![vec![0u64; self.size.phase_width as usize]; self.tuning.lanes as usize];
        for trial in 0..TRIALS {
            // Two channels take turns, so that each soon has a sum.
            let word = self.random_word(script, &mut dice, trial % 2);
            effort.check().ok()?;
            Phase::play(script, &mut run, &word, cycles, |at, run| {
                let histories = seen.get_mut(at).into_iter().flatten().zip(&latches);
                histories.for_each(|(history, &latch)| *history |= u64::from(run.get(Lit::of(latch))) << trial);
            });
            let angles = phases.samples(&Vec::from_iter(word.iter().map(|&value| vec![value]))).pop()?;
            for (histories, angle) in wanted.iter_mut().zip(angles) {
                histories
                    .iter_mut()
                    .zip(0..)
                    .for_each(|(history, bit)| *history |= ((angle >> bit & 1) as u64) << trial);
            }
        }
        self.variables = wanted.iter().map(|_| graph.variables(self.size.phase_width)).collect();
        // A bit that no step reaches is a constant, in the model too.
        for (variable, _) in self.variables.iter_mut().flatten().zip(wanted.iter().flatten()).filter(|bit| *bit.1 == 0)
        {
            *variable = Lit::FALSE;
        }
        let bits: HashMap<u64, Lit> =
            wanted.into_iter().flatten().zip(self.variables.iter().flatten().copied()).collect();
        let found = |cycle: usize| {
            let matches =
                latches.iter().zip(&seen[cycle]).filter_map(|(&latch, history)| Some((latch, *bits.get(history)?)));
            Given { cycle, latches: matches.filter(|(_, bit)| *bit != Lit::FALSE).collect() }
        };
        let distinct = |given: &Given| foldhash::HashSet::from_iter(given.latches.values().copied()).len();
        self.given = (if is_bus { 0..seen.len() } else { stages..stages + 1 }).map(found).max_by_key(distinct)?;
        (!self.given.latches.is_empty()).then_some(())
    }

    /// The angle of each lane, and each accumulator after the word.
    pub fn model(&self, graph: &mut Graph, inputs: &[Vec<Lit>]) -> [Vec<Vec<Lit>>; 2] {
        match self.accumulators.is_empty() {
            true => [self.variables.clone(), vec![]],
            false => running_phase(graph, self.plan, inputs, &self.variables),
        }
    }

    /// For a bus: has a script end with a look at the accumulators.
    pub fn watch(&self, script: &mut Script) {
        let bits = self.accumulators.iter().enumerate().flat_map(|(channel, bits)| {
            bits.iter().enumerate().map(move |(bit, &latch)| (latch, Want::Sum(channel, bit)))
        });
        script.cycles.last_mut().expect("a call takes cycles").wants.extend(bits);
    }

    /// For a stream: the condition that at some edge an accumulator does not do as the model's does.
    pub fn misstep(&self, machine: &Machine, script: &Script) -> (Graph, Lit) {
        let (mut graph, pinout) = (machine.graph.clone(), self.plan.pinout());
        let [_, after] = running_phase(&mut graph, self.plan, &script.input_pins(), &self.accumulators);
        let takes =
            graph.all([Some(pinout.input.valid), pinout.input.ready, pinout.enable].map(|pin| machine.pin(pin)));
        let (runs, mut is_right) = (machine.pin(Some(pinout.reset)) ^ pinout.reset_level, Lit::TRUE);
        for (before, after) in self.accumulators.iter().zip(after) {
            let moved = graph.select(takes, &after, before);
            let wanted = graph.masked(&moved, runs);
            let same = graph.equal(&wanted, &Vec::from_iter(before.iter().filter_map(|bit| machine.next[bit.node()])));
            is_right = graph.and(is_right, same);
        }
        (graph, !is_right)
    }

    /// A word for the same channel as another, that only adds this to its sum.
    fn adding(&self, word: &Word, sum: i128) -> Word {
        // An odd number is its own inverse in three bits, and each of Newton's steps doubles those.
        let twos = self.tuning.lanes.trailing_zeros();
        let odd = i128::from(self.tuning.lanes >> twos);
        let inverse =
            (0..6).fold(odd, |inverse, _| inverse.wrapping_mul(2i128.wrapping_sub(odd.wrapping_mul(inverse))));
        let mut word = word.clone();
        [self.places.offset, self.places.sync].into_iter().flatten().for_each(|at| word[at] = 0);
        word[self.places.step] = (sum >> twos).wrapping_mul(inverse);
        word
    }

    /// Runs from a reset that may show a fault at this word, with these values of [`Phase::variables`].
    pub fn histories(&self, word: &Word, values: &[i128]) -> Vec<Vec<Word>> {
        if self.accumulators.is_empty() {
            let sum = |angle: &i128| angle << (self.size.width - self.size.phase_width);
            return values.iter().map(|angle| vec![self.adding(word, sum(angle)), self.adding(word, 0)]).collect();
        }
        let sum = values.get(self.places.channel.map_or(0, |at| word[at] as usize)).copied().unwrap_or(0);
        let kept = if self.places.sync.is_some_and(|at| word[at] == 1) { 0 } else { sum };
        let (start, after) =
            ([self.adding(word, sum), word.clone()], kept + word[self.places.step] * i128::from(self.tuning.lanes));
        // A sum that is a little off shows where the model's is just over a change of the angle, or just under one.
        let probe = |goal: i128| [&start[..], &[self.adding(word, goal - after), self.adding(word, 0)]].concat();
        vec![start.to_vec(), probe(0), probe(-1)]
    }
}
