//! Sets of states of a machine's control, as binary decision diagrams.
//!
//! A state has a counter beside the latches. It goes down as a result is taken, and may go up as an input is.

use super::journey::Journey;
use crate::circuit::Machine;
use crate::effort::{Effort, Stop};
use crate::gates::{Lit, Node};
use biodivine_lib_bdd::{Bdd, BddNode, BddVariable, BddVariableSet, op_function};
use cordic_model::Plan;
use foldhash::HashMap;

/// Parts of the transition relation are joined up to this size.
const CLUSTER: usize = 3000;
/// The most nodes in a diagram, and the most latches and inputs in a control.
const MOST_NODES: usize = 400_000;
const MOST_SIGNALS: usize = 20_000;
/// The cycles that a control may go on counting, beyond those that its samples explain.
const PATIENCE: u32 = 70_000;

/// Each signal has two variables side by side: for its value now, and for that after the edge.
fn now(signal: usize) -> BddVariable {
    BddVariable::from_index(2 * signal)
}

fn then(signal: usize) -> BddVariable {
    BddVariable::from_index(2 * signal + 1)
}

/// The first signals, which steer the counter: whether it counts inputs, whether it goes up, and whether down.
const COUNTING: usize = 0;
const UP: usize = 1;
const DOWN: usize = 2;

pub(super) struct Sets<'m> {
    machine: &'m Machine,
    effort: &'m Effort<'m>,
    variables: BddVariableSet,
    /// For each signal, its latch or input.
    signals: Vec<Option<Node>>,
    functions: HashMap<Node, Bdd>,
    /// The nodes in all of those.
    nodes: usize,
    /// The most cycles that it may take to reach a state.
    longest: u32,
    /// The parts of the transition relation, each with the variables that no later part has.
    parts: Vec<(Bdd, Vec<BddVariable>)>,
    pub resets: Bdd,
    /// Nothing stalls it, and it is not being reset.
    pub flows: Bdd,
    pub is_offered: Bdd,
    pub accepts: Bdd,
    pub offers: Bdd,
    pub delivers: Bdd,
    pub counts_inputs: Bdd,
    pub is_zero: Bdd,
    pub is_full: Bdd,
}

impl<'m> Sets<'m> {
    pub fn new(journey: &Journey<'m>, plan: &Plan, effort: &'m Effort<'m>) -> Result<Sets<'m>, Stop> {
        let (machine, pinout) = (journey.machine, plan.pinout());
        let (input, output) = (&pinout.input, &pinout.output);
        let pins =
            [Some(pinout.reset), pinout.enable, Some(input.valid), input.ready, Some(output.valid), output.ready];
        let pins = pins.map(|pin| machine.pin(pin));
        if pins.iter().any(|pin| journey.is_data[pin.node()]) {
            return Err(Stop::stuck("its handshake depends on the data"));
        }
        let (latches, counter) =
            (latches_in_order(journey), (plan.latency() / plan.interval() + 4).ilog2() as usize + 1);
        let gates = journey
            .script
            .nodes
            .iter()
            .filter(|&&node| !journey.is_data[node] && machine.graph.operands(node).is_some());
        let roots = gates.map(|&gate| Lit::of(gate)).chain(latches.iter().filter_map(|&latch| machine.next[latch]));
        let leaves = machine.graph.cone(roots.chain(pins), |_| false).into_iter();
        let inputs = leaves.filter(|&node| machine.graph.operands(node).is_none() && machine.next[node].is_none());
        let mut signals: Vec<Option<Node>> = [None; DOWN + 1].into_iter().chain(inputs.map(Some)).collect();
        let counter = signals.len()..signals.len() + counter;
        signals.extend(counter.clone().map(|_| None).chain(latches.iter().copied().map(Some)));
        if signals.len() > MOST_SIGNALS {
            return Err(too_large());
        }

        let variables = BddVariableSet::new_anonymous(2 * signals.len() as u16);
        let own = |(signal, node): (usize, &Option<Node>)| Some(((*node)?, variables.mk_var(now(signal))));
        let functions = signals.iter().enumerate().filter_map(own).chain([(0, variables.mk_false())]).collect();
        let counter_is = |level| counter.clone().fold(variables.mk_true(), |all, bit| all.var_select(now(bit), level));
        let [resets, flows, is_offered, accepts, offers, delivers] = std::array::from_fn(|_| variables.mk_false());
        let (counts_inputs, is_zero, is_full) = (variables.mk_var(now(COUNTING)), counter_is(false), counter_is(true));
        let mut sets = Sets {
            machine,
            effort,
            nodes: 0,
            longest: 4 * plan.latency() + PATIENCE,
            flows,
            is_offered,
            variables,
            signals,
            functions,
            parts: vec![],
            resets,
            accepts,
            offers,
            delivers,
            counts_inputs,
            is_zero,
            is_full,
        };
        let [reset, enable, valid, ready, offered, taken] = pins;
        (sets.resets, sets.offers) = (sets.of(reset ^ !pinout.reset_level)?, sets.of(offered)?);
        (sets.flows, sets.is_offered) = (sets.of(taken)?.and(&sets.of(enable)?).and_not(&sets.resets), sets.of(valid)?);
        sets.accepts = sets.is_offered.clone().and(&sets.of(ready)?).and(&sets.of(enable)?);
        sets.delivers = sets.of(taken)?.and(&sets.of(enable)?).and(&sets.offers);
        let mut relation = sets.counter(counter.clone());
        for (signal, next) in (counter.end..).zip(latches.iter().filter_map(|&latch| machine.next[latch])) {
            relation.push(sets.of(next)?.iff(&sets.variables.mk_var(then(signal))));
        }
        sets.cluster(relation);
        Ok(sets)
    }

    /// The counter's part of the transition relation. A bit changes if those below it carry or borrow.
    fn counter(&self, bits: std::ops::Range<usize>) -> Vec<Bdd> {
        let [up, down] = [UP, DOWN].map(|signal| self.variables.mk_var(now(signal)));
        let mut relation = vec![up.iff(&self.accepts.and(&self.counts_inputs)), down.iff(&self.delivers)];
        let (mut carry, mut borrow) = (up.and_not(&down), down.and_not(&up));
        for bit in bits {
            let value = self.variables.mk_var(now(bit));
            relation.push(value.xor(&carry.or(&borrow)).and_not(&self.resets).iff(&self.variables.mk_var(then(bit))));
            (carry, borrow) = (carry.and(&value), borrow.and_not(&value));
        }
        relation
    }

    fn cluster(&mut self, relation: Vec<Bdd>) {
        let mut parts: Vec<Bdd> = vec![];
        for part in relation {
            match parts.last().and_then(|last| Bdd::binary_op_with_limit(CLUSTER, last, &part, op_function::and)) {
                Some(both) => *parts.last_mut().expect("it was there just now") = both,
                None => parts.push(part),
            }
        }
        let supports: Vec<_> = parts.iter().map(Bdd::support_set).collect();
        self.parts = parts.into_iter().map(|part| (part, vec![])).collect();
        for variable in (0..self.signals.len()).map(now) {
            self.parts[supports.iter().rposition(|support| support.contains(&variable)).unwrap_or(0)].1.push(variable);
        }
    }

    /// Whether a node is a latch or an input of the control.
    pub fn has(&self, node: Node) -> bool {
        self.functions.contains_key(&node)
    }

    /// The states and inputs for which a bit of the control is set.
    pub fn of(&mut self, bit: Lit) -> Result<Bdd, Stop> {
        let graph = &self.machine.graph;
        let get = |functions: &HashMap<Node, Bdd>, bit: Lit| match &functions[&bit.node()] {
            function if bit.is_inverted() => function.not(),
            function => function.clone(),
        };
        for node in graph.cone([bit], |node| self.has(node)) {
            if let Some([a, b]) = graph.operands(node).filter(|_| !self.has(node)) {
                let (a, b) = (get(&self.functions, a), get(&self.functions, b));
                let both = Bdd::binary_op_with_limit(MOST_NODES, &a, &b, op_function::and).ok_or_else(too_large)?;
                self.nodes += both.size();
                self.functions.insert(node, both);
                self.effort.check()?;
                if self.nodes > 50 * MOST_NODES {
                    return Err(too_large());
                }
            }
        }
        Ok(get(&self.functions, bit))
    }

    /// The states that follow some states and inputs.
    pub fn after(&self, set: &Bdd) -> Result<Bdd, Stop> {
        let mut image = set.clone();
        for (part, last_used) in &self.parts {
            image = Bdd::binary_op_with_exists(&image, part, op_function::and, last_used);
            self.effort.check()?;
            if image.size() > MOST_NODES {
                return Err(too_large());
            }
        }
        let renamed = |node: BddNode| match node.is_terminal() {
            true => node,
            false => BddNode { var: now(node.var.to_index() / 2), ..node },
        };
        Bdd::from_nodes(&Vec::from_iter(image.to_nodes().into_iter().map(renamed))).map_err(Stop::Stuck)
    }

    /// The states after a reset while the inputs keep within a set, each with the number of samples inside.
    pub fn reachable(&self, inputs: &Bdd) -> Result<Bdd, Stop> {
        let (unasked, overfull) = (self.is_zero.and(&self.offers), self.is_full.and(&self.accepts));
        let (mut all, mut tick) = (self.after(&self.resets)?, self.effort.ticker());
        let (mut new, inputs) = (all.clone(), inputs.and(&self.counts_inputs));
        for cycle in 0.. {
            tick(&|| format!("the states of the control, {cycle} cycles after a reset"))?;
            let running = new.and(&inputs);
            if running.is_false() {
                break;
            } else if !running.and(&unasked).is_false() {
                return Err(Stop::stuck(format!(
                    "{cycle} cycles after a reset, it may offer a result that comes from no input"
                )));
            } else if !running.and(&overfull).is_false() {
                return Err(Stop::stuck("it may take more inputs than it gives results"));
            } else if cycle > self.longest {
                return Err(Stop::stuck(format!(
                    "its control still comes to new states {cycle} cycles after a reset, as a counter does"
                )));
            }
            new = self.after(&running)?.and_not(&all);
            all = all.or(&new);
        }
        Ok(all)
    }

    /// The latches and inputs that have one value throughout a set.
    pub fn levels(&self, set: &Bdd) -> Vec<(Node, Lit)> {
        let fixed = set.necessary_clause().map(|clause| clause.to_values()).unwrap_or_default();
        fixed
            .into_iter()
            .filter_map(|(variable, level)| Some((self.signals[variable.to_index() / 2]?, level.into())))
            .collect()
    }
}

fn too_large() -> Stop {
    Stop::stuck("its control has too many states")
}

/// The latches of the control, by when a sample first changes them. Neighbours in time are neighbours in their logic too.
fn latches_in_order(journey: &Journey) -> Vec<Node> {
    let (start, mut changed) = (&journey.controls[0], HashMap::default());
    for (cycle, control) in journey.controls.iter().enumerate() {
        for fact in control.iter().filter(|fact| start.binary_search(fact).is_err()) {
            changed.entry(fact.0).or_insert(cycle);
        }
    }
    let mut latches: Vec<Node> = journey.latches.iter().copied().filter(|&latch| !journey.is_data[latch]).collect();
    // Those that no sample changes are mostly chains that carry a constant bit of a word. Each chain stays together.
    let machine = journey.machine;
    let source = |&latch: &Node| {
        let mut read = machine.graph.cone(machine.next[latch], |_| false).into_iter();
        Some((latch, read.find(|node| *node != latch && machine.next[*node].is_some() && !changed.contains_key(node))?))
    };
    let sources: HashMap<Node, Node> = latches.iter().filter_map(source).collect();
    let link = |latch: Node| {
        let chain = std::iter::successors(Some(latch), |latch| sources.get(latch).copied());
        chain.take(sources.len() + 1).zip(0..).last()
    };
    latches.sort_by_cached_key(|latch| {
        changed.get(latch).map_or_else(|| (None, link(*latch)), |cycle| (Some(cycle), None))
    });
    latches
}
