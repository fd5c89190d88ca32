//! Puts a core together: a schedule inside a wrapper, written in a language.

use crate::language::{header, verilog};
use crate::netlist::{Builder, Netlist, NetlistError};
use crate::{schedule, wrapper};
use cordic_model::{Manifest, Plan};

/// The hardware of a plan.
pub fn netlist_of(plan: &Plan) -> Result<Netlist, NetlistError> {
    let pinout = plan.pinout();
    let b = Builder::new(&plan.name, pinout.clock);
    wrapper::wrap(&b, plan, &pinout, |intake| schedule::build(&b, plan, intake));
    b.finish()
}

/// A core as one self-contained Verilog-2005 file.
pub fn verilog_of(manifest: &Manifest) -> Result<String, NetlistError> {
    Ok(verilog::emit_for(&netlist_of(manifest.plan())?, &header::header(manifest), manifest.plan().target))
}
