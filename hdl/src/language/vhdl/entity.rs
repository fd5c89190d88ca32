//! Lays an entity out: ports, then the declarations and the statements of each section.

use super::expression::{Speller, digits, subtype};
use super::helpers::HELPERS;
use crate::language::attributes::{self, Attribute};
use crate::language::fences;
use crate::language::outline::{Bank, Kind, Load, Outline, Paragraph, Table, Term};
use crate::language::text::{remarked, statement, under};
use crate::netlist::{Forms, Id, Netlist, Storage};
use cordic_model::Target;
use cordic_model::internal::vhdl_reserves;
use std::collections::BTreeSet;

const COMMENT: &str = "  --";
/// GHDL hands Yosys no attributes, but Yosys packs no register that starts at anything but 0.
const FENCE: &str = "the 1 keeps it out of a DSP, where Yosys would connect it wrongly";

struct Entity<'n> {
    outline: &'n Outline<'n>,
    spell: Speller<'n>,
    target: Target,
    fenced: BTreeSet<Id>,
    has_blocks: bool,
}

pub fn entity(netlist: &Netlist, target: Target) -> String {
    let mut outline = Outline::new(netlist);
    outline.names.avoid(|name| vhdl_reserves(name) || HELPERS.iter().any(|helper| helper.0 == name));
    // A fence here would hold in every tool, so only a design that is meant for iCE40 has one.
    let fenced = if target == Target::Ice40 { fences::fenced(netlist, target) } else { BTreeSet::new() };
    let has_blocks = !netlist.memories().is_empty() || netlist.has_table(Storage::Block);
    let entity = Entity { outline: &outline, spell: Speller(&outline), target, fenced, has_blocks };
    let sections = |text: &dyn Fn(&Paragraph) -> String| {
        let texts = outline.paragraphs.iter().map(|paragraph| under(paragraph.title, COMMENT, text(paragraph)));
        texts.filter(|text| !text.is_empty()).collect::<Vec<_>>().join("\n")
    };
    let style = attribute(attributes::all_tables(netlist, target), "rtl", "architecture");
    let declarations = style + &sections(&|paragraph| entity.declarations(paragraph));
    let statements = sections(&|paragraph| entity.statements(paragraph)) + "\n" + &entity.outputs();
    let calls = |name: &str| [" ", "("].iter().any(|before| statements.contains(&format!("{before}{name}(")));
    let mut preamble: String =
        HELPERS.iter().filter(|helper| calls(helper.0)).map(|helper| format!("{}\n", helper.1)).collect();
    let mut styles: Vec<&str> =
        declarations.lines().filter_map(|line| line.strip_prefix("  attribute ")?.split(' ').next()).collect();
    styles.sort_unstable();
    styles.dedup();
    preamble.extend(styles.into_iter().map(|style| format!("  attribute {style} : string;\n\n")));
    let name = netlist.name();
    format!(
        "entity {name} is\n  port (\n{}  );\nend entity;\n\narchitecture rtl of {name} is\n{preamble}{declarations}begin\n{statements}end architecture;\n",
        entity.ports()
    )
}

fn attribute(attribute: Option<Attribute>, name: &str, class: &str) -> String {
    attribute
        .map(|(style, value)| format!("  attribute {style} of {name} : {class} is \"{value}\";\n"))
        .unwrap_or_default()
}

impl Entity<'_> {
    fn name(&self, id: Id) -> &str {
        self.outline.names.word(id)
    }

    fn ports(&self) -> String {
        let netlist = self.outline.netlist;
        let mut ports = vec![("in ", 1, netlist.clock())];
        ports.extend(netlist.inputs().iter().map(|&id| ("in ", self.outline.width(id), self.name(id))));
        ports.extend(netlist.outputs().iter().map(|(port, id)| ("out", self.outline.width(*id), port.as_str())));
        let column = ports.iter().map(|port| port.2.len()).max().unwrap_or(0);
        let line = |(at, &(mode, width, name)): (usize, &(&str, u32, &str))| {
            let end = if at + 1 < ports.len() { ";" } else { "" };
            (
                format!("    {name:column$} : {mode} {}{end}", subtype(width, "std_logic_vector")),
                netlist.port_remark(name),
            )
        };
        remarked(&ports.iter().enumerate().map(line).collect::<Vec<_>>(), "--")
    }

    fn declarations(&self, paragraph: &Paragraph) -> String {
        let mut text: String = paragraph.tables.iter().map(|table| self.table(table)).collect();
        for memory in paragraph.memories.iter().map(|&index| &self.outline.netlist.memories()[index]) {
            let (name, width) = (&memory.name, self.outline.width(memory.data));
            let zero = self.spell.assigned(&Term::constant(width, 0u8.into()));
            text += &format!(
                "  type {name}_words is array (0 to {}) of {};\n",
                memory.words.len() - 1,
                subtype(width, "unsigned")
            );
            text += &format!("  signal {name} : {name}_words := (others => {zero});\n");
            text += &attribute(attributes::ram(self.target, memory.storage), name, "signal");
        }
        let signals = paragraph.registers.iter().copied().chain(paragraph.wires.iter().map(|wire| wire.0));
        let signal = |id: Id| {
            let width = self.outline.width(id);
            let start = self.start(id).filter(|_| paragraph.registers.contains(&id));
            let start = start.map(|value| format!(" := {}", self.spell.assigned(&Term::constant(width, value.into()))));
            let remark = self.fenced.contains(&id).then_some(FENCE).or(self.outline.remark(id));
            (
                format!("  signal {} : {}{};", self.name(id), subtype(width, "unsigned"), start.unwrap_or_default()),
                remark,
            )
        };
        text += &remarked(&signals.clone().map(signal).collect::<Vec<_>>(), "--");
        for id in signals.filter(|id| self.outline.entries.contains(id)) {
            text += &attribute(attributes::table(self.target, Storage::Logic), self.name(id), "signal");
        }
        text
    }

    /// A register starts at 0, as in our simulator, unless that could keep one out of a block RAM.
    fn start(&self, register: Id) -> Option<u8> {
        self.fenced.contains(&register).then_some(1).or((!self.has_blocks).then_some(0))
    }

    fn table(&self, table: &Table) -> String {
        let (name, width, count) = (self.outline.names.table(table.id), table.width, 1 << table.index_width);
        let rows: Vec<String> =
            (0..count).map(|at: usize| digits(width, table.entries[at.min(table.entries.len() - 1)])).collect();
        let lines = |between: &str| {
            rows.chunks(1 << (108 / (rows[0].len() + 3)).max(1).ilog2())
                .map(|line| line.join(between))
                .collect::<Vec<_>>()
        };
        if !table.rom && !table.remarks.is_empty() {
            let row =
                |(at, row)| (format!("    {row}{}", if at + 1 < count { " &" } else { ";" }), table.remarks.get(at));
            let rows: Vec<_> =
                rows.iter().enumerate().map(row).map(|(row, text)| (row, text.map(String::as_str))).collect();
            return format!(
                "  constant {name} : unsigned(0 to {}) :=\n{}",
                count * width as usize - 1,
                remarked(&rows, "--")
            );
        } else if !table.rom {
            let (top, lines) = (count * width as usize - 1, lines(" & ").join(" &\n    "));
            return format!(
                "  constant {name} : unsigned(0 to {top}) :=  -- {count} rows, from index 0 on\n    {lines};\n"
            );
        }
        let style = attribute(attributes::table(self.target, table.storage), name, "signal");
        let (entry, lines) = (subtype(width, "unsigned"), lines(", ").join(",\n    "));
        format!(
            "  type {name}_rows is array (0 to {}) of {entry};\n  signal {name} : {name}_rows := (\n    {lines}\n  );\n{style}",
            count - 1
        )
    }

    fn statements(&self, paragraph: &Paragraph) -> String {
        let mut text: String = paragraph
            .wires
            .iter()
            .map(|(id, driver)| self.concurrent(self.name(*id), driver, |term| self.spell.assigned(term)))
            .collect();
        let clock = self.outline.netlist.clock();
        let (apart, clocked): (Vec<&Bank>, Vec<&Bank>) = paragraph.banks.iter().partition(|bank| bank.asynchronous);
        for (bank, reset) in apart.into_iter().filter_map(|bank| Some((bank, bank.reset.as_ref()?))) {
            let port = self.spell.term(if reset.kind == Kind::Not { &reset.parts[0] } else { reset });
            text += &format!("  process ({clock}, {port}) begin\n    if {} then\n", self.spell.condition(reset));
            text += &self.loads("      ", &bank.loads, |load| &load.cleared);
            text +=
                &format!("    elsif rising_edge({clock}) then\n{}    end if;\n  end process;\n", self.enabled(bank));
        }
        let mut body: String = clocked.into_iter().map(|bank| self.bank(bank)).collect();
        for write in &paragraph.writes {
            let word =
                self.spell.term(&Term::new(write.data.width, Kind::Read(write.memory), vec![write.address.clone()]));
            let load = statement(&format!("        {word} <= {}", self.spell.assigned(&write.data)));
            body += &format!("      if {} then\n{load}      end if;\n", self.spell.condition(&write.enable));
        }
        if !body.is_empty() {
            text += &format!(
                "  process ({clock}) begin\n    if rising_edge({clock}) then\n{body}    end if;\n  end process;\n"
            );
        }
        text
    }

    /// An assignment outside a process, where a choice can be written as one.
    fn concurrent(&self, target: &str, mut term: &Term, spell: impl Fn(&Term) -> String) -> String {
        let mut text = format!("  {target} <= ");
        while term.kind == Kind::Choice {
            text += &format!("{} when {} else ", spell(&term.parts[1]), self.spell.condition(&term.parts[0]));
            term = &term.parts[2];
        }
        statement(&(text + &spell(term)))
    }

    fn bank(&self, bank: &Bank) -> String {
        let Some(reset) = &bank.reset else { return self.enabled(bank) };
        let otherwise =
            bank.enable.as_ref().map_or("else".into(), |enable| format!("elsif {} then", self.spell.condition(enable)));
        let [cleared, loaded] = [true, false]
            .map(|clears| self.loads("        ", &bank.loads, |load| if clears { &load.cleared } else { &load.next }));
        format!("      if {} then\n{cleared}      {otherwise}\n{loaded}      end if;\n", self.spell.condition(reset))
    }

    fn enabled(&self, bank: &Bank) -> String {
        let loads = |indent: &str| self.loads(indent, &bank.loads, |load| &load.next);
        bank.enable.as_ref().map_or_else(
            || loads("      "),
            |enable| format!("      if {} then\n{}      end if;\n", self.spell.condition(enable), loads("        ")),
        )
    }

    fn loads(&self, indent: &str, loads: &[Load], value: impl Fn(&Load) -> &Term) -> String {
        loads
            .iter()
            .map(|load| {
                statement(&format!("{indent}{} <= {}", self.name(load.register), self.spell.assigned(value(load))))
            })
            .collect()
    }

    fn outputs(&self) -> String {
        let spell = |term: &Term| if term.width == 1 { self.spell.term(term) } else { self.spell.vector(term) };
        self.outline.outputs.iter().map(|(port, term)| self.concurrent(port, term, spell)).collect()
    }
}
