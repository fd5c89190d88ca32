//! `cordic explore`.

use super::origin::Origin;
use super::outputs::{Outcome, Reserved};
use crate::Failure;
use crate::explore::{Exploration, Limits};
use cordic_model::{Manifest, Target};
use cordic_testbenches::internal::DesignInternals;
use cordic_testbenches::outside::{Area, Design, Tool};
use rayon::prelude::*;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

/// Synthesizes the plausible ways to build a core.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Explore {
    /// Also show the choices that another beats.
    pub all: bool,
    /// Run no outside tool, and show the planner's estimates.
    pub estimate: bool,
    /// Show no core with more cells.
    pub max_cells: Option<u32>,
    /// Show no core with a longer latency.
    pub max_latency: Option<u32>,
    /// Where to write the result for scripts.
    pub json: Option<PathBuf>,
    /// Where to write a page.
    pub report: Option<PathBuf>,
}

impl Explore {
    /// Varies the options that `origin` leaves open. Its files are written again after each result, so a stop loses none.
    pub fn run(&self, mut origin: Origin) -> Result<Outcome, Failure> {
        let (device, mut spec) = (origin.device(), origin.spec()?);
        spec.options.target = device.or(spec.options.target);
        let reserved = Reserved::new(&origin.files(), [&self.json, &self.report])?;
        let missing = Tool::Yosys.find().err().filter(|_| !self.estimate);
        missing.iter().for_each(|error| note!("note: showing estimates, because {}", error.cause()));
        let (mut found, near) =
            Exploration::new(&spec, Limits { max_cells: self.max_cells, max_latency: self.max_latency })?;
        if !self.estimate && missing.is_none() {
            note!("synthesizing the {} that may be best", near.len());
            self.measure(&mut found, &near)?;
        }
        found.require_a_choice()?;
        reserved.land([&|| json(&found), &|| found.page()], true, found.table(self.all))
    }

    fn measure(&self, found: &mut Exploration, cores: &[(usize, Manifest)]) -> Result<(), Failure> {
        let (device, shared) = (found.target(), Mutex::new((found, 0)));
        let files = [&self.json, &self.report].map(|path| path.clone().filter(|path| is_plain_file(path)));
        cores.iter().par_bridge().try_for_each(|(at, core)| {
            let (area, mhz) = synthesize(core, device)?;
            let (found, done) = &mut *shared.lock().unwrap_or_else(PoisonError::into_inner);
            let line = found.measured(*at, |choice| {
                (choice.cells, choice.dsps, choice.block_rams) = (Some(area.all_cells()), area.dsps, area.block_rams);
                (choice.mhz, choice.mhz_estimated) = (mhz.or(choice.mhz), mhz.is_none());
                (choice.device, choice.too_large) = (Some(area.device), area.too_large);
            });
            Reserved::new(&[], [&files[0], &files[1]])?.land(
                [&|| json(found), &|| found.page()],
                true,
                String::new(),
            )?;
            *done += 1;
            note!("{done} of {}: {line}", cores.len());
            Ok(())
        })
    }
}

/// Whether a path can be written again and again, unlike standard output or a pipe.
fn is_plain_file(path: &std::path::Path) -> bool {
    !super::streams::is_standard_output(path) && path.metadata().ok().is_none_or(|found| found.is_file())
}

fn json(found: &Exploration) -> Result<String, Failure> {
    Ok(serde_json::to_string_pretty(found)? + "\n")
}

/// Its area, and its clock rate with one seed if it can be placed.
fn synthesize(core: &Manifest, device: Target) -> Result<(Area, Option<f64>), Failure> {
    let (plan, verilog) = (core.plan(), cordic_hdl::verilog_of(core)?);
    let design = Design::of(plan, &verilog);
    let area = design.area(device)?;
    let timing =
        if area.too_large.is_none() && area.available_cells.is_some() { design.timing(device, 1)? } else { None };
    Ok((area, timing.map(|timing| timing.mhz)))
}
