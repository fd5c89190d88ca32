//! A design running in an outside simulator, fed in batches of cycles.

use super::child::Child;
use super::design::Design;
use super::error::Error;
use super::rows::{Layout, Rows, Slot};
use super::scratch::Scratch;
use super::simulator::Simulator;
use super::simulators::{ICARUS, VERILATOR};
use super::trace::{deliver, replaceable};
use cordic_model::Field;
use std::collections::VecDeque;
use std::path::{Path, PathBuf};

/// The outputs of a batch, each as it had settled just before that cycle's rising edge.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reply {
    /// The values. An X or Z bit reads as 0.
    pub values: Rows,
    /// The bits that were X or Z. A simulator with two states has none.
    pub unknown: Option<Rows>,
}

/// A design running in an outside simulator. Its state carries over from batch to batch.
///
/// [`send`](Cosim::send) never blocks. For speed, send the next batch of some 16,384 cycles before receiving the last.
pub struct Cosim {
    child: Child,
    inputs: Layout,
    pub(super) outputs: Layout,
    pub(super) simulator: &'static Simulator,
    /// The cycles in each batch that was sent and not yet received.
    in_flight: VecDeque<usize>,
    /// Words from the child that belong to the next reply.
    arrived: Vec<u64>,
    instances: usize,
    answered: u64,
    trace: Option<PathBuf>,
    scratch: Scratch,
}

impl Cosim {
    /// Builds the design with Verilator, unless the cache has it, and starts it. Registers power up at 0.
    pub fn verilator(design: &Design) -> Result<Cosim, Error> {
        Cosim::start(&VERILATOR, design)
    }

    /// Compiles the design with Icarus Verilog and starts it. Registers power up at X.
    pub fn icarus(design: &Design) -> Result<Cosim, Error> {
        Cosim::start(&ICARUS, design)
    }

    pub(crate) fn start(simulator: &'static Simulator, design: &Design) -> Result<Cosim, Error> {
        let scratch = workplace(design)?;
        Ok(Cosim {
            child: (simulator.start)(design, &scratch)?,
            inputs: design.inputs.clone(),
            outputs: design.outputs.clone(),
            simulator,
            in_flight: VecDeque::new(),
            arrived: Vec::new(),
            instances: design.instances,
            answered: 0,
            trace: design.trace.map(Path::to_path_buf),
            scratch,
        })
    }

    /// Where a port lies: an input in the rows that are sent, an output in those of a reply.
    pub fn pin(&self, name: &str) -> Result<Slot, Error> {
        let missing = || Error::new(format!("the design has no port {name:?}"), "name any port but the clock");
        self.inputs.slot(name).or_else(|| self.outputs.slot(name)).ok_or_else(missing)
    }

    /// Where some bits of a port lie.
    pub fn field(&self, field: &Field) -> Result<Slot, Error> {
        Ok(self.pin(&field.pin)?.part(field.offset, field.width))
    }

    /// A batch of this many cycles, with every input at 0.
    pub fn batch(&self, cycles: usize) -> Rows {
        Rows::zeros(self.inputs.words, cycles)
    }

    /// Rows of this many cycles laid out as a reply's, with every output at 0.
    pub fn outputs(&self, cycles: usize) -> Rows {
        Rows::zeros(self.outputs.words, cycles)
    }

    /// The cycle that a row belongs to, both counted from the start.
    pub(super) fn cycle_of(&self, row: u64) -> u64 {
        row / self.instances as u64
    }

    /// Starts a batch on its way.
    ///
    /// # Panics
    /// If the batch was made for a design with other ports.
    pub fn send(&mut self, batch: &Rows) {
        assert_eq!(batch.stride, self.inputs.words, "the batch belongs to another design");
        self.in_flight.push_back(batch.cycles());
        self.child.write((self.simulator.encode)(batch));
    }

    /// Waits for the outputs of the oldest batch in flight. With none in flight, the reply has no rows.
    pub fn receive(&mut self) -> Result<Reply, Error> {
        let (cycles, stride) = (self.in_flight.pop_front().unwrap_or(0), self.outputs.words);
        let row = if self.simulator.four_states { 2 * stride } else { stride };
        self.arrived.reserve((cycles * row).saturating_sub(self.arrived.len()));
        while self.arrived.len() < cycles * row {
            let words = self.child.read(self.cycle_of(self.answered + (self.arrived.len() / row) as u64))?;
            self.arrived.extend(words);
        }
        self.answered += cycles as u64;
        let later = self.arrived.split_off(cycles * row);
        let words = std::mem::replace(&mut self.arrived, later);
        if !self.simulator.four_states {
            return Ok(Reply { values: Rows { stride, words }, unknown: None });
        }
        let half =
            |first| Rows { stride, words: words.chunks(stride).skip(first).step_by(2).flatten().copied().collect() };
        Ok(Reply { values: half(0), unknown: Some(half(1)) })
    }

    /// What the design and the simulator have printed so far.
    pub(crate) fn printed(&self) -> String {
        self.child.printed()
    }

    /// Lets the simulator end, and gives all that was printed.
    pub(crate) fn last_words(mut self) -> String {
        // What it printed is wanted however it ends.
        self.child.finish(self.answered).ok();
        self.printed()
    }

    /// Sends a batch and receives the oldest one in flight.
    pub fn run(&mut self, batch: &Rows) -> Result<Reply, Error> {
        self.send(batch);
        self.receive()
    }

    /// Lets the simulator end, and puts its trace in place. Dropping a `Cosim` kills it and keeps no trace.
    pub fn finish(mut self) -> Result<(), Error> {
        let ended = self.child.finish(self.cycle_of(self.answered));
        self.trace.iter().try_for_each(|_| self.scratch.check_room()).and(ended)?;
        self.trace.map_or(Ok(()), |path| deliver(self.scratch.path(), &path))
    }
}

/// The folder for a simulator to run in. It lies beside the trace, so that a rename can deliver that.
fn workplace(design: &Design) -> Result<Scratch, Error> {
    design.check_names()?;
    match design.trace.filter(|path| replaceable(path)) {
        Some(path) => {
            let path = std::path::absolute(path).map_err(Error::file("write", path))?;
            Scratch::inside(path.parent().unwrap_or(&path), "put the trace in another folder")
        }
        None => Scratch::new(),
    }
}
