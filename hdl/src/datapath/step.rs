//! The logic of one step of a datapath. Pipelined and iterative cores are both made of these.

use super::formula::formula;
use crate::netlist::{Bits, Blocks, Builder, MAX_WIDTH, Signal, Storage, ones};
use cordic_model::Target;
use cordic_model::internal::{Int, Sign, Step, Sum, Word, WordId};

/// A number of bits, and whether they are two's complement.
pub type Shape = (u32, bool);

/// The least shape that holds the values of both.
pub fn union(a: Shape, b: Shape) -> Shape {
    let signed = a.1 || b.1;
    let bits = |(bits, is_signed): Shape| bits + u32::from(signed && !is_signed);
    (bits(a).max(bits(b)).min(MAX_WIDTH - 2), signed)
}

/// An integer in hardware.
#[derive(Clone, Copy, PartialEq)]
pub struct Number<'b> {
    pub bits: Signal<'b>,
    pub signed: bool,
}

impl<'b> Number<'b> {
    pub fn shape(self) -> Shape {
        (self.bits.width(), self.signed)
    }

    /// `width` bits from position `low` up, with zeros below the number and its sign above.
    pub fn window(self, low: i32, width: u32) -> Signal<'b> {
        let (b, have) = (self.bits.builder(), self.bits.width());
        match u32::try_from(low) {
            Ok(low) if low < have => self.bits.slice(low, width.min(have - low)).resize(width, self.signed),
            Ok(_) if self.signed => self.bits.top().repeat(width),
            Err(_) if low.unsigned_abs() < width => {
                self.window(0, width - low.unsigned_abs()).concat(b.constant(low.unsigned_abs(), 0u8))
            }
            _ => b.constant(width, 0u8),
        }
    }
}

/// The low `width` bits of an integer.
fn bits_of(value: Int, width: u32) -> Bits {
    value.as_u256() & ones(width)
}

/// The logic of a word, in a shape that holds its value. `read` gives its operands.
pub fn logic<'b>(
    b: &'b Builder,
    (word, words): (&Word, &[Word]),
    (width, signed): Shape,
    target: Target,
    read: impl Fn(WordId) -> Number<'b>,
) -> Number<'b> {
    let exact = |id: WordId| read(id).window(0, words[id].bits);
    let bits = match word.step {
        Step::Input(_) => b.constant(width, 0u8),
        Step::Constant(value) => b.constant(width, bits_of(value, width)),
        // Every bit from a word's sign up is the same, and the last is in the same place for all words of a register.
        Step::Shift(a, by) if words[a].signed && -by >= words[a].bits as i32 - 1 => read(a).bits.top().repeat(width),
        Step::Shift(a, by) => read(a).window(-by, width),
        Step::Join(_, low) if width <= words[low].bits => read(low).window(0, width),
        Step::Join(high, low) => read(high).window(0, width - words[low].bits).concat(exact(low)),
        Step::Sum(whole @ Sum { base, lift, term, shift, sign }) => {
            match whole.own_part(width, words).filter(|_| width >= read(base).shape().0 + lift) {
                Some(part) => add_to_itself(read(base), lift, part, width, target),
                None => {
                    let base = headed(read(base).window(-(lift as i32), width), bare_carry(&whole, words));
                    sum(base, read(term), shift, Steering::of(b, sign, exact), target)
                }
            }
        }
        Step::Select(condition, set, clear) => {
            exact(condition).mux(read(set).window(0, width), read(clear).window(0, width))
        }
        Step::Flip(a, condition) => read(a).window(0, width) ^ exact(condition).repeat(width),
        Step::Table(index, ref entries) => {
            table(exact(index), entries.iter().map(|&entry| bits_of(entry, width)).collect(), width)
        }
        Step::Rom(index, ref entries) => {
            exact(index).rom(width, entries.iter().map(|&entry| bits_of(entry, width)).collect())
        }
        Step::Multiple(a, digit, shift) => {
            let [once, twice] = [0, 1].map(|more| read(a).window(shift as i32 - more, width));
            let negative = (!exact(digit).top()).repeat(width);
            exact(digit).bit(0).mux(once, twice & negative) ^ negative
        }
        Step::Product(x, y) => exact(x).times(exact(y), [words[x].signed, words[y].signed], width),
        Step::IsZero(a) => read(a).bits.is(0u8),
        Step::Within(a, n) => {
            let top = read(a).window(n as i32, read(a).bits.width().saturating_sub(n).max(1));
            if read(a).signed { top.is(0u8) | top.is(ones(top.width())) } else { top.is(0u8) }
        }
    };
    Number { bits, signed }
}

/// The lowest bit of a sum that neither operand reaches, if there is one. It is a bare carry, or a borrow.
///
/// If such a carry goes straight into other adders, nextpnr-ice40 takes all their chains for one, and breaks it at every bit.
pub fn bare_carry(sum: &Sum, words: &[Word]) -> Option<u32> {
    let (base, term) = (reach(sum.base, words)? + sum.lift, reach(sum.term, words)?.saturating_add_signed(-sum.shift));
    matches!(sum.sign, Sign::Plus | Sign::Minus).then_some(base.max(term).max(1))
}

/// The bits of an unsigned word, without the zeros that are wired to its top.
fn reach(id: WordId, words: &[Word]) -> Option<u32> {
    let wired = match words[id].step {
        Step::Shift(of, by) => reach(of, words).map(|bits| bits.saturating_add_signed(by)),
        Step::Join(high, low) => reach(high, words).map(|bits| bits + words[low].bits),
        Step::Constant(Int::ZERO) => Some(0),
        _ => None,
    };
    (!words[id].signed).then(|| wired.unwrap_or(u32::MAX).min(words[id].bits))
}

/// An operand that is 0 from bit `at` up, with any [`Builder::carry_zero`] there.
pub fn headed(operand: Signal, at: Option<u32>) -> Signal {
    let head =
        |at: u32| Some(operand.builder().carry_zero()?.concat(operand.slice(0, at)).resize(operand.width(), false));
    at.filter(|&at| at < operand.width()).and_then(head).unwrap_or(operand)
}

/// A table, as gates where it is a plain function of a few bits.
fn table<'b>(index: Signal<'b>, entries: Vec<Bits>, width: u32) -> Signal<'b> {
    let b = index.builder();
    let set: Vec<usize> = (0..entries.len()).filter(|&entry| entries[entry] != 0).collect();
    match (entries.as_slice(), width) {
        (&[clear, set], 1) if clear != set => index ^ b.constant(1, clear),
        (&[clear, set], _) => index.mux(b.constant(width, set), b.constant(width, clear)),
        (_, 1) if index.width() <= 3 && entries.len() == 1 << index.width() => {
            formula(index, &entries.iter().map(|&entry| entry != 0).collect::<Vec<_>>())
        }
        (_, 1) if set.len() == 1 => index.is(set[0] as u32),
        (_, 1) if set.len() + 1 == entries.len() => {
            !index.is(entries.iter().position(|&entry| entry == 0).unwrap_or(0) as u32)
        }
        _ if entries.iter().zip(0u32..).all(|(&entry, at)| entry ^ entries[0] == Bits::from(at))
            && width == index.width() =>
        {
            index ^ b.constant(width, entries[0])
        }
        _ => index.lookup(width, entries, Storage::Logic),
    }
}

/// What an adder does with its term.
#[derive(Clone, Copy)]
pub struct Steering<'b> {
    pub subtract: Signal<'b>,
    pub double: Signal<'b>,
    pub skip: Signal<'b>,
}

impl<'b> Steering<'b> {
    pub fn of(b: &'b Builder, sign: Sign, read: impl Fn(WordId) -> Signal<'b>) -> Steering<'b> {
        let subtract = match sign {
            Sign::Plus | Sign::Minus => b.bit(sign == Sign::Minus),
            Sign::PlusIf(condition) => !read(condition),
            Sign::MinusIf(condition) => read(condition),
            Sign::PlusDigit(digit) => !read(digit).top(),
            Sign::MinusDigit(digit) => read(digit).is(3u8),
        };
        match sign {
            Sign::PlusDigit(digit) | Sign::MinusDigit(digit) => {
                Steering { subtract, double: read(digit).is(0u8), skip: read(digit).is(2u8) }
            }
            _ => Steering { subtract, double: b.bit(false), skip: b.bit(false) },
        }
    }

    /// For a term that is added −1, 0 or 1 times, as a table of digits says.
    pub fn gated(index: Signal<'b>, digits: &[Int]) -> Steering<'b> {
        let when =
            |holds: &dyn Fn(usize) -> bool| table(index, (0..digits.len()).map(|at| holds(at).into()).collect(), 1);
        // A term that is left out may as well be subtracted where its twin in the other half of the table is.
        let twin = |at: usize| digits[if digits[at] == 2 { at ^ (digits.len() / 2) } else { at }];
        let is_mixed = digits.contains(&Int::ONE) && digits.contains(&Int::from(3));
        let b = index.builder();
        Steering {
            subtract: if is_mixed { when(&|at| twin(at) == 1) } else { b.bit(digits.contains(&Int::ONE)) },
            double: b.bit(false),
            skip: when(&|at| digits[at] == 2),
        }
    }

    /// Half a term, or all of it if doubled, cleared or inverted as need be. It is signed, and has at most `most` bits.
    pub fn steer(self, term: Number<'b>, most: u32) -> Signal<'b> {
        // The sign is steered once, and then extended.
        let size = (term.bits.width() + u32::from(!term.signed)).clamp(2, most.max(2));
        let chosen = self.double.mux(term.window(0, size), term.window(1, size));
        let multiple = self.skip.mux(term.bits.builder().constant(size, 0u8), chosen).role("multiple");
        (multiple ^ self.subtract.repeat(size)).role("term")
    }

    /// The two operands that [`Steering::apply`] adds to a base of `width` bits.
    pub fn addend(self, term: Number<'b>, width: u32) -> (Signal<'b>, Signal<'b>) {
        let steered = self.steer(term, width + 1);
        (steered.slice(1, steered.width() - 1).resize(width, true), steered.bit(0))
    }

    /// `base` plus or minus a term that has two more bits below: the first rounds it, and the second its double.
    ///
    /// Inverting a term with its rounding bit, and taking that bit as the carry, negates the rounded term.
    pub fn apply(self, base: Signal<'b>, term: Number<'b>, target: Target) -> Signal<'b> {
        let (b, width) = (base.builder(), base.width());
        let (addend, carry) = self.addend(term, width);
        if target == Target::Xilinx && base.constant().is_none() {
            // Yosys may swap the operands of a sum, and then needs a second LUT for each steered bit.
            return (base.concat(b.bit(false)) - !addend.concat(carry)).slice(1, width);
        }
        base.add_with_carry(addend, carry)
    }
}

/// `base` ± `term`·2^−`shift`.
pub fn sum<'b>(base: Signal<'b>, term: Number<'b>, shift: i32, steering: Steering<'b>, target: Target) -> Signal<'b> {
    let (b, width) = (base.builder(), base.width());
    if (1..width as i32).contains(&-shift) {
        // The bits below the term pass by the adder.
        let below = shift.unsigned_abs();
        return sum(base.slice(below, width - below), term, 0, steering, target).concat(base.slice(0, below));
    }
    if shift == 0 && steering.skip.constant().is_some() {
        let (term, subtract) = (term.window(0, width), steering.subtract);
        match (term.constant(), subtract.constant()) {
            (_, Some(fixed)) => return if fixed == 0 { base + term } else { base - term },
            (Some(size), _) => return base + subtract.mux(b.constant(width, size.wrapping_neg() & ones(width)), term),
            _ => {}
        }
    }
    let size = (term.bits.width() as i32 - shift + 2).clamp(1, width as i32 + 2) as u32;
    steering.apply(base, Number { bits: term.window(shift - 2, size), ..term }, target)
}

/// A signed word times 2^`lift`, plus its [`Sum::own_part`], which keeps its sign.
///
/// Left in the adder, the sign would feed two inputs of one cell, which nextpnr-ice40 may try to route for ever.
fn add_to_itself<'b>(
    number: Number<'b>,
    lift: u32,
    (cut, shift): (i32, i32),
    width: u32,
    target: Target,
) -> Signal<'b> {
    let below = (number.bits.width() + lift - 1).max(1);
    let term =
        Number { bits: number.window(cut, below.saturating_add_signed(shift).clamp(1, MAX_WIDTH)), signed: false };
    let base = number.window(-(lift as i32), below).resize((below + 1).min(width - 1), false);
    let plus = Steering::of(number.bits.builder(), Sign::Plus, |_| number.bits);
    number.bits.top().concat(sum(base, term, shift, plus, target)).resize(width, true)
}
