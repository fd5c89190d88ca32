//! Writes each node as an expression, and decides which of them get a wire.
//!
//! Verilog sizes an expression from its context, and makes it signed only if all of its operands are. Every
//! expression made here is unsigned and has its node's width on its own, and is only ever put where that width is
//! wanted. So no context can change its value, and nesting is always safe.

use super::names::Names;
use crate::language::outline::attributes;
use crate::netlist::{Bits, Form, Id, Netlist, Op, Storage, Update, ones};
use cordic_model::Target;
use std::fmt::Write;

/// A longer expression is not nested in another.
const LONGEST_NESTED: usize = 64;

/// How tightly an expression holds together.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    /// A name, a constant, or a selection of bits.
    Atom,
    /// Closed by brackets or led by `~`.
    Closed,
    Binary(&'static str),
    Choice,
}

#[derive(Clone)]
pub(super) struct Expression {
    pub text: String,
    shape: Shape,
    /// The declared words in the text, and which of their bits.
    pub reads: Vec<(Id, Bits)>,
}

/// The Verilog for every node.
pub(super) struct Words<'n> {
    netlist: &'n Netlist,
    target: Target,
    pub names: Names<'n>,
    /// How to read each node.
    uses: Vec<Expression>,
    /// What drives each node that has a wire.
    pub drivers: Vec<Option<Expression>>,
    /// The function that holds each table.
    pub tables: Vec<(Id, String)>,
    /// The argument of those functions.
    index: String,
    pub details: Vec<bool>,
}

pub(super) fn literal(width: u32, value: Bits) -> String {
    match width {
        1 => format!("1'b{value}"),
        _ if width < 8 || value < 10 => format!("{width}'d{value}"),
        _ => format!("{width}'h{value:0digits$x}", digits = width.div_ceil(4) as usize),
    }
}

/// The range in a declaration, with the space after it.
pub(super) fn range(width: u32) -> String {
    if width == 1 { String::new() } else { format!("[{}:0] ", width - 1) }
}

/// `width` bits from `low` up, of a declared word of `whole` bits.
pub(super) fn select(name: &str, whole: u32, low: u32, width: u32) -> String {
    match width {
        _ if width == whole => name.into(),
        1 => format!("{name}[{low}]"),
        _ => format!("{name}[{}:{low}]", low + width - 1),
    }
}

impl<'n> Words<'n> {
    pub fn new(netlist: &'n Netlist, target: Target) -> Self {
        let mut names = Names::new(netlist);
        let index = names.fresh("index");
        let mut words = Words {
            netlist,
            target,
            names,
            uses: vec![],
            drivers: vec![],
            tables: vec![],
            index,
            details: netlist.details(),
        };
        let (readers, indexed) = demands(netlist, &words.details);
        for id in netlist.ids() {
            if words.details[id.index()] {
                words.uses.push(Expression { text: String::new(), shape: Shape::Atom, reads: vec![] });
                words.drivers.push(None);
                continue;
            }
            let node = netlist.node(id);
            let expression = words.express(id);
            let crowded = readers[id.index()] > 1 && !words.is_trivial(id);
            let loaded = readers[id.index()] == 1 && netlist.registers().iter().any(|update| update.next == id);
            let long = expression.text.len() > LONGEST_NESTED && expression.shape != Shape::Atom && !loaded;
            // Only an assignment gives a product its width.
            let product = matches!(netlist.form(id), Some(Form::Product(_))) && !loaded;
            let declared = matches!(node.op, Op::Input | Op::Register(_));
            if declared || !(node.name.is_some() || indexed[id.index()] || crowded || long || product) {
                words.uses.push(expression);
                words.drivers.push(None);
            } else {
                let name = words.name(id);
                words.uses.push(name);
                words.drivers.push(Some(expression));
            }
        }
        words
    }

    /// How to read a node.
    pub fn of(&self, id: Id) -> &Expression {
        &self.uses[id.index()]
    }

    /// Whether it is clearer to write the node again than to name it.
    fn is_trivial(&self, id: Id) -> bool {
        match self.netlist.node(id).op {
            Op::Const(_) | Op::Slice(..) => true,
            Op::Not(a) | Op::Extend(a, _) => self.of(a).shape == Shape::Atom,
            _ => false,
        }
    }

    fn name(&mut self, id: Id) -> Expression {
        let reads = vec![(id, ones(self.netlist.node(id).width))];
        Expression { text: self.names.wire(id), shape: Shape::Atom, reads }
    }

    fn express(&mut self, id: Id) -> Expression {
        let node = self.netlist.node(id);
        if let Some(form) = self.netlist.form(id) {
            return self.formed(id, form);
        }
        let binary = |a, operator, b| (self.binary(a, operator, b), Shape::Binary(operator));
        let (text, shape) = match node.op {
            Op::Input | Op::Register(_) => return self.name(id),
            Op::Slice(a, low) => return self.bits(a, low, node.width),
            Op::Const(value) => (literal(node.width, value), Shape::Atom),
            Op::Not(a) if self.of(a).text.starts_with('~') => (format!("~({})", self.of(a).text), Shape::Closed),
            Op::Not(a) => (format!("~{}", self.closed(a)), Shape::Closed),
            Op::And(a, b) => binary(a, "&", b),
            Op::Or(a, b) => binary(a, "|", b),
            Op::Xor(a, b) => binary(a, "^", b),
            Op::Add(a, b, None) => binary(a, "+", b),
            Op::Add(a, b, Some(carry)) => {
                let is_zero = |id: Id| self.netlist.node(id).op == Op::Const(Bits::ZERO);
                let words = match (is_zero(a), is_zero(b)) {
                    (true, _) => self.closed(b),
                    (_, true) => self.closed(a),
                    _ => self.binary(a, "+", b),
                };
                (format!("{words} + {}", self.padded(carry, node.width)), Shape::Binary("+"))
            }
            Op::Sub(a, b) => binary(a, "-", b),
            Op::Equal(a, b) => binary(a, "==", b),
            Op::Less(a, b, false) => binary(a, "<", b),
            Op::Less(a, b, true) => {
                (format!("$signed({}) < $signed({})", self.of(a).text, self.of(b).text), Shape::Binary("<"))
            }
            Op::ShiftLeft(a, by) => binary(a, "<<", by),
            Op::ShiftRight(a, by, false) => binary(a, ">>", by),
            Op::ShiftRight(a, by, true) => {
                (format!("$unsigned($signed({}) >>> {})", self.of(a).text, self.closed(by)), Shape::Closed)
            }
            Op::Mux(select, set, clear) => {
                let rest = self.of(clear);
                let rest = if rest.shape == Shape::Choice { rest.text.clone() } else { self.closed(clear) };
                (format!("{} ? {} : {rest}", self.closed(select), self.closed(set)), Shape::Choice)
            }
            Op::Concat(ref parts) => {
                let parts: Vec<_> = parts.iter().map(|&part| self.of(part).text.as_str()).collect();
                (format!("{{{}}}", parts.join(", ")), Shape::Closed)
            }
            Op::Extend(a, false) => (self.padded(a, node.width), Shape::Closed),
            Op::Extend(a, true) => (self.sign_extended(a, node.width), Shape::Closed),
            Op::Table(index, ref entries, storage) => {
                let name = self.names.serving(id, "table");
                self.tables.push((id, self.table(&name, node.width, index, entries, storage)));
                (format!("{name}({})", self.of(index).text), Shape::Closed)
            }
        };
        let reads = node.op.operands().into_iter().flat_map(|operand| self.of(operand).reads.clone()).collect();
        Expression { text, shape, reads }
    }

    fn formed(&mut self, id: Id, form: Form) -> Expression {
        let node = self.netlist.node(id);
        let text = match (form, &node.op) {
            (Form::Product(factors), _) => {
                let factor = |(factor, signed): (Id, bool)| match factors.iter().any(|&(_, signed)| signed) {
                    false if self.of(factor).shape == Shape::Atom => self.closed(factor),
                    false => format!("{{{}}}", self.of(factor).text),
                    true if signed || self.netlist.node(factor).width == node.width => {
                        format!("$signed({})", self.of(factor).text)
                    }
                    true => format!("$signed({{1'b0, {}}})", self.of(factor).text),
                };
                factors.map(factor).join(" * ")
            }
            (Form::Rom, Op::Table(address, entries, _)) => {
                let name = self.names.serving(id, "rom");
                let style = attributes::text(attributes::table(self.target, Storage::Block));
                let mut text = format!("  {style}reg {}{name} [0:{}];\n", range(node.width), entries.len() - 1);
                text += "  initial begin\n";
                for (at, &entry) in entries.iter().enumerate() {
                    let _ = writeln!(text, "    {name}[{at}] = {};", literal(node.width, entry));
                }
                self.tables.push((id, text + "  end\n"));
                format!("{name}[{}]", self.address(*address))
            }
            (Form::Read { memory, address }, _) => {
                let memory = self.netlist.memories().iter().find(|known| known.words[0] == memory);
                format!("{}[{}]", memory.map_or("", |memory| &memory.name), self.address(address))
            }
            (Form::Rom, _) => unreachable!("a ROM is a table"),
        };
        let reads = self.netlist.reads(id).into_iter().flat_map(|operand| self.of(operand).reads.clone()).collect();
        Expression { text, shape: Shape::Closed, reads }
    }

    /// An index is sized by some tools as an integer, so any logic in it is closed in braces.
    pub fn address(&self, id: Id) -> String {
        let Expression { text, shape, .. } = self.of(id);
        if *shape == Shape::Atom { text.clone() } else { format!("{{{text}}}") }
    }

    /// Some bits of a declared word, or of an undeclared slice of one.
    fn bits(&self, id: Id, low: u32, width: u32) -> Expression {
        let node = self.netlist.node(id);
        match node.op {
            Op::Slice(whole, from) if self.drivers[id.index()].is_none() => self.bits(whole, from + low, width),
            _ => Expression {
                text: select(&self.of(id).text, node.width, low, width),
                shape: Shape::Atom,
                reads: vec![(id, ones(width) << low)],
            },
        }
    }

    fn closed(&self, id: Id) -> String {
        let Expression { text, shape, .. } = self.of(id);
        if matches!(shape, Shape::Atom | Shape::Closed) { text.clone() } else { format!("({text})") }
    }

    fn binary(&self, a: Id, operator: &'static str, b: Id) -> String {
        let chains = self.of(a).shape == Shape::Binary(operator) && "&|^+-".contains(operator);
        let left = if chains { self.of(a).text.clone() } else { self.closed(a) };
        format!("{left} {operator} {}", self.closed(b))
    }

    fn padded(&self, id: Id, width: u32) -> String {
        match width - self.netlist.node(id).width {
            0 => self.closed(id),
            extra => format!("{{{}, {}}}", literal(extra, Bits::ZERO), self.of(id).text),
        }
    }

    fn sign_extended(&self, id: Id, width: u32) -> String {
        let (have, word) = (self.netlist.node(id).width, &self.of(id).text);
        if have == 1 {
            return format!("{{{width}{{{word}}}}}");
        }
        let top = self.bits(id, have - 1, 1).text;
        match width - have {
            1 => format!("{{{top}, {word}}}"),
            extra => format!("{{{{{extra}{{{top}}}}}, {word}}}"),
        }
    }

    fn table(&self, name: &str, width: u32, index: Id, entries: &[Bits], storage: Storage) -> String {
        let (argument, index_width) = (&self.index, self.netlist.node(index).width);
        let style = attributes::cases(self.target, storage).filter(|_| storage == Storage::Logic);
        let style = attributes::text(style);
        let mut text = format!("  function {}{name}(input {}{argument});\n", range(width), range(index_width));
        let _ = writeln!(text, "    {style}case ({argument})");
        if width == 1 && entries.len() > 8 && storage == Storage::Logic {
            return text + &bit_cases(name, index_width, entries);
        }
        for (at, &entry) in entries.iter().enumerate() {
            let label = if at + 1 == entries.len() { "default".into() } else { format!("{index_width}'d{at}") };
            let _ = writeln!(text, "      {label}: {name} = {};", literal(width, entry));
        }
        text + "    endcase\n  endfunction\n"
    }
}

/// The rest of a one-bit table's function: the indices that differ from the last, in one case.
fn bit_cases(name: &str, index_width: u32, entries: &[Bits]) -> String {
    let last = entries[entries.len() - 1];
    let others = (0..entries.len()).filter(|&at| entries[at] != last);
    let labels: Vec<String> = others.map(|at| format!("{index_width}'d{at}")).collect();
    let rows: Vec<String> = labels.chunks(12).map(|row| row.join(", ")).collect();
    let [differing, usual] = [last ^ 1, last].map(|bit| literal(1, bit));
    let cases = format!("      {}: {name} = {differing};\n      default: {name} = {usual};\n", rows.join(",\n      "));
    cases + "    endcase\n  endfunction\n"
}

/// For each node: how often it is read, and whether bits are picked from it, which Verilog allows only of a name.
fn demands(netlist: &Netlist, details: &[bool]) -> (Vec<u32>, Vec<bool>) {
    let mut readers = vec![0; netlist.nodes().len()];
    let mut indexed = vec![false; netlist.nodes().len()];
    let shown = || netlist.ids().filter(|id| !details[id.index()]);
    let operands = shown().flat_map(|id| netlist.reads(id));
    let written = netlist.memories().iter().flat_map(|memory| [memory.enable, memory.address, memory.data]);
    let outputs = netlist.outputs().iter().map(|&(_, id)| id);
    for id in operands
        .chain(outputs)
        .chain(netlist.registers().iter().filter(|update| !details[update.value.index()]).flat_map(Update::sources))
        .chain(written)
    {
        readers[id.index()] += 1;
    }
    for node in shown().map(|id| netlist.node(id)) {
        if let Op::Slice(a, _) | Op::Extend(a, true) = node.op {
            let whole = netlist.node(a);
            indexed[a.index()] = whole.width > 1 && !matches!(whole.op, Op::Slice(..));
        }
    }
    (readers, indexed)
}
