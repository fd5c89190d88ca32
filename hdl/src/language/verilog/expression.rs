//! Spells a term in Verilog.
//!
//! Verilog sizes an expression from its context, and makes it signed only if all of its operands are. Every
//! expression made here, but for a product, is unsigned and has its term's width on its own, and is only ever put
//! where that width is wanted. So no context can change its value, and nesting is always safe.

use crate::language::outline::{Kind, Outline, Term};
use crate::netlist::{Bits, Forms};

pub fn literal(width: u32, value: Bits) -> String {
    match width {
        1 => format!("1'b{value}"),
        _ if width < 8 || value < 10 => format!("{width}'d{value}"),
        _ => format!("{width}'h{value:0digits$x}", digits = width.div_ceil(4) as usize),
    }
}

/// The range in a declaration, with the space after it.
pub fn range(width: u32) -> String {
    if width == 1 { String::new() } else { format!("[{}:0] ", width - 1) }
}

#[derive(Clone, Copy)]
pub struct Speller<'o>(pub &'o Outline<'o>);

impl Speller<'_> {
    pub fn term(self, term: &Term) -> String {
        let (parts, width) = (&term.parts, term.width);
        let (plain, closed) = (|at: usize| self.term(&parts[at]), |at: usize| self.closed(&parts[at]));
        let chained = |at: usize| if parts[at].kind == term.kind { plain(at) } else { closed(at) };
        let binary = |operator: &str| format!("{} {operator} {}", closed(0), closed(1));
        let chain = |operator: &str| format!("{} {operator} {}", chained(0), closed(1));
        match term.kind {
            Kind::Word(id, low) => match self.0.names.word(id) {
                name if width == self.0.width(id) => name.into(),
                name if width == 1 => format!("{name}[{low}]"),
                name => format!("{name}[{}:{low}]", low + width - 1),
            },
            Kind::Const(value) => literal(width, value),
            Kind::Not => format!("~{}", closed(0)),
            Kind::And => chain("&"),
            Kind::Or => chain("|"),
            Kind::Xor => chain("^"),
            Kind::Sum => {
                let rest = parts[1..].iter().map(|part| self.closed(&part.clone().extended(width, false)));
                [chained(0)].into_iter().chain(rest).collect::<Vec<_>>().join(" + ")
            }
            Kind::Difference if parts[0].is_zero() => format!("-{}", closed(1)),
            Kind::Difference => chain("-"),
            Kind::Product(signed) => [0, 1].map(|at| self.factor(&parts[at], signed, at, width)).join(" * "),
            Kind::Equal(equal) => binary(if equal { "==" } else { "!=" }),
            Kind::Less { signed: false } => binary("<"),
            Kind::Less { signed: true } => format!("$signed({}) < $signed({})", plain(0), plain(1)),
            Kind::Choice => format!("{} ? {} : {}", closed(0), closed(1), chained(2)),
            Kind::Join => format!("{{{}}}", (0..parts.len()).map(plain).collect::<Vec<_>>().join(", ")),
            Kind::Repeat => format!("{{{width}{{{}}}}}", plain(0)),
            Kind::Extend => {
                self.term(&Term::join([parts[1].clone().extended(width - parts[0].width, true), parts[0].clone()]))
            }
            Kind::ShiftLeft => binary("<<"),
            Kind::ShiftRight { signed: false } => binary(">>"),
            Kind::ShiftRight { signed: true } => format!("$unsigned($signed({}) >>> {})", plain(0), closed(1)),
            Kind::Entry(id) if self.0.netlist.form(id).is_none() => format!("{}({})", self.0.names.table(id), plain(0)),
            Kind::Entry(id) => format!("{}[{}]", self.0.names.table(id), self.sized(&parts[0])),
            Kind::Read(memory) => format!("{}[{}]", self.0.netlist.memories()[memory].name, self.sized(&parts[0])),
        }
    }

    /// The test of an `if`.
    pub fn condition(self, term: &Term) -> String {
        if term.kind == Kind::Not { format!("!{}", self.closed(&term.parts[0])) } else { self.term(term) }
    }

    /// A term that keeps its own width in a wider context.
    pub fn sized(self, term: &Term) -> String {
        match term.kind {
            Kind::Word(..) | Kind::Const(_) | Kind::Join | Kind::Repeat | Kind::Extend => self.term(term),
            _ => format!("{{{}}}", self.term(term)),
        }
    }

    fn factor(self, factor: &Term, signed: [bool; 2], at: usize, width: u32) -> String {
        match signed {
            [false, false] => self.sized(factor),
            _ if signed[at] || factor.width == width => format!("$signed({})", self.term(factor)),
            _ => format!("$signed({})", self.term(&factor.clone().extended(factor.width + 1, false))),
        }
    }

    fn closed(self, term: &Term) -> String {
        use Kind::*;
        match term.kind {
            Word(..) | Const(_) | Not | Join | Repeat | Extend | Entry(_) | Read(_) | ShiftRight { signed: true } => {
                self.term(term)
            }
            _ => format!("({})", self.term(term)),
        }
    }
}
