//! The operations of a tape. Each takes its operands through their wiring, so wiring is never a step of its own.

use super::word::Word;

/// The place of a word in the state. Above its node's width, a slot may hold anything.
pub(super) type Slot = u32;

/// A tape of 64-bit words has just so many slots. Its places then have 16 bits, and need no check of bounds.
pub(super) const NARROW_SLOTS: usize = 1 << u16::BITS;

#[inline(always)]
fn place<W: Word>(slot: Slot) -> usize {
    if W::BITS == 64 { usize::from(slot as u16) } else { slot as usize }
}

/// Some bits of a slot, moved, extended by their top bit, and with any bits inverted or made constant.
#[derive(Clone, Copy, Debug)]
pub(super) struct Operand<W> {
    pub slot: Slot,
    /// Brings the last bit that is read to the top.
    pub up: u8,
    /// Brings it from there to its place.
    pub down: u8,
    pub keep: W,
    pub invert: W,
}

impl<W: Word> Operand<W> {
    /// A `PLAIN` operand is its slot as it stands.
    #[inline(always)]
    pub fn read<const PLAIN: bool>(&self, slots: &[W]) -> W {
        let word = slots[place::<W>(self.slot)];
        if PLAIN {
            return word;
        }
        ((word << (u32::from(self.up) % W::BITS)).signed_right(self.down.into()) & self.keep) ^ self.invert
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Move,
    And,
    Or,
    Xor,
    Add,
    AddThree,
    /// a and half of b, rounded up.
    AddHalf,
    Sub,
    Multiply,
    /// These two give all ones or all zeros.
    IsZero,
    Less,
    /// The bits of a where those of c are set, and else those of b.
    Blend,
    ShiftLeft,
    ShiftRight,
    SignedRight,
    /// Entry a of the table with this number; past its end, the last.
    Table(u32),
    /// The slot that lies a past this one.
    Read(Slot),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Step<W> {
    pub to: Slot,
    pub operands: [Operand<W>; 3],
}

/// Steps of one kind.
#[derive(Clone, Debug)]
pub(super) struct Run<W> {
    pub kind: Kind,
    /// A bit for each operand that is plain in every step.
    pub plain: u8,
    pub steps: Vec<Step<W>>,
}

#[inline]
pub(super) fn run_all<W: Word>(runs: &[Run<W>], slots: &mut [W], tables: &[Vec<W>]) {
    let slots = if W::BITS == 64 { &mut slots[..NARROW_SLOTS] } else { slots };
    for run in runs {
        // Wide words are slow anyway, and not worth the code.
        match if W::BITS == 64 { run.plain } else { 0 } {
            0 => run.run::<false, false, false>(slots, tables),
            1 => run.run::<true, false, false>(slots, tables),
            2 => run.run::<false, true, false>(slots, tables),
            3 => run.run::<true, true, false>(slots, tables),
            4 => run.run::<false, false, true>(slots, tables),
            5 => run.run::<true, false, true>(slots, tables),
            6 => run.run::<false, true, true>(slots, tables),
            _ => run.run::<true, true, true>(slots, tables),
        }
    }
}

impl<W: Word> Run<W> {
    #[inline(always)]
    fn run<const A: bool, const B: bool, const C: bool>(&self, slots: &mut [W], tables: &[Vec<W>]) {
        let zero = W::from(false);
        macro_rules! each {
            (|$a:ident $(, $b:ident $(, $c:ident)?)?| $value:expr) => {
                for Step { to, operands } in &self.steps {
                    let $a = operands[0].read::<A>(slots);
                    $(let $b = operands[1].read::<B>(slots); $(let $c = operands[2].read::<C>(slots);)?)?
                    slots[place::<W>(*to)] = $value;
                }
            };
        }
        match self.kind {
            Kind::Move => each!(|a| a),
            Kind::And => each!(|a, b| a & b),
            Kind::Or => each!(|a, b| a | b),
            Kind::Xor => each!(|a, b| a ^ b),
            Kind::Add => each!(|a, b| a.plus(b)),
            Kind::AddThree => each!(|a, b, c| a.plus(b).plus(c)),
            Kind::AddHalf => each!(|a, b| a.plus(b.plus(W::from(true)) >> 1)),
            Kind::Sub => each!(|a, b| a.minus(b)),
            Kind::Multiply => each!(|a, b| a.times(b)),
            Kind::IsZero => each!(|a| zero.minus(W::from(a == zero))),
            Kind::Less => each!(|a, b| zero.minus(W::from(a < b))),
            Kind::Blend => each!(|a, b, c| b ^ ((a ^ b) & c)),
            Kind::ShiftLeft => each!(|a, b| if b.at_most(W::BITS) < W::BITS { a << b.at_most(W::BITS) } else { zero }),
            Kind::ShiftRight => each!(|a, b| if b.at_most(W::BITS) < W::BITS { a >> b.at_most(W::BITS) } else { zero }),
            Kind::SignedRight => each!(|a, b| a.signed_right(b.at_most(W::BITS - 1))),
            Kind::Table(number) => {
                let table = &tables[number as usize];
                each!(|a| table[a.at_most(table.len() as u32 - 1) as usize])
            }
            Kind::Read(first) => each!(|a| slots[first as usize + a.into().as_usize()]),
        }
    }
}
