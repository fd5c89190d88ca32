//! Spells a term in VHDL. One bit is a `std_logic`, and anything wider an `unsigned` of just its width.
//!
//! Comparisons are those of `std_logic_vector`, since `numeric_std`'s warn of data that is unknown while it is not valid.

use crate::language::outline::{Kind, Outline, Term};
use crate::netlist::{Bits, Forms, Op};

/// The digits of a constant.
pub fn digits(width: u32, value: Bits) -> String {
    match width {
        1 => format!("'{value}'"),
        _ if width.is_multiple_of(4) => format!("x\"{value:0digits$x}\"", digits = width as usize / 4),
        _ => format!("\"{value:0digits$b}\"", digits = width as usize),
    }
}

pub fn subtype(width: u32, array: &str) -> String {
    if width == 1 { "std_logic".into() } else { format!("{array}({} downto 0)", width - 1) }
}

#[derive(Clone, Copy)]
pub struct Speller<'o>(pub &'o Outline<'o>);

impl Speller<'_> {
    pub fn term(self, term: &Term) -> String {
        let (parts, width) = (&term.parts, term.width);
        let (plain, closed) = (|at: usize| self.term(&parts[at]), |at: usize| self.closed(&parts[at]));
        let chained = |at: usize| if parts[at].kind == term.kind { plain(at) } else { closed(at) };
        let chain = |operator: &str| format!("{} {operator} {}", chained(0), closed(1));
        let own = |word: String| if width == 1 { format!("low_bit({word})") } else { word };
        let number = |at: usize| format!("number({})", self.word(&parts[at]));
        match term.kind {
            Kind::Word(id, _) if width > 1 && self.0.netlist.node(id).op == Op::Input => {
                format!("unsigned({})", self.name(term))
            }
            Kind::Word(..) => self.name(term),
            Kind::Const(value) if width == 1 => digits(width, value),
            Kind::Const(value) if value < 1 << 31 && (value < 100 || !width.is_multiple_of(4)) => {
                format!("to_unsigned({value}, {width})")
            }
            Kind::Const(value) => format!("unsigned'({})", digits(width, value)),
            Kind::Not => format!("not {}", closed(0)),
            Kind::And => chain("and"),
            Kind::Or => chain("or"),
            Kind::Xor => chain("xor"),
            Kind::Sum | Kind::Difference if width == 1 => {
                (0..parts.len()).map(closed).collect::<Vec<_>>().join(" xor ")
            }
            Kind::Sum => {
                let rest =
                    parts[1..].iter().map(|part| if part.width == 1 { self.word(part) } else { self.closed(part) });
                [chained(0)].into_iter().chain(rest).collect::<Vec<_>>().join(" + ")
            }
            Kind::Difference => chain("-"),
            Kind::Product([false, false]) => {
                own(format!("resize({} * {}, {width})", self.factor(&parts[0]), self.factor(&parts[1])))
            }
            Kind::Product(signed) => {
                let [a, b] = [0, 1]
                    .map(|at| self.word(&parts[at].clone().extended(parts[at].width + u32::from(!signed[at]), false)));
                own(format!("resize(unsigned(signed({a}) * signed({b})), {width})"))
            }
            Kind::Equal(_) | Kind::Less { .. } => format!("bit_of({})", self.condition(term)),
            Kind::Choice => {
                format!("{}({}, {}, {})", if width == 1 { "pick_bit" } else { "pick" }, plain(0), plain(1), plain(2))
            }
            Kind::Join => format!(
                "unsigned'({})",
                (0..parts.len()).map(|at| self.piece(&parts[at])).collect::<Vec<_>>().join(" & ")
            ),
            Kind::Repeat => format!("copies({}, {width})", plain(0)),
            Kind::Extend => format!("unsigned(resize(signed({}), {width}))", self.word(&parts[0])),
            Kind::ShiftLeft => own(format!("shift_left({}, {})", self.word(&parts[0]), number(1))),
            Kind::ShiftRight { signed: false } => own(format!("shift_right({}, {})", self.word(&parts[0]), number(1))),
            Kind::ShiftRight { signed: true } => {
                own(format!("unsigned(shift_right(signed({}), {}))", self.word(&parts[0]), number(1)))
            }
            Kind::Entry(id) if self.0.netlist.form(id).is_none() => {
                own(format!("entry({}, {})", self.0.names.table(id), self.word(&parts[0])))
            }
            Kind::Entry(id) => format!("{}({})", self.0.names.table(id), number(0)),
            Kind::Read(memory) => format!("{}({})", self.0.netlist.memories()[memory].name, number(0)),
        }
    }

    /// A term where the target says what its type is.
    pub fn assigned(self, term: &Term) -> String {
        match term.kind {
            Kind::Const(Bits::ZERO) if term.width > 1 => "(others => '0')".into(),
            Kind::Join => term.parts.iter().map(|part| self.piece(part)).collect::<Vec<_>>().join(" & "),
            _ => self.term(term),
        }
    }

    /// One bit as a boolean.
    pub fn condition(self, term: &Term) -> String {
        let parts = &term.parts;
        match term.kind {
            Kind::Const(value) => (value == 1).to_string(),
            Kind::Not => format!("{} = '0'", self.closed(&parts[0])),
            Kind::Equal(equal) if parts[0].width == 1 => {
                format!("{} {} {}", self.closed(&parts[0]), if equal { "=" } else { "/=" }, self.closed(&parts[1]))
            }
            Kind::Equal(equal) => {
                format!("{} {} {}", self.vector(&parts[0]), if equal { "=" } else { "/=" }, self.vector(&parts[1]))
            }
            Kind::Less { signed } => {
                let [a, b] = [0, 1].map(|at| {
                    let sign = Term::constant(parts[at].width, Bits::ONE << (parts[at].width - 1));
                    let raised = Term::new(sign.width, Kind::Xor, vec![parts[at].clone(), sign]);
                    format!("std_logic_vector({})", self.word(if signed { &raised } else { &parts[at] }))
                });
                format!("{a} < {b}")
            }
            _ => format!("{} = '1'", self.closed(term)),
        }
    }

    /// A term of several bits as a `std_logic_vector`.
    pub fn vector(self, term: &Term) -> String {
        match term.kind {
            Kind::Const(value) => digits(term.width, value),
            Kind::Word(id, _) if self.0.netlist.node(id).op == Op::Input => self.name(term),
            _ => format!("std_logic_vector({})", self.term(term)),
        }
    }

    /// An `unsigned`, even of one bit.
    pub fn word(self, term: &Term) -> String {
        if term.width == 1 { format!("copies({}, 1)", self.term(term)) } else { self.term(term) }
    }

    fn name(self, term: &Term) -> String {
        let Kind::Word(id, low) = term.kind else { return self.term(term) };
        match self.0.names.word(id) {
            name if term.width == self.0.width(id) => name.into(),
            name if term.width == 1 => format!("{name}({low})"),
            name => format!("{name}({} downto {low})", low + term.width - 1),
        }
    }

    fn piece(self, term: &Term) -> String {
        match term.kind {
            Kind::Const(value) if term.width <= 8 => digits(term.width, value),
            _ => self.closed(term),
        }
    }

    fn factor(self, term: &Term) -> String {
        if term.width == 1 { self.word(term) } else { self.closed(term) }
    }

    fn closed(self, term: &Term) -> String {
        use Kind::*;
        if matches!(term.kind, Not | And | Or | Xor | Sum | Difference) {
            format!("({})", self.term(term))
        } else {
            self.term(term)
        }
    }
}
