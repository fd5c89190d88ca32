//! What runs the hardware: our simulator, or an outside one that is held to it.

use crate::outside::Error;
use crate::outside::simulator::Simulator;
use crate::outside::simulators::{GHDL, ICARUS, SIMULATORS, VERILATOR};
use cordic_model::Plan;
use cordic_model::internal::PlanInternals;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::str::FromStr;

/// What runs the hardware.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Engine {
    /// Our simulator, on the netlist.
    #[default]
    Rust,
    /// Verilator on the Verilog, held to our simulator on every cycle.
    Verilator,
    /// Icarus Verilog likewise, in four states.
    Icarus,
}

impl Engine {
    /// Every engine.
    pub const ALL: &[Engine] = &[Engine::Rust, Engine::Verilator, Engine::Icarus];

    /// The name that users type.
    pub fn name(self) -> &'static str {
        Runner::from(self).name()
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Engine {
    type Err = Error;
    fn from_str(text: &str) -> Result<Engine, Error> {
        named(text, Engine::ALL.iter().map(|&engine| (engine.name(), engine)))
    }
}

/// Any engine. Users' programs match [`Engine`] whole, so it can gain no variant; this has every simulator that is
/// listed, and is what benches, sweeps and commands work with.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(try_from = "String", into = "&str")]
pub struct Runner(Option<&'static Simulator>);

impl Runner {
    /// Our simulator, on the netlist.
    pub const RUST: Runner = Runner(None);

    /// GHDL, which alone reads VHDL.
    pub fn ghdl() -> Runner {
        Runner(Some(&GHDL))
    }

    /// Every engine, ours first.
    pub fn all() -> impl Iterator<Item = Runner> {
        std::iter::once(Runner::RUST).chain(SIMULATORS.iter().map(|&simulator| Runner(Some(simulator))))
    }

    /// The name that users type.
    pub fn name(self) -> &'static str {
        self.0.map_or("rust", |simulator| simulator.name)
    }

    /// Whether it runs the core's text, and not its netlist.
    pub fn is_outside(self) -> bool {
        self.0.is_some()
    }

    /// What stands for it in a `Setup` or in `Settings`: itself, or else Icarus, whose pace sizes its sweeps.
    pub fn nearest(self) -> Engine {
        Engine::ALL.iter().copied().find(|&engine| Runner::from(engine) == self).unwrap_or(Engine::Icarus)
    }

    pub(crate) fn simulator(self) -> Option<&'static Simulator> {
        self.0
    }

    /// Whether it can share samples among many instances of a core, or of its `gates`.
    ///
    /// Gates power up unlike the netlist, which is allowed for in one instance only. The decimal core's instances
    /// wait for each other, and an outside simulator would sit through those cycles.
    pub(crate) fn runs_many(self, plan: &Plan, gates: bool) -> bool {
        let varies = !plan.numbers().has_fixed_latency;
        !(varies && plan.interface.is_bus()) && self.0.is_none_or(|simulator| simulator.instances && !gates && !varies)
    }

    /// Rough nanoseconds for one cycle of a 16-bit pipeline, or of its `gates`.
    pub(crate) fn cycle_time(self, gates: bool) -> f64 {
        self.0.map_or(25.0, |simulator| simulator.cycle_time[usize::from(gates)])
    }
}

impl From<Engine> for Runner {
    fn from(engine: Engine) -> Runner {
        Runner(match engine {
            Engine::Rust => None,
            Engine::Verilator => Some(&VERILATOR),
            Engine::Icarus => Some(&ICARUS),
        })
    }
}

impl PartialEq for Runner {
    fn eq(&self, other: &Runner) -> bool {
        self.name() == other.name()
    }
}

impl fmt::Display for Runner {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for Runner {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Runner {
    type Err = Error;
    fn from_str(text: &str) -> Result<Runner, Error> {
        named(text, Runner::all().map(|runner| (runner.name(), runner)))
    }
}

impl TryFrom<String> for Runner {
    type Error = Error;
    fn try_from(text: String) -> Result<Runner, Error> {
        text.parse()
    }
}

impl From<Runner> for &str {
    fn from(runner: Runner) -> &'static str {
        runner.name()
    }
}

fn named<T>(text: &str, engines: impl Iterator<Item = (&'static str, T)>) -> Result<T, Error> {
    let mut names = Vec::new();
    for (name, engine) in engines {
        if name == text {
            return Ok(engine);
        }
        names.push(name);
    }
    let last = names.pop().unwrap_or_default();
    Err(Error::new(format!("there is no engine {text:?}"), format!("use {} or {last}", names.join(", "))))
}
