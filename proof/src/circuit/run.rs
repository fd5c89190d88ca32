//! Runs a machine on known values, a cycle at a time.

use super::machine::Machine;
use crate::gates::{Lit, Node};

pub(crate) struct Run<'m> {
    machine: &'m Machine,
    /// The nodes that matter.
    nodes: &'m [Node],
    values: Vec<bool>,
}

impl<'m> Run<'m> {
    /// Every variable starts as `noise` says.
    pub fn new(machine: &'m Machine, nodes: &'m [Node], mut noise: impl FnMut() -> bool) -> Run<'m> {
        let mut values = vec![false; machine.graph.size()];
        nodes.iter().for_each(|&node| values[node] = noise());
        Run { machine, nodes, values }
    }

    pub fn get(&self, bit: Lit) -> bool {
        self.values[bit.node()] != bit.is_inverted()
    }

    pub fn set(&mut self, pin: Lit, value: bool) {
        self.values[pin.node()] = value != pin.is_inverted();
    }

    /// Works out the gates from the pins and the latches.
    pub fn settle(&mut self) {
        for &node in self.nodes {
            if let Some([a, b]) = self.machine.graph.operands(node) {
                self.values[node] = self.get(a) & self.get(b);
            }
        }
    }

    /// Loads the latches from the settled gates.
    pub fn edge(&mut self) {
        let loads = self.nodes.iter().filter_map(|&node| Some((node, self.get(self.machine.next[node]?))));
        loads.collect::<Vec<_>>().into_iter().for_each(|(node, value)| self.values[node] = value);
    }
}
