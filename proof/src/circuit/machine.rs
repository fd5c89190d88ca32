//! A module with one clock, as gates between latches.

use crate::effort::Stop;
use crate::gates::{Graph, Lit, Node, Product};
use cordic_model::{Direction, Pinout};
use std::collections::BTreeMap;

/// Bits at which a word of the model may be found.
#[derive(Clone)]
pub(crate) enum Site {
    /// What enters an adder or a multiplier.
    Operand(Vec<Lit>),
    /// What leaves an adder, or enters a register.
    Word(Vec<Lit>),
    Multiplier(Product),
}

#[derive(Default)]
pub(crate) struct Machine {
    /// A variable is a pin, a latch, or a bit that the file leaves unknown.
    pub graph: Graph,
    pub inputs: BTreeMap<String, Vec<Lit>>,
    pub outputs: BTreeMap<String, Vec<Lit>>,
    /// The latches of each register.
    pub registers: Vec<Vec<Lit>>,
    /// For each node that is a latch, what it loads at every edge.
    pub next: Vec<Option<Lit>>,
    /// The operands and the results of its adders and multipliers, in order.
    pub sites: Vec<Site>,
}

impl Machine {
    /// Refuses a module whose ports are not those of the manifest.
    pub fn check_ports(&self, pinout: &Pinout) -> Result<(), Stop> {
        for pin in &pinout.pins {
            let (ports, kind) =
                if pin.direction == Direction::In { (&self.inputs, "input") } else { (&self.outputs, "output") };
            if ports.get(&pin.name).is_none_or(|bits| bits.len() != pin.width as usize) {
                return Err(Stop::stuck(format!("it has no {kind} {} of {} bits", pin.name, pin.width)));
            }
        }
        Ok(())
    }

    /// The bits of a port of the manifest.
    pub fn port(&self, name: &str) -> &[Lit] {
        self.inputs.get(name).unwrap_or_else(|| &self.outputs[name])
    }

    /// A pin of the handshake. One that the interface lacks is always high.
    pub fn pin(&self, name: Option<&str>) -> Lit {
        name.map_or(Lit::TRUE, |name| self.port(name)[0])
    }

    /// Such as `out_valid` or `out_user[3]`.
    pub fn output_name(&self, pin: Lit) -> Option<String> {
        self.outputs.iter().find_map(|(name, bits)| {
            let bit = bits.iter().position(|&bit| bit == pin)?;
            Some(if bits.len() == 1 { name.clone() } else { format!("{name}[{bit}]") })
        })
    }

    /// The nodes that some bits depend on, in this cycle or an earlier one, in order.
    pub fn influence(&self, roots: impl IntoIterator<Item = Lit>) -> Vec<Node> {
        let (mut seen, mut pending) = (vec![false; self.graph.size()], Vec::from_iter(roots));
        while let Some(node) = pending.pop().map(Lit::node) {
            if !std::mem::replace(&mut seen[node], true) {
                pending.extend(self.graph.operands(node).into_iter().flatten().chain(self.next[node]));
            }
        }
        (1..seen.len()).filter(|&node| seen[node]).collect()
    }

    /// For each node, whether it depends on any of these bits, in this cycle or an earlier one.
    pub fn reached_by(&self, sources: impl IntoIterator<Item = Lit>) -> Vec<bool> {
        let mut readers = vec![vec![]; self.graph.size()];
        for node in 0..self.graph.size() {
            let operands = self.graph.operands(node).into_iter().flatten().chain(self.next[node]);
            operands.for_each(|operand| readers[operand.node()].push(node as u32));
        }
        let (mut reached, mut pending) =
            (vec![false; readers.len()], Vec::from_iter(sources.into_iter().map(Lit::node)));
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut reached[node], true) {
                pending.extend(readers[node].iter().map(|&reader| reader as Node));
            }
        }
        reached
    }
}
