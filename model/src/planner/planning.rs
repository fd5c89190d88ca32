//! From a spec to its plan.

use super::choice::Planner;
use super::outline::outline;
use crate::functions::{Definition, definition};
use crate::request::{checks, identifier};
use crate::{Error, Plan, Port, Spec};

impl Spec {
    /// Works out the steps, the widths and the bound of the cheapest core that meets this spec.
    pub fn plan(&self) -> Result<Plan, Error> {
        checks::check_interface(&self.options)?;
        let plan = match definition(self.function) {
            Some(definition) => binary(self, definition)?,
            None => super::decimal::plan(&self.options)?,
        };
        plan.check_name()?;
        Ok(plan)
    }

    /// The data inputs and outputs that [`Spec::plan`] would give, without the search.
    pub fn ports(&self) -> Result<(Vec<Port>, Vec<Port>), Error> {
        let plan = match definition(self.function) {
            Some(definition) => outline(self, definition)?,
            None => self.plan()?,
        };
        Ok((plan.inputs, plan.outputs))
    }
}

impl Plan {
    pub(super) fn check_name(&self) -> Result<(), Error> {
        identifier::check(&self.name, self.pinout().pins.iter().map(|pin| pin.name.as_str()))
    }
}

fn binary(spec: &Spec, definition: &Definition) -> Result<Plan, Error> {
    Planner { definition, plan: &outline(spec, definition)?, options: &spec.options }.plan()
}
