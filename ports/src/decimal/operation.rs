//! What the core can be asked to do.

use super::number::Number;
use crate::error::Error;
use serde::{Deserialize, Serialize};

/// An angle in radians must be smaller in size than 10 to this power.
pub const RADIAN_EXPONENT: i32 = 16;

choice! {
    /// The values of the low five bits of `in_operation`, from 0 up.
    Operation, "operation" {
        /// x + y.
        Add = "add",
        /// x − y.
        Subtract = "subtract",
        /// x·y.
        Multiply = "multiply",
        /// x/y.
        Divide = "divide",
        /// y to the power x.
        Power = "power",
        /// Square root.
        Sqrt = "sqrt",
        /// Sine.
        Sin = "sin",
        /// Cosine.
        Cos = "cos",
        /// Tangent.
        Tan = "tan",
        /// Inverse sine.
        Asin = "asin",
        /// Inverse cosine.
        Acos = "acos",
        /// Inverse tangent.
        Atan = "atan",
        /// Natural logarithm.
        Ln = "ln",
        /// Logarithm to base 10.
        Log10 = "log10",
        /// e^x.
        Exp = "exp",
        /// 10^x.
        Exp10 = "exp10",
        /// e^x − 1.
        Expm1 = "expm1",
        /// Hyperbolic sine.
        Sinh = "sinh",
        /// Hyperbolic cosine.
        Cosh = "cosh",
        /// Hyperbolic tangent.
        Tanh = "tanh",
        /// 1/tanh x.
        Coth = "coth",
        /// 1/cosh x.
        Sech = "sech",
        /// 1/sinh x.
        Csch = "csch",
        /// Inverse of sinh.
        Asinh = "asinh",
        /// Inverse of cosh.
        Acosh = "acosh",
        /// Inverse of tanh.
        Atanh = "atanh",
        /// Inverse of coth.
        Acoth = "acoth",
        /// Inverse of sech.
        Asech = "asech",
        /// Inverse of csch.
        Acsch = "acsch",
    }
}

choice! {
    /// The values of the top bit of `in_operation`.
    AngleUnit, "angle unit" {
        /// 360 to the turn.
        Degrees = "degrees",
        /// 2π to the turn.
        Radians = "radians",
    }
}

impl Operation {
    /// The bits of `in_operation` that choose the operation. The angle unit is the bit above them.
    pub const WIDTH: u32 = 5;

    /// Whether it reads `in_y`.
    pub fn takes_y(self) -> bool {
        use Operation::*;
        matches!(self, Add | Subtract | Multiply | Divide | Power)
    }

    /// Whether it takes or gives an angle.
    pub fn has_angle(self) -> bool {
        use Operation::*;
        matches!(self, Sin | Cos | Tan | Asin | Acos | Atan)
    }

    /// The value of `in_operation` that asks for it.
    pub fn to_port(self, angles: AngleUnit) -> i128 {
        self as i128 | (angles as i128) << Operation::WIDTH
    }

    /// What a value of `in_operation` asks for, or `None` for a spare code.
    pub fn from_port(code: i128) -> Option<(Operation, AngleUnit)> {
        let code = usize::try_from(code).ok()?;
        Some((*Operation::ALL.get(code % (1 << Operation::WIDTH))?, *AngleUnit::ALL.get(code >> Operation::WIDTH)?))
    }
}

/// One input of the core.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Request {
    /// What to compute.
    pub operation: Operation,
    /// The unit of an angle that it takes or gives.
    pub angles: AngleUnit,
    /// The first operand.
    pub x: Number,
    /// The second operand, which most operations ignore.
    pub y: Number,
}

impl Request {
    /// The values of `in_operation`, `in_x` and `in_y`, rounded to `digits`.
    pub fn to_ports(self, digits: u32) -> Result<[i128; 3], Error> {
        Ok([self.operation.to_port(self.angles), self.x.to_port(digits)?, self.y.to_port(digits)?])
    }

    /// What the three ports ask for, or `None` for a spare code or an operand that is not BCD.
    pub fn from_ports(ports: &[i128], digits: u32) -> Option<Request> {
        let &[code, x, y] = ports else { return None };
        let (operation, angles) = Operation::from_port(code)?;
        let y = if operation.takes_y() { Number::from_port(y, digits)? } else { Number::ZERO };
        Some(Request { operation, angles, x: Number::from_port(x, digits)?, y })
    }
}
