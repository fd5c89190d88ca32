//! Gives every gate that matters a plane to write, and gathers like gates into runs.
//!
//! A gate writes straight into the register that it loads if nothing later reads the old value. A pipeline that is
//! lowered last stage first therefore copies no register.

use super::block::Block;
use super::gates::{Circuit, Kind};
use super::kernel::{Program, Step};
use super::mask::{LOW, Net};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub(super) fn schedule(circuit: &Circuit) -> Program {
    let gates = &circuit.gates;
    let mut live = live(circuit);
    let mut last_read = vec![0; gates.len()];
    for net in (0..gates.len()).filter(|&net| live[net]) {
        circuit.reads(net).into_iter().for_each(|input| last_read[input as usize] = net);
    }

    let stored = gates.iter().take_while(|gate| gate.kind == Kind::Stored).count();
    let mut homes: Vec<_> = (0..gates.len()).map(|net| (net < stored).then_some(net as Net)).collect();
    let mut late = Vec::new();
    for &(copy, plane) in &circuit.stores {
        let (copy, free_from) = (copy as usize, last_read[plane as usize]);
        let source = gates[copy].inputs[0] as usize;
        if homes[source].is_none() && free_from <= source {
            (homes[source], live[copy]) = (Some(plane), false);
        } else if free_from <= copy {
            homes[copy] = Some(plane);
        } else {
            // The value waits to the end: where it is, unless that plane is itself replaced.
            let waiting = if source < stored { copy } else { source };
            (live[copy], last_read[waiting]) = (waiting == copy, usize::MAX);
            late.push((waiting, plane));
        }
    }

    let mut program = Program::new(stored);
    // Taking the lowest spare plane each time puts the bits of a word side by side.
    let mut spare = BinaryHeap::<Reverse<Net>>::new();
    for net in (stored..gates.len()).filter(|&net| live[net]) {
        let (kind, mut inputs) = (gates[net].kind, circuit.reads(net));
        let home = |input: Net| homes[input as usize].unwrap_or(LOW);
        let from = gates[net].inputs.map(home);
        if let Some(block) = circuit.blocks.get(&(net as Net)) {
            let operands = block.operands.iter().map(|word| word.iter().copied().map(home).collect()).collect();
            program.push_block(Block { operands, ..block.clone() });
        }
        inputs.sort_unstable();
        inputs.dedup();
        let freed = inputs.into_iter().filter(|&input| last_read[input as usize] == net).map(home);
        spare.extend(freed.filter(|&plane| plane as usize >= stored).map(Reverse));
        if kind == Kind::Block {
            continue;
        }
        let to = *homes[net].get_or_insert_with(|| spare.pop().map_or_else(|| program.add_plane(), |lowest| lowest.0));
        if last_read[net] < net && to as usize >= stored {
            spare.push(Reverse(to));
        }
        match kind {
            Kind::Result => program.push_result(net - gates[net].inputs[0] as usize - 1, to),
            _ => program.push(kind, Step { to, from }),
        }
    }
    for (net, to) in late {
        program.push(Kind::Copy, Step { to, from: [homes[net].unwrap_or(LOW), LOW, LOW] });
    }
    program
}

/// The gates that some store depends on.
fn live(circuit: &Circuit) -> Vec<bool> {
    let mut live = vec![false; circuit.gates.len()];
    circuit.stores.iter().for_each(|&(copy, _)| live[copy as usize] = true);
    for (net, gate) in circuit.gates.iter().enumerate().rev() {
        if live[net] {
            circuit.reads(net).into_iter().for_each(|input| live[input as usize] = true);
            if gate.kind == Kind::Sum {
                live[net - 1] = true;
            }
        }
    }
    live
}
