//! The running phase of an oscillator or a mixer, which turns its last operand from a step into an angle.

use crate::netlist::{Builder, Register, Signal};
use cordic_model::Plan;

pub struct Oscillator<'b> {
    accumulator: Register<'b>,
    step: Signal<'b>,
}

impl<'b> Oscillator<'b> {
    /// Puts the angle in the step's place, if the plan has an accumulator and no tuning.
    pub fn new(b: &'b Builder, plan: &Plan, reset: Signal<'b>, operands: &mut [Signal<'b>]) -> Option<Self> {
        let (size, operand) = plan.accumulator.filter(|_| plan.tuning.is_none()).zip(operands.last_mut())?;
        b.section("The running phase: each input uses it, and then adds its step.");
        let accumulator = b.register("accumulator", size.width).reset(reset, 0u8);
        let angle = accumulator.value().slice(size.width - size.phase_width, size.phase_width);
        Some(Oscillator { accumulator, step: std::mem::replace(operand, angle) })
    }

    /// Adds the step at each edge where the datapath takes an input.
    pub fn advance(self, taken: Signal<'b>) {
        self.accumulator.enable(taken).load(self.accumulator.value() + self.step);
    }
}
