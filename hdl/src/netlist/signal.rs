//! Words of a design under construction, and the operations on them.
//!
//! Operations that change nothing, such as `a & ones`, give their operand back, so a description
//! can be general and its Verilog still lean.

use super::{Bits, Builder, Form, Id, Note, Op, Storage, ones};
use crate::netlist::Forms;
use std::ops::{Add, BitAnd, BitOr, BitXor, Not, Sub};

/// A word of a design under construction.
#[derive(Clone, Copy, Debug)]
pub struct Signal<'b> {
    pub(super) builder: &'b Builder,
    pub(super) id: Id,
}

impl PartialEq for Signal<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl Builder {
    /// A constant, which must fit.
    pub fn constant(&self, width: u32, value: impl Into<Bits>) -> Signal<'_> {
        let value = value.into();
        self.require(value <= ones(width), || format!("{value} does not fit {width} bits"));
        self.node(Op::Const(value & ones(width)), width)
    }

    /// A one-bit constant.
    pub fn bit(&self, value: bool) -> Signal<'_> {
        self.constant(1, u8::from(value))
    }

    /// From now on there is a [`Builder::carry_zero`].
    pub(crate) fn veil_zero(&self) {
        self.0.borrow_mut().veils_zero = true;
    }

    /// A bit that is always 0, which Yosys cannot see, to put on top of an operand of a sum whose top bit is only a carry.
    ///
    /// Else an iCE40 has no LUT for that bit, and the carry leaves its chain by a further cell and a wire, a nanosecond late.
    pub(crate) fn carry_zero(&self) -> Option<Signal<'_>> {
        const WHY: &str =
            "A zero that Yosys cannot see. It keeps the last carry of a sum in its chain, which is quicker.";
        let id = *self.0.borrow().design.inputs.first().filter(|_| self.0.borrow().veils_zero)?;
        let bit = Signal { builder: self, id }.bit(0);
        let zero = || self.node(Op::And(bit.id, self.node(Op::Not(bit.id), 1).id), 1).named("carry_zero").cut();
        Some(self.within(WHY, zero))
    }

    fn node(&self, op: Op, width: u32) -> Signal<'_> {
        Signal { builder: self, id: self.0.borrow_mut().node(op, width) }
    }
}

impl<'b> Signal<'b> {
    /// Its number of bits.
    pub fn width(self) -> u32 {
        self.builder.0.borrow().design.node(self.id).width
    }

    /// Its value, if that never changes.
    pub fn constant(self) -> Option<Bits> {
        match self.builder.0.borrow().design.node(self.id).op {
            Op::Const(value) => Some(value),
            _ => None,
        }
    }

    /// The design that it is part of.
    pub(crate) fn builder(self) -> &'b Builder {
        self.builder
    }

    /// Whether [`Signal::named`] would name it.
    pub(crate) fn is_nameless(self) -> bool {
        self.constant().is_none() && self.builder.0.borrow().design.node(self.shown()).name.is_none()
    }

    /// Names it in the Verilog and in waveforms, unless it has a name or is a constant.
    pub fn named(self, name: &str) -> Self {
        if self.is_nameless() {
            let draft = &mut *self.builder.0.borrow_mut();
            draft.design.nodes[self.id.index()].name.get_or_insert_with(|| draft.prefix.clone() + name);
        }
        self
    }

    /// Offers a name, which the text uses only if the word needs a wire, and those offered before are taken.
    pub(crate) fn hint(self, name: &str) -> Self {
        let name = self.builder.0.borrow().prefix.clone() + name;
        self.note(|note| note.hints.push(name))
    }

    /// Says what it is to the word that it feeds, such as a `term`.
    pub(crate) fn role(self, role: &'static str) -> Self {
        self.note(|note| _ = note.role.get_or_insert(role))
    }

    /// Asks that the LUTs which make this named word take in none of the logic that reads it.
    pub(crate) fn cut(self) -> Self {
        use Op::{And, Equal, Mux, Not, Or, Table, Xor};
        let is_logic = matches!(self.op(), And(..) | Or(..) | Xor(..) | Mux(..) | Not(_) | Equal(..) | Table(..))
            && self.shown() == self.id;
        if is_logic && !self.is_nameless() { self.note(|note| note.is_cut = true) } else { self }
    }

    /// Puts a comment beside its declaration.
    pub(crate) fn remark(self, text: &str) -> Self {
        self.note(|note| _ = note.remark.get_or_insert_with(|| text.into()))
    }

    /// Puts a comment beside each row of a table.
    pub(crate) fn remark_rows(self, rows: Vec<String>) -> Self {
        self.note(|note| note.rows = rows)
    }

    /// The node that the text shows for it.
    fn shown(self) -> Id {
        if let Some(Form::Cleared(register)) = self.builder.0.borrow().design.form(self.id) {
            register
        } else {
            self.id
        }
    }

    fn note(self, change: impl FnOnce(&mut Note)) -> Self {
        let id = self.shown();
        change(self.builder.0.borrow_mut().design.notes.entry(id).or_default());
        self
    }

    /// `width` bits from position `low` up.
    pub fn slice(self, low: u32, width: u32) -> Self {
        let have = self.width();
        let inside = low < have && width <= have - low;
        self.builder.require(inside, || format!("{} has {have} bits, so not {width} from bit {low}", self.label()));
        match self.op() {
            _ if !inside || width == have => self,
            Op::Const(value) => self.builder.constant(width, (value >> low) & ones(width)),
            Op::Slice(whole, from) => self.sibling(whole).slice(from + low, width),
            Op::Extend(inner, _) if low + width <= self.sibling(inner).width() => self.sibling(inner).slice(low, width),
            _ => self.builder.node(Op::Slice(self.id, low), width),
        }
    }

    /// One bit.
    pub fn bit(self, position: u32) -> Self {
        self.slice(position, 1)
    }

    /// The most significant bit.
    pub fn top(self) -> Self {
        self.bit(self.width() - 1)
    }

    /// This word above `low`.
    pub fn concat(self, low: Self) -> Self {
        let width = self.width() + low.width();
        if let (Some(a), Some(b)) = (self.constant(), low.constant()) {
            return self.builder.constant(width, a.wrapping_shl(low.width()) | b);
        }
        let parts = |signal: Self| match signal.op() {
            Op::Concat(parts) => parts,
            _ => vec![signal.id],
        };
        self.builder.node(Op::Concat([parts(self), parts(low)].concat()), width)
    }

    /// Cut to its low `width` bits, or widened with zeros or, if `signed`, with its top bit.
    pub fn resize(self, width: u32, signed: bool) -> Self {
        let have = self.width();
        match self.op() {
            _ if width <= have => self.slice(0, width),
            Op::Const(value) if signed && value >> (have - 1) == 1 => {
                self.builder.constant(width, value | (ones(width) ^ ones(have)))
            }
            Op::Const(value) => self.builder.constant(width, value),
            Op::Extend(inner, was) if signed || !was => self.sibling(inner).resize(width, was),
            _ => self.builder.node(Op::Extend(self.id, signed), width),
        }
    }

    /// `width` copies of this bit.
    pub fn repeat(self, width: u32) -> Self {
        self.require_bit("a repeated signal");
        self.resize(width, true)
    }

    /// `self + other + carry`, in one adder.
    pub fn add_with_carry(self, other: Self, carry: Self) -> Self {
        self.require_width(other, "addends");
        carry.require_bit("a carry");
        let carry = (!carry.is_zeros()).then_some(carry.id);
        match carry {
            None if other.is_zeros() => self,
            None if self.is_zeros() => other,
            _ => self.builder.node(Op::Add(self.id, other.id, carry), self.width()),
        }
    }

    /// One bit: the words are equal.
    pub fn equals(self, other: Self) -> Self {
        self.require_width(other, "compared words");
        self.builder.node(Op::Equal(self.id, other.id), 1)
    }

    /// One bit: the word equals a constant.
    pub fn is(self, value: impl Into<Bits>) -> Self {
        self.equals(self.builder.constant(self.width(), value))
    }

    /// One bit: this word is below the other.
    pub fn less(self, other: Self, signed: bool) -> Self {
        self.require_width(other, "compared words");
        self.builder.node(Op::Less(self.id, other.id, signed), 1)
    }

    /// `set` if this bit is set, else `clear`.
    pub fn mux(self, set: Self, clear: Self) -> Self {
        self.require_bit("a select");
        set.require_width(clear, "the sides of a multiplexer");
        match self.op() {
            _ if set == clear || self.is_ones() => set,
            Op::Const(_) => clear,
            Op::Not(inner) => self.sibling(inner).mux(clear, set),
            _ => self.builder.node(Op::Mux(self.id, set.id, clear.id), set.width()),
        }
    }

    /// Shifted left by an unsigned word.
    pub fn shift_left(self, amount: Self) -> Self {
        self.builder.node(Op::ShiftLeft(self.id, amount.id), self.width())
    }

    /// Shifted right by an unsigned word.
    pub fn shift_right(self, amount: Self, signed: bool) -> Self {
        self.builder.node(Op::ShiftRight(self.id, amount.id, signed), self.width())
    }

    /// The entry that this word selects; past the end, the last.
    pub fn lookup(self, width: u32, entries: Vec<Bits>, storage: Storage) -> Self {
        let reachable = !entries.is_empty() && ones(self.width()) >= entries.len() as u128 - 1;
        self.builder.require(reachable && entries.iter().all(|&e| e <= ones(width)), || {
            format!("a table of {} entries must fit its index and {width} bits", entries.len())
        });
        match entries.first() {
            Some(&only) if entries.iter().all(|&e| e == only) => self.builder.constant(width, only),
            _ => self.builder.node(Op::Table(self.id, entries, storage), width),
        }
    }

    fn op(self) -> Op {
        self.builder.0.borrow().design.node(self.id).op.clone()
    }

    fn sibling(self, id: Id) -> Self {
        Signal { builder: self.builder, id }
    }

    fn is_zeros(self) -> bool {
        self.constant() == Some(Bits::ZERO)
    }

    fn is_ones(self) -> bool {
        self.constant() == Some(ones(self.width()))
    }

    pub(super) fn label(self) -> String {
        let name = self.builder.0.borrow().design.node(self.id).name.clone();
        name.unwrap_or_else(|| "an unnamed word".into())
    }

    pub(super) fn require_bit(self, role: &str) {
        let width = self.width();
        self.builder.require(width == 1, || format!("{role} is 1 bit, but {} has {width}", self.label()));
    }

    pub(super) fn require_width(self, other: Signal, role: &str) {
        let (a, b) = (self.width(), other.width());
        self.builder.require(a == b, || {
            format!("{role} must be alike, but {} has {a} bits and {} has {b}", self.label(), other.label())
        });
    }
}

impl Not for Signal<'_> {
    type Output = Self;
    fn not(self) -> Self {
        match self.op() {
            Op::Const(value) => self.builder.constant(self.width(), value ^ ones(self.width())),
            Op::Not(inner) => self.sibling(inner),
            _ => self.builder.node(Op::Not(self.id), self.width()),
        }
    }
}

impl BitAnd for Signal<'_> {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        self.require_width(other, "the operands of &");
        if self.is_ones() || other.is_zeros() || self == other {
            other
        } else if other.is_ones() || self.is_zeros() {
            self
        } else {
            self.builder.node(Op::And(self.id, other.id), self.width())
        }
    }
}

impl BitOr for Signal<'_> {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        self.require_width(other, "the operands of |");
        if self.is_zeros() || other.is_ones() || self == other {
            other
        } else if other.is_zeros() || self.is_ones() {
            self
        } else {
            self.builder.node(Op::Or(self.id, other.id), self.width())
        }
    }
}

impl BitXor for Signal<'_> {
    type Output = Self;
    fn bitxor(self, other: Self) -> Self {
        self.require_width(other, "the operands of ^");
        for (a, b) in [(self, other), (other, self)] {
            if a.is_zeros() {
                return b;
            } else if a.is_ones() {
                return !b;
            } else if a == b || a.op() == Op::Not(b.id) {
                return self.builder.bit(a != b).repeat(a.width());
            }
        }
        self.builder.node(Op::Xor(self.id, other.id), self.width())
    }
}

impl Add for Signal<'_> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        self.add_with_carry(other, self.builder.bit(false))
    }
}

impl Sub for Signal<'_> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self.require_width(other, "the operands of -");
        self.builder.node(Op::Sub(self.id, other.id), self.width())
    }
}
