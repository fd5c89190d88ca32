//! Turns the nodes of a netlist into steps.

use super::order::{Argument, Draft};
use super::step::{Kind, Operand, Slot};
use super::wires::{self, Wire};
use super::word::Word;
use cordic_hdl::internal::{Form, Forms};
use cordic_hdl::netlist::{Id, Netlist, Op};
use std::collections::{BTreeMap, HashSet};

pub(super) struct Lowering<'n, W> {
    netlist: &'n Netlist,
    /// The bits of each node.
    pub wires: Vec<Vec<Wire>>,
    /// For a node that a register loads, the slot where the edge looks for it.
    wanted: BTreeMap<Id, Slot>,
    /// How many slots are in use.
    pub slots: Slot,
    /// The slots whose bits are all alike.
    filled: HashSet<Slot>,
    /// Each comes after those that it reads.
    pub steps: Vec<Draft<W>>,
    pub tables: Vec<Vec<W>>,
}

impl<'n, W: Word> Lowering<'n, W> {
    /// The slots below `taken` are spoken for.
    pub fn new(netlist: &'n Netlist, homes: &BTreeMap<Id, Slot>, wanted: BTreeMap<Id, Slot>, taken: Slot) -> Self {
        let (filled, steps, tables) = (HashSet::new(), vec![], vec![]);
        let mut this = Lowering { netlist, wires: vec![], wanted, slots: taken, filled, steps, tables };
        for id in netlist.ids() {
            let stored = |&home: &Slot| {
                let parts = (0..netlist.node(id).width).step_by(W::BITS as usize).zip(home..);
                parts.flat_map(|(low, slot)| wires::of_slot(slot, W::BITS.min(netlist.node(id).width - low))).collect()
            };
            let wires = homes.get(&id).map_or_else(|| this.node(id, homes), stored);
            this.wires.push(wires);
        }
        this
    }

    /// Whether no arithmetic is wider than `W`. Other words may take several slots.
    pub fn suits(netlist: &Netlist) -> bool {
        let fits = |id: &Id| netlist.node(*id).width <= W::BITS;
        let splits = |op: &Op| {
            !matches!(
                op,
                Op::Add(..) | Op::Sub(..) | Op::Less(..) | Op::ShiftLeft(..) | Op::ShiftRight(..) | Op::Table(..)
            )
        };
        netlist.memories().iter().all(|memory| fits(&memory.data))
            && netlist.ids().all(|id| {
                splits(&netlist.node(id).op) || (fits(&id) && netlist.node(id).op.operands().iter().all(fits))
            })
    }

    fn fresh(&mut self) -> Slot {
        self.slots += 1;
        self.slots - 1
    }

    /// These wires, with zeros above them. Bits that lie apart take steps to bring together.
    pub fn operand(&mut self, wires: &[Wire]) -> Operand<W> {
        let together = |a: Operand<W>, b| {
            let slot = self.fresh();
            self.steps.push((Kind::Xor, slot, vec![(a, false), (b, false)]));
            wires::parts(&wires::of_slot(slot, W::BITS))[0]
        };
        wires::parts(wires).into_iter().reduce(together).expect("there is always a part")
    }

    /// These wires, with anything above them.
    fn argument(&mut self, wires: &[Wire]) -> Argument<W> {
        let is_filled = wires::repeated(wires).is_some_and(|slot| self.filled.contains(&slot));
        (self.operand(wires), is_filled || wires::plain(wires).is_some())
    }

    /// Copies wires to a slot, or else to a new one, unless they are there.
    pub fn copy(&mut self, wires: &[Wire], slot: Option<Slot>) -> Vec<Wire> {
        if slot.is_some() && wires::plain(wires) == slot {
            return wires.into();
        }
        self.step(Kind::Move, vec![wires.into()], slot, wires.len() as u32)
    }

    fn node(&mut self, id: Id, homes: &BTreeMap<Id, Slot>) -> Vec<Wire> {
        let node = self.netlist.node(id);
        let own = |id: Id| self.wires[id.index()].clone();
        let whole = |id: Id, signed: bool| wires::extended(&self.wires[id.index()], signed, W::BITS);
        // With their signs inverted, signed words order as unsigned ones do.
        let ordered = |id: Id, signed: bool| {
            let mut wires = whole(id, signed);
            wires.last_mut().into_iter().filter(|_| signed).for_each(|top| *top = !*top);
            wires
        };
        let operands: Vec<&[Wire]> = node.op.operands().iter().map(|id| &self.wires[id.index()][..]).collect();
        if let Some(wires) = wires::rewire(&node.op, &operands, node.width) {
            return wires;
        }
        let (kind, operands) = match (self.netlist.form(id), &node.op) {
            (Some(Form::Product(factors)), _) => (Kind::Multiply, factors.map(|(id, signed)| whole(id, signed)).into()),
            (Some(Form::Read { memory, address }), _) => (Kind::Read(homes[&memory]), vec![whole(address, false)]),
            (_, &Op::And(a, b)) => (Kind::And, vec![own(a), own(b)]),
            (_, &Op::Or(a, b)) => (Kind::Or, vec![own(a), own(b)]),
            (_, &Op::Xor(a, b)) => (Kind::Xor, vec![own(a), own(b)]),
            (_, &Op::Add(a, b, None)) => (Kind::Add, vec![own(a), own(b)]),
            (_, &Op::Add(a, b, Some(carry))) => {
                // A shifted term mostly has its carry in the bit below it.
                let halves = [(a, b), (b, a)].map(|(base, term)| vec![own(base), [own(carry), own(term)].concat()]);
                let is_one = |pair: &Vec<Vec<Wire>>| node.width < W::BITS && wires::parts::<W>(&pair[1]).len() == 1;
                let apart = || (Kind::AddThree, vec![own(a), own(b), whole(carry, false)]);
                halves.into_iter().find(is_one).map_or_else(apart, |pair| (Kind::AddHalf, pair))
            }
            (_, &Op::Sub(a, b)) => (Kind::Sub, vec![own(a), own(b)]),
            (_, &Op::Equal(a, b)) => {
                let (pair, either) = ([own(a), own(b)], Op::Xor(a, b));
                let known = wires::rewire(&either, &[&pair[0], &pair[1]], 0);
                let difference =
                    known.unwrap_or_else(|| self.step(Kind::Xor, pair.into(), None, self.netlist.node(a).width));
                let parts = difference.chunks(W::BITS as usize).map(|part| wires::extended(part, false, W::BITS));
                (
                    Kind::IsZero,
                    parts.reduce(|a, b| self.step(Kind::Or, vec![a, b], None, W::BITS)).into_iter().collect(),
                )
            }
            (_, &Op::Less(a, b, signed)) => (Kind::Less, vec![ordered(a, signed), ordered(b, signed)]),
            (_, &Op::Mux(select, set, clear)) => {
                let [select, set, clear] = [wires::extended(&own(select), true, node.width), own(set), own(clear)];
                let (inverse, is_zero) = (select.iter().map(|&wire| !wire).collect(), |side: &[Wire]| {
                    side.iter().all(|&wire| wire == Wire::ZERO)
                });
                match (is_zero(&set), is_zero(&clear)) {
                    (true, _) => (Kind::And, vec![clear, inverse]),
                    (_, true) => (Kind::And, vec![set, select]),
                    _ => (Kind::Blend, vec![set, clear, select]),
                }
            }
            (_, &Op::ShiftLeft(a, by)) => (Kind::ShiftLeft, vec![own(a), whole(by, false)]),
            (_, &Op::ShiftRight(a, by, signed)) => {
                (if signed { Kind::SignedRight } else { Kind::ShiftRight }, vec![whole(a, signed), whole(by, false)])
            }
            (_, Op::Table(index, entries, _)) => {
                let lookup = (Kind::Table(self.tables.len() as u32), vec![whole(*index, false)]);
                self.tables.push(entries.iter().map(|&entry| W::cut(entry)).collect());
                lookup
            }
            _ => unreachable!("the rest is stored, or is wiring"),
        };
        self.step(kind, operands, self.wanted.get(&id).copied(), node.width)
    }

    /// The result of a step, which goes to a new slot unless it is given one. A wide one takes a step for each part.
    fn step(&mut self, kind: Kind, operands: Vec<Vec<Wire>>, slot: Option<Slot>, width: u32) -> Vec<Wire> {
        if width > W::BITS {
            let part = |low: u32| {
                let bits = low as usize..width.min(low + W::BITS) as usize;
                self.step(
                    kind,
                    operands.iter().map(|wires| wires[bits.clone()].into()).collect(),
                    None,
                    bits.len() as u32,
                )
            };
            return (0..width).step_by(W::BITS as usize).flat_map(part).collect();
        }
        let mut arguments: Vec<Argument<W>> = operands.iter().map(|wires| self.argument(wires)).collect();
        if matches!(kind, Kind::And | Kind::Or | Kind::Xor | Kind::Add | Kind::AddThree) {
            arguments.sort_by_key(|&(_, plain)| !plain);
        }
        let slot = slot.unwrap_or_else(|| self.fresh());
        self.filled.extend(matches!(kind, Kind::IsZero | Kind::Less).then_some(slot));
        self.steps.push((kind, slot, arguments));
        wires::of_slot(slot, width)
    }
}
