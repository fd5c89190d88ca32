//! What stands round the arithmetic of a core, counted and timed: its angles, its tags and its handshake.

use crate::device::{Delay, Delays, Device, Part, Reserve, Timer};
use crate::plan::{Tuning, has_stages};
use crate::schedule::{Circuit, Survey, Tally};
use crate::{Accumulator, Arch, Interface, Plan, Port};

/// nextpnr breaks a carry chain of an iCE40 after so many bits, if all its LUTs are full and their enable gets no global wire.
const CROWDED_CHAIN: u32 = 14;

#[derive(Clone, Copy)]
pub(super) struct Wrapper<'w> {
    /// For its ports and its tuning alone.
    pub plan: &'w Plan,
    pub arch: Arch,
    pub stall_copies: u32,
    pub angle_slices: u32,
}

fn bits(ports: &[Port]) -> f64 {
    ports.iter().map(|port| f64::from(port.width)).sum()
}

/// Whether anything but its own control can hold a core still.
pub(super) fn stalls(plan: &Plan) -> bool {
    plan.interface != Interface::Plain || plan.clock_enable
}

impl Wrapper<'_> {
    fn with_angles<T: Default>(&self, then: impl FnOnce(&Tuning, Accumulator) -> T) -> T {
        let plain = Tuning::plain(vec![], vec![]);
        self.plan.accumulator.map(|size| then(self.plan.tuning.as_ref().unwrap_or(&plain), size)).unwrap_or_default()
    }

    fn has_ram(&self, tuning: &Tuning) -> bool {
        tuning.ram && has_stages(self.arch)
    }

    /// The whole core, from one lane's arithmetic.
    pub fn tally(&self, lane: &Tally, circuit: &Circuit, device: Device) -> Tally {
        let (plan, lanes) = (self.plan, self.plan.tuning.as_ref().map_or(1, |tuning| tuning.lanes));
        let mut all = Tally { dsps: lane.dsps * lanes, block_rams: lane.block_rams * lanes, ..*lane };
        all.counts.0.iter_mut().chain([&mut all.flip_flops]).for_each(|count| *count *= f64::from(lanes));
        all.counts[Part::Core] = 1.0;
        self.with_angles(|tuning, size| self.count_angles(&mut all, tuning, size, device));

        let channel = self.with_angles(|tuning, _| tuning.channels.next_power_of_two().ilog2());
        let carried = f64::from(plan.user_width + u32::from(plan.interface == Interface::Axis));
        let window = if self.arch == Arch::Pipelined { 1 } else { circuit.window() };
        let stages = circuit.schedule.cycles.div_ceil(window) + plan.angle_stages(self.arch, self.angle_slices);
        match device.lut_inputs > 4 && !stalls(plan) && window == 1 && stages >= 3 {
            true => all.counts[Part::ShiftRegister] += (carried + f64::from(channel)) * f64::from(stages.div_ceil(32)),
            false => all.registers((carried + f64::from(channel)) * f64::from(stages), 0.0, device),
        }
        if plan.interface == Interface::Axis || self.stall_copies > 0 {
            let held = bits(&plan.outputs) + carried + f64::from(2 + self.stall_copies);
            all.counts[Part::SkidBit] += held;
            all.flip_flops += held;
        }
        if plan.interface.is_bus() {
            let widest = plan.inputs.iter().chain(&plan.outputs).map(|port| port.width.min(32)).max().unwrap_or(0);
            all.counts[Part::Bus] += 1.0;
            all.counts[Part::BusBit] += bits(&plan.inputs) + bits(&plan.outputs);
            all.registers(bits(&plan.inputs) + f64::from(widest + 8), widest.into(), device);
        }
        all
    }

    fn count_angles(&self, all: &mut Tally, tuning: &Tuning, size: Accumulator, device: Device) {
        let (width, channels, slices) = (f64::from(size.width), f64::from(tuning.channels), self.angle_slices);
        let (has_ram, stages) = (self.has_ram(tuning), f64::from(tuning.stages(self.arch, slices)));
        let has_own_adders = slices == 0 && !has_ram && tuning.channels <= Tuning::OWN_ADDERS;
        let others = f64::from(tuning.lanes.count_ones() - 1 + u32::from(tuning.offset) + tuning.lanes - 1);
        let adders = if has_own_adders { channels } else { 1.0 };
        all.counts[Part::Adder] += adders + others;
        all.counts[Part::AdderBit] += (adders + others) * width;
        // An iCE40 restarts an accumulator in its adder's LUTs.
        let restarts = if device.paired { f64::from(tuning.channels > 1) } else { 1.0 + adders } / 2.0;
        all.counts[Part::ChoiceBit] += if tuning.sync { width * restarts } else { 0.0 };
        if has_ram {
            all.block_rams += self.rams(tuning, size, device);
            all.counts[Part::ChannelLut] += channels * if slices == 0 { 2.5 } else { 1.8 };
            all.registers(channels, channels, device);
        } else {
            all.counts[Part::ChannelLut] += width * (channels - 1.0) * 2.0 / f64::from(device.lut_inputs - 1);
            all.registers(width * channels, if has_own_adders { width * channels } else { 0.0 }, device);
        }
        // A sum that has yet to be stored comes round the memory.
        let forwarded = if slices > 0 && tuning.channels > 1 { 3.0 } else { f64::from(has_ram) };
        all.counts[Part::ChoiceBit] += forwarded * width;
        all.registers(forwarded * width, (forwarded - 1.0).max(0.0) * width, device);
        // The step and the offset wait until they are used, and each lane's phase from when it is made.
        let whole = f64::from(u32::from(tuning.lanes > 1) + u32::from(tuning.offset));
        let phases = f64::from(size.phase_width * tuning.lanes);
        let data = bits(&self.plan.inputs[..self.plan.inputs.iter().take_while(|port| port.name != "step").count()]);
        let waiting = (stages - 1.0).max(0.0) * width * (0.8 + whole * 0.7) + stages.min(1.0) * phases + stages * data;
        all.registers(waiting, (others * width).min(waiting / 2.0), device);
    }

    /// The block RAMs of the accumulators. Each slice has its own.
    pub fn rams(&self, tuning: &Tuning, size: Accumulator, device: Device) -> u32 {
        let each = device.ram_width(tuning.channels.next_power_of_two().ilog2()).max(1);
        let slice = size.width.div_ceil(self.angle_slices.max(1));
        (0..size.width).step_by(slice as usize).map(|low| slice.min(size.width - low).div_ceil(each)).sum()
    }

    pub fn timer(&self, delays: &Delays, size: f64) -> Timer {
        Timer { device: Device::of(self.plan.target), delays: delays.at_size(size) }
    }

    /// The longest path through a circuit in it. The angle comes late to one that has no stage before it.
    pub fn inside(&self, survey: &Survey, circuit: &Circuit, delays: &Delays) -> f64 {
        let lanes = self.plan.tuning.as_ref().map_or(1, |tuning| tuning.lanes);
        let timer = self.timer(delays, survey.size() * f64::from(lanes));
        let late =
            if has_stages(self.arch) { 0.0 } else { self.with_angles(|tuning, size| self.read(tuning, size, timer)) };
        survey.period(&circuit.schedule, timer, late)
    }

    /// From a channel's number to its phase, with a sync and an offset.
    fn read(&self, tuning: &Tuning, size: Accumulator, timer: Timer) -> f64 {
        let adds = tuning.offset && (tuning.channels == 1 || !has_stages(self.arch));
        picked(tuning.channels, size.width, timer)
            + if adds { timer.adder(size.width) } else { 0.0 }
            + if tuning.sync { timer.delays[Delay::Lut] } else { 0.0 }
    }

    /// The period that a request must allow for a path in it.
    pub fn reserved(&self, path: f64, reserve: Reserve) -> f64 {
        reserve.added_to(path, self.arch, stalls(self.plan))
    }

    /// Its own longest path, in a core with so many flip-flops. The delays of a bus and of a stall hold their own reserve.
    pub fn period(&self, flip_flops: f64, timer: Timer, reserve: Reserve) -> f64 {
        let angles = self.with_angles(|tuning, size| timer.delays[Delay::Register] + self.angles(tuning, size, timer));
        let bus = if self.plan.interface.is_bus() { timer.delays[Delay::Bus] } else { 0.0 };
        let own_gates = u32::from(self.arch != Arch::Pipelined);
        let write = timer.delays[Delay::Write] * f64::from(own_gates);
        let enable = match self.stall_copies {
            0 if self.plan.interface != Interface::Plain => {
                let accumulator = self.with_angles(|_, _| timer.delays[Delay::Accumulator]);
                timer.enable(flip_flops, 1 + u32::from(!has_stages(self.arch))) + write.max(accumulator)
            }
            _ if stalls(self.plan) => timer.enable(flip_flops / f64::from(self.stall_copies.max(1)), own_gates),
            _ => timer.enable(32.0, 0),
        };
        let skid = if self.stall_copies > 0 { timer.delays[Delay::Stall] + write } else { 0.0 };
        self.reserved(enable.max(angles), reserve).max(bus).max(skid)
    }

    fn angles(&self, tuning: &Tuning, size: Accumulator, timer: Timer) -> f64 {
        let (lut, channels, width) = (timer.delays[Delay::Lut], tuning.channels, size.width);
        let sync = if tuning.sync && (channels > 1 || !timer.device.paired) { lut } else { 0.0 };
        // Even one accumulator has a gate before its enable, for the reset.
        let gated = timer.delays[Delay::Stall] + if stalls(self.plan) { timer.delays[Delay::Accumulator] } else { 0.0 };
        let decoded = (timer.gates(channels.ilog2() + 3) + timer.fan_out(channels * width))
            .max(gated - timer.delays[Delay::Register]);
        let slice = width.div_ceil(self.angle_slices.max(1));
        let strides = timer.adder(0) * f64::from(tuning.lanes.count_ones() - 1);
        let paths = match (self.angle_slices, self.has_ram(tuning)) {
            (0, true) => [
                timer.delays[Delay::Ram] + 2.0 * lut + timer.adder(width) + strides,
                picked(channels, 1, timer),
                decoded,
            ],
            (0, false) => {
                let before = if channels > Tuning::OWN_ADDERS {
                    picked(channels, width, timer) + timer.fan_out(channels)
                } else {
                    timer.delays[Delay::Port] + timer.fan_out(2 * channels)
                };
                let is_crowded = timer.device.paired && tuning.sync && (3..=Tuning::OWN_ADDERS).contains(&channels);
                let breaks = if is_crowded { f64::from(width / CROWDED_CHAIN) } else { 0.0 };
                let adder = timer.adder(width) + breaks * (timer.adder(0) + timer.delays[Delay::Cascade]);
                [before + adder + strides + sync, self.read(tuning, size, timer), decoded]
            }
            _ if channels == 1 => [timer.adder(slice + 2) + sync, 0.0, decoded],
            (_, has_ram) => {
                let marks = picked(1 << channels.next_power_of_two().ilog2().div_ceil(2), 16, timer);
                let read = if has_ram {
                    marks.max(timer.delays[Delay::Ram] + 2.0 * lut)
                } else {
                    picked(channels, width, timer)
                };
                [
                    timer.fan_out(slice)
                        + timer.multiplexer(2)
                        + timer.delays[Delay::Neighbour]
                        + timer.adder(slice + 2),
                    read,
                    decoded,
                ]
            }
        };
        paths.into_iter().fold(0.0, f64::max)
    }
}

/// A choice of one of so many words.
fn picked(words: u32, bits: u32, timer: Timer) -> f64 {
    if words < 2 { 0.0 } else { timer.fan_out(words * bits / 2) + timer.multiplexer(words) }
}
