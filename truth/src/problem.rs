//! What a core is asked to compute.

use cordic_ports::{Base, Function, Port};

/// A function on some ports, and how near its results must come. It is all that true values and stimulus may depend on.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Problem {
    /// What is computed.
    pub function: Function,
    /// The function's own inputs, in its order, with the angle in place of an accumulator's step.
    pub operands: Vec<Port>,
    /// The function's own outputs, in its order.
    pub outputs: Vec<Port>,
    /// The largest error that each output may have, in LSB.
    pub bounds: Vec<f64>,
    /// The base of `exp` and `log`, which is e if there is none.
    pub base: Option<Base>,
    /// A factor that stays in the lengths, as a decimal number.
    pub gain: Option<String>,
    /// An angle is judged only for vectors at least this long, in the integers of x.
    pub min_magnitude: Option<u64>,
}

impl Problem {
    /// A gain of 1, and a bound of 1 LSB on every output.
    pub fn new(function: Function, operands: Vec<Port>, outputs: Vec<Port>) -> Problem {
        let bounds = vec![1.0; outputs.len()];
        Problem { function, operands, outputs, bounds, base: None, gain: None, min_magnitude: None }
    }

    /// The operands that are numbers or angles: all but a `mode` in front.
    pub(crate) fn data(&self) -> &[Port] {
        &self.operands[usize::from(self.operands[0].name == "mode")..]
    }

    /// The last operand, which is the angle of a function that turns.
    pub(crate) fn last(&self) -> &Port {
        &self.operands[self.operands.len() - 1]
    }
}

impl From<&Problem> for Problem {
    fn from(problem: &Problem) -> Problem {
        problem.clone()
    }
}

/// Whether a gain stays in this output.
pub(crate) fn is_length(port: &Port) -> bool {
    matches!(port.name.as_str(), "x" | "y" | "magnitude")
}

/// The size of the largest integer on a port.
pub(crate) fn span(port: &Port) -> f64 {
    port.max().max(-port.min()) as f64
}
