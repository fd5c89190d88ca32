//! Measures cores side by side, and finds those that another beats.

use crate::Failure;
use cordic_model::internal::estimate;
use cordic_model::{Manifest, Options, Target};
use cordic_testbenches::outside::Design;
use rayon::prelude::*;
use serde::Serialize;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Clock rates that differ by less than this factor are taken as equal, since another seed would reorder them.
const NOISE: f64 = 1.08;

#[derive(Serialize)]
pub(super) struct Choice {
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
    device: Option<&'static str>,
    too_large: Option<String>,
    pub beaten: bool,
}

/// A choice for each core, smallest first. Without a device, the figures are estimates.
pub(super) fn all(cores: &[Manifest], device: Option<Target>) -> Result<Vec<Choice>, Failure> {
    let done = AtomicUsize::new(0);
    let one = |core: &Manifest| {
        let mut choice = estimated(core);
        if let Some(device) = device {
            synthesize(&mut choice, core, device)?;
            note!("synthesized {} of {}: {}", done.fetch_add(1, Ordering::Relaxed) + 1, cores.len(), choice.command);
        }
        Ok(choice)
    };
    let mut choices: Vec<Choice> = cores.par_iter().with_max_len(1).map(one).collect::<Result<_, Failure>>()?;
    for at in 0..choices.len() {
        choices[at].beaten = choices.iter().any(|other| other.beats(&choices[at]));
    }
    choices.sort_by_key(|choice| (choice.dsps + choice.block_rams, choice.cells));
    Ok(choices)
}

fn estimated(core: &Manifest) -> Choice {
    let (plan, estimate) = (core.plan(), estimate(core.plan()));
    Choice {
        command: core.spec().command(),
        options: core.spec().options,
        cells: estimate.map(|estimate| estimate.cells.round() as u32),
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

fn synthesize(choice: &mut Choice, core: &Manifest, device: Target) -> Result<(), Failure> {
    let (plan, verilog) = (core.plan(), cordic_hdl::verilog_of(core)?);
    let design = Design::of(plan, &verilog);
    let area = design.area(device)?;
    if area.too_large.is_none() && area.available_cells.is_some() {
        choice.mhz = design.timing(device, 1)?.map(|timing| timing.mhz);
    }
    (choice.cells, choice.dsps, choice.block_rams) = (Some(area.all_cells()), area.dsps, area.block_rams);
    (choice.device, choice.too_large) = (Some(area.device), area.too_large);
    Ok(())
}

impl Choice {
    fn beats(&self, other: &Choice) -> bool {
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
