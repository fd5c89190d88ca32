//! Holds an outside simulator to the Rust one, on every output and every cycle.

use super::cosim::{Cosim, Reply};
use super::error::Error;
use super::rows::{Rows, Slot};
use cordic_model::Pinout;
use std::collections::VecDeque;
use std::fmt;

/// The first output on which two simulators part.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The cycle, counted from 0 since the outside simulator started.
    pub cycle: u64,
    /// The port.
    pub pin: String,
    /// The Rust simulator's value, as a Verilog literal.
    pub expected: String,
    /// The outside simulator's value, with `x` for a digit that has an unknown bit.
    pub found: String,
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Difference { cycle, pin, expected, found } = self;
        write!(f, "in cycle {cycle}, {pin} is {found} in the Verilog and {expected} in the Rust simulator")
    }
}

/// A batch that has come back.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Checked {
    /// The outside simulator's outputs.
    pub reply: Reply,
    /// The rows of this batch in which any output differs.
    pub differing: Vec<usize>,
    /// The first difference in this batch.
    pub first: Option<Difference>,
}

/// The outputs of the buses that mean something in every cycle.
const BUS_CONTROLS: [&str; 9] = [
    "s_axi_awready",
    "s_axi_wready",
    "s_axi_bvalid",
    "s_axi_arready",
    "s_axi_rvalid",
    "pready",
    "wb_ack_o",
    "wb_err_o",
    "irq",
];

/// How much the two sides' registers are known to share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Shared {
    /// Nothing, until an edge with reset.
    Nothing,
    /// The control. Data registers have no reset, so data counts only while it is valid.
    Control,
    /// A result has passed through every data register.
    All,
}

struct Pending {
    expected: Rows,
    /// The first row with reset held, while one is awaited.
    reset: Option<usize>,
    /// Whether each row holds reset, if only the interface counts.
    resets: Vec<bool>,
}

/// A [`Cosim`] whose every output is compared with what the Rust simulator gave for the same inputs.
///
/// Verilator and the Rust simulator both power up at 0, so they must agree on every bit from the first cycle.
/// Icarus powers up at X. There the handshake counts from the first reset, and data while it is valid and on every
/// cycle after the first result. An X is a difference, except in data that is not valid.
pub struct Lockstep {
    cosim: Cosim,
    pending: VecDeque<Pending>,
    reset: (Slot, bool),
    valid: Slot,
    /// One row with the handshake's bits set.
    handshake: Rows,
    /// On AXI4-Lite, the valid of a write's response, and one row with that response's bits set.
    write_response: Option<(Slot, Rows)>,
    shared: Shared,
    rows: u64,
    interface_only: Option<InterfaceOnly>,
}

/// Where Verilog that this version did not write may differ from the netlist, and still be right.
struct InterfaceOnly {
    /// A ready that may be at either level in the cycle after a reset.
    late_ready: Option<Slot>,
    /// The last cycle that held reset.
    reset: u64,
}

impl Lockstep {
    /// Takes over a simulator that has run no cycle yet.
    pub fn new(cosim: Cosim, pinout: &Pinout) -> Result<Lockstep, Error> {
        let mut handshake = cosim.outputs(1);
        for pin in pinout.input.ready.into_iter().chain([pinout.output.valid]) {
            handshake.set(0, cosim.pin(pin)?, 1);
        }
        BUS_CONTROLS.iter().filter_map(|pin| cosim.pin(pin).ok()).for_each(|slot| handshake.set(0, slot, 1));
        let mut response = cosim.outputs(1);
        let write_response = cosim.pin("s_axi_bvalid").ok().zip(cosim.pin("s_axi_bresp").ok()).map(|(valid, bits)| {
            response.set(0, bits, u128::MAX);
            (valid, response)
        });
        Ok(Lockstep {
            pending: VecDeque::new(),
            reset: (cosim.pin(pinout.reset)?, pinout.reset_level),
            valid: cosim.pin(pinout.output.valid)?,
            handshake,
            write_response,
            shared: if cosim.simulator.four_states { Shared::Nothing } else { Shared::All },
            rows: 0,
            interface_only: None,
            cosim,
        })
    }

    /// The simulator, for its slots and empty batches.
    pub fn cosim(&self) -> &Cosim {
        &self.cosim
    }

    /// Says that the two sides' registers start unrelated, as gates' may. The rules for Icarus then hold.
    pub(crate) fn power_up_apart(&mut self) {
        self.shared = Shared::Nothing;
    }

    /// Leaves out what the interface does not define: all outputs during reset, data that is not valid, and the pin
    /// `late_ready` in the cycle after a reset. The first cycle must be a reset.
    pub(crate) fn compare_interface_only(&mut self, late_ready: Option<&str>) {
        let late_ready = late_ready.and_then(|pin| self.cosim.pin(pin).ok());
        (self.shared, self.interface_only) = (Shared::Control, Some(InterfaceOnly { late_ready, reset: 0 }));
    }

    /// Starts a batch on its way, with the Rust simulator's outputs just before each rising edge. It never blocks.
    ///
    /// # Panics
    /// If `expected` is not from [`Cosim::outputs`], with as many cycles as `inputs`.
    pub fn send(&mut self, inputs: &Rows, expected: Rows) {
        assert_eq!((expected.cycles(), expected.stride), (inputs.cycles(), self.handshake.stride));
        let (slot, level) = self.reset;
        let awaited = if self.shared == Shared::Nothing { inputs.cycles() } else { 0 };
        let reset = (0..awaited).find(|&row| inputs.get(row, slot) == u128::from(level));
        let watched = if self.interface_only.is_some() { inputs.cycles() } else { 0 };
        let resets = (0..watched).map(|row| inputs.get(row, slot) == u128::from(level)).collect();
        self.pending.push_back(Pending { expected, reset, resets });
        self.cosim.send(inputs);
    }

    /// The number of batches sent and not yet received.
    pub fn in_flight(&self) -> usize {
        self.pending.len()
    }

    /// Waits for the oldest batch in flight, and compares it.
    pub fn receive(&mut self) -> Result<Checked, Error> {
        let mut checked = Checked { reply: self.cosim.receive()?, differing: Vec::new(), first: None };
        let Some(Pending { mut expected, reset, resets }) = self.pending.pop_front() else { return Ok(checked) };
        let Checked { reply, differing, first } = &mut checked;
        let alike = reply.unknown.is_none() && reply.values == expected;
        for row in 0..expected.cycles() {
            if self.shared == Shared::Nothing {
                self.shared = if reset == Some(row) { Shared::Control } else { Shared::Nothing };
                continue;
            }
            if let Some(only) = &mut self.interface_only {
                let cycle = self.cosim.cycle_of(self.rows + row as u64);
                if resets.get(row) == Some(&true) {
                    only.reset = cycle;
                    continue;
                }
                if let Some(ready) = only.late_ready.filter(|_| cycle == only.reset + 1) {
                    expected.set(row, ready, reply.values.get(row, ready));
                }
            }
            let valid = expected.get(row, self.valid) == 1;
            if valid && self.interface_only.is_none() {
                self.shared = Shared::All;
            }
            if alike && self.shared == Shared::All {
                break;
            }
            let wrong = |word| self.wrong_bits(reply, &expected, row, word, valid);
            if (0..expected.stride).any(|word| wrong(word) != 0) {
                differing.push(row);
                if first.is_none() {
                    let wrong = Rows { stride: expected.stride, words: (0..expected.stride).map(wrong).collect() };
                    *first = self.describe(reply, &expected, row, &wrong);
                }
            }
        }
        self.rows += expected.cycles() as u64;
        Ok(checked)
    }

    /// Lets the simulator end, and puts its trace in place.
    pub fn finish(self) -> Result<(), Error> {
        self.cosim.finish()
    }

    fn wrong_bits(&self, reply: &Reply, expected: &Rows, row: usize, word: usize, valid: bool) -> u64 {
        let index = row * expected.stride + word;
        let unknown = reply.unknown.as_ref().map_or(0, |unknown| unknown.words[index]);
        let idle_data = if self.shared == Shared::All { !unknown } else { 0 };
        let counted = if valid { u64::MAX } else { self.handshake.words[word] | idle_data };
        let counted = match &self.write_response {
            Some((valid, bits)) if expected.get(row, *valid) == 1 => counted | bits.words[word],
            Some((_, bits)) => counted & !bits.words[word],
            None => counted,
        };
        ((reply.values.words[index] ^ expected.words[index]) | unknown) & counted
    }

    fn describe(&self, reply: &Reply, expected: &Rows, row: usize, wrong: &Rows) -> Option<Difference> {
        let differs = |slot: Slot| (0..slot.width).any(|bit| wrong.get(0, slot.part(bit, 1)) == 1);
        let (pin, slot) = self.cosim.outputs.ports.iter().find(|(_, slot)| differs(*slot))?;
        Some(Difference {
            cycle: self.cosim.cycle_of(self.rows + row as u64),
            pin: pin.clone(),
            expected: literal(expected, None, row, *slot),
            found: literal(&reply.values, reply.unknown.as_ref(), row, *slot),
        })
    }
}

fn literal(values: &Rows, unknown: Option<&Rows>, row: usize, slot: Slot) -> String {
    let digit = |index: u32| {
        let part = slot.part(4 * index, (slot.width - 4 * index).min(4));
        let known = unknown.is_none_or(|unknown| unknown.get(row, part) == 0);
        char::from_digit(values.get(row, part) as u32, 16).filter(|_| known).unwrap_or('x')
    };
    format!("{}'h{}", slot.width, (0..slot.width.div_ceil(4)).rev().map(digit).collect::<String>())
}
