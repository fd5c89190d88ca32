//! Expressions as trees. Wiring is resolved as a tree grows, so the text picks bits straight from declared words.

use crate::netlist::{Bits, Id, ones};

/// An expression whose value wraps to its width.
#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    pub width: u32,
    pub kind: Kind,
    pub parts: Vec<Term>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// Bits of a declared word, from this position up.
    Word(Id, u32),
    Const(Bits),
    Not,
    And,
    Or,
    Xor,
    /// Of two or three parts, the last of which may be a single bit.
    Sum,
    Difference,
    /// Each factor is signed if its flag is set. It is only ever the whole of an assignment.
    Product([bool; 2]),
    /// Whether the parts are equal if the flag is set, and else whether they differ.
    Equal(bool),
    Less {
        signed: bool,
    },
    /// The second part if the first is set, else the third.
    Choice,
    /// The most significant part is first.
    Join,
    /// Copies of one bit.
    Repeat,
    /// The first part, widened with copies of the second, which is its top bit.
    Extend,
    ShiftLeft,
    ShiftRight {
        signed: bool,
    },
    /// An entry of the table at this node.
    Entry(Id),
    /// A word of the memory at this index.
    Read(usize),
}

impl Term {
    pub fn new(width: u32, kind: Kind, parts: Vec<Term>) -> Term {
        Term { width, kind, parts }
    }

    pub fn constant(width: u32, value: Bits) -> Term {
        Term::new(width, Kind::Const(value & ones(width)), vec![])
    }

    pub fn is_zero(&self) -> bool {
        self.kind == Kind::Const(Bits::ZERO)
    }

    pub fn inverted(mut self) -> Term {
        match self.kind {
            Kind::Const(value) => Term::constant(self.width, !value),
            Kind::Not => self.parts.remove(0),
            Kind::Equal(equal) => Term { kind: Kind::Equal(!equal), ..self },
            _ => Term::new(self.width, Kind::Not, vec![self]),
        }
    }

    /// Parts side by side, with neighbours made one where they can be.
    pub fn join(parts: impl IntoIterator<Item = Term>) -> Term {
        let mut joined: Vec<Term> = vec![];
        for low in parts.into_iter().flat_map(|part| if part.kind == Kind::Join { part.parts } else { vec![part] }) {
            let kind = match (joined.last().map(|high| high.kind), low.kind) {
                (Some(Kind::Const(a)), Kind::Const(b)) => Kind::Const(a << low.width | b),
                (Some(Kind::Word(a, from)), Kind::Word(b, to)) if a == b && from == to + low.width => low.kind,
                _ => {
                    joined.push(low);
                    continue;
                }
            };
            let width = low.width + joined.pop().map_or(0, |high| high.width);
            joined.push(Term::new(width, kind, vec![]));
        }
        match joined.len() {
            1 => joined.remove(0),
            _ => Term::new(joined.iter().map(|part| part.width).sum(), Kind::Join, joined),
        }
    }

    /// Widened with zeros or, if `signed`, with its top bit.
    pub fn extended(mut self, width: u32, signed: bool) -> Term {
        let extra = width - self.width;
        let top = if signed { self.slice(self.width - 1, 1) } else { Term::constant(1, Bits::ZERO) };
        match (self.kind, top.kind) {
            _ if extra == 0 => self,
            (_, Kind::Const(bit)) => Term::join([Term::constant(extra, bit.wrapping_neg()), self]),
            (Kind::Repeat | Kind::Extend, _) => self.parts.remove(0).extended(width, true),
            _ if self.width == 1 => Term::new(width, Kind::Repeat, vec![self]),
            _ => Term::new(width, Kind::Extend, vec![self, top]),
        }
    }

    /// `width` bits from position `low` up. Unless that is all of them, the term must be wiring.
    pub fn slice(&self, low: u32, width: u32) -> Term {
        match self.kind {
            _ if width == self.width => self.clone(),
            Kind::Word(id, from) => Term::new(width, Kind::Word(id, from + low), vec![]),
            Kind::Const(value) => Term::constant(width, value >> low),
            Kind::Not => self.parts[0].slice(low, width).inverted(),
            Kind::Repeat | Kind::Extend => {
                let (inner, low) = (&self.parts[0], low.min(self.parts[0].width - 1));
                inner.slice(low, width.min(inner.width - low)).extended(width, true)
            }
            Kind::Join => {
                let mut end = self.width;
                Term::join(self.parts.iter().filter_map(|part| {
                    end -= part.width;
                    let (from, to) = (low.max(end), (low + width).min(end + part.width));
                    (from < to).then(|| part.slice(from - end, to - from))
                }))
            }
            _ => unreachable!("logic whose bits are picked has a wire"),
        }
    }

    /// Shows this term and every one within it to `visit`.
    pub fn each(&self, visit: &mut impl FnMut(&Term)) {
        visit(self);
        self.parts.iter().for_each(|part| part.each(visit));
    }

    /// About how many characters it takes.
    pub fn length(&self) -> usize {
        let own = match self.kind {
            Kind::Word(..) | Kind::Entry(_) | Kind::Read(_) => 12,
            _ => 5,
        };
        own + self.parts.iter().map(Term::length).sum::<usize>()
    }
}
