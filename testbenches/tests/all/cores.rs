//! Generated cores for the tests of the outside tools.

use cordic_hdl::{netlist_of, verilog_of};
use cordic_model::{Manifest, Plan, Spec};
use cordic_testbenches::Engine;
use cordic_testbenches::internal::DesignInternals;
use cordic_testbenches::outside::Design;
use cordic_testbenches::sweep::{Settings, Subject, Tally};

#[derive(Clone)]
pub struct Core {
    pub plan: Plan,
    pub verilog: String,
}

impl Core {
    pub fn new(spec: Spec) -> Core {
        let plan = spec.plan().unwrap();
        Core { verilog: verilog_of(&Manifest::new(&spec, plan.clone())).unwrap(), plan }
    }

    /// The core with the first `from` in its Verilog changed.
    #[track_caller]
    pub fn planted(&self, from: &str, to: &str) -> Core {
        assert!(self.verilog.contains(from), "no {from:?} in:\n{}", self.verilog);
        Core { verilog: self.verilog.replacen(from, to, 1), ..self.clone() }
    }

    pub fn design(&self) -> Design<'_> {
        Design::of(&self.plan, &self.verilog)
    }

    pub fn sweep(&self, settings: Settings) -> Tally {
        let subject = Subject { plan: &self.plan, netlist: &netlist_of(&self.plan).unwrap(), verilog: &self.verilog };
        subject.sweep(settings, 1).unwrap_or_else(|error| panic!("{}: {error}", self.plan.name))
    }

    /// Asserts that some samples pass in an engine, with gaps and back-pressure.
    #[track_caller]
    pub fn passes(&self, engine: Engine, samples: u64) {
        let tally = self.sweep(Settings { engine, stall: 0.2, ..Settings::random(samples) });
        assert!(tally.passed() && tally.samples == samples, "{} in {engine}: {tally:?}", self.plan.name);
    }
}
