//! Turns a netlist into a tape.

use super::order::{self, Argument, Draft};
use super::state::{Bank, EDGE, FIRST_BANK, OUTPUTS, Ram, Reader, Tape};
use super::step::{Kind, NARROW_SLOTS, Operand, Slot};
use super::wires::{self, Wire};
use super::word::Word;
use cordic_hdl::netlist::{Bits, Form, Id, Memory, Netlist, Node, Op, Update};
use std::collections::{BTreeMap, HashSet};

/// The slots of inputs and registers come first, then those of the registers' next values, then one for each step.
struct Compiler<'n, W> {
    netlist: &'n Netlist,
    wires: Vec<Vec<Wire>>,
    /// For a node that a register loads, the slot where the edge looks for it.
    wanted: BTreeMap<Id, Slot>,
    /// The slots that an edge changes.
    stored: Slot,
    slots: Slot,
    /// The slots whose bits are all alike.
    filled: HashSet<Slot>,
    /// Each comes after those that it reads.
    steps: Vec<Draft<W>>,
    tables: Vec<Vec<W>>,
}

/// `None` if a node is wider than `W`, or there are too many for a tape of 64-bit words.
pub(crate) fn compile<W: Word>(netlist: &Netlist) -> Option<Tape<W>> {
    if netlist.nodes().iter().any(|node| node.width > W::BITS) {
        return None;
    }
    let words: Vec<Id> = netlist.memories().iter().flat_map(|memory| memory.words.iter().copied()).collect();
    let in_ram: HashSet<Id> = words.iter().copied().collect();
    let controls = |update: &&Update| (update.enable, update.reset.map(|(bit, _)| bit));
    let mut updates: Vec<&Update> = netlist.registers().iter().filter(|each| !in_ram.contains(&each.value)).collect();
    updates.sort_by_key(controls);

    let held = updates.iter().map(|update| update.value).chain(words).chain(netlist.inputs().iter().copied());
    let homes: BTreeMap<Id, Slot> = held.zip(0..).collect();
    let (stored, count) = (homes.len() as Slot, updates.len() as Slot);
    // What a slot holds above its node does not matter, so a register may as well load the word that it is cut from.
    let uncut = |id: Id| if let Op::Slice(whole, 0) = netlist.node(id).op { whole } else { id };
    let wanted = updates.iter().map(|update| uncut(update.next)).zip(stored..).collect();
    let slots = stored + count.max(1);
    let mut compiler = Compiler {
        netlist,
        wires: vec![],
        wanted,
        stored,
        slots,
        filled: HashSet::new(),
        steps: vec![],
        tables: vec![],
    };
    for id in netlist.ids() {
        let wires = homes
            .get(&id)
            .map_or_else(|| compiler.node(id, &homes), |&home| wires::of_slot(home, netlist.node(id).width));
        compiler.wires.push(wires);
    }

    for (update, slot) in updates.iter().zip(stored..) {
        let next = compiler.wires[update.next.index()].clone();
        if wires::plain(&next) != Some(slot) {
            let next = compiler.argument(&next);
            compiler.steps.push((Kind::Move, slot, vec![next]));
        }
    }
    let bank = |updates: &[&Update]| {
        let (first, (enable, reset)) = (homes[&updates[0].value] as usize, controls(&updates[0]));
        let mut control = |bit: Option<Id>, otherwise: Wire| {
            let wire = bit.map_or(otherwise, |bit| compiler.wires[bit.index()][0]);
            compiler.operand(&[wire])
        };
        Bank {
            enable: control(enable, Wire::ONE),
            reset: control(reset, Wire::ZERO),
            loads: false,
            resets: false,
            registers: first..first + updates.len(),
            cleared: updates.iter().map(|update| W::cut(update.reset.map_or(Bits::ZERO, |(_, value)| value))).collect(),
        }
    };
    let banks: Vec<Bank<W>> = updates.chunk_by(|a, b| controls(a) == controls(b)).map(bank).collect();
    let ram = |memory: &Memory| Ram {
        first: homes[&memory.words[0]] as usize,
        port: [memory.enable, memory.address, memory.data].map(|id| compiler.steady(id)),
    };
    let rams: Vec<Ram<W>> = netlist.memories().iter().map(ram).collect();
    let readers: Vec<Operand<W>> = compiler.wires.clone().iter().map(|wires| compiler.operand(wires)).collect();

    let outputs = netlist.outputs().iter().map(|&(_, id)| readers[id.index()].slot);
    let at_edge = banks.iter().flat_map(|bank| [bank.enable, bank.reset]).chain(rams.iter().flat_map(|ram| ram.port));
    let mut needs = vec![FIRST_BANK + banks.len(); compiler.slots as usize];
    for (bank, phase) in banks.iter().zip(FIRST_BANK..) {
        needs[stored as usize..][bank.registers.clone()].fill(phase);
    }
    at_edge.for_each(|operand| needs[operand.slot as usize] = EDGE);
    outputs.for_each(|slot| needs[slot as usize] = OUTPUTS);
    order::spread(&compiler.steps, &mut needs, FIRST_BANK + banks.len());
    let reader = |(operand, node): (Operand<W>, &Node)| {
        let phase = needs[operand.slot as usize];
        let readers = if node.op == Op::Input { phase.min(FIRST_BANK) } else { 0 };
        Reader { operand, ready: if operand.slot < stored { 0 } else { phase + 1 }, readers }
    };
    let length = if W::BITS == 64 { NARROW_SLOTS } else { needs.len() };
    (needs.len() <= length).then(|| Tape {
        slots: vec![W::from(false); length],
        stored: stored as usize,
        phases: order::phases(&compiler.steps, &needs, FIRST_BANK + banks.len() + 1),
        tables: compiler.tables,
        readers: readers.into_iter().zip(netlist.nodes()).map(reader).collect(),
        done: 0,
        banks,
        rams,
    })
}

impl<W: Word> Compiler<'_, W> {
    fn fresh(&mut self) -> Slot {
        self.slots += 1;
        self.slots - 1
    }

    /// These wires, with zeros above them. Bits that lie apart take steps to bring together.
    fn operand(&mut self, wires: &[Wire]) -> Operand<W> {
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

    /// A node, in a slot that an edge does not change.
    fn steady(&mut self, id: Id) -> Operand<W> {
        let wires = self.wires[id.index()].clone();
        let operand = self.operand(&wires);
        if operand.slot >= self.stored {
            return operand;
        }
        let slot = self.fresh();
        self.steps.push((Kind::Move, slot, vec![(operand, false)]));
        self.operand(&wires::of_slot(slot, wires.len() as u32))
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
                (Kind::IsZero, vec![wires::extended(&difference, false, W::BITS)])
            }
            (_, &Op::Less(a, b, signed)) => (Kind::Less, vec![ordered(a, signed), ordered(b, signed)]),
            (_, &Op::Mux(select, set, clear)) => {
                let [select, set, clear] = [whole(select, true), own(set), own(clear)];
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

    /// The result of a step, which goes to a new slot unless it is given one.
    fn step(&mut self, kind: Kind, operands: Vec<Vec<Wire>>, slot: Option<Slot>, width: u32) -> Vec<Wire> {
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
