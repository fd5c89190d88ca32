//! Lays out a netlist's state, and makes a tape of it.
//!
//! The slots of registers and inputs come first, then those of the registers' next values, then one for each step.

use super::lower::Lowering;
use super::order;
use super::state::{Bank, EDGE, FIRST_BANK, OUTPUTS, Ram, Reader, Tape};
use super::step::{NARROW_SLOTS, Operand, Slot};
use super::wires::Wire;
use super::word::Word;
use cordic_hdl::internal::{Forms, Memory};
use cordic_hdl::netlist::{Bits, Id, Netlist, Op, Update};
use std::collections::{BTreeMap, HashSet};

fn controls(update: &&Update) -> (Option<Id>, Option<Id>) {
    (update.enable, update.reset.map(|(bit, _)| bit))
}

/// `None` if some arithmetic is wider than `W`, or there is too much for a tape of 64-bit words.
pub(crate) fn compile<W: Word>(netlist: &Netlist) -> Option<Tape<W>> {
    Lowering::<W>::suits(netlist).then_some(())?;
    let words: Vec<Id> = netlist.memories().iter().flat_map(|memory| memory.words.iter().copied()).collect();
    let in_ram: HashSet<Id> = words.iter().copied().collect();
    let mut updates: Vec<&Update> = netlist.registers().iter().filter(|each| !in_ram.contains(&each.value)).collect();
    updates.sort_by_key(controls);

    let (mut homes, mut stored) = (BTreeMap::new(), 0);
    for id in updates.iter().map(|update| update.value).chain(words).chain(netlist.inputs().iter().copied()) {
        homes.insert(id, stored);
        stored += netlist.node(id).width.div_ceil(W::BITS);
    }
    // What a slot holds above its node does not matter, so a register may as well load the word that it is cut from.
    let uncut = |id: Id| if let Op::Slice(whole, 0) = netlist.node(id).op { whole } else { id };
    let wanted = updates.iter().map(|update| (uncut(update.next), stored + homes[&update.value])).collect();
    let mut logic = Lowering::new(netlist, &homes, wanted, 2 * stored + 1);

    let bank = |updates: &[&Update]| bank(&mut logic, updates, homes[&updates[0].value], stored);
    let banks: Vec<Bank<W>> = updates.chunk_by(|a, b| controls(a) == controls(b)).map(bank).collect();
    // A RAM is written after the registers have changed, so it reads copies.
    let ram = |memory: &Memory| Ram {
        first: homes[&memory.words[0]] as usize,
        port: [memory.enable, memory.address, memory.data].map(|id| {
            let copy = logic.copy(&logic.wires[id.index()].clone(), None);
            logic.operand(&copy)
        }),
    };
    let rams: Vec<Ram<W>> = netlist.memories().iter().map(ram).collect();
    let nodes = std::mem::take(&mut logic.wires);
    let parts = |wires: &Vec<Wire>| wires.chunks(W::BITS as usize).map(|part| logic.operand(part)).collect();
    let nodes: Vec<Vec<Operand<W>>> = nodes.iter().map(parts).collect();

    let unread = FIRST_BANK + banks.len();
    let mut needs = vec![unread; logic.slots as usize];
    for (bank, phase) in banks.iter().zip(FIRST_BANK..) {
        needs[stored as usize..][bank.registers.clone()].fill(phase);
    }
    let at_edge = banks.iter().flat_map(|bank| [bank.enable, bank.reset]).chain(rams.iter().flat_map(|ram| ram.port));
    at_edge.for_each(|operand| needs[operand.slot as usize] = EDGE);
    let outputs = netlist.outputs().iter().flat_map(|&(_, id)| &nodes[id.index()]);
    outputs.for_each(|operand| needs[operand.slot as usize] = OUTPUTS);
    order::spread(&logic.steps, &mut needs, unread);

    let reader = |mut parts: Vec<Operand<W>>| {
        let slots = || parts.iter().map(|part| part.slot);
        let ready = slots().filter(|&slot| slot >= stored).map(|slot| needs[slot as usize] + 1).fold(0, usize::max);
        let readers = slots().map(|slot| needs[slot as usize]).fold(FIRST_BANK, usize::min);
        Reader { ready, readers, upper: parts.split_off(1), operand: parts[0] }
    };
    let length = if W::BITS == 64 { NARROW_SLOTS } else { needs.len() };
    (needs.len() <= length).then(|| Tape {
        slots: vec![W::from(false); length],
        stored: stored as usize,
        phases: order::phases(&logic.steps, &needs, unread + 1),
        tables: logic.tables,
        readers: nodes.into_iter().map(reader).collect(),
        done: 0,
        banks,
        rams,
    })
}

/// The bank of some registers, whose slots start at `first` and have their next values `stored` further on.
fn bank<W: Word>(logic: &mut Lowering<W>, updates: &[&Update], first: Slot, stored: Slot) -> Bank<W> {
    let mut cleared = vec![];
    for update in updates {
        let (next, value) = (logic.wires[update.next.index()].clone(), update.reset.map_or(Bits::ZERO, |it| it.1));
        for (part, at) in next.chunks(W::BITS as usize).zip(0..) {
            logic.copy(part, Some(stored + first + cleared.len() as Slot));
            cleared.push(W::cut(value >> (at * W::BITS)));
        }
    }
    let (enable, reset) = controls(&updates[0]);
    let [enable, reset] = [(enable, Wire::ONE), (reset, Wire::ZERO)].map(|(bit, otherwise)| {
        let wire = bit.map_or(otherwise, |bit| logic.wires[bit.index()][0]);
        logic.operand(&[wire])
    });
    let registers = first as usize..first as usize + cleared.len();
    Bank { enable, reset, registers, cleared, loads: false, resets: false }
}
