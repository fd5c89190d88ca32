//! The inputs of a directed run.
//!
//! Results show only the top bits of an accumulator, so under random steps a fault in its low bits takes millions of samples
//! to show. Half of these words bring the phase exactly to an edge between two results, or one count short of it, where the
//! least error shows at once.

use crate::bench::dice::Dice;
use cordic_model::internal::{Parts, PlanInternals};
use cordic_model::{Accumulator, Model, Plan};

/// One word in so many has its sync high, and one in so many repeats the last channel.
const SYNCS: u64 = 8;
const REPEATS: u64 = 4;
const EDGES: usize = 4;

pub(super) struct Words<'a> {
    plan: &'a Plan,
    sample: &'a dyn Fn(u64) -> Vec<i128>,
    oscillator: Option<Oscillator>,
}

struct Oscillator {
    places: Parts<usize>,
    /// A whole turn of the accumulator.
    turn: i128,
    /// A mixer's x and y.
    data: Vec<i128>,
    /// Phases whose result differs from that of the phase before.
    edges: Vec<i128>,
    sums: Vec<i128>,
    channel: i128,
}

impl<'a> Words<'a> {
    pub fn new(plan: &'a Plan, sample: &'a dyn Fn(u64) -> Vec<i128>) -> Words<'a> {
        let oscillator = plan.accumulator.zip(plan.tuning_or_plain()).map(|(size, tuning)| {
            let data = match &plan.operands()[..] {
                [x, _, _] => vec![x.max(), 0],
                _ => vec![],
            };
            let (edges, sums) = (edges(plan, size, &data), vec![0; tuning.channels as usize]);
            Oscillator { places: tuning.parts(0..), turn: 1 << size.width, data, edges, sums, channel: 0 }
        });
        Words { plan, sample, oscillator }
    }

    pub fn accumulators(&self) -> u64 {
        self.oscillator.as_ref().map_or(0, |oscillator| oscillator.sums.len() as u64)
    }

    pub fn reset(&mut self) {
        self.oscillator.iter_mut().for_each(|oscillator| oscillator.sums.fill(0));
    }

    /// A value for each input.
    pub fn next(&mut self, dice: &mut Dice) -> Vec<i128> {
        match &mut self.oscillator {
            Some(oscillator) => oscillator.next(self.plan, dice),
            None => self.plan.plain_word(&(self.sample)(dice.roll())),
        }
    }
}

impl Oscillator {
    fn next(&mut self, plan: &Plan, dice: &mut Dice) -> Vec<i128> {
        let (places, lanes) = (&self.places, self.places.data.len() as i128);
        let mut any = |count: i128| i128::from(dice.roll()) % count;
        if let Some(at) = places.channel.filter(|_| any(REPEATS.into()) != 0) {
            self.channel = any(1 << plan.inputs[at].width);
        }
        let sync = places.sync.is_some() && any(SYNCS.into()) == 0;
        let sum = self.sums.get(self.channel as usize).filter(|_| !sync).map_or(0, |&sum| sum);
        let (mut step, mut offset) = (any(self.turn), any(self.turn));
        let way = (self.edges[any(EDGES as i128) as usize] - any(2) - sum).rem_euclid(self.turn);
        match (any(2) == 0, places.offset, any(lanes)) {
            (true, Some(_), lane) => offset = way - lane * step,
            // The lane after the last is the first of the channel's next word.
            (true, None, lane) => step = (way + any(lane + 1) * self.turn) / (lane + 1),
            (false, ..) => {}
        }
        if let Some(kept) = self.sums.get_mut(self.channel as usize) {
            *kept = (sum + lanes * step) % self.turn;
        }
        let mut word = plan.plain_word(&[&self.data[..], &[step]].concat());
        for (at, value) in [(places.offset, offset), (places.sync, sync.into()), (places.channel, self.channel)] {
            at.into_iter().for_each(|at| word[at] = value);
        }
        word.iter().zip(&plan.inputs).map(|(&value, port)| port.wrap(value)).collect()
    }
}

/// An edge in each quarter of a turn, found by bisection.
fn edges(plan: &Plan, size: Accumulator, data: &[i128]) -> Vec<i128> {
    let stateless = plan.stateless();
    let (mut model, port) = (Model::new(&stateless), &stateless.inputs[data.len()]);
    let mut result = |angle: i128| model.run(&[data, &[port.wrap(angle)]].concat()).ok();
    let quarter = (1 << size.phase_width) / EDGES as i128;
    let edge = |index: i128| {
        let (mut low, mut high) = (index * quarter, (index + 1) * quarter);
        let first = result(low);
        while high - low > 1 {
            let middle = (low + high) / 2;
            (low, high) = if result(middle) == first { (middle, high) } else { (low, middle) };
        }
        high << (size.width - size.phase_width)
    };
    (0..EDGES as i128).map(edge).collect()
}
