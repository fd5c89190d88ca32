//! Decides which nodes get a wire, and gives each its expression.

use super::term::{Kind, Term};
use crate::netlist::{Form, Forms, Id, Netlist, Op};

/// A longer expression is not nested in another, unless it continues a chain such as `a | b | c`.
const LONGEST_NESTED: usize = 75;
const LONGEST_CHAIN: usize = 600;

pub struct Words {
    /// Whether the text names each node.
    pub declared: Vec<bool>,
    /// What drives each node that has a wire.
    pub drivers: Vec<Option<Term>>,
    /// How to read each node that the text shows.
    uses: Vec<Option<Term>>,
}

/// What the readers of a node ask of it.
#[derive(Clone, Copy, Default)]
struct Demand {
    /// How often its text would be written.
    copies: u32,
    /// Bits are picked from it, which both languages allow only of a name.
    picked: bool,
    /// It is the whole of an assignment.
    assigned: bool,
    /// Its reader is an operation of the same kind.
    chained: bool,
    declared: bool,
}

impl Words {
    pub fn new(netlist: &Netlist, details: &[bool]) -> Words {
        let mut words = Words { declared: vec![], drivers: vec![], uses: vec![] };
        for (id, demand) in netlist.ids().zip(demands(netlist, details)) {
            let node = netlist.node(id);
            let name = Term::new(node.width, Kind::Word(id, 0), vec![]);
            let stored = matches!(node.op, Op::Input | Op::Register(_));
            let term = (!details[id.index()] && !stored).then(|| words.express(netlist, id));
            let longest = if demand.chained { LONGEST_CHAIN } else { LONGEST_NESTED };
            let long = !demand.assigned && term.as_ref().is_some_and(|term| term.length() > longest);
            let declared = demand.declared || long;
            let (read, driver) = if declared { (Some(name), term) } else { (term, None) };
            words.declared.push(declared);
            words.uses.push(read);
            words.drivers.push(driver);
        }
        words
    }

    /// How to read a node.
    pub fn of(&self, id: Id) -> Term {
        self.uses[id.index()].clone().expect("what the text shows reads no detail")
    }

    fn express(&self, netlist: &Netlist, id: Id) -> Term {
        let (node, mut parts) = (netlist.node(id), netlist.reads(id).iter().map(|&id| self.of(id)).collect::<Vec<_>>());
        let kind = match (netlist.form(id), &node.op) {
            (Some(Form::Product(factors)), _) => Kind::Product(factors.map(|(_, signed)| signed)),
            (Some(Form::Read { memory, .. }), _) => {
                Kind::Read(netlist.memories().iter().take_while(|other| other.words[0] != memory).count())
            }
            (Some(Form::Cleared(register)), _) => return self.of(register),
            (_, Op::Input | Op::Register(_)) => Kind::Word(id, 0),
            (_, &Op::Const(value)) => Kind::Const(value),
            (_, Op::Not(_)) => return parts.remove(0).inverted(),
            (_, &Op::Slice(_, low)) => return parts[0].slice(low, node.width),
            (_, &Op::Extend(_, signed)) => return parts.remove(0).extended(node.width, signed),
            (_, Op::Concat(_)) => return Term::join(parts),
            (_, Op::And(..)) => Kind::And,
            (_, Op::Or(..)) => Kind::Or,
            (_, Op::Xor(..)) => Kind::Xor,
            (_, Op::Add(..)) => {
                if let Some(zero) = parts.iter().position(Term::is_zero).filter(|_| parts.len() == 3) {
                    parts.remove(zero);
                }
                Kind::Sum
            }
            (_, Op::Sub(..)) => Kind::Difference,
            (_, Op::Equal(..)) => Kind::Equal(true),
            (_, &Op::Less(_, _, signed)) => Kind::Less { signed },
            (_, Op::Mux(..)) => Kind::Choice,
            (_, Op::ShiftLeft(..)) => Kind::ShiftLeft,
            (_, &Op::ShiftRight(_, _, signed)) => Kind::ShiftRight { signed },
            (_, Op::Table(..)) => Kind::Entry(id),
        };
        Term::new(node.width, kind, parts).folded()
    }
}

fn demands(netlist: &Netlist, details: &[bool]) -> Vec<Demand> {
    let mut demands = vec![Demand::default(); details.len()];
    let updates = || netlist.registers().iter().filter(|update| !details[update.value.index()]);
    let outputs = || netlist.outputs().iter().map(|&(_, id)| id);
    let written = netlist.memories().iter().flat_map(|memory| [memory.enable, memory.address, memory.data]);
    // Registers that share an enable or a reset within a section share its text.
    let mut controls: Vec<_> = updates()
        .flat_map(|update| update.sources().skip(1).map(|id| (id, netlist.node(update.value).section)))
        .collect();
    controls.sort();
    controls.dedup();
    for id in updates().map(|update| update.next).chain(outputs()) {
        demands[id.index()].assigned = true;
        demands[id.index()].copies += 1;
    }
    written.chain(controls.into_iter().map(|(id, _)| id)).for_each(|id| demands[id.index()].copies += 1);

    for id in netlist.ids().rev().filter(|id| !details[id.index()]) {
        let (node, demand) = (netlist.node(id), &mut demands[id.index()]);
        let wiring = matches!(node.op, Op::Const(_) | Op::Not(_) | Op::Slice(..) | Op::Extend(..) | Op::Concat(_));
        let (shared, picked) = (demand.copies > 1, demand.picked && node.width > 1);
        demand.assigned &= !shared;
        demand.declared = node.name.is_some()
            || match node.op {
                _ if matches!(netlist.form(id), Some(Form::Cleared(_))) => false,
                _ if matches!(netlist.form(id), Some(Form::Product(_))) => !demand.assigned,
                Op::Concat(ref parts) => shared && parts.len() > 2 && !picked,
                // Such as `digit == 2'd3`, which says more than a name would.
                Op::Equal(a, _) if netlist.node(a).width <= 2 => demand.copies > 2,
                _ => !wiring && (shared || picked),
            };
        let (copies, picked) = if demand.declared { (1, false) } else { (demand.copies, picked) };
        for (place, operand) in netlist.reads(id).into_iter().enumerate() {
            let (inner, demand) = (&netlist.node(operand).op, &mut demands[operand.index()]);
            demand.copies = demand.copies.saturating_add(copies);
            demand.picked |= picked || matches!(node.op, Op::Slice(..) | Op::Extend(_, true));
            demand.chained = std::mem::discriminant(inner) == std::mem::discriminant(&node.op)
                && matches!((inner, place), (Op::Mux(..), 2) | (Op::And(..) | Op::Or(..), 0));
        }
    }
    demands
}
