//! The cycles of our simulator, played again in an outside one and compared port by port.

use super::device::result_fields;
use super::fault::{BenchError, Fault, Symptom};
use super::machine::{Handle, Machine};
use super::setup::Setup;
use crate::outside::simulator::Simulator;
use crate::outside::{Cosim, Design, Difference, Lockstep, Rows, Slot};
use cordic_hdl::netlist::Netlist;
use cordic_model::{Direction, Field, Pin, Plan};
use cordic_ports::internal::{Lane, vectorised};
use std::collections::VecDeque;
use std::ops::Range;

/// Up to 64 bits of a port, and their place in the engine's rows.
struct Probe {
    handle: Handle,
    single: bool,
    word: usize,
    shift: u32,
}

/// One side's ports, with a row for each lane in each cycle.
struct Track {
    probes: Vec<Probe>,
    rows: Rows,
    /// One word of every lane's row.
    words: Vec<u64>,
}

/// The cycles since the last batch was sent.
pub(super) struct Recording {
    capacity: usize,
    inputs: Track,
    outputs: Track,
    column: Vec<i64>,
    deliveries: Vec<Delivery>,
    clock_stop: Option<Slot>,
}

/// Rows that hold a result each.
type Delivery = Range<usize>;

impl Track {
    fn new<'a>(
        pins: impl Iterator<Item = &'a Pin>,
        netlist: &Netlist,
        cosim: &Cosim,
        rows: Rows,
    ) -> Result<Track, BenchError> {
        let mut probes = Vec::new();
        for pin in pins {
            let start = cosim.pin(&pin.name)?.offset;
            for low in (0..pin.width).step_by(64) {
                let handle = Handle::find(netlist, &pin.name, low, (pin.width - low).min(64))?;
                probes.push(Probe {
                    handle,
                    single: pin.width == 1,
                    word: (start + low) as usize / 64,
                    shift: start % 64,
                });
            }
        }
        Ok(Track { probes, rows, words: Vec::new() })
    }

    fn sample(&mut self, machine: &mut Machine, column: &mut [i64]) {
        let (first, stride) = (self.rows.cycles(), self.rows.stride);
        self.rows.resize(first + column.len());
        for probes in self.probes.chunk_by(|a, b| a.word == b.word) {
            let mut common = 0;
            self.words.clear();
            self.words.resize(column.len(), 0);
            for &Probe { handle, single, shift, .. } in probes {
                if let Some(bit) = single.then(|| machine.uniform(handle)).flatten() {
                    common |= u64::from(bit) << shift;
                    continue;
                }
                machine.get(handle, false, column);
                let pairs = self.words.iter_mut().zip(&*column);
                vectorised(
                    #[inline(always)]
                    || pairs.for_each(|(word, &bits)| *word |= (bits as u64) << shift),
                );
            }
            let places = self.rows.words[first * stride + probes[0].word..].chunks_mut(stride);
            places.zip(&self.words).for_each(|(place, word)| place[0] = word | common);
        }
    }
}

impl Recording {
    /// Notes the ports as they stand before a rising edge.
    pub fn sample(&mut self, machine: &mut Machine) {
        self.inputs.sample(machine, &mut self.column);
        self.outputs.sample(machine, &mut self.column);
    }

    /// The cycle just sampled has no rising edge. Only a lone instance can be told so.
    pub fn stop_clock(&mut self) {
        let rows = &mut self.inputs.rows;
        self.clock_stop.into_iter().for_each(|slot| rows.set(rows.cycles() - 1, slot, 1));
    }

    /// The cycle just sampled delivers a result in each of its first `count` lanes.
    pub fn deliver(&mut self, count: usize) {
        let first = self.inputs.rows.cycles() - self.column.len();
        self.deliveries.push(first..first + count);
    }

    pub fn is_full(&self) -> bool {
        self.inputs.rows.cycles() >= self.capacity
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
    pub fn new(
        simulator: &'static Simulator,
        plan: &Plan,
        netlist: &Netlist,
        lanes: usize,
        setup: &Setup,
    ) -> Result<(Replay, Recording), BenchError> {
        let pinout = plan.pinout();
        let mut design = Design::new(&plan.name, setup.verilog, &pinout).instances(lanes);
        design = if let Some(path) = setup.trace { design.trace(path) } else { design };
        design = if setup.wide { design } else { design.short_run() };
        design = if lanes > 1 { design } else { design.stoppable_clock() };
        let (cosim, capacity) = (Cosim::start(simulator, &design)?, simulator.batch);
        let track = |direction, rows| {
            let pins = pinout.pins.iter().filter(|pin| pin.direction == direction && pin.name != pinout.clock);
            Track::new(pins, netlist, &cosim, rows)
        };
        let (inputs, outputs) = (track(Direction::In, cosim.batch(0))?, track(Direction::Out, cosim.outputs(0))?);
        let slot = |(field, signed): (&Field, bool)| cosim.field(field).map(|slot| (slot, signed));
        let results =
            result_fields(plan, &pinout).map(|field| field.map(slot).transpose()).collect::<Result<_, _>>()?;
        let mut lockstep = Lockstep::new(cosim, &pinout)?;
        if setup.gates {
            lockstep.power_up_apart();
        }
        let handshake = pinout.input.ready.into_iter().chain([pinout.output.valid]).collect();
        let (column, clock_stop) = (vec![0; lanes], design.clock_stop);
        let recording = Recording { capacity, inputs, outputs, column, deliveries: vec![], clock_stop };
        Ok((Replay { lockstep, lanes, handshake, results, sent: VecDeque::new(), difference: None }, recording))
    }

    pub fn compare_interface_only(&mut self, late_ready: Option<&str>) {
        self.lockstep.compare_interface_only(late_ready);
    }

    /// Starts the recorded cycles on their way.
    pub fn send(&mut self, Recording { inputs, outputs, deliveries, .. }: &mut Recording) {
        if inputs.rows.cycles() > 0 {
            let room = Vec::with_capacity(outputs.rows.words.len());
            let expected = Rows { words: std::mem::replace(&mut outputs.rows.words, room), ..outputs.rows };
            self.lockstep.send(&inputs.rows, expected);
            inputs.rows.resize(0);
            self.sent.push_back(std::mem::take(deliveries));
        }
    }

    /// Checks the answers and appends their results. Unless it is to take `all`, it leaves the engine work to go on with.
    pub fn collect<L: Lane>(&mut self, results: &mut [Vec<L>], all: bool) -> Result<(), BenchError> {
        // One instance takes far longer over a batch than our side does, and needs no more than one in hand.
        let in_hand = if self.lanes > 1 { 4 } else { 1 };
        while self.sent.len() > if all { 0 } else { in_hand }
            && let Some(deliveries) = self.sent.pop_front()
        {
            let reply = self.receive()?;
            for (column, field) in results.iter_mut().zip(&self.results) {
                for rows in deliveries.iter().cloned() {
                    match *field {
                        Some((slot, signed)) => column
                            .extend(rows.map(|row| L::cut(reply.get(row, slot) as i128).wrap(slot.width(), signed))),
                        None => column.resize(column.len() + rows.len(), L::default()),
                    }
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
            // With an unknown bit or another handshake, or on a bus, the engine has no results that could be counted.
            let is_bus = self.results.iter().all(Option::is_none);
            let fatal = found.contains('x') || self.handshake.contains(&pin.as_str()) || is_bus;
            let fault = Fault { cycle, symptom: Symptom::Engines { pin, theirs: found, ours: expected } };
            self.difference.get_or_insert(if fatal { return Err(fault.into()) } else { fault });
        }
        Ok(checked.reply.values)
    }
}
