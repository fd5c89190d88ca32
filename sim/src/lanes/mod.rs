//! Many instances of a netlist at once, each a single bit wide in the processor's vectors.
//!
//! A *plane* holds one bit of one word for every instance. The netlist is lowered to gates on planes, so a word costs
//! exactly its width, whatever that is, and wiring costs nothing. Products and large tables go by whole words.

mod block;
mod gates;
mod kernel;
mod lower;
mod mask;
mod schedule;
mod transpose;

pub use cordic_ports::internal::VectorLevel;
pub use mask::{LANES, Mask};
pub use transpose::LaneValue;

use cordic_hdl::netlist::{Bits, Id, Netlist, Op};
use kernel::Program;
use lower::Lowering;
use mask::{HIGH, Net};
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;
use transpose::Transposer;

/// [`LANES`] independent instances of a netlist on one clock.
///
/// Inputs can be set, and ports and registers read. A clone shares the compiled netlist and copies the state.
///
/// ```
/// # use cordic_hdl::netlist::Builder;
/// # let b = Builder::new("accumulator", "clk");
/// # let sum = b.register("sum", 16);
/// # b.output("sum", sum.load(sum.value() + b.input("step", 16)));
/// # let netlist = b.finish()?;
/// let (step, sum) = (netlist.find("step").unwrap(), netlist.find("sum").unwrap());
/// let (mut lanes, mut sums) = (cordic_sim::Lanes::new(&netlist), [0; 3]);
/// lanes.set(step, &[1, -20, 300]);
/// lanes.tick();
/// lanes.tick();
/// lanes.get(sum, &mut sums);
/// assert_eq!(sums, [2, -40, 600]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Panics
///
/// Every method panics if it is asked to set what is not an input, to read what is neither a port nor a register, to
/// touch bits that a word does not have, or to take more than [`LANES`] values.
#[derive(Clone, Debug)]
pub struct Lanes {
    design: Arc<Design>,
    level: VectorLevel,
    planes: Vec<Mask>,
    rooms: Box<[Transposer; 3]>,
    settled: bool,
}

#[derive(Debug)]
struct Design {
    words: Vec<Option<Word>>,
    /// Computes the outputs, and the enable that `flowing` assumes.
    settle: Program,
    /// The clock edge.
    edge: Program,
    /// The enable of most registers, and a shorter edge for when it is set in every lane.
    flowing: Option<(Id, Program)>,
}

/// A node that has planes.
#[derive(Clone, Debug)]
struct Word {
    planes: Range<usize>,
    input: bool,
    /// Whether `settle` computes it.
    logic: bool,
}

impl Design {
    fn new(netlist: &Netlist) -> Design {
        let enable = main_enable(netlist);
        let (mut words, mut planes) = (vec![None; netlist.nodes().len()], HIGH as usize + 1);
        let mut computed = Vec::new();
        // An edge goes from the last register to the first, and memory is quickest when read upwards.
        for id in netlist.ids().rev() {
            let node = netlist.node(id);
            let logic = !matches!(node.op, Op::Input | Op::Register(_));
            if !logic || enable == Some(id) || netlist.outputs().iter().any(|&(_, output)| output == id) {
                let first = planes;
                planes += node.width as usize;
                words[id.index()] = Some(Word { planes: first..planes, input: node.op == Op::Input, logic });
                computed.extend(logic.then_some(id));
            }
        }
        let homes: Vec<_> = words.iter().map(|word| word.as_ref().map(|word| word.planes.start as Net)).collect();
        let compile = |lower: &dyn Fn(&mut Lowering)| {
            let mut lowering = Lowering::new(netlist, &homes, planes);
            lower(&mut lowering);
            schedule::schedule(&lowering.circuit)
        };
        let edge = |assumed: Option<Id>| {
            compile(&|lowering| {
                assumed.into_iter().for_each(|bit| lowering.assume(bit));
                netlist.registers().iter().rev().for_each(|update| lowering.clock(update));
            })
        };
        let settle = compile(&|lowering| computed.iter().for_each(|&id| lowering.publish(id)));
        Design { words, settle, edge: edge(None), flowing: enable.map(|bit| (bit, edge(Some(bit)))) }
    }

    fn word(&self, id: Id) -> &Word {
        self.words[id.index()].as_ref().expect("only ports and registers have planes")
    }
}

/// The enable that governs the most bits.
fn main_enable(netlist: &Netlist) -> Option<Id> {
    let mut governed = BTreeMap::<Id, u32>::new();
    for update in netlist.registers() {
        if let Some(enable) = update.enable {
            *governed.entry(enable).or_default() += netlist.node(update.value).width;
        }
    }
    governed.into_iter().max_by_key(|&(_, bits)| bits).map(|(enable, _)| enable)
}

impl Lanes {
    /// Instances with every input and register at 0, run by [`VectorLevel::best`].
    pub fn new(netlist: &Netlist) -> Lanes {
        let design = Design::new(netlist);
        let programs = [&design.settle, &design.edge].into_iter().chain(design.flowing.iter().map(|(_, edge)| edge));
        let planes = vec![Mask::NONE; programs.map(|program| program.planes).fold(0, usize::max)];
        let rooms = Box::new(std::array::from_fn(|_| Transposer::new()));
        let mut lanes = Lanes { design: Arc::new(design), level: VectorLevel::best(), planes, rooms, settled: false };
        lanes.clear();
        lanes
    }

    /// The same instances, run by other vector instructions.
    pub fn with_level(self, level: VectorLevel) -> Lanes {
        Lanes { level, ..self }
    }

    /// Puts every input and register back to 0.
    pub fn clear(&mut self) {
        self.planes.fill(Mask::NONE);
        self.planes[HIGH as usize] = Mask::ALL;
        self.settled = false;
    }

    /// Gives an input the low bits of one value for each lane. Lanes past the last value get 0.
    pub fn set<T: LaneValue>(&mut self, input: Id, values: &[T]) {
        self.set_field(input, 0, self.design.word(input).planes.len() as u32, values);
    }

    /// Like [`set`](Self::set), for `width` bits from position `low` up.
    pub fn set_field<T: LaneValue>(&mut self, input: Id, low: u32, width: u32, values: &[T]) {
        assert!(values.len() <= LANES, "there are more values than lanes");
        let place = self.writable(input);
        let (masks, room) = (&mut self.planes[place][low as usize..][..width as usize], &mut self.rooms[0]);
        self.level.run(
            #[inline(always)]
            || room.scatter(values, masks),
        );
    }

    /// Gives an input the low bits of the same value in every lane.
    pub fn fill(&mut self, input: Id, value: impl Into<Bits>) {
        let value = value.into();
        (0u32..).zip(self.masks_mut(input)).for_each(|(at, mask)| *mask = Mask::splat(value >> at & 1 == 1));
    }

    /// Sets a one-bit input.
    pub fn set_mask(&mut self, input: Id, mask: Mask) {
        self.masks_mut(input).copy_from_slice(&[mask]);
    }

    /// An input's bits to write, lowest first.
    pub fn masks_mut(&mut self, input: Id) -> &mut [Mask] {
        let place = self.writable(input);
        &mut self.planes[place]
    }

    fn writable(&mut self, input: Id) -> Range<usize> {
        let word = self.design.word(input);
        assert!(word.input, "only an input can be set");
        self.settled = false;
        word.planes.clone()
    }

    /// Reads a port or register in the first lanes, one for each of `values`.
    pub fn get<T: LaneValue>(&mut self, id: Id, values: &mut [T]) {
        self.get_field(id, 0, self.design.word(id).planes.len() as u32, values);
    }

    /// Like [`get`](Self::get), for `width` bits from position `low` up.
    pub fn get_field<T: LaneValue>(&mut self, id: Id, low: u32, width: u32, values: &mut [T]) {
        assert!(values.len() <= LANES, "there are more values than lanes");
        let place = self.readable(id);
        let (masks, room) = (&self.planes[place][low as usize..][..width as usize], &mut self.rooms[0]);
        self.level.run(
            #[inline(always)]
            || room.gather(masks, values),
        );
    }

    /// The value of a port or register, if it is the same in every lane.
    pub fn uniform(&mut self, id: Id) -> Option<Bits> {
        self.masks(id).iter().rev().try_fold(Bits::ZERO, |high, mask| {
            (*mask == Mask::splat(mask.get(0))).then_some(high << 1 | Bits::from(mask.get(0)))
        })
    }

    /// The bits of a port or register, lowest first.
    pub fn masks(&mut self, id: Id) -> &[Mask] {
        let place = self.readable(id);
        &self.planes[place]
    }

    fn readable(&mut self, id: Id) -> Range<usize> {
        if self.design.word(id).logic && !std::mem::replace(&mut self.settled, true) {
            self.design.settle.run(self.level, &mut self.planes, &mut self.rooms);
        }
        self.design.word(id).planes.clone()
    }

    /// One rising edge of the clock.
    pub fn tick(&mut self) {
        let enable = self.design.flowing.as_ref().map(|&(enable, _)| enable);
        let flows = enable.is_some_and(|enable| self.masks(enable) == [Mask::ALL]);
        let flowing = self.design.flowing.as_ref().filter(|_| flows);
        flowing.map_or(&self.design.edge, |(_, edge)| edge).run(self.level, &mut self.planes, &mut self.rooms);
        self.settled = false;
    }
}
