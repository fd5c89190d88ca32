//! Lemmas, gathered into one question for each word of the model.

use super::candidates::Candidate;
use super::claim::Pattern;
use super::window::Window;
use crate::gates::{Graph, LANES, Lanes, Lit, Node};
use foldhash::HashMap;
use std::collections::BTreeMap;

/// All values of so many variables are quickly tried.
const FEW: usize = 16;

/// How far back a lemma looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Reach {
    /// To the cuts, at which it takes any values.
    Cuts,
    /// To the inputs. That is hard for the solver, but what refutes the lemma is then a real input.
    Inputs,
}

/// That a bit of the hardware is a bit of the model, wherever a condition holds.
#[derive(Clone, Copy)]
pub(super) struct Lemma {
    /// The bit as the claim has it.
    pub point: Lit,
    pub candidate: Candidate,
    /// The candidate, in the form in which the hardware has it.
    pub value: Lit,
    pub condition: Lit,
    pub reach: Reach,
    /// The condition that it fails, with the hardware's earlier words replaced by the model's.
    pub fails: Lit,
}

/// Whether any of some lemmas fails for any values at its cuts.
#[derive(Default)]
pub(super) struct Question {
    graph: Graph,
    /// The variable for each node of the claim at which a lemma was cut.
    variables: HashMap<Node, Lit>,
    lemmas: Vec<(Lemma, Lit)>,
}

impl Question {
    /// Its file, and the node of the claim behind each input of that.
    pub fn file(&mut self) -> (Vec<u8>, Vec<Node>) {
        let any = self.graph.any(self.lemmas.iter().map(|lemma| lemma.1));
        let ((file, inputs), nodes) = (self.graph.aiger(any), self.variables.iter());
        let nodes: HashMap<Node, Node> = nodes.map(|(&node, variable)| (variable.node(), node)).collect();
        (file, inputs.iter().map(|input| nodes[input]).collect())
    }

    /// Whether it has few variables, and no lemma fails for any of their values. A large table is quicker to try than to solve.
    pub fn is_trivial(&self) -> bool {
        let (mut values, count) = (vec![Lanes::NONE; self.graph.size()], self.variables.len());
        let holds = |block: u64| {
            self.variables
                .values()
                .enumerate()
                .for_each(|(place, variable)| values[variable.node()] = Lanes::counting(place, block));
            self.graph.simulate(0..values.len(), &mut values);
            self.lemmas.iter().all(|lemma| Lanes::of(lemma.1, &values) == Lanes::NONE)
        };
        count <= FEW && (0..(1u64 << count).div_ceil(LANES as u64)).all(holds)
    }

    pub fn lemmas(&self) -> impl Iterator<Item = Lemma> {
        self.lemmas.iter().map(|lemma| lemma.0)
    }

    /// Those that fail for these values.
    pub fn refuted(&self, pattern: &Pattern) -> Vec<Lemma> {
        let mut values = vec![Lanes::NONE; self.graph.size()];
        pattern.iter().for_each(|(node, &level)| values[self.variables[node].node()] = Lanes::NONE ^ level);
        self.graph.simulate(0..values.len(), &mut values);
        self.lemmas.iter().filter(|lemma| Lanes::of(lemma.1, &values).get(0)).map(|lemma| lemma.0).collect()
    }
}

/// The questions, by their reach and by their word.
#[derive(Default)]
pub(super) struct Questions(pub BTreeMap<(Reach, usize), Question>);

impl Questions {
    /// Adds lemmas, with the cuts that the window has now.
    pub fn add(&mut self, graph: &Graph, window: &Window, lemmas: &[Lemma]) {
        let topic = |lemma: &Lemma| (lemma.reach, lemma.candidate.word);
        let mut open: Vec<Lemma> = lemmas.iter().copied().filter(|lemma| lemma.fails != Lit::FALSE).collect();
        open.sort_by_key(topic);
        for lemmas in open.chunk_by(|a, b| topic(a) == topic(b)) {
            let Question { graph: own, variables, lemmas: all } = self.0.entry(topic(&lemmas[0])).or_default();
            let roots: Vec<Lit> = lemmas.iter().map(|lemma| lemma.fails).collect();
            let stops = |node: Node| lemmas[0].reach == Reach::Cuts && window.stops_at(node);
            let variable = |own: &mut Graph, node: Node| *variables.entry(node).or_insert_with(|| own.variable());
            all.extend(
                lemmas
                    .iter()
                    .copied()
                    .zip(graph.copy(&roots, stops, own, variable))
                    .filter(|lemma| lemma.1 != Lit::FALSE),
            );
        }
        self.0.retain(|_, question| !question.lemmas.is_empty());
    }
}
