//! Lowers words to one-bit gates. Slices, concatenations and extensions cost nothing there.

use super::block::Work;
use super::gates::{Bit, Circuit};
use super::mask::Net;
use cordic_hdl::internal::{Form, Forms};
use cordic_hdl::netlist::{Bits, Id, Netlist, Op, Update};
use std::collections::BTreeSet;

pub(super) struct Lowering<'n> {
    netlist: &'n Netlist,
    /// The first plane of each node that has planes.
    homes: &'n [Option<Net>],
    pub circuit: Circuit,
    /// The bits of each node, lowest first, once something has needed them.
    words: Vec<Vec<Bit>>,
    /// How many operations, registers and outputs read each node.
    readers: Vec<u32>,
}

fn constant(width: u32, value: Bits) -> Vec<Bit> {
    (0..width).map(|at| Bit::ZERO.flipped(value >> at & 1 == 1)).collect()
}

impl<'n> Lowering<'n> {
    pub fn new(netlist: &'n Netlist, homes: &'n [Option<Net>], planes: usize) -> Self {
        let (mut readers, loads) = (vec![0; homes.len()], netlist.registers().iter().map(|update| update.next));
        let reads = netlist.nodes().iter().flat_map(|node| node.op.operands()).chain(loads);
        reads.chain(netlist.outputs().iter().map(|&(_, id)| id)).for_each(|id| readers[id.index()] += 1);
        Lowering { netlist, homes, circuit: Circuit::new(planes), words: vec![vec![]; homes.len()], readers }
    }

    /// Takes a one-bit node to be set in every lane.
    pub fn assume(&mut self, bit: Id) {
        self.words[bit.index()] = vec![Bit::ONE];
    }

    /// Puts a node's value in its planes.
    pub fn publish(&mut self, id: Id) {
        let word = self.word(id);
        self.store(id, &word);
    }

    /// Puts a register's value after the edge in its planes.
    pub fn clock(&mut self, update: &Update) {
        let mut next = self.word(update.next);
        if let Some(enable) = update.enable {
            let (enable, held) = (self.word(enable)[0], self.word(update.value));
            next = self.mux(enable, &next, &held);
        }
        if let Some((reset, value)) = update.reset {
            let reset = self.word(reset)[0];
            next = self.mux(reset, &constant(next.len() as u32, value), &next);
        }
        self.store(update.value, &next);
    }

    fn planes(&self, id: Id) -> impl Iterator<Item = Net> + use<> {
        let width = self.netlist.node(id).width;
        self.homes[id.index()].into_iter().flat_map(move |first| first..first + width)
    }

    fn store(&mut self, id: Id, word: &[Bit]) {
        self.planes(id).zip(word).for_each(|(plane, &bit)| self.circuit.store(plane, bit));
    }

    fn word(&mut self, root: Id) -> Vec<Bit> {
        let (mut missing, mut pending) = (BTreeSet::new(), vec![root]);
        while let Some(id) = pending.pop() {
            if self.words[id.index()].is_empty() && missing.insert(id) {
                pending.extend(
                    self.product(id).map_or_else(|| self.netlist.node(id).op.operands(), |_| self.netlist.reads(id)),
                );
            }
        }
        for id in missing {
            self.words[id.index()] = self.lower(id);
        }
        self.words[root.index()].clone()
    }

    /// The work that gives a node, if it is a product that is better done by whole words.
    fn product(&self, id: Id) -> Option<Work> {
        let Some(Form::Product(factors)) = self.netlist.form(id) else { return None };
        let widths = factors.map(|(factor, _)| self.netlist.node(factor).width as usize);
        Work::product(widths, factors.map(|(_, signed)| signed))
    }

    /// A sum that nothing else reads, with one bit inverting all of it, as one adder.
    fn flipped_sum(&mut self, sum: Id, by: &[Bit]) -> Option<Vec<Bit>> {
        let Op::Add(a, b, carry) = self.netlist.node(sum).op else { return None };
        let word = |id: Id| &self.words[id.index()];
        (self.readers[sum.index()] == 1 && self.product(sum).is_none() && by.iter().all(|&bit| bit == by[0]))
            .then(|| self.circuit.add(word(a), word(b), carry.map_or(Bit::ZERO, |carry| word(carry)[0]), by[0]))
    }

    fn lower(&mut self, id: Id) -> Vec<Bit> {
        let node = self.netlist.node(id);
        if let Some(work) = self.product(id) {
            let factors: Vec<&[Bit]> = self.netlist.reads(id).iter().map(|id| &self.words[id.index()][..]).collect();
            return self.circuit.block(work, &factors, node.width as usize);
        }
        let operands: Vec<_> = node.op.operands().iter().map(|operand| self.words[operand.index()].clone()).collect();
        let operand = |at: usize| operands.get(at).map_or(&[][..], Vec::as_slice);
        let (a, b, c, width) = (operand(0), operand(1), operand(2), node.width as usize);
        let inverse = |word: &[Bit]| word.iter().map(|&bit| !bit).collect::<Vec<_>>();
        let fill = |word: &[Bit], signed: bool| if signed { word[word.len() - 1] } else { Bit::ZERO };
        match node.op {
            Op::Input | Op::Register(_) => self.planes(id).map(Bit::of).collect(),
            Op::Const(value) => constant(node.width, value),
            Op::Not(_) => inverse(a),
            Op::And(..) => self.bitwise(a, b, Circuit::and),
            Op::Or(..) => self.bitwise(a, b, Circuit::or),
            Op::Xor(first, second) => {
                let fused = self.flipped_sum(first, b).or_else(|| self.flipped_sum(second, a));
                fused.unwrap_or_else(|| self.bitwise(a, b, Circuit::xor))
            }
            Op::Add(..) => self.circuit.add(a, b, c.first().copied().unwrap_or(Bit::ZERO), Bit::ZERO),
            Op::Sub(..) => self.circuit.add(a, &inverse(b), Bit::ONE, Bit::ZERO),
            Op::Equal(..) => {
                let differences = self.bitwise(a, b, Circuit::xor);
                vec![!self.any(&differences)]
            }
            Op::Less(_, _, signed) => {
                let (a, b) = ([a, &[fill(a, signed)]].concat(), [b, &[fill(b, signed)]].concat());
                self.circuit.add(&a, &inverse(&b), Bit::ONE, Bit::ZERO).split_off(a.len() - 1)
            }
            Op::Mux(..) => self.mux(a[0], b, c),
            Op::Slice(_, low) => a[low as usize..][..width].to_vec(),
            Op::Concat(_) => operands.iter().rev().flatten().copied().collect(),
            Op::Extend(_, signed) => [a, &vec![fill(a, signed); width - a.len()]].concat(),
            Op::ShiftLeft(..) => {
                let reversed: Vec<_> = a.iter().rev().copied().collect();
                self.shift_right(&reversed, b, Bit::ZERO).into_iter().rev().collect()
            }
            Op::ShiftRight(_, _, signed) => self.shift_right(a, b, fill(a, signed)),
            Op::Table(_, ref entries, _) => self.table(a, entries, node.width),
        }
    }

    fn bitwise(&mut self, a: &[Bit], b: &[Bit], gate: impl Fn(&mut Circuit, Bit, Bit) -> Bit) -> Vec<Bit> {
        a.iter().zip(b).map(|(&a, &b)| gate(&mut self.circuit, a, b)).collect()
    }

    fn mux(&mut self, select: Bit, set: &[Bit], clear: &[Bit]) -> Vec<Bit> {
        self.bitwise(set, clear, |circuit, set, clear| circuit.mux(select, set, clear))
    }

    fn any(&mut self, bits: &[Bit]) -> Bit {
        bits.iter().fold(Bit::ZERO, |any, &bit| self.circuit.or(any, bit))
    }

    /// Splits a number into the bits that count up to `limit`, and whether any other is set.
    fn split<'w>(&mut self, number: &'w [Bit], limit: usize) -> (&'w [Bit], Bit) {
        let (low, high) = number.split_at(number.len().min(limit.next_power_of_two().ilog2() as usize));
        (low, self.any(high))
    }

    fn shift_right(&mut self, word: &[Bit], amount: &[Bit], fill: Bit) -> Vec<Bit> {
        let (amount, too_far) = self.split(amount, word.len());
        let mut word = word.to_vec();
        for (place, &select) in amount.iter().enumerate() {
            let moved: Vec<_> =
                (0..word.len()).map(|at| word.get(at + (1 << place)).copied().unwrap_or(fill)).collect();
            word = self.mux(select, &moved, &word);
        }
        self.mux(too_far, &vec![fill; word.len()], &word)
    }

    /// A small table is a tree of multiplexers, in which equal branches are one.
    fn table(&mut self, index: &[Bit], entries: &[Bits], width: u32) -> Vec<Bit> {
        let (index, too_far) = self.split(index, entries.len());
        let last = constant(width, entries[entries.len() - 1]);
        let found = match Work::table(entries, width) {
            Some(work) => self.circuit.block(work, &[index], width as usize),
            None => self.branch(index, entries, &last),
        };
        self.mux(too_far, &last, &found)
    }

    fn branch(&mut self, index: &[Bit], entries: &[Bits], last: &[Bit]) -> Vec<Bit> {
        match (index.split_last(), entries.first()) {
            (_, None) => last.to_vec(),
            (None, Some(&entry)) => constant(last.len() as u32, entry),
            (Some((&top, rest)), _) => {
                let (low, high) = entries.split_at(entries.len().min(1 << rest.len()));
                let (low, high) = (self.branch(rest, low, last), self.branch(rest, high, last));
                self.mux(top, &high, &low)
            }
        }
    }
}
