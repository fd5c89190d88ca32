//! Someone's module in a running simulator, seen through our names for its ports.

use super::finder::{self, Bits};
use super::hookup::Wanted;
use super::module::Module;
use super::outline::{CLOCK, Form, Outline, TOP, port_name};
use super::pins::{self, Pins};
use super::source::{self, Root, Stop, Top};
use crate::Runner;
use crate::outside::sources::{lacks_data, refusal};
use crate::outside::{Cosim, Design, Error, Slot, Tool};
use cordic_model::{Direction, Port};
use serde::{Deserialize, Serialize};

/// Enough for a reset to pass through a synchroniser and a short pipeline.
const RESET: usize = 16;

/// What a module gives for one input. `None` stands where it has an X or a Z.
#[derive(Clone, Debug)]
pub struct Answer {
    /// A result for each of our outputs, which is 0 where the module has no such port.
    pub results: Vec<Option<i128>>,
    /// Whether it raises a flag.
    pub flag: Option<bool>,
    /// The bits of each output in [`Wiring::spare`], or 0 where they are unknown.
    pub spare: Vec<i128>,
}

/// The spare outputs may be anything, such as a count of cycles.
impl PartialEq for Answer {
    fn eq(&self, other: &Answer) -> bool {
        (&self.results, self.flag) == (&other.results, other.flag)
    }
}

/// How a module's ports stand to ours, in the names that `--pin` takes.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Wiring {
    /// For each of our inputs.
    pub inputs: Vec<String>,
    /// For each of our outputs that it has.
    pub outputs: Vec<Option<String>>,
    /// Its flags.
    pub flags: Vec<String>,
    /// Its outputs that no pin takes whole, each with its width.
    pub spare: Vec<(String, u32)>,
    /// Whether a pin may name some bits of a port.
    pub takes_slices: bool,
}

/// The inputs in one cycle.
#[derive(Clone, Copy)]
pub(super) struct Step<'a> {
    pub operands: &'a [i128],
    pub valid: bool,
    pub ready: bool,
    pub reset: bool,
}

/// The outputs just before that cycle's rising edge. An unknown handshake counts as not raised.
#[derive(Clone)]
pub(super) struct Seen {
    pub ready: bool,
    pub valid: bool,
    pub answer: Answer,
}

pub(super) struct Rig {
    pub outline: Outline,
    pub pins: Pins,
    /// Of its source.
    pub digest: u32,
    pub remarks: Vec<String>,
    slots: Vec<Option<Slot>>,
    inputs: Vec<Port>,
    outputs: Vec<Port>,
    cosim: Cosim,
}

impl Rig {
    /// Builds the module, and resets it.
    pub fn start(module: &Module, engine: Runner, wanted: &Wanted) -> Result<Rig, Error> {
        let simulator = engine.simulator().ok_or_else(|| source::cannot_run(engine))?;
        source::try_ways(module, Some(wanted), |root, sources| {
            let mut top = root.top(module, sources, simulator)?;
            pins::constrain(top.outline(), &module.hookup, wanted);
            let outline = top.outline().clone();
            let pins = Pins::new(&outline, &module.hookup, wanted).map_err(Stop::Refused)?;
            let joints = pins.joints(&outline);
            let (text, names) = (top.wrapper(&joints), Vec::from_iter((0..joints.len()).map(port_name)));
            let [ins, outs] = [Direction::In, Direction::Out].map(|direction| {
                let ports = outline.crossing(&joints).filter(|(_, port)| port.direction == direction);
                ports.map(|(at, port)| (names[at].as_str(), port.width)).collect::<Vec<_>>()
            });
            let design = Design::with_ports(TOP, &text, CLOCK, &ins, &outs).sources(&outline.name, sources.clone());
            let design = design.short_run();
            // Verilator runs on without a memory's file. Its warning comes by another pipe, which is whole only at the end.
            if matches!(&top, Top::Verilog(top) if top.reads_memories) && !simulator.four_states {
                let mut trial = Cosim::start(simulator, &design)?;
                trial.send(&trial.batch(1));
                let said = trial.last_words();
                if lacks_data(&said) {
                    return Err(Stop::Said(said));
                }
            }
            let cosim = Cosim::start(simulator, &design)?;
            let slots = names.iter().map(|name| cosim.pin(name).ok()).collect();
            let (inputs, outputs) = (wanted.inputs.into(), wanted.outputs.into());
            let remarks = if let Root::Vhdl(entity, _) = root { entity.remarks.clone() } else { Vec::new() };
            let mut rig = Rig { outline, pins, remarks, digest: top.digest(), slots, inputs, outputs, cosim };
            let idle = Step { operands: &wanted.trials[0], valid: false, ready: true, reset: false };
            let reset = rig.run(&[[Step { reset: true, ..idle }; RESET], [idle; RESET]].concat());
            match rig.cosim.printed() {
                said if lacks_data(&said) => Err(Stop::Said(said)),
                said if said.contains("GHDL Bug") => Err(Stop::Unread(refusal(Tool::Ghdl, "run the design", &said))),
                _ => reset.map(|_| rig).map_err(Stop::Refused),
            }
        })
    }

    pub fn name_of(&self, bits: Bits) -> String {
        finder::name_of(&self.outline, bits)
    }

    pub fn wiring(&self) -> Wiring {
        let names = |all: &[Bits]| all.iter().map(|&bits| self.name_of(bits)).collect();
        Wiring {
            inputs: names(&self.pins.inputs),
            outputs: self.pins.outputs.iter().map(|bits| bits.map(|bits| self.name_of(bits))).collect(),
            flags: names(&self.pins.flags),
            spare: self.pins.spare.iter().map(|&bits| (self.name_of(bits), bits.width)).collect(),
            takes_slices: self.outline.ports.iter().all(|port| !matches!(port.form, Form::Integer(_))),
        }
    }

    /// An input as it would be typed.
    pub fn typed(&self, operands: &[i128]) -> String {
        cordic_ports::internal::typed(&self.inputs, operands)
    }

    pub fn run(&mut self, steps: &[Step]) -> Result<Vec<Seen>, Error> {
        let (pins, mut batch) = (&self.pins, self.cosim.batch(steps.len()));
        let slot = |bits: Bits| self.slots[bits.port].map(|slot| slot.part(bits.low, bits.width));
        let integer = |bits: Bits| finder::integer(&self.outline.ports[bits.port], bits);
        // An integer that counts from 0 takes a negative angle a turn on.
        let mask = |(&bits, port): (&Bits, &Port)| {
            integer(bits).filter(|ends| ends[0] == 0).map_or(-1, |_| (1 << port.width) - 1)
        };
        let masks: Vec<i128> = pins.inputs.iter().zip(&self.inputs).map(mask).collect();
        for (cycle, step) in steps.iter().enumerate() {
            let resets = pins.resets.iter().map(|&bits| (Some(bits), step.reset));
            let controls = resets.chain([(pins.in_valid, step.valid), (pins.out_ready, step.ready)]);
            let controls = controls.filter_map(|(bits, level)| Some((bits?, (level != bits?.is_inverted).into())));
            let operands = step.operands.iter().zip(&masks).map(|(operand, mask)| operand & mask);
            for (bits, value) in
                pins.inputs.iter().copied().zip(operands).chain(pins.ties.iter().copied()).chain(controls)
            {
                slot(bits).into_iter().for_each(|slot| batch.set(cycle, slot, value as u128));
            }
        }
        let reply = self.cosim.run(&batch)?;
        let seen = |cycle: usize| {
            let read = |bits: Bits| {
                let slot = slot(bits)
                    .filter(|&slot| reply.unknown.as_ref().is_none_or(|unknown| unknown.get(cycle, slot) == 0))?;
                Some(reply.values.get(cycle, slot) as i128)
            };
            // An integer is its value, whether or not our port could hold that.
            let value = |bits: Bits, port: &Port, word: i128| match integer(bits).filter(|_| !port.wraps()) {
                Some([..0, _]) => word << (128 - bits.width) >> (128 - bits.width),
                Some(_) => word,
                None => port.wrap(word),
            };
            let result = |(bits, port): (&Option<Bits>, &Port)| {
                bits.map_or(Some(0), |bits| Some(value(bits, port, read(bits)?)))
            };
            let level = |bits: Bits| read(bits).map(|bit| (bit == 1) != bits.is_inverted);
            let is_raised = |bits: Option<Bits>| bits.is_none_or(|bits| level(bits) == Some(true));
            let flag = match pins.flags.iter().any(|&bits| level(bits) == Some(true)) {
                true => Some(true),
                false => pins.flags.iter().all(|&bits| level(bits).is_some()).then_some(false),
            };
            let results = pins.outputs.iter().zip(&self.outputs).map(result).collect();
            let spare = pins.spare.iter().map(|&bits| read(bits).unwrap_or(0)).collect();
            Seen {
                ready: is_raised(pins.in_ready),
                valid: is_raised(pins.out_valid),
                answer: Answer { results, flag, spare },
            }
        };
        Ok((0..steps.len()).map(seen).collect())
    }
}
