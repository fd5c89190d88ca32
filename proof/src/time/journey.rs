//! One sample's way through a machine that nothing stalls: what each register holds of it in each cycle.
//!
//! A register that holds nothing of the sample is taken to hold anything, afresh in each cycle.

use super::script::{Cycle, Drive, Script, Want};
use super::step::{Moment, Stepper};
use crate::circuit::{Machine, Site};
use crate::effort::{Effort, Stop};
use crate::gates::{Graph, Lit, Node, Product};
use foldhash::HashMap;

/// Latches, each with its value in the graph of a claim, in order.
pub(super) type Facts = Vec<(Node, Lit)>;

/// The latches of the control that are known, and their values.
pub(crate) type Control = Vec<(Node, bool)>;

/// Latches that are taken to hold these variables in this cycle, whatever came before.
#[derive(Default)]
pub(crate) struct Given {
    pub cycle: usize,
    pub latches: HashMap<Node, Lit>,
}

/// Which bits of the hardware get a buffer, to be replaced by the model's.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Buffers {
    /// Then the same gates on the same sample are always the same node.
    None,
    /// What each adder and multiplier makes.
    Operators,
    /// Also what enters a register, for adders of one bit, which are mere gates to Yosys.
    Latches,
}

/// What a bit is in a cycle.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Class {
    Level(bool),
    /// Not known, and nothing to do with the sample.
    Other,
    Sample,
}

impl Class {
    fn of(bit: Lit, classes: &[Class]) -> Class {
        match classes[bit.node()] {
            Class::Level(level) => Class::Level(level != bit.is_inverted()),
            class => class,
        }
    }

    fn and(self, other: Class) -> Class {
        match (self, other) {
            (Class::Level(false), _) | (_, Class::Level(false)) => Class::Level(false),
            _ if self > other => self,
            _ => other,
        }
    }
}

pub(crate) struct Journey<'j> {
    pub(super) machine: &'j Machine,
    pub(super) script: &'j Script,
    pub(super) given: &'j Given,
    /// The variables of the word.
    pub(super) inputs: &'j [Vec<Lit>],
    pub(super) is_data: &'j [bool],
    buffers: Buffers,
    pub(super) stepper: Stepper<'j>,
    pub(super) latches: Vec<Node>,
    /// For each cycle, what the results depend on.
    pub(super) facts: Vec<Facts>,
    /// For each cycle, and for the one after the last.
    pub(super) controls: Vec<Control>,
    /// Where words of the model may be found, in order.
    pub sites: Vec<Site>,
    /// What comes out, and what that must be.
    pub outputs: Vec<(Lit, Want)>,
}

impl<'j> Journey<'j> {
    pub fn new(
        machine: &'j Machine,
        script: &'j Script,
        given: &'j Given,
        inputs: &'j [Vec<Lit>],
        buffers: Buffers,
    ) -> Journey<'j> {
        let (is_data, stepper) = (&script.is_data[..], Stepper::new(machine, buffers != Buffers::None));
        let latches = script.nodes.iter().copied().filter(|&node| machine.next[node].is_some()).collect();
        let (facts, controls, sites, outputs) = Default::default();
        Journey { machine, script, given, inputs, is_data, buffers, stepper, latches, facts, controls, sites, outputs }
    }

    /// What a reset is sure to leave in the control.
    pub fn after_reset(&self) -> Control {
        self.control(&self.reset())
    }

    /// Whether a reset is sure to leave 0 in these latches.
    pub fn clears(&self, latches: &[Lit]) -> bool {
        let classes = self.reset();
        latches.iter().all(|&latch| Class::of(latch, &classes) == Class::Level(false))
    }

    /// From now on, takes what is not known to be 0. That proves nothing, but a fault that it shows is likely to be real.
    pub fn hush(&mut self) {
        self.stepper.is_quiet = true;
    }

    fn reset(&self) -> Vec<Class> {
        let mut classes = self.blank();
        for cycle in &self.script.opening {
            self.settle(cycle, &mut classes);
            self.edge(&mut classes);
        }
        classes
    }

    /// The control when the script has ended.
    pub fn afterwards(&self) -> Control {
        self.controls.last().cloned().unwrap_or_default()
    }

    /// Follows the script from a state of the control.
    pub fn follow(&mut self, graph: &mut Graph, start: &Control, effort: &Effort) -> Result<(), Stop> {
        let (live, mut tick) = (self.live(start, effort)?, effort.ticker());
        let given = |cycle: usize, latch: &Node| self.given.latches.get(latch).filter(|_| cycle == self.given.cycle);
        self.facts = vec![live[0].iter().filter_map(|latch| Some((*latch, *given(0, latch)?))).collect()];
        (self.sites, self.outputs) = Default::default();
        for (at, cycle) in self.script.cycles.iter().enumerate() {
            tick(&|| format!("cycle {at} of {}", self.script.cycles.len()))?;
            let controls = self.controls[at].iter().map(|&(latch, level)| (latch, level.into()));
            let known = self.facts[at].iter().copied().chain(controls).chain(self.pins(cycle)).collect();
            let loads = live[at + 1].iter().filter_map(|&latch| self.machine.next[latch]);
            let roots: Vec<Lit> = loads.chain(cycle.wants.iter().map(|want| want.0)).collect();
            let mut values = self.stepper.evaluate(graph, &Unstalled { at, known }, &roots).into_iter().flatten();
            let fact = |(latch, value): (&Node, Lit)| (*latch, *given(at + 1, latch).unwrap_or(&value));
            self.facts.push(live[at + 1].iter().zip(values.by_ref()).map(fact).collect());
            self.outputs.extend(values.zip(cycle.wants.iter().map(|want| want.1)));
            self.note_operators();
            self.note_registers(graph);
        }
        Ok(())
    }

    /// The pins that a cycle drives.
    pub(super) fn pins(&self, cycle: &Cycle) -> Vec<(Node, Lit)> {
        let value = |drive: Drive| match drive {
            Drive::Level(level) => level.into(),
            Drive::Input(at, bit) => self.inputs[at][bit as usize],
        };
        cycle.drives.iter().map(|&(pin, drive)| (pin.node(), value(drive))).collect()
    }

    /// Lists the adders and multipliers that have just worked on the sample.
    fn note_operators(&mut self) {
        let get = |bit: &Lit| self.stepper.get(*bit)?.ok();
        let word = |bits: Vec<Lit>| bits.iter().any(|bit| bit.constant().is_none()).then_some(bits);
        let product = |Product { factors: [a, b], result }: &Product| {
            let width = 1 + result.iter().rposition(|bit| get(bit).is_some_and(|bit| bit.constant().is_none()))?;
            let [a, b] = [a, b].map(|factor| factor[..width].iter().map(get).collect::<Option<Vec<Lit>>>());
            // A bit that nothing reads is as good as a constant.
            let result = result[..width].iter().map(|bit| get(bit).unwrap_or_default()).collect();
            Some(Site::Multiplier(Product { factors: [a?, b?], result }))
        };
        let found = self.machine.sites.iter().filter_map(|site| match site {
            Site::Operand(bits) => word(bits.iter().filter_map(get).collect()).map(Site::Operand),
            Site::Word(bits) => word(bits.iter().filter_map(get).collect()).map(Site::Word),
            Site::Multiplier(pins) => product(pins),
        });
        self.sites.extend(found);
    }

    /// Lists the registers that now hold the sample. Those of one bit hold decisions and carries, and no word.
    fn note_registers(&mut self, graph: &mut Graph) {
        let [.., before, after] = &mut self.facts[..] else { return };
        let places = |facts: &Facts, latches: &[Lit]| {
            Vec::from_iter(
                latches.iter().filter_map(|latch| facts.binary_search_by_key(&latch.node(), |fact| fact.0).ok()),
            )
        };
        for latches in self.machine.registers.iter().filter(|latches| latches.len() > 1) {
            let (old, mut bits) = (Vec::from_iter(places(before, latches).into_iter().map(|at| before[at].1)), vec![]);
            for at in places(after, latches) {
                if self.buffers == Buffers::Latches && !old.contains(&after[at].1) {
                    after[at].1 = graph.buffer(after[at].1);
                }
                bits.push(after[at].1);
            }
            self.sites.extend(bits.iter().any(|bit| !old.contains(bit)).then_some(Site::Word(bits)));
        }
    }

    /// For each cycle and the one after the last, the latches that hold something of the sample that is still needed.
    fn live(&mut self, start: &Control, effort: &Effort) -> Result<Vec<Vec<Node>>, Stop> {
        let (script, mut classes, mut states) = (self.script, self.blank(), vec![]);
        start.iter().for_each(|&(latch, level)| classes[latch] = Class::Level(level));
        self.controls = vec![start.clone()];
        for (at, cycle) in script.cycles.iter().enumerate() {
            effort.check()?;
            self.given
                .latches
                .keys()
                .filter(|_| at == self.given.cycle)
                .for_each(|&latch| classes[latch] = Class::Sample);
            states.push(Vec::from_iter(self.latches.iter().map(|&latch| classes[latch])));
            self.settle(cycle, &mut classes);
            self.edge(&mut classes);
            self.controls.push(self.control(&classes));
        }
        let (mut live, mut firm): (Vec<Vec<Node>>, _) = (vec![vec![]], self.blank());
        for (at, (cycle, state)) in script.cycles.iter().zip(states).enumerate().rev() {
            effort.check()?;
            for (&latch, class) in self.latches.iter().zip(state) {
                (classes[latch], firm[latch]) = (class, if self.is_data[latch] { Class::Other } else { class });
            }
            self.settle(cycle, &mut classes);
            self.settle(cycle, &mut firm);
            let is_loaded = |latch: &&Node| at + 1 != self.given.cycle || !self.given.latches.contains_key(latch);
            let loads = live[live.len() - 1].iter().filter(is_loaded).filter_map(|&latch| self.machine.next[latch]);
            let needed = self.needed(loads.chain(cycle.wants.iter().map(|want| want.0)), &classes, &firm);
            let holds = |&latch: &Node| needed[latch] && self.is_data[latch] && classes[latch] != Class::Other;
            live.push(self.latches.iter().copied().filter(holds).collect());
        }
        live.reverse();
        Ok(live)
    }

    /// What some bits depend on. A constant needs only what makes it one, and nothing if the control alone makes it `firm`.
    fn needed(&self, roots: impl Iterator<Item = Lit>, classes: &[Class], firm: &[Class]) -> Vec<bool> {
        let mut needed = vec![false; classes.len()];
        roots.for_each(|root| needed[root.node()] = true);
        for &node in self.script.nodes.iter().rev() {
            if needed[node]
                && !matches!(firm[node], Class::Level(_))
                && let Some(operands) = self.machine.graph.operands(node)
            {
                let zero = operands.into_iter().find(|&operand| Class::of(operand, classes) == Class::Level(false));
                operands.iter().for_each(|&operand| needed[zero.unwrap_or(operand).node()] = true);
            }
        }
        needed
    }

    fn blank(&self) -> Vec<Class> {
        let mut classes = vec![Class::Other; self.machine.graph.size()];
        classes[0] = Class::Level(false);
        classes
    }

    fn settle(&self, cycle: &Cycle, classes: &mut [Class]) {
        self.machine.inputs.values().flatten().for_each(|pin| classes[pin.node()] = Class::Other);
        for &(pin, drive) in &cycle.drives {
            classes[pin.node()] = if let Drive::Level(level) = drive { Class::Level(level) } else { Class::Sample };
        }
        for &node in &self.script.nodes {
            if let Some([a, b]) = self.machine.graph.operands(node) {
                classes[node] = Class::of(a, classes).and(Class::of(b, classes));
            }
        }
    }

    fn edge(&self, classes: &mut [Class]) {
        let loads =
            self.latches.iter().filter_map(|&latch| Some((latch, Class::of(self.machine.next[latch]?, classes))));
        loads.collect::<Vec<_>>().into_iter().for_each(|(latch, class)| classes[latch] = class);
    }

    fn control(&self, classes: &[Class]) -> Control {
        let level = |&latch: &Node| match classes[latch] {
            Class::Level(level) if !self.is_data[latch] => Some((latch, level)),
            _ => None,
        };
        self.latches.iter().filter_map(level).collect()
    }
}

struct Unstalled {
    at: usize,
    known: HashMap<Node, Lit>,
}

impl Moment for Unstalled {
    fn number(&self) -> usize {
        self.at
    }

    fn known(&self, node: Node) -> Option<Lit> {
        self.known.get(&node).copied()
    }

    fn decides(&self, _: Node) -> bool {
        false
    }
}
