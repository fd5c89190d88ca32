//! Joins any core to a bench that sees one handshake and one word on each side.

use cordic_model::{Direction, Field, Language, Pin, Pinout};
use std::collections::HashMap;

/// What a bench joins to a core's ports. `reset` is active high.
pub(crate) struct Wires {
    pub clock: &'static str,
    pub ready: &'static str,
    pub valid: &'static str,
    pub accept: &'static str,
    pub result: &'static str,
}

impl Wires {
    /// The wires of the core under test.
    pub const OWN: Wires = Wires { clock: "clk", ready: "ready", valid: "valid", accept: "accept", result: "result" };

    /// The ports that carry no data, each with its wire.
    fn controls(&self, pinout: &Pinout) -> impl Iterator<Item = (&'static str, &'static str)> {
        let ports = [
            (Some(pinout.clock), self.clock),
            (Some(pinout.reset), if pinout.reset_level { "reset" } else { "!reset" }),
            (pinout.enable, "enable"),
            (Some(pinout.input.valid), "offer"),
            (pinout.input.ready, self.ready),
            (Some(pinout.output.valid), self.valid),
            (pinout.output.ready, self.accept),
        ];
        ports.into_iter().filter_map(|(pin, wire)| Some((pin?, wire)))
    }
}

/// The port list of an instance. Its input data comes from `offered`.
pub(crate) fn connections(pinout: &Pinout, wires: &Wires, language: Language) -> String {
    let joined = joined(pinout, wires, language);
    port_list(pinout, language, |pin| joined[pin.name.as_str()].clone())
}

/// What each port is joined to.
pub(crate) fn joined<'p>(pinout: &'p Pinout, wires: &Wires, language: Language) -> HashMap<&'p str, String> {
    let vhdl = language == Language::Vhdl;
    let control = |(pin, wire): (&'static str, &str)| -> (&'p str, String) {
        (pin, if vhdl { wire.replace('!', "not_") } else { wire.into() })
    };
    let mut joined: HashMap<&str, String> = wires.controls(pinout).map(control).collect();
    for (direction, wire) in [(Direction::In, "offered"), (Direction::Out, wires.result)] {
        let bus = Bus::new(pinout, direction);
        let part = |pin: &Pin| match (vhdl, bus.start(&pin.name), pin.width) {
            (true, low, 1) => format!("{wire}({low})"),
            (true, low, width) => format!("{wire}({} downto {low})", low + width - 1),
            _ => bus.bits_of(wire, &pin.name, 0, pin.width),
        };
        joined.extend(bus.0.iter().map(|&pin| (pin.name.as_str(), part(pin))));
    }
    joined
}

pub(crate) fn port_list(pinout: &Pinout, language: Language, wire: impl Fn(&Pin) -> String) -> String {
    let line = |pin: &Pin| match language {
        Language::Vhdl => format!("    {} => {}", pin.name, wire(pin)),
        _ => format!("    .{}({})", pin.name, wire(pin)),
    };
    pinout.pins.iter().map(line).collect::<Vec<_>>().join(",\n")
}

/// Fills in each `<BLANK>` of a bench's text.
pub(crate) fn fill(text: &str, blanks: &[(&str, String)]) -> String {
    blanks.iter().fold(text.into(), |text, (blank, filling)| text.replace(&format!("<{blank}>"), filling))
}

/// The data ports of one direction side by side, the first in the top bits.
pub(crate) struct Bus<'a>(Vec<&'a Pin>);

impl<'a> Bus<'a> {
    pub fn new(pinout: &'a Pinout, direction: Direction) -> Bus<'a> {
        let carries_data = |pin: &Pin| Wires::OWN.controls(pinout).all(|(name, _)| name != pin.name);
        Bus(pinout.pins.iter().filter(|pin| pin.direction == direction && carries_data(pin)).collect())
    }

    pub fn width(&self) -> u32 {
        self.0.iter().map(|pin| pin.width).sum()
    }

    pub fn concatenation(&self, part: impl Fn(&Pin) -> String) -> String {
        format!("{{{}}}", self.0.iter().map(|pin| part(pin)).collect::<Vec<_>>().join(", "))
    }

    pub fn names(&self) -> String {
        self.concatenation(|pin| pin.name.clone())
    }

    /// The port and the bit in it of each bit of the bus, from bit 0 up.
    pub fn bits(&self) -> Vec<(&'a str, u32)> {
        self.0.iter().rev().flat_map(|pin| (0..pin.width).map(|bit| (pin.name.as_str(), bit))).collect()
    }

    /// The lowest bit of a port.
    fn start(&self, pin: &str) -> u32 {
        self.0.iter().rev().take_while(|other| other.name != pin).map(|other| other.width).sum()
    }

    /// A field's part of `wire`.
    pub fn field(&self, wire: &str, field: &Field) -> String {
        self.bits_of(wire, &field.pin, field.offset, field.width)
    }

    fn bits_of(&self, wire: &str, pin: &str, offset: u32, width: u32) -> String {
        let below = self.start(pin);
        format!("{wire}[{}:{}]", below + offset + width - 1, below + offset)
    }
}
