//! The cuts that have been made, and the simulation of the logic after them.
//!
//! A node that is cut counts as a free variable. What holds for all values of those holds for the real ones, so any choice of
//! cuts is sound. A poor one only makes a true lemma fail.

use super::claim::Pattern;
use crate::gates::{Dice, Graph, Lanes, Lit, Node};
use crate::reference::{Reference, Source};
use foldhash::{HashMap, HashSet};

/// A bit is not cut at if it depends on no more cuts than this.
const SHALLOW: usize = 6;
/// The lanes that are kept for patterns from the solver.
const LESSONS: usize = 192;

pub(super) struct Window<'w> {
    reference: &'w Reference,
    is_cut: Vec<bool>,
    /// For each word that has been found in the hardware: when a bit of it last was, and the place above that bit.
    pub progress: Vec<Option<(usize, usize)>>,
    finds: usize,
    /// The words at which a cut has been seen to do harm.
    pub is_spared: Vec<bool>,
    /// The words that each node is a bit of.
    owners: HashMap<Node, Vec<usize>>,
    /// The nodes that say whether a word fits.
    conditions: HashSet<Node>,
    /// The values of free variables.
    noise: HashMap<Node, Lanes>,
    dice: Dice,
    lessons: usize,
    /// A node's value counts if its stamp is the present one.
    values: Vec<Lanes>,
    stamps: Vec<u32>,
    stamp: u32,
}

impl<'w> Window<'w> {
    pub fn new(reference: &'w Reference) -> Window<'w> {
        let (mut dice, mut noise, mut owners) = (Dice(0), HashMap::default(), HashMap::<Node, Vec<usize>>::default());

        for (id, word) in reference.words.iter().enumerate() {
            for (bit, values) in word.number.0.iter().zip(dice.runs(word.number.0.len())) {
                noise.entry(bit.value.node()).or_insert(values ^ bit.value.is_inverted());
                owners.entry(bit.value.node()).or_default().push(id);
            }
            noise.entry(word.fits.node()).or_insert(Lanes::ALL ^ word.fits.is_inverted());
        }
        let (is_cut, progress, values, stamps) = Default::default();
        Window {
            reference,
            is_cut,
            progress,
            finds: 0,
            is_spared: vec![false; reference.words.len()],
            owners,
            conditions: reference.words.iter().map(|word| word.fits.node()).collect(),
            noise,
            dice,
            lessons: 0,
            values,
            stamps,
            stamp: 0,
        }
    }

    /// Takes back every cut.
    pub fn clear(&mut self) {
        (self.is_cut, self.progress) = (vec![], vec![None; self.reference.words.len()]);
        self.stamp += 1;
    }

    /// Notes that a bit of a word has been found.
    pub fn note(&mut self, word: usize, place: usize) {
        self.finds += 1;
        self.progress[word] = Some((self.finds, place + 1));
    }

    /// Cuts at some bits of a word, and at the condition that it fits.
    pub fn cut(&mut self, word: usize, bits: impl IntoIterator<Item = Lit>) {
        for node in
            bits.into_iter().chain([self.reference.words[word].fits]).map(Lit::node).filter(|_| !self.is_spared[word])
        {
            self.is_cut.resize(self.is_cut.len().max(node + 1), false);
            self.stamp += u32::from(!std::mem::replace(&mut self.is_cut[node], true));
        }
    }

    /// The word, if that has a cut, and else the nearest words with cuts that it is made from.
    fn edge(&self, word: usize) -> Vec<usize> {
        let (mut pending, mut seen, mut edge) = (vec![word], HashSet::default(), vec![]);
        while let Some(word) = pending.pop() {
            let made = &self.reference.words[word];
            match self.progress[word].is_some() && !self.is_spared[word] {
                _ if !seen.insert(word) || matches!(made.source, Source::Multiplier(..)) => {}
                true => edge.push(word),
                false => pending.extend(&made.operands),
            }
        }
        edge
    }

    /// From now on, makes none of the cuts nearest to a word. Says whether there were any.
    pub fn widen(&mut self, word: usize) -> bool {
        let edge = self.edge(word);
        edge.iter().for_each(|&word| self.is_spared[word] = true);
        !edge.is_empty()
    }

    pub fn stops_at(&self, node: Node) -> bool {
        self.is_cut.get(node) == Some(&true)
    }

    /// Whether a bit is worth a cut. A simple function of a few cuts is often tied to other such bits, which a cut would hide.
    pub fn is_deep(&self, graph: &Graph, bit: Lit) -> bool {
        let (mut pending, mut seen, mut leaves) = (vec![bit], HashSet::default(), 0);
        while let Some(node) = pending.pop().map(Lit::node).filter(|_| leaves <= SHALLOW) {
            match graph.operands(node).filter(|_| !self.stops_at(node)) {
                _ if !seen.insert(node) => {}
                Some(operands) => pending.extend(operands),
                None => leaves += usize::from(!self.conditions.contains(&node)),
            }
        }
        leaves > SHALLOW
    }

    /// For each word of the model, whether some bits read it or what it is made from.
    pub fn neighbours(&self, graph: &Graph, bits: impl IntoIterator<Item = Lit>) -> Vec<bool> {
        let words = &self.reference.words;
        let mut is_read = vec![false; words.len()];
        let cone = graph.cone(bits, |node| self.stops_at(node));
        cone.iter().filter_map(|node| self.owners.get(node)).flatten().for_each(|&word| is_read[word] = true);
        let mut is_near = is_read.clone();
        for (id, word) in words.iter().enumerate() {
            let follows = |&operand: &usize| is_read[operand] || (is_near[operand] && self.progress[operand].is_none());
            is_near[id] |= word.operands.iter().any(follows);
        }
        is_near
    }

    /// A bit's values, with noise at the cuts.
    pub fn value(&mut self, graph: &Graph, bit: Lit) -> Lanes {
        self.values.resize(graph.size(), Lanes::NONE);
        self.stamps.resize(graph.size(), 0);
        if self.stamps[bit.node()] != self.stamp {
            for node in graph.cone([bit], |node| self.stamps[node] == self.stamp || self.stops_at(node)) {
                if std::mem::replace(&mut self.stamps[node], self.stamp) == self.stamp {
                    continue;
                }
                match graph.operands(node).is_none() || self.stops_at(node) {
                    true => self.values[node] = *self.noise.entry(node).or_insert_with(|| self.dice.uniform()),
                    false => graph.simulate([node], &mut self.values),
                }
            }
        }
        Lanes::of(bit, &self.values)
    }

    /// Keeps values at the cuts that have refuted a lemma, so that simulation refutes it too.
    pub fn learn(&mut self, pattern: &Pattern) {
        for (&node, &level) in pattern {
            self.noise.entry(node).or_default().set(self.lessons % LESSONS, level);
        }
        self.lessons += 1;
    }
}
