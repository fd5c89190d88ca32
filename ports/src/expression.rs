//! Real mathematics as a list of nodes. The planner and the judge each evaluate it by code of their own.

use crate::Exact;
use crate::decimal::Number;
use crate::syntax::Relation;
use std::ops::Range;

/// A node's index in its list.
pub type NodeId = usize;

/// One operation, on nodes that come before it. Angles count radians.
#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    /// What it does.
    pub primitive: Primitive,
    /// As many as the primitive takes.
    pub operands: Vec<NodeId>,
    /// The characters of the formula that it stands for.
    pub part: Range<usize>,
}

/// What a node does. `Log` is natural, and `Atan2` takes y first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "they are as in mathematics")]
pub enum Primitive {
    /// The input at this place.
    Input(usize),
    /// A number, exactly as it was written.
    Number(Number),
    /// The third operand if the first stands so to the second, and else the fourth. The other one need have no value.
    If(Relation),
    /// The integer that a value rounds to. Only a remainder has it.
    Whole(Exact),
    Pi,
    E,
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Abs,
    Min,
    Max,
    Clamp,
    Sqrt,
    Rsqrt,
    Cbrt,
    Hypot,
    Exp,
    Exp2,
    Exp10,
    Expm1,
    Log,
    Log2,
    Log10,
    Log1p,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Atan2,
    Sinc,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
    Erf,
    Erfc,
    Sigmoid,
}

/// Each function that a formula may call.
pub const FUNCTIONS: &[(&str, Primitive)] = {
    use Primitive::*;
    &[
        ("abs", Abs),
        ("min", Min),
        ("max", Max),
        ("clamp", Clamp),
        ("sqrt", Sqrt),
        ("rsqrt", Rsqrt),
        ("cbrt", Cbrt),
        ("hypot", Hypot),
        ("pow", Power),
        ("exp", Exp),
        ("exp2", Exp2),
        ("exp10", Exp10),
        ("expm1", Expm1),
        ("log", Log),
        ("ln", Log),
        ("log2", Log2),
        ("log10", Log10),
        ("log1p", Log1p),
        ("sin", Sin),
        ("cos", Cos),
        ("tan", Tan),
        ("asin", Asin),
        ("acos", Acos),
        ("atan", Atan),
        ("atan2", Atan2),
        ("sinc", Sinc),
        ("sinh", Sinh),
        ("cosh", Cosh),
        ("tanh", Tanh),
        ("asinh", Asinh),
        ("acosh", Acosh),
        ("atanh", Atanh),
        ("erf", Erf),
        ("erfc", Erfc),
        ("sigmoid", Sigmoid),
        ("if", If(Relation::Less)),
    ]
};

impl Primitive {
    /// How many operands it takes.
    pub fn arity(self) -> usize {
        use Primitive::*;
        match self {
            Input(_) | Number(_) | Pi | E => 0,
            Add | Subtract | Multiply | Divide | Power | Min | Max | Hypot | Atan2 => 2,
            Clamp => 3,
            If(_) => 4,
            _ => 1,
        }
    }
}
