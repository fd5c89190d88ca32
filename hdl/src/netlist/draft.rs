//! A design under construction, as plain lists.

use super::{Id, MAX_WIDTH, Netlist, NetlistError, Node, Op};
use std::cell::RefCell;
use std::collections::HashMap;

/// A design under construction.
///
/// ```
/// use cordic_hdl::netlist::Builder;
///
/// let b = Builder::new("counter", "clk");
/// let count = b.register("count", 8).reset(b.input("rst", 1), 0u8);
/// count.load(count.value() + b.constant(8, 1u8));
/// b.output("out", count.value());
/// assert_eq!(b.finish()?.registers().len(), 1);
/// # Ok::<(), cordic_hdl::netlist::NetlistError>(())
/// ```
#[derive(Debug)]
pub struct Builder(pub(super) RefCell<Draft>);

#[derive(Debug)]
pub(super) struct Draft {
    pub design: Netlist,
    /// Wires declared before their drivers. Each stands in the design as a placeholder node.
    pub wires: HashMap<Id, Option<Id>>,
    pub loaded: Vec<bool>,
    pub error: Option<NetlistError>,
    pub section: usize,
    /// What every new name starts with.
    pub prefix: String,
    /// See [`Builder::carry_zero`].
    pub veils_zero: bool,
    known: HashMap<(Op, u32), Id>,
}

impl Draft {
    pub fn new(name: &str, clock: &str) -> Draft {
        let design =
            Netlist { name: name.into(), clock: clock.into(), sections: vec![String::new()], ..Netlist::empty() };
        Draft {
            design,
            wires: HashMap::new(),
            loaded: vec![],
            error: None,
            section: 0,
            prefix: String::new(),
            veils_zero: false,
            known: HashMap::new(),
        }
    }

    /// The node for an operation. Asking twice gives the same node.
    pub fn node(&mut self, op: Op, width: u32) -> Id {
        let key = (op, width);
        if let Some(&id) = self.known.get(&key) {
            return id;
        }
        let id = self.push(key.0.clone(), width, None);
        self.known.insert(key, id);
        id
    }

    /// A new node, whatever others there are.
    pub fn push(&mut self, op: Op, width: u32, name: Option<&str>) -> Id {
        let legal = width.clamp(1, MAX_WIDTH);
        if width != legal {
            self.error.get_or_insert(NetlistError::Width(format!("a word has 1 to {MAX_WIDTH} bits, not {width}")));
        }
        self.design.nodes.push(Node {
            op,
            width: legal,
            name: name.map(|name| self.prefix.clone() + name),
            section: self.section,
        });
        Id(self.design.nodes.len() as u32 - 1)
    }
}

impl Builder {
    pub(super) fn require(&self, holds: bool, message: impl FnOnce() -> String) {
        if !holds {
            self.fail(NetlistError::Width(message()));
        }
    }

    pub(super) fn fail(&self, error: NetlistError) {
        self.0.borrow_mut().error.get_or_insert(error);
    }
}
