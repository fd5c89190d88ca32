//! Lays the module out: ports, one paragraph for each section, outputs.

use super::comment::comment;
use super::expression::{Expression, Words, literal, range, select};
use crate::language::outline::attributes;
use crate::netlist::{Bits, Id, Memory, Netlist, Op, Update, ones};
use cordic_model::Target;

/// The column at which long lists and statements are broken.
const MARGIN: usize = 116;

struct Module<'n> {
    netlist: &'n Netlist,
    words: Words<'n>,
    /// The bits of each declared word that something reads.
    read: Vec<Bits>,
    /// Words that a section before their own reads, and that are therefore declared at the top.
    early: Vec<bool>,
}

pub(super) fn module(netlist: &Netlist, target: Target) -> String {
    let mut module = Module::new(netlist, target);
    let mut paragraphs = vec![module.early_declarations(), module.memories(target)];
    paragraphs.extend((0..netlist.sections().len()).map(|section| module.section(section)));
    paragraphs.extend([module.writes(), module.outputs(), module.sink()]);
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    format!("module {} (\n{}\n);\n\n{}\nendmodule\n", netlist.name(), module.ports(), paragraphs.join("\n"))
}

impl<'n> Module<'n> {
    fn new(netlist: &'n Netlist, target: Target) -> Self {
        let words = Words::new(netlist, target);
        let (mut read, mut early) = (vec![Bits::ZERO; netlist.nodes().len()], vec![false; netlist.nodes().len()]);
        let mut note = |expression: &Expression, section: usize| {
            for &(id, bits) in &expression.reads {
                read[id.index()] |= bits;
                early[id.index()] |= section < netlist.node(id).section;
            }
        };
        for (node, driver) in netlist.nodes().iter().zip(&words.drivers) {
            driver.iter().for_each(|driver| note(driver, node.section));
        }
        for memory in netlist.memories() {
            [memory.enable, memory.address, memory.data].iter().for_each(|&id| note(words.of(id), usize::MAX));
        }
        for update in netlist.registers().iter().filter(|update| !words.details[update.value.index()]) {
            update.sources().for_each(|id| note(words.of(id), netlist.node(update.value).section));
        }
        netlist.outputs().iter().for_each(|&(_, id)| note(words.of(id), usize::MAX));
        Module { netlist, words, read, early }
    }

    fn name(&self, id: Id) -> &str {
        &self.words.of(id).text
    }

    fn is_register(&self, id: Id) -> bool {
        matches!(self.netlist.node(id).op, Op::Register(_))
    }

    fn is_port(&self, id: Id) -> bool {
        let node = self.netlist.node(id);
        node.op == Op::Input || self.netlist.outputs().iter().any(|(port, _)| node.name.as_ref() == Some(port))
    }

    fn ports(&self) -> String {
        let netlist = self.netlist;
        let mut ports = vec![("input  wire", 1, netlist.clock())];
        ports.extend(netlist.inputs().iter().map(|&id| ("input  wire", netlist.node(id).width, self.name(id))));
        for (port, id) in netlist.outputs() {
            let kind = if self.is_register(*id) && self.name(*id) == port { "output reg " } else { "output wire" };
            ports.push((kind, netlist.node(*id).width, port));
        }
        let column = ports.iter().map(|&(_, width, _)| range(width).len()).max().unwrap_or(0);
        let lines = ports.iter().map(|&(kind, width, name)| format!("  {kind} {:column$}{name}", range(width)));
        lines.collect::<Vec<_>>().join(",\n")
    }

    fn declaration(&self, id: Id) -> String {
        let kind = if self.is_register(id) { "reg " } else { "wire" };
        format!("  {kind} {}{}", range(self.netlist.node(id).width), self.name(id))
    }

    fn early_declarations(&self) -> String {
        let early = self.netlist.ids().filter(|&id| self.early[id.index()] && !self.is_port(id));
        under("Read before the section that drives them.", early.map(|id| self.declaration(id) + ";\n").collect())
    }

    fn section(&self, section: usize) -> String {
        let inside = |id: &Id| self.netlist.node(*id).section == section && !self.words.details[id.index()];
        let undeclared = |id: &Id| !self.early[id.index()] && !self.is_port(*id);
        let updates: Vec<_> = self.netlist.registers().iter().filter(|update| inside(&update.value)).collect();

        let mut text: String = self.words.tables.iter().filter(|(id, _)| inside(id)).map(|(_, f)| f.as_str()).collect();
        text.extend(
            updates.iter().map(|update| update.value).filter(undeclared).map(|id| self.declaration(id) + ";\n"),
        );
        for id in self.netlist.ids().filter(inside) {
            if let Some(driver) = &self.words.drivers[id.index()] {
                let target = if undeclared(&id) { self.declaration(id) } else { format!("  assign {}", self.name(id)) };
                text += &statement(&format!("{target} = {}", driver.text));
            }
        }
        let controls = |update: &Update| (update.enable, update.reset.map(|(bit, _)| bit));
        let mut waiting = updates;
        while let Some(first) = waiting.first().map(|update| controls(update)) {
            let (group, rest): (Vec<_>, _) = waiting.into_iter().partition(|update| controls(update) == first);
            text += &self.process(&group);
            waiting = rest;
        }
        under(&self.netlist.sections()[section], text)
    }

    /// One `always` block, for registers with the same enable and reset.
    fn process(&self, group: &[&Update]) -> String {
        let assign = |indent: &str, value: &dyn Fn(&Update) -> String| -> String {
            let line = |update: &&Update| format!("{indent}{} <= {}", self.name(update.value), value(update));
            group.iter().map(|update| statement(&line(update))).collect()
        };
        let next = |update: &Update| self.words.of(update.next).text.clone();
        let cleared = |update: &Update| {
            literal(self.netlist.node(update.value).width, update.reset.map_or(Bits::ZERO, |(_, value)| value))
        };
        let always = format!("  always @(posedge {})", self.netlist.clock());
        let enabled = group[0].enable.map(|bit| format!("if ({}) ", self.words.of(bit).text)).unwrap_or_default();
        match group[0].reset {
            None => format!("{always} {enabled}begin\n{}  end\n", assign("    ", &next)),
            Some((bit, _)) => format!(
                "{always} begin\n    if ({}) begin\n{}    end else {enabled}begin\n{}    end\n  end\n",
                self.words.of(bit).text,
                assign("      ", &cleared),
                assign("      ", &next),
            ),
        }
    }

    fn memories(&mut self, target: Target) -> String {
        let mut text = String::new();
        for memory in self.netlist.memories() {
            let (name, depth, width) = (&memory.name, memory.words.len(), self.netlist.node(memory.data).width);
            let at = self.words.names.fresh(&format!("{name}_index"));
            let style = attributes::text(attributes::ram(target, memory.storage));
            text += &format!("  {style}reg {}{name} [0:{}];\n  integer {at};\n", range(width), depth - 1);
            let zero = literal(width, Bits::ZERO);
            text += &format!("  initial for ({at} = 0; {at} < {depth}; {at} = {at} + 1) {name}[{at}] = {zero};\n");
        }
        text
    }

    fn writes(&self) -> String {
        let write = |memory: &Memory| {
            let (clock, name, address) = (self.netlist.clock(), &memory.name, self.words.address(memory.address));
            let [enable, data] = [memory.enable, memory.data].map(|id| &self.words.of(id).text);
            statement(&format!("  always @(posedge {clock}) if ({enable}) {name}[{address}] <= {data}"))
        };
        self.netlist.memories().iter().map(write).collect()
    }

    fn outputs(&self) -> String {
        let apart = self.netlist.outputs().iter().filter(|(port, id)| self.name(*id) != port);
        apart.map(|(port, id)| statement(&format!("  assign {port} = {}", self.words.of(*id).text))).collect()
    }

    /// Reads the bits that nothing else does. Linters take a wire called `unused` as saying that this is meant.
    fn sink(&mut self) -> String {
        let mut parts = Vec::new();
        if self.netlist.registers().is_empty() {
            parts.push(self.netlist.clock().to_owned());
        }
        for id in self.netlist.ids() {
            let node = self.netlist.node(id);
            let stored = matches!(node.op, Op::Input | Op::Register(_)) && !self.words.details[id.index()];
            if self.words.drivers[id.index()].is_some() || stored {
                let mut unread = ones(node.width) & !self.read[id.index()];
                while unread != 0 {
                    let low = unread.trailing_zeros();
                    let width = (!(unread >> low)).trailing_zeros();
                    parts.push(select(self.name(id), node.width, low, width));
                    unread &= !ones(low + width);
                }
            }
        }
        if parts.is_empty() {
            return String::new();
        }
        let name = self.words.names.fresh("unused");
        let assign = statement(&format!("  assign {name} = &{{1'b0, {}}}", parts.join(", ")));
        under("Bits that are dropped on purpose.", format!("  (* maybe_unused *) wire {name};\n{assign}"))
    }
}

fn under(title: &str, body: String) -> String {
    if body.is_empty() { body } else { comment(title, "  ") + &body }
}

/// Ends a statement. A long one is broken after a comma or before an operator, as little nested as can be.
fn statement(line: &str) -> String {
    let indent = " ".repeat(line.len() - line.trim_start().len() + 4);
    let (mut text, mut rest, mut room) = (String::new(), line, MARGIN);
    while rest.len() > room {
        let Some(at) = best_break(rest, room) else { break };
        text += &format!("{}\n{indent}", &rest[..at]);
        (rest, room) = (&rest[at + 1..], MARGIN - indent.len());
    }
    text + rest + ";\n"
}

fn best_break(text: &str, room: usize) -> Option<usize> {
    let mut depth = 0;
    let breaks = text.as_bytes().windows(3).enumerate().take(room).filter_map(|(at, around)| {
        depth += i32::from(b"({".contains(&around[0])) - i32::from(b")}".contains(&around[0]));
        let fits = around[1] == b' ' && (around[0] == b',' || b"+-&|^?:".contains(&around[2]));
        (fits && at > room / 3).then_some((-depth, at + 1))
    });
    breaks.max().map(|(_, at)| at)
}
