//! The binary form of AIGER, in which a solver is given a question.

use super::graph::{Graph, Lit, Node};

impl Graph {
    /// A file whose one output is `bit`, and the variable behind each of its inputs.
    pub fn aiger(&self, bit: Lit) -> (Vec<u8>, Vec<Node>) {
        let (gates, inputs): (Vec<Node>, Vec<Node>) =
            self.cone([bit], |_| false).into_iter().partition(|&node| self.operands(node).is_some());
        let mut places = vec![0; self.size()];
        inputs.iter().chain(&gates).zip(1..).for_each(|(&node, place)| places[node] = place);
        let number = |bit: Lit| (Lit::of(places[bit.node()]) ^ bit.is_inverted()).0;
        let (count, total) = (inputs.len(), inputs.len() + gates.len());
        let mut file = format!("aig {total} {count} 0 1 {}\n{}\n", gates.len(), number(bit)).into_bytes();
        for (gate, operands) in gates.iter().filter_map(|&gate| Some((gate, self.operands(gate)?))) {
            let [a, b] = operands.map(number);
            // A gate is two differences, each in groups of seven bits.
            for mut difference in [number(Lit::of(gate)) - a.max(b), a.abs_diff(b)] {
                while difference >= 0x80 {
                    file.push(difference as u8 | 0x80);
                    difference >>= 7;
                }
                file.push(difference as u8);
            }
        }
        (file, inputs)
    }
}
