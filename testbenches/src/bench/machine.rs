//! One instance of a netlist or many, behind the same few calls.

use super::value::Value;
use crate::outside::Error;
use cordic_hdl::netlist::{Bits, Id, Netlist, ones};
use cordic_ports::internal::vectorised;
use cordic_sim::{LANES, Lanes, Mask, Simulator, Trace};
use std::fs::File;
use std::path::{Path, PathBuf};

/// Some bits of a port, 128 at most.
#[derive(Clone, Copy)]
pub(super) struct Handle {
    id: Id,
    low: u32,
    width: u32,
    /// Whether they are all that the port has.
    whole: bool,
}

impl Handle {
    pub fn find(netlist: &Netlist, name: &str, low: u32, width: u32) -> Result<Handle, Error> {
        let missing = || Error::new(format!("the netlist has no port {name} that wide"), "build it from the same plan");
        let id = netlist.find(name).filter(|&id| low + width <= netlist.node(id).width).ok_or_else(missing)?;
        Ok(Handle { id, low, width, whole: width == netlist.node(id).width })
    }
}

pub(super) enum Machine {
    One(Box<Simulator>, Option<Box<(Trace<File>, PathBuf)>>),
    Many(Lanes),
}

impl Machine {
    pub fn new(netlist: &Netlist, wide: bool, trace: Option<&Path>) -> Result<Machine, Error> {
        let start = |path: &Path| {
            let trace = File::create(path).and_then(|file| Trace::new(file, netlist));
            trace.map(|trace| Box::new((trace, path.into()))).map_err(Error::file("write", path))
        };
        Ok(match wide {
            true => Machine::Many(Lanes::new(netlist)),
            false => Machine::One(Box::new(Simulator::new(netlist)), trace.map(start).transpose()?),
        })
    }

    pub fn lanes(&self) -> usize {
        if matches!(self, Machine::One(..)) { 1 } else { LANES }
    }

    /// Gives an input the low bits of the same value in every lane.
    pub fn fill(&mut self, Handle { id, low, width, whole }: Handle, value: u128) {
        match self {
            Machine::One(simulator, _) if whole => simulator.poke(id, value),
            Machine::One(simulator, _) => {
                let old = simulator.peek(id);
                simulator.poke(id, old ^ ((old >> low ^ Bits::from(value)) & ones(width)) << low);
            }
            Machine::Many(lanes) => {
                let planes = lanes.masks_mut(id)[low as usize..].iter_mut().zip(0..width);
                planes.for_each(|(plane, bit)| *plane = Mask::splat(value >> bit & 1 == 1));
            }
        }
    }

    /// Gives an input the low bits of a value for each lane.
    pub fn set<L: Value>(&mut self, handle: Handle, values: &[L]) {
        match self {
            Machine::One(..) => self.fill(handle, Into::<i128>::into(values[0]) as u128),
            Machine::Many(lanes) => lanes.set_field(handle.id, handle.low, handle.width, values),
        }
    }

    pub fn get<L: Value>(&mut self, Handle { id, low, width, .. }: Handle, signed: bool, values: &mut [L]) {
        match self {
            Machine::One(simulator, _) => values[0] = L::cut((simulator.peek(id) >> low).as_i128()).wrap(width, signed),
            Machine::Many(lanes) if signed => lanes.get_field(id, low, width, values),
            Machine::Many(lanes) => {
                lanes.get_field(id, low, width, values);
                vectorised(
                    #[inline(always)]
                    move || values.iter_mut().for_each(|value| *value = value.wrap(width, false)),
                );
            }
        }
    }

    /// The value of a port of one bit, if it is the same in every lane.
    pub fn uniform(&mut self, handle: Handle) -> Option<bool> {
        match self {
            Machine::One(simulator, _) => Some(simulator.peek(handle.id) != 0),
            Machine::Many(lanes) => lanes.uniform(handle.id).map(|bit| bit != 0),
        }
    }

    pub fn tick(&mut self) -> Result<(), Error> {
        match self {
            Machine::One(simulator, Some(traced)) => {
                return traced.0.tick(simulator).map_err(|error| Error::file("write", &traced.1)(error));
            }
            Machine::One(simulator, None) => simulator.tick(),
            Machine::Many(lanes) => lanes.tick(),
        }
        Ok(())
    }

    /// Completes the trace.
    pub fn finish(self) -> Result<(), Error> {
        let Machine::One(_, Some(traced)) = self else { return Ok(()) };
        let (trace, path) = *traced;
        trace.finish().map(drop).map_err(Error::file("write", &path))
    }
}
