//! `cordic explore`.

use super::origin::Origin;
use super::outputs::{Outcome, Reserved};
use crate::Failure;
use crate::explore::{Choice, Exploration};
use cordic_model::{Manifest, Target};
use cordic_testbenches::internal::DesignInternals;
use cordic_testbenches::outside::{Design, Tool};
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Synthesizes the plausible ways to build a core.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Explore {
    /// Also show the choices that another beats.
    pub all: bool,
    /// Run no outside tool, and show the planner's estimates.
    pub estimate: bool,
    /// Where to write the result for scripts.
    pub json: Option<PathBuf>,
    /// Where to write a page.
    pub report: Option<PathBuf>,
}

impl Explore {
    /// Varies the options that `origin` leaves open.
    pub fn run(&self, mut origin: Origin) -> Result<Outcome, Failure> {
        let (device, mut spec) = (origin.device(), origin.spec()?);
        spec.options.target = device.or(spec.options.target);
        let reserved = Reserved::new(&origin.files(), [&self.json, &self.report])?;
        let missing = Tool::Yosys.find().err().filter(|_| !self.estimate);
        missing.iter().for_each(|error| note!("note: showing estimates, because {}", error.cause()));
        let done = AtomicUsize::new(0);
        let measure = |choice: &mut Choice, core: &Manifest, all: usize, device: Target| {
            synthesize(choice, core, device)?;
            note!("synthesized {} of {all}: {}", done.fetch_add(1, Ordering::Relaxed) + 1, choice.command);
            Ok(())
        };
        let found = Exploration::new(&spec, if self.estimate || missing.is_some() { None } else { Some(&measure) })?;
        reserved.land(
            [&|| Ok(serde_json::to_string_pretty(&found)? + "\n"), &|| found.page()],
            true,
            found.table(self.all),
        )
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
