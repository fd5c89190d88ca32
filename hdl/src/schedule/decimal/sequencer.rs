//! Steps through the microprogram. An instruction reads in one cycle, and adds and jumps in the next.

use super::rom::{Controls, Roms};
use crate::netlist::{Bits, Builder, Signal, Storage};
use cordic_model::decimal::Calculator;
use cordic_model::internal::microcode::Microprogram;

/// What the sequencer is told.
pub(super) struct Commands<'b> {
    pub reset: Signal<'b>,
    /// Nothing moves while this is low.
    pub enable: Signal<'b>,
    /// Begin `operation` at this edge. It is never set while busy.
    pub start: Signal<'b>,
    pub operation: Signal<'b>,
    /// The sign of the sum, while adding.
    pub negative: Signal<'b>,
}

/// What the sequencer tells the datapath.
pub(super) struct Sequencer<'b> {
    pub controls: Controls<'b>,
    pub busy: Signal<'b>,
    /// The datapath reads its operands at this edge.
    pub read: Signal<'b>,
    /// The datapath writes its sum at this edge.
    pub write: Signal<'b>,
    /// This write is the operation's last.
    pub finishing: Signal<'b>,
    pub invalid: Signal<'b>,
    pub saturated: Signal<'b>,
}

pub(super) fn sequencer<'b>(b: &'b Builder, calculator: &Calculator, roms: &Roms, told: Commands<'b>) -> Sequencer<'b> {
    b.section("Sequencer: an instruction reads in one cycle, and adds and jumps in the next.");
    let width = roms.address_width();
    let phase = |name| b.register(name, 1).reset(told.reset, 0u8).enable(told.enable);
    let (reading, adding) = (phase("reading_operands"), phase("adding"));
    let (read, write) = (reading.value() & told.enable, adding.value() & told.enable);
    let fetch = told.enable & !reading.value();
    let instruction = b.register("instruction", roms.instruction_width()).enable(fetch);
    let controls = roms.decode(instruction.value());

    let jumps = told.negative.mux(controls.if_negative, controls.if_not_negative).named("jumps");
    let finishing = (write & jumps & controls.exits).named("finishing");
    reading.load(told.start | adding.value() & !(jumps & controls.exits));
    adding.load(reading.value());

    let address = b.register("address", width).enable(fetch);
    let following = b.register("following", width).enable(read).load(address.value() + b.constant(width, 1u8));
    let on_write = |name, value: Signal<'b>| b.register(name, 1).enable(fetch).load(adding.value() & value);
    let (push, pop) = (on_write("called", jumps & controls.calls), on_write("returned", jumps & controls.returns));
    let entries = calculator.entries().iter().map(|&entry| Bits::from(entry as u64));
    let entry = told.operation.lookup(width, entries.collect(), Storage::Logic).named("entry_point");
    let stack =
        Stack { start: told.start, entry, moves: (read & (push | pop)).named("stack_moves"), pop, pushed: following };
    let destination = controls.returns.mux(stack.top(b, calculator.calls()), controls.target).named("destination");

    // The sum's sign comes last, so it only chooses between two addresses that are ready.
    let choice = |name, jumps: Signal<'b>| {
        adding.value().mux(jumps.mux(destination, following), b.constant(width, 0u8)).named(name)
    };
    let (below, above) =
        (choice("next_if_negative", controls.if_negative), choice("next_otherwise", controls.if_not_negative));
    let next = (adding.value() & told.negative).mux(below, above).named("next_address");
    address.load(next);
    instruction.load(roms.instruction(next));

    let flag = |name, bit| {
        b.register(name, 1).enable(write).load(controls.target.bit(bit)).remark("an exit has the flags in its target")
    };
    let (invalid, saturated) = (flag("invalid", 0), flag("saturated", 1));
    Sequencer {
        controls,
        busy: (reading.value() | adding.value()).named("busy"),
        read,
        write,
        finishing,
        invalid,
        saturated,
    }
}

/// Return addresses. The stack moves in the cycle after a call or return, and starts with the entry point.
struct Stack<'b> {
    start: Signal<'b>,
    entry: Signal<'b>,
    moves: Signal<'b>,
    pop: Signal<'b>,
    pushed: Signal<'b>,
}

impl<'b> Stack<'b> {
    fn top(&self, b: &'b Builder, depth: u32) -> Signal<'b> {
        let levels: Vec<_> =
            (0..depth).map(|level| b.register(&format!("return_{level}"), self.entry.width())).collect();
        let next = |level: usize| {
            let above = level.checked_sub(1).map_or(self.pushed, |above| levels[above].value());
            levels.get(level + 1).map_or(above, |below| self.pop.mux(below.value(), above))
        };
        for (level, register) in levels.iter().enumerate().skip(1) {
            register.enable(self.moves).load(next(level));
        }
        levels[0].enable(self.start | self.moves).load(self.start.mux(self.entry, next(0)))
    }
}
