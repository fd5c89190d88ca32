//! One way to build a core, and whether it beats another.

use cordic_model::internal::estimate;
use cordic_model::{Manifest, Options};
use serde::Serialize;

/// Clock rates that differ by less than this factor are taken as equal, since another seed would reorder them.
const NOISE: f64 = 1.08;

#[derive(Serialize)]
pub(crate) struct Choice {
    pub command: String,
    options: Options,
    /// The decimal core has no estimate.
    pub cells: Option<u32>,
    pub dsps: u32,
    pub block_rams: u32,
    pub mhz: Option<f64>,
    pub latency: u32,
    pub interval: u32,
    pub max_error: f64,
    /// What the figures were measured on.
    pub device: Option<&'static str>,
    pub too_large: Option<String>,
    pub beaten: bool,
}

impl Choice {
    pub fn estimated(core: &Manifest) -> Choice {
        let (plan, estimate) = (core.plan(), estimate(core.plan()));
        Choice {
            command: core.spec().command(),
            options: core.spec().options,
            cells: estimate.map(|estimate| estimate.cells + estimate.memory_luts),
            dsps: estimate.map_or(0, |estimate| estimate.dsps),
            block_rams: estimate.map_or(0, |estimate| estimate.block_rams),
            mhz: None,
            latency: plan.latency(),
            interval: plan.interval(),
            max_error: plan.max_error(),
            device: None,
            too_large: None,
            beaten: false,
        }
    }

    pub fn beats(&self, other: &Choice) -> bool {
        let counts = |choice: &Choice| {
            [choice.cells.unwrap_or(0), choice.dsps, choice.block_rams, choice.latency, choice.interval]
        };
        let (own, others) = (counts(self), counts(other));
        // With no clock rates to go by, a core with fewer registers than stages of logic is taken to be slower.
        let as_fast = match (self.mhz, other.mhz) {
            (Some(own), Some(others)) => own * NOISE >= others,
            _ => self.options.stages_per_register <= other.options.stages_per_register,
        };
        self.too_large.is_none() && as_fast && own != others && own.iter().zip(others).all(|(&own, other)| own <= other)
    }

    /// What to say after its command.
    pub fn remark(&self) -> &'static str {
        match (self.too_large.is_some(), self.beaten) {
            (true, _) => "  # too large for the device",
            (_, true) => "  # beaten",
            _ => "",
        }
    }
}
