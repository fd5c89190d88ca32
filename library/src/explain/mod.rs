//! One input's way through a core.

mod binary;
mod decimal;
mod picture;
mod words;

use crate::Failure;
use crate::values::Style;
use binary::Working;
use cordic_model::Plan;
use cordic_ports::internal::definition;

/// The steps of a core on one input. It prints as a table.
pub struct Explanation {
    text: String,
    working: Option<Working>,
    is_formula: bool,
}

impl Explanation {
    pub(crate) fn new(plan: &Plan, words: &[String], style: Style) -> Result<Explanation, Failure> {
        if let Some(calculator) = plan.calculator() {
            return Ok(Explanation {
                text: decimal::text(plan, calculator, words, style)?,
                working: None,
                is_formula: false,
            });
        }
        let working = Working::new(plan, words, style)?;
        Ok(Explanation {
            text: working.text(),
            working: Some(working),
            is_formula: definition(plan.function).is_narrow,
        })
    }

    /// A picture of the vector closing in on its target.
    pub fn svg(&self) -> Result<String, Failure> {
        match &self.working {
            Some(working) if working.has_steps() => Ok(picture::draw(working)?.as_str().into()),
            Some(_) if self.is_formula => Err(Failure::new("--svg draws no formula's steps", "drop --svg")),
            Some(_) => Err(Failure::new(
                "--svg draws CORDIC steps, and this core has none",
                "drop --svg, or add --method cordic",
            )),
            None => Err(Failure::new("--svg draws only the binary cores", "drop --svg")),
        }
    }
}

impl std::fmt::Display for Explanation {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(self.text.trim_end())
    }
}
