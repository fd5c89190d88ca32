//! A module's inputs, and its reset.

use crate::netlist::{Builder, Signal};
use cordic_model::{Direction, Pinout};
use std::collections::HashMap;

pub struct Ports<'b> {
    inputs: HashMap<String, Signal<'b>>,
    /// High in reset, whatever the port's own level is.
    pub reset: Signal<'b>,
}

impl<'b> Ports<'b> {
    pub fn new(b: &'b Builder, pinout: &Pinout) -> Ports<'b> {
        let pins = pinout.pins.iter().filter(|pin| pin.direction == Direction::In && pin.name != pinout.clock);
        let inputs: HashMap<String, Signal> =
            pins.map(|pin| (pin.name.clone(), b.input(&pin.name, pin.width))).collect();
        let reset = if pinout.reset_level { inputs[pinout.reset] } else { !inputs[pinout.reset] };
        if pinout.asynchronous_reset {
            b.act_with_no_clock(reset);
        }
        Ports { inputs, reset }
    }

    pub fn builder(&self) -> &'b Builder {
        self.reset.builder()
    }
}

impl<'b> std::ops::Index<&str> for Ports<'b> {
    type Output = Signal<'b>;
    fn index(&self, name: &str) -> &Signal<'b> {
        &self.inputs[name]
    }
}
