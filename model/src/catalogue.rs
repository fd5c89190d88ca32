//! Every binary function: what it computes, its ports, and its description.

use crate::Function;
use crate::functions::{arithmetic, circular, exponential, logarithmic, trigonometric, universal};
use crate::planner::{Ports, Request, Results, Sketch};

/// One function's row.
pub(crate) struct Entry {
    /// Declares its ports and their default formats.
    pub ports: fn(&mut Ports),
    /// Adds its arithmetic to a sketch.
    pub describe: fn(&mut Sketch, &Request) -> Results,
}

#[rustfmt::skip]
    pub(crate) fn entry(function: Function) -> Option<Entry> {
        use {Function::*, arithmetic as a, circular as c, exponential as e, logarithmic as l, trigonometric as t};
        let row = |ports, describe| Some(Entry { ports, describe });
        match function {
            Rotate => row(c::rotate_ports, c::rotate),
            Vector => row(c::vector_ports, c::vector),
            Sincos => row(c::sincos_ports, c::sincos),
            HyperbolicRotate => row(e::rotate_ports, e::rotate),
            HyperbolicVector => row(l::vector_ports, l::vector),
            Atan2 => row(c::atan2_ports, c::vector),
            Magnitude => row(c::magnitude_ports, c::vector),
            Tan => row(t::tan_ports, t::tan),
            Atan => row(t::atan_ports, t::atan),
            Asin => row(t::asin_ports, t::asin),
            Acos => row(t::asin_ports, t::acos),
            Sinhcosh => row(e::sinhcosh_ports, e::sinhcosh),
            Tanh => row(e::tanh_ports, e::tanh),
            Atanh => row(l::atanh_ports, l::atanh),
            Exp => row(e::exp_ports, e::exp),
            Log => row(l::log_ports, l::log),
            Sqrt => row(a::sqrt_ports, a::sqrt),
            Multiply => row(a::multiply_ports, a::multiply),
            Divide => row(a::divide_ports, a::divide),
            Nco => row(c::sincos_ports, c::sincos),
            Mixer => row(c::rotate_ports, c::rotate),
            Universal => row(universal::ports, universal::describe),
            _ => None,
        }
    }
