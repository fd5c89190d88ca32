//! What the text of a netlist says, in any language: its words, their names, and a paragraph for each section.

mod fold;
mod names;
mod table;
mod term;
mod words;

pub use names::Names;
pub use table::Table;
pub use term::{Kind, Term};

use crate::netlist::{Bits, Form, Forms, Id, Netlist, Op, Update, ones};
use std::collections::BTreeSet;
use words::Words;

pub struct Outline<'n> {
    pub netlist: &'n Netlist,
    pub names: Names,
    pub paragraphs: Vec<Paragraph<'n>>,
    /// For each node, whether a paragraph before its own reads it.
    pub early: Vec<bool>,
    pub outputs: Vec<(&'n str, Term)>,
    /// The registers and wires that take an entry of a table in logic.
    pub entries: BTreeSet<Id>,
    /// Bits of declared words that nothing reads.
    pub unread: Vec<Term>,
}

#[derive(Default)]
pub struct Paragraph<'n> {
    pub title: &'n str,
    /// The tables and memories that no earlier paragraph uses.
    pub tables: Vec<Table<'n>>,
    pub memories: Vec<usize>,
    pub registers: Vec<Id>,
    pub wires: Vec<(Id, Term)>,
    pub banks: Vec<Bank>,
    pub writes: Vec<Write>,
}

/// Registers with one reset and one enable.
pub struct Bank {
    pub reset: Option<Term>,
    /// The reset acts with no clock. It is then a port or its inverse.
    pub asynchronous: bool,
    pub enable: Option<Term>,
    pub loads: Vec<Load>,
}

pub struct Load {
    pub register: Id,
    pub next: Term,
    pub cleared: Term,
}

/// The write port of a memory.
pub struct Write {
    pub memory: usize,
    pub enable: Term,
    pub address: Term,
    pub data: Term,
}

impl<'n> Outline<'n> {
    pub fn new(netlist: &'n Netlist) -> Self {
        let details = netlist.details();
        let words = Words::new(netlist, &details);
        let names = Names::new(netlist, &words.declared, &details);
        let mut paragraphs: Vec<_> =
            netlist.sections().iter().map(|title| Paragraph { title, ..Paragraph::default() }).collect();
        for (id, driver) in netlist.ids().zip(&words.drivers) {
            paragraphs[netlist.node(id).section].wires.extend(driver.clone().map(|driver| (id, driver)));
        }
        for update in netlist.registers().iter().filter(|update| !details[update.value.index()]) {
            paragraphs[netlist.node(update.value).section].clock(netlist, &words, update);
        }
        for (memory, ports) in netlist.memories().iter().enumerate() {
            let [enable, address, data] = [ports.enable, ports.address, ports.data].map(|id| words.of(id));
            paragraphs[ports.section].writes.push(Write { memory, enable, address, data });
        }
        // The outputs follow a last paragraph, which holds what only they use.
        paragraphs.push(Paragraph::default());
        let outputs = netlist.outputs().iter().map(|(port, id)| (port.as_str(), words.of(*id))).collect();
        let early = vec![false; details.len()];
        let entries = entries(netlist, &paragraphs);
        let mut outline = Outline { netlist, names, paragraphs, early, outputs, entries, unread: vec![] };
        let read = outline.follow_reads();
        for id in netlist.ids().filter(|id| words.declared[id.index()]) {
            let mut unread = ones(netlist.node(id).width) & !read[id.index()];
            while unread != 0 {
                let low = unread.trailing_zeros();
                let width = (!(unread >> low)).trailing_zeros();
                outline.unread.push(Term::new(width, Kind::Word(id, low), vec![]));
                unread &= !ones(low + width);
            }
        }
        outline
    }

    /// Puts each table and memory before its first use, and gives the bits of each word that are read.
    fn follow_reads(&mut self) -> Vec<Bits> {
        let (netlist, count) = (self.netlist, self.early.len());
        let (mut read, mut placed) = (vec![Bits::ZERO; count], vec![false; count + netlist.memories().len()]);
        let mut first = |at: usize| !std::mem::replace(&mut placed[at], true);
        for (section, paragraph) in self.paragraphs.iter_mut().enumerate() {
            let (mut tables, mut memories) = (vec![], vec![]);
            let outputs = self.outputs.iter().map(|(_, term)| term).filter(|_| section == netlist.sections().len());
            for term in paragraph.terms().chain(outputs) {
                term.each(&mut |term| match term.kind {
                    Kind::Word(id, low) => {
                        read[id.index()] |= ones(term.width) << low;
                        self.early[id.index()] |=
                            section < netlist.node(id).section && netlist.node(id).op != Op::Input;
                    }
                    Kind::Entry(id) => tables.push(id),
                    Kind::Read(memory) => memories.push(memory),
                    _ => {}
                });
            }
            memories.extend(paragraph.writes.iter().map(|write| write.memory));
            paragraph.tables =
                tables.into_iter().filter(|id| first(id.index())).flat_map(|id| Table::at(netlist, id)).collect();
            paragraph.memories = memories.into_iter().filter(|memory| first(count + memory)).collect();
        }
        read
    }

    pub fn width(&self, id: Id) -> u32 {
        self.netlist.node(id).width
    }

    /// What the description says of a word.
    pub fn remark(&self, id: Id) -> Option<&'n str> {
        self.netlist.note(id).remark.as_deref()
    }
}

/// The address of a block is left out, since Yosys takes an attribute there for the block's.
fn entries(netlist: &Netlist, paragraphs: &[Paragraph]) -> BTreeSet<Id> {
    let takes_entry = |(id, driver): (Id, &Term)| {
        let mut found = false;
        driver.each(&mut |term| found |= matches!(term.kind, Kind::Entry(table) if netlist.form(table).is_none()));
        found.then_some(id)
    };
    let wires = paragraphs.iter().flat_map(|paragraph| &paragraph.wires).map(|(id, driver)| (*id, driver));
    let loads = paragraphs.iter().flat_map(|paragraph| &paragraph.banks).flat_map(|bank| &bank.loads);
    let takers = wires.chain(loads.map(|load| (load.register, &load.next))).filter_map(takes_entry).collect();
    &takers - &netlist.wired_to(|form| matches!(form, Form::Rom | Form::Read { .. }))
}

impl Paragraph<'_> {
    fn clock(&mut self, netlist: &Netlist, words: &Words, update: &Update) {
        let (next, bit) = (words.of(update.next), update.reset.map(|(bit, _)| bit));
        let cleared = Term::constant(next.width, update.reset.map_or(Bits::ZERO, |(_, value)| value));
        let [reset, enable] = [bit, update.enable].map(|bit| bit.map(|bit| words.of(bit)));
        let enable = enable.filter(|enable| enable.value() != Some(Bits::ONE));
        let load = Load { register: update.value, next, cleared };
        let asynchronous = bit.is_some() && bit == netlist.asynchronous_reset();
        self.registers.push(update.value);
        match self.banks.iter_mut().find(|bank| bank.reset == reset && bank.enable == enable) {
            Some(bank) => bank.loads.push(load),
            None => self.banks.push(Bank { reset, asynchronous, enable, loads: vec![load] }),
        }
    }

    /// Every expression that it holds.
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        let controls = self.banks.iter().flat_map(|bank| bank.reset.iter().chain(&bank.enable));
        let loads = self.banks.iter().flat_map(|bank| &bank.loads).map(|load| &load.next);
        let writes = self.writes.iter().flat_map(|write| [&write.enable, &write.address, &write.data]);
        self.wires.iter().map(|(_, driver)| driver).chain(controls).chain(loads).chain(writes)
    }
}
