//! What is to be proved, and what simulation can say of it.

use crate::circuit::Site;
use crate::effort::{Effort, Stop};
use crate::gates::{Dice, Graph, LANES, Lanes, Lit, Node};
use crate::reference::{Bit, Reference};
use cordic_truth::Stimulus;
use foldhash::HashMap;

/// The value of each variable that is not 0.
pub(crate) type Pattern = HashMap<Node, bool>;

/// That each of some bits of the hardware equals a bit of the model, for all values of the variables.
pub(crate) struct Claim<'c> {
    pub graph: Graph,
    pub reference: &'c Reference,
    /// The model's nodes come first, and end here.
    pub model: Node,
    pub sites: Vec<Site>,
    pub goals: Vec<(Lit, Bit)>,
    /// The variables that are a word of the input, or a sum or an angle.
    pub words: &'c [Vec<Lit>],
    /// Hard values for the first of those words.
    pub stimulus: Option<&'c Stimulus>,
}

impl Claim<'_> {
    /// Whether a node is a gate that only the hardware has.
    pub(super) fn is_hardware(&self, node: Node) -> bool {
        node >= self.model && self.graph.operands(node).is_some()
    }
}

/// The nodes that a claim's goals depend on, with a value for each.
pub(super) struct Simulation<'s> {
    claim: &'s Claim<'s>,
    nodes: Vec<Node>,
    variables: Vec<Node>,
    pub values: Vec<Lanes>,
}

impl<'s> Simulation<'s> {
    pub fn of_goals(claim: &'s Claim) -> Simulation<'s> {
        let roots = claim.goals.iter().flat_map(|(hardware, model)| [*hardware, model.value]);
        Simulation::new(claim, claim.graph.cone(roots, |_| false))
    }

    pub fn of_all(claim: &'s Claim) -> Simulation<'s> {
        Simulation::new(claim, (1..claim.graph.size()).collect())
    }

    fn new(claim: &'s Claim, nodes: Vec<Node>) -> Simulation<'s> {
        let variables = nodes.iter().copied().filter(|&node| claim.graph.operands(node).is_none()).collect();
        Simulation { claim, nodes, variables, values: vec![Lanes::NONE; claim.graph.size()] }
    }

    pub fn variables(&self) -> &[Node] {
        &self.variables
    }

    /// The gates that trying every input would work out, each counted once for all its lanes.
    pub fn work_for_all(&self) -> f64 {
        (self.variables.len() as f64).exp2() / LANES as f64 * self.nodes.len() as f64
    }

    /// Simulates the inputs as they stand. Gives one for which a goal fails.
    fn run(&mut self) -> Option<Pattern> {
        self.claim.graph.simulate(self.nodes.iter().copied(), &mut self.values);
        let differs =
            |(hardware, model): &(Lit, Bit)| Lanes::of(*hardware, &self.values) ^ Lanes::of(model.value, &self.values);
        let lane = self.claim.goals.iter().map(differs).fold(Lanes::NONE, |any, one| any | one).first()?;
        Some(self.variables.iter().map(|&node| (node, self.values[node].get(lane))).collect())
    }

    /// Tries the `block`th lot of random inputs. Half of each word's lanes come from the stimulus, if there is one.
    pub fn try_random(&mut self, block: u64) -> Option<Pattern> {
        let mut dice = Dice(block << 32);
        self.variables.iter().for_each(|&node| self.values[node] = dice.uniform());
        // Blocks of even number have corners, spread over all that there are.
        let sample = |stimulus: &Stimulus, lane: u64| match stimulus.corners().div_ceil(LANES as u64 / 4) {
            stride if lane.is_multiple_of(2) => stimulus.sample(lane / 2 * stride + block % stride.max(1)),
            _ => stimulus.sample(stimulus.corners() + block * LANES as u64 + lane),
        };
        let samples = self
            .claim
            .stimulus
            .map(|stimulus| Vec::from_iter((0..LANES as u64 / 2).map(|lane| sample(stimulus, lane))));
        for (at, word) in self.claim.words.iter().enumerate() {
            for ((bit, variable), random) in word.iter().enumerate().zip(dice.runs(word.len())) {
                let hard =
                    |lane: usize| Some(samples.as_ref().filter(|_| lane % 2 == 1)?[lane / 2].get(at)? >> bit & 1 == 1);
                if variable.constant().is_none() {
                    self.values[variable.node()] = Lanes::from_fn(|lane| hard(lane).unwrap_or(random.get(lane)));
                }
            }
        }
        self.run()
    }

    /// The same with no hard values.
    pub fn try_uniform(&mut self, block: u64) -> Option<Pattern> {
        let mut dice = Dice(block << 32);
        self.variables.iter().for_each(|&node| self.values[node] = dice.uniform());
        self.run()
    }

    /// Tries a pattern, and others that differ from it in some bits or set those that it leaves out.
    pub fn try_near(&mut self, pattern: &Pattern) -> Option<Pattern> {
        let mut dice = Dice(pattern.len() as u64);
        for &node in &self.variables {
            let mut changes = dice.sparse() & dice.uniform();
            changes.set(0, false);
            self.values[node] = match pattern.get(&node) {
                Some(&level) => changes ^ level,
                None => dice.uniform() & !Lanes::from_fn(|lane| lane == 0),
            };
        }
        self.run()
    }

    pub fn try_all(&mut self, effort: &Effort) -> Result<Option<Pattern>, Stop> {
        let (blocks, mut tick) = ((1u64 << self.variables.len()).div_ceil(LANES as u64), effort.ticker());
        for block in 0..blocks {
            tick(&|| format!("{}% of the inputs", 100 * block / blocks))?;
            self.variables
                .iter()
                .enumerate()
                .for_each(|(place, &node)| self.values[node] = Lanes::counting(place, block));
            if let Some(wrong) = self.run() {
                return Ok(Some(wrong));
            }
        }
        Ok(None)
    }
}
