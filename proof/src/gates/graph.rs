//! An and-inverter graph. A gate is made once, and after its operands.

use foldhash::{HashMap, HashMapExt};
use std::cell::RefCell;
use std::ops::{BitXor, Not};

/// A place in a graph. Node 0 is the constant 0.
pub(crate) type Node = usize;

/// A node, or its inverse. The number is AIGER's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Lit(pub(super) u32);

impl Lit {
    pub const FALSE: Lit = Lit(0);
    pub const TRUE: Lit = Lit(1);

    pub fn of(node: Node) -> Lit {
        Lit(2 * node as u32)
    }

    pub fn node(self) -> Node {
        self.0 as usize / 2
    }

    pub fn is_inverted(self) -> bool {
        self.0 & 1 == 1
    }

    pub fn constant(self) -> Option<bool> {
        (self.node() == 0).then_some(self.is_inverted())
    }
}

impl From<bool> for Lit {
    fn from(value: bool) -> Lit {
        Lit(value.into())
    }
}

impl Not for Lit {
    type Output = Lit;
    fn not(self) -> Lit {
        self ^ true
    }
}

impl BitXor<bool> for Lit {
    type Output = Lit;
    fn bitxor(self, inverts: bool) -> Lit {
        Lit(self.0 ^ u32::from(inverts))
    }
}

#[derive(Clone)]
pub(crate) struct Graph {
    /// The operands of each node. No gate has a constant one, so those mark the others.
    nodes: Vec<[Lit; 2]>,
    gates: HashMap<[Lit; 2], Lit>,
    /// Room for a search, which leaves it clear.
    marks: RefCell<Vec<bool>>,
}

impl Default for Graph {
    fn default() -> Graph {
        Graph { nodes: vec![[Lit::FALSE; 2]], gates: HashMap::default(), marks: RefCell::default() }
    }
}

impl Graph {
    pub fn size(&self) -> usize {
        self.nodes.len()
    }

    /// `None` for a variable, and for the constant.
    pub fn operands(&self, node: Node) -> Option<[Lit; 2]> {
        Some(self.nodes[node]).filter(|operands| operands[0] != Lit::FALSE)
    }

    pub fn variable(&mut self) -> Lit {
        self.nodes.push([Lit::FALSE; 2]);
        Lit::of(self.size() - 1)
    }

    pub fn variables(&mut self, count: u32) -> Vec<Lit> {
        (0..count).map(|_| self.variable()).collect()
    }

    pub fn and(&mut self, a: Lit, b: Lit) -> Lit {
        match [a.min(b), a.max(b)] {
            [Lit::FALSE, _] => Lit::FALSE,
            [Lit::TRUE, other] => other,
            _ if a == b => a,
            _ if a == !b => Lit::FALSE,
            operands => *self.gates.entry(operands).or_insert_with(|| {
                self.nodes.push(operands);
                Lit::of(self.nodes.len() - 1)
            }),
        }
    }

    /// A node of its own that repeats a bit. Other logic with the same value does not read it, so a cut there reaches only
    /// what is built from it.
    pub fn buffer(&mut self, bit: Lit) -> Lit {
        if bit.constant().is_some() {
            return bit;
        }
        self.nodes.push([bit; 2]);
        Lit::of(self.size() - 1)
    }

    /// What a node repeats, if it is a buffer.
    pub fn buffered(&self, node: Node) -> Option<Lit> {
        self.operands(node).filter(|[a, b]| a == b).map(|[a, _]| a)
    }

    pub fn or(&mut self, a: Lit, b: Lit) -> Lit {
        !self.and(!a, !b)
    }

    pub fn xor(&mut self, a: Lit, b: Lit) -> Lit {
        let (inverts, a, b) = (a.is_inverted() != b.is_inverted(), Lit::of(a.node()), Lit::of(b.node()));
        let (both, neither) = (self.and(a, b), self.and(!a, !b));
        self.and(!both, !neither) ^ inverts
    }

    pub fn mux(&mut self, condition: Lit, set: Lit, clear: Lit) -> Lit {
        match (set, clear) {
            _ if set == clear => set,
            (Lit::TRUE, _) => self.or(condition, clear),
            (_, Lit::TRUE) => self.or(!condition, set),
            _ => {
                let (set, clear) = (self.and(condition, set), self.and(!condition, clear));
                self.or(set, clear)
            }
        }
    }

    pub fn all(&mut self, bits: impl IntoIterator<Item = Lit>) -> Lit {
        bits.into_iter().fold(Lit::TRUE, |all, bit| self.and(all, bit))
    }

    pub fn any(&mut self, bits: impl IntoIterator<Item = Lit>) -> Lit {
        !self.all(bits.into_iter().map(Lit::not))
    }

    /// The nodes that some bits depend on, but for the constant, each after its operands. It looks no further than where it `stops`.
    pub fn cone(&self, roots: impl IntoIterator<Item = Lit>, stops: impl Fn(Node) -> bool) -> Vec<Node> {
        let (mut seen, mut cone) = (self.marks.take(), vec![]);
        seen.resize(self.size(), false);
        let mut pending: Vec<(Node, bool)> = roots.into_iter().map(|root| (root.node(), false)).collect();
        while let Some((node, is_ready)) = pending.pop() {
            if is_ready {
                cone.push(node);
            } else if node != 0 && !std::mem::replace(&mut seen[node], true) {
                pending.push((node, true));
                if let Some([a, b]) = self.operands(node).filter(|_| !stops(node)) {
                    pending.extend([(a.node(), false), (b.node(), false)]);
                }
            }
        }
        cone.iter().for_each(|&node| seen[node] = false);
        self.marks.replace(seen);
        cone
    }

    /// Builds the same logic in `other`. Each variable, and each node at which it `stops`, becomes what `leaf` says.
    pub fn copy(
        &self,
        roots: &[Lit],
        stops: impl Fn(Node) -> bool,
        other: &mut Graph,
        mut leaf: impl FnMut(&mut Graph, Node) -> Lit,
    ) -> Vec<Lit> {
        let cone = self.cone(roots.iter().copied(), &stops);
        let mut copies = HashMap::with_capacity(cone.len() + 1);
        copies.insert(0, Lit::FALSE);
        for node in cone {
            let copy = match self.operands(node).filter(|_| !stops(node)) {
                Some([a, b]) => other.and(copies[&a.node()] ^ a.is_inverted(), copies[&b.node()] ^ b.is_inverted()),
                None => leaf(other, node),
            };
            copies.insert(node, copy);
        }
        roots.iter().map(|root| copies[&root.node()] ^ root.is_inverted()).collect()
    }
}
