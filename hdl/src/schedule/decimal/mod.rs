//! The decimal core: a sequencer over one register file, one digit shifter and one BCD adder.

mod rom;
mod sequencer;
mod word;

use crate::datapath::handshake::{Intake, Outlet, Progress, one_at_a_time};
use crate::netlist::{self, Builder, Signal};
use cordic_model::decimal::{Calculator, Operation};
use cordic_model::internal::microcode::{MAX_COUNT, Microprogram, Register, SHORT_DIGITS, Shift};
use rom::{COUNT_WIDTH, Controls, Roms, code};
use sequencer::{Commands, sequencer};

pub(super) fn build<'b>(b: &'b Builder, calculator: &Calculator, intake: &Intake<'b>) -> Outlet<'b> {
    one_at_a_time(b, intake, |_, start| calculate(b, calculator, intake, start))
}

fn calculate<'b>(b: &'b Builder, calculator: &Calculator, intake: &Intake<'b>, start: Signal<'b>) -> Progress<'b> {
    let &Intake { reset, enable, ref operands, .. } = intake;
    let (roms, negative) = (Roms::new(calculator), b.wire("sum_negative", 1));
    let operation = operands[0].slice(0, Operation::WIDTH);
    let steps = sequencer(b, calculator, &roms, Commands { reset, enable, start, operation, negative });
    let file = File::new(b, calculator.word_digits());
    let sum = file.sum(&roms, &steps.controls, steps.read);
    b.drive(negative, sum.top());

    b.section("What the registers load. A digit of an input above 9 makes it invalid.");
    let loads = file.unpack(calculator.digits(), operands);
    for (&name, register) in Register::ALL.iter().zip(&file.registers) {
        let written = steps.write & steps.controls.to.is(code(name));
        let sum = if name.is_short() { word::narrow(sum, SHORT_DIGITS).named("short_sum") } else { sum };
        match loads.iter().find(|&&(loaded, _)| loaded == name) {
            Some(&(_, operand)) => register.enable(start | written).load(steps.busy.mux(sum, operand)),
            None => register.enable(written).load(sum),
        };
    }
    let results = vec![file.pack(calculator.digits()), steps.invalid, steps.saturated];
    Progress { busy: steps.busy, finishing: steps.finishing, results }
}

/// The registers, in the order of [`Register::ALL`].
struct File<'b> {
    b: &'b Builder,
    digits: u32,
    registers: Vec<netlist::Register<'b>>,
}

impl<'b> File<'b> {
    fn new(b: &'b Builder, digits: u32) -> File<'b> {
        b.section("Registers: a sign bit above BCD digits. A start loads sign and magnitude, and all else is in ten's complement.");
        let register = |name: &Register| {
            let register =
                b.register(&format!("reg_{name}"), 4 * if name.is_short() { SHORT_DIGITS } else { digits } + 1);
            register.value().remark(&format!("code {}: {}", code(*name), name.about()));
            register
        };
        File { b, digits, registers: Register::ALL.iter().map(register).collect() }
    }

    fn get(&self, name: Register) -> Signal<'b> {
        self.registers[name as usize].value()
    }

    /// The register that a field selects, or 0.
    fn read(&self, field: Signal<'b>, side: &str) -> Signal<'b> {
        let among = |short: bool, digits: u32| {
            let names = Register::ALL.iter().filter(|name| name.is_short() == short);
            names.fold(self.b.constant(4 * digits + 1, 0u8), |word, &name| {
                word | field.is(code(name)).mux(self.get(name), self.b.constant(word.width(), 0u8))
            })
        };
        let short = among(true, SHORT_DIGITS).named(&format!("{side}_short"));
        (among(false, self.digits) | word::widen(self.b, short, self.digits)).named(&format!("{side}_value"))
    }

    /// The shift count or table index that a field selects.
    fn count(&self, field: Signal<'b>) -> Signal<'b> {
        let constant = |value: u32| self.b.constant(COUNT_WIDTH, word::encode(value.into(), 2));
        let clamped = |name| {
            let (low, high) = (self.get(name).slice(0, COUNT_WIDTH), self.get(name).slice(COUNT_WIDTH, 6));
            high.is(0u8)
                .mux(low, constant(MAX_COUNT))
                .named(&format!("count_{name}"))
                .remark(&format!("in BCD, up to {MAX_COUNT}"))
        };
        let counts = [
            (Shift::One, constant(1)),
            (Shift::I, clamped(Register::I)),
            (Shift::J, clamped(Register::J)),
            (Shift::K, clamped(Register::K)),
        ];
        counts.iter().fold(constant(0), |other, &(shift, count)| field.is(shift as u8).mux(count, other)).named("count")
    }

    /// The instruction's sum, in the cycle after `read`.
    fn sum(&self, roms: &Roms, controls: &Controls<'b>, read: Signal<'b>) -> Signal<'b> {
        let b = self.b;
        let hold = |name, value: Signal<'b>| b.register(name, value.width()).enable(read).load(value);
        b.section("Left operand: a register, perhaps times ten. To add, each digit gains 6 so that it carries at ten.");
        let left = self.read(controls.left, "left");
        let left = controls.times_ten.mux(word::times_ten(b, left), left).named("left_scaled");
        let left = hold("left", controls.subtract.mux(left, word::plus_sixes(b, left)));

        b.section("Right operand: a register shifted right by whole digits, or a constant. The other one is 0.");
        let count = self.count(controls.shift);
        let shifted = hold("shifted", word::shift_right(b, self.read(controls.right, "right"), count));
        let index = controls.indexed.mux(count, b.constant(COUNT_WIDTH, 0u8)).resize(controls.constant.width(), false);
        let constant = hold("constant_word", roms.constant((controls.constant | index).named("constant_address")));

        b.section("BCD adder: one binary sum, less 6 in each digit that did not carry.");
        word::add(b, left, shifted | constant, hold("subtracting", controls.subtract)).named("sum")
    }

    /// What a start puts in which register.
    fn unpack(&self, digits: u32, operands: &[Signal<'b>]) -> Vec<(Register, Signal<'b>)> {
        let zeros = |digits: u32| self.b.constant(4 * digits, 0u8);
        let sign = |negative: Signal<'b>| negative.concat(zeros(SHORT_DIGITS));
        let number = |bits: Signal<'b>, port: &str, names: [Register; 3]| {
            let mantissa = bits.top().concat(zeros(1)).concat(bits.slice(0, 4 * digits));
            let exponent = bits.bit(4 * digits + 8).concat(zeros(SHORT_DIGITS - 2)).concat(bits.slice(4 * digits, 8));
            let wrong = word::over_nine(self.b, bits.slice(0, 4 * digits + 8));
            let malformed = !wrong.named(&format!("{port}_bad_digits")).is(0u8);
            names.into_iter().zip([mantissa.concat(zeros(self.digits - 1 - digits)), exponent, sign(malformed)])
        };
        let x = number(operands[1], "x", [Register::A, Register::Ae, Register::S]);
        let y = number(operands[2], "y", [Register::B, Register::Be, Register::N]);
        x.chain(y).chain([(Register::R, sign(operands[0].top()))]).collect()
    }

    /// The result's port, from the signs and sizes that the microprogram leaves.
    fn pack(&self, digits: u32) -> Signal<'b> {
        let (mantissa, exponent) = (self.get(Register::A), self.get(Register::Ae));
        let kept = mantissa.slice(4 * (self.digits - 1 - digits), 4 * digits);
        mantissa.top().concat(exponent.top()).concat(exponent.slice(0, 8)).concat(kept)
    }
}
