//! Names for the wires and tables that the description left unnamed. Each says what it feeds and how it is made.

use crate::netlist::{self, Form, Forms, Id, Netlist, Op};

const LONGEST_GATE: usize = 40;

pub struct Names {
    taken: netlist::Names,
    /// The name of each declared node.
    words: Vec<String>,
    /// The name of the function or array of each table.
    tables: Vec<String>,
}

impl Names {
    pub fn new(netlist: &Netlist, declared: &[bool], details: &[bool]) -> Names {
        let words: Vec<String> = netlist.nodes().iter().map(|node| node.name.clone().unwrap_or_default()).collect();
        let ports = netlist.outputs().iter().map(|(port, _)| port.as_str()).chain([netlist.name(), netlist.clock()]);
        let memories = netlist.memories().iter().map(|memory| memory.name.as_str());
        let taken = words.iter().map(String::as_str).chain(ports).chain(memories).collect();
        let mut names = Names { taken, tables: vec![String::new(); words.len()], words };
        let (stems, ends) = stems(netlist, declared, details);
        for id in netlist.ids().filter(|id| !details[id.index()]) {
            let (node, stem, hints) = (netlist.node(id), &stems[id.index()], &netlist.note(id).hints);
            // The most that can be said of a word: what it is to the one that it feeds, and what it is made of.
            let by_sources = |names: &Names, wish: String| {
                let sources = netlist.reads(id).into_iter().filter_map(|operand| names.source(netlist, operand));
                let longer = sources.scan(format!("{wish}_of"), |name, source| {
                    let named = format!("{name}_{source}");
                    *name = format!("{named}_and");
                    Some(named)
                });
                [wish].into_iter().chain(longer).collect::<Vec<_>>()
            };
            if declared[id.index()] && node.name.is_none() {
                let test = names.test(netlist, id).or_else(|| names.gate(netlist, id));
                let wishes =
                    hints.iter().cloned().chain(test).chain(ends[id.index()].map(|end| format!("{stem}_{end}")));
                let others = by_sources(&names, format!("{stem}_{}", role(netlist, id)));
                names.words[id.index()] = names.taken.first_free(wishes.chain(others));
            }
            if matches!(node.op, Op::Table(..)) {
                let kind = if netlist.form(id).is_some() { "rom" } else { "table" };
                let wishes = hints.iter().chain(&node.name).map(|own| format!("{own}_{kind}"));
                let others =
                    by_sources(&names, format!("{}_{kind}", hints.first().or(node.name.as_ref()).unwrap_or(stem)));
                names.tables[id.index()] = names.taken.first_free(wishes.chain(others));
            }
        }
        names
    }

    pub fn word(&self, id: Id) -> &str {
        &self.words[id.index()]
    }

    pub fn table(&self, id: Id) -> &str {
        &self.tables[id.index()]
    }

    /// Renames the words and tables whose names a language cannot take.
    pub fn avoid(&mut self, is_reserved: impl Fn(&str) -> bool) {
        let [mut words, mut tables] = [&mut self.words, &mut self.tables].map(std::mem::take);
        for name in words.iter_mut().chain(&mut tables).filter(|name| !name.is_empty() && is_reserved(name)) {
            *name = self
                .fresh(&name.split('_').filter(|part| !part.is_empty()).chain(["word"]).collect::<Vec<_>>().join("_"));
        }
        (self.words, self.tables) = (words, tables);
    }

    /// A name that nothing else in the module has.
    pub fn fresh(&mut self, wish: &str) -> String {
        self.taken.first_free([wish.into(), format!("{wish}_inside")])
    }

    /// A name for a test of a word, or of some of its bits, against a constant.
    fn test(&self, netlist: &Netlist, id: Id) -> Option<String> {
        let Op::Equal(tested, constant) = netlist.node(id).op else { return None };
        let Op::Const(value) = netlist.node(constant).op else { return None };
        let shown = |id: Id| if let Some(Form::Cleared(register)) = netlist.form(id) { register } else { id };
        let (word, bits) = match netlist.node(tested).op {
            Op::Slice(whole, low) if self.word(tested).is_empty() => {
                (whole, format!("_bits_{}_to_{low}", low + netlist.node(tested).width - 1))
            }
            _ => (tested, String::new()),
        };
        let word = shown(word);
        (!self.word(word).is_empty()).then(|| format!("{}{bits}_is_{value}", self.word(word)))
    }

    /// A name for a gate on two named conditions. It says more than that of one of the words that it feeds.
    fn gate(&self, netlist: &Netlist, id: Id) -> Option<String> {
        let (word, operands) = match netlist.node(id).op {
            Op::And(a, b) if netlist.node(id).width == 1 => ("_and_", [a, b]),
            Op::Or(a, b) if netlist.node(id).width == 1 => ("_or_", [a, b]),
            _ => return None,
        };
        let [a, b] = operands.map(|operand| match netlist.node(operand).op {
            Op::Not(inner) if self.word(operand).is_empty() => {
                netlist.node(inner).name.as_ref().map(|name| format!("not_{name}"))
            }
            _ => netlist.node(operand).name.clone(),
        });
        Some([a?, b?].join(word)).filter(|name| name.len() <= LONGEST_GATE)
    }

    /// A node's name, or else that of the first declared word that it is made from. A choice is known by its select.
    fn source(&self, netlist: &Netlist, id: Id) -> Option<String> {
        let mut path = std::iter::successors(Some(id), |&id| netlist.reads(id).first().copied());
        path.find(|&id| !self.word(id).is_empty()).map(|id| self.word(id).into())
    }
}

/// For each node, the name of the first word that it feeds, and what it is to that word if that is a register.
fn stems(netlist: &Netlist, declared: &[bool], details: &[bool]) -> (Vec<String>, Vec<Option<&'static str>>) {
    let (mut stems, mut ends) = (vec![String::new(); details.len()], vec![None; details.len()]);
    for (port, id) in netlist.outputs() {
        stems[id.index()].clone_from(port);
    }
    for memory in netlist.memories() {
        [memory.enable, memory.address, memory.data].iter().for_each(|id| stems[id.index()].clone_from(&memory.name));
    }
    let updates = || netlist.registers().iter().rev().filter(|update| !details[update.value.index()]);
    let name = |id: Id| netlist.node(id).name.clone().unwrap_or_default();
    updates().for_each(|update| update.sources().for_each(|id| stems[id.index()] = name(update.value)));
    for update in updates() {
        for (id, end) in update.enable.map(|id| (id, "enable")).into_iter().chain([(update.next, "next")]) {
            (stems[id.index()], ends[id.index()]) = (name(update.value), Some(end));
        }
    }
    for id in netlist.ids().rev().filter(|id| !details[id.index()]) {
        let hint = netlist.note(id).hints.first().filter(|_| declared[id.index()] || ends[id.index()].is_none());
        let own = netlist.node(id).name.as_ref().or(hint).unwrap_or(&stems[id.index()]).clone();
        let operands = netlist.reads(id).into_iter().filter(|operand| ends[operand.index()].is_none());
        operands.for_each(|operand| stems[operand.index()].clone_from(&own));
    }
    (stems, ends)
}

fn role(netlist: &Netlist, id: Id) -> &'static str {
    let node = netlist.node(id);
    netlist.note(id).role.unwrap_or(match (netlist.form(id), &node.op) {
        (Some(Form::Product(_)), _) => "product",
        (Some(_), _) | (_, Op::Table(..)) => "entry",
        (_, Op::Add(..)) => "sum",
        (_, Op::Sub(..)) => "difference",
        (_, Op::Equal(..)) => "equal",
        (_, Op::Less(..)) => "less",
        (_, Op::Mux(..)) => "choice",
        (_, Op::ShiftLeft(..) | Op::ShiftRight(..)) => "shifted",
        _ if node.width == 1 => "condition",
        (_, Op::Xor(..) | Op::Not(_)) => "flipped",
        (_, Op::And(..)) => "masked",
        (_, Op::Or(..)) => "merged",
        (_, Op::Extend(..)) => "widened",
        _ => "bits",
    })
}
