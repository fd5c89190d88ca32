//! The hashes by which a saved sweep knows its core again.

use super::Settings;
use super::source::Source;
use cordic_model::internal::Batch;
use cordic_model::{Plan, Port};
use serde::Serialize;

/// A core is tried on 2 to the power of this many inputs, or on all that it has.
const PROBE_BITS: u32 = 16;
/// The same for the decimal core and for ports of over 32 bits, whose model is slow.
const SLOW_PROBE_BITS: u32 = 7;

/// FNV-1a, which unlike the standard library's hash is the same in every build.
struct Hash(u64);

impl Hash {
    fn new() -> Hash {
        Hash(0xcbf2_9ce4_8422_2325)
    }

    fn add(&mut self, piece: u64) -> u64 {
        self.0 = (self.0 ^ piece).wrapping_mul(0x100_0000_01b3);
        self.0
    }

    fn add_text(&mut self, text: &str) {
        text.bytes().for_each(|byte| _ = self.add(byte.into()));
    }

    /// A product carries only upward, so the high bits are folded back down.
    fn add_value(&mut self, value: i128) -> u64 {
        for half in [value as u64, (value >> 64) as u64] {
            self.0 = self.add(half).rotate_left(29);
        }
        self.0
    }

    fn text(&self) -> String {
        format!("{:016x}", self.0)
    }
}

/// A hash of what a core does, whatever the form of its program: its options, its results on fixed inputs, and `verilog`.
pub(super) fn fingerprint(plan: &Plan, verilog: &str) -> String {
    let mut hash = Hash::new();
    hash.add_text(&json(&(plan.target, plan.user_width, plan.clock_enable, plan.base, &plan.gain)));
    hash.add_text(verilog);
    let mut results = Vec::new();
    // A model that cannot run has no results to hash, and the sweep will say why.
    if Batch::new(plan).run(&probes(plan), &mut results).is_ok() {
        results.into_iter().flatten().for_each(|value| _ = hash.add_value(value));
    }
    hash.text()
}

/// A hash of the plan's text and of `verilog`: the fingerprint of the first release.
pub(super) fn text_hash(plan: &Plan, verilog: &str) -> String {
    let mut hash = Hash::new();
    hash.add_text(&json(plan));
    hash.add_text(verilog);
    hash.text()
}

fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("a plan has only strings for keys")
}

/// A column for each operand. Half of the random values are shortened, to reach a normaliser's every shift.
fn probes(plan: &Plan) -> Vec<Vec<i128>> {
    let ports = plan.operands();
    let input_bits = ports.iter().map(|port| port.width).sum();
    let slow = ports.iter().chain(&plan.outputs).any(|port| port.width > 32) || plan.calculator().is_some();
    let bits = if slow { SLOW_PROBE_BITS } else { PROBE_BITS }.min(input_bits);
    if plan.calculator().is_some() {
        // Few bit patterns are BCD.
        let (source, mut columns) = (Source::new(plan, Settings::random(0)), vec![vec![0; 1 << bits]; ports.len()]);
        source.fill(source.corners(), &mut columns);
        return columns;
    }
    let (mut dice, mut offset) = (Hash::new(), 0);
    let column = |port: &Port| {
        let value = |sample: i128| {
            if bits == input_bits {
                return port.wrap(sample >> offset);
            }
            let [high, low, cut] = [(); 3].map(|()| dice.add_value(sample));
            port.wrap(i128::from(high) << 64 | i128::from(low)) >> ((sample & 1) as u64 * (cut % u64::from(port.width)))
        };
        let values = (0..1 << bits).map(value).collect();
        offset += port.width;
        values
    };
    ports.iter().map(column).collect()
}
