//! Runs gates over all lanes.

use super::block::Block;
use super::gates::Kind;
use super::mask::{LOW, Mask, Net};
use super::transpose::Transposer;
use cordic_ports::internal::VectorLevel;
use std::cell::Cell;

/// The planes that one gate writes and reads.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub to: Net,
    pub from: [Net; 3],
}

/// Steps whose results lie side by side, as do their first operands, so that one check of bounds serves them all.
/// They share their third operand. Their second ones may lie anywhere, and are listed apart.
#[derive(Clone, Copy, Debug)]
struct Stretch {
    to: Net,
    first: Net,
    third: Net,
    bits: u32,
}

impl Stretch {
    /// Takes the step on if it continues the stretch.
    fn extend(&mut self, Step { to, from: [first, _, third] }: Step) -> bool {
        // The third operand is read only once, so the stretch must not have written it.
        let continues = (to, first, third) == (self.to + self.bits, self.first + self.bits, self.third)
            && !(self.to..to).contains(&third);
        self.bits += u32::from(continues);
        continues
    }

    /// Writes each plane in turn from its two operands.
    #[inline(always)]
    fn run(self, planes: &[Cell<Mask>], seconds: &mut &[Net], mut value: impl FnMut(Mask, Mask) -> Mask) {
        let side_by_side = |first: Net| &planes[first as usize..][..self.bits as usize];
        for ((to, a), &b) in side_by_side(self.to).iter().zip(side_by_side(self.first)).zip(take(seconds, self.bits)) {
            to.set(value(a.get(), planes[b as usize].get()));
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Program {
    /// A kind and how many steps in a row have it. Copies and multiplexers, which move whole words, count stretches
    /// instead. So does an adder, after its one `Carry` step.
    runs: Vec<(Kind, u32)>,
    steps: Vec<Step>,
    stretches: Vec<Stretch>,
    seconds: Vec<Net>,
    blocks: Vec<Block>,
    /// The planes that it needs, stored and temporary.
    pub planes: usize,
}

impl Program {
    pub fn new(planes: usize) -> Program {
        Program { runs: vec![], steps: vec![], stretches: vec![], seconds: vec![], blocks: vec![], planes }
    }

    pub fn add_plane(&mut self) -> Net {
        self.planes += 1;
        self.planes as Net - 1
    }

    pub fn push_block(&mut self, block: Block) {
        self.runs.push((Kind::Block, self.blocks.len() as u32));
        self.blocks.push(block);
    }

    /// Gives a bit of the last block's result its plane.
    pub fn push_result(&mut self, bit: usize, plane: Net) {
        self.blocks.last_mut().expect("a result follows its block").results.push((bit, plane));
    }

    pub fn push(&mut self, kind: Kind, step: Step) {
        let owner = if kind == Kind::Sum { Kind::Carry } else { kind };
        if kind == Kind::Carry || self.runs.last().is_none_or(|&(last, _)| last != owner) {
            self.runs.push((owner, 0));
        }
        let (_, count) = self.runs.last_mut().expect("a run has begun");
        if !matches!(kind, Kind::Sum | Kind::Copy | Kind::Mux) {
            self.steps.push(step);
            *count += u32::from(kind != Kind::Carry);
            return;
        }
        let Step { to, from: [first, second, third] } = step;
        self.seconds.push(second);
        if *count == 0 || !self.stretches.last_mut().is_some_and(|stretch| stretch.extend(step)) {
            self.stretches.push(Stretch { to, first, third, bits: 1 });
            *count += 1;
        }
    }

    pub fn run(&self, level: VectorLevel, planes: &mut [Mask], rooms: &mut [Transposer; 3]) {
        level.run(
            #[inline(always)]
            || self.execute(planes, rooms),
        );
    }

    #[inline(always)]
    fn execute(&self, masks: &mut [Mask], rooms: &mut [Transposer; 3]) {
        let (mut steps, mut stretches, mut seconds) = (&self.steps[..], &self.stretches[..], &self.seconds[..]);
        for &(kind, count) in &self.runs {
            let planes = Cell::from_mut(&mut *masks).as_slice_of_cells();
            let read = |plane: Net| planes[plane as usize].get();
            macro_rules! each {
                (|$a:ident, $b:ident| $value:expr) => {
                    for &Step { to, from: [a, b, _] } in take(&mut steps, count) {
                        let ($a, $b) = (read(a), read(b));
                        planes[to as usize].set($value);
                    }
                };
            }
            macro_rules! stretched {
                (|$a:ident, $b:pat_param, $c:pat_param| $value:expr) => {
                    for stretch in take(&mut stretches, count) {
                        let $c = read(stretch.third);
                        stretch.run(
                            planes,
                            &mut seconds,
                            #[inline(always)]
                            |$a, $b| $value,
                        );
                    }
                };
            }
            match kind {
                Kind::And => each!(|a, b| a & b),
                Kind::AndNot => each!(|a, b| a & !b),
                Kind::Or => each!(|a, b| a | b),
                Kind::Xor => each!(|a, b| a ^ b),
                Kind::Xnor => each!(|a, b| !(a ^ b)),
                Kind::Copy => stretched!(|a, _, _| a),
                Kind::Mux => stretched!(|a, b, select| b ^ ((a ^ b) & select)),
                Kind::Carry => {
                    let from = take(&mut steps, 1)[0].from;
                    let (mut carry, before, after) = (read(from[0]), read(from[1]), read(from[2]));
                    match from {
                        [_, LOW, LOW] => stretched!(|a, b, _| full_adder(a, b, &mut carry)),
                        [_, LOW, _] => stretched!(|a, b, _| full_adder(a, b, &mut carry) ^ after),
                        [_, _, LOW] => stretched!(|a, b, _| full_adder(a, b ^ before, &mut carry)),
                        _ => stretched!(|a, b, _| full_adder(a, b ^ before, &mut carry) ^ after),
                    }
                }
                Kind::Block => self.blocks[count as usize].run(masks, rooms),
                Kind::Stored | Kind::Sum | Kind::Result => unreachable!("none of these starts a run"),
            }
        }
    }
}

/// Takes the first items off a list.
#[inline(always)]
fn take<'a, T>(list: &mut &'a [T], count: u32) -> &'a [T] {
    let first;
    (first, *list) = list.split_at(count as usize);
    first
}

#[inline(always)]
fn full_adder(a: Mask, b: Mask, carry: &mut Mask) -> Mask {
    let (differ, both) = (a ^ b, a & b);
    let sum = differ ^ *carry;
    *carry = (differ & *carry) | both;
    sum
}
