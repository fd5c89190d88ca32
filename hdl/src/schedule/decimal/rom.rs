//! The microprogram and its constants as the contents of two ROMs.

use super::word::encode;
use crate::netlist::{Bits, Signal, Storage};
use cordic_model::decimal::{Calculator, Operation};
use cordic_model::internal::microcode::{Instruction, Jump, Microprogram, Register, Shift, Table, Term};

/// The bits of a shift count or table index: two BCD digits, up to 39.
pub(super) const COUNT_WIDTH: u32 = 6;

/// The bits that number `count` things.
pub(super) fn bits_for(count: usize) -> u32 {
    count.next_power_of_two().ilog2().max(1)
}

/// The value of a register field that selects `register`. With 0 it selects none.
pub(super) fn code(register: Register) -> u8 {
    register as u8 + 1
}

/// The fields of the present instruction.
pub(super) struct Controls<'b> {
    pub to: Signal<'b>,
    pub left: Signal<'b>,
    pub times_ten: Signal<'b>,
    pub subtract: Signal<'b>,
    pub right: Signal<'b>,
    pub shift: Signal<'b>,
    pub constant: Signal<'b>,
    pub indexed: Signal<'b>,
    pub if_negative: Signal<'b>,
    pub if_not_negative: Signal<'b>,
    pub calls: Signal<'b>,
    pub returns: Signal<'b>,
    pub exits: Signal<'b>,
    /// Where a jump goes. In an exit, bit 0 is `invalid` and bit 1 is `saturated`.
    pub target: Signal<'b>,
}

/// Both ROMs.
pub(super) struct Roms<'c> {
    calculator: &'c Calculator,
    /// Each table at its BCD indices, then 0, then the other constants.
    constants: Vec<i128>,
}

impl<'c> Roms<'c> {
    const TABLES_END: usize = Table::ALL.len() << COUNT_WIDTH;

    pub fn new(calculator: &'c Calculator) -> Roms<'c> {
        let entry = |address: usize| {
            let (table, index) = (calculator.table(Table::ALL[address >> COUNT_WIDTH]), address % (1 << COUNT_WIDTH));
            table[(index / 16 * 10 + index % 16).min(table.len() - 1)]
        };
        let mut constants: Vec<i128> = (0..Roms::TABLES_END).map(entry).chain([0]).collect();
        for instruction in calculator.program() {
            match instruction.right {
                Term::Constant(value) if !constants[Roms::TABLES_END..].contains(&value) => constants.push(value),
                _ => {}
            }
        }
        Roms { calculator, constants }
    }

    /// The bits of an instruction's address.
    pub fn address_width(&self) -> u32 {
        bits_for(self.calculator.program().len()).max(2)
    }

    /// The bits of an instruction.
    pub fn instruction_width(&self) -> u32 {
        self.fields(&self.calculator.program()[0]).iter().map(|&(_, width, _)| width).sum()
    }

    /// The instruction at an address.
    pub fn instruction<'b>(&self, address: Signal<'b>) -> Signal<'b> {
        let word = |instruction| {
            let fields = self.fields(instruction).into_iter().rev();
            fields.fold(Bits::ZERO, |word, (_, width, value)| word << width | Bits::from(value as u64))
        };
        let line = |(at, instruction): (usize, &Instruction)| {
            let entering =
                Operation::ALL.iter().filter(|&&operation| self.calculator.entries()[operation as usize] == at);
            format!("{}{instruction}", entering.map(|operation| format!("{operation}: ")).collect::<String>())
        };
        let program = self.calculator.program();
        let table = address.lookup(self.instruction_width(), program.iter().map(word).collect(), Storage::Block);
        table.remark_rows(program.iter().enumerate().map(line).collect())
    }

    /// The constant at an address.
    pub fn constant<'b>(&self, address: Signal<'b>) -> Signal<'b> {
        let digits = self.calculator.word_digits();
        let words = self.constants.iter().map(|&value| encode(value, digits));
        let line = |(at, value): (usize, &i128)| match Table::ALL.get(at >> COUNT_WIDTH) {
            Some(table) => format!("{table}[{:x}]", at % (1 << COUNT_WIDTH)),
            None => value.to_string(),
        };
        let table = address.lookup(4 * digits + 1, words.collect(), Storage::Block);
        table.remark_rows(self.constants.iter().enumerate().map(line).collect())
    }

    /// Splits an instruction.
    pub fn decode<'b>(&self, instruction: Signal<'b>) -> Controls<'b> {
        let mut low = 0;
        let fields = self.fields(&self.calculator.program()[0]).map(|(name, width, _)| {
            low += width;
            instruction.slice(low - width, width).named(name)
        });
        let [to, left, times_ten, subtract, right, shift, constant, indexed, jump @ ..] = fields;
        let [if_negative, if_not_negative, calls, returns, exits, target] = jump;
        Controls {
            to,
            left,
            times_ten,
            subtract,
            right,
            shift,
            constant,
            indexed,
            if_negative,
            if_not_negative,
            calls,
            returns,
            exits,
            target,
        }
    }

    /// Each field's name, width and value, from bit 0 up.
    fn fields(&self, instruction: &Instruction) -> [(&'static str, u32, usize); 14] {
        let select = |register: Option<Register>| register.map_or(0, code).into();
        let address = |value| self.constants.iter().rposition(|&constant| constant == value).unwrap_or_default();
        let (right, shift, constant) = match instruction.right {
            Term::Shifted(register, shift) => (Some(register), shift, Roms::TABLES_END),
            Term::Constant(value) => (None, Shift::Zero, address(value)),
            Term::Entry(table) => (None, Shift::J, (table as usize) << COUNT_WIDTH),
        };
        let (when, jump) = instruction.jump.unzip();
        let target = match jump {
            Some(Jump::Goto(target) | Jump::Loop(target, _) | Jump::Call(target)) => target,
            Some(Jump::Invalid) => 1,
            Some(Jump::Saturated) => 2,
            Some(Jump::Return | Jump::Done) | None => 0,
        };
        let register_width = bits_for(Register::ALL.len() + 1);
        [
            ("to_register", register_width, select(instruction.to)),
            ("left_register", register_width, select(instruction.left)),
            ("times_ten", 1, instruction.times_ten.into()),
            ("subtracts", 1, instruction.subtract.into()),
            ("right_register", register_width, select(right)),
            ("shift_by", bits_for(Shift::ALL.len()), shift as usize),
            ("constant_base", bits_for(self.constants.len()), constant),
            ("indexed", 1, matches!(instruction.right, Term::Entry(_)).into()),
            ("if_negative", 1, when.is_some_and(|when| when.negative).into()),
            ("if_not_negative", 1, when.is_some_and(|when| when.otherwise).into()),
            ("calls", 1, matches!(jump, Some(Jump::Call(_))).into()),
            ("returns", 1, (jump == Some(Jump::Return)).into()),
            ("exits", 1, matches!(jump, Some(Jump::Done | Jump::Invalid | Jump::Saturated)).into()),
            ("target", self.address_width(), target),
        ]
    }
}
