//! Records a simulation as a VCD file.

use crate::simulator::Simulator;
use crate::tape::Visit;
use cordic_hdl::internal::{Form, Forms};
use cordic_hdl::netlist::{Bits, Id, Netlist};
use cordic_wave::VcdWriter;
use std::io::{self, Write};

/// The clock's period in nanoseconds.
const PERIOD: u64 = 10;

/// The clock's number among the signals. The words follow it.
const CLOCK: usize = 0;

/// A waveform of the ports and registers of a [`Simulator`], without the words of any RAM.
///
/// In cycle n the clock falls and the inputs change at 10n ns, and the clock rises at 10n + 5 ns.
///
/// ```
/// # use cordic_hdl::netlist::Builder;
/// # use cordic_sim::{Simulator, Trace};
/// # let b = Builder::new("delay", "clk");
/// # b.output("q", b.register("q", 8).load(b.input("d", 8)));
/// # let netlist = b.finish()?;
/// let (mut delay, mut trace) = (Simulator::new(&netlist), Trace::new(Vec::new(), &netlist)?);
/// delay.set("d", 5)?;
/// trace.tick(&mut delay)?;
/// assert!(trace.finish()?.ends_with(b"#5\n1!\nb101 #\n#10\n"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Trace<W: Write> {
    writer: VcdWriter<W>,
    /// Ports, then the registers that are not ports.
    words: Vec<Id>,
    /// How many of them can change between edges.
    ports: usize,
    now: u64,
}

impl<W: Write> Trace<W> {
    /// Starts a file with one scope, named after the module.
    pub fn new(out: W, netlist: &Netlist) -> io::Result<Self> {
        let named = |id: Id| (netlist.node(id).name.as_deref().unwrap_or_default(), id);
        let mut words: Vec<_> = netlist.inputs().iter().copied().map(named).collect();
        words.extend(netlist.outputs().iter().map(|(port, id)| (port.as_str(), *id)));
        let ports = words.len();
        let details = netlist.details();
        for register in netlist.registers().iter().map(|update| update.value).filter(|id| !details[id.index()]) {
            let register = named(register);
            if !words[..ports].contains(&register) {
                words.push(register);
            }
        }
        // A reset that needs no clock changes what a register shows between edges.
        for id in netlist.ids() {
            if let Some(Form::Cleared(register)) = netlist.form(id) {
                words.iter_mut().filter(|word| word.1 == register).for_each(|word| word.1 = id);
            }
        }
        let ports = if netlist.asynchronous_reset().is_some() { words.len() } else { ports };
        let signals = words.iter().map(|&(name, id)| (name, netlist.node(id).width));
        let writer = VcdWriter::new(out, netlist.name(), [(netlist.clock(), 1)].into_iter().chain(signals))?;
        Ok(Trace { writer, words: words.into_iter().map(|(_, id)| id).collect(), ports, now: 0 })
    }

    /// Ticks the simulator and records the cycle. Call it in place of [`Simulator::tick`].
    pub fn tick(&mut self, simulator: &mut Simulator) -> io::Result<()> {
        // Registers were recorded at the last edge, unless there has been none.
        let changed = if self.now == 0 { self.words.len() } else { self.ports };
        self.record(simulator, false, changed)?;
        simulator.tick();
        self.record(simulator, true, self.words.len())
    }

    /// Ends the last cycle, and gives the output back, flushed.
    pub fn finish(mut self) -> io::Result<W> {
        self.writer.time(self.now)?;
        self.writer.finish()
    }

    fn record(&mut self, simulator: &mut Simulator, clock: bool, words: usize) -> io::Result<()> {
        self.writer.time(self.now)?;
        self.writer.change(CLOCK, clock);
        simulator.peek_each(&self.words[..words], &mut self.writer);
        self.now += PERIOD / 2;
        Ok(())
    }
}

impl<W: Write> Visit for VcdWriter<W> {
    #[inline]
    fn word(&mut self, at: usize, value: impl Into<Bits>) {
        self.change(CLOCK + 1 + at, value);
    }
}
