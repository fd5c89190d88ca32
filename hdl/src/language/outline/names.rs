//! Names for the wires and tables that the description left unnamed. Each says what it feeds and how it is made.

use crate::netlist::{Form, Forms, Id, Netlist, Op};
use std::collections::HashSet;

pub struct Names {
    /// In lower case, since VHDL does not tell cases apart.
    taken: HashSet<String>,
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
        let taken = words.iter().map(String::as_str).chain(ports).chain(memories).map(str::to_lowercase).collect();
        let mut names = Names { taken, tables: vec![String::new(); words.len()], words };
        let (stems, loaded) = stems(netlist, declared, details);
        for id in netlist.ids().filter(|id| !details[id.index()]) {
            let (node, stem) = (netlist.node(id), &stems[id.index()]);
            if declared[id.index()] && node.name.is_none() {
                let own = netlist.note(id).hint.clone().or(loaded[id.index()].then(|| format!("{stem}_next")));
                let (wish, source) = (format!("{stem}_{}", role(netlist, id)), names.source(netlist, id));
                let test = match netlist.reads(id)[..] {
                    [a, b] if matches!(node.op, Op::Equal(..)) && declared[a.index()] => match netlist.node(b).op {
                        Op::Const(value) => Some(format!("{}_is_{value}", names.word(a))),
                        _ => None,
                    },
                    _ => None,
                };
                let wishes = [own, test, Some(wish.clone()), source.map(|source| format!("{wish}_of_{source}"))];
                names.words[id.index()] = names.first_free(wishes.into_iter().flatten().collect());
            }
            if matches!(node.op, Op::Table(..)) {
                let own = netlist.note(id).hint.as_ref().or(node.name.as_ref()).unwrap_or(stem);
                let wish = format!("{own}_{}", if netlist.form(id).is_some() { "rom" } else { "table" });
                let source = names.source(netlist, id).map(|source| format!("{wish}_of_{source}"));
                names.tables[id.index()] = names.first_free([wish].into_iter().chain(source).collect());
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
        self.first_free(vec![wish.into()])
    }

    fn first_free(&mut self, wishes: Vec<String>) -> String {
        let last = wishes[wishes.len() - 1].clone();
        let mut all = wishes.into_iter().chain((2..).map(|count| format!("{last}_copy{count}")));
        all.find(|name| self.taken.insert(name.to_lowercase())).unwrap_or_default()
    }

    /// The first declared word that a node is made from. A choice is known by its select.
    fn source(&self, netlist: &Netlist, id: Id) -> Option<String> {
        let mut path = std::iter::successors(Some(id), |&id| netlist.reads(id).first().copied()).skip(1);
        path.find(|&id| !self.word(id).is_empty()).map(|id| self.word(id).into())
    }
}

/// For each node, the name of the first word that it feeds, and whether it is what that word loads.
fn stems(netlist: &Netlist, declared: &[bool], details: &[bool]) -> (Vec<String>, Vec<bool>) {
    let (mut stems, mut loaded) = (vec![String::new(); details.len()], vec![false; details.len()]);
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
        (stems[update.next.index()], loaded[update.next.index()]) = (name(update.value), true);
    }
    for id in netlist.ids().rev().filter(|id| !details[id.index()]) {
        let hint = netlist.note(id).hint.as_ref().filter(|_| declared[id.index()] || !loaded[id.index()]);
        let own = netlist.node(id).name.as_ref().or(hint).unwrap_or(&stems[id.index()]).clone();
        let operands = netlist.reads(id).into_iter().filter(|operand| !loaded[operand.index()]);
        operands.for_each(|operand| stems[operand.index()].clone_from(&own));
    }
    (stems, loaded)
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
