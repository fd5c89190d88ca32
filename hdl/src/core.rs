//! Puts a core together: a schedule inside a wrapper, written in a language.

use crate::language::{fences, header, verilog, vhdl};
use crate::netlist::{Builder, Netlist, NetlistError};
use crate::{schedule, wrapper};
use cordic_model::internal::PlanInternals;
use cordic_model::{Language, Manifest, Plan, Target};

/// The hardware of a plan.
pub fn netlist_of(plan: &Plan) -> Result<Netlist, NetlistError> {
    let pinout = plan.pinout();
    let b = Builder::new(&plan.name, pinout.clock);
    let single = plan.single();
    wrapper::wrap(&b, plan, &pinout, |intake| schedule::build(&b, &single, intake));
    header::port_remarks(plan).into_iter().for_each(|(port, text)| b.remark(&port, text));
    b.finish()
}

/// A core as one self-contained Verilog-2005 file.
pub fn verilog_of(manifest: &Manifest) -> Result<String, NetlistError> {
    let (plan, timescale) = (manifest.plan(), manifest.spec().options.timescale);
    Ok(verilog::source(&netlist_of(plan)?, &header::header(manifest), plan.target, timescale))
}

/// A core as one self-contained file, in the language that its plan names.
pub fn source_of(manifest: &Manifest) -> Result<String, NetlistError> {
    match manifest.plan() {
        plan if plan.language == Language::Vhdl => {
            Ok(vhdl::source(&netlist_of(plan)?, &header::header(manifest), plan.target))
        }
        _ => verilog_of(manifest),
    }
}

/// What a user should know of a core's text before synthesizing it, with the way out.
pub fn synthesis_warning(plan: &Plan) -> Option<&'static str> {
    let is_unfenced = plan.language == Language::Vhdl
        && plan.target == Target::Xilinx
        && netlist_of(plan).is_ok_and(|netlist| !fences::fenced(&netlist, plan.target).is_empty());
    is_unfenced.then_some(
        "Yosys 0.23 drops the enable of the shift registers that it infers for Xilinx, and VHDL cannot warn off Yosys alone\n  \
         help: with that version, use synth_xilinx -nosrl or --language verilog; Yosys 0.69 needs neither",
    )
}

/// Any netlist as Verilog, with the attributes that a target's tools read.
pub fn verilog_for(netlist: &Netlist, target: Target) -> String {
    verilog::source(netlist, "", target, None)
}
