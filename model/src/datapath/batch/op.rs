//! The loops that a program is made of, each over one row of samples and with its constants worked out.

use crate::datapath::Word;
use cordic_ports::internal::{Lane, vectorised};

/// `ROW` samples: enough to hide the choice of a loop, and so few that the live rows stay in the first cache.
#[derive(Clone)]
#[repr(align(64))]
pub(super) struct Row<T, const ROW: usize>(pub [T; ROW]);

/// Makes one row from others: mostly from `a`, `b` and a control `c`, of which only the top bits count.
pub(super) struct Op<T> {
    pub kind: Kind<T>,
    pub reads: [usize; 4],
    pub writes: usize,
    pub wrap: Wrap<T>,
}

pub(super) enum Kind<T> {
    /// The operand at this index, which is in its row before the first op runs.
    Input(usize),
    /// Likewise in its row from the start.
    Constant(T),
    /// `a` shifted left, for a control or a sum.
    Lift(u32),
    /// `a` shifted right.
    Drop(u32),
    Cut(Cut<T>),
    Join(Lift<T>),
    Select,
    /// A choice between a field of `a`, and `b`.
    SelectCut(Cut<T>),
    Flip,
    /// A control that is set if `a` is 0.
    IsZero,
    /// A control that is set if `a` and `b` both lie within plus or minus this power of two.
    BothWithin(T),
    /// A control that is bit `a` of this, counted from the top. `a` is under 64.
    Bits(T),
    /// The first value if the control is set, else the second.
    Choice(T, T),
    /// Entries of this many bits, side by side in one integer.
    Packed(T, u32),
    /// Four controls as the bits of a number, the highest first.
    Index,
    /// A power of two of entries.
    Table(Vec<T>),
    /// `a` plus the first value if the control is set, else the second.
    AddChoice(T, T),
    /// A sum with no shift and no digit.
    AddWhole(Times),
    /// A sum whose term moves right, and has room to round by adding a half. Nearly all are such.
    Add(Times, Round<T>),
    /// Any other sum, with its shift.
    AddSlowly(Times, i32),
    /// `a` times the control less 2, inverted in place of a negation, and shifted right by this.
    Multiple(u32),
    Product,
    /// Of words that fit 32 bits, which vectors multiply in one go.
    ShortProduct,
}

impl<T: Lane> Kind<T> {
    /// A table of words of this many bits.
    pub fn table(entries: Vec<T>, bits: u32) -> Kind<T> {
        let negative = entries.iter().any(|&entry| entry < T::default());
        if negative || entries.len() * bits as usize > T::BITS as usize {
            return Kind::Table(entries);
        }
        Kind::Packed(entries.iter().rev().fold(T::default(), |high, &entry| (high << bits) | entry), bits)
    }
}

/// How often a term is added. A flag means that it is subtracted instead.
#[derive(Clone, Copy)]
pub(super) enum Times {
    Once(bool),
    /// 1 if the control is set, else −1.
    ByBit(bool),
    /// The control less 2.
    ByDigit(bool),
}

/// Cuts a value down to its word.
#[derive(Clone, Copy)]
pub(super) enum Wrap<T> {
    Never,
    Signed { spare: u32, mask: T, half: T },
    Unsigned { mask: T },
}

/// A shift and the wrap after it, as a shift of the word's top bit into the sign, a shift back and a mask.
#[derive(Clone, Copy)]
pub(super) struct Cut<T> {
    left: u32,
    right: u32,
    mask: T,
}

/// A left shift of any size.
#[derive(Clone, Copy)]
pub(super) struct Lift<T> {
    by: u32,
    kept: T,
}

/// A right shift to nearest, with ties up.
#[derive(Clone, Copy)]
pub(super) struct Round<T> {
    by: u32,
    half: T,
}

impl<T: Lane> Wrap<T> {
    pub fn new(&Word { bits, signed, .. }: &Word) -> Wrap<T> {
        let (mask, half) = ((!T::default()).wrap(bits, false), T::from(true) << (bits - 1));
        if signed { Wrap::Signed { spare: T::BITS - bits, mask, half } } else { Wrap::Unsigned { mask } }
    }
}

impl<T: Lane> Cut<T> {
    pub fn new(word: &Word, by: i32) -> Cut<T> {
        let (spare, mask) = (T::BITS - word.bits, (!T::default()).wrap(word.bits, word.signed));
        match u32::try_from(i64::from(spare) + i64::from(by)) {
            Ok(left) if left < T::BITS => Cut { left, right: spare, mask },
            Ok(_) => Cut { left: 0, right: 0, mask: T::default() },
            Err(_) => Cut { left: 0, right: by.unsigned_abs().min(T::BITS - 1), mask },
        }
    }

    #[inline(always)]
    fn of(self, value: T) -> T {
        ((value << self.left) >> self.right) & self.mask
    }
}

impl<T: Lane> Lift<T> {
    pub fn new(by: u32) -> Lift<T> {
        Lift { by: by.min(T::BITS - 1), kept: T::default().minus(T::from(by < T::BITS)) }
    }

    #[inline(always)]
    pub fn of(self, value: T) -> T {
        (value << self.by) & self.kept
    }
}

impl<T: Lane> Round<T> {
    pub fn new(by: u32) -> Round<T> {
        Round { by, half: (T::from(true) << by) >> 1 }
    }

    #[inline(always)]
    fn of(self, value: T) -> T {
        if T::BITS != 64 {
            return value.plus(self.half) >> self.by;
        }
        // AVX2 shifts 64 bits only as unsigned, so an offset first makes the value positive.
        let offset = 1u64 << 62;
        let positive = (value.into() as u64).wrapping_add(offset + self.half.into() as u64);
        T::cut((positive >> self.by).wrapping_sub(offset >> self.by).into())
    }
}

/// Any term times 2^−shift, rounded to nearest with ties up.
#[inline(always)]
pub(super) fn scaled<T: Lane>(term: T, shift: i32) -> T {
    let halves = term >> (shift.max(1).unsigned_abs() - 1).min(T::BITS - 1);
    if shift > 0 { halves.minus(halves >> 1) } else { Lift::new(shift.unsigned_abs()).of(term) }
}

/// `set` where the sign of `control` is, else `clear`.
#[inline(always)]
fn pick<T: Lane>(control: T, set: T, clear: T) -> T {
    if control < T::default() { set } else { clear }
}

impl<T: Lane> Op<T> {
    /// Runs each op in turn.
    pub fn run_all<const ROW: usize>(ops: &[Op<T>], rows: &mut [Row<T, ROW>]) {
        vectorised(
            #[inline(always)]
            || {
                for op in ops {
                    op.run(rows)
                }
            },
        );
    }

    #[inline(always)]
    fn run<const ROW: usize>(&self, rows: &mut [Row<T, ROW>]) {
        let (below, rest) = rows.split_at_mut(self.writes);
        let (Row(out), above) = rest.split_first_mut().expect("every op has a row");
        let row = |place: usize| &below.get(place).unwrap_or_else(|| &above[place - below.len() - 1]).0;
        let (reads, zero) = ([row(self.reads[0]), row(self.reads[1]), row(self.reads[2])], T::default());
        macro_rules! exact {
            (|$a:pat_param, $b:pat_param, $c:pat_param| $value:expr) => {
                each(
                    out,
                    reads,
                    #[inline(always)]
                    |$a, $b, $c| $value,
                )
            };
        }
        macro_rules! wrapped {
            (|$a:pat_param, $b:pat_param, $c:pat_param| $value:expr) => {
                match self.wrap {
                    Wrap::Never => exact!(|$a, $b, $c| $value),
                    Wrap::Signed { spare, .. } if T::BITS == 32 => exact!(|$a, $b, $c| ($value << spare) >> spare),
                    Wrap::Signed { mask, half, .. } => exact!(|$a, $b, $c| ($value.plus(half) & mask).minus(half)),
                    Wrap::Unsigned { mask } => exact!(|$a, $b, $c| $value & mask),
                }
            };
        }
        match self.kind {
            Kind::Input(_) | Kind::Constant(_) => {}
            // A shift of 128 bits is quick once it is known which half it ends in.
            Kind::Lift(by) if T::BITS == 128 && by >= 64 => exact!(|a, _, _| top_half((a.into() as i64) << (by % 64))),
            Kind::Lift(by) => exact!(|a, _, _| a << (by % 64)),
            Kind::Drop(by) => exact!(|a, _, _| a >> by),
            Kind::Cut(cut) => exact!(|a, _, _| cut.of(a)),
            Kind::Join(lift) => wrapped!(|a, b, _| lift.of(a) | (b & !lift.of(!zero))),
            Kind::Select => wrapped!(|a, b, c| pick(c, a, b)),
            Kind::SelectCut(cut) => wrapped!(|a, b, c| pick(c, cut.of(a), b)),
            Kind::Flip => wrapped!(|a, _, c| a ^ sign(c)),
            Kind::IsZero => exact!(|a, _, _| zero.minus(T::from(a == zero))),
            Kind::BothWithin(size) => exact!(|a, b, _| ((a ^ sign(a)) | (b ^ sign(b))).minus(size)),
            Kind::Bits(bits) if T::BITS == 128 => {
                exact!(|a, _, _| top_half(((bits.into() >> 64) as i64) << (a.into() as u32 % 64)))
            }
            Kind::Bits(bits) => exact!(|a, _, _| bits << (a.into() as u32 & (T::BITS - 1))),
            Kind::Choice(set, clear) => exact!(|_, _, c| clear ^ ((set ^ clear) & sign(c))),
            Kind::Packed(entries, bits) => {
                let mask = (!zero).wrap(bits, false);
                exact!(|a, _, _| (entries >> ((a.into() as u32).wrapping_mul(bits) & (T::BITS - 1))) & mask)
            }
            Kind::Index => index(out, [reads[0], reads[1], reads[2], row(self.reads[3])]),
            Kind::Table(ref entries) => {
                let last = entries.len().checked_sub(1).expect("a table has entries");
                exact!(|a, _, _| entries[a.into() as usize & last]);
            }
            Kind::AddChoice(set, clear) => wrapped!(|a, _, c| a.plus(clear).plus(set.minus(clear) & sign(c))),
            Kind::AddWhole(times) => match times {
                Times::Once(false) => wrapped!(|a, b, _| a.plus(b)),
                Times::Once(true) => wrapped!(|a, b, _| a.minus(b)),
                Times::ByBit(false) => wrapped!(|a, b, c| a.minus(negated_if(c, b))),
                _ => wrapped!(|a, b, c| a.plus(negated_if(c, b))),
            },
            // With ties up, −1 − b rounds to the opposite of what b rounds to.
            Kind::Add(times, once) => match times {
                Times::Once(false) => wrapped!(|a, b, _| a.plus(once.of(b))),
                Times::Once(true) => wrapped!(|a, b, _| a.minus(once.of(b))),
                Times::ByBit(false) => wrapped!(|a, b, c| a.minus(once.of(b ^ sign(c)))),
                Times::ByBit(true) => wrapped!(|a, b, c| a.plus(once.of(b ^ sign(c)))),
                Times::ByDigit(false) => wrapped!(|a, b, c| a.plus(once.of(nearly_by_digit(c, b)))),
                Times::ByDigit(true) => wrapped!(|a, b, c| a.minus(once.of(nearly_by_digit(c, b)))),
            },
            Kind::Multiple(0) => wrapped!(|a, _, c| nearly_by_digit(c, a)),
            Kind::Multiple(shift) => {
                let (once, twice) = (shift.min(T::BITS - 1), (shift - 1).min(T::BITS - 1));
                wrapped!(|a, _, c| pick(c << 1, a >> once, (a >> twice) & !sign(c)) ^ !sign(c))
            }
            Kind::Product => wrapped!(|a, b, _| T::cut(a.into().wrapping_mul(b.into()))),
            Kind::ShortProduct => {
                wrapped!(|a, b, _| T::cut((i64::from(a.into() as i32) * i64::from(b.into() as i32)).into()))
            }
            Kind::AddSlowly(times, shift) => {
                let (Times::Once(minus) | Times::ByBit(minus) | Times::ByDigit(minus)) = times;
                let add = |a: T, term| a.plus(negated_if(zero.minus(T::from(minus)), term));
                match times {
                    Times::Once(_) => wrapped!(|a, b, _| add(a, scaled(b, shift))),
                    Times::ByBit(_) => wrapped!(|a, b, c| add(a, negated_if(!c, scaled(b, shift)))),
                    _ => wrapped!(|a, b, c| add(a, by_digit(c, scaled(b, shift), scaled(b, shift - 1)))),
                }
            }
        }
    }
}

#[inline(always)]
fn top_half<T: Lane>(half: i64) -> T {
    T::cut(i128::from(half) << 64)
}

/// −1 where a value is negative, else 0.
#[inline(always)]
fn sign<T: Lane>(value: T) -> T {
    value >> (T::BITS - 1)
}

/// The value, negated where the sign of `control` is set.
#[inline(always)]
fn negated_if<T: Lane>(control: T, value: T) -> T {
    (value ^ sign(control)).minus(sign(control))
}

/// −twice, −once, 0 or once, as the top two bits of `control` count up.
#[inline(always)]
fn by_digit<T: Lane>(control: T, once: T, twice: T) -> T {
    let (zero, low) = (T::default(), control << 1);
    pick(control, pick(low, once, zero), zero.minus(pick(low, once, twice)))
}

/// The same multiples of a value, but with every bit inverted in place of a negation.
#[inline(always)]
fn nearly_by_digit<T: Lane>(control: T, value: T) -> T {
    let inverts = !sign(control);
    pick(control << 1, value, value.plus(value) & inverts) ^ inverts
}

#[inline(always)]
fn index<T: Lane, const ROW: usize>(out: &mut [T; ROW], [a, b, c, d]: [&[T; ROW]; 4]) {
    for i in 0..ROW {
        let bit = |control: T, worth: u8| sign(control) & T::cut(worth.into());
        out[i] = bit(a[i], 8) | bit(b[i], 4) | bit(c[i], 2) | bit(d[i], 1);
    }
}

#[inline(always)]
fn each<T: Lane, const ROW: usize>(out: &mut [T; ROW], [a, b, c]: [&[T; ROW]; 3], value: impl Fn(T, T, T) -> T) {
    for i in 0..ROW {
        out[i] = value(a[i], b[i], c[i]);
    }
}
