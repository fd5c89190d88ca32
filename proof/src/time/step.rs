//! One cycle of a machine on symbols. It makes gates only for what the constants leave open.

use crate::circuit::Machine;
use crate::gates::{Graph, Lit, Node};
use foldhash::HashMap;

/// A bit in the graph of a claim, or else a control signal that must be decided first.
pub(super) type Value = Result<Lit, Node>;

/// What is known of a machine in a cycle.
pub(super) trait Moment {
    /// Moments with one number share the variables for what is not known of them.
    fn number(&self) -> usize;
    /// The value of a pin, a latch or a control signal, if it is known.
    fn known(&self, node: Node) -> Option<Lit>;
    /// Whether a node that is not known is to be decided, and not taken as a variable or looked into.
    fn decides(&self, node: Node) -> bool;
}

pub(super) struct Stepper<'m> {
    machine: &'m Machine,
    /// For each node of the last cone: `None` if nothing needed it and it is no constant.
    values: Vec<Option<Value>>,
    needed: Vec<bool>,
    cone: Vec<Node>,
    unknowns: HashMap<(usize, Node), Lit>,
    /// Whether the machine's buffers are kept, as places for cuts.
    buffers: bool,
    /// Whether what is not known is 0, and no variable.
    pub is_quiet: bool,
}

impl<'m> Stepper<'m> {
    pub fn new(machine: &'m Machine, buffers: bool) -> Stepper<'m> {
        let (values, needed) = (vec![None; machine.graph.size()], vec![false; machine.graph.size()]);
        Stepper { machine, values, needed, cone: vec![], unknowns: HashMap::default(), buffers, is_quiet: false }
    }

    /// A bit of the machine, if the last evaluation had it.
    pub fn get(&self, bit: Lit) -> Option<Value> {
        let value = if bit.node() == 0 { Ok(Lit::FALSE) } else { self.values[bit.node()]? };
        Some(value.map(|value| value ^ bit.is_inverted()))
    }

    pub fn evaluate(&mut self, graph: &mut Graph, moment: &impl Moment, roots: &[Lit]) -> Vec<Value> {
        let gates = &self.machine.graph;
        self.cone.drain(..).for_each(|node| self.values[node] = None);
        let cone = gates.cone(roots.iter().copied(), |_| false);
        for &node in &cone {
            let folded = || match gates.operands(node)?.map(|operand| self.get(operand)) {
                [Some(Ok(Lit::FALSE)), _] | [_, Some(Ok(Lit::FALSE))] => Some(Lit::FALSE),
                [Some(Ok(Lit::TRUE)), Some(Ok(Lit::TRUE))] => Some(Lit::TRUE),
                _ => None,
            };
            (self.values[node], self.needed[node]) = (folded().or_else(|| moment.known(node)).map(Ok), false);
        }
        roots.iter().for_each(|root| self.needed[root.node()] = true);
        for &node in cone.iter().rev() {
            if self.needed[node] && self.values[node].is_none() && !moment.decides(node) {
                gates.operands(node).into_iter().flatten().for_each(|operand| self.needed[operand.node()] = true);
            }
        }
        for &node in &cone {
            if self.needed[node] && self.values[node].is_none() {
                self.values[node] = Some(self.make(graph, moment, node));
            }
        }
        self.cone = cone;
        roots.iter().map(|&root| self.get(root).expect("a root is needed")).collect()
    }

    fn make(&mut self, graph: &mut Graph, moment: &impl Moment, node: Node) -> Value {
        match self.machine.graph.operands(node) {
            _ if moment.decides(node) => Err(node),
            None if self.is_quiet => Ok(Lit::FALSE),
            None => Ok(*self.unknowns.entry((moment.number(), node)).or_insert_with(|| graph.variable())),
            Some(operands) => match operands.map(|operand| self.get(operand).expect("an operand is needed")) {
                [Ok(Lit::FALSE), _] | [_, Ok(Lit::FALSE)] => Ok(Lit::FALSE),
                [Ok(bit), _] if self.buffers && operands[0] == operands[1] => Ok(graph.buffer(bit)),
                [a, b] => Ok(graph.and(a?, b?)),
            },
        }
    }
}
