//! Names for the wires that the description left unnamed.

use crate::netlist::{Form, Id, Netlist, Op};
use std::collections::HashSet;

pub(super) struct Names<'n> {
    netlist: &'n Netlist,
    taken: HashSet<String>,
    /// For each node, the first named word that it feeds.
    purpose: Vec<&'n str>,
}

impl<'n> Names<'n> {
    pub fn new(netlist: &'n Netlist) -> Self {
        let ports = netlist.outputs().iter().map(|(port, _)| port.as_str());
        let named = netlist.nodes().iter().filter_map(|node| node.name.as_deref());
        let named = named.chain(netlist.memories().iter().map(|memory| memory.name.as_str()));
        let taken = ports.chain(named).chain([netlist.name(), netlist.clock()]).map(String::from).collect();

        let mut purpose = vec![""; netlist.nodes().len()];
        for (port, id) in netlist.outputs() {
            purpose[id.index()] = port;
        }
        for update in netlist.registers().iter().rev() {
            for id in update.sources() {
                purpose[id.index()] = netlist.node(update.value).name.as_deref().unwrap_or_default();
            }
        }
        for memory in netlist.memories() {
            [memory.enable, memory.address, memory.data].iter().for_each(|id| purpose[id.index()] = &memory.name);
        }
        for id in netlist.ids().rev() {
            let node = netlist.node(id);
            let own = node.name.as_deref().unwrap_or(purpose[id.index()]);
            purpose[id.index()] = own;
            netlist.reads(id).iter().for_each(|operand| purpose[operand.index()] = own);
        }
        Names { netlist, taken, purpose }
    }

    /// A name that nothing else in the module has.
    pub fn fresh(&mut self, wish: &str) -> String {
        let mut name = wish.to_owned();
        let mut count = 1;
        while !self.taken.insert(name.clone()) {
            count += 1;
            name = format!("{wish}{count}");
        }
        name
    }

    /// A fresh name that says what the node feeds, followed by `role`.
    pub fn serving(&mut self, id: Id, role: &str) -> String {
        self.fresh(&format!("{}_{role}", self.purpose[id.index()]))
    }

    /// The node's own name, or one that says what it feeds and how it is made.
    pub fn wire(&mut self, id: Id) -> String {
        let node = self.netlist.node(id);
        let role = match node.op {
            _ if matches!(self.netlist.form(id), Some(Form::Product(_))) => "product",
            Op::Add(..) => "sum",
            Op::Sub(..) => "difference",
            Op::Equal(..) => "equal",
            Op::Less(..) => "less",
            Op::Mux(..) => "choice",
            Op::ShiftLeft(..) | Op::ShiftRight(..) => "shifted",
            Op::Table(..) => "entry",
            _ if node.width == 1 => "bit",
            _ => "word",
        };
        node.name.clone().unwrap_or_else(|| self.serving(id, role))
    }
}
