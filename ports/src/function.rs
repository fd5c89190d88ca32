//! The name of each function, and what it computes.

use serde::{Deserialize, Serialize};

macro_rules! functions {
    ($($variant:ident = $name:literal: $summary:literal,)+) => {
        crate::choice! {
            /// What a core computes.
            Function, "function" { $(#[doc = concat!("Computes ", $summary, ".")] $variant = $name,)+ }
        }

        impl Function {
            /// What it computes, in a line.
            pub fn summary(self) -> &'static str {
                match self { $(Function::$variant => $summary,)+ }
            }
        }
    };
}

functions! {
    Rotate = "rotate": "(x, y) turned by phase",
    Vector = "vector": "the length and the angle of (x, y)",
    Sincos = "sincos": "the cosine and the sine of phase",
    HyperbolicRotate = "hyperbolic-rotate": "x cosh z + y sinh z and y cosh z + x sinh z",
    HyperbolicVector = "hyperbolic-vector": "sqrt(x^2 - y^2) and atanh(y/x), for x > |y|",
    Atan2 = "atan2": "the angle of (x, y)",
    Magnitude = "magnitude": "the length of (x, y)",
    Tan = "tan": "the tangent of phase",
    Atan = "atan": "the angle whose tangent is x",
    Asin = "asin": "the angle whose sine is x",
    Acos = "acos": "the angle whose cosine is x",
    Sinhcosh = "sinhcosh": "the hyperbolic cosine and sine of x",
    Tanh = "tanh": "the hyperbolic tangent of x",
    Atanh = "atanh": "the inverse hyperbolic tangent of x",
    Exp = "exp": "e, 2 or 10 to the power x",
    Log = "log": "the logarithm of x to base e, 2 or 10",
    Sqrt = "sqrt": "the square root of x",
    Multiply = "multiply": "x times y",
    Divide = "divide": "x divided by y",
    Nco = "nco": "the cosine and the sine of a running phase",
    Mixer = "mixer": "(x, y) turned by a running phase",
    Universal = "universal": "any of the six CORDIC modes, chosen per sample",
    Decimal = "decimal": "a scientific calculator's functions on decimal floating point",
    Sigmoid = "sigmoid": "the logistic function 1/(1 + e^-x)",
}

impl Function {
    /// Every function but `decimal`.
    pub fn binary() -> impl Iterator<Item = Function> {
        Function::ALL.iter().copied().filter(|&function| function != Function::Decimal)
    }

    /// Whether its angle is a running sum of steps.
    #[doc(hidden)]
    pub fn accumulates(self) -> bool {
        matches!(self, Function::Nco | Function::Mixer)
    }
}
