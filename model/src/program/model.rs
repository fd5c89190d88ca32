//! The bit-exact model: plain integer arithmetic over a plan.

use super::evaluate::evaluate;
use super::explain::{Row, Shown, rows, shown};
use crate::{Datapath, Error, Plan};

/// Gives the same bits as a core's hardware.
#[derive(Clone, Debug)]
pub struct Model {
    plan: Plan,
    /// The accumulator of `nco` and `mixer`.
    phase: i128,
}

/// What a core delivers for one input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// The integer on each data output.
    pub values: Vec<i128>,
    /// The function has no value here, and the data is 0.
    pub invalid: bool,
    /// A value was clamped to its port.
    pub saturated: bool,
}

impl Model {
    /// The model of a core just after reset.
    pub fn new(plan: &Plan) -> Model {
        Model { plan: plan.clone(), phase: 0 }
    }

    /// Clears the accumulator of `nco` and `mixer`.
    pub fn reset(&mut self) {
        self.phase = 0;
    }

    /// The result for the integers on the data inputs.
    pub fn run(&mut self, inputs: &[i128]) -> Result<Outcome, Error> {
        let operands = self.operands(inputs)?;
        if let (Some(_), Some(port), Some(step)) = (self.plan.accumulator, self.plan.inputs.last(), inputs.last()) {
            self.phase = (self.phase + step) << (128 - port.width) >> (128 - port.width);
        }
        match &self.plan.datapath {
            Datapath::Binary(program) => {
                let words = evaluate(program, &operands);
                let flag = |id: Option<usize>| id.is_some_and(|id| words[id] != 0);
                let values = program.outputs.iter().map(|&id| words[id].as_i128()).collect();
                Ok(Outcome { values, invalid: flag(program.invalid), saturated: flag(program.saturated) })
            }
            Datapath::Decimal(calculator) => {
                let answer = calculator.run(&operands)?;
                Ok(Outcome { values: vec![answer.result], invalid: answer.invalid, saturated: answer.saturated })
            }
        }
    }

    /// The steps that [`Model::run`] would take next for these inputs.
    pub fn explain(&self, inputs: &[i128]) -> Result<Vec<Row>, Error> {
        match &self.plan.datapath {
            Datapath::Binary(program) => Ok(rows(program, &evaluate(program, &self.operands(inputs)?))),
            Datapath::Decimal(_) => Err(Error::new("the decimal core has no fixed steps", "call Calculator::explain")),
        }
    }

    /// The words that [`Model::run`] would work out next for these inputs.
    #[doc(hidden)]
    pub fn words(&self, inputs: &[i128]) -> Result<Vec<Shown>, Error> {
        let Datapath::Binary(program) = &self.plan.datapath else { return Ok(vec![]) };
        Ok(shown(program, &evaluate(program, &self.operands(inputs)?)))
    }

    fn operands(&self, inputs: &[i128]) -> Result<Vec<i128>, Error> {
        let ports = &self.plan.inputs;
        if inputs.len() != ports.len() {
            let names: Vec<&str> = ports.iter().map(|port| port.name.as_str()).collect();
            let cause = format!("{} takes {} inputs, not {}", self.plan.function, ports.len(), inputs.len());
            return Err(Error::new(cause, format!("give {}, in that order", names.join(", "))));
        }
        if let Some((value, port)) = inputs.iter().zip(ports).find(|&(value, port)| port.wrap(*value) != *value) {
            let help = format!("give {} to {}, or widen the port", port.min(), port.max());
            return Err(Error::new(format!("{value} does not fit in_{}", port.name), help));
        }
        let mut operands = inputs.to_vec();
        if let (Some(accumulator), Some(angle)) = (self.plan.accumulator, operands.last_mut()) {
            *angle = self.phase >> (accumulator.width - accumulator.phase_width);
        }
        Ok(operands)
    }
}
