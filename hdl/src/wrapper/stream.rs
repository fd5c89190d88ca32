//! The ports of a plain, stream or AXI4-Stream core.

use super::ports::Ports;
use super::skid::Skid;
use crate::datapath::handshake::{Intake, Outlet};
use crate::netlist::{Builder, Signal};
use cordic_model::{Direction, Field, Pinout, Plan};

pub fn wrap<'b>(pins: &Ports<'b>, plan: &Plan, pinout: &Pinout, datapath: impl FnOnce(&Intake<'b>) -> Outlet<'b>) {
    let (b, reset) = (pins.builder(), pins.reset);
    let read = |field: &Field| pins[field.pin.as_str()].slice(field.offset, field.width);
    let or_high = |pin: Option<&str>| pin.map_or(b.bit(true), |pin| pins[pin]);
    let (input, output) = (&pinout.input, &pinout.output);
    let skid = Skid::of(b, plan, reset);

    let tags = [("user", &input.user), ("last", &input.last)].into_iter();
    let mut intake = Intake {
        reset,
        enable: or_high(pinout.enable),
        copies: vec![],
        valid: pins[input.valid],
        taken: or_high(output.ready),
        operands: input.data.iter().map(read).collect(),
        tags: tags.filter_map(|(name, field)| Some((name, read(field.as_ref()?)))).collect(),
    };
    if let Some(skid) = &skid {
        intake = skid.before(intake);
    }
    let mut outlet = datapath(&intake);
    if let Some(skid) = skid {
        skid.catch(plan, &intake, &mut outlet, or_high(output.ready));
    }
    b.section("Outputs.");
    drive_outputs(b, plan, pinout, &outlet);
}

fn drive_outputs<'b>(b: &'b Builder, plan: &Plan, pinout: &Pinout, outlet: &Outlet<'b>) {
    let side = &pinout.output;
    let fields = side.data.iter().chain(&pinout.invalid).chain(&pinout.saturated).chain(&side.user).chain(&side.last);
    let signs = plan.outputs.iter().map(|port| port.signed).chain(std::iter::repeat(false));
    let words: Vec<_> = fields.zip(outlet.results.iter().chain(&outlet.tags)).zip(signs).collect();
    for pin in pinout.pins.iter().filter(|pin| pin.direction == Direction::Out) {
        let name = pin.name.as_str();
        let handshake = [(Some(side.valid), outlet.valid), (pinout.input.ready, outlet.ready)];
        if let Some((_, signal)) = handshake.into_iter().find(|&(port, _)| port == Some(name)) {
            b.output(name, signal);
            continue;
        }
        // From the top down, each field is extended up to the one above it.
        let (mut parts, mut end) = (vec![], pin.width);
        for &((field, word), signed) in words.iter().rev().filter(|((field, _), _)| field.pin == name) {
            parts.push(word.resize(end - field.offset, signed));
            end = field.offset;
        }
        parts.extend((end > 0).then(|| b.constant(end, 0u8)));
        b.output(name, parts.into_iter().reduce(Signal::concat).expect("a port has bits"));
    }
}
