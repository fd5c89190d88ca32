//! A core in our simulator, with its signals found by their roles.

use super::fault::Symptom;
use super::machine::{Handle, Machine};
use super::queue::Word;
use super::value::Value;
use crate::outside::Error;
use cordic_hdl::netlist::Netlist;
use cordic_model::{Field, Pinout, Plan};
use cordic_ports::internal::Lane;
use cordic_truth::mix;
use std::path::Path;

/// The control inputs of one cycle.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Controls {
    pub reset: bool,
    pub enable: bool,
    pub valid: bool,
    pub ready: bool,
}

/// The user's bits or `tlast`, where they go in and where they come out.
struct Sideband {
    /// Its place in a word's sideband.
    index: usize,
    name: String,
    width: u32,
    input: Handle,
    output: Handle,
}

pub(super) struct Device {
    pub machine: Machine,
    /// Reset, enable, valid and ready, each with the level that asserts it and the level that it has.
    controls: [Option<(Handle, bool, Option<bool>)>; 4],
    input_ready: Option<Handle>,
    output_valid: Handle,
    inputs: Vec<Handle>,
    /// The data outputs and flags, and whether each is signed.
    results: Vec<Option<(Handle, bool)>>,
    sidebands: Vec<Sideband>,
}

/// The data outputs, `invalid` and `saturated`, where the core has them, and whether each is signed.
pub(super) fn result_fields<'a>(plan: &'a Plan, pinout: &'a Pinout) -> impl Iterator<Item = Option<(&'a Field, bool)>> {
    let data = pinout.output.data.iter().zip(&plan.outputs).map(|(field, port)| Some((field, port.signed)));
    data.chain([&pinout.invalid, &pinout.saturated].map(|flag| flag.as_ref().map(|field| (field, false))))
}

impl Device {
    pub fn new(plan: &Plan, netlist: &Netlist, wide: bool, trace: Option<&Path>) -> Result<Device, Error> {
        let (pinout, machine) = (plan.pinout(), Machine::new(netlist, wide, trace)?);
        let bit = |name: &str| Handle::find(netlist, name, 0, 1);
        let field = |field: &Field| Handle::find(netlist, &field.pin, field.offset, field.width);
        let control = |name: Option<&str>, level| name.map(|name| bit(name).map(|bit| (bit, level, None))).transpose();
        let (input, output) = (&pinout.input, &pinout.output);
        let mut sidebands = Vec::new();
        for (index, sides) in [(&input.user, &output.user), (&input.last, &output.last)].into_iter().enumerate() {
            if let (Some(from), Some(to)) = sides {
                let (name, width) = (to.pin.clone(), to.width);
                sidebands.push(Sideband { index, name, width, input: field(from)?, output: field(to)? });
            }
        }
        let result = |(result, signed)| field(result).map(|handle| (handle, signed));
        Ok(Device {
            controls: [
                control(Some(pinout.reset), pinout.reset_level)?,
                control(pinout.enable, true)?,
                control(Some(input.valid), true)?,
                control(output.ready, true)?,
            ],
            input_ready: input.ready.map(bit).transpose()?,
            output_valid: bit(output.valid)?,
            inputs: input.data.iter().map(field).collect::<Result<_, _>>()?,
            results: result_fields(plan, &pinout)
                .map(|field| field.map(result).transpose())
                .collect::<Result<_, _>>()?,
            sidebands,
            machine,
        })
    }

    pub fn lanes(&self) -> usize {
        self.machine.lanes()
    }

    pub fn has_enable(&self) -> bool {
        self.controls[1].is_some()
    }

    pub fn has_sideband(&self) -> bool {
        !self.sidebands.is_empty()
    }

    pub fn control(&mut self, Controls { reset, enable, valid, ready }: Controls) {
        for (control, asserted) in self.controls.iter_mut().zip([reset, enable, valid, ready]) {
            if let Some((handle, active, level)) = control
                && level.replace(asserted == *active) != *level
            {
                self.machine.fill(*handle, u128::from(asserted == *active));
            }
        }
    }

    /// Sets the reset alone, and leaves the other inputs to a bus master.
    pub fn reset(&mut self, asserted: bool) -> &mut Machine {
        if let Some((handle, active, level)) = &mut self.controls[0] {
            self.machine.fill(*handle, u128::from(*level.insert(asserted == *active)));
        }
        &mut self.machine
    }

    /// Puts a word on the data inputs.
    pub fn offer<L: Value>(&mut self, word: &Word<L>) {
        for (&handle, values) in self.inputs.iter().zip(word.data.chunks(self.machine.lanes())) {
            self.machine.set(handle, values);
        }
        self.sidebands.iter().for_each(|sideband| self.machine.fill(sideband.input, word.sideband[sideband.index]));
    }

    /// Puts noise on the data inputs.
    pub fn scramble(&mut self, key: u64) {
        for (&handle, place) in self.inputs.iter().chain(self.sidebands.iter().map(|side| &side.input)).zip(0..) {
            self.machine.fill(handle, u128::from(mix(key, place)) << 64 | u128::from(mix(!key, place)));
        }
    }

    /// `None` if the lanes differ.
    pub fn input_ready(&mut self) -> Option<bool> {
        self.input_ready.map_or(Some(true), |handle| self.machine.uniform(handle))
    }

    /// `None` if the lanes differ.
    pub fn output_valid(&mut self) -> Option<bool> {
        self.machine.uniform(self.output_valid)
    }

    pub fn valid_lanes(&mut self) -> Vec<bool> {
        self.column::<i32>(self.output_valid).into_iter().map(|bit| bit != 0).collect()
    }

    /// Appends what the first `count` lanes show on the data outputs and flags.
    pub fn append_results<L: Value>(&mut self, results: &mut [Vec<L>], count: usize) {
        for (column, field) in results.iter_mut().zip(&self.results) {
            let start = column.len();
            column.resize(start + self.machine.lanes(), L::default());
            if let Some((handle, signed)) = *field {
                self.machine.get(handle, signed, &mut column[start..]);
            }
            column.truncate(start + count);
        }
    }

    pub fn results<L: Value>(&mut self) -> Vec<Vec<L>> {
        let mut results = vec![Vec::new(); self.results.len()];
        self.append_results(&mut results, self.machine.lanes());
        results
    }

    pub fn sidebands(&mut self) -> Vec<Vec<i128>> {
        (0..self.sidebands.len()).map(|index| self.column(self.sidebands[index].output)).collect()
    }

    /// Holds the user's bits and `tlast` of some lanes to what went in.
    pub fn check_sideband(&mut self, sent: [u128; 2], counts: impl Fn(usize) -> bool) -> Result<(), Symptom> {
        for (column, sideband) in self.sidebands().iter().zip(&self.sidebands) {
            let sent = (sent[sideband.index] as i128).wrap(sideband.width, false);
            if column.iter().enumerate().any(|(lane, &bits)| bits != sent && counts(lane)) {
                return Err(Symptom::Sideband(sideband.name.clone()));
            }
        }
        Ok(())
    }

    fn column<L: Value>(&mut self, handle: Handle) -> Vec<L> {
        let mut column = vec![L::default(); self.machine.lanes()];
        self.machine.get(handle, false, &mut column);
        column
    }
}
