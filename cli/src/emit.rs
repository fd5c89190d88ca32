//! What `generate --emit` can write beside the Verilog.

mod datasheet;
mod example;
mod fusesoc;
mod markdown;
mod vhdl;

use crate::Failure;
use crate::core::Core;
use crate::files::Kind;
use cordic_model::emit;
use cordic_testbenches::standalone_testbench;

/// The doc comment of each kind is its help.
#[derive(clap::ValueEnum, Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Emit {
    /// NAME_tb.v or NAME_tb.vhd: a self-checking testbench with its vectors
    Testbench,
    /// NAME.h: a bit-exact model in C99
    C,
    /// NAME.py: a bit-exact model in typed Python
    Python,
    /// NAME.core: FuseSoC's lint and sim targets, with the testbench
    Fusesoc,
    /// NAME_pkg.vhd: a VHDL component declaration
    Vhdl,
    /// NAME.md: ports, formats, timing, bound and an instantiation
    Datasheet,
    /// NAME_driver.h: a C99 driver for a core on a bus
    Driver,
}

impl Emit {
    /// The kind and the text of each file.
    pub(crate) fn files(self, core: &Core) -> Result<Vec<(Kind, String)>, Failure> {
        let (manifest, plan) = (&core.manifest, core.plan());
        let file = match self {
            Emit::Testbench => (Kind::of(plan.language)[1], standalone_testbench(plan)?),
            Emit::C => (Kind::C, emit::c(plan)?),
            Emit::Driver => (Kind::Driver, emit::driver(plan)?),
            Emit::Python => (Kind::Python, emit::python(plan)?),
            Emit::Fusesoc => (Kind::Fusesoc, fusesoc::core_file(manifest)),
            Emit::Vhdl => (Kind::Vhdl, vhdl::package(manifest)),
            Emit::Datasheet => (Kind::Datasheet, datasheet::page(manifest)),
        };
        let needed = if self == Emit::Fusesoc { Emit::Testbench.files(core)? } else { Vec::new() };
        Ok([needed, vec![file]].concat())
    }
}
