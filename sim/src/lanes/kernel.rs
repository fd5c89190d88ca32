//! Runs gates over all lanes.

use super::gates::{Kind, Net};
use super::mask::Mask;
use cordic_ports::vectors::VectorLevel;
use std::cell::Cell;

/// The planes that one gate writes and reads.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub to: Net,
    pub from: [Net; 3],
}

/// Steps whose planes lie side by side, so that one check of bounds serves them all. They share their third plane.
#[derive(Clone, Copy, Debug)]
struct Stretch {
    first: Step,
    bits: u32,
    /// Whether the second operand stays on one plane, as an extended sign does.
    fixed: bool,
}

impl Stretch {
    /// Takes the step on if it continues the stretch.
    fn extend(&mut self, step: Step) -> bool {
        let (Step { to, from: [a, b, c] }, bits) = (self.first, self.bits);
        let fixed = if bits == 1 { step.from[1] == b } else { self.fixed };
        // A plane that stays is read only once, so the stretch must not have written it.
        let steady = |plane: Net| !(to..to + bits).contains(&plane);
        let continues = (step.to, step.from) == (to + bits, [a + bits, if fixed { b } else { b + bits }, c])
            && steady(c)
            && (!fixed || steady(b));
        if continues {
            (self.bits, self.fixed) = (bits + 1, fixed);
        }
        continues
    }

    /// Writes each plane in turn from its two operands.
    #[inline(always)]
    fn run(self, planes: &[Cell<Mask>], mut value: impl FnMut(Mask, Mask) -> Mask) {
        let Stretch { first: Step { to, from: [a, b, _] }, bits, fixed } = self;
        let side_by_side = |first: Net| &planes[first as usize..][..bits as usize];
        let pairs = side_by_side(to).iter().zip(side_by_side(a));
        if fixed {
            let b = planes[b as usize].get();
            for (to, a) in pairs {
                to.set(value(a.get(), b));
            }
        } else {
            for ((to, a), b) in pairs.zip(side_by_side(b)) {
                to.set(value(a.get(), b.get()));
            }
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
    /// The planes that it needs, stored and temporary.
    pub planes: usize,
}

impl Program {
    pub fn new(planes: usize) -> Program {
        Program { runs: vec![], steps: vec![], stretches: vec![], planes }
    }

    pub fn add_plane(&mut self) -> Net {
        self.planes += 1;
        self.planes as Net - 1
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
        } else if *count == 0 || !self.stretches.last_mut().is_some_and(|stretch| stretch.extend(step)) {
            self.stretches.push(Stretch { first: step, bits: 1, fixed: true });
            *count += 1;
        }
    }

    pub fn run(&self, level: VectorLevel, planes: &mut [Mask]) {
        level.run(
            #[inline(always)]
            || self.execute(planes),
        );
    }

    #[inline(always)]
    fn execute(&self, planes: &mut [Mask]) {
        let (mut steps, mut stretches) = (&self.steps[..], &self.stretches[..]);
        let planes = Cell::from_mut(planes).as_slice_of_cells();
        let read = |plane: Net| planes[plane as usize].get();
        for &(kind, count) in &self.runs {
            macro_rules! each {
                (|$a:ident, $b:ident| $value:expr) => {
                    for &Step { to, from: [a, b, _] } in take(&mut steps, count) {
                        let ($a, $b) = (read(a), read(b));
                        planes[to as usize].set($value);
                    }
                };
            }
            match kind {
                Kind::And => each!(|a, b| a & b),
                Kind::AndNot => each!(|a, b| a & !b),
                Kind::Or => each!(|a, b| a | b),
                Kind::Xor => each!(|a, b| a ^ b),
                Kind::Xnor => each!(|a, b| !(a ^ b)),
                Kind::Copy => {
                    for stretch in take(&mut stretches, count) {
                        stretch.run(
                            planes,
                            #[inline(always)]
                            |a, _| a,
                        );
                    }
                }
                Kind::Mux => {
                    for stretch in take(&mut stretches, count) {
                        let select = read(stretch.first.from[2]);
                        stretch.run(
                            planes,
                            #[inline(always)]
                            |a, b| b ^ ((a ^ b) & select),
                        );
                    }
                }
                Kind::Carry => {
                    let [carry, flip, _] = take(&mut steps, 1)[0].from;
                    let (mut carry, flip) = (read(carry), read(flip));
                    for stretch in take(&mut stretches, count) {
                        stretch.run(
                            planes,
                            #[inline(always)]
                            |a, b| full_adder(a, b ^ flip, &mut carry),
                        );
                    }
                }
                Kind::Stored | Kind::Sum => unreachable!("neither starts a run"),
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
    let (differ, before) = (a ^ b, *carry);
    *carry = (differ & before) | (a & b);
    differ ^ before
}
