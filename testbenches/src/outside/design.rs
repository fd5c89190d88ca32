//! What an outside tool is given: Verilog, and the ports of its top module.

use super::error::Error;
use super::rows::{Layout, Slot};
use super::sources::Sources;
use cordic_model::internal::estimate;
use cordic_model::{Direction, Pinout, Plan};
use std::path::Path;
use std::time::Duration;

/// Verilog text, the ports of its top module, and how to run it.
#[derive(Clone, Debug)]
pub struct Design<'a> {
    pub(super) top: &'a str,
    /// What messages call it.
    pub(crate) title: &'a str,
    pub(super) verilog: &'a str,
    pub(super) clock: &'a str,
    /// The ports that the clock drives when it is placed. Someone's module may have none, or several.
    pub(crate) clocked: Vec<&'a str>,
    pub(super) inputs: Layout,
    pub(super) outputs: Layout,
    pub(super) trace: Option<&'a Path>,
    pub(super) patience: Duration,
    pub(super) short: bool,
    pub(super) instances: usize,
    pub(super) dsps: bool,
    pub(super) sources: Sources,
    /// A bit in each row of inputs that keeps the clock from rising in that cycle.
    pub(crate) clock_stop: Option<Slot>,
}

impl<'a> Design<'a> {
    /// A core: module `top` of `verilog`, with these ports.
    pub fn new(top: &'a str, verilog: &'a str, pinout: &Pinout) -> Design<'a> {
        let side = |direction| {
            let pins = pinout.pins.iter().filter(|pin| pin.direction == direction && pin.name != pinout.clock);
            pins.map(|pin| (pin.name.as_str(), pin.width)).collect::<Vec<_>>()
        };
        Design::with_ports(top, verilog, pinout.clock, &side(Direction::In), &side(Direction::Out))
    }

    /// Any module with one clock, given the names and widths of its other ports.
    pub fn with_ports(
        top: &'a str,
        verilog: &'a str,
        clock: &'a str,
        inputs: &[(&str, u32)],
        outputs: &[(&str, u32)],
    ) -> Design<'a> {
        let (inputs, outputs) = (Layout::new(inputs.iter().copied()), Layout::new(outputs.iter().copied()));
        let patience = Duration::from_secs(60);
        Design {
            top,
            title: top,
            verilog,
            clock,
            clocked: vec![clock],
            inputs,
            outputs,
            trace: None,
            patience,
            short: false,
            instances: 1,
            dsps: false,
            sources: Sources::default(),
            clock_stop: None,
        }
    }

    /// Has the simulator write a VCD, which appears at `path` on [`Cosim::finish`](super::Cosim::finish).
    ///
    /// In cycle n the inputs change and the clock falls at 10n ns, and the clock rises 5 ns later.
    pub fn trace(mut self, path: &'a Path) -> Design<'a> {
        self.trace = Some(path);
        self
    }

    /// Sets how long a simulator may give no answer before it counts as hung. The default is a minute.
    pub fn patience(mut self, patience: Duration) -> Design<'a> {
        self.patience = patience;
        self
    }

    /// Builds sooner and runs slower, which pays for runs under about a million cycles.
    pub fn short_run(mut self) -> Design<'a> {
        self.short = true;
        self
    }

    /// Has the simulator run this many instances, untraced. They take the rows in turn, so a cycle has a row for each.
    pub(crate) fn instances(mut self, instances: usize) -> Design<'a> {
        self.instances = instances;
        self
    }

    /// Gives each row of inputs a bit that stops the clock.
    pub(crate) fn stoppable_clock(mut self) -> Design<'a> {
        self.clock_stop = Some(self.inputs.spare_bit());
        self
    }

    /// Has a tool read these files too. They hold the module `title`, round which the design's own text stands.
    pub(crate) fn sources(mut self, title: &'a str, sources: Sources) -> Design<'a> {
        (self.title, self.sources) = (title, sources);
        self
    }

    /// In nanoseconds. Users' files may have delays, which must be over before a result is read.
    pub(super) fn half_period(&self) -> u32 {
        if self.sources.files.is_empty() { 5 } else { 5000 }
    }

    /// Refuses names that would not stay names in a harness or on a command line.
    pub(super) fn check_names(&self) -> Result<(), Error> {
        let ports = self.inputs.ports.iter().chain(&self.outputs.ports).map(|(name, _)| name.as_str());
        ports.chain([self.top, self.clock]).chain(self.clocked.iter().copied()).try_for_each(check_name)
    }
}

/// Refuses all but a plain Verilog identifier.
pub(super) fn check_name(name: &str) -> Result<(), Error> {
    let starts_well = name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_');
    if starts_well && name.chars().all(|c| c.is_ascii_alphanumeric() || "_$".contains(c)) {
        return Ok(());
    }
    Err(Error::new(format!("{name:?} is not a Verilog identifier"), "use letters, digits and _, with no digit first"))
}

/// What the library needs of a design.
#[easy_ext::ext(DesignInternals)]
pub impl<'a> Design<'a> {
    /// The Verilog of a plan, with DSPs allowed if it has products for them.
    fn of(plan: &'a Plan, verilog: &'a str) -> Design<'a> {
        Design::new(&plan.name, verilog, &plan.pinout()).dsps(estimate(plan).is_some_and(|estimate| estimate.dsps > 0))
    }

    /// Lets synthesis for iCE40 use DSPs, which puts the design on an UltraPlus.
    ///
    /// Every device of the other families has DSPs, and synthesis for them always may.
    fn dsps(mut self, allowed: bool) -> Design<'a> {
        self.dsps = allowed;
        self
    }
}
