//! `cordic simulate`.

mod check;
mod request;
mod source;
mod stream;

pub use request::Simulate;

use super::files::{self, Files};
use super::outputs::Outcome;
use super::run::Run;
use super::streams::is_standard_output;
use super::vectors::Writer;
use crate::{Core, Failure};
use check::Checks;
use cordic_testbenches::Setup;
use cordic_testbenches::sweep::Subject;
use source::Source;
use std::path::{Path, PathBuf};
use stream::Stream;

impl Simulate {
    /// It passes if every result is the model's, and is within the tolerance of any expected one.
    pub fn run(&self, core: &Core) -> Result<Outcome, Failure> {
        let (plan, columns) = (core.plan(), self.values.columns(core.plan())?);
        self.refuse_clashes(core)?;
        let mut wants = self.file.wants(&columns)?;
        let packed_results = wants.take_packed_results();
        if let Some(option) =
            self.file.reading_option().or(wants.is_packed().then_some("--packed")).filter(|_| self.input.is_none())
        {
            return Err(Failure::new(
                format!("{option} describes a file to read, and there is none"),
                "add --input FILE",
            ));
        }
        let source = Source::new(self, plan, &columns, wants)?;
        let verilog = core.source_for(self.run.engine)?;
        let netlist = cordic_hdl::netlist_of(plan)?;
        let checks =
            Checks::new(core, Subject { plan, netlist: &netlist, verilog: &verilog }, &columns, &source, self)?;
        if let Some(path) = checks.differing().filter(|_| !self.run.engine.is_outside()) {
            note!("warning: {path} is not what this version would write, and this run does not read it");
            let engines = if core.is_vhdl() { "ghdl" } else { "verilator or --engine icarus" };
            note!("  help: add --engine {engines} to run the file itself");
        }

        // A core that breaks off leaves half a table, which is dropped, and a trace, which shows why.
        let (mut table, mut trace) = (Files::new(), Files::new());
        let output = Writer::new(&mut table, self.output(), plan, &columns, &packed_results)?;
        let vcd = self.vcd.as_deref().map(|path| trace.stage(path)).transpose()?;
        let Run { engine, stall, seed } = self.run;
        let setup = Setup {
            engine: engine.nearest(),
            verilog: &verilog,
            trace: vcd.as_deref(),
            stall,
            seed,
            ..Setup::default()
        };

        let mut stream = Stream::new(source, checks, output);
        let fault = stream.run(plan, &netlist, setup)?;
        if stream.is_complete() {
            stream.output.finish()?;
            trace.join(table)?;
        }
        trace.commit()?;
        if self.timing {
            note!("{}", stream.timing());
        }
        Ok(stream.checks.conclude(fault))
    }

    fn output(&self) -> &Path {
        self.output.as_deref().unwrap_or(Path::new("-"))
    }

    fn refuse_clashes(&self, core: &Core) -> Result<(), Failure> {
        let vcd = self.vcd.as_deref();
        if vcd.is_some_and(is_standard_output) && is_standard_output(self.output()) {
            return Err(Failure::new("the trace and the results would both be printed", "give --output a file"));
        }
        let read: Vec<PathBuf> = core.read.iter().chain(&self.input).cloned().collect();
        [self.output()].into_iter().chain(vcd).try_for_each(|path: &Path| files::spare(&read, path))
    }
}
