//! Lays a module out: ports, one paragraph for each section, outputs.

use super::expression::{Speller, literal, range};
use super::function::Function;
use crate::language::attributes::{self, Attribute};
use crate::language::outline::{Bank, Kind, Load, Outline, Paragraph, Table, Term};
use crate::language::text::{remarked, statement, under};
use crate::language::{cuts, fences};
use crate::netlist::{Bits, Forms, Id, Netlist, Op, Storage};
use cordic_model::Target;
use std::collections::{BTreeMap, BTreeSet};

const COMMENT: &str = "  //";
/// Stands before a fenced register. Other tools obey `keep` too, and would lose by it.
const KEEP: &str = "CORDIC_KEEP";

struct Module<'n> {
    outline: &'n Outline<'n>,
    spell: Speller<'n>,
    target: Target,
    fenced: BTreeSet<Id>,
    before_enables: [BTreeSet<Id>; 2],
    /// For each wire at which mapping is cut, the names of the wire before the cut and of the cut itself.
    cuts: BTreeMap<Id, [String; 2]>,
    /// The argument and the variable of each table's function, the counter that clears memories, and the reader of unread bits.
    index: String,
    varying: String,
    address: String,
    unused: String,
}

pub fn module(netlist: &Netlist, target: Target) -> String {
    let mut outline = Outline::new(netlist);
    let [index, varying, address, unused] =
        ["index", "varying", "cleared", "unused"].map(|wish| outline.names.fresh(wish));
    let (fenced, before_enables) = (fences::fenced(netlist, target), fences::before_enables(netlist));
    let named =
        |id: Id| (id, ["logic", "cut"].map(|end| outline.names.fresh(&format!("{}_{end}", outline.names.word(id)))));
    let cuts = cuts::wires(netlist).map(named).collect();
    let module = Module {
        outline: &outline,
        spell: Speller(&outline),
        target,
        fenced,
        before_enables,
        cuts,
        index,
        varying,
        address,
        unused,
    };
    let mut paragraphs = vec![module.early_declarations()];
    paragraphs.extend(outline.paragraphs.iter().map(|paragraph| module.paragraph(paragraph)));
    paragraphs.extend([module.outputs(), module.sink()]);
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    let style = attribute(attributes::all_tables(netlist, target)).replace("*) ", "*)\n");
    let text =
        format!("{style}module {} (\n{});\n\n{}\nendmodule\n", netlist.name(), module.ports(), paragraphs.join("\n"));
    let text = if module.cuts.is_empty() { text } else { cuts::defined_round(&text, netlist.name()) };
    if module.fenced.is_empty() {
        return text;
    }
    let reason = fences::reason(target);
    format!(
        "// {reason}\n`ifdef YOSYS\n`define {KEEP} (* keep *)\n`else\n`define {KEEP}\n`endif\n\n{text}\n`undef {KEEP}"
    )
}

fn attribute(attribute: Option<Attribute>) -> String {
    attribute.map(|(name, value)| format!("(* {name} = \"{value}\" *) ")).unwrap_or_default()
}

impl<'n> Module<'n> {
    fn name(&self, id: Id) -> &str {
        self.outline.names.word(id)
    }

    fn is_register(&self, id: Id) -> bool {
        matches!(self.outline.netlist.node(id).op, Op::Register(_))
    }

    fn is_output(&self, id: Id) -> bool {
        self.outline.outputs.iter().any(|&(port, _)| port == self.name(id))
    }

    /// Whether its own paragraph declares it.
    fn is_local(&self, id: Id) -> bool {
        !self.outline.early[id.index()] && !self.is_output(id)
    }

    fn ports(&self) -> String {
        let netlist = self.outline.netlist;
        let mut ports = vec![("input  wire", 1, netlist.clock())];
        ports.extend(netlist.inputs().iter().map(|&id| ("input  wire", self.outline.width(id), self.name(id))));
        for (port, id) in netlist.outputs() {
            let kind = if self.is_register(*id) && self.name(*id) == port { "output reg " } else { "output wire" };
            ports.push((kind, self.outline.width(*id), port));
        }
        let column = ports.iter().map(|&(_, width, _)| range(width).len()).max().unwrap_or(0);
        let line = |(at, &(kind, width, name)): (usize, &(&str, u32, &str))| {
            let comma = if at + 1 < ports.len() { "," } else { "" };
            (format!("  {kind} {:column$}{name}{comma}", range(width)), netlist.port_remark(name))
        };
        remarked(&ports.iter().enumerate().map(line).collect::<Vec<_>>(), "//")
    }

    fn declaration(&self, id: Id) -> String {
        let kind = if self.is_register(id) { "reg " } else { "wire" };
        let keep = if self.fenced.contains(&id) { format!("`{KEEP} ") } else { String::new() };
        let style =
            attribute(attributes::table(self.target, Storage::Logic).filter(|_| self.outline.entries.contains(&id)));
        format!("  {style}{keep}{kind} {}{}", range(self.outline.width(id)), self.name(id))
    }

    fn declarations(&self, ids: impl Iterator<Item = Id>) -> String {
        remarked(&ids.map(|id| (self.declaration(id) + ";", self.outline.remark(id))).collect::<Vec<_>>(), "//")
    }

    fn early_declarations(&self) -> String {
        let early = self.outline.netlist.ids().filter(|&id| self.outline.early[id.index()] && !self.is_output(id));
        under("Read before the section that drives them.", COMMENT, self.declarations(early))
    }

    fn paragraph(&self, paragraph: &Paragraph) -> String {
        let mut text: String = paragraph.tables.iter().map(|table| self.table(table)).collect();
        text.extend(paragraph.memories.iter().map(|&memory| self.memory(memory)));
        text += &self.declarations(paragraph.registers.iter().copied().filter(|&id| self.is_local(id)));
        for &(id, ref driver) in &paragraph.wires {
            if let Some([logic, cut]) = self.cuts.get(&id) {
                let (width, name) = (self.outline.width(id), self.name(id));
                text += &statement(&format!("  wire {}{logic} = {}", range(width), self.spell.term(driver)));
                text += &self.declarations(Some(id).filter(|&id| self.is_local(id)).into_iter());
                text += &format!("  `{}({width}, {cut}, {logic}, {name})\n", cuts::MACRO);
                continue;
            }
            // Icarus allows no attribute on a wire that is assigned where it is declared.
            let is_whole = self.is_local(id) && !self.outline.entries.contains(&id);
            text += &self.declarations(Some(id).filter(|&id| self.is_local(id) && !is_whole).into_iter());
            let target = if is_whole { self.declaration(id) } else { format!("  assign {}", self.name(id)) };
            let line = statement(&format!("{target} = {}", self.spell.term(driver)));
            text += &remarked(&[(line.trim_end().into(), self.outline.remark(id).filter(|_| is_whole))], "//");
        }
        let clock = self.outline.netlist.clock();
        let (apart, clocked): (Vec<&Bank>, _) = paragraph.banks.iter().partition(|bank| bank.asynchronous);
        for bank in apart {
            let edge = match bank.reset.as_ref().expect("an asynchronous bank has a reset") {
                Term { kind: Kind::Not, parts, .. } => format!("negedge {}", self.spell.term(&parts[0])),
                port => format!("posedge {}", self.spell.term(port)),
            };
            text += &self.process(&format!("posedge {clock} or {edge}"), &[bank]);
        }
        text += &self.process(&format!("posedge {clock}"), &clocked);
        for write in &paragraph.writes {
            let word =
                self.spell.term(&Term::new(write.data.width, Kind::Read(write.memory), vec![write.address.clone()]));
            let (enable, data) = (self.spell.condition(&write.enable), self.spell.term(&write.data));
            text += &statement(&format!("  always @(posedge {clock}) if ({enable}) {word} <= {data}"));
        }
        under(paragraph.title, COMMENT, text)
    }

    /// One `always` block.
    fn process(&self, edges: &str, banks: &[&Bank]) -> String {
        let test = |term: &Option<Term>| term.as_ref().map(|term| format!("if ({}) ", self.spell.condition(term)));
        let always = format!("always @({edges}) ");
        let bank = |bank: &&Bank| {
            let enable = test(&bank.enable).unwrap_or_default();
            let Some(reset) = test(&bank.reset) else {
                return self.assignments("    ", &enable, &bank.loads, |load| &load.next);
            };
            let cleared = self.assignments("    ", &reset, &bank.loads, |load| &load.cleared);
            let text = cleared + &self.assignments("    ", &format!("else {enable}"), &bank.loads, |load| &load.next);
            text.replacen("    end\n    else", "    end else", 1)
        };
        match banks {
            [] => String::new(),
            [Bank { reset: None, enable, loads, .. }] => {
                self.assignments("  ", &(always + &test(enable).unwrap_or_default()), loads, |load| &load.next)
            }
            _ => format!("  {always}begin\n{}  end\n", banks.iter().map(bank).collect::<String>()),
        }
    }

    /// The loads that a `lead`, such as an `if`, governs.
    fn assignments(&self, indent: &str, lead: &str, loads: &[Load], value: impl Fn(&Load) -> &Term) -> String {
        let line = |start: &str, load: &Load| {
            statement(&format!("{indent}{start}{} <= {}", self.name(load.register), self.spell.term(value(load))))
        };
        if lead.is_empty() || loads.len() == 1 && line(lead, &loads[0]).lines().count() == 1 {
            return loads.iter().map(|load| line(lead, load)).collect();
        }
        format!("{indent}{lead}begin\n{}{indent}end\n", loads.iter().map(|load| line("  ", load)).collect::<String>())
    }

    fn table(&self, table: &Table) -> String {
        let (name, word) = (self.outline.names.table(table.id), range(table.width));
        let entry = |entry: Bits| literal(table.width, entry);
        if table.rom {
            let (style, last) = (attribute(attributes::table(self.target, table.storage)), table.entries.len() - 1);
            let row = |(at, &value): (usize, &Bits)| format!("    {name}[{at}] = {};\n", entry(value));
            let rows: String = table.entries.iter().enumerate().map(row).collect();
            return format!("  {style}reg {word}{name} [0:{last}];\n  initial begin\n{rows}  end\n");
        }
        let style = attribute(attributes::cases(self.target).filter(|_| table.storage == Storage::Logic));
        let [index, varying] = [&self.index, &self.varying];
        let [is_stalled, is_chosen] = self.before_enables.each_ref().map(|nodes| nodes.contains(&table.id));
        Function { table, name, index, varying, style: &style, is_stalled, is_chosen }.text()
    }

    fn memory(&self, index: usize) -> String {
        let memory = &self.outline.netlist.memories()[index];
        let (name, depth, width, at) =
            (&memory.name, memory.words.len(), self.outline.width(memory.data), &self.address);
        let (style, zero) = (attribute(attributes::ram(self.target, memory.storage)), literal(width, Bits::ZERO));
        // Without this, Yosys builds a way round the block for a word that is read as it is written.
        let unchecked = if memory.storage == Storage::Block { "(* no_rw_check *) " } else { "" };
        format!(
            "  {unchecked}{style}reg {}{name} [0:{}];\n  initial begin : {name}_power_up\n    integer {at};\n    \
             for ({at} = 0; {at} < {depth}; {at} = {at} + 1) {name}[{at}] = {zero};\n  end\n",
            range(width),
            depth - 1
        )
    }

    fn outputs(&self) -> String {
        let assignments = self.outline.outputs.iter().map(|(port, term)| (port, self.spell.term(term)));
        let apart = assignments.filter(|(port, text)| *port != text);
        apart.map(|(port, text)| statement(&format!("  assign {port} = {text}"))).collect()
    }

    /// Reads the bits that nothing else does. Linters take a wire called `unused` as saying that this is meant.
    fn sink(&self) -> String {
        let (netlist, name) = (self.outline.netlist, &self.unused);
        let clock = netlist.registers().is_empty().then(|| netlist.clock().to_owned());
        let parts: Vec<String> =
            clock.into_iter().chain(self.outline.unread.iter().map(|it| self.spell.term(it))).collect();
        if parts.is_empty() {
            return String::new();
        }
        let assign = statement(&format!("  assign {name} = &{{1'b0, {}}}", parts.join(", ")));
        under("Bits that are dropped on purpose.", COMMENT, format!("  (* maybe_unused *) wire {name};\n{assign}"))
    }
}
