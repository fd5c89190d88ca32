//! The true values of each function, a file for each.

mod acos;
mod asin;
mod atan;
mod atan2;
mod atanh;
mod divide;
mod exp;
mod hyperbolic_rotate;
mod hyperbolic_vector;
mod log;
mod magnitude;
mod multiply;
mod rotate;
mod sigmoid;
mod sincos;
mod sinhcosh;
mod sqrt;
mod tan;
mod tanh;
mod universal;
mod vector;

use crate::entry::Entry;
use cordic_ports::Function;

/// `None` for `decimal`, which has a judge of its own.
pub(crate) fn entry(function: Function) -> Option<Entry> {
    Some(match function {
        Function::Rotate | Function::Mixer => Entry::of(rotate::Rotate),
        Function::Vector => Entry::of(vector::Vector),
        Function::Sincos | Function::Nco => Entry::of(sincos::Sincos),
        Function::HyperbolicRotate => Entry::of(hyperbolic_rotate::HyperbolicRotate),
        Function::HyperbolicVector => Entry::of(hyperbolic_vector::HyperbolicVector),
        Function::Atan2 => Entry::of(atan2::Atan2),
        Function::Magnitude => Entry::of(magnitude::Magnitude),
        Function::Tan => Entry::of(tan::Tan),
        Function::Atan => Entry::of(atan::Atan),
        Function::Asin => Entry::of(asin::Asin),
        Function::Acos => Entry::of(acos::Acos),
        Function::Sinhcosh => Entry::of(sinhcosh::Sinhcosh),
        Function::Sigmoid => Entry::of(sigmoid::Sigmoid),
        Function::Tanh => Entry::of(tanh::Tanh),
        Function::Atanh => Entry::of(atanh::Atanh),
        Function::Exp => Entry::of(exp::Exp),
        Function::Log => Entry::of(log::Log),
        Function::Sqrt => Entry::of(sqrt::Sqrt),
        Function::Multiply => Entry::of(multiply::Multiply),
        Function::Divide => Entry::of(divide::Divide),
        Function::Universal => Entry::of(universal::Universal),
        _ => return None,
    })
}
