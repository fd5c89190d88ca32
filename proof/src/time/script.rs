//! What is on a core's pins in each cycle while it works on one word, and what must come out.

use crate::circuit::{Machine, Run};
use crate::effort::Stop;
use crate::gates::{Lit, Node};
use cordic_model::internal::PlanInternals;
use cordic_model::{Field, Interface, Pinout, Plan, Register};

/// The integers of one input: the data ports, and then the user's bits and `tlast`, if the core has those.
pub(crate) type Word = Vec<i128>;

/// The cycles that a core may need after a reset, or after an access of a bus.
const REST: usize = 2;
/// A bus answers within so many cycles more than the latency.
const PATIENCE: usize = 16;

#[derive(Clone, Copy)]
pub(crate) enum Drive {
    Level(bool),
    /// One of a [`Word`]'s integers, and a bit of it.
    Input(usize, u32),
}

/// What a bit must be.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Want {
    Level(bool),
    /// A bit that rides beside the sample, by its place in the [`Word`].
    Echo(usize, u32),
    /// A data output, and a bit of it. That may lie past the port, where the sign goes on.
    Data(usize, u32),
    Invalid,
    Saturated,
    /// A channel, and a bit of its accumulator after the word.
    Sum(usize, usize),
}

#[derive(Clone, Default)]
pub(crate) struct Cycle {
    /// Any other pin may have any value.
    pub drives: Vec<(Lit, Drive)>,
    pub wants: Vec<(Lit, Want)>,
}

impl Cycle {
    fn with(mut self, machine: &Machine, pins: &[(&str, u32)]) -> Cycle {
        for &(pin, value) in pins {
            let levels = (0..).map(|bit| Drive::Level(value >> bit & 1 == 1));
            self.drives.extend(machine.port(pin).iter().copied().zip(levels));
        }
        self
    }

    /// Sets the pins of a run, and settles it. A later drive of a pin overrules an earlier one.
    pub fn apply(&self, run: &mut Run, word: &[i128]) {
        for &(pin, drive) in &self.drives {
            match drive {
                Drive::Level(level) => run.set(pin, level),
                Drive::Input(at, bit) => run.set(pin, word[at] >> bit & 1 == 1),
            }
        }
        run.settle();
    }
}

pub(crate) struct Script {
    /// One cycle of reset, and a rest.
    pub opening: Vec<Cycle>,
    /// It may be played again as soon as it ends.
    pub cycles: Vec<Cycle>,
    /// The bits in each of a [`Word`]'s integers.
    pub widths: Vec<u32>,
    /// For each node, whether it depends on the pins that carry data. The others are the control.
    pub is_data: Vec<bool>,
    /// The nodes of the machine that its outputs depend on.
    pub nodes: Vec<Node>,
}

impl Script {
    pub fn new(machine: &Machine, plan: &Plan) -> Result<Script, Stop> {
        let (pinout, bus) = (plan.pinout(), Bus::of(plan.interface));
        let outputs = pinout.pins.iter().filter_map(|pin| machine.outputs.get(&pin.name));
        let nodes = machine.influence(outputs.flatten().copied());
        let mut idle = vec![(pinout.reset, u32::from(!pinout.reset_level))];
        match &bus {
            Some(bus) => idle.extend(bus.idle),
            None => idle.extend(
                [pinout.enable, pinout.output.ready]
                    .into_iter()
                    .flatten()
                    .map(|pin| (pin, 1))
                    .chain([(pinout.input.valid, 0)]),
            ),
        }
        let idle = Cycle::default().with(machine, &idle);
        let mut opening = vec![idle.clone().with(machine, &[(pinout.reset, pinout.reset_level.into())])];
        opening.resize(1 + REST, idle.clone());
        let widths = plan.inputs.iter().map(|port| port.width).collect();
        let mut script = Script { opening, cycles: vec![], widths, is_data: vec![], nodes };
        match bus {
            Some(bus) => script.call(machine, plan, &bus, &idle)?,
            None => script.stream(machine, plan, &pinout, &idle),
        }
        Ok(script)
    }

    /// For a stream: the pins of each of a [`Word`]'s integers.
    pub fn input_pins(&self) -> Vec<Vec<Lit>> {
        let mut pins = vec![vec![]; self.widths.len()];
        for &(pin, drive) in &self.cycles[0].drives {
            if let Drive::Input(at, _) = drive {
                pins[at].push(pin);
            }
        }
        pins
    }

    /// A run that has been reset, from a power-up state that `noise` gives.
    pub fn start<'r>(&'r self, machine: &'r Machine, noise: impl FnMut() -> bool) -> Run<'r> {
        let mut run = Run::new(machine, &self.nodes, noise);
        for cycle in &self.opening {
            cycle.apply(&mut run, &[]);
            run.edge();
        }
        run
    }

    /// The word is taken at once, and its result is offered after the latency, and no sooner.
    fn stream(&mut self, machine: &Machine, plan: &Plan, pinout: &Pinout, idle: &Cycle) {
        let (input, output) = (&pinout.input, &pinout.output);
        let bits = |field: &Field, width: u32| {
            machine.port(&field.pin).iter().copied().skip(field.offset as usize).zip(0..width)
        };
        self.cycles = vec![idle.clone(); plan.latency() as usize + 1];
        for (cycle, at) in self.cycles.iter_mut().zip(0..) {
            cycle.wants.push((machine.pin(Some(output.valid)), Want::Level(at == plan.latency())));
        }
        let first = &mut self.cycles[0];
        first.drives.push((machine.pin(Some(input.valid)), Drive::Level(true)));
        first.wants.push((machine.pin(input.ready), Want::Level(true)));
        self.widths.extend(input.user.iter().chain(&input.last).map(|field| field.width));
        for (at, field) in input.data.iter().chain(&input.user).chain(&input.last).enumerate() {
            first.drives.extend(bits(field, field.width).map(|(pin, bit)| (pin, Drive::Input(at, bit))));
        }
        let pins = input.data.iter().chain(&input.user).chain(&input.last).flat_map(|field| machine.port(&field.pin));
        self.is_data = machine.reached_by(pins.copied());
        let wants = &mut self.cycles[plan.latency() as usize].wants;
        for (at, field) in output.data.iter().enumerate() {
            wants.extend(bits(field, field.width.next_multiple_of(8)).map(|(pin, bit)| (pin, Want::Data(at, bit))));
        }
        for (field, at) in output.user.iter().chain(&output.last).zip(input.data.len()..) {
            wants.extend(bits(field, field.width).map(|(pin, bit)| (pin, Want::Echo(at, bit))));
        }
        let flags = [(&pinout.invalid, Want::Invalid), (&pinout.saturated, Want::Saturated)];
        for (at, (field, want)) in flags.into_iter().enumerate() {
            let packed = (plan.interface == Interface::Axis).then(|| machine.port("m_axis_tuser")[at]);
            wants.extend(
                field.iter().flat_map(|field| bits(field, 1)).map(|bit| bit.0).next().or(packed).map(|pin| (pin, want)),
            );
        }
    }

    /// Writes each input, and reads each result and the status. A run of the machine tells how long each access takes.
    fn call(&mut self, machine: &Machine, plan: &Plan, bus: &Bus, idle: &Cycle) -> Result<(), Stop> {
        let [inputs, outputs] = plan.data_registers();
        let places = |registers: Vec<Register>| {
            let words = |(port, register): (usize, Register)| {
                register.offsets().zip((0..).step_by(32)).map(move |(offset, low)| (offset, port, low))
            };
            registers.into_iter().enumerate().flat_map(words)
        };
        let reading = |offset: u32, wants: Vec<Want>| {
            let request = idle.clone().with(machine, bus.read).with(machine, &[(bus.addresses[1], offset)]);
            (request, machine.port(bus.words[1]).iter().copied().zip(wants).collect(), bus.reading)
        };
        let mut accesses: Vec<(Cycle, Vec<_>, Handshake)> = vec![];
        for (offset, port, low) in places(inputs) {
            let mut request = idle.clone().with(machine, bus.write).with(machine, &[(bus.addresses[0], offset)]);
            let bits = machine.port(bus.words[0]).iter().zip(low..self.widths[port]);
            request.drives.extend(bits.map(|(&pin, bit)| (pin, Drive::Input(port, bit))));
            accesses.push((request, vec![], bus.writing));
        }
        for (offset, port, low) in places(outputs) {
            accesses.push(reading(offset, (low..low + 32).map(|bit| Want::Data(port, bit)).collect()));
        }
        let mut status = vec![Want::Level(false); 32];
        status[2..4].copy_from_slice(&[Want::Invalid, Want::Saturated]);
        accesses.push(reading(Register::STATUS, status));

        let (mut run, mut cycles) = (self.start(machine, || false), vec![]);
        let mut play = |mut cycle: Cycle, watched: [&str; 2]| {
            cycle.apply(&mut run, &vec![0; self.widths.len()]);
            let seen = watched.map(|pin| (machine.pin(Some(pin)), run.get(machine.pin(Some(pin)))));
            cycle.wants.extend(seen.map(|(pin, level)| (pin, Want::Level(level))));
            run.edge();
            (cycle, seen.map(|(_, level)| level))
        };
        for (request, wants, [taken, answered, failed]) in accesses {
            cycles.extend(bus.setup.map(|pin| play(request.clone().with(machine, &[(pin, 0)]), [answered; 2]).0));
            let (mut offered, end) = (&request, cycles.len() + plan.latency() as usize + PATIENCE);
            loop {
                let (mut cycle, [is_taken, is_answered]) = play(offered.clone(), [taken, answered]);
                if is_answered {
                    cycle.wants.extend(machine.port(failed).iter().map(|&pin| (pin, Want::Level(false))).chain(wants));
                    break cycles.push(cycle);
                } else if cycles.len() > end {
                    return Err(Stop::stuck("it does not answer an access of its bus in time"));
                }
                cycles.push(cycle);
                offered = if is_taken { idle } else { offered };
            }
        }
        cycles.resize(cycles.len() + REST, idle.clone());
        (self.cycles, self.is_data) = (cycles, machine.reached_by(machine.port(bus.words[0]).iter().copied()));
        Ok(())
    }
}

/// The outputs that take a request, that answer it, and that say it failed.
type Handshake = [&'static str; 3];

/// A bus's pins. Where there are two, that of a write comes first.
struct Bus {
    idle: &'static [(&'static str, u32)],
    write: &'static [(&'static str, u32)],
    read: &'static [(&'static str, u32)],
    /// It is low in a first cycle of each access.
    setup: Option<&'static str>,
    addresses: [&'static str; 2],
    words: [&'static str; 2],
    writing: Handshake,
    reading: Handshake,
}

impl Bus {
    fn of(interface: Interface) -> Option<Bus> {
        Some(match interface {
            Interface::AxiLite => Bus {
                idle: &[
                    ("s_axi_awvalid", 0),
                    ("s_axi_wvalid", 0),
                    ("s_axi_arvalid", 0),
                    ("s_axi_bready", 1),
                    ("s_axi_rready", 1),
                ],
                write: &[("s_axi_awvalid", 1), ("s_axi_wvalid", 1), ("s_axi_wstrb", 0xf)],
                read: &[("s_axi_arvalid", 1)],
                setup: None,
                addresses: ["s_axi_awaddr", "s_axi_araddr"],
                words: ["s_axi_wdata", "s_axi_rdata"],
                writing: ["s_axi_awready", "s_axi_bvalid", "s_axi_bresp"],
                reading: ["s_axi_arready", "s_axi_rvalid", "s_axi_rresp"],
            },
            Interface::Apb => Bus {
                idle: &[("psel", 0)],
                write: &[("psel", 1), ("penable", 1), ("pwrite", 1), ("pstrb", 0xf)],
                read: &[("psel", 1), ("penable", 1), ("pwrite", 0), ("pstrb", 0)],
                setup: Some("penable"),
                addresses: ["paddr"; 2],
                words: ["pwdata", "prdata"],
                writing: ["pready", "pready", "pslverr"],
                reading: ["pready", "pready", "pslverr"],
            },
            Interface::Wishbone => Bus {
                idle: &[("wb_cyc_i", 0), ("wb_stb_i", 0)],
                write: &[("wb_cyc_i", 1), ("wb_stb_i", 1), ("wb_we_i", 1), ("wb_sel_i", 0xf)],
                read: &[("wb_cyc_i", 1), ("wb_stb_i", 1), ("wb_we_i", 0), ("wb_sel_i", 0xf)],
                setup: None,
                addresses: ["wb_adr_i"; 2],
                words: ["wb_dat_i", "wb_dat_o"],
                writing: ["wb_ack_o", "wb_ack_o", "wb_err_o"],
                reading: ["wb_ack_o", "wb_ack_o", "wb_err_o"],
            },
            _ => return None,
        })
    }
}
