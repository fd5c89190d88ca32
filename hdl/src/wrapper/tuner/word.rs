//! A sample on its way through the stages that make its angle.

use crate::datapath::handshake::Intake;
use crate::netlist::{Builder, Signal};

/// A word on its way to the datapaths.
pub(super) struct Word<'b, 'i> {
    pub b: &'b Builder,
    pub intake: &'i Intake<'b>,
    /// Whether the stages move; `None` outside a pipeline, which has none.
    pub advance: Option<Signal<'b>>,
    pub stage: u32,
    pub lanes: u32,
    pub valid: Signal<'b>,
    /// By name. What no later stage reads is dropped with the rest of the design's unused words.
    pub values: Vec<(String, Signal<'b>)>,
}

impl<'b> Word<'b, '_> {
    pub fn get(&self, name: &str) -> Option<Signal<'b>> {
        self.values.iter().find(|(own, _)| own == name).map(|(_, value)| *value)
    }

    /// A value that it is known to have.
    pub fn value(&self, name: &str) -> Signal<'b> {
        self.get(name).unwrap_or_else(|| panic!("no stage has made {name}"))
    }

    pub fn moving(&self) -> Signal<'b> {
        self.advance.unwrap_or(self.b.bit(true))
    }

    pub fn set(&mut self, name: &str, value: Signal<'b>) {
        self.values.retain(|(own, _)| own != name);
        self.values.push((name.into(), value));
    }

    pub fn register(&mut self, what: &str) {
        let Some(advance) = self.advance else { return };
        self.stage += 1;
        self.b.section(&format!("Angle stage {}: {what}.", self.stage));
        let register = |name: &str, width| self.b.register(&format!("a{}_{name}", self.stage), width).enable(advance);
        self.valid = register("valid", 1).reset(self.intake.reset, 0u8).load(self.valid);
        for (name, value) in &mut self.values {
            // A lone lane needs no number.
            let name = name.strip_suffix("_0").filter(|_| self.lanes == 1).unwrap_or(name);
            *value = register(name, value.width()).load(*value);
        }
    }
}

/// The value of a channel, or 0 for one that is not there.
pub(super) fn pick<'b>(b: &'b Builder, what: &str, mut values: Vec<Signal<'b>>, channel: Signal<'b>) -> Signal<'b> {
    values.resize(1 << channel.width(), b.constant(values[0].width(), 0u8));
    for at in 0..channel.width() {
        let choose = |(pair, group): (&[Signal<'b>], u32)| {
            let (first, last) = (group << (at + 1), ((group + 1) << (at + 1)) - 1);
            channel.bit(at).mux(pair[1], pair[0]).hint(&format!("{what}_among_{first}_to_{last}"))
        };
        values = values.chunks(2).zip(0..).map(choose).collect();
    }
    values[0]
}
