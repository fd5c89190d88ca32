//! Puts the model's bits in place of the hardware's, and states the lemma that each replacement rests on.
//!
//! If the solver proves every lemma, the claim follows by induction over their order. Which bits are replaced, and by which,
//! decides only whether it can.

use super::candidates::{Candidate, Candidates};
use super::claim::Claim;
use super::lemmas::{Lemma, Questions, Reach};
use super::window::Window;
use crate::gates::{Graph, Lanes, Lit, Node, Product};
use crate::reference::{Bit, Number, Source};
use foldhash::{HashMap, HashSet};

pub(super) struct Rewriter<'r> {
    claim: &'r Claim<'r>,
    pub candidates: Candidates,
    /// The claim's graph, and the hardware as it is after each replacement.
    pub graph: Graph,
    pub window: Window<'r>,
    /// Whether the hardware is taken to wrap each word as the model does. If not, it need agree only where a bit is defined.
    pub wraps_alike: bool,
    /// The condition that the variables are none of the patterns for which the goals have been tried directly.
    pub untried: Lit,
    pub questions: Questions,
    /// What stands for each node of the claim.
    replaced: Vec<Option<Lit>>,
    /// The gates that have been built again since the last replacement.
    rebuilt: Vec<Node>,
    /// What a bit of the hardware is where the model's is not defined.
    garbage: HashMap<Node, Lit>,
    /// For a bit of the model, each node of the hardware that it has replaced, and what stands for that.
    stand_ins: HashMap<Node, Vec<(Node, Lit)>>,
}

impl<'r> Rewriter<'r> {
    pub fn new(claim: &'r Claim<'r>, candidates: Candidates) -> Rewriter<'r> {
        let (graph, window) = (claim.graph.clone(), Window::new(claim.reference));
        let (questions, replaced, rebuilt, garbage, stand_ins) = Default::default();
        Rewriter {
            claim,
            candidates,
            graph,
            window,
            wraps_alike: true,
            untried: Lit::TRUE,
            questions,
            replaced,
            rebuilt,
            garbage,
            stand_ins,
        }
    }

    /// Takes back every replacement.
    pub fn clear(&mut self) {
        let own = |node: Node| (!self.claim.is_hardware(node)).then(|| Lit::of(node));
        self.replaced = (0..self.claim.graph.size()).map(own).collect();
        (self.rebuilt, self.stand_ins, self.questions) = Default::default();
        self.window.clear();
    }

    /// A bit of the claim, with the replacements so far.
    pub fn current(&mut self, bit: Lit) -> Lit {
        let get =
            |replaced: &[Option<Lit>], bit: Lit| replaced[bit.node()].expect("a cone is in order") ^ bit.is_inverted();
        for node in self.claim.graph.cone([bit], |node| self.replaced[node].is_some()) {
            if let Some([a, b]) = self.claim.graph.operands(node).filter(|_| self.replaced[node].is_none()) {
                self.replaced[node] = Some(self.graph.and(get(&self.replaced, a), get(&self.replaced, b)));
                self.rebuilt.push(node);
            }
        }
        get(&self.replaced, bit)
    }

    /// The condition under which a bit of the hardware is taken to be a bit of the model.
    pub fn condition(&self, bit: Bit) -> Lit {
        if self.wraps_alike { Lit::TRUE } else { bit.defined }
    }

    /// The hardware's side of a lemma, the model's, and its premise.
    ///
    /// The candidate may have been cut at already, and so may the condition that its word fits. The premise says what they mean.
    fn sides(&mut self, point: Lit, candidate: Candidate, mut premise: Lit) -> [Lit; 3] {
        let word = self.claim.reference.words.get(candidate.word);
        for own in word.into_iter().flat_map(|word| [word.fits, candidate.bit.value]).map(Lit::node) {
            if let Some(meant) = self.graph.buffered(own).filter(|_| self.window.stops_at(own)) {
                let differs = self.graph.xor(Lit::of(own), meant);
                premise = self.graph.and(premise, !differs);
            }
        }
        let (point, inverts) = (self.current(point), self.current(candidate.inverts));
        [point, self.graph.xor(candidate.bit.value, inverts), premise]
    }

    pub fn lemma(&mut self, point: Lit, candidate: Candidate, condition: Lit, reach: Reach) -> Lemma {
        let [hardware, value, premise] = self.sides(point, candidate, condition);
        let differs = self.graph.xor(hardware, value);
        let fails = self.graph.all([premise, differs, if reach == Reach::Inputs { self.untried } else { Lit::TRUE }]);
        Lemma { point, candidate, value, condition, reach, fails }
    }

    /// Whether simulation, with noise at the cuts, finds no fault with a lemma.
    pub fn holds_at_cuts(&mut self, point: Lit, candidate: Candidate, condition: Lit) -> bool {
        let [hardware, model, premise] =
            self.sides(point, candidate, condition).map(|bit| self.window.value(&self.graph, bit));
        premise != Lanes::NONE && (hardware ^ model) & premise == Lanes::NONE
    }

    /// Whether simulation finds no fault with a replacement, on real inputs or at the cuts.
    pub fn is_plausible(&mut self, point: Lit, candidate: Candidate) -> bool {
        let condition = self.condition(candidate.bit);
        let [hardware, model, inverts, holds] =
            [point, candidate.bit.value, candidate.inverts, condition].map(|bit| self.candidates.real(bit));
        (hardware ^ model ^ inverts) & holds == Lanes::NONE && self.holds_at_cuts(point, candidate, condition)
    }

    /// Asks for lemmas to be proved, with the cuts as they are now.
    pub fn ask(&mut self, lemmas: &[Lemma]) {
        self.questions.add(&self.graph, &self.window, lemmas);
    }

    /// Asks for lemmas to be proved, and makes their replacements and cuts.
    pub fn adopt(&mut self, lemmas: &[Lemma]) {
        self.ask(lemmas);
        for &Lemma { point, candidate: Candidate { word, bit, .. }, value, condition, .. } in lemmas {
            let stand_in = self.replace(point, value, condition);
            let differs = self.graph.xor(stand_in, value);
            let stand_in = self.graph.xor(Lit::of(bit.value.node()), differs);
            self.stand_ins.entry(bit.value.node()).or_default().push((point.node(), stand_in));
            self.window.cut(word, self.graph.buffered(bit.value.node()).map(|_| bit.value));
        }
    }

    fn replace(&mut self, point: Lit, mut value: Lit, condition: Lit) -> Lit {
        self.rebuilt.drain(..).for_each(|node| self.replaced[node] = None);
        if condition != Lit::TRUE {
            let garbage = *self.garbage.entry(point.node()).or_insert_with(|| self.graph.variable());
            value = self.graph.mux(condition, value, garbage ^ point.is_inverted());
        }
        self.replaced[point.node()] = Some(value ^ point.is_inverted());
        value
    }

    /// Replaces a multiplier by one of the model's, if they seem to have equal factors. The lemmas are that they do, so no
    /// solver need look inside either.
    pub fn adopt_product(&mut self, Product { factors, result }: &Product, word: usize, is_swapped: bool) -> bool {
        let (made, width) = (&self.claim.reference.words[word], result.len() as u32);
        let Source::Multiplier([a, b], product) = &made.source else { return false };
        let (own, condition) = (if is_swapped { [b, a] } else { [a, b] }, self.condition(made.number.0[0]));
        let bits = own.iter().flat_map(|factor| factor.field(0, width));
        let bits =
            bits.map(|bit| Candidate { word, place: 0, bit: Bit { defined: condition, ..bit }, inverts: Lit::FALSE });
        let mut pairs: Vec<(Lit, Candidate)> = factors.iter().flatten().copied().zip(bits).collect();
        pairs.dedup();
        pairs.retain(|(point, candidate)| *point != candidate.bit.value);
        if !pairs.iter().all(|&(point, candidate)| self.is_plausible(point, candidate)) {
            return false;
        }
        let lemmas = Vec::from_iter(
            pairs.into_iter().map(|(point, candidate)| self.lemma(point, candidate, condition, Reach::Cuts)),
        );
        self.ask(&lemmas);
        let product = Number::new(product.iter().copied(), true).values(0, width);
        for (&point, &value) in result.iter().zip(&product).filter(|(point, _)| self.claim.is_hardware(point.node())) {
            self.replace(point, value, condition);
        }
        self.window.note(word, product.len());
        self.window.cut(word, made.number.0.iter().map(|bit| bit.value).chain(product));
        true
    }

    /// The condition that a bit of the model stays the same if each cut before it has the hardware's value, defined or not.
    ///
    /// Where the hardware has several bits for one cut, the last that `point` reads counts.
    pub fn is_unmoved(&mut self, point: Lit, bit: Lit) -> Lit {
        let is_replaced: HashSet<Node> = self.stand_ins.values().flatten().map(|stand_in| stand_in.0).collect();
        let read: HashSet<Node> =
            self.claim.graph.cone([point], |node| is_replaced.contains(&node)).into_iter().collect();
        let stand_in =
            |node: Node| Some(self.stand_ins.get(&node)?.iter().max_by_key(|(own, _)| read.contains(own))?.1);
        let mut moved = HashMap::from_iter([(0, Lit::FALSE)]);
        let get = |moved: &HashMap<Node, Lit>, bit: Lit| moved[&bit.node()] ^ bit.is_inverted();
        for node in self.claim.graph.cone([bit], |node| self.window.stops_at(node)) {
            let value = match self.claim.graph.operands(node).filter(|_| !self.window.stops_at(node)) {
                Some([a, b]) => self.graph.and(get(&moved, a), get(&moved, b)),
                None => stand_in(node).unwrap_or(Lit::of(node)),
            };
            moved.insert(node, value);
        }
        !self.graph.xor(bit, get(&moved, bit))
    }
}
