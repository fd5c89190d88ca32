//! What `generate --emit` can write beside the Verilog.

mod datasheet;
mod example;
mod fusesoc;
mod markdown;
mod vhdl;

use crate::Failure;
use crate::kind::Kind;
use cordic_model::{Manifest, emit};
use cordic_ports::choice;
use cordic_testbenches::standalone_testbench;
use serde::{Deserialize, Serialize};

choice! {
    /// A file that goes with a core.
    Emit, "kind of file" {
        /// NAME_tb.v or NAME_tb.vhd: a self-checking testbench with its vectors.
        Testbench = "testbench",
        /// NAME.h: a bit-exact model in C99.
        C = "c",
        /// NAME.py: a bit-exact model in typed Python.
        Python = "python",
        /// NAME.core: FuseSoC's lint and sim targets, with the testbench.
        Fusesoc = "fusesoc",
        /// NAME_pkg.vhd: a VHDL component declaration.
        Vhdl = "vhdl",
        /// NAME.md: ports, formats, timing, bound and an instantiation.
        Datasheet = "datasheet",
        /// NAME_driver.h: a C99 driver for a core on a bus.
        Driver = "driver",
    }
}

impl Emit {
    /// The kind and the text of its file, after any that the file needs.
    pub(crate) fn files(self, core: &Manifest) -> Result<Vec<(Kind, String)>, Failure> {
        let needed = (self == Emit::Fusesoc).then_some(Emit::Testbench);
        needed.into_iter().chain([self]).map(|emit| Ok((emit.kind(core), emit.text(core)?))).collect()
    }

    pub(crate) fn kind(self, core: &Manifest) -> Kind {
        match self {
            Emit::Testbench => Kind::of(core.plan().language)[1],
            Emit::C => Kind::C,
            Emit::Driver => Kind::Driver,
            Emit::Python => Kind::Python,
            Emit::Fusesoc => Kind::Fusesoc,
            Emit::Vhdl => Kind::Vhdl,
            Emit::Datasheet => Kind::Datasheet,
        }
    }

    pub(crate) fn text(self, manifest: &Manifest) -> Result<String, Failure> {
        let plan = manifest.plan();
        Ok(match self {
            Emit::Testbench => standalone_testbench(plan)?,
            Emit::C => emit::c(plan)?,
            Emit::Driver => emit::driver(plan)?,
            Emit::Python => emit::python(plan)?,
            Emit::Fusesoc => fusesoc::core_file(manifest),
            Emit::Vhdl => vhdl::package(manifest),
            Emit::Datasheet => datasheet::page(manifest),
        })
    }
}
