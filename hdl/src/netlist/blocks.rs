//! Products, ROMs and RAMs: what synthesis puts in a device's DSPs and block RAMs.
//!
//! Each is described twice. Its [`Op`]s define it in sums and registers, and its [`Form`] says what they amount to.

use super::builder::Register;
use super::signal::Signal;
use super::{Bits, Builder, Id, MAX_WIDTH, Netlist, Op, Storage};

/// Products and ROMs.
#[easy_ext::ext(Blocks)]
pub impl<'b> Signal<'b> {
    /// The low `width` bits of the product. `signed` says which of the two factors are two's complement.
    fn times(self, other: Self, signed: [bool; 2], width: u32) -> Self {
        let b = self.builder;
        let size = width.min(self.width() + other.width()).clamp(1, MAX_WIDTH);
        let factors = [self, other].map(|factor| factor.slice(0, factor.width().min(size)));
        let (long, short) = if factors[0].width() < factors[1].width() { (1, 0) } else { (0, 1) };
        let row = |place: u32| {
            let row = factors[long].resize(size - place, signed[long]) & factors[short].bit(place).repeat(size - place);
            if place == 0 { row } else { row.concat(b.constant(place, 0u8)) }
        };
        let last = factors[short].width() - 1;
        let (rest, top) = ((0..last).map(row).fold(b.constant(size, 0u8), |sum, row| sum + row).id, row(last).id);
        let op = if signed[short] { Op::Sub(rest, top) } else { Op::Add(rest, top, None) };
        let product = b.formed(op, size, Form::Product([0, 1].map(|side| (factors[side].id, signed[side]))));
        product.resize(width, signed[0] || signed[1])
    }

    /// The entry that this word selects from a block RAM; past the end, the last. The entry must go straight into a
    /// register with no reset, which becomes the block's own.
    fn rom(self, width: u32, mut entries: Vec<Bits>) -> Self {
        self.builder
            .require(self.width() <= Memory::MAX_ADDRESS, || format!("{} is too long an address", self.label()));
        let plain = self.lookup(width, entries.clone(), Storage::Block);
        let Some(&last) = entries.last().filter(|_| plain.constant().is_none()) else { return plain };
        entries.resize(1 << self.width().min(Memory::MAX_ADDRESS), last);
        self.builder.formed(Op::Table(self.id, entries, Storage::Block), width, Form::Rom)
    }
}

/// RAMs.
#[easy_ext::ext(Rams)]
pub impl Builder {
    /// Declares a memory of 2^`address` words that start at 0. It must be given one [`Ram::write`].
    ///
    /// With [`Storage::Block`], each word that is read must go straight into a register with no reset, and nothing may
    /// depend on one that is read at the edge that writes it.
    fn ram(&self, name: &str, address: u32, width: u32, storage: Storage) -> Ram<'_> {
        let legal = address.clamp(1, Memory::MAX_ADDRESS);
        self.require(address == legal, || format!("{name} cannot have an address of {address} bits"));
        let words = (0..1u32 << legal).map(|at| self.register(&format!("{name}_{at}"), width)).collect();
        Ram { name: name.into(), words, storage, section: self.0.borrow().section }
    }
}

impl Builder {
    pub(super) fn formed(&self, op: Op, width: u32, form: Form) -> Signal<'_> {
        let draft = &mut *self.0.borrow_mut();
        let same = |(&id, known): (&Id, &Form)| (*known == form && draft.design.node(id).op == op).then_some(id);
        let known = draft.design.forms.iter().filter_map(same).find(|&id| draft.design.node(id).width == width);
        let id = known.unwrap_or_else(|| draft.push(op, width, None));
        draft.design.forms.insert(id, form);
        Signal { builder: self, id }
    }
}

/// A memory of a design under construction.
#[derive(Debug)]
pub struct Ram<'b> {
    name: String,
    words: Vec<Register<'b>>,
    storage: Storage,
    section: usize,
}

impl<'b> Ram<'b> {
    /// The word at an address, as it stands before the next edge.
    pub fn read(&self, address: Signal<'b>) -> Signal<'b> {
        self.require_address(address);
        let mut words: Vec<Signal> = self.words.iter().map(|word| word.value()).collect();
        let memory = words[0].id;
        for place in 0..words.len().ilog2() - 1 {
            words = words.chunks(2).map(|pair| address.bit(place).mux(pair[1], pair[0])).collect();
        }
        let op = Op::Mux(address.top().id, words[1].id, words[0].id);
        address.builder.formed(op, words[0].width(), Form::Read { memory, address: address.id })
    }

    /// At each edge where `enable` is set, the word at `address` takes `data`.
    pub fn write(&self, enable: Signal<'b>, address: Signal<'b>, data: Signal<'b>) {
        self.require_address(address);
        for (word, at) in self.words.iter().zip(0u32..) {
            word.enable(enable & address.is(at)).load(data);
        }
        address.builder.0.borrow_mut().design.memories.push(Memory {
            name: self.name.clone(),
            words: self.words.iter().map(|word| word.value().id).collect(),
            storage: self.storage,
            section: self.section,
            enable: enable.id,
            address: address.id,
            data: data.id,
        });
    }

    fn require_address(&self, address: Signal) {
        let (name, width) = (&self.name, self.words.len().ilog2());
        address.builder.require(address.width() == width, || format!("an address of {name} has {width} bits"));
    }
}

/// What a node's operations amount to, where a tool can do better than to follow them.
///
/// A datapath may ignore forms: each node's [`Op`] still gives its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// The product of two words, each signed if its flag is set. Neither is wider than the node.
    Product([(Id, bool); 2]),
    /// An [`Op::Table`] with an entry for every index, which belongs in block RAM.
    Rom,
    /// A word of a [`Memory`].
    Read {
        /// The first register of the RAM.
        memory: Id,
        /// Which word.
        address: Id,
    },
    /// A register as it shows while a reset acts on it with no clock.
    Cleared(Id),
}

impl Form {
    pub(super) fn ids_mut(&mut self) -> Vec<&mut Id> {
        match self {
            Form::Product([(a, _), (b, _)]) => vec![a, b],
            Form::Rom => vec![],
            Form::Cleared(register) => vec![register],
            Form::Read { memory, address } => vec![memory, address],
        }
    }
}

/// Registers that make up a RAM with one write port.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Memory {
    /// Its name.
    pub name: String,
    /// A register for each address.
    pub words: Vec<Id>,
    /// Where it belongs.
    pub storage: Storage,
    /// The part of the text that declares it.
    pub section: usize,
    /// When it is written.
    pub enable: Id,
    /// Where it is written.
    pub address: Id,
    /// What is written.
    pub data: Id,
}

impl Memory {
    /// The most bits in the address of a RAM or a ROM.
    const MAX_ADDRESS: u32 = 20;
}

/// What a tool can do better with than the nodes alone.
#[easy_ext::ext(Forms)]
pub impl Netlist {
    /// What a node amounts to, if that is more than its operation says.
    fn form(&self, id: Id) -> Option<Form> {
        self.forms.get(&id).copied()
    }

    /// The RAMs.
    fn memories(&self) -> &[Memory] {
        &self.memories
    }

    /// The reset that acts with no clock, if there is one: an input or its inverse.
    fn asynchronous_reset(&self) -> Option<Id> {
        self.asynchronous_reset
    }
}
