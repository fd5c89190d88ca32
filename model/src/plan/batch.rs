//! A core's model over many samples at once, with a column of integers for each port.

use super::core::{Arithmetic, Plan, PlanInternals};
use super::model::Model;
use crate::Error;
use crate::datapath::batch::{Narrow, Tape, Wide};
use cordic_ports::internal::{Lane, row};

/// A core's model, without its accumulator, in the narrowest lanes that hold its words.
pub struct Batch {
    outputs: usize,
    engine: Engine,
}

enum Engine {
    Narrow(Narrow),
    Wide(Wide),
    Widest(Tape<i128, 128>),
    /// For words that no lane holds, and for the decimal core.
    Scalar(Box<Model>),
}

impl Batch {
    /// The model of a core.
    pub fn new(plan: &Plan) -> Batch {
        let tape = match &plan.arithmetic {
            Arithmetic::Binary(schedule) => (Tape::new(schedule).map(Engine::Narrow))
                .or_else(|| Tape::new(schedule).map(Engine::Wide))
                .or_else(|| Tape::new(schedule).map(Engine::Widest)),
            Arithmetic::Decimal(_) => None,
        };
        let plan = plan.stateless();
        let engine = tape.unwrap_or_else(|| Engine::Scalar(Box::new(Model::new(&plan))));
        Batch { outputs: plan.outputs.len(), engine }
    }

    /// Makes `results` a column for each output, then `invalid`, then `saturated`.
    ///
    /// `operands` has a column for each of [`Plan::operands`], with values that fit them. `L` must hold every port.
    pub fn run<L: Lane>(&mut self, operands: &[Vec<L>], results: &mut Vec<Vec<L>>) -> Result<(), Error> {
        results.resize(self.outputs + 2, Vec::new());
        results.iter_mut().for_each(|column| column.resize(operands[0].len(), L::default()));
        match &mut self.engine {
            Engine::Narrow(tape) => tape.run(operands, results),
            Engine::Wide(tape) => tape.run(operands, results),
            Engine::Widest(tape) => tape.run(operands, results),
            Engine::Scalar(model) => {
                for sample in 0..operands[0].len() {
                    let outcome = model.run(&row(operands, sample))?;
                    let values = outcome.values.into_iter().chain([outcome.invalid.into(), outcome.saturated.into()]);
                    results.iter_mut().zip(values).for_each(|(column, value)| column[sample] = L::cut(value));
                }
            }
        }
        Ok(())
    }
}
