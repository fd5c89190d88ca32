//! What stands behind a block's ports: the core's simulator and its Verilog.

use crate::port::Port;
use cordic_hdl::netlist::{Id, NetlistError};
use cordic_model::{Direction, Manifest, Pin, Pinout};
use cordic_sim::Simulator;
use rust_hdl_core::prelude::{AtomKind, Verilog, Wrapper};
use std::hash::{DefaultHasher, Hash, Hasher};

/// Why a block cannot stand for a core.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The declared ports are not the core's.
    #[error("{cause}\n  help: declare these fields:\n{fields}")]
    Ports {
        /// The first difference.
        cause: String,
        /// The fields that match the core, one to a line.
        fields: String,
    },
    /// The plan does not make a netlist.
    #[error(transparent)]
    Netlist(#[from] NetlistError),
}

/// One instance of a core.
#[derive(Clone, Debug)]
pub struct Engine {
    simulator: Simulator,
    /// The node behind each declared port. The clock has none.
    nodes: Vec<Option<Id>>,
    instance: String,
    module: String,
}

impl Engine {
    /// Checks the declared ports against the core's.
    pub fn new(core: &Manifest, ports: &[(&str, &dyn Port)]) -> Result<Engine, Error> {
        let (name, pinout) = (&core.plan().name, core.plan().pinout());
        if let Some(cause) = difference(name, &pinout, ports) {
            let lines = pinout.pins.iter().map(|pin| format!("    {}: {},", pin.name, signal_type(pin, &pinout)));
            return Err(Error::Ports { cause, fields: lines.collect::<Vec<_>>().join("\n") });
        }
        let netlist = cordic_hdl::netlist_of(core.plan())?;
        let nodes = ports.iter().map(|(port, _)| netlist.find(port)).collect();

        // rust-hdl prints a module once for each instance, and different cores may have one name.
        let (source, mut hasher) = (cordic_hdl::verilog_of(core)?, DefaultHasher::new());
        source.hash(&mut hasher);
        let unique = format!("{name}_{:016x}", hasher.finish());
        let source = source.replacen(&format!("\nmodule {name} ("), &format!("\nmodule {unique} ("), 1);
        let module = format!("\n`ifndef {unique}_defined\n`define {unique}_defined\n{source}`endif\n");
        let connect = |Pin { name, .. }: &Pin| {
            format!("    .{name}({})", if ports.iter().any(|(port, _)| port == name) { name } else { "" })
        };
        let instance =
            format!("{unique} core (\n{}\n);", pinout.pins.iter().map(connect).collect::<Vec<_>>().join(",\n"));
        Ok(Engine { simulator: Simulator::new(&netlist), nodes, instance, module })
    }

    /// One pass of rust-hdl's simulator. `ports` are in the order given to `new`.
    pub fn update(&mut self, ports: &mut [&mut dyn Port]) {
        for (port, &node) in ports.iter().zip(&self.nodes) {
            if let (Some(node), Some(value)) = (node, port.offered()) {
                self.simulator.poke(node, value);
            }
        }
        if ports.iter().any(|port| port.rose() == Some(true)) {
            self.simulator.tick();
        }
        for (port, &node) in ports.iter_mut().zip(&self.nodes) {
            if let Some(node) = node {
                port.drive(self.simulator.peek(node));
            }
        }
    }

    /// The core's module, and an instance of it.
    pub fn verilog(&self) -> Verilog {
        Verilog::Wrapper(Wrapper { code: self.instance.clone(), cores: self.module.clone() })
    }
}

fn difference(core: &str, pinout: &Pinout, ports: &[(&str, &dyn Port)]) -> Option<String> {
    if let Some((stray, _)) = ports.iter().find(|(name, _)| pinout.pins.iter().all(|pin| pin.name != *name)) {
        return Some(format!("{core} has no port {stray}"));
    }
    pinout.pins.iter().find_map(|pin| {
        let input = pin.direction == Direction::In;
        let Some((_, port)) = ports.iter().find(|(name, _)| *name == pin.name) else {
            return input.then(|| format!("the input {} of {core} is not declared", pin.name));
        };
        let declared = (port.kind() == AtomKind::InputParameter, port.bits(), port.rose().is_some());
        let wrong = declared != (input, pin.width as usize, pin.name == pinout.clock);
        wrong.then(|| format!("{} of {core} is a {}", pin.name, signal_type(pin, pinout)))
    })
}

fn signal_type(pin: &Pin, pinout: &Pinout) -> String {
    let value = match pin.width {
        _ if pin.name == pinout.clock => "Clock".into(),
        1 => "Bit".into(),
        width if pin.signed == Some(true) => format!("Signed<{width}>"),
        width => format!("Bits<{width}>"),
    };
    format!("Signal<{:?}, {value}>", pin.direction)
}
