//! A word-level netlist with one clock. It knows nothing of CORDIC.
//!
//! Every word is a plain vector of bits. An operation that cares about sign says so itself.

pub(crate) mod blocks;
mod builder;
mod draft;
mod finish;
mod names;
mod signal;

pub(crate) use blocks::{Blocks, Form, Forms, Memory, Rams};
pub use builder::Register;
pub use draft::Builder;
pub use ethnum::U256 as Bits;
pub(crate) use names::Names;
pub use signal::Signal;

use std::collections::{BTreeMap, BTreeSet};

/// The widest word that a netlist can hold.
pub const MAX_WIDTH: u32 = 256;

/// A word of `width` ones.
pub fn ones(width: u32) -> Bits {
    if width >= MAX_WIDTH { Bits::MAX } else { (Bits::ONE << width) - 1 }
}

/// A node's place in [`Netlist::nodes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Id(u32);

impl Id {
    /// The index into [`Netlist::nodes`].
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// How a node gets its value. Results wrap to the node's width.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// An input port, which has the node's name.
    Input,
    /// A constant.
    Const(Bits),
    /// The present value of the register at this index of [`Netlist::registers`].
    Register(usize),
    /// Every bit inverted.
    Not(Id),
    /// Bitwise and.
    And(Id, Id),
    /// Bitwise or.
    Or(Id, Id),
    /// Bitwise exclusive or.
    Xor(Id, Id),
    /// Two words and, optionally, a one-bit carry.
    Add(Id, Id, Option<Id>),
    /// The first word less the second.
    Sub(Id, Id),
    /// One bit: the words are equal.
    Equal(Id, Id),
    /// One bit: the first word is below the second, read as signed if the flag is set.
    Less(Id, Id, bool),
    /// The second word if the first, one bit wide, is set; else the third.
    Mux(Id, Id, Id),
    /// The bits from this position up.
    Slice(Id, u32),
    /// Words side by side, the most significant first.
    Concat(Vec<Id>),
    /// A word widened with copies of its top bit if the flag is set, else with zeros.
    Extend(Id, bool),
    /// The first word shifted left by the second.
    ShiftLeft(Id, Id),
    /// The first word shifted right by the second, arithmetically if the flag is set.
    ShiftRight(Id, Id, bool),
    /// The entry that a word selects. Past the end, the last entry.
    Table(Id, Vec<Bits>, Storage),
}

/// Where synthesis may put a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Storage {
    /// In logic only.
    Logic,
    /// In block RAM, if a register follows it.
    Block,
}

impl Op {
    /// The nodes that this one reads within a cycle.
    pub fn operands(&self) -> Vec<Id> {
        let mut found = Vec::new();
        self.clone().for_each_operand(|id| found.push(*id));
        found
    }

    pub(crate) fn is_wiring(&self) -> bool {
        matches!(self, Op::Slice(..) | Op::Extend(..) | Op::Concat(_))
    }

    fn for_each_operand(&mut self, visit: impl FnMut(&mut Id)) {
        let operands = match self {
            Op::Input | Op::Const(_) | Op::Register(_) => vec![],
            Op::Not(a) | Op::Slice(a, _) | Op::Extend(a, _) | Op::Table(a, ..) => vec![a],
            Op::And(a, b)
            | Op::Or(a, b)
            | Op::Xor(a, b)
            | Op::Add(a, b, None)
            | Op::Sub(a, b)
            | Op::Equal(a, b)
            | Op::Less(a, b, _)
            | Op::ShiftLeft(a, b)
            | Op::ShiftRight(a, b, _) => vec![a, b],
            Op::Add(a, b, Some(c)) | Op::Mux(a, b, c) => vec![a, b, c],
            Op::Concat(parts) => parts.iter_mut().collect(),
        };
        operands.into_iter().for_each(visit);
    }
}

/// One word of the design.
#[derive(Clone, Debug)]
pub struct Node {
    /// How it gets its value.
    pub op: Op,
    /// Its number of bits.
    pub width: u32,
    /// Its name in the Verilog and in waveforms. Inputs and registers always have one.
    pub name: Option<String>,
    /// The index in [`Netlist::sections`] of the comment that it stands under.
    pub section: usize,
}

/// What a register does at a rising edge: reset if told to, else load if enabled.
#[derive(Clone, Debug)]
pub struct Update {
    /// The node that holds the register's present value.
    pub value: Id,
    /// What it loads.
    pub next: Id,
    /// It loads only while this bit is set.
    pub enable: Option<Id>,
    /// While this bit is set it takes the constant, enabled or not.
    pub reset: Option<(Id, Bits)>,
}

impl Update {
    /// The nodes that it reads at an edge.
    pub(crate) fn sources(&self) -> impl Iterator<Item = Id> + use<> {
        [self.next].into_iter().chain(self.enable).chain(self.reset.map(|(bit, _)| bit))
    }
}

/// What a description says of a word, for the text alone.
#[derive(Clone, Debug, Default)]
pub(crate) struct Note {
    /// Names for it, should it need a wire, the best first.
    pub hints: Vec<String>,
    /// The end of such a name, after that of the word which it feeds.
    pub role: Option<&'static str>,
    /// A comment beside its declaration.
    pub remark: Option<String>,
    /// One beside each row, if it is a table.
    pub rows: Vec<String>,
    /// Mapping to LUTs should stop at it.
    pub is_cut: bool,
}

/// A checked design: widths agree, names are unique, and no logic loops.
///
/// Each node comes after its operands, and all but unread inputs reach an output.
#[derive(Clone, Debug)]
pub struct Netlist {
    name: String,
    clock: String,
    nodes: Vec<Node>,
    inputs: Vec<Id>,
    outputs: Vec<(String, Id)>,
    registers: Vec<Update>,
    sections: Vec<String>,
    forms: BTreeMap<Id, Form>,
    memories: Vec<Memory>,
    notes: BTreeMap<Id, Note>,
    port_remarks: BTreeMap<String, String>,
    asynchronous_reset: Option<Id>,
}

impl Netlist {
    pub(crate) fn has_table(&self, storage: Storage) -> bool {
        self.nodes.iter().any(|node| matches!(node.op, Op::Table(_, _, own) if own == storage))
    }

    /// The nodes that reach an operand of one of these forms through wiring alone.
    pub(crate) fn wired_to(&self, wanted: impl Fn(Form) -> bool) -> BTreeSet<Id> {
        let formed = self.forms.iter().filter(|(_, form)| wanted(**form));
        self.behind(formed.flat_map(|(&id, _)| self.reads(id)).collect(), Op::is_wiring)
    }

    /// Some nodes, and all that reach them through operations that `pass`.
    pub(crate) fn behind(&self, mut pending: Vec<Id>, pass: impl Fn(&Op) -> bool) -> BTreeSet<Id> {
        let mut found = BTreeSet::new();
        while let Some(id) = pending.pop() {
            if found.insert(id) && pass(&self.node(id).op) {
                pending.extend(self.reads(id));
            }
        }
        found
    }

    pub(crate) fn note(&self, id: Id) -> &Note {
        static NONE: Note = Note { hints: Vec::new(), rows: Vec::new(), role: None, remark: None, is_cut: false };
        self.notes.get(&id).unwrap_or(&NONE)
    }

    pub(crate) fn port_remark(&self, port: &str) -> Option<&str> {
        self.port_remarks.get(port).map(String::as_str)
    }

    /// The nodes that one reads within a cycle, taken in its form.
    pub fn reads(&self, id: Id) -> Vec<Id> {
        match self.form(id) {
            Some(Form::Product([(a, _), (b, _)])) => vec![a, b],
            Some(Form::Read { address, .. }) => vec![address],
            Some(Form::Rom | Form::Cleared(_)) | None => self.node(id).op.operands(),
        }
    }

    /// For each node, whether it only spells out a form or a memory, so that a tool that knows those can skip it.
    pub fn details(&self) -> Vec<bool> {
        let mut detail = vec![true; self.nodes.len()];
        let mut pending = self.inputs.clone();
        pending.extend(self.outputs.iter().map(|&(_, id)| id));
        pending.extend(self.memories.iter().flat_map(|memory| [memory.enable, memory.address, memory.data]));
        while let Some(id) = pending.pop() {
            if std::mem::take(&mut detail[id.index()]) {
                pending.extend(self.reads(id));
                if let Op::Register(index) = self.node(id).op {
                    pending.extend(self.registers[index].sources());
                }
            }
        }
        detail
    }
}

impl Netlist {
    fn empty() -> Netlist {
        Netlist {
            name: String::new(),
            clock: String::new(),
            nodes: vec![],
            inputs: vec![],
            outputs: vec![],
            registers: vec![],
            sections: vec![],
            forms: BTreeMap::new(),
            memories: vec![],
            notes: BTreeMap::new(),
            port_remarks: BTreeMap::new(),
            asynchronous_reset: None,
        }
    }

    /// The module's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The name of the clock port, which is not a node.
    pub fn clock(&self) -> &str {
        &self.clock
    }

    /// Every node, operands first.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// One node.
    pub fn node(&self, id: Id) -> &Node {
        &self.nodes[id.index()]
    }

    /// Every node's id, in order.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = Id> + use<> {
        (0..self.nodes.len() as u32).map(Id)
    }

    /// The input ports, but for the clock.
    pub fn inputs(&self) -> &[Id] {
        &self.inputs
    }

    /// The output ports and what drives each.
    pub fn outputs(&self) -> &[(String, Id)] {
        &self.outputs
    }

    /// The registers.
    pub fn registers(&self) -> &[Update] {
        &self.registers
    }

    /// The comments that divide the design. The first is empty.
    pub fn sections(&self) -> &[String] {
        &self.sections
    }

    /// The port, register or wire of this name.
    pub fn find(&self, name: &str) -> Option<Id> {
        let output = self.outputs.iter().find(|(port, _)| port == name).map(|&(_, id)| id);
        output.or_else(|| self.ids().find(|&id| self.node(id).name.as_deref() == Some(name)))
    }
}

/// Why a description is not a netlist.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NetlistError {
    /// Operands do not have the widths that an operation needs.
    #[error("width mismatch: {0}")]
    Width(String),
    /// Logic depends on itself with no register between.
    #[error("combinational loop through {0}: put a register in it")]
    Loop(String),
    /// A wire or register has no driver, or two.
    #[error("{0} must be driven exactly once")]
    Driver(String),
    /// A name is repeated or is no identifier.
    #[error("the name {0:?} is used twice or is not an identifier")]
    Name(String),
}
