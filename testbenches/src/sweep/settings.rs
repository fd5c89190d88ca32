//! Which samples a sweep checks, and how they are divided into shards and units of work.

use crate::bench::{Engine, Runner};
use crate::outside::Error;
use cordic_model::internal::PlanInternals;
use cordic_model::{Arch, Plan, Port};
use cordic_truth::Truth;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::ops::Range;
use std::str::FromStr;

/// Nanoseconds to judge a sample in pairs of floats, and in 256 bits.
const PAIR_COST: f64 = 100.0;
const RULING_COST: f64 = 100_000.0;
/// The same to work out the angle of a core with tuning.
const TUNING_COST: f64 = 50.0;

/// All that the result of a sweep depends on, but for the core.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    /// The samples in all shards together.
    pub samples: u64,
    /// Whether they are every input in turn. If not, they are the corners and then random inputs.
    pub exhaustive: bool,
    /// For random inputs and stalls.
    pub seed: u64,
    /// The chance of a stall in each cycle. With stalls come resets.
    pub stall: f64,
    /// What runs the hardware.
    pub engine: Engine,
    /// Whether the engine runs the gates that the Verilog was synthesized to.
    pub gates: bool,
    /// Whether a proof of the handshake came first.
    pub formal: bool,
    /// Whether to count the errors for a report's pictures.
    pub pictures: bool,
}

impl Settings {
    /// The most samples in a sweep.
    pub const MAX_SAMPLES: u64 = 1 << 62;

    /// The corners and then random inputs, at full rate in our simulator.
    pub fn random(samples: u64) -> Settings {
        let engine = Engine::Rust;
        Settings {
            samples,
            exhaustive: false,
            seed: 1,
            stall: 0.0,
            engine,
            gates: false,
            formal: false,
            pictures: false,
        }
    }

    /// Every input, if there are at most [`Settings::MAX_SAMPLES`] and the sweep can choose each angle.
    pub fn exhaustive(plan: &Plan) -> Option<Settings> {
        let samples = 1u64
            .checked_shl(Settings::input_bits(plan))
            .filter(|&all| all <= Settings::MAX_SAMPLES && (plan.tuning().is_none() || plan.accumulator.is_none()))?;
        Some(Settings { exhaustive: true, ..Settings::random(samples) })
    }

    /// A core has 2 to the power of this many inputs.
    pub fn input_bits(plan: &Plan) -> u32 {
        Settings::drawn(plan).iter().map(|port| port.width).sum()
    }

    /// The operands that have a port: all but the y of a real input.
    pub(super) fn drawn(plan: &Plan) -> Vec<Port> {
        let is_real = plan.tuning().is_some_and(|tuning| tuning.real_input);
        plan.operands().into_iter().filter(|port| !(is_real && port.name == "y")).collect()
    }

    /// A rough number of nanoseconds for one sample on one thread. It is the same on every machine.
    pub fn cost(&self, plan: &Plan) -> f64 {
        let truth = Truth::new(plan);
        self.engine_cost(plan)
            + if truth.is_quick() {
                0.0
            } else if truth.is_screened() {
                PAIR_COST
            } else {
                RULING_COST
            }
    }

    fn engine_cost(&self, plan: &Plan) -> f64 {
        let bits = plan.outputs.iter().chain(&plan.operands()).map(|port| port.width).max().unwrap_or(0);
        let size = (f64::from(bits) / 18.0).max(1.0);
        let cycles = match plan.arch {
            _ if plan.interface.is_bus() => size * size * f64::from(plan.latency() + 32),
            Arch::Pipelined => size * size,
            _ => size * f64::from(plan.interval()) / 4.0,
        };
        let cycle = Runner::from(self.engine).cycle_time(self.gates);
        let cycle = cycle + if plan.tuning().is_some() { TUNING_COST } else { 0.0 };
        cycles * cycle / (1.0 - self.stall).max(0.01)
    }

    /// The samples in a unit. Shards and saved places lie between units, so these must stay as stored results have them.
    pub(super) fn unit(&self, plan: &Plan) -> u64 {
        self.share(plan, self.engine_cost(plan) + if Truth::new(plan).is_quick() { 0.0 } else { RULING_COST })
    }

    /// The samples that one thread runs from a reset: whole units, which make a fraction of a second's work.
    pub(super) fn stint(&self, plan: &Plan, unit: u64) -> u64 {
        self.share(plan, self.cost(plan)).next_multiple_of(unit)
    }

    fn share(&self, plan: &Plan, cost: f64) -> u64 {
        let least = if self.is_wide(plan) { cordic_sim::LANES as u64 } else { 4 };
        let most = ((2e8 / cost) as u64).clamp(least, 1 << 20);
        (self.samples / 16).max(256).next_power_of_two().clamp(least, 1 << most.ilog2())
    }

    /// Whether to run many instances. They share their stalls, so a short run would then try too few patterns.
    /// Nor would it give each accumulator of a core with tuning many words.
    pub(super) fn is_wide(&self, plan: &Plan) -> bool {
        let runner = Runner::from(self.engine);
        let free = !runner.is_outside() && (self.stall == 0.0 || !plan.numbers().has_fixed_latency);
        runner.runs_many(plan, self.gates) && (free && plan.tuning().is_none() || self.samples >= 1 << 18)
    }
}

/// One of several parts of a sweep, written `I/N`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Shard {
    pub(super) index: u32,
    pub(super) count: u32,
}

impl Shard {
    /// The whole sweep.
    pub const WHOLE: Shard = Shard { index: 0, count: 1 };

    /// The number of shards in the sweep.
    pub fn count(self) -> u32 {
        self.count
    }

    /// This shard's samples: a run of whole units.
    pub(super) fn range(self, samples: u64, unit: u64) -> Range<u64> {
        let units = u128::from(samples.div_ceil(unit));
        let edge = |index: u32| samples.min((units * u128::from(index) / u128::from(self.count)) as u64 * unit);
        edge(self.index)..edge(self.index + 1)
    }
}

/// The samples of a shard, in a sweep of so many in units of so many.
pub fn shard_range(shard: Shard, samples: u64, unit: u64) -> Range<u64> {
    shard.range(samples, unit)
}

impl FromStr for Shard {
    type Err = Error;
    fn from_str(text: &str) -> Result<Shard, Error> {
        match text.split_once('/').and_then(|(index, count)| index.parse().ok().zip(count.parse().ok())) {
            Some((index, count)) if index < count => Ok(Shard { index, count }),
            Some((_, count)) if count > 0 => Err(Error::new(
                format!("there is no shard {text}"),
                format!("shards count from 0: use 0/{count} to {}/{count}", count - 1),
            )),
            _ => Err(Error::new(format!("{text:?} is not a shard"), "write I/N, such as 0/4 for the first of four")),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

impl TryFrom<String> for Shard {
    type Error = Error;
    fn try_from(text: String) -> Result<Shard, Error> {
        text.parse()
    }
}

impl From<Shard> for String {
    fn from(shard: Shard) -> String {
        shard.to_string()
    }
}
