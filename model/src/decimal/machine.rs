//! The bit-exact model: the microprogram run on ordinary integers.
//!
//! It is stricter than the hardware. A word that overflows, a register read before it is written or a
//! loop past its stated limit is an error, so every run also checks what the plan's bounds assume.

use super::calculator::{Calculator, Microprogram};
use super::instruction::{
    FIXED_CYCLES, INSTRUCTION_CYCLES, Instruction, Jump, MAX_COUNT, Mark, Register, SHORT_DIGITS, Shift, Term, damaged,
};
use crate::Error;
use cordic_ports::decimal::Operation;
use cordic_ports::internal::{Fields, ten_to};

/// What the core delivers for one input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// The bits of `out_result`.
    pub result: i128,
    /// The operation has no value.
    pub invalid: bool,
    /// The result overflows, and is the largest number of its sign.
    pub saturated: bool,
    /// Rising edges from the one that takes the input to the one that delivers this.
    pub cycles: u32,
}

const POWERS: [i128; 39] = {
    let mut powers = [1; 39];
    let mut exponent = 0;
    while exponent < powers.len() {
        powers[exponent] = ten_to(exponent as u32);
        exponent += 1;
    }
    powers
};

/// The registers, each `None` until it is written.
pub(super) struct Machine<'c> {
    calculator: &'c Calculator,
    registers: [Option<i128>; Register::ALL.len()],
}

impl Calculator {
    /// The answer to the values of `in_operation`, `in_x` and `in_y`.
    pub fn run(&self, ports: &[i128]) -> Result<Answer, Error> {
        self.watch(ports, |_, _| {})
    }

    /// Runs, and shows the machine after each marked instruction.
    pub(super) fn watch(&self, ports: &[i128], mut show: impl FnMut(Mark, &Machine)) -> Result<Answer, Error> {
        let &[code, x, y] = ports else {
            return Err(Error::new(
                format!("the decimal core has 3 inputs, not {}", ports.len()),
                "give operation, x and y",
            ));
        };
        let mut machine = Machine::new(self, code, x, y);
        let mut returns = vec![self.entries[code as usize % self.entries.len()]];
        let mut passes = vec![0; self.program.len()];
        let (mut address, mut cycles) = (0, FIXED_CYCLES);
        while cycles < self.longest {
            cycles += INSTRUCTION_CYCLES;
            let instruction = &self.program[address];
            let fault = |fault: &str| damaged(format_args!("instruction {address}, \"{instruction}\", {fault}"));
            let sum = machine.execute(instruction).ok_or_else(|| fault("overflows or reads an empty register"))?;
            if let Some(mark) = instruction.mark {
                show(mark, &machine);
            }
            let taken = instruction.jump.filter(|(when, _)| if sum < 0 { when.negative } else { when.otherwise });
            let next = match taken.map(|(_, jump)| jump) {
                None => address + 1,
                Some(Jump::Goto(target)) => target,
                Some(Jump::Loop(start, most)) if passes[start] < most => {
                    passes[start] += 1;
                    address = start;
                    continue;
                }
                Some(Jump::Loop(..)) => return Err(fault("passes its limit")),
                Some(Jump::Call(routine)) => {
                    returns.push(address + 1);
                    routine
                }
                Some(Jump::Return) => returns.pop().ok_or_else(|| fault("has nowhere to return to"))?,
                Some(exit) => {
                    let result = machine.result().ok_or_else(|| fault("leaves no result"))?;
                    return Ok(Answer {
                        result,
                        invalid: exit == Jump::Invalid,
                        saturated: exit == Jump::Saturated,
                        cycles,
                    });
                }
            };
            (address, passes[next]) = (next, 0);
        }
        Err(damaged(format_args!("an operation outlasts its longest time, {} cycles", self.longest)))
    }
}

impl<'c> Machine<'c> {
    /// A port's sign becomes the register's, above digits that are still a size.
    fn new(calculator: &'c Calculator, code: i128, x: i128, y: i128) -> Machine<'c> {
        let mut machine = Machine { calculator, registers: [None; Register::ALL.len()] };
        machine.load(Register::R, code >> Operation::WIDTH & 1 == 1, 0);
        let operands = [(x, Register::A, Register::Ae, Register::S), (y, Register::B, Register::Be, Register::N)];
        for (bits, mantissa, exponent, malformed) in operands {
            let fields = Fields::unpack(bits, calculator.digits);
            machine.load(malformed, fields.is_none(), 0);
            if let Some(fields) = fields {
                machine.load(mantissa, fields.negative, fields.digits * machine.last_digit());
                machine.load(exponent, fields.exponent_negative, fields.exponent);
            }
        }
        machine
    }

    pub fn get(&self, register: Register) -> Option<i128> {
        self.registers[register as usize]
    }

    fn load(&mut self, register: Register, negative: bool, size: i128) {
        self.registers[register as usize] = Some(if negative { size - self.limit(Some(register)) } else { size });
    }

    /// A register holds from minus this up to just under it. So does the adder, which is `None`.
    fn limit(&self, register: Option<Register>) -> i128 {
        POWERS[if register.is_some_and(Register::is_short) { SHORT_DIGITS } else { self.calculator.word_digits() }
            as usize]
    }

    fn fitting(&self, register: Option<Register>, value: i128) -> Option<i128> {
        (-self.limit(register)..self.limit(register)).contains(&value).then_some(value)
    }

    fn last_digit(&self) -> i128 {
        ten_to(self.calculator.places + 1 - self.calculator.digits)
    }

    fn count(&self, register: Register) -> Option<usize> {
        usize::try_from(self.get(register)?.min(MAX_COUNT.into())).ok()
    }

    fn execute(&mut self, instruction: &Instruction) -> Option<i128> {
        let left = instruction.left.map_or(Some(0), |register| self.get(register))?;
        let left = if instruction.times_ten { self.fitting(None, 10 * left)? } else { left };
        let right = self.term(instruction.right)?;
        let sum = self.fitting(instruction.to, if instruction.subtract { left - right } else { left + right })?;
        if let Some(to) = instruction.to {
            self.registers[to as usize] = Some(sum);
        }
        Some(sum)
    }

    fn term(&self, term: Term) -> Option<i128> {
        match term {
            Term::Constant(value) => Some(value),
            Term::Entry(table) => {
                let entries = self.calculator.table(table);
                entries.get(self.count(Register::J)?).or(entries.last()).copied()
            }
            Term::Shifted(register, shift) => {
                let places = match shift {
                    Shift::Zero => return self.get(register),
                    Shift::One => 1,
                    Shift::I => self.count(Register::I)?,
                    Shift::J => self.count(Register::J)?,
                    Shift::K => self.count(Register::K)?,
                };
                Some(self.get(register)?.div_euclid(POWERS[places.min(POWERS.len() - 1)]))
            }
        }
    }

    fn result(&self) -> Option<i128> {
        let (mantissa, exponent) = (self.get(Register::A)?, self.get(Register::Ae)?);
        let fields = Fields {
            negative: mantissa < 0,
            digits: mantissa.rem_euclid(self.limit(None)) / self.last_digit(),
            exponent_negative: exponent < 0,
            exponent: exponent.rem_euclid(self.limit(Some(Register::Ae))),
        };
        Some(fields.pack(self.calculator.digits))
    }
}
