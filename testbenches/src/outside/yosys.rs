//! Runs Yosys scripts, and reads the JSON netlists that Yosys and nextpnr write.

use super::design::check_name;
use super::error::{Error, SEE_ABOVE};
use super::scratch::Scratch;
use super::simulator::{PROBE, PROBE_FILE};
use super::sources::{Dialect, Sources};
use super::tool::Tool;
use serde::Deserialize;
use std::collections::BTreeMap;

/// What a design's top module is called in Yosys. Its own name may be that of a cell, such as `INV` or `SB_LUT4`.
pub(super) const CORE: &str = "cordic$core";

const READ: &str = "read the Verilog";

/// Puts a design's Verilog in the folder, and gives the commands that read it as [`CORE`].
pub(super) fn load(scratch: &Scratch, top: &str, verilog: &str) -> Result<String, Error> {
    check_name(top)?;
    scratch.write(&format!("{top}.v"), verilog)?;
    Ok(format!("read_verilog ./{top}.v; rename {top} {CORE}"))
}

/// What a command that reads Verilog is to be given: the folders, the sources, and then a file of ours.
fn arguments(scratch: &Scratch, sources: &Sources, last: &str) -> Result<String, Error> {
    let file = format!("{PROBE_FILE}.v");
    sources.copy_data(scratch)?;
    scratch.write(&file, last)?;
    let files = sources.names(scratch)?.into_iter().map(|file| file.display().to_string());
    Ok(Vec::from_iter(sources.include_options(scratch)?.into_iter().chain(files).chain([file])).join(" "))
}

/// The same as [`load`] for the module that `probe` instantiates, with its parameters, from users' files.
pub(super) fn load_instance(scratch: &Scratch, sources: &Sources, probe: &str) -> Result<String, Error> {
    let language = if sources.dialect == Dialect::SystemVerilog { "-sv" } else { "" };
    let read = format!("read_verilog -defer {language} {}", arguments(scratch, sources, probe)?);
    Ok(format!("{read}; hierarchy -top {PROBE}; delete {PROBE}; hierarchy -auto-top; rename -top {CORE}"))
}

fn run_on(scratch: &Scratch, sources: &Sources, script: &str) -> Result<String, Error> {
    sources.run(scratch, Tool::Yosys, scratch.command(Tool::Yosys)?.args(["-q", "-p", script]), READ)
}

/// The module `top` of `wrapper` as plain Verilog, from a Yosys that has slang to read SystemVerilog with. `None` from another.
pub(crate) fn through_slang(sources: &Sources, top: &str, wrapper: &str) -> Result<Option<String>, Error> {
    let scratch = Scratch::new()?;
    if !scratch.attempt(Tool::Yosys, scratch.command(Tool::Yosys)?.args(["-p", "help"]))?.1.contains("read_slang") {
        return Ok(None);
    }
    let read = format!(
        "read_slang --single-unit --ignore-timing --ignore-assertions --timescale 1ns/1ns --top {top} {}",
        arguments(&scratch, sources, wrapper)?
    );
    run_on(&scratch, sources, &format!("{read}; proc; opt_clean; memory_collect; write_verilog -noattr plain.v"))?;
    scratch.read("plain.v").map(Some)
}

/// A port, as Yosys has read it.
pub(crate) struct Terminal {
    pub name: String,
    pub is_input: bool,
    pub width: u32,
    /// Whether it clocks a register or a memory.
    pub is_clock: bool,
}

/// The ports of the module that `probe` instantiates, and whether it has any of iCE40's multipliers by name.
pub(crate) fn terminals(sources: &Sources, probe: &str) -> Result<(Vec<Terminal>, bool), Error> {
    let scratch = Scratch::new()?;
    let script = load_instance(&scratch, sources, probe)?;
    run_on(&scratch, sources, &format!("{script}; proc; {RELEASE}; flatten; opt_clean; write_json ports.json"))?;
    let module = Module::read(&scratch, "ports.json", Tool::Yosys)?;
    let pins = module.cells.values().flat_map(|cell| &cell.connections);
    let clocks: Vec<&Net> = pins.filter(|(pin, _)| *pin == "C" || pin.contains("CLK")).flat_map(|pin| pin.1).collect();
    let terminal = |(name, port): (&String, &Pad)| {
        let is_input = port.direction == "input";
        let is_clock = is_input && matches!(&port.bits[..], [net] if clocks.contains(&net));
        Terminal { name: name.clone(), is_input, width: port.bits.len() as u32, is_clock }
    };
    Ok((module.ports.iter().map(terminal).collect(), module.census().contains_key("SB_MAC16")))
}

/// Lets `flatten` take in the modules that only steer mapping.
pub(super) const RELEASE: &str = "setattr -mod -unset keep_hierarchy";

/// Runs a script, which must succeed at its `job`.
pub(super) fn run(scratch: &Scratch, script: &str, job: &str) -> Result<(), Error> {
    let mut command = scratch.command(Tool::Yosys)?;
    scratch.run(Tool::Yosys, command.args(["-q", "-p", script]), job, SEE_ABOVE).map(drop)
}

/// The top module of a flat netlist.
#[derive(Deserialize)]
pub(super) struct Module {
    #[serde(default)]
    attributes: BTreeMap<String, serde::de::IgnoredAny>,
    #[serde(default)]
    ports: BTreeMap<String, Pad>,
    #[serde(default)]
    cells: BTreeMap<String, Cell>,
    #[serde(default)]
    netnames: BTreeMap<String, Wire>,
}

#[derive(Deserialize)]
struct Pad {
    direction: String,
    bits: Vec<Net>,
}

#[derive(Deserialize)]
struct Cell {
    r#type: String,
    #[serde(default)]
    port_directions: BTreeMap<String, String>,
    connections: BTreeMap<String, Vec<Net>>,
}

#[derive(Deserialize)]
struct Wire {
    bits: Vec<Net>,
    #[serde(default)]
    offset: i64,
}

#[derive(Deserialize, PartialEq)]
#[serde(untagged)]
enum Net {
    Numbered(u64),
    Constant(String),
}

impl Module {
    pub fn read(scratch: &Scratch, file: &str, tool: Tool) -> Result<Module, Error> {
        #[derive(Deserialize)]
        struct Design {
            modules: BTreeMap<String, Module>,
        }
        let design: Design = scratch.read_json(file, tool)?;
        let top = design.modules.into_values().max_by_key(|module| module.attributes.contains_key("top"));
        top.ok_or_else(|| Error::new(format!("{tool} wrote a netlist with no module"), "install it again"))
    }

    /// How many cells it has of each type.
    pub fn census(&self) -> BTreeMap<String, u32> {
        let mut counts = BTreeMap::new();
        for cell in self.cells.values() {
            *counts.entry(cell.r#type.clone()).or_default() += 1;
        }
        counts
    }

    /// The names of the wires that a cell drives.
    pub fn driven_by(&self, cell: &str) -> Vec<&str> {
        let Some(cell) = self.cells.get(cell) else { return Vec::new() };
        let outputs = cell.port_directions.iter().filter(|(_, direction)| *direction == "output");
        let nets = outputs.filter_map(|(port, _)| cell.connections.get(port)).flatten();
        nets.flat_map(|net| self.wires_of(net)).collect()
    }

    /// The names of all wires that hold the bit which nextpnr calls `name`, such as `s3_x[7]`.
    pub fn aliases(&self, name: &str) -> Vec<&str> {
        let name = ["$SB_IO_", "$TRELLIS_IO_"].iter().find_map(|pad| name.split_once(pad)).map_or(name, |cut| cut.0);
        let indexed = || {
            let (wire, index) = name.strip_suffix(']')?.rsplit_once('[')?;
            let wire = self.netnames.get(wire)?;
            wire.bits.get(usize::try_from(index.parse::<i64>().ok()? - wire.offset).ok()?)
        };
        let net = self.netnames.get(name).and_then(|wire| wire.bits.first()).or_else(indexed);
        net.into_iter().flat_map(|net| self.wires_of(net)).collect()
    }

    fn wires_of<'a>(&'a self, net: &'a Net) -> impl Iterator<Item = &'a str> {
        self.netnames.iter().filter(move |(_, wire)| wire.bits.contains(net)).map(|(name, _)| name.as_str())
    }
}
