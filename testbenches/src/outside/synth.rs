//! Area from the bare core, and clock rate from the core with a register on every port.

use super::design::Design;
use super::device::{Device, Placer, memory_luts_in};
use super::error::Error;
use super::rows::Layout;
use super::scratch::Scratch;
use super::tool::Tool;
use super::yosys::{self, CORE, Module, RELEASE};
use cordic_model::Target;
use rayon::prelude::*;
use serde::Serialize;
use std::collections::{BTreeMap, HashSet};

/// What a design takes of a device.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Area {
    /// The family. A generic core is measured on iCE40.
    pub target: Target,
    /// The device's name.
    pub device: &'static str,
    /// Logic cells after packing: `ICESTORM_LC` on iCE40 and `TRELLIS_COMB` on ECP5. On Xilinx, LUT1 to LUT6.
    pub cells: u32,
    /// On Xilinx, the further LUTs that serve as shift registers or RAM. Elsewhere `cells` has those.
    pub memory_luts: u32,
    /// The device's logic cells. Xilinx has no one device.
    pub available_cells: Option<u32>,
    /// Flip-flops.
    pub flip_flops: u32,
    /// Block RAMs. On Xilinx they are RAMB18, of which a RAMB36 is two.
    pub block_rams: u32,
    /// Hard multipliers.
    pub dsps: u32,
    /// Every primitive in Yosys's netlist, and its count.
    pub primitives: BTreeMap<String, u32>,
    /// What the device lacks, if the design is too large for it. Pins do not count.
    pub too_large: Option<String>,
    /// The versions of the tools that measured it, Yosys first.
    pub tools: Vec<String>,
}

/// How fast a design runs, from register to register.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Timing {
    /// The median over the seeds; of two middle values, the lower.
    pub mhz: f64,
    /// The clock rate with each seed, from seed 1 up.
    pub mhz_by_seed: Vec<f64>,
    /// The slowest path with the median seed.
    pub critical_path: CriticalPath,
}

/// The registers at the ends of a path.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct CriticalPath {
    /// Where it starts. `None` is a block RAM, or a register that synthesis made.
    pub from: Option<String>,
    /// Where it ends.
    pub to: Option<String>,
    /// The pipeline stage whose logic it crosses.
    pub stage: Option<u32>,
}

/// The name of the module that puts registers round a design. No core can have it.
const WRAPPER: &str = "registered.ports";

impl Design<'_> {
    /// Synthesizes and packs the design as it is.
    pub fn area(&self, target: Target) -> Result<Area, Error> {
        let scratch = Scratch::new()?;
        let tools =
            [Tool::Yosys].into_iter().chain(Device::of(target, false).placer.as_ref().map(|placer| placer.tool));
        let tools = tools.map(Tool::version).collect::<Result<_, _>>()?;
        let primitives = self.synthesize(&scratch, Device::of(target, self.dsps), "", CORE)?.census();
        let device = Device::of(target, primitives.contains_key("SB_MAC16"));
        let weigh = |weight: &dyn Fn(&str) -> u32| primitives.iter().map(|(cell, count)| weight(cell) * count).sum();
        let count = |start: &str| weigh(&|cell| cell.starts_with(start).into());
        let mut area = Area {
            target: device.target,
            device: device.name,
            cells: count("LUT"),
            memory_luts: weigh(&memory_luts_in),
            available_cells: None,
            flip_flops: count(device.flip_flop),
            block_rams: weigh(&|cell| device.block_rams_in(cell)),
            dsps: count(device.dsp),
            primitives,
            too_large: None,
            tools,
        };
        if let Some(placer) = &device.placer {
            let packed = placer.pack(&scratch, NETLIST)?;
            let missing = || Error::new(format!("{} counts no {}", placer.tool, placer.cell), "install 0.4 or newer");
            let cells = packed.utilization.get(placer.cell).ok_or_else(missing)?;
            (area.cells, area.available_cells) = (cells.used, Some(cells.available));
            area.too_large = placer.lack(&packed);
        }
        Ok(area)
    }

    /// Places and routes the design with a register on every port, once for each seed from 1 to `seeds`.
    ///
    /// Gives `None` for no seeds, and for Xilinx, which nextpnr does not place.
    pub fn timing(&self, target: Target, seeds: u32) -> Result<Option<Timing>, Error> {
        let scratch = Scratch::new()?;
        let device = Device::of(target, self.dsps);
        let Some(placer) = device.placer.as_ref().filter(|_| seeds > 0) else { return Ok(None) };
        self.check_names()?;
        let wrapper = self.wrapper(placer);
        scratch.write("registered-ports.v", &wrapper)?;
        let synthesized = self.synthesize(&scratch, device, "; read_verilog registered-ports.v", WRAPPER)?;

        // Only a count shows that a design is too large. Any other failure is told in nextpnr's words.
        let counted = |failure| match placer.pack(&scratch, NETLIST).ok().and_then(|packed| placer.lack(&packed)) {
            Some(lack) => too_large(self.title, device.name, &format!("with a register on every port, {lack}")),
            None => failure,
        };
        let route = |seed| placer.route(&scratch, NETLIST, seed);
        let mut runs = (1..=seeds).into_par_iter().map(route).collect::<Result<Vec<_>, _>>().map_err(counted)?;
        let hundredths = |mhz: f64| (mhz * 100.0).round() / 100.0;
        let mhz_by_seed = runs.iter().map(|run| hundredths(run.mhz)).collect();
        runs.sort_by(|a, b| a.mhz.total_cmp(&b.mhz));
        let median = &runs[(runs.len() - 1) / 2];

        let texts = self.sources.files.iter().filter_map(|file| std::fs::read_to_string(file).ok());
        let text = texts.fold(self.verilog.to_string(), |all, text| all + &text);
        let (inner, outer) = (registers(&text), registers(&wrapper));
        let [from, to] = placer.critical_ends(&scratch, median, &synthesized)?.map(|names| {
            let own = names.iter().find_map(|name| name.strip_prefix("core.").filter(|name| inner.contains(name)));
            let port = || names.iter().find(|name| outer.contains(*name))?.strip_suffix("$register");
            own.or_else(port).map(String::from)
        });
        let stage = to.as_deref().and_then(stage_of).or_else(|| Some(stage_of(from.as_deref()?)? + 1));
        Ok(Some(Timing { mhz: hundredths(median.mhz), mhz_by_seed, critical_path: CriticalPath { from, to, stage } }))
    }

    /// Whether its text only instantiates a module of its sources.
    fn is_instance(&self) -> bool {
        !self.sources.files.is_empty()
    }

    /// `more` is commands that read further modules.
    fn synthesize(&self, scratch: &Scratch, device: &Device, more: &str, top: &str) -> Result<Module, Error> {
        let read = match self.is_instance() {
            true => yosys::load_instance(scratch, &self.sources, self.verilog)?,
            false => yosys::load(scratch, self.top, self.verilog)?,
        };
        // A newer Yosys leaves a cell for each module that it flattens, which an older nextpnr cannot place.
        let script = format!(
            "{read}{more}; {} -top {top}; {RELEASE}; flatten; delete t:$scopeinfo; write_json {NETLIST}",
            device.synth
        );
        let mut command = scratch.command(Tool::Yosys)?;
        self.sources.run(scratch, Tool::Yosys, command.args(["-q", "-p", &script]), "synthesize the design")?;
        Module::read(scratch, NETLIST, Tool::Yosys)
    }

    /// Where the package has too few pins, the input registers form a shift register and the output ones drive nothing.
    fn wrapper(&self, placer: &Placer) -> String {
        let bits = |side: &Layout| side.ports.iter().map(|(_, slot)| slot.width).sum::<u32>();
        let pinned = bits(&self.inputs) + bits(&self.outputs) < placer.pins;
        let (clock, mut earlier) = (self.clock, "serial$in".to_string());
        let (mut ports, mut body) = (format!("input {clock}"), String::new());
        let mut connections = Vec::from_iter(self.clocked.iter().map(|port| format!(".{port}({clock})")));
        if !pinned {
            ports += &format!(", input {earlier}");
        }
        for (name, slot) in &self.inputs.ports {
            let top = slot.width - 1;
            let next = if pinned { name.clone() } else { format!("{{{name}$register, {earlier}}}") };
            ports.extend(pinned.then(|| format!(", input [{top}:0] {name}")));
            body +=
                &format!("  reg [{top}:0] {name}$register;\n  always @(posedge {clock}) {name}$register <= {next};\n");
            connections.push(format!(".{name}({name}$register)"));
            earlier = format!("{name}$register[{top}]");
        }
        for (name, slot) in &self.outputs.ports {
            let (top, keep) = (slot.width - 1, if pinned { "" } else { "(* keep *) " });
            ports.extend(pinned.then(|| format!(", output [{top}:0] {name}")));
            body += &format!("  wire [{top}:0] {name}$next;\n  {keep}reg [{top}:0] {name}$register;\n");
            body += &format!("  always @(posedge {clock}) {name}$register <= {name}$next;\n");
            body.extend(pinned.then(|| format!("  assign {name} = {name}$register;\n")));
            connections.push(format!(".{name}({name}$next)"));
        }
        format!("module \\{WRAPPER} ({ports});\n{body}  {CORE} core ({});\nendmodule\n", connections.join(", "))
    }
}

impl Area {
    /// The logic cells, with Xilinx's shift registers and distributed RAM.
    pub fn all_cells(&self) -> u32 {
        self.cells + self.memory_luts
    }

    /// Fails, and says what the device lacks, if the design `name` is too large for it.
    pub fn require_fit(&self, name: &str) -> Result<(), Error> {
        self.too_large.as_ref().map_or(Ok(()), |lack| Err(too_large(name, self.device, lack)))
    }
}

const NETLIST: &str = "synthesized.json";

fn too_large(name: &str, device: &str, why: &str) -> Error {
    let help = "use a smaller --width, --arch iterative or a larger --target; --counts-only skips placement";
    Error::new(format!("{name} is too large for the {device}: {why}"), help)
}

/// The names that Verilog declares with `reg`.
fn registers(verilog: &str) -> HashSet<&str> {
    let declared = verilog.lines().filter_map(|line| line.split("//").next()?.split_once("reg ")).map(|cut| cut.1);
    declared.flat_map(|names| names.split(|c: char| !c.is_ascii_alphanumeric() && !"_$".contains(c))).collect()
}

/// The number in a name such as `s7_x`.
fn stage_of(register: &str) -> Option<u32> {
    register.strip_prefix('s')?.split_once('_')?.0.parse().ok()
}
