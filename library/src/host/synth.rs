//! `cordic synth`.

use super::measured::{self, SEEDS};
use super::outputs::{Outcome, Reserved};
use super::rtl::Rtl;
use crate::events::{Event, tell};
use crate::table::table;
use crate::{Core, Failure};
use cordic_model::internal::PlanInternals;
use cordic_model::{Clock, Plan, Target};
use cordic_testbenches::internal::DesignInternals;
use cordic_testbenches::internal::foreign::Synthesizable;
use cordic_testbenches::outside::{Area, CriticalPath, Design, Timing};
use serde::Serialize;
use std::path::PathBuf;

/// Measures a core's area and clock rate with Yosys and nextpnr.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Synth {
    /// The family, if it is not the core's target.
    pub device: Option<Target>,
    /// How often to place and route, if not three times.
    pub seeds: Option<u32>,
    /// Do not place or route.
    pub counts_only: bool,
    /// Where to write the result for scripts.
    pub json: Option<PathBuf>,
    /// For [`Synth::run_rtl`]: the module, if the files have more than one root.
    pub top: Option<String>,
    /// Its parameters or generics.
    pub parameter: Vec<(String, String)>,
    /// How its files are read.
    pub source: Rtl,
}

#[derive(Serialize)]
struct Report<'a> {
    format: u32,
    name: &'a str,
    #[serde(flatten)]
    area: &'a Area,
    mhz: Option<f64>,
    mhz_by_seed: &'a [f64],
    critical_path: Option<&'a CriticalPath>,
    /// Neither is known of someone's module.
    latency: Option<u32>,
    interval: Option<u32>,
}

impl Synth {
    /// Runs the tools on the core's text, which for a saved core is the one on disk.
    pub fn run(&self, core: &Core) -> Result<Outcome, Failure> {
        let (plan, verilog) = (core.plan(), core.verilog()?);
        let target = self.device.unwrap_or(plan.target);
        let asked = core.manifest.spec().options.clock.filter(|_| target == plan.target);
        let subject = Subject { name: &plan.name, plan: Some(plan), asked };
        self.measure(&Design::of(plan, &verilog), target, &subject, Reserved::new(&core.read, [&self.json])?)
    }

    /// Runs the tools on anyone's module, in Verilog, SystemVerilog or VHDL.
    pub fn run_rtl(&self, files: &[PathBuf]) -> Result<Outcome, Failure> {
        let read: Vec<PathBuf> =
            files.iter().chain(self.source.library.iter().map(|(_, file)| file)).cloned().collect();
        let reserved = Reserved::new(&read, [&self.json])?;
        let module = Synthesizable::new(&self.source.module(files, &self.top, &self.parameter), None)?;
        let subject = Subject { name: module.name(), plan: None, asked: None };
        self.measure(&module.design(), self.device.unwrap_or(Target::Generic), &subject, reserved)
    }

    fn measure(
        &self,
        design: &Design,
        target: Target,
        subject: &Subject,
        reserved: Reserved<1>,
    ) -> Result<Outcome, Failure> {
        let area = measured::area(design, subject.name, target)?;
        let seeds = self.seeds.unwrap_or(SEEDS);
        let timing = if self.counts_only { Ok(None) } else { measured::timing(design, subject.name, &area, seeds) };
        let timing = timing.inspect_err(|_| {
            let known = summary(subject, &area, None);
            tell(if reserved.takes_standard_output() { Event::Note(&known) } else { Event::Found(&known) });
        })?;
        let report = Report {
            format: 1,
            name: subject.name,
            area: &area,
            mhz: timing.as_ref().map(|timing| timing.mhz),
            mhz_by_seed: timing.as_ref().map_or(&[], |timing| &timing.mhz_by_seed),
            critical_path: timing.as_ref().map(|timing| &timing.critical_path),
            latency: subject.plan.map(Plan::latency),
            interval: subject.plan.map(Plan::interval),
        };
        reserved.land(
            [&|| Ok(serde_json::to_string_pretty(&report)? + "\n")],
            true,
            summary(subject, &area, timing.as_ref()),
        )
    }
}

/// What is measured. Someone's module has no plan.
struct Subject<'a> {
    name: &'a str,
    plan: Option<&'a Plan>,
    asked: Option<Clock>,
}

fn summary(&Subject { name, plan, asked }: &Subject, area: &Area, timing: Option<&Timing>) -> String {
    let mut rows = Vec::new();
    let mut row = |name: &str, value: String| rows.push(vec![format!("  {name}"), value]);
    let of_all = area.available_cells.map(|all| format!(" of {all}")).unwrap_or_default();
    let parts = match area.memory_luts {
        0 => String::new(),
        memory => format!(" ({} of logic, {memory} of shift registers or RAM)", area.cells),
    };
    let xilinx = area.target == Target::Xilinx;
    row(if xilinx { "LUTs" } else { "cells" }, format!("{}{of_all}{parts}", area.all_cells()));
    row("flip-flops", area.flip_flops.to_string());
    row("block RAMs", format!("{}{}", area.block_rams, if xilinx && area.block_rams > 0 { " RAMB18" } else { "" }));
    row("DSPs", area.dsps.to_string());
    if let Some(lack) = &area.too_large {
        row("too large", lack.clone());
    }
    if let Some(timing) = timing {
        let each: Vec<String> = timing.mhz_by_seed.iter().map(|mhz| format!("{mhz:.1}")).collect();
        row("clock", format!("{:.1} MHz (by seed: {})", timing.mhz, each.join(", ")));
        if let Some(clock) = asked {
            let is_met = timing.mhz * 1e6 >= clock.hertz() as f64;
            row("asked for", format!("{clock}: {}", if is_met { "met" } else { "MISSED; ask for a faster --clock" }));
        }
        row("critical path", describe(&timing.critical_path));
    }
    if let Some(plan) = plan {
        let most = plan.numbers().at_most();
        row("latency", format!("{most}{}", plan.latency()));
        row("interval", format!("{most}{}", plan.interval()));
    }
    let primitives: Vec<String> = area.primitives.iter().map(|(name, count)| format!("{count} {name}")).collect();
    row("primitives", primitives.join(", "));
    format!("{name} on {}\n{}", area.device, table(&rows, |_| false).trim_end())
}

fn describe(path: &CriticalPath) -> String {
    let [from, to] = [&path.from, &path.to].map(|end| end.as_deref().unwrap_or("a cell that synthesis made"));
    let stage = path.stage.map(|stage| format!("stage {stage}, ")).unwrap_or_default();
    format!("{stage}from {from} to {to}")
}
