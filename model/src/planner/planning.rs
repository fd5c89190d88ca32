//! From a spec to its plan.

use super::choice::Planner;
use super::contest::{Contest, Progress};
use super::outline::outline;
use crate::functions::{Definition, definition};
use crate::request::{checks, identifier};
use crate::schedules::{Estimate, Terms};
use crate::{Datapath, Error, Language, Optimize, Options, Plan, Port, Spec};

impl Spec {
    /// Works out the steps, the widths and the bound of the cheapest core that meets this spec.
    pub fn plan(&self) -> Result<Plan, Error> {
        self.plan_with_progress(|_| {})
    }

    /// The same, and tells of each method of an optimised core before trying it.
    #[doc(hidden)]
    pub fn plan_with_progress(&self, mut progress: impl FnMut(Progress)) -> Result<Plan, Error> {
        checks::check_interface(&self.options)?;
        let plan = match (definition(self.function), self.options.goal()) {
            (Some(definition), Some(_)) => Contest { spec: self, definition, hurried: false }.winner(&mut progress)?,
            (Some(definition), None) => released(self, definition)?,
            (None, _) => super::decimal::plan(&self.options)?,
        };
        plan.check_name()?;
        Ok(plan)
    }

    /// About what share of a default core's cells `--optimize area` would save, from a quick look.
    #[doc(hidden)]
    pub fn saving(&self, plan: &Plan) -> Option<f64> {
        let definition = definition(self.function).filter(|_| self.options.goal().is_none())?;
        let optimised =
            Contest { spec: &self.clone().optimize(Optimize::Area), definition, hurried: true }.winner(&mut |_| {});
        Some(1.0 - optimised.ok()?.estimate()?.cells / plan.estimate()?.cells)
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
    /// About what the arithmetic of a binary core takes on its target.
    #[doc(hidden)]
    pub fn estimate(&self) -> Option<Estimate> {
        let Datapath::Binary(program) = &self.datapath else { return None };
        Some(Terms::new(self, &Options::default()).estimate(program))
    }

    pub(super) fn check_name(&self) -> Result<(), Error> {
        let pins = self.pinout().pins;
        let ports = || pins.iter().map(|pin| pin.name.as_str());
        // Synthesis sees even a VHDL core as Verilog.
        identifier::check(&self.name, ports())?;
        if self.language == Language::Vhdl { identifier::check_vhdl(&self.name, ports()) } else { Ok(()) }
    }
}

fn released(spec: &Spec, definition: &Definition) -> Result<Plan, Error> {
    let planner = Planner { definition, plan: &outline(spec, definition)?, options: &spec.options, entry: None };
    Ok(planner.plan().ok_or_else(|| planner.refusal())??.0)
}
