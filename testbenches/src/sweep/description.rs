//! The core of a saved sweep, and whether two sweeps are of the same one.

use super::identity::{fingerprint, text_hash};
use cordic_model::internal::PlanInternals;
use cordic_model::{Accumulator, Arch, Function, Interface, Plan, Port};
use serde::{Deserialize, Serialize};

/// What a summary says of a core.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Description {
    /// The module's name.
    pub name: String,
    /// The words that name the core in a command.
    pub words: String,
    /// A hash of its options and of its results on fixed inputs, and of a saved core's Verilog if a tool reads that.
    pub fingerprint: String,
    /// A hash of the text of the plan. The first release had that as its `fingerprint`, and did not have this key.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    text_hash: Option<String>,
    /// What it computes.
    pub function: Function,
    /// The text of a [`Function::Formula`].
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub formula: Option<String>,
    /// Where its registers go.
    pub arch: Arch,
    /// The ports round the data.
    pub interface: Interface,
    /// Its latency, in clock edges.
    pub latency: u32,
    /// Its interval, in clock edges.
    pub interval: u32,
    /// Its data inputs.
    pub inputs: Vec<Port>,
    /// The same, with the angle in place of an accumulator's step.
    pub operands: Vec<Port>,
    /// Its data outputs.
    pub outputs: Vec<Port>,
    /// The bound on each output's error, in LSB.
    pub bounds: Vec<f64>,
    /// Whether those bounds are only stated, as an edited plan's are.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub unproven: bool,
    /// Whether it has `out_invalid` and `out_saturated`.
    pub flags: [bool; 2],
    /// Its running phase.
    pub accumulator: Option<Accumulator>,
    /// The length from which the bound on its angle holds.
    pub min_magnitude: Option<u64>,
    /// Whether it has an offset, a sync, channels, lanes or a real input. The ports above are then those of one sample.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub tuned: bool,
    /// The SFDR that it guarantees, in dB.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sfdr: Option<f64>,
}

impl Description {
    /// `verilog` is what an outside tool reads, if one does.
    pub(super) fn new(plan: &Plan, words: &str, verilog: &str) -> Description {
        Description {
            name: plan.name.clone(),
            words: words.into(),
            fingerprint: fingerprint(plan, if is_planned(plan.function, words) { "" } else { verilog }),
            text_hash: Some(text_hash(plan, verilog)),
            function: plan.function,
            formula: (plan.function == Function::Formula).then(|| plan.formula()),
            arch: plan.arch,
            interface: plan.interface,
            latency: plan.latency(),
            interval: plan.interval(),
            inputs: plan.single().inputs,
            operands: plan.operands(),
            outputs: plan.single().outputs,
            bounds: plan.bounds.clone(),
            unproven: false,
            flags: [plan.invalid, plan.saturated],
            accumulator: plan.accumulator,
            min_magnitude: plan.min_magnitude,
            tuned: plan.tuning().is_some(),
            sfdr: plan.sfdr,
        }
    }

    /// Whether a sweep of `other` is a sweep of this core.
    pub(super) fn is_same_core(&self, other: &Description) -> bool {
        let outline = |core: &Description| Description {
            words: String::new(),
            fingerprint: String::new(),
            text_hash: None,
            bounds: Vec::new(),
            unproven: false,
            ..core.clone()
        };
        let text = |core: &Description| core.text_hash.clone().unwrap_or_else(|| core.fingerprint.clone());
        let alike = match (&self.text_hash, &other.text_hash) {
            (Some(_), Some(_)) => {
                self.bounds == other.bounds && (self.fingerprint == other.fingerprint || text(self) == text(other))
            }
            (None, None) => text(self) == text(other),
            // A command of the first release gives the same bits in every later one, whatever has become of its plan.
            _ => text(self) == text(other) || (self.words == other.words && is_planned(self.function, &self.words)),
        };
        alike && outline(self) == outline(other)
    }

    pub(super) fn is_sound(&self) -> bool {
        let mut ports = self.inputs.iter().chain(&self.operands).chain(&self.outputs);
        (ports.all(|port| (1..=126).contains(&port.width)) && !self.operands.is_empty())
            && (self.inputs.len(), self.bounds.len()) == (self.operands.len(), self.outputs.len())
            && self.bounds.iter().all(|bound| (0.0..1e30).contains(bound))
            && self.accumulator.is_none_or(|sum| sum.phase_width <= sum.width && sum.width <= 126)
    }
}

/// Whether the words ask for a core by its function and options, so that its Verilog is the generator's.
fn is_planned(function: Function, words: &str) -> bool {
    words.split(' ').next() == Some(function.name())
}
