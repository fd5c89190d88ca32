//! Turns a draft into a netlist: joins wires, finds loops, drops dead logic and sorts the rest.

use super::draft::Draft;
use super::{Form, Id, Memory, Netlist, NetlistError, Op, Update};
use crate::netlist::Forms;
use std::collections::HashSet;

pub(super) fn finish(mut draft: Draft) -> Result<Netlist, NetlistError> {
    if let Some(error) = draft.error.take() {
        return Err(error);
    }
    if let Some(index) = draft.loaded.iter().position(|loaded| !loaded) {
        return Err(NetlistError::Driver(label(&draft.design, draft.design.registers[index].value)));
    }
    let order = sorted(&draft)?;
    let live = live(&draft)?;
    draft.design.forms.retain(|id, _| live[id.index()]);
    draft.design.notes.retain(|id, _| live[id.index()]);
    draft.design.asynchronous_reset.take_if(|id| !live[id.index()]);
    draft.design.memories.retain(|memory| live[memory.words[0].index()]);
    let mut netlist = rebuild(draft, order.into_iter().filter(|id| live[id.index()]));
    make_way_for_module(&mut netlist);
    check_names(&netlist)?;
    Ok(netlist)
}

fn label(design: &Netlist, id: Id) -> String {
    design.node(id).name.clone().unwrap_or_else(|| "an unnamed word".into())
}

fn operands(draft: &Draft, id: Id) -> Result<Vec<Id>, NetlistError> {
    match draft.wires.get(&id) {
        Some(Some(driver)) => Ok(vec![*driver]),
        Some(None) => Err(NetlistError::Driver(label(&draft.design, id))),
        None => Ok([draft.design.node(id).op.operands(), draft.design.reads(id)].concat()),
    }
}

/// Every node after its operands, and otherwise in the order of the description.
fn sorted(draft: &Draft) -> Result<Vec<Id>, NetlistError> {
    let count = draft.design.nodes.len();
    let (mut entered, mut placed) = (vec![false; count], vec![false; count]);
    let mut order = Vec::with_capacity(count);
    for root in draft.design.ids() {
        let mut path = vec![root];
        while let Some(&id) = path.last().filter(|id| !placed[id.index()]) {
            entered[id.index()] = true;
            match operands(draft, id)?.into_iter().find(|operand| !placed[operand.index()]) {
                Some(next) if entered[next.index()] => {
                    let cycle = path.iter().skip_while(|&&id| id != next);
                    let names: Vec<_> = cycle.filter_map(|&id| draft.design.node(id).name.clone()).collect();
                    return Err(NetlistError::Loop(names.join(", ")));
                }
                Some(next) => path.push(next),
                None => {
                    placed[id.index()] = true;
                    order.push(id);
                    path.pop();
                }
            }
        }
    }
    Ok(order)
}

fn live(draft: &Draft) -> Result<Vec<bool>, NetlistError> {
    let design = &draft.design;
    let mut live = vec![false; design.nodes.len()];
    let mut pending = design.inputs.clone();
    pending.extend(design.outputs.iter().map(|&(_, id)| id));
    while let Some(id) = pending.pop() {
        if std::mem::replace(&mut live[id.index()], true) {
            continue;
        }
        pending.extend(operands(draft, id)?);
        if let Some(Form::Read { memory, .. }) = design.form(id) {
            pending.extend(design.memories.iter().filter(|known| known.words[0] == memory).flat_map(|it| &it.words));
        }
        if let Op::Register(index) = design.node(id).op {
            pending.extend(design.registers[index].sources());
            let memory = design.memories.iter().find(|memory| memory.words[0] == id);
            pending.extend(memory.iter().flat_map(|memory| [memory.enable, memory.address, memory.data]));
        }
    }
    Ok(live)
}

fn rebuild(draft: Draft, order: impl Iterator<Item = Id>) -> Netlist {
    let Draft { mut design, wires, .. } = draft;
    let old_nodes = std::mem::take(&mut design.nodes);
    let old_registers = std::mem::take(&mut design.registers);
    let mut moved = vec![Id(0); old_nodes.len()];
    for id in order {
        let mut node = old_nodes[id.index()].clone();
        if let Some(&Some(driver)) = wires.get(&id) {
            moved[id.index()] = moved[driver.index()];
            let driver = &mut design.nodes[moved[id.index()].index()];
            if driver.name.is_none() && !matches!(driver.op, Op::Const(_)) {
                driver.name = node.name;
            }
            continue;
        }
        node.op.for_each_operand(|operand| *operand = moved[operand.index()]);
        if let Op::Register(index) = &mut node.op {
            design.registers.push(old_registers[*index].clone());
            *index = design.registers.len() - 1;
        }
        moved[id.index()] = Id(design.nodes.len() as u32);
        design.nodes.push(node);
    }
    let updates = design.registers.iter_mut().flat_map(|Update { value, next, enable, reset }| {
        [Some(value), Some(next), enable.as_mut(), reset.as_mut().map(|(bit, _)| bit)]
    });
    let ports = design.inputs.iter_mut().chain(design.outputs.iter_mut().map(|(_, id)| id));
    design.forms = design.forms.iter().map(|(id, &form)| (moved[id.index()], form)).collect();
    design.notes = std::mem::take(&mut design.notes).into_iter().map(|(id, note)| (moved[id.index()], note)).collect();
    let forms = design.forms.values_mut().flat_map(Form::ids_mut).chain(&mut design.asynchronous_reset);
    let memories = design
        .memories
        .iter_mut()
        .flat_map(|Memory { words, enable, address, data, .. }| words.iter_mut().chain([enable, address, data]));
    for id in ports.chain(updates.flatten()).chain(forms).chain(memories) {
        *id = moved[id.index()];
    }
    design
}

/// Verilator refuses a word that has its module's name, and users choose that name.
fn make_way_for_module(netlist: &mut Netlist) {
    let inner = netlist.nodes.iter_mut().filter(|node| node.op != Op::Input);
    let memories = netlist.memories.iter_mut().map(|memory| &mut memory.name);
    inner
        .filter_map(|node| node.name.as_mut())
        .chain(memories)
        .filter(|name| **name == netlist.name)
        .for_each(|name| name.push('_'));
}

/// An output may share its name with the node that drives it. No other name repeats.
fn check_names(netlist: &Netlist) -> Result<(), NetlistError> {
    let own = |(port, id): &&(String, Id)| {
        let node = netlist.node(*id);
        node.op == Op::Input || node.name.as_ref() != Some(port)
    };
    let outputs = netlist.outputs.iter().filter(own).map(|(port, _)| port);
    let nodes = netlist.nodes.iter().filter_map(|node| node.name.as_ref());
    let mut seen = HashSet::new();
    for name in nodes.chain(outputs).chain(netlist.memories.iter().map(|memory| &memory.name)).chain([&netlist.clock]) {
        let legal = name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        if !legal || !seen.insert(name) {
            return Err(NetlistError::Name(name.clone()));
        }
    }
    Ok(())
}
