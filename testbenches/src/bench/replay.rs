//! The cycles of our simulator, played again in Verilator or Icarus and compared port by port.

use super::device::result_fields;
use super::fault::{BenchError, Fault, Symptom};
use super::machine::{Handle, Machine};
use super::{Engine, Setup};
use crate::outside::{Cosim, Design, Difference, Lockstep, Rows, Slot};
use cordic_hdl::netlist::Netlist;
use cordic_model::batch::{Lane, vectorised};
use cordic_model::{Direction, Field, Pin, Plan};
use std::collections::VecDeque;

/// The cycles in a batch, over all lanes: enough that the reset and drain of each lane cost a few percent.
const BATCH: usize = 1 << 18;
/// The same for Icarus, which would otherwise be silent for long enough to count as hung.
const SLOW_BATCH: usize = 1 << 13;
/// The lanes whose words fill a cache line.
const GROUP: usize = 8;

/// Up to 64 bits of a port, and their place in the engine's rows.
struct Probe {
    handle: Handle,
    word: usize,
    shift: u32,
}

/// One side's ports in every lane, packed as the engine packs them: by cycle, then word, then lane.
struct Track {
    probes: Vec<Probe>,
    stride: usize,
    words: Vec<u64>,
}

/// The cycles since the last batch was sent.
pub(super) struct Recording {
    capacity: usize,
    inputs: Track,
    outputs: Track,
    column: Vec<i64>,
    cycles: usize,
    deliveries: Vec<Delivery>,
}

/// A cycle in which the first `count` lanes gave a result.
struct Delivery {
    cycle: usize,
    count: usize,
}

impl Track {
    fn new<'a>(pins: impl Iterator<Item = &'a Pin>, netlist: &Netlist, cosim: &Cosim) -> Result<Track, BenchError> {
        let mut probes = Vec::new();
        for pin in pins {
            let start = cosim.pin(&pin.name)?.offset;
            for low in (0..pin.width).step_by(64) {
                let handle = Handle::find(netlist, &pin.name, low, (pin.width - low).min(64))?;
                probes.push(Probe { handle, word: (start + low) as usize / 64, shift: start % 64 });
            }
        }
        let stride = probes.iter().map(|probe| probe.word + 1).max().unwrap_or(1);
        Ok(Track { probes, stride, words: Vec::new() })
    }

    fn sample(&mut self, machine: &mut Machine, column: &mut [i64]) {
        let start = self.words.len();
        self.words.resize(start + self.stride * column.len(), 0);
        for &Probe { handle, word, shift } in &self.probes {
            machine.get(handle, false, column);
            let pairs = self.words[start + word * column.len()..].iter_mut().zip(&*column);
            vectorised(
                #[inline(always)]
                || pairs.for_each(|(word, &bits)| *word |= (bits as u64) << shift),
            );
        }
    }

    /// Moves the words into rows for each lane, a few lanes at a time so that every cache line read is used whole.
    fn by_lane(&mut self, mut rows: Vec<Rows>) -> Vec<Rows> {
        let lanes = rows.len();
        for (group, rows) in rows.chunks_mut(GROUP).enumerate() {
            for (place, words) in self.words.chunks_exact(lanes).enumerate() {
                rows.iter_mut().zip(&words[GROUP * group..]).for_each(|(rows, &word)| rows.words[place] = word);
            }
        }
        self.words.clear();
        rows
    }
}

impl Recording {
    /// Notes the ports as they stand before a rising edge.
    pub fn sample(&mut self, machine: &mut Machine) {
        self.inputs.sample(machine, &mut self.column);
        self.outputs.sample(machine, &mut self.column);
        self.cycles += 1;
    }

    /// The cycle just sampled delivers this many results.
    pub fn deliver(&mut self, count: usize) {
        self.deliveries.push(Delivery { cycle: self.cycles - 1, count });
    }

    pub fn is_full(&self) -> bool {
        self.cycles * self.column.len() >= self.capacity
    }
}

/// An outside engine, and the batches that it has yet to answer.
pub(super) struct Replay {
    lockstep: Lockstep,
    lanes: usize,
    handshake: Vec<&'static str>,
    /// The data outputs and flags, and whether each is signed.
    results: Vec<Option<(Slot, bool)>>,
    sent: VecDeque<Vec<Delivery>>,
    /// The first difference in data. It does not end the run, so that the wrong results can be counted and shown.
    difference: Option<Fault>,
}

impl Replay {
    pub fn new(plan: &Plan, netlist: &Netlist, lanes: usize, setup: &Setup) -> Result<(Replay, Recording), BenchError> {
        let pinout = plan.pinout();
        let mut design = Design::new(&plan.name, setup.verilog, &pinout);
        design = if let Some(path) = setup.trace { design.trace(path) } else { design };
        let (cosim, capacity) = match setup.engine {
            Engine::Icarus => (Cosim::icarus(&design)?, SLOW_BATCH),
            _ if setup.wide => (Cosim::verilator(&design)?, BATCH),
            _ => (Cosim::verilator(&design.short_run())?, BATCH),
        };
        let track = |direction| {
            let pins = pinout.pins.iter().filter(|pin| pin.direction == direction && pin.name != pinout.clock);
            Track::new(pins, netlist, &cosim)
        };
        let (inputs, outputs) = (track(Direction::In)?, track(Direction::Out)?);
        let slot = |(field, signed): (&Field, bool)| cosim.field(field).map(|slot| (slot, signed));
        let results =
            result_fields(plan, &pinout).map(|field| field.map(slot).transpose()).collect::<Result<_, _>>()?;
        let mut lockstep = Lockstep::new(cosim, &pinout)?;
        if setup.gates {
            lockstep.afresh();
        }
        let handshake = pinout.input.ready.into_iter().chain([pinout.output.valid]).collect();
        let recording = Recording { capacity, inputs, outputs, column: vec![0; lanes], cycles: 0, deliveries: vec![] };
        Ok((Replay { lockstep, lanes, handshake, results, sent: VecDeque::new(), difference: None }, recording))
    }

    /// Starts the recorded cycles on their way, one lane after another.
    pub fn send(&mut self, recording: &mut Recording) {
        let cycles = std::mem::take(&mut recording.cycles);
        if cycles == 0 {
            return;
        }
        let inputs = recording.inputs.by_lane(vec![self.lockstep.cosim().batch(cycles); self.lanes]);
        let outputs = recording.outputs.by_lane(vec![self.lockstep.cosim().outputs(cycles); self.lanes]);
        for (inputs, outputs) in inputs.iter().zip(outputs) {
            if self.lanes > 1 {
                self.lockstep.afresh();
            }
            self.lockstep.send(inputs, outputs);
        }
        self.sent.push_back(std::mem::take(&mut recording.deliveries));
    }

    /// Checks the answers to all but the `pending` latest batches, and appends their results.
    pub fn collect<L: Lane>(&mut self, results: &mut [Vec<L>], pending: usize) -> Result<(), BenchError> {
        while self.sent.len() > pending
            && let Some(deliveries) = self.sent.pop_front()
        {
            let replies = (0..self.lanes).map(|_| self.receive()).collect::<Result<Vec<Rows>, _>>()?;
            for (column, field) in results.iter_mut().zip(&self.results) {
                let start = column.len();
                column.resize(start + deliveries.iter().map(|delivery| delivery.count).sum::<usize>(), L::default());
                if let Some((slot, signed)) = *field {
                    read_results(&replies, &deliveries, slot, signed, &mut column[start..]);
                }
            }
        }
        Ok(())
    }

    /// Lets the engine run what is left and write its trace.
    pub fn finish(mut self, recording: &mut Recording) -> Result<(), BenchError> {
        self.send(recording);
        while self.lockstep.in_flight() > 0 {
            self.lockstep.receive()?;
        }
        self.lockstep.finish()?;
        self.difference.map_or(Ok(()), |fault| Err(fault.into()))
    }

    fn receive(&mut self) -> Result<Rows, BenchError> {
        let checked = self.lockstep.receive()?;
        if let Some(Difference { cycle, pin, expected, found, .. }) = checked.first {
            // With an unknown bit or another handshake, the engine has no results that could be counted.
            let fatal = found.contains('x') || self.handshake.contains(&pin.as_str());
            let fault = Fault { cycle, symptom: Symptom::Engines { pin, theirs: found, ours: expected } };
            self.difference.get_or_insert(if fatal { return Err(fault.into()) } else { fault });
        }
        Ok(checked.reply.values)
    }
}

/// Reads a port from each lane's rows into the order of the samples, a few lanes at a time for the cache's sake.
fn read_results<L: Lane>(replies: &[Rows], deliveries: &[Delivery], slot: Slot, signed: bool, column: &mut [L]) {
    for (first, replies) in (0..).step_by(GROUP).zip(replies.chunks(GROUP)) {
        let mut start = 0;
        for &Delivery { cycle, count } in deliveries {
            for (value, rows) in column[start..start + count].iter_mut().skip(first).zip(replies) {
                *value = L::cut(rows.get(cycle, slot) as i128).wrap(slot.width(), signed);
            }
            start += count;
        }
    }
}
