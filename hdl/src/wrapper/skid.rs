//! The skid buffer of an AXI4-Stream core, or of one whose clock is too fast for a stall to reach it at once.

use crate::datapath::handshake::{Intake, Outlet};
use crate::netlist::{Builder, Register, Signal};
use cordic_model::internal::PlanInternals;
use cordic_model::{Interface, Plan};

/// Holds the result that a datapath lets go before it learns of a stall, so that ready can be a register.
pub struct Skid<'b> {
    b: &'b Builder,
    full: Register<'b>,
    /// Each is low while it is full. If there are any, they are the datapath's enable, with no gate between.
    flowing: Vec<Register<'b>>,
    resetting: Signal<'b>,
}

impl<'b> Skid<'b> {
    const SECTION: &'static str = "Skid buffer: it takes a stalled result, so that no input reaches an output.";

    /// `None` if the core has none.
    pub fn of(b: &'b Builder, plan: &Plan, reset: Signal<'b>) -> Option<Skid<'b>> {
        let (copies, mut resetting) = (plan.stall_copies(), b.bit(false));
        if plan.interface == Interface::Axis {
            b.section("No input is taken from the first edge in reset to the first edge after it.");
            resetting = b.register("resetting", 1).reset(reset, 1u8).load(b.bit(false));
        } else if copies == 0 {
            return None;
        }
        b.section(Skid::SECTION);
        let full = b.register("skid_full", 1).reset(reset, 0u8);
        let name = |copy: u32| if copies > 1 { format!("flowing_in_part_{}", copy + 1) } else { "flowing".into() };
        let flowing = (0..copies).map(|copy| b.register(&name(copy), 1).reset(reset, 1u8)).collect();
        Some(Skid { b, full, flowing, resetting })
    }

    /// The datapath's intake, given that which it would have with no buffer.
    pub fn before(&self, intake: Intake<'b>) -> Intake<'b> {
        let (valid, copies) =
            (intake.valid & !self.resetting, Vec::from_iter(self.flowing.iter().map(|it| it.value())));
        match copies.first() {
            Some(&enable) => Intake { valid, enable, copies, taken: self.b.bit(true), ..intake },
            None => Intake { valid, taken: !self.full.value(), ..intake },
        }
    }

    pub fn catch(self, plan: &Plan, intake: &Intake<'b>, outlet: &mut Outlet<'b>, taken: Signal<'b>) {
        self.b.section(Skid::SECTION);
        let full = self.full.value();
        // Each copy follows its own last value. So synthesis cannot make them one, and each needs only one LUT.
        self.flowing.iter().for_each(|copy| _ = copy.load(taken | copy.value() & !outlet.valid));
        outlet.ready = outlet.ready & intake.enable & !self.resetting;
        outlet.valid = (outlet.valid | full).named("offered");
        self.full.load(outlet.valid & !taken);
        let has_room = self.flowing.last().map_or(!full, |copy| copy.value());
        let flags = [plan.invalid.then_some("invalid"), plan.saturated.then_some("saturated")].into_iter().flatten();
        let names =
            plan.outputs.iter().map(|port| port.name.as_str()).chain(flags).chain(intake.tags.iter().map(|tag| tag.0));
        for (word, name) in outlet.results.iter_mut().chain(&mut outlet.tags).zip(names) {
            let held = self.b.register(&format!("skid_{name}"), word.width()).enable(has_room).load(*word);
            *word = full.mux(held, *word).named(&format!("offered_{name}"));
        }
    }
}
