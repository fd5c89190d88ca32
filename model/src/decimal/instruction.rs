//! The microprogram's instructions. Each is one addition, and a jump that may test the sum's sign.
//!
//! A word is a whole number in ten's complement: a sign and some digits.

use crate::Error;
use cordic_ports::choice;
use serde::{Deserialize, Serialize};

/// The digits of a register that holds an exponent or a count.
pub const SHORT_DIGITS: u32 = 3;
/// The cycles that an instruction takes: one to read and shift, one to add.
pub const INSTRUCTION_CYCLES: u32 = 2;
/// The cycles outside the microprogram: taking the operands, and delivering the result.
pub const FIXED_CYCLES: u32 = 1;
/// A larger shift or table index counts as this one.
pub const MAX_COUNT: u32 = 39;

choice! {
    /// A word of storage.
    Register, "register" {
        /// The first operand's mantissa, and the result's.
        A = "a",
        /// The second operand's mantissa.
        B = "b",
        /// Scratch.
        C = "c",
        /// Scratch.
        D = "d",
        /// A saved mantissa.
        T = "t",
        /// A saved mantissa.
        U = "u",
        /// The exponent of a.
        Ae = "ae",
        /// The exponent of b.
        Be = "be",
        /// The exponent of t.
        Te = "te",
        /// The exponent of u.
        Ue = "ue",
        /// A shift count.
        I = "i",
        /// A shift count, and the index of the tables.
        J = "j",
        /// A shift count.
        K = "k",
        /// Scratch.
        M = "m",
        /// A quadrant or a number of decades. It starts negative if y is not BCD.
        N = "n",
        /// Negative for radians.
        R = "r",
        /// The result's sign. It starts negative if x is not BCD.
        S = "s",
    }
}

impl Register {
    /// Whether it has only [`SHORT_DIGITS`], as all have from `Ae` on.
    pub fn is_short(self) -> bool {
        self as u8 >= Register::Ae as u8
    }
}

choice! {
    /// How many digits a register is shifted right.
    Shift, "shift" {
        /// None.
        Zero = "0",
        /// One.
        One = "1",
        /// As many as i says.
        I = "i",
        /// As many as j says.
        J = "j",
        /// As many as k says.
        K = "k",
    }
}

choice! {
    /// Constants that j selects. Entry j is scaled by 10^j.
    Table, "table" {
        /// atan 10^−j.
        Atan = "atan",
        /// ln(1 + 10^−j).
        Ln = "ln",
    }
}

choice! {
    /// What an instruction completes, for `explain`. The hardware ignores it.
    Mark, "mark" {
        /// The set-up of a run of decades.
        Start = "start",
        /// One rotation or multiplication.
        Step = "step",
        /// A decade of rotations by a given angle.
        Rotation = "rotation",
        /// A decade of rotations toward the x axis.
        Vectoring = "vectoring",
        /// A decade of a logarithm.
        Logarithm = "logarithm",
        /// A decade of an exponential.
        Exponential = "exponential",
        /// The first guess at a square root.
        FirstGuess = "first-guess",
        /// A later guess.
        Guess = "guess",
    }
}

/// The right side of an addition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Term {
    /// A register shifted right, rounding down.
    Shifted(Register, Shift),
    /// A constant.
    Constant(i128),
    /// Entry j of a table.
    Entry(Table),
}

/// When an instruction's jump is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Condition {
    /// If the sum is negative.
    pub negative: bool,
    /// If it is not.
    pub otherwise: bool,
}

/// Where an instruction goes in place of the next one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Jump {
    /// To an address.
    Goto(usize),
    /// Back to the start of a loop, at most this many times in a row.
    Loop(usize, u32),
    /// To a routine.
    Call(usize),
    /// Back from a routine.
    Return,
    /// Out, with the result in a and ae.
    Done,
    /// Out, raising `out_invalid`.
    Invalid,
    /// Out, raising `out_saturated`.
    Saturated,
}

/// `to = left ± right`, then perhaps a jump.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Instruction {
    /// Where the sum goes.
    pub to: Option<Register>,
    /// The left side, or 0.
    pub left: Option<Register>,
    /// Whether the left side is multiplied by ten.
    pub times_ten: bool,
    /// Whether the right side is subtracted.
    pub subtract: bool,
    /// The right side.
    pub right: Term,
    /// When and where it jumps.
    pub jump: Option<(Condition, Jump)>,
    /// What it completes.
    pub mark: Option<Mark>,
}

/// The error for a microprogram that no planner made.
pub(super) fn damaged(fault: impl std::fmt::Display) -> Error {
    Error::new(format!("the decimal core's plan is damaged: {fault}"), "generate the core again")
}
