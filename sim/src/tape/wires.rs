//! Follows each bit of a word back through slices, concatenations, extensions and inversions, to the slot that has it.

use super::step::{Operand, Slot};
use super::word::Word;
use cordic_hdl::netlist::{Bits, Op};
use std::ops::Not;

/// A bit of a slot, or 0 if there is no source; or the inverse of that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Wire {
    source: Option<(Slot, u32)>,
    inverted: bool,
}

impl Wire {
    pub const ZERO: Wire = Wire { source: None, inverted: false };
    pub const ONE: Wire = Wire { source: None, inverted: true };

    fn and(self, other: Wire) -> Option<Wire> {
        match (self, other) {
            (Wire::ZERO, _) | (_, Wire::ZERO) => Some(Wire::ZERO),
            (Wire::ONE, wire) | (wire, Wire::ONE) => Some(wire),
            _ => None,
        }
    }

    fn xor(self, other: Wire) -> Option<Wire> {
        let source = self.source.xor(other.source);
        (source == self.source.or(other.source)).then_some(Wire { source, inverted: self.inverted != other.inverted })
    }

    fn choose(self, set: Wire, clear: Wire) -> Option<Wire> {
        match (set, clear) {
            _ if set == clear => Some(set),
            (Wire::ONE, Wire::ZERO) => Some(self),
            (Wire::ZERO, Wire::ONE) => Some(!self),
            _ => None,
        }
    }
}

impl Not for Wire {
    type Output = Wire;
    fn not(self) -> Wire {
        Wire { inverted: !self.inverted, ..self }
    }
}

/// The low bits of a slot.
pub(super) fn of_slot(slot: Slot, width: u32) -> Vec<Wire> {
    (0..width).map(|bit| Wire { source: Some((slot, bit)), inverted: false }).collect()
}

/// The slot whose low bits these are, if they are that.
pub(super) fn plain(wires: &[Wire]) -> Option<Slot> {
    let (slot, _) = wires.first()?.source?;
    (wires == of_slot(slot, wires.len() as u32)).then_some(slot)
}

/// The slot of the one bit that all of these are, if they are that.
pub(super) fn repeated(wires: &[Wire]) -> Option<Slot> {
    plain(&wires[..1]).filter(|_| wires.iter().all(|&wire| wire == wires[0]))
}

pub(super) fn extended(wires: &[Wire], signed: bool, width: u32) -> Vec<Wire> {
    let fill = if signed { wires[wires.len() - 1] } else { Wire::ZERO };
    (0..width as usize).map(|at| wires.get(at).copied().unwrap_or(fill)).collect()
}

/// The result of an operation, unless some bit of it takes a gate.
pub(super) fn rewire(op: &Op, operands: &[&[Wire]], width: u32) -> Option<Vec<Wire>> {
    let pairs = |a: usize, gate: &dyn Fn(Wire, Wire) -> Option<Wire>| {
        operands[a].iter().zip(operands[a + 1]).map(|(&a, &b)| gate(a, b)).collect()
    };
    match *op {
        Op::Const(value) => Some((0..width).map(|at| Wire { source: None, inverted: value >> at & 1 == 1 }).collect()),
        Op::Not(_) => Some(operands[0].iter().map(|&wire| !wire).collect()),
        Op::Slice(_, low) => Some(operands[0][low as usize..][..width as usize].into()),
        Op::Concat(_) => Some(operands.iter().rev().copied().flatten().copied().collect()),
        Op::Extend(_, signed) => Some(extended(operands[0], signed, width)),
        Op::And(..) => pairs(0, &Wire::and),
        Op::Or(..) => pairs(0, &|a, b| (!a).and(!b).map(Wire::not)),
        Op::Xor(..) => pairs(0, &Wire::xor),
        Op::Mux(..) => pairs(1, &|set, clear| operands[0][0].choose(set, clear)),
        _ => None,
    }
}

/// One or more operands whose exclusive or is these wires, with zeros above them.
pub(super) fn parts<W: Word>(wires: &[Wire]) -> Vec<Operand<W>> {
    let mask =
        |places: &mut dyn Iterator<Item = u32>| W::cut(places.fold(Bits::ZERO, |mask, at| mask | Bits::ONE << at));
    let placed = || (0u32..).zip(wires);
    let mut left: Vec<(u32, (Slot, u32))> = placed().filter_map(|(at, wire)| Some((at, wire.source?))).collect();
    let (mut parts, zero) = (vec![], W::from(false));
    while let Some(&(start, (slot, low))) = left.first() {
        let in_step = left.iter().filter(|&&(at, source)| source == (slot, low + at - start));
        let (end, (_, top)) = in_step.copied().next_back().unwrap_or(left[0]);
        let taken;
        (taken, left) = left.into_iter().partition(|&(at, source)| source == (slot, top.min(low + at - start)));
        let [up, down] = [top, end].map(|bit| (W::BITS - 1 - bit) as u8);
        parts.push(Operand { slot, up, down, keep: mask(&mut taken.iter().map(|&(at, _)| at)), invert: zero });
    }
    parts.resize(parts.len().max(1), Operand { slot: 0, up: 0, down: 0, keep: zero, invert: zero });
    parts[0].invert = mask(&mut placed().filter(|(_, wire)| wire.inverted).map(|(at, _)| at));
    parts
}
