//! A datapath folded onto units that each take several steps in turn.
//!
//! An iterative core has one sample inside, and a counter says where it is. A folded core has several, at least an interval
//! apart, and each has its token.

mod machine;
mod operators;

use super::control::Control;
use super::tokens::Tokens;
use crate::datapath::handshake::{Intake, Outlet, Progress, one_at_a_time};
use crate::netlist::{Bits, Builder, Names, Signal};
use cordic_model::Target;
use cordic_model::internal::{Binding, Circuit};
use machine::Machine;

pub(super) fn build<'b>(b: &'b Builder, circuit: &Circuit, target: Target, intake: &Intake<'b>) -> Outlet<'b> {
    let (cycles, binding) = (circuit.schedule.cycles, &Binding::new(circuit, target));
    // An iterative core for Xilinx that was not planned by its units gains too little by cuts to be worth a second module.
    let cuts = target == Target::Ecp5 || (target == Target::Xilinx && circuit.units.is_some());
    let Some(interval) = circuit.interval else {
        return one_at_a_time(b, intake, |advance, start| {
            let busy = b.wire("stepping", 1);
            let moving = (busy & intake.enable | start).named("moving");
            let mut control = Control::new(b, ("cycle", cycles), intake.reset, moving, target);
            control.cuts = cuts;
            b.drive(busy, control.during("busy", |cycle| cycle > 0));
            let finishing = if cycles == 1 { start } else { control.during("last", |cycle| cycle + 1 == cycles) };
            let results = Machine::new(circuit, binding, intake, control).connect(&vec![advance; cycles as usize]);
            Progress { busy, finishing, results }
        });
    };
    let mut names = Names::default();
    let tokens = Tokens::new(b, &mut names, cycles, target, intake);
    let (ready, valid, advance) = (tokens.ready, tokens.last(), tokens.advance.clone());
    let mut control = Control::by_tokens(b, names, tokens, target);
    control.cuts = cuts;
    b.section("What rides beside the sample. Each register keeps it for one interval.");
    let mut relay = |name: &str, tag: Signal<'b>, from: u32| {
        let writes = (from..cycles.min(from + interval)).map(|cycle| (cycle, Bits::from(cycle == from)));
        let name = control.names.fresh(format!("r_{name}_from_cycle_{}", from + 1));
        let write = control.table(&format!("{name}_write"), 1, writes.collect());
        b.register(&name, tag.width()).enable(advance[from as usize] & write).load(tag)
    };
    let carried = |&(name, tag): &(&str, Signal<'b>)| {
        (0..cycles).step_by(interval as usize).fold(tag, |tag, from| relay(name, tag, from))
    };
    let tags = intake.tags.iter().map(carried).collect();
    Outlet { ready, valid, results: Machine::new(circuit, binding, intake, control).connect(&advance), tags }
}
