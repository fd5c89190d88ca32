//! A circuit of one-bit gates. It folds constants and inversions as it grows, and makes no gate twice.

use super::block::{Block, Work};
use super::mask::{HIGH, LOW, Net};
use std::collections::HashMap;
use std::ops::Not;

/// A net or its inverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Bit {
    net: Net,
    inverted: bool,
}

impl Bit {
    pub const ZERO: Bit = Bit::of(LOW);
    pub const ONE: Bit = Bit { net: LOW, inverted: true };

    pub const fn of(net: Net) -> Bit {
        Bit { net, inverted: false }
    }

    pub fn flipped(self, flip: bool) -> Bit {
        Bit { inverted: self.inverted != flip, ..self }
    }
}

impl Not for Bit {
    type Output = Bit;
    fn not(self) -> Bit {
        self.flipped(true)
    }
}

/// What a gate makes of its inputs a, b and c.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    /// Nothing: the net is a stored plane.
    Stored,
    And,
    /// a and not b.
    AndNot,
    Or,
    Xor,
    Xnor,
    /// a if c, else b.
    Mux,
    /// Starts an adder with carry a. Its second operand is inverted where b is set, and its sum where c is.
    Carry,
    /// The next bit of the adder, of a and b.
    Sum,
    /// Copies a.
    Copy,
    /// Works on whole words, which [`Circuit::blocks`] lists.
    Block,
    /// The next bit that block a gives.
    Result,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Gate {
    pub kind: Kind,
    pub inputs: [Net; 3],
}

pub(super) struct Circuit {
    /// Each gate comes after its inputs, and each `Sum` straight after the rest of its adder.
    pub gates: Vec<Gate>,
    /// The `Copy` gates, each with the plane that it is to replace.
    pub stores: Vec<(Net, Net)>,
    pub blocks: HashMap<Net, Block>,
    known: HashMap<Gate, Net>,
}

impl Circuit {
    pub fn new(planes: usize) -> Circuit {
        let gates = vec![Gate { kind: Kind::Stored, inputs: [LOW; 3] }; planes];
        Circuit { gates, stores: vec![], blocks: HashMap::new(), known: HashMap::new() }
    }

    /// The nets that a gate reads.
    pub fn reads(&self, net: usize) -> Vec<Net> {
        match self.gates[net] {
            Gate { kind: Kind::Block, .. } => self.blocks[&(net as Net)].operands.concat(),
            Gate { inputs, .. } => inputs.into(),
        }
    }

    /// The low bits of what some work on whole words gives.
    pub fn block(&mut self, work: Work, operands: &[&[Bit]], width: usize) -> Vec<Bit> {
        let operands = operands.iter().map(|word| word.iter().map(|&bit| self.net(bit)).collect()).collect();
        let block = self.push(Kind::Block, [LOW; 3]);
        self.blocks.insert(block, Block { work, operands, results: vec![] });
        (0..width).map(|_| Bit::of(self.push(Kind::Result, [block, LOW, LOW]))).collect()
    }

    /// Replaces a plane with `bit`. Every gate, earlier or later, reads the plane's old value.
    pub fn store(&mut self, plane: Net, bit: Bit) {
        let net = self.net(bit);
        let copy = self.push(Kind::Copy, [net, LOW, LOW]);
        self.stores.push((copy, plane));
    }

    pub fn and(&mut self, a: Bit, b: Bit) -> Bit {
        let (a, b) = (a.min(b), a.max(b));
        match (a.inverted, b.inverted) {
            _ if a == Bit::ZERO || a == !b => Bit::ZERO,
            _ if a == Bit::ONE || a == b => b,
            (false, false) => self.gate(Kind::And, [a.net, b.net, LOW]),
            (false, true) => self.gate(Kind::AndNot, [a.net, b.net, LOW]),
            (true, false) => self.gate(Kind::AndNot, [b.net, a.net, LOW]),
            (true, true) => !self.gate(Kind::Or, [a.net, b.net, LOW]),
        }
    }

    pub fn or(&mut self, a: Bit, b: Bit) -> Bit {
        !self.and(!a, !b)
    }

    pub fn xor(&mut self, a: Bit, b: Bit) -> Bit {
        let folded = self.folded_xor(a.net, b.net).map(Bit::of);
        let bit = folded.unwrap_or_else(|| self.gate(Kind::Xor, [a.net.min(b.net), a.net.max(b.net), LOW]));
        bit.flipped(a.inverted != b.inverted)
    }

    pub fn mux(&mut self, select: Bit, set: Bit, clear: Bit) -> Bit {
        match (set, clear) {
            _ if select.inverted => self.mux(!select, clear, set),
            _ if select == Bit::ZERO || set == clear => clear,
            _ if set == !clear => self.xor(select, clear),
            (Bit::ZERO, _) => self.and(!select, clear),
            (Bit::ONE, _) => self.or(select, clear),
            (_, Bit::ZERO) => self.and(select, set),
            (_, Bit::ONE) => self.or(!select, set),
            _ if set.inverted && clear.inverted => !self.mux(select, !set, !clear),
            _ => {
                let inputs = [self.net(set), self.net(clear), select.net];
                self.gate(Kind::Mux, inputs)
            }
        }
    }

    /// The bits of a + b + carry, inverted where `after` is set. An XOR of one bit into all of an operand, which makes
    /// an adder also subtract, is taken into the adder.
    pub fn add(&mut self, a: &[Bit], b: &[Bit], carry: Bit, after: Bit) -> Vec<Bit> {
        let (flip_a, flip_b) = (self.common_flip(a), self.common_flip(b));
        // Only the second operand may be flipped, and only the first gains from lying side by side.
        let in_order = |word: &[Bit]| word.windows(2).filter(|pair| pair[0].net + 1 == pair[1].net).count();
        let swaps = (flip_a.0, in_order(b)) > (flip_b.0, in_order(a));
        let (a, b, (_, flip)) = if swaps { (b, a, flip_a) } else { (a, b, flip_b) };
        // The inverse of a sum is the sum of the inverses.
        let invert = 2 * a.iter().filter(|bit| bit.inverted && bit.net != LOW).count() > a.len();
        let mut operands = Vec::new();
        for (&a, &b) in a.iter().zip(b) {
            let b = self.xor(b, flip);
            operands.push([self.net(a.flipped(invert)), self.net(b), LOW]);
        }
        let start = [carry, flip, after].map(|bit| self.net(bit.flipped(invert)));
        self.push(Kind::Carry, start);
        operands.into_iter().map(|inputs| Bit::of(self.push(Kind::Sum, inputs))).collect()
    }

    /// The bit whose XOR with `word` leaves the fewest gates to run, and how many it saves.
    fn common_flip(&self, word: &[Bit]) -> (isize, Bit) {
        let gates = |flip: Bit| -> isize {
            let cost = |bit: &Bit| match self.folded_xor(bit.net, flip.net) {
                Some(LOW) => 0,
                Some(net) => isize::from(bit.inverted != flip.inverted || self.gates[net as usize].kind == Kind::Xor),
                None => 2,
            };
            word.iter().map(cost).sum()
        };
        let Gate { inputs: [p, q, _], .. } = self.gates[word[word.len() / 2].net as usize];
        let candidates = [q, p, LOW].into_iter().flat_map(|net| [!Bit::of(net), Bit::of(net)]);
        candidates
            .map(|flip| (gates(Bit::ZERO) - gates(flip), flip))
            .max_by_key(|&(saved, _)| saved)
            .unwrap_or((0, Bit::ZERO))
    }

    /// The XOR of two nets, if it needs no new gate.
    fn folded_xor(&self, a: Net, b: Net) -> Option<Net> {
        [(a, b), (b, a)].into_iter().find_map(|(a, b)| match self.gates[a as usize] {
            _ if a == b => Some(LOW),
            _ if b == LOW => Some(a),
            Gate { kind: Kind::Xor, inputs: [p, q, _] } if p == b || q == b => Some(p ^ q ^ b),
            _ => None,
        })
    }

    /// A net with the bit's value.
    fn net(&mut self, bit: Bit) -> Net {
        match self.gates[bit.net as usize] {
            _ if !bit.inverted => bit.net,
            _ if bit == Bit::ONE => HIGH,
            Gate { kind: Kind::Xor, inputs } => self.gate(Kind::Xnor, inputs).net,
            _ => self.gate(Kind::Xnor, [bit.net, LOW, LOW]).net,
        }
    }

    fn gate(&mut self, kind: Kind, inputs: [Net; 3]) -> Bit {
        let fresh = self.gates.len() as Net;
        let net = *self.known.entry(Gate { kind, inputs }).or_insert(fresh);
        if net == fresh {
            self.push(kind, inputs);
        }
        Bit::of(net)
    }

    fn push(&mut self, kind: Kind, inputs: [Net; 3]) -> Net {
        self.gates.push(Gate { kind, inputs });
        self.gates.len() as Net - 1
    }
}
