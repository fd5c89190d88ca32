//! Someone's module in a running simulator, seen through our names for its ports.

use super::pins::{Bits, Hookup, Pins};
use super::wrapper;
use crate::Runner;
use crate::outside::sources::{Dialect, Root, Sources};
use crate::outside::{Cosim, Design, Error, Slot};
use cordic_model::{Direction, Port};
use std::path::PathBuf;

/// A module in users' files.
#[derive(Clone, Debug, Default)]
pub struct Module {
    /// Verilog and SystemVerilog, or VHDL.
    pub files: Vec<PathBuf>,
    /// Needed if the files have several roots.
    pub top: Option<String>,
    /// Parameters or generics, and their values.
    pub parameters: Vec<(String, String)>,
    /// How its ports stand to ours.
    pub hookup: Hookup,
}

impl Module {
    fn has(&self, endings: &[&str]) -> bool {
        let ends = |file: &PathBuf| {
            file.extension().is_some_and(|own| endings.iter().any(|ending| own.eq_ignore_ascii_case(ending)))
        };
        self.files.iter().any(ends)
    }

    /// Whether it is for GHDL.
    pub fn is_vhdl(&self) -> bool {
        self.has(&["vhd", "vhdl"])
    }

    fn sources(&self) -> Result<Sources, Error> {
        if self.is_vhdl() && self.has(&["v", "sv"]) {
            return Err(Error::new(
                "no simulator here runs VHDL and Verilog together",
                "give --rtl files of one language",
            ));
        }
        let find = |file: &PathBuf| {
            std::fs::File::open(file).and_then(|_| std::path::absolute(file)).map_err(Error::file("read", file))
        };
        let dialect = if self.has(&["sv", "svh"]) { Dialect::SystemVerilog } else { Dialect::Verilog };
        let dialect = if self.is_vhdl() { Dialect::Vhdl } else { dialect };
        Ok(Sources {
            files: self.files.iter().map(find).collect::<Result<_, _>>()?,
            dialect,
            folder: std::env::current_dir().ok(),
        })
    }

    /// The parameters, with each value a number, a name or a string, so that none can be code.
    fn root(&self) -> Result<Root, Error> {
        let is_name = |name: &str| !name.is_empty() && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        let is_value = |value: &str| match value.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            Some(text) => !text.contains(|c: char| c.is_control() || "\"\\".contains(c)),
            None => is_name(&value.trim_start_matches('-').replace(['.', '\'', '#'], "")),
        };
        if let Some((name, value)) = self.parameters.iter().find(|(name, value)| !is_name(name) || !is_value(value)) {
            let help = "give a number, a name, or a string in double quotes";
            return Err(Error::new(format!("--parameter {name:?} cannot be {value:?}"), help));
        }
        if let Some(top) = self.top.as_ref().filter(|top| !is_name(&top.replace('$', ""))) {
            return Err(Error::new(format!("{top:?} is no module's name"), "give --top a plain identifier"));
        }
        Ok(Root { name: self.top.clone(), parameters: self.parameters.clone() })
    }
}

/// A result for each of our outputs: `None` where it has an X or a Z, and 0 where the module has no such port.
pub type Answer = Vec<Option<i128>>;

/// The inputs in one cycle.
#[derive(Clone, Copy)]
pub(super) struct Step<'a> {
    pub operands: &'a [i128],
    pub valid: bool,
    pub ready: bool,
    pub reset: bool,
}

/// The outputs just before that cycle's rising edge. An unknown handshake counts as low.
#[derive(Clone)]
pub(super) struct Seen {
    pub ready: bool,
    pub valid: bool,
    pub answer: Answer,
}

pub(super) struct Rig {
    pub name: String,
    pub pins: Pins,
    /// The module's name for each port.
    pub names: Vec<String>,
    /// Its outputs of one bit.
    pub flags: Vec<String>,
    slots: Vec<Option<Slot>>,
    outputs: Vec<Port>,
    cosim: Cosim,
}

impl Rig {
    pub fn start(module: &Module, engine: Runner, inputs: &[Port], outputs: &[Port]) -> Result<Rig, Error> {
        let (mut sources, root) = (module.sources()?, module.root()?);
        let simulator = engine.simulator().filter(|_| (engine == Runner::ghdl()) == module.is_vhdl());
        let simulator = simulator
            .ok_or_else(|| Error::new(format!("the engine {engine} cannot run these files"), "leave --engine out"))?;
        // Many files that end in .v have some SystemVerilog.
        let outline = (simulator.outline)(&sources, &root).or_else(|error| match sources.dialect {
            Dialect::Verilog => {
                sources.dialect = Dialect::SystemVerilog;
                (simulator.outline)(&sources, &root).map_err(|_| error)
            }
            _ => Err(error),
        })?;
        let pins = Pins::new(&outline, &module.hookup, inputs, outputs)?;
        let clock = pins.clock.map(|bits| bits.port);
        let text = if module.is_vhdl() { wrapper::vhdl } else { wrapper::verilog }(&outline, &root.parameters, clock);
        let names: Vec<String> = (0..outline.ports.len()).map(wrapper::name).collect();
        let [ins, outs] = [Direction::In, Direction::Out].map(|direction| {
            let ports = wrapper::ports(&outline, clock).filter(|(_, port)| port.direction == direction);
            ports.map(|(at, port)| (names[at].as_str(), port.width)).collect::<Vec<_>>()
        });
        let design = Design::with_ports(wrapper::TOP, &text, wrapper::CLOCK, &ins, &outs).sources(sources).short_run();
        let cosim = Cosim::start(simulator, &design)?;
        let flags = outline.ports.iter().filter(|port| port.direction == Direction::Out && port.width == 1);
        Ok(Rig {
            flags: flags.map(|port| port.name.clone()).collect(),
            slots: names.iter().map(|name| cosim.pin(name).ok()).collect(),
            names: outline.ports.into_iter().map(|port| port.name).collect(),
            name: outline.name,
            pins,
            outputs: outputs.into(),
            cosim,
        })
    }

    pub fn run(&mut self, steps: &[Step]) -> Result<Vec<Seen>, Error> {
        let (pins, mut batch) = (&self.pins, self.cosim.batch(steps.len()));
        let slot = |bits: Bits| self.slots[bits.port].map(|slot| slot.part(bits.low, bits.width));
        for (cycle, step) in steps.iter().enumerate() {
            let resets = pins.resets.iter().map(|&(bits, level)| (Some(bits), step.reset == level));
            let controls = resets.chain([(pins.in_valid, step.valid), (pins.out_ready, step.ready)]);
            let data = pins.inputs.iter().copied().zip(step.operands.iter().copied()).chain(pins.ties.iter().copied());
            for (bits, value) in data.chain(controls.filter_map(|(bits, level)| Some((bits?, level.into())))) {
                slot(bits).into_iter().for_each(|slot| batch.set(cycle, slot, value as u128));
            }
        }
        let reply = self.cosim.run(&batch)?;
        let seen = |cycle: usize| {
            let read = |bits: Bits| {
                let slot = slot(bits)
                    .filter(|&slot| reply.unknown.as_ref().is_none_or(|unknown| unknown.get(cycle, slot) == 0))?;
                Some(reply.values.get(cycle, slot) as i128)
            };
            let result = |(bits, port): (&Option<Bits>, &Port)| {
                bits.map_or(Some(0), |bits| read(bits).map(|word| port.wrap(word)))
            };
            let is_high = |bits: Option<Bits>| bits.is_none_or(|bits| read(bits) == Some(1));
            Seen {
                ready: is_high(pins.in_ready),
                valid: is_high(pins.out_valid),
                answer: pins.outputs.iter().zip(&self.outputs).map(result).collect(),
            }
        };
        Ok((0..steps.len()).map(seen).collect())
    }
}
