//! The bit-exact model: plain integer arithmetic over a plan.

use super::core::{Arithmetic, Plan};
use super::explain::{Row, Shown, rows, shown};
use super::phases::Phases;
use crate::Error;
use crate::datapath::evaluate;
use cordic_ports::internal::{columns, row};

/// Gives the same bits as a core's hardware.
#[derive(Clone, Debug)]
pub struct Model {
    plan: Plan,
    phases: Phases,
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
        Model { plan: plan.clone(), phases: Phases::new(plan, 1) }
    }

    /// Clears the accumulator of `nco` and `mixer`.
    pub fn reset(&mut self) {
        self.phases.reset();
    }

    /// The result for the integers on the data inputs.
    pub fn run(&mut self, inputs: &[i128]) -> Result<Outcome, Error> {
        self.check(inputs)?;
        match &self.plan.arithmetic {
            Arithmetic::Binary(schedule) => {
                let mut outcome = Outcome { values: Vec::new(), invalid: false, saturated: false };
                let samples = self.phases.samples(&columns(inputs));
                for lane in 0..samples[0].len() {
                    let words = evaluate(schedule, &row(&samples, lane));
                    let flag = |id: Option<usize>| id.is_some_and(|id| words[id] != 0);
                    outcome.values.extend(schedule.outputs.iter().map(|&id| words[id].as_i128()));
                    outcome.invalid |= flag(schedule.invalid);
                    outcome.saturated |= flag(schedule.saturated);
                }
                outcome.values.extend(self.phases.places.channel.map(|at| inputs[at]));
                Ok(outcome)
            }
            Arithmetic::Decimal(calculator) => {
                let answer = calculator.run(inputs)?;
                Ok(Outcome { values: vec![answer.result], invalid: answer.invalid, saturated: answer.saturated })
            }
        }
    }

    /// The steps that [`Model::run`] would take next for these inputs.
    pub fn explain(&self, inputs: &[i128]) -> Result<Vec<Row>, Error> {
        match &self.plan.arithmetic {
            Arithmetic::Binary(schedule) => Ok(rows(schedule, &evaluate(schedule, &self.operands(inputs)?))),
            Arithmetic::Decimal(_) => {
                Err(Error::new("the decimal core has no fixed steps", "call Calculator::explain"))
            }
        }
    }

    /// Those of the first lane.
    fn operands(&self, inputs: &[i128]) -> Result<Vec<i128>, Error> {
        self.check(inputs)?;
        Ok(row(&self.phases.clone().samples(&columns(inputs)), 0))
    }

    fn check(&self, inputs: &[i128]) -> Result<(), Error> {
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
        Ok(())
    }
}

/// The words that [`Model::run`] would work out next for these inputs.
pub fn shown_words(model: &Model, inputs: &[i128]) -> Result<Vec<Shown>, Error> {
    let Arithmetic::Binary(schedule) = &model.plan.arithmetic else { return Ok(vec![]) };
    Ok(shown(schedule, &evaluate(schedule, &model.operands(inputs)?)))
}
