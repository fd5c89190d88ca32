//! Cores as netlists: a datapath for the plan's arithmetic, inside the ports of its interface.

mod adder;
mod control;
mod decimal;
mod handshake;
mod header;
mod interface;
mod iterative;
mod pipelined;
mod step;

use crate::netlist::{Builder, Netlist, NetlistError};
use cordic_model::{Arch, Datapath, Manifest, Plan};
use std::collections::HashSet;

/// The hardware of a plan.
pub fn netlist_of(plan: &Plan) -> Result<Netlist, NetlistError> {
    let pinout = plan.pinout();
    let b = Builder::new(&plan.name, pinout.clock);
    interface::wrap(&b, plan, &pinout, |intake| match &plan.datapath {
        Datapath::Binary(program) if plan.arch == Arch::Pipelined => pipelined::build(&b, program, plan.target, intake),
        Datapath::Binary(program) => iterative::build(&b, program, plan.target, intake),
        Datapath::Decimal(calculator) => decimal::build(&b, calculator, intake),
    });
    b.finish()
}

/// A core as one self-contained Verilog-2005 file.
pub fn verilog_of(manifest: &Manifest) -> Result<String, NetlistError> {
    Ok(crate::verilog::emit_for(&netlist_of(manifest.plan())?, &header::header(manifest), manifest.plan().target))
}

/// Hands out each name once.
#[derive(Default)]
struct Names(HashSet<String>);

impl Names {
    fn fresh(&mut self, wish: String) -> String {
        let numbered = (2..).map(|count| format!("{wish}_{count}"));
        std::iter::once(wish.clone()).chain(numbered).find(|name| self.0.insert(name.clone())).unwrap_or_default()
    }
}
