//! Shows that every sample of every run has the same journey, whatever the stalls, the other samples and the power-up state.
//!
//! It lists the states that the control can reach after a reset. From each in which an input is taken, it follows that
//! sample, counting the results that are ahead of it. A *place* is what the registers hold of the sample, with the states that
//! the control can then be in. At every edge the sample must come to the next place of its journey, or stay where it is. From
//! the last it may move on only unchanged, as into a skid buffer. When no result is ahead, what is offered must be its own.

use super::control::Sets;
use super::journey::{Facts, Journey};
use super::progress::prove_prompt;
use super::script::Want;
use super::step::{Moment, Value};
use crate::effort::{Effort, Stop};
use crate::gates::{Graph, Lit, Node};
use biodivine_lib_bdd::Bdd;
use cordic_model::Plan;
use foldhash::{HashMap, HashSet};
use std::collections::BTreeMap;

/// The most places after the journey's last, and the most cases of the control at one place.
const MOST_BUFFERS: usize = 32;
const MOST_CASES: usize = 4096;

pub(crate) fn prove_undisturbed<'j>(
    journey: &mut Journey<'j>,
    graph: &mut Graph,
    plan: &Plan,
    effort: &'j Effort<'j>,
) -> Result<(), Stop> {
    let sets = Sets::new(journey, plan, effort)?;
    let reachable = sets.reachable(&sets.resets.not())?;
    prove_prompt(&sets, &reachable, plan)?;
    let mut pending = BTreeMap::from([(0, reachable.and(&sets.accepts))]);
    let moving = sets.resets.or(&sets.counts_inputs).not();
    let (its_turn, leaves) = (sets.is_zero.and(&sets.offers), sets.is_zero.and(&sets.delivers));
    let (last, mut seen, mut tick) = (plan.latency() as usize, HashMap::<usize, Bdd>::default(), effort.ticker());
    let places = journey.facts[..=last].to_vec();
    let mut walk = Walk { journey, graph, sets, places, last };
    while let Some((place, states)) = pending.pop_first() {
        tick(&|| format!("cycle {} of {last}", place.min(last)))?;
        let states = states.and(&moving);
        walk.cases(place, states.and(&its_turn), Walk::offers_result)?;
        for (next, states) in walk.cases(place, states.and_not(&leaves), Walk::next_place)? {
            let (all, new) = (seen.remove(&next), walk.sets.after(&states)?);
            let new = all.as_ref().map_or(new.clone(), |all| new.and_not(all));
            seen.insert(next, all.map_or(new.clone(), |all| all.or(&new)));
            if !new.is_false() {
                pending.entry(next).and_modify(|states| *states = states.or(&new)).or_insert(new);
            }
        }
    }
    Ok(())
}

/// What is known at a place, in one case of the control.
struct Case<'c> {
    place: usize,
    known: HashMap<Node, Lit>,
    is_data: &'c [bool],
    sets: &'c Sets<'c>,
    gates: &'c Graph,
}

impl Moment for Case<'_> {
    fn number(&self) -> usize {
        self.place
    }

    fn known(&self, node: Node) -> Option<Lit> {
        self.known.get(&node).copied()
    }

    fn decides(&self, node: Node) -> bool {
        !self.is_data[node] && (self.sets.has(node) || self.gates.operands(node).is_some())
    }
}

/// Why a case gives no answer.
enum Doubt {
    /// It takes the value of this control signal.
    Open(Node),
    Fault(String),
}

/// A place, and the control signals that are known in a case.
type Spot<'s> = (usize, &'s [(Node, Lit)]);

struct Walk<'w, 'j> {
    journey: &'w mut Journey<'j>,
    graph: &'w mut Graph,
    sets: Sets<'j>,
    places: Vec<Facts>,
    last: usize,
}

impl Walk<'_, '_> {
    /// Parts a set of states and inputs into cases, until `answer` has an answer for each. Gives the set of each answer.
    fn cases<T: Ord>(
        &mut self,
        place: usize,
        set: Bdd,
        answer: fn(&mut Self, Spot) -> Result<T, Doubt>,
    ) -> Result<BTreeMap<T, Bdd>, Stop> {
        let (mut pending, mut answers) = (vec![(set, vec![])], BTreeMap::<T, Bdd>::new());
        for _ in 0..MOST_CASES {
            pending.retain(|(set, _)| !set.is_false());
            let Some((set, decided)) = pending.pop() else { return Ok(answers) };
            match answer(self, (place, &[self.sets.levels(&set), decided.clone()].concat())) {
                Ok(answer) => _ = answers.entry(answer).and_modify(|all| *all = all.or(&set)).or_insert(set),
                Err(Doubt::Fault(fault)) => return Err(Stop::Stuck(fault)),
                Err(Doubt::Open(signal)) => {
                    let high = self.sets.of(Lit::of(signal))?;
                    let halves = [(set.and(&high), Lit::TRUE), (set.and_not(&high), Lit::FALSE)];
                    pending.extend(halves.map(|(half, level)| (half, [&decided[..], &[(signal, level)]].concat())));
                }
            }
        }
        Err(Stop::stuck(format!("its control has too many cases, {place} cycles after an input")))
    }

    fn evaluate(&mut self, (place, levels): Spot, roots: &[Lit]) -> Vec<Value> {
        let journey = &mut *self.journey;
        let mut pins = if place == 0 { journey.pins(&journey.script.cycles[0]) } else { vec![] };
        pins.retain(|&(pin, _)| journey.is_data[pin]);
        let known = self.places[place].iter().chain(levels).copied().chain(pins).collect();
        let case = Case { place, known, is_data: journey.is_data, sets: &self.sets, gates: &journey.machine.graph };
        journey.stepper.evaluate(self.graph, &case, roots)
    }

    /// Whether each of some bits of the machine is the bit of the claim beside it.
    fn holds(&mut self, spot: Spot, pairs: impl IntoIterator<Item = (Lit, Lit)>) -> Result<bool, Doubt> {
        let (roots, wanted): (Vec<Lit>, Vec<Lit>) = pairs.into_iter().unzip();
        let values = self.evaluate(spot, &roots);
        if values.iter().zip(wanted).any(|(value, wanted)| value.is_ok_and(|value| value != wanted)) {
            return Ok(false);
        }
        values.into_iter().try_for_each(|value| value.map(drop)).map(|()| true).map_err(Doubt::Open)
    }

    /// The pins of the result, each with its value at the end of the journey.
    fn result(&self) -> Vec<(Lit, Lit)> {
        let (wants, outputs) = (&self.journey.script.cycles[self.last].wants, &self.journey.outputs);
        let pins = wants.iter().zip(&outputs[outputs.len() - wants.len()..]);
        pins.filter(|(want, _)| !matches!(want.1, Want::Level(_))).map(|(want, output)| (want.0, output.0)).collect()
    }

    fn offers_result(&mut self, spot: Spot) -> Result<(), Doubt> {
        let fault = || {
            Doubt::Fault(format!("{} cycles after an input, what it offers may not be the result that is due", spot.0))
        };
        self.holds(spot, self.result())?.then_some(()).ok_or_else(fault)
    }

    /// Whether the registers of a place are loaded as they must be for the sample to be there.
    fn arrives(&mut self, spot: Spot, place: usize) -> Result<bool, Doubt> {
        let (machine, given) = (self.journey.machine, self.journey.given);
        let facts =
            self.places[place].iter().filter(|(latch, _)| place != given.cycle || !given.latches.contains_key(latch));
        let loads: Vec<_> = facts.filter_map(|&(latch, value)| Some((machine.next[latch]?, value))).collect();
        self.holds(spot, loads)
    }

    /// Whether the control does what the sample alone would make it do.
    fn moves_on(&mut self, spot @ (place, _): Spot) -> Result<bool, Doubt> {
        let (machine, controls) = (self.journey.machine, &self.journey.controls);
        let changed =
            controls[place + 1].iter().filter(|&&(latch, level)| controls[0].binary_search(&(latch, !level)).is_ok());
        let loads: Vec<_> = changed.filter_map(|&(latch, level)| Some((machine.next[latch]?, level.into()))).collect();
        self.holds(spot, loads)
    }

    fn next_place(&mut self, spot @ (place, _): Spot) -> Result<usize, Doubt> {
        if place >= self.last {
            return self.next_buffer(spot);
        }
        // A sample that only waits is in two places at once. Its first place is no more than the moment in which it is taken.
        match self.arrives(spot, place + 1)? {
            true if place == 0 || self.moves_on(spot)? => Ok(place + 1),
            _ if place > 0 && self.arrives(spot, place)? => Ok(place),
            true => Ok(place + 1),
            false => Err(Doubt::Fault(format!(
                "a stall or another sample may change a sample that is {place} cycles on its way"
            ))),
        }
    }

    /// The place that is made of whatever the outputs can see of the result after the edge.
    fn next_buffer(&mut self, spot: Spot) -> Result<usize, Doubt> {
        let (machine, result) = (self.journey.machine, self.result());
        let mut latches = machine.graph.cone(result.iter().map(|pair| pair.0), |_| false);
        latches.retain(|&node| self.journey.is_data[node] && machine.next[node].is_some());
        let held = self.places[self.last].iter().map(|fact| fact.1).chain(result.iter().map(|pair| pair.1));
        let (held, mut facts): (HashSet<Lit>, _) = (held.collect(), vec![]);
        let loads: Vec<Lit> = latches.iter().filter_map(|&latch| machine.next[latch]).collect();
        for (latch, value) in latches.into_iter().zip(self.evaluate(spot, &loads)) {
            facts.extend(Some((latch, value.map_err(Doubt::Open)?)).filter(|fact| held.contains(&fact.1)));
        }
        let known = self.places.iter().skip(self.last).position(|place| *place == facts);
        if known.is_none() && self.places.len() > self.last + MOST_BUFFERS {
            return Err(Doubt::Fault("a result that waits may be in too many places".into()));
        }
        self.places.extend(known.is_none().then_some(facts));
        Ok(known.map_or(self.places.len() - 1, |buffer| self.last + buffer))
    }
}
