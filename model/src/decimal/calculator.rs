//! The decimal core's arithmetic: a microprogram, its tables, and its longest time.

use super::instruction::{FIXED_CYCLES, INSTRUCTION_CYCLES, Instruction, Table, Term, damaged};
use super::{constants, microcode, timing};
use cordic_ports::decimal::{DIGITS, Number, Operation};
use cordic_ports::internal::ten_to;
use cordic_ports::{Error, Port, Unit};
use serde::{Deserialize, Serialize};

/// Limits on a stored plan, far above what the planner needs.
const MAX_INSTRUCTIONS: usize = 2048;
const MAX_CALLS: u32 = 32;
const MAX_CYCLES: u32 = 100_000;
const MAX_PLACES: u32 = 33;

/// The arithmetic of a decimal core. The model runs it, and the hardware holds it in ROM.
///
/// ```
/// use cordic_model::decimal::{AngleUnit, Calculator, Number, Operation, Request};
///
/// let sine = Request { operation: Operation::Sin, angles: AngleUnit::Degrees, x: "30".parse()?, y: Number::ZERO };
/// let answer = Calculator::new(14)?.run(&sine.to_ports(14)?)?;
/// assert_eq!(Number::from_port(answer.result, 14), Some("0.5".parse()?));
/// # Ok::<(), cordic_model::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Stored", into = "Stored")]
pub struct Calculator {
    pub(super) digits: u32,
    pub(super) places: u32,
    pub(super) longest: u32,
    pub(super) entries: Vec<usize>,
    pub(super) program: Vec<Instruction>,
    tables: [Vec<i128>; 2],
    times: Vec<u32>,
    calls: u32,
}

/// A calculator in a manifest. Words are text, since many JSON readers round long numbers.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored {
    digits: u32,
    places: u32,
    entries: Vec<usize>,
    atan: Vec<String>,
    ln: Vec<String>,
    program: Vec<Instruction>,
}

impl Calculator {
    /// The calculator with this many digits.
    pub fn new(digits: u32) -> Result<Calculator, Error> {
        let (fewest, most) = DIGITS.into_inner();
        if !DIGITS.contains(&digits) {
            let cause = format!("--digits {digits} is out of range: the decimal core has {fewest} to {most}");
            return Err(Error::new(cause, format!("use --digits {}", digits.clamp(fewest, most))));
        }
        let (program, entries) = microcode::assemble(digits)?;
        let tables = [Table::Atan, Table::Ln].map(|table| constants::table(table, digits));
        Calculator::checked(digits, constants::places(digits), entries, program, tables)
    }

    fn checked(
        digits: u32,
        places: u32,
        entries: Vec<usize>,
        program: Vec<Instruction>,
        tables: [Vec<i128>; 2],
    ) -> Result<Calculator, Error> {
        let require = |holds: bool, fault: &str| if holds { Ok(()) } else { Err(damaged(fault)) };
        require(DIGITS.contains(&digits) && (digits..=MAX_PLACES).contains(&places), "its digits are out of range")?;
        require(program.len() <= MAX_INSTRUCTIONS, "its program is too long")?;
        let enters = entries.len() == 1 << Operation::WIDTH && entries.iter().all(|&entry| entry < program.len());
        require(enters, "an operation has no entry point")?;
        require(
            tables.iter().all(|table| (1..=places as usize + 2).contains(&table.len())),
            "a table's length is wrong",
        )?;
        let constants = program.iter().filter_map(|instruction| match instruction.right {
            Term::Constant(value) => Some(value),
            _ => None,
        });
        let word = -ten_to(places + 2)..ten_to(places + 2);
        require(constants.chain(tables.concat()).all(|value| word.contains(&value)), "a constant does not fit a word")?;

        // An operation runs from address 0 as if its entry point had called there.
        let needs = timing::needs(&program)?;
        let time = |&entry: &usize| {
            let instructions = needs[0].instructions.saturating_add(needs[entry].instructions);
            instructions.saturating_mul(INSTRUCTION_CYCLES).saturating_add(FIXED_CYCLES)
        };
        let times: Vec<u32> = entries.iter().map(time).collect();
        let longest = times.iter().copied().max().unwrap_or(0);
        let calls = entries.iter().map(|&entry| needs[entry].calls).fold(needs[0].calls + 1, u32::max);
        require(longest <= MAX_CYCLES && calls <= MAX_CALLS, "its program takes too long or nests too deep")?;
        Ok(Calculator { digits, places, longest, entries, program, tables, times, calls })
    }

    /// The digits of a number on a port.
    pub fn digits(&self) -> u32 {
        self.digits
    }

    /// The most cycles that any input can take.
    pub fn longest(&self) -> u32 {
        self.longest
    }

    /// The most cycles that one operation can take.
    pub fn longest_for(&self, operation: Operation) -> u32 {
        self.times[operation as usize]
    }

    /// The data inputs and outputs.
    pub(crate) fn ports(&self) -> (Vec<Port>, Vec<Port>) {
        let port = |name: &str, width| Port::new(name, false, width, 1, Unit::One);
        let number = |name| port(name, Number::port_width(self.digits));
        (vec![port("operation", Operation::WIDTH + 1), number("x"), number("y")], vec![number("result")])
    }
}

/// What the hardware holds in ROM.
#[easy_ext::ext(Microprogram)]
pub impl Calculator {
    /// The digits of a long register: two before the point, and the rest after it.
    fn word_digits(&self) -> u32 {
        self.places + 2
    }

    /// The instructions. Every operation starts at the first.
    fn program(&self) -> &[Instruction] {
        &self.program
    }

    /// For each code, where the first return goes.
    fn entries(&self) -> &[usize] {
        &self.entries
    }

    /// A table. Its last entry stands for all later ones.
    fn table(&self, table: Table) -> &[i128] {
        &self.tables[table as usize]
    }

    /// The most return addresses that are ever held.
    fn calls(&self) -> u32 {
        self.calls
    }

    /// The relative error of a result before its final rounding.
    fn working_error(&self) -> f64 {
        self.relative_error()
    }
}

impl TryFrom<Stored> for Calculator {
    type Error = Error;
    fn try_from(stored: Stored) -> Result<Calculator, Error> {
        let words = |table: &[String]| {
            table
                .iter()
                .map(|word| word.parse().map_err(|_| damaged("a table holds no number")))
                .collect::<Result<_, _>>()
        };
        let tables = [words(&stored.atan)?, words(&stored.ln)?];
        Calculator::checked(stored.digits, stored.places, stored.entries, stored.program, tables)
    }
}

impl From<Calculator> for Stored {
    fn from(Calculator { digits, places, entries, program, tables, .. }: Calculator) -> Stored {
        let [atan, ln] = tables.map(|table| table.iter().map(i128::to_string).collect());
        Stored { digits, places, entries, atan, ln, program }
    }
}
