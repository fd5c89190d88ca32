//! One instance of a netlist, driven by name or by id.

use crate::tape::{Tape, Visit, compile};
use cordic_hdl::netlist::{Bits, Id, MAX_WIDTH, Netlist, Op, ones};
use ethnum::I256;

/// Why a word could not be set or read by name.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No port, register or wire has this name.
    #[error("the design has no port, register or wire called {0:?}")]
    Unknown(String),
    /// The word of this name is not an input port.
    #[error("{0} is not an input, so it cannot be set")]
    NotAnInput(String),
    /// The value is too large for the input, read as signed or as unsigned.
    #[error("{value} does not fit {name}, which has {width} bits")]
    DoesNotFit {
        /// The input.
        name: String,
        /// Its number of bits.
        width: u32,
        /// What was offered.
        value: i128,
    },
    /// The present value of this word does not fit the integer asked for.
    #[error("the value of {0} does not fit 128 bits: read it with peek")]
    TooWide(String),
}

/// One instance of a netlist.
///
/// ```
/// # use cordic_model::{Function, Spec};
/// let plan = Spec::new(Function::Sincos).plan()?;
/// let mut core = cordic_sim::Simulator::new(&cordic_hdl::netlist_of(&plan)?);
/// core.set("in_phase", -32768)?;
/// core.set("in_valid", 1)?;
/// (0..plan.latency()).for_each(|_| core.tick());
/// assert_eq!((core.get("out_valid")?, core.get_signed("out_cos")?), (1, -32768));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Simulator {
    netlist: Netlist,
    machine: Machine,
    /// The bits of each node that can be set: none but for an input.
    settable: Vec<Bits>,
    cycle: u64,
}

/// The tape, on the narrowest integer that holds all its arithmetic.
#[derive(Clone, Debug)]
enum Machine {
    Narrow(Tape<u64>),
    Double(Tape<u128>),
    Wide(Tape<Bits>),
}

macro_rules! with_tape {
    ($self:ident, $tape:ident => $body:expr) => {
        match &mut $self.machine {
            Machine::Narrow($tape) => $body,
            Machine::Double($tape) => $body,
            Machine::Wide($tape) => $body,
        }
    };
}

impl Simulator {
    /// An instance with every input and register at 0.
    pub fn new(netlist: &Netlist) -> Simulator {
        let machine = (compile(netlist).map(Machine::Narrow))
            .or_else(|| compile(netlist).map(Machine::Double))
            .or_else(|| compile(netlist).map(Machine::Wide))
            .expect("no word has more than 256 bits");
        let settable = netlist.nodes().iter().map(|node| ones(if node.op == Op::Input { node.width } else { 0 }));
        Simulator { netlist: netlist.clone(), machine, settable: settable.collect(), cycle: 0 }
    }

    /// The design that it runs.
    pub fn netlist(&self) -> &Netlist {
        &self.netlist
    }

    /// The number of ticks so far.
    pub fn cycle(&self) -> u64 {
        self.cycle
    }

    /// The port, register or wire of this name, for [`poke`](Self::poke) and [`peek`](Self::peek).
    pub fn find(&self, name: &str) -> Result<Id, Error> {
        self.netlist.find(name).ok_or_else(|| Error::Unknown(name.into()))
    }

    /// Sets an input, which keeps the value until it is set again. A negative value is taken in two's complement.
    pub fn set(&mut self, name: &str, value: i128) -> Result<(), Error> {
        let id = self.find(name)?;
        let node = self.netlist.node(id);
        if node.op != Op::Input || node.name.as_deref() != Some(name) {
            return Err(Error::NotAnInput(name.into()));
        }
        let wide = I256::from(value);
        if !(-1..=1).contains(&(wide >> (node.width - 1))) {
            return Err(Error::DoesNotFit { name: name.into(), width: node.width, value });
        }
        self.poke(id, wide.as_u256());
        Ok(())
    }

    /// The present value of a port, register or wire, as an unsigned number.
    pub fn get(&mut self, name: &str) -> Result<u128, Error> {
        self.peek(self.find(name)?).try_into().map_err(|_| Error::TooWide(name.into()))
    }

    /// The present value of a port, register or wire, as a two's complement number.
    pub fn get_signed(&mut self, name: &str) -> Result<i128, Error> {
        let id = self.find(name)?;
        let spare = MAX_WIDTH - self.netlist.node(id).width;
        ((self.peek(id) << spare).as_i256() >> spare).try_into().map_err(|_| Error::TooWide(name.into()))
    }

    /// Gives an input the low bits of `value`, with no search for its name.
    ///
    /// # Panics
    ///
    /// If the node is not an input.
    #[inline]
    pub fn poke(&mut self, input: Id, value: impl Into<Bits>) {
        let mask = self.settable[input.index()];
        assert!(mask != 0, "only an input can be set");
        with_tape!(self, tape => tape.poke(input, value.into() & mask))
    }

    /// The present value of any node.
    #[inline]
    pub fn peek(&mut self, id: Id) -> Bits {
        with_tape!(self, tape => tape.peek(id))
    }

    pub(crate) fn peek_each(&mut self, ids: &[Id], visit: &mut impl Visit) {
        with_tape!(self, tape => tape.peek_each(ids, visit))
    }

    /// One rising edge of the clock.
    pub fn tick(&mut self) {
        with_tape!(self, tape => tape.tick());
        self.cycle += 1;
    }
}
