//! The skid buffer of an AXI4-Stream core.

use crate::datapath::handshake::{Intake, Outlet};
use crate::netlist::{Builder, Register, Signal};
use cordic_model::Plan;

/// Holds the result that a datapath lets go before it learns of a stall, so that ready can be a register.
pub struct Skid<'b> {
    b: &'b Builder,
    full: Register<'b>,
    pub resetting: Signal<'b>,
}

impl<'b> Skid<'b> {
    const SECTION: &'static str = "Skid buffer: it takes a stalled result, so that no input reaches an output.";

    pub fn new(b: &'b Builder, reset: Signal<'b>) -> Skid<'b> {
        b.section("No input is taken from the first edge in reset to the first edge after it.");
        let resetting = b.register("resetting", 1).reset(reset, 1u8).load(b.bit(false));
        b.section(Skid::SECTION);
        Skid { b, full: b.register("skid_full", 1).reset(reset, 0u8), resetting }
    }

    pub fn has_room(&self) -> Signal<'b> {
        !self.full.value()
    }

    pub fn catch(self, plan: &Plan, intake: &Intake, outlet: &mut Outlet<'b>, taken: Signal<'b>) {
        self.b.section(Skid::SECTION);
        let full = self.full.value();
        outlet.ready = outlet.ready & !self.resetting;
        outlet.valid = (outlet.valid | full).named("offered");
        self.full.load(outlet.valid & !taken);
        let flags = [plan.invalid.then_some("invalid"), plan.saturated.then_some("saturated")].into_iter().flatten();
        let names =
            plan.outputs.iter().map(|port| port.name.as_str()).chain(flags).chain(intake.tags.iter().map(|tag| tag.0));
        for (word, name) in outlet.results.iter_mut().chain(&mut outlet.tags).zip(names) {
            let held = self.b.register(&format!("skid_{name}"), word.width()).enable(!full).load(*word);
            *word = full.mux(held, *word).named(&format!("offered_{name}"));
        }
    }
}
