//! When the bits of a word settle, from when those of its operands do.
//!
//! The low bits of a sum are ready long before its top ones, so adders in a row overlap. An arrival keeps that slope.

use super::calibration::{Delay, Delays, doublings};
use super::families::Device;
use crate::datapath::{Sign, Step, Sum, Word, WordId};

/// In nanoseconds after the registers' outputs.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Arrival {
    /// No bit is sooner.
    low: f64,
    /// The top bit. Each one below it is a carry sooner.
    pub top: f64,
    /// The inputs that its last LUT uses, or 0 if no more logic can join that one.
    inputs: u32,
    from: Origin,
    /// It has yet to be inverted. A LUT that reads it does so for nothing, but a carry chain cannot.
    is_inverted: bool,
}

/// The cells that a word comes from. Those of a carry chain lie in a column, and cannot be put beside their readers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Origin {
    #[default]
    Loose,
    AdderRegister,
    Adder,
}

impl Arrival {
    pub fn at(time: f64) -> Arrival {
        Arrival { low: time, top: time, ..Arrival::default() }
    }

    /// From the register of an adder.
    pub fn of_sum() -> Arrival {
        Arrival { from: Origin::AdderRegister, ..Arrival::default() }
    }

    /// The same word, after so many registers.
    pub fn held(self, cycles: u32) -> Arrival {
        match (cycles, self.from) {
            (0, _) => self,
            (1, Origin::Adder) => Arrival::of_sum(),
            _ => Arrival::default(),
        }
    }

    fn or(self, other: Arrival) -> Arrival {
        let inputs = if self.top >= other.top { self.inputs } else { other.inputs };
        let (from, is_inverted) = (self.from.max(other.from), self.is_inverted || other.is_inverted);
        Arrival { low: self.low.max(other.low), top: self.top.max(other.top), inputs, from, is_inverted }
    }

    fn later(self, by: f64) -> Arrival {
        Arrival { low: self.low + by, top: self.top + by, inputs: 0, ..self }
    }
}

/// What sharing a unit does to a word's logic: how wide that is, and how many sources each operand has.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Ways {
    pub bits: u32,
    pub base: u32,
    pub term: u32,
    pub control: u32,
}

pub(crate) fn is_inverter(word: &Word, words: &[Word]) -> bool {
    word.bits == 1 && matches!(word.step, Step::Table(of, _) if words[of].bits == 1)
}

#[derive(Clone, Copy)]
pub(crate) struct Timer {
    pub device: Device,
    pub delays: Delays,
}

impl Timer {
    pub fn fan_out(&self, loads: u32) -> f64 {
        self.delays[Delay::FanOut] * doublings(loads, 2) + self.delays[Delay::Broadcast] * doublings(loads, 64)
    }

    /// A multiplexer, from its data or its select.
    pub fn multiplexer(&self, ways: u32) -> f64 {
        if ways < 2 { 0.0 } else { self.delays[Delay::Multiplexer] + self.delays[Delay::Ways] * doublings(ways, 2) }
    }

    pub fn adder(&self, bits: u32) -> f64 {
        self.delays[Delay::Adder] + self.delays[Delay::Carry] * f64::from(bits)
    }

    /// A function of so many bits, such as a test for 0.
    pub fn gates(&self, inputs: u32) -> f64 {
        self.delays[Delay::Gate] * f64::from((inputs.max(2) - 1).ilog(self.device.lut_inputs) + 1)
    }

    /// A table, from an index that nothing else reads.
    pub fn table(&self, index_bits: u32, bits: u32) -> f64 {
        self.fan_out(bits << index_bits.saturating_sub(self.device.lut_inputs)) + self.look_up(index_bits)
    }

    fn look_up(&self, index_bits: u32) -> f64 {
        let past = index_bits.saturating_sub(self.device.lut_inputs);
        let tree = self.delays[Delay::LargeTable] + self.delays[Delay::IndexBit] * f64::from(past);
        self.delays[Delay::Lut] + if past > 0 { tree } else { 0.0 }
    }

    /// From a register, through so many gates, to the enables of others.
    pub fn enable(&self, loads: f64, gates: u32) -> f64 {
        self.delays[Delay::Enable]
            + self.delays[Delay::EnableLoads] * doublings(loads as u32, 2)
            + self.delays[Delay::Handshake] * f64::from(gates)
    }

    /// A LUT on `data` and on `more` inputs, which are ready at `others`. It may be the one that made the data.
    fn gate(&self, data: Arrival, more: u32, others: Arrival) -> Arrival {
        let lut = self.delays[Delay::Lut];
        match data.inputs > 0 && data.inputs + more <= self.device.lut_inputs {
            true => Arrival { inputs: data.inputs + more, is_inverted: false, ..data.or(others.later(lut)) },
            false => {
                Arrival { inputs: 1 + more, from: Origin::Loose, is_inverted: false, ..data.or(others).later(lut) }
            }
        }
    }

    fn chosen(&self, data: Arrival, ways: u32, bits: u32) -> Arrival {
        if ways < 2 {
            return data;
        }
        // The last choice between two leaves its LUT an input to spare.
        let inputs = if self.device.lut_inputs == 4 || ways == 2 { 3 } else { 0 };
        Arrival {
            inputs,
            from: Origin::Loose,
            is_inverted: false,
            ..data.or(Arrival::at(self.fan_out(bits))).later(self.multiplexer(ways))
        }
    }

    /// `bits` bits of a word, from position `low` up.
    fn field(&self, whole: Arrival, word: &Word, low: i32, bits: u32) -> Arrival {
        let below_top = |bit: i32| f64::from((word.bits as i32 - 1 - bit).max(0));
        let at = |bit: i32| whole.low.max(whole.top - self.delays[Delay::Carry] * below_top(bit));
        let inputs = if matches!(word.step, Step::Sum(_)) { 0 } else { whole.inputs };
        Arrival { low: at(low), top: at(low + bits as i32 - 1), inputs, ..whole }
    }

    /// A word's arrival in the cycle that computes it, where `made` gives those of its operands. Each word has its `loads`.
    pub fn arrival(
        &self,
        id: WordId,
        (words, loads): (&[Word], &[u32]),
        ways: Ways,
        made: impl Fn(WordId) -> Arrival,
    ) -> Arrival {
        let (word, bits) = (&words[id], words[id].bits.max(ways.bits));
        let at = |id: WordId| match words[id].step {
            Step::Constant(_) => Arrival::default(),
            _ if word.step.is_wiring() || loads[id] < 2 => made(id),
            _ => made(id).later(self.fan_out(loads[id])),
        };
        let steers = |control: WordId| match words[control].step {
            Step::Constant(_) => Arrival::default(),
            // A placer puts a signal near the low bits that it steers, which have the whole carry before them.
            _ if ways.control < 2 => {
                let (top, near) = (at(control).top, self.delays[Delay::Steering] * doublings(loads[control], 2));
                Arrival { low: top.min(made(control).top + near), ..Arrival::at(top) }
            }
            _ => Arrival::at(made(control).top + self.multiplexer(ways.control) + self.fan_out(bits)),
        };
        match word.step {
            Step::Input(_) => Arrival::at(self.delays[Delay::Port]),
            Step::Constant(_) => Arrival::default(),
            Step::Shift(of, by) => self.field(at(of), &words[of], -by, word.bits),
            Step::Join(high, low) => Arrival { inputs: 0, ..at(high).or(Arrival { low: at(low).top, ..at(low) }) },
            Step::Sum(sum) => self.sum(&sum, word, words, Ways { bits, ..ways }, at, steers),
            Step::Select(condition, set, clear) => {
                let (first, second) = if at(set).top >= at(clear).top { (set, clear) } else { (clear, set) };
                let is_at_hand = matches!(words[second].step, Step::Constant(_))
                    || matches!(words[first].step, Step::Sum(sum) if sum.base == second);
                self.gate(at(first), 2 - u32::from(is_at_hand), at(second).or(steers(condition)))
            }
            Step::Flip(of, condition) => {
                let (data, is_fixed) =
                    (self.chosen(at(of), ways.term, bits), matches!(words[condition].step, Step::Constant(_)));
                if is_fixed && data.top > 0.0 && data.from == Origin::Loose {
                    data
                } else {
                    self.gate(data, 1, steers(condition))
                }
            }
            Step::Multiple(of, digit, _) => self.gate(self.chosen(at(of), ways.term, bits), 3, steers(digit)),
            Step::Table(of, _) => {
                let (inputs, index) = (words[of].bits, Arrival::at(at(of).top));
                match inputs {
                    // An inverter joins the LUT before it or those after it, and its loads are its operand's.
                    1 if word.bits == 1 && (made(of).top == 0.0 || made(of).inputs > 0 || loads[id] > 2) => {
                        Arrival { is_inverted: made(of).inputs == 0, ..made(of) }
                    }
                    _ => Arrival { inputs, ..index.later(self.look_up(inputs)) },
                }
            }
            Step::IsZero(of) => Arrival::at(at(of).top + self.gates(words[of].bits)),
            Step::Within(of, n) => Arrival::at(at(of).top + self.gates(words[of].bits.saturating_sub(n))),
            Step::Product(a, b) => Arrival::at(at(a).top.max(at(b).top) + self.delays[Delay::Product]),
            Step::Rom(index, _) => Arrival::at(at(index).top + self.delays[Delay::Address]),
        }
    }

    fn sum(
        &self,
        &Sum { base, lift, term, shift, sign }: &Sum,
        word: &Word,
        words: &[Word],
        ways: Ways,
        at: impl Fn(WordId) -> Arrival,
        steers: impl Fn(WordId) -> Arrival,
    ) -> Arrival {
        if self.device.adds_in_block(word, words) && ways.term < 2 {
            return at(base).or(at(term)).later(self.multiplexer(ways.base) + self.delays[Delay::Adder]);
        }
        let (bits, is_wide) = (ways.bits, self.device.lut_inputs > 4);
        let reached = |operand: Arrival| match operand.from {
            Origin::Loose => operand,
            Origin::AdderRegister => Arrival { inputs: operand.inputs, ..operand.later(self.delays[Delay::Neighbour]) },
            Origin::Adder => Arrival { inputs: operand.inputs, ..operand.later(self.delays[Delay::Cascade]) },
        };
        let shifted = self.field(reached(at(term)), &words[term], shift - 1, bits + 1);
        let addend = self.chosen(shifted, ways.term, bits);
        let control = sign.control().map_or(Arrival::default(), steers);
        // A LUT of six inputs steers its own bit of the adder.
        let addend = match sign {
            Sign::Plus => addend,
            Sign::Minus if matches!(words[term].step, Step::Constant(_)) => addend,
            _ if is_wide => addend.or(control),
            Sign::Minus => self.gate(addend, 0, control),
            Sign::PlusIf(_) | Sign::MinusIf(_) => self.gate(addend, 1, control),
            // A shared adder has lines that double and clear, which are decoded first.
            Sign::PlusDigit(_) | Sign::MinusDigit(_) if ways.control > 1 => {
                self.gate(self.gate(addend, 3, control), 3, control)
            }
            Sign::PlusDigit(_) | Sign::MinusDigit(_) => self.gate(addend, 3, control),
        };
        let augend = self.chosen(reached(at(base)), ways.base, bits);
        let inverted = |it: Arrival| if it.is_inverted && !is_wide { it.later(self.delays[Delay::Lut]) } else { it };
        let (augend, addend) = (inverted(augend), inverted(addend));
        let first = if ways.term > 1 { 0 } else { (-shift).max(0) };
        let carried = |from: i32| self.delays[Delay::Carry] * f64::from((bits as i32 - from.max(first)).max(1));
        let low = augend.low.max(addend.low);
        // A sign goes to every bit above its own.
        let from_top = |operand: WordId, top: i32| {
            carried(top) + self.fan_out(if words[operand].signed { (bits as i32 - top).max(0) as u32 / 2 } else { 0 })
        };
        let top = (low + carried(0))
            .max(augend.top + from_top(base, (words[base].bits + lift) as i32 - 1))
            .max(addend.top + from_top(term, words[term].bits as i32 - shift - 1));
        // The LUT beside an iCE40's carry has an input to spare.
        Arrival {
            inputs: 3 * u32::from(self.device.paired),
            ..Arrival { low, top, from: Origin::Adder, ..Arrival::default() }.later(self.delays[Delay::Adder])
        }
    }
}
