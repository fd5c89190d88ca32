//! The module's ports under each interface, and where the data sits in them.

use crate::{Arch, Interface, Plan, Port, Unit};
use serde::{Deserialize, Serialize};

/// Which way a port points.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Direction {
    /// Into the core.
    In,
    /// Out of the core.
    Out,
}

/// A port of the module, as the manifest lists it. Only a data port has a format.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Pin {
    /// Its name in the Verilog.
    pub name: String,
    /// Which way it points.
    pub direction: Direction,
    /// Its number of bits.
    pub width: u32,
    /// Whether it is two's complement.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub signed: Option<bool>,
    /// The integer that stands for one unit.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unity: Option<u128>,
    /// What it counts.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unit: Option<Unit>,
}

/// Some bits of a port.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Field {
    /// The port's name.
    pub pin: String,
    /// The lowest bit.
    pub offset: u32,
    /// The number of bits, without padding.
    pub width: u32,
}

/// Where each signal of a core is, so that one driver serves every interface.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pinout {
    /// Every port, in the module's order.
    pub pins: Vec<Pin>,
    /// The clock.
    pub clock: &'static str,
    /// The synchronous reset.
    pub reset: &'static str,
    /// The level that resets.
    pub reset_level: bool,
    /// The clock enable. While it is low nothing moves, but reset still acts.
    pub enable: Option<&'static str>,
    /// The input side.
    pub input: Side,
    /// The output side.
    pub output: Side,
    /// The flag for a result that has no value.
    pub invalid: Option<Field>,
    /// The flag for a result that its port cannot hold.
    pub saturated: Option<Field>,
}

/// The handshake and data on one side of a core.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Side {
    /// A word is offered.
    pub valid: &'static str,
    /// A word can be taken. Without this port, one always can.
    pub ready: Option<&'static str>,
    /// The data, in the plan's order.
    pub data: Vec<Field>,
    /// The user's bits.
    pub user: Option<Field>,
    /// AXI4-Stream's `tlast`, carried like a user's bit.
    pub last: Option<Field>,
}

impl Plan {
    /// The module's ports.
    pub fn pinout(&self) -> Pinout {
        let mut pins = Pins(Vec::new());
        let axis = self.interface == Interface::Axis;
        let clock = pins.bit(if axis { "aclk" } else { "clk" }, Direction::In);
        let reset = pins.bit(if axis { "aresetn" } else { "rst" }, Direction::In);
        let enable = self.clock_enable.then(|| pins.bit("ce", Direction::In));
        let (input, output, invalid, saturated) = if axis { pins.axis(self) } else { pins.separate(self) };
        Pinout { pins: pins.0, clock, reset, reset_level: !axis, enable, input, output, invalid, saturated }
    }
}

struct Pins(Vec<Pin>);

/// The input side, the output side, and the invalid and saturated flags.
type Sides = (Side, Side, Option<Field>, Option<Field>);

impl Pins {
    fn word(&mut self, name: &str, direction: Direction, width: u32) -> Field {
        self.0.push(Pin { name: name.into(), direction, width, signed: None, unity: None, unit: None });
        Field { pin: name.into(), offset: 0, width }
    }

    fn bit(&mut self, name: &'static str, direction: Direction) -> &'static str {
        self.word(name, direction, 1);
        name
    }

    fn ports(&mut self, prefix: &str, direction: Direction, ports: &[Port]) -> Vec<Field> {
        let field = |port: &Port| {
            let (name, width) = (format!("{prefix}_{}", port.name), port.width);
            let (signed, unity, unit) = (Some(port.signed), Some(port.unity), Some(port.unit));
            self.0.push(Pin { name: name.clone(), direction, width, signed, unity, unit });
            Field { pin: name, offset: 0, width }
        };
        ports.iter().map(field).collect()
    }

    fn packed(&mut self, name: &str, direction: Direction, ports: &[Port]) -> Vec<Field> {
        let mut fields = Vec::new();
        let mut offset = 0;
        for port in ports {
            fields.push(Field { pin: name.into(), offset, width: port.width });
            offset += port.width.next_multiple_of(8);
        }
        self.word(name, direction, offset);
        fields
    }

    fn separate(&mut self, plan: &Plan) -> Sides {
        use Direction::{In, Out};
        let (stalls, user) = (plan.interface == Interface::Stream, plan.user_width);
        let input = Side {
            valid: self.bit("in_valid", In),
            ready: (stalls || plan.arch != Arch::Pipelined).then(|| self.bit("in_ready", Out)),
            data: self.ports("in", In, &plan.inputs),
            user: (user > 0).then(|| self.word("in_user", In, user)),
            last: None,
        };
        let output = Side {
            valid: self.bit("out_valid", Out),
            ready: stalls.then(|| self.bit("out_ready", In)),
            data: self.ports("out", Out, &plan.outputs),
            user: (user > 0).then(|| self.word("out_user", Out, user)),
            last: None,
        };
        let invalid = plan.invalid.then(|| self.word("out_invalid", Out, 1));
        (input, output, invalid, plan.saturated.then(|| self.word("out_saturated", Out, 1)))
    }

    /// `m_axis_tuser` is {user, saturated, invalid}. A flag that cannot rise keeps its place, at 0.
    fn axis(&mut self, plan: &Plan) -> Sides {
        use Direction::{In, Out};
        let user = plan.user_width;
        let tuser = |offset, width| Field { pin: "m_axis_tuser".into(), offset, width };
        let input = Side {
            valid: self.bit("s_axis_tvalid", In),
            ready: Some(self.bit("s_axis_tready", Out)),
            data: self.packed("s_axis_tdata", In, &plan.inputs),
            last: Some(self.word("s_axis_tlast", In, 1)),
            user: (user > 0).then(|| self.word("s_axis_tuser", In, user)),
        };
        let output = Side {
            valid: self.bit("m_axis_tvalid", Out),
            ready: Some(self.bit("m_axis_tready", In)),
            data: self.packed("m_axis_tdata", Out, &plan.outputs),
            last: Some(self.word("m_axis_tlast", Out, 1)),
            user: (user > 0).then(|| tuser(2, user)),
        };
        self.word("m_axis_tuser", Out, user + 2);
        (input, output, plan.invalid.then(|| tuser(0, 1)), plan.saturated.then(|| tuser(1, 1)))
    }
}
