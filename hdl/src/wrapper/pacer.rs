//! Keeps the inputs of a folded core an interval apart. Any later input is taken at once.

use crate::datapath::handshake::{Intake, Outlet};
use crate::netlist::Builder;

pub fn wrap<'b>(
    b: &'b Builder,
    interval: u32,
    intake: &Intake<'b>,
    datapath: impl FnOnce(&Intake<'b>) -> Outlet<'b>,
) -> Outlet<'b> {
    let section = format!("An input comes at least {interval} cycles after the last.");
    b.section(&section);
    let resting = b.register("resting", 1).reset(intake.reset, 0u8);
    let start = (intake.valid & !resting.value()).named("start");
    let (operands, tags, copies) = (intake.operands.clone(), intake.tags.clone(), intake.copies.clone());
    let outlet = datapath(&Intake { valid: start, operands, tags, copies, ..*intake });
    b.section(&section);
    let advance = outlet.ready & intake.enable;
    let goes_on = if interval == 2 {
        b.bit(false)
    } else {
        let width = (interval - 2).ilog2() + 1;
        let rested = b.register("rested", width).enable(advance);
        let next = resting.value().mux(rested.value() + b.constant(width, 1u8), b.constant(width, 0u8));
        resting.value() & !rested.load(next).is(interval - 2)
    };
    Outlet { ready: outlet.ready & !resting.enable(advance).load(start | goes_on), ..outlet }
}
