//! Packs, places and routes a netlist, and reads nextpnr's report.

use super::device::Placer;
use super::error::{Error, SEE_ABOVE};
use super::scratch::Scratch;
use super::yosys::Module;
use serde::Deserialize;
use std::collections::BTreeMap;
use std::process::Command;

/// How far each seed's spare lies above it.
const SPARE_SEEDS: u32 = 1000;

#[derive(Deserialize)]
pub(super) struct Report {
    pub utilization: BTreeMap<String, Usage>,
    #[serde(default)]
    fmax: BTreeMap<String, Rate>,
    #[serde(default)]
    critical_paths: Vec<Path>,
}

#[derive(Clone, Copy, Deserialize)]
pub(super) struct Usage {
    pub used: u32,
    pub available: u32,
}

#[derive(Deserialize)]
struct Rate {
    achieved: f64,
}

#[derive(Deserialize)]
struct Path {
    from: String,
    to: String,
    path: Vec<Hop>,
}

#[derive(Deserialize)]
struct Hop {
    net: Option<String>,
    to: End,
}

#[derive(Deserialize)]
struct End {
    cell: String,
}

/// A design that nextpnr has placed and routed with one seed.
pub(super) struct Routed {
    pub mhz: f64,
    seed: u32,
    report: Report,
}

impl Placer {
    /// Packs a netlist into the device's cells, whether or not the device has that many.
    pub fn pack(&self, scratch: &Scratch, netlist: &str) -> Result<Report, Error> {
        let mut command = self.command(scratch, netlist)?;
        scratch.run(
            self.tool,
            command.args(["--pack-only", "--report", "packed.json"]),
            "pack the design",
            SEE_ABOVE,
        )?;
        scratch.read_json("packed.json", self.tool)
    }

    /// What the device has too few of, for a design that was packed. Pins do not count.
    pub fn lack(&self, packed: &Report) -> Option<String> {
        let mut usages = packed.utilization.iter().filter(|(name, _)| *name != self.pad);
        let (name, usage) = usages.find(|(_, usage)| usage.used > usage.available)?;
        Some(format!("it needs {} {name}, and the device has {}", usage.used, usage.available))
    }

    /// Places and routes a netlist. If the router goes round in circles, a spare seed stands in.
    pub fn route(&self, scratch: &Scratch, netlist: &str, seed: u32) -> Result<Routed, Error> {
        let attempts = [seed, seed + SPARE_SEEDS].into_iter().map(|seed| self.attempt(scratch, netlist, seed));
        attempts.filter_map(Result::transpose).next().unwrap_or_else(|| {
            let help = "nextpnr 0.4 can do this where one net feeds both inputs of a carry cell; \
                        try a newer nextpnr, fewer --seeds, or --counts-only";
            Err(Error::new(
                format!("{}'s router makes no progress with seed {seed}, or with a spare one", self.tool),
                help,
            ))
        })
    }

    /// `None` if the router is stuck.
    fn attempt(&self, scratch: &Scratch, netlist: &str, seed: u32) -> Result<Option<Routed>, Error> {
        let mut command = self.command(scratch, netlist)?;
        command.args(["--timing-allow-fail", "--seed", &seed.to_string()]);
        command.args(["--report", &format!("report-{seed}.json"), "--write", &format!("routed-{seed}.json")]);
        let stuck = Error::new("the router is stuck", "");
        let look = |log: &str| if is_stuck(log) { Err(stuck.clone()) } else { Ok(()) };
        let (status, log) = match scratch.watch(self.tool, &mut command, &format!("log-{seed}.txt"), look) {
            Err(error) if error == stuck => return Ok(None),
            ended => ended?,
        };
        if !status.success() {
            return Err(self.tool.failed("place and route the design", status, &log, SEE_ABOVE));
        }
        let report: Report = scratch.read_json(&format!("report-{seed}.json"), self.tool)?;
        let mhz = report.fmax.values().map(|rate| rate.achieved).min_by(f64::total_cmp);
        let mhz = mhz.ok_or_else(|| Error::new(format!("{} reports no clock rate", self.tool), "use --counts-only"))?;
        Ok(Some(Routed { mhz, seed, report }))
    }

    /// The names that the slowest path's first and last nets have in `synthesized`.
    pub fn critical_ends<'a>(
        &self,
        scratch: &Scratch,
        routed: &Routed,
        synthesized: &'a Module,
    ) -> Result<[Vec<&'a str>; 2], Error> {
        let clocked = |path: &&Path| path.from.contains("edge") && path.to.contains("edge");
        let hops = routed.report.critical_paths.iter().find(clocked).map_or(&[][..], |path| &path.path);
        let placed = Module::read(scratch, &format!("routed-{}.json", routed.seed), self.tool)?;
        let first = hops.iter().find_map(|hop| hop.net.as_deref());
        let last = hops.last().map(|hop| placed.driven_by(&hop.to.cell)).unwrap_or_default();
        Ok([Vec::from_iter(first), last].map(|nets| nets.iter().flat_map(|net| synthesized.aliases(net)).collect()))
    }

    fn command(&self, scratch: &Scratch, netlist: &str) -> Result<Command, Error> {
        let mut command = scratch.command(self.tool)?;
        command.args(self.arguments).args(["--json", netlist]);
        Ok(command)
    }
}

/// Whether the router's last reports, such as `Info: 9000 | 1742 6264 | 1000 0 | 2| 0.86 15.91|`, all show no new arc
/// routed and the same number left.
fn is_stuck(log: &str) -> bool {
    const REPORTS: usize = 50;
    let reports = log.lines().rev().filter_map(|line| match line.split('|').collect::<Vec<_>>()[..] {
        [_, _, routed, left, _, ""] => Some((routed.ends_with(" 0 "), left)),
        _ => None,
    });
    let last: Vec<_> = reports.take(REPORTS).collect();
    last.len() == REPORTS && last.iter().all(|&report| report == (true, last[0].1))
}
